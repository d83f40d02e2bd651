"""Stepping an OpenSeesPy frame, with bounded retries, and recording its states.

Exported scripts contain this file's code, so it uses the standard library alone.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import Any

# Newton's method can cycle among nearly free hinges. The initial stiffness is slow, but cannot.
FALLBACKS = {"Newton -initialThenCurrent": 25, "ModifiedNewton -initial": 3000}
# The symmetric one halves the cost of a step, but stops at a tangent that is not positive.
SYMMETRIC_SYSTEM, GENERAL_SYSTEM = "ProfileSPD", "BandGeneral"
MAX_HALVINGS = 5
MAX_RETRIES = 500
RECORDED = (
    "load_factors",
    "displacements",
    "gauge",
    "member_forces",
    "hinge_forces",
    "hinge_rotations",
    "spring_forces",
    "reactions",
)
Loads = Sequence[tuple[int, float, float, float]]


class DivergedError(RuntimeError):
    pass


class Run:
    """The solution settings, the bounded retries, and what has been recorded so far."""

    def __init__(self, ops: Any, supports: Sequence[int], hinges: Sequence[int]) -> None:
        self.ops, self.supports = ops, supports
        self.hinges = [(tag, *ops.eleNodes(tag)) for tag in hinges]
        self.log: list[str] = []
        self.test = "NormDispIncr", 1e-10, 25
        self.constraints: tuple[str | float, ...] = ("Transformation",)
        self.system = GENERAL_SYSTEM
        self.fallbacks = FALLBACKS
        self.output = {name: array("d") for name in RECORDED}

    def results(self) -> dict[str, Any]:
        """Each quantity as one flat array, state after state."""
        return {**self.output, "log": self.log}

    def configure(self, kind: str, *integrator: str | float) -> None:
        self.settings = kind, integrator
        self.ops.wipeAnalysis()
        self.ops.constraints(*self.constraints)
        self.ops.numberer("RCM")
        self.ops.system(self.system)
        self.ops.test(*self.test)
        self.ops.algorithm("Newton")
        self.ops.integrator(*integrator)
        self.ops.analysis(kind)

    def apply_dead_loads(self) -> None:
        self.configure("Static", "LoadControl", 0.0)
        if self.ops.analyze(1) != 0:
            raise DivergedError("no equilibrium under the dead loads")

    def add_loads(self, pattern: int, loads: Loads) -> None:
        self.ops.timeSeries("Linear", pattern)
        self.ops.pattern("Plain", pattern, pattern)
        for load in loads:
            self.ops.load(*load)

    def advance(self, step: Callable[[float], int], size: float, at: str, depth: int = 0) -> None:
        """Take one step; failing that, try other algorithms and then two half steps."""
        if step(size) != 0:
            self.recover(step, size, at, depth)

    def recover(self, step: Callable[[float], int], size: float, at: str, depth: int = 0) -> None:
        self.system = GENERAL_SYSTEM
        for algorithm, iterations in self.fallbacks.items():
            self.retry(at, algorithm)
            self.ops.test("NormDispIncr", 1e-10, iterations)
            self.ops.algorithm(*algorithm.split())
            converged = step(size) == 0
            self.ops.test(*self.test)
            self.ops.algorithm("Newton")
            if converged:
                return
        if depth == MAX_HALVINGS:
            raise DivergedError(f"no convergence at {at} after {len(self.log)} retries")
        self.retry(at, f"1/{2 ** (depth + 1)} of the step")
        for _ in range(2):
            self.advance(step, size / 2, at, depth + 1)

    def retry(self, at: str, remedy: str) -> None:
        if len(self.log) == MAX_RETRIES:
            raise DivergedError(f"gave up at {at} after {MAX_RETRIES} retries")
        self.log.append(f"{at}: retried with {remedy}")
        # A failed transient step leaves rigid links stretched, silently, unless this is rebuilt.
        self.configure(self.settings[0], *self.settings[1])

    def record_hinges(self) -> None:
        force, moved = self.ops.basicForce, self.ops.nodeDisp
        forces, rotations = self.output["hinge_forces"], self.output["hinge_rotations"]
        for tag, start, end in self.hinges:
            forces.fromlist(force(tag))
            rotations.append(moved(end, 3) - moved(start, 3))

    def record_reactions(self) -> None:
        self.ops.reactions()
        total = [0.0, 0.0, 0.0]
        for tag in self.supports:
            (x, y), (fx, fy, moment) = self.ops.nodeCoord(tag), self.ops.nodeReaction(tag)
            total = [total[0] + fx, total[1] + fy, total[2] + moment + x * fy - y * fx]
        self.output["reactions"].extend(total)

    def record_static(
        self, nodes: Sequence[int], members: Sequence[int], springs: Sequence[int]
    ) -> None:
        self.output["load_factors"].append(self.ops.getTime())
        for tag in nodes:
            self.output["displacements"].extend(self.ops.nodeDisp(tag))
        for tag in members:
            self.output["member_forces"].extend(self.ops.eleResponse(tag, "localForce"))
        self.output["spring_forces"].extend(self.ops.basicForce(tag)[0] for tag in springs)
        self.record_hinges()
        self.record_reactions()
