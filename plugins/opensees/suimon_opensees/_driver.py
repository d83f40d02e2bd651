"""The analyses of a frame in OpenSeesPy.

Exported scripts contain this file's code, so it uses the standard library alone.
"""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Any

from suimon_opensees._stepping import MAX_HALVINGS, SYMMETRIC_SYSTEM, DivergedError, Loads, Run

MAX_STRENGTH_ROUNDS = 30
# Steel01 ignores a new strength until its strain changes, so a re-solve moves this far.
NUDGE = 1e-11

Table = Sequence[float]


def interpolate(x: float, xs: Table, ys: Table) -> float:
    after = bisect_right(xs, x)
    if after in (0, len(xs)):
        return float(ys[max(after - 1, 0)])
    part = (x - xs[after - 1]) / (xs[after] - xs[after - 1])
    return float(ys[after - 1] + part * (ys[after] - ys[after - 1]))


def linear_static(
    ops: Any,
    *,
    pattern: int,
    supports: Sequence[int],
    hinges: Sequence[int],
    nodes: Sequence[int],
    members: Sequence[int],
    springs: Sequence[int],
    loads: Loads,
) -> dict[str, Any]:
    run = Run(ops, supports, hinges)
    run.apply_dead_loads()
    run.record_static(nodes, members, springs)
    run.add_loads(pattern, loads)
    ops.integrator("LoadControl", 1.0)
    if ops.analyze(1) != 0:
        raise DivergedError("no equilibrium under the loads")
    run.record_static(nodes, members, springs)
    return run.results()


def push_over(
    ops: Any,
    *,
    pattern: int,
    supports: Sequence[int],
    hinges: Sequence[int],
    nodes: Sequence[int],
    members: Sequence[int],
    springs: Sequence[int],
    loads: Loads,
    control: int,
    displacements: Sequence[float],
    strengths: Sequence[tuple[Table, Table, Table]],
) -> dict[str, Any]:
    """Push under displacement control, keeping each hinge's strength on its N-M curve."""
    run = Run(ops, supports, hinges)
    in_force: dict[int, float] = {}

    def push(size: float) -> int:
        ops.integrator("DisplacementControl", control, 1, size)
        return int(ops.analyze(1))

    def hinge_forces() -> list[list[float]]:
        return [ops.basicForce(tag) for tag in hinges]

    def set_strengths(forces: list[list[float]]) -> bool:
        """Return whether every hinge is within its new strength."""
        within = True
        for tag, (tension, _, moment), table in zip(hinges, forces, strengths, strict=True):
            strength = interpolate(-tension, table[0], table[1 if moment >= 0 else 2])
            ops.setParameter("-val", strength, "-ele", tag, "Fy")
            # A hinge that was solved with this strength exceeds it only by its hardening.
            solved_with = in_force.get(tag, 0.0)
            within &= abs(moment) <= strength or abs(solved_with - strength) <= 1e-6 * strength
            in_force[tag] = strength
        return within

    run.apply_dead_loads()
    run.record_static(nodes, members, springs)
    run.system = SYMMETRIC_SYSTEM
    run.configure("Static", "LoadControl", 0.0)
    run.add_loads(pattern, loads)
    origin = ops.nodeDisp(control, 1)
    before, last_size = hinge_forces(), displacements[0]
    for target in displacements:
        at = f"{target * 1000:.2f} mm"
        size = target - (ops.nodeDisp(control, 1) - origin)
        now = hinge_forces()
        # The axial force is extrapolated over the step, and corrected after it.
        set_strengths(
            [
                [n[0] + (n[0] - b[0]) * size / last_size, n[1], n[2]]
                for b, n in zip(before, now, strict=True)
            ]
        )
        run.advance(push, size, at)
        for _ in range(MAX_STRENGTH_ROUNDS):
            if set_strengths(hinge_forces()):
                break
            run.advance(push, NUDGE if size > 0 else -NUDGE, at)
        else:
            raise DivergedError(f"the hinge strengths did not settle at {at}")
        run.record_static(nodes, members, springs)
        before, last_size = now, size
    return run.results()


def move_supports(
    ops: Any,
    *,
    pattern: int,
    supports: Sequence[int],
    hinges: Sequence[int],
    nodes: Sequence[int],
    members: Sequence[int],
    springs: Sequence[int],
    steps: int,
    movements: Sequence[tuple[int, float, float]],
) -> dict[str, Any]:
    run = Run(ops, supports, hinges)
    # Transformation would move the supports first, and start each step with every spring yielded.
    run.constraints = "Penalty", 1e14, 1e14
    run.test = "NormDispIncr", 1e-9, 25
    run.fallbacks = {"NewtonLineSearch -type Bisection": 100, "ModifiedNewton -initial": 3000}

    def move(size: float) -> int:
        ops.integrator("LoadControl", size)
        return int(ops.analyze(1))

    run.add_loads(pattern, [])
    for node, x, y in movements:
        ops.sp(node, 1, x)
        ops.sp(node, 2, y)
    run.configure("Static", "LoadControl", 0.0)
    run.advance(move, 0.0, "the dead loads", depth=MAX_HALVINGS)
    run.record_static(nodes, members, springs)
    for k in range(steps):
        run.advance(move, 1 / steps, f"{k / steps:.0%} of the movement")
    run.record_static(nodes, members, springs)
    return run.results()


def time_history(
    ops: Any,
    *,
    pattern: int,
    supports: Sequence[int],
    hinges: Sequence[int],
    gauge: Sequence[tuple[int, float]],
    damping: Sequence[float],
    record_step: float,
    substeps: int,
    accelerations: Sequence[float],
) -> dict[str, Any]:
    """Newmark's average acceleration method."""
    run = Run(ops, supports, hinges)
    moved, gauged = ops.nodeDisp, run.output["gauge"]

    def record() -> None:
        total = 0.0
        for tag, weight in gauge:
            total += weight * moved(tag, 1)
        gauged.append(total)
        run.record_hinges()

    run.apply_dead_loads()
    run.record_reactions()
    record()
    # A Path is 0 from its last point on, so that point is given twice.
    ops.timeSeries(
        "Path", pattern, "-dt", record_step, "-values", *accelerations, accelerations[-1]
    )
    ops.pattern("UniformExcitation", pattern, 1, "-accel", pattern)
    ops.rayleigh(damping[0], 0.0, 0.0, damping[1])
    # A test on forces passes after one iteration while nothing yields; one on movement needs two.
    mass = sum(ops.nodeMass(tag, 1) for tag in ops.getNodeTags())
    run.test = "NormUnbalance", 1e-6 * mass * max(map(abs, accelerations)), 25
    run.system = SYMMETRIC_SYSTEM
    run.configure("Transient", "Newmark", 0.5, 0.25)
    step = record_step / substeps
    for k in range((len(accelerations) - 1) * substeps):
        if ops.analyze(1, step) != 0:
            run.recover(lambda size: int(ops.analyze(1, size)), step, f"{k * step:.3f} s")
        record()
    return run.results()
