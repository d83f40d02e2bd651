"""Random convoys standing on an influence line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from suimon._arrays import Array
from suimon.actions._influence import InfluenceLine

RUN_IN = 20
"""Mean headways before the line, after which a convoy has forgotten where it began."""


@dataclass(frozen=True, eq=False)
class VehicleClass:
    share: float
    loads: Array
    offsets: Array
    variation: float
    """Of its weight, which is lognormal with the given loads as its mean."""


@dataclass(frozen=True, eq=False)
class Convoys:
    effects: Array
    heaviest: list[tuple[float, float]]
    """(x, load) of the axles on the line in the sample whose effect is greatest in size."""


def simulate(
    line: InfluenceLine,
    classes: Sequence[VehicleClass],
    gaps: tuple[float, float],
    samples: int,
    seed: int,
) -> Convoys:
    """Effects of random convoys (車両列), in kN times the line's unit; 各種作用の整理, in a model
    of ours. `gaps` are the least and the mean between vehicles, in m; the excess is exponential.
    """
    from scipy.special import ndtri

    # Only uniform numbers are drawn, since numpy may change how it draws the others.
    uniform, (least, mean) = np.random.Generator(np.random.PCG64(seed)).random, gaps
    shares = np.array([each.share for each in classes]) / sum(each.share for each in classes)
    lengths = np.array([each.offsets[-1] for each in classes])
    spread = np.sqrt(np.log1p(np.array([each.variation for each in classes]) ** 2))
    front = line.x[0] - lengths.max() - (RUN_IN + uniform(samples)) * (shares @ lengths + mean)
    effects, drawn = np.zeros(samples), []
    while front.min() <= line.x[-1]:
        kinds = np.searchsorted(np.cumsum(shares)[:-1], uniform(samples))
        normal = ndtri(np.maximum(uniform(samples), 1e-300))
        scales = np.exp(spread[kinds] * normal - spread[kinds] ** 2 / 2)
        for k, each in enumerate(classes):
            chosen = kinds == k
            effects[chosen] += scales[chosen] * (
                line(front[chosen, None] + each.offsets) @ each.loads
            )
        drawn.append((kinds, front, scales))
        front = front + lengths[kinds] + least - (mean - least) * np.log1p(-uniform(samples))
    worst = int(np.abs(effects).argmax())
    axles = [
        (float(start[worst] + offset), float(scale[worst] * load))
        for kind, start, scale in drawn
        for offset, load in zip(
            classes[kind[worst]].offsets, classes[kind[worst]].loads, strict=True
        )
    ]
    return Convoys(effects, [(x, load) for x, load in axles if line.x[0] < x < line.x[-1]])
