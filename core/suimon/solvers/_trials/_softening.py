"""One element against its softening curve."""

from functools import partial

import numpy as np

from suimon._arrays import Array
from suimon._errors import SolverError
from suimon.model import (
    Dashpots,
    DynamicSolid,
    Gauge,
    Job,
    Shaking,
    Softening,
    SofteningResponse,
    SofteningShaking,
    SofteningSolid,
    VaryingLoad,
)
from suimon.solvers._trials._shaking import OscillatingBlock, damped, shaken, wet
from suimon.solvers._trials._trial import MODULUS, POISSON, Plane, Trial, Trials, expect, grid

_CURVE = Softening(widths=(0.0, 0.006, 0.02), stresses=(400.0, 100.0, 0.0))
_STEP = 0.01


def _require_finished(response: SofteningResponse) -> None:
    if response.stopped:
        raise SolverError(f"it stopped early: {response.stopped}")


def _pulled(speeds: Array, size: float, plane: Plane, initial: float = 0.0) -> Job:
    """A huge dashpot holds the right side to `speeds`. The gauges are its motion, and σx."""
    solid, side = grid([0, size], [0, size], plane), np.array([1, 3])
    solid.fixed[:2, 1] = solid.fixed[[0, 2], 0] = True
    drag = np.array([(1e8, 0.0)] * 2)
    elastic = DynamicSolid(
        solid=solid, densities=np.array([0.1]), dashpots=Dashpots(nodes=side, coefficients=drag)
    )
    shaking = Shaking(
        accelerations=np.zeros((len(speeds), 2)),
        step=_STEP,
        loads=(VaryingLoad(nodes=side, forces=drag, factors=speeds),),
        gauges=(Gauge(displacements=((1, 0, 1.0),)), Gauge(stresses=((0, 0, 1.0),))),
    )
    at_rest = np.array([(initial, 0.0, 0.0)])
    model = SofteningSolid(elastic=elastic, curves=(_CURVE,), initial_stresses=at_rest)
    return Job(model=model, analysis=SofteningShaking(shaking=shaking))


def _on_the_curve(extensions: Array, flexibility: float) -> Array:
    """An extension is the crack's width plus the stress times `flexibility`."""
    stresses = np.array([0.0, *_CURVE.stresses])
    corners = np.array([0.0, *_CURVE.widths]) + stresses * flexibility
    return np.asarray(np.interp(extensions, corners, stresses))


def _torn(size: float, plane: Plane, initial: float = 0.0) -> Trial:
    flexibility = size / MODULUS * (1 - POISSON**2 if plane == "strain" else 1)

    def check(response: SofteningResponse) -> None:
        _require_finished(response)
        extensions, stresses = (response.gauges + initial * np.array([flexibility, 1])).T
        expect("the last extension", response.gauges[-1, 0], 0.03, 0.01)
        expect("the stress", stresses, _on_the_curve(extensions, flexibility), 0.05)
        work = np.diff(extensions) @ (stresses[1:] + stresses[:-1]) / 2
        expect("the fracture energy", work + initial**2 * flexibility / 2, _CURVE.energy, 0.03)
        expect("the crack's width", response.crack_widths[0], extensions[-1], 0.03)

    return Trial(_pulled(np.linspace(0, 0.04, 151), size, plane, initial), check)


def _shut_again() -> Trial:
    def check(response: SofteningResponse) -> None:
        _require_finished(response)
        extensions, stresses = response.gauges.T
        widest = int(extensions.argmax())
        expect("the greatest extension", extensions[widest], 0.004, 0.02)
        secant = _on_the_curve(extensions, 0.5 / MODULUS)[widest] / extensions[widest]
        back = extensions[widest:]
        exact = back * np.where(back > 0, secant, MODULUS / 0.5)
        expect("the stress as the crack shuts", stresses[widest:], exact, 0.03)

    return Trial(_pulled(np.repeat([0, 0.008, -0.008], [1, 50, 60]), 0.5, "stress"), check)


def _uncracked(block: OscillatingBlock) -> Trial:
    linear = shaken(block)
    elastic, shaking = linear.job.model, linear.job.analysis
    assert isinstance(elastic, DynamicSolid)
    assert isinstance(shaking, Shaking)
    assert shaking.watch is not None
    at_rest, strong = shaking.watch.static_stresses, Softening(widths=(0, 0.1), stresses=(2e3, 0))
    model = SofteningSolid(elastic=elastic, curves=(strong,), initial_stresses=at_rest)

    def check(response: SofteningResponse) -> None:
        _require_finished(response)
        expect("the state in which it softened", response.softened_at, -1)
        linear.check(response)

    return Trial(Job(model=model, analysis=SofteningShaking(shaking=shaking)), check)


TRIALS: Trials = {
    "softening-plane-stress": partial(_torn, 0.5, "stress"),
    "softening-plane-strain": partial(_torn, 0.5, "strain"),
    "softening-larger-element": partial(_torn, 2.0, "stress"),
    "softening-initial-stress": partial(_torn, 0.5, "stress", initial=250.0),
    "softening-crack-shuts": _shut_again,
    "softening-below-the-strength": lambda: _uncracked(damped()),
    "softening-normal-mass": lambda: _uncracked(wet(full=False, coupled=True)),
    "softening-full-mass": lambda: _uncracked(wet(full=True, coupled=True)),
}
