"""A square of 1 m whose top moves in one direction, as a single oscillator, near resonance."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from suimon._arrays import Array
from suimon.model import (
    Dashpots,
    DynamicSolid,
    FullMass,
    Gauge,
    Job,
    NormalMass,
    Rayleigh,
    Shaking,
    ShakingResponse,
    StressWatch,
    VaryingLoad,
)
from suimon.solvers._trials._trial import (
    POISSON,
    SHEAR_MODULUS,
    Plane,
    Trial,
    Trials,
    column,
    confined_modulus,
    expect,
    oscillator,
)

_TOP, _OWN = np.array([2, 3]), 10.0
_STATIC, _COHESION, _FRICTION = np.array([-40.0, -100.0, 10.0]), 200.0, 0.6


@dataclass(frozen=True)
class OscillatingBlock:
    """`mass`, `damping` and `force` are the oscillator's, worked out by hand from the model."""

    model: DynamicSolid
    direction: int
    ground: tuple[float, float]
    """The amplitudes of its acceleration."""
    force: float
    mass: float = _OWN
    damping: float = 0.0
    load: float = 0.0
    area: float = 1.0


def block(direction: int, plane: Plane = "strain") -> OscillatingBlock:
    model = DynamicSolid(solid=column([0, 1], direction, plane), densities=np.array([2 * _OWN]))
    return OscillatingBlock(model, direction, (2.0, 3.0), force=-_OWN * (2.0, 3.0)[direction])


def shaken(block: OscillatingBlock) -> Trial:
    axis, plane = block.direction, block.model.solid.plane
    sideways = POISSON / (1 - POISSON) if plane == "strain" else POISSON
    moduli = confined_modulus(plane) * np.array([sideways, 1, 0])
    moduli = moduli if axis else np.array([0, 0, SHEAR_MODULUS])
    modulus, top = moduli[2 - axis], len(block.model.solid.nodes) - 1
    stiffness = block.area * modulus
    omega = 0.9 * np.sqrt(stiffness / block.mass)
    times = np.linspace(0, 4 * np.pi / omega, 201)
    wave, node, stress = np.sin(omega * times), ((top, axis, 1.0),), ((0, 2 - axis, 1.0),)
    pattern = np.tile(np.eye(2)[axis] * block.load / 2, (2, 1))
    analysis = Shaking(
        accelerations=np.outer(wave, block.ground),
        step=float(times[1]),
        loads=(VaryingLoad(nodes=_TOP, forces=pattern, factors=wave),) if block.load else (),
        gauges=(
            Gauge(displacements=node),
            Gauge(velocities=node),
            Gauge(accelerations=node),
            Gauge(stresses=stress),
            Gauge(stress_rates=stress),
        ),
        watch=StressWatch(
            points=((0,),),
            static_stresses=_STATIC[None].copy(),
            cohesions=np.array([_COHESION]),
            friction_angles=np.array([_FRICTION]),
        ),
        snapshots=(150,),
    )

    def check(response: ShakingResponse) -> None:
        u, v, a = block.force * oscillator(block.mass, block.damping, stiffness, omega, times)
        exact = u, v, a + block.ground[axis] * wave, modulus * u, modulus * v
        names = "displacement", "velocity", "absolute acceleration", "stress", "stress rate"
        for name, found, history in zip(names, response.gauges.T, exact, strict=True):
            expect(f"the gauge of {name}", found, history, 0.01)
        # Held closely to the solver's own history, so that envelopes that skip steps fail.
        _expect_envelopes(response, _STATIC + np.outer(response.gauges[:, 3] / modulus, moduli))

    return Trial(Job(model=block.model, analysis=analysis), check)


def _expect_envelopes(response: ShakingResponse, stresses: Array) -> None:
    assert response.envelopes is not None
    x, y, shear = stresses.T
    centre, radius = (x + y) / 2, np.hypot((x - y) / 2, shear)
    major, minor, factor = (centre + radius), (centre - radius), response.envelopes.shear_factor
    peaks, exact = (response.envelopes.major, response.envelopes.minor), (major.max(), minor.min())
    expect("the envelopes of σ1 and σ3", [peak.values[0] for peak in peaks], exact)
    then = major[peaks[0].states[0]], minor[peaks[1].states[0]]
    expect("σ1 and σ3 in the states that the envelopes name", then, exact)
    factors = (_COHESION * np.cos(_FRICTION) - centre * np.sin(_FRICTION)) / radius
    expect("the least shear factor", factor.values[0], factors.min(), 1e-3)


def _plain(direction: int, plane: Plane = "strain") -> Trial:
    return shaken(block(direction, plane))


def _triangle() -> Trial:
    """Half of the square, with a third of its mass at the apex."""
    square = block(0).model
    solid = replace(
        square.solid,
        nodes=square.solid.nodes[:3],
        elements=np.array([(0, 1, 2, 2)]),
        fixed=square.solid.fixed[:3],
    )
    half = replace(square, solid=solid)
    return shaken(
        OscillatingBlock(half, 0, (2.0, 3.0), force=-2 * _OWN / 3, mass=_OWN / 3, area=0.5)
    )


def _directly() -> Trial:
    trial = _plain(0)
    assert isinstance(trial.job.analysis, Shaking)
    analysis = replace(trial.job.analysis, method="direct")
    return replace(trial, job=replace(trial.job, analysis=analysis))


def damped() -> OscillatingBlock:
    plain = block(0)
    model = replace(plain.model, damping=(Rayleigh(mass=8.0, stiffness=0.001),))
    return replace(plain, model=model, damping=8.0 * _OWN + 0.001 * SHEAR_MODULUS)


def _on_dashpots() -> Trial:
    plain, dashpots = block(1), Dashpots(nodes=_TOP, coefficients=np.array([(70.0, 150.0)] * 2))
    return shaken(replace(plain, model=replace(plain.model, dashpots=dashpots), damping=300.0))


def _forced() -> Trial:
    return shaken(replace(block(0), ground=(0.0, 0.0), load=25.0, force=25.0))


def wet(full: bool, coupled: bool = False) -> OscillatingBlock:
    """50 t along (0.6, 0.8), on a top that moves in y while the ground moves both ways."""
    plain, normal = block(1), np.array([0.6, 0.8])
    to_ground = np.array([(0.0, 0.0), (1.0, 4.0)] * 2) if coupled else None
    shares = np.kron([[15, 10], [10, 15]], np.outer(normal, normal)).astype(float)
    added: FullMass | NormalMass = (
        FullMass(nodes=_TOP, matrix=shares, ground_coupling=to_ground)
        if full
        else NormalMass(
            nodes=_TOP,
            masses=np.full(2, 25.0),
            normals=np.array([normal, normal]),
            ground_coupling=to_ground,
        )
    )
    force = plain.force - float((50 * 0.8 * normal + coupled * np.array([2, 8])) @ plain.ground)
    model = replace(plain.model, added_mass=added, added_mass_damping=12.0)
    return replace(plain, model=model, force=force, mass=_OWN + 32, damping=12.0 * 32)


TRIALS: Trials = {
    "solid-shaking-horizontal": partial(_plain, 0),
    "solid-shaking-vertical-plane-strain": partial(_plain, 1),
    "solid-shaking-vertical-plane-stress": partial(_plain, 1, "stress"),
    "solid-shaking-triangle": _triangle,
    "solid-shaking-direct": _directly,
    "solid-shaking-rayleigh": lambda: shaken(damped()),
    "solid-shaking-dashpots": _on_dashpots,
    "solid-shaking-varying-load": _forced,
    "solid-shaking-normal-mass": lambda: shaken(wet(full=False)),
    "solid-shaking-normal-mass-ground-coupling": lambda: shaken(wet(full=False, coupled=True)),
    "solid-shaking-full-mass": lambda: shaken(wet(full=True)),
    "solid-shaking-full-mass-ground-coupling": lambda: shaken(wet(full=True, coupled=True)),
}
