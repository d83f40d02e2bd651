"""What the ground analysis leaves out, or may well have been told wrongly.

The thresholds are ours.
"""

from collections.abc import Iterator

import numpy as np

from suimon._messages import say
from suimon.codes._motion_levels import Level2
from suimon.results._caution import Caution, caution
from suimon.site._liquefaction import Assessment
from suimon.structures.culvert._input.levee_section import FILL, LeveeSection
from suimon.structures.culvert._model.ground.earthquake import ShakenGround
from suimon.structures.culvert._model.ground.liquefaction import material_name

_SHALLOWEST_CHANNEL = 0.5
_REACH_OF_CHANNEL = 50.0
_STIFFEST_LIQUEFIED, _FULLY_LIQUEFIED_FL = 0.2, 2 / 3


def ground_cautions(shaken: ShakenGround, borehole: Assessment, level: Level2) -> Iterator[Caution]:
    model, judged = shaken.built.model, shaken.judged
    given = model.section.given
    wet_fill = model.areas[model.stays & model.is_wet & (model.material == FILL)].sum()
    if wet_fill and given.fill_rl is None:
        yield caution("fill_not_judged", area=wet_fill)
    if not judged.liquefies.any():
        return
    if not _shows_the_river(model.section):
        yield caution("no_channel", reach=_REACH_OF_CHANNEL)
    if not given.no_tension:
        yield caution("elastic_crust")
    for material in np.unique(model.material[judged.fl <= _FULLY_LIQUEFIED_FL]).tolist():
        if (ratio := model.given_ratios[material] or 0) > _STIFFEST_LIQUEFIED:
            yield caution("stiff_liquefied", layer=material_name(model, material), ratio=ratio)
    loose = {p.slice.layer.top for p in borehole.points if p.fl <= 1 and p.slice.x > 0}
    for stratum in (each for each in model.strata if each.layer.top in loose):
        if not judged.liquefies[model.material == stratum.number].any():
            name = material_name(model, stratum.number)
            yield caution("layer_not_liquefied", layer=name, level=say(f"level.{level}"))


def _shows_the_river(section: LeveeSection) -> bool:
    """A bed below the natural ground, or ground drawn so far that a channel would not matter."""
    toes, (x, z) = section.geometry.culvert._toes(), section.finished.T
    reach = max(toes.start[0] - x[0], x[-1] - toes.end[0])
    return bool(z.min() <= toes.natural - _SHALLOWEST_CHANNEL or reach >= _REACH_OF_CHANNEL)
