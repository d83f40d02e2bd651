"""The springs and the ground's movement in each state that the beam is solved for."""

from collections.abc import Iterator

import numpy as np

from suimon._messages import say
from suimon.codes._motion_levels import Level2
from suimon.results._unfinished import OutsideMethodError
from suimon.structures._kind import Context
from suimon.structures.culvert._input.attachments import Attachments
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.movement import Movement
from suimon.structures.culvert._input.strata import missing
from suimon.structures.culvert._model.support import Support

_SOFT_CLAY_N = 4


def normal_support(geometry: CulvertGeometry, seismic: bool, context: Context) -> Support:
    assert isinstance(context.attachments, Attachments)
    assert context.site is not None
    return Support(geometry, context.site, context.attachments.strata, None, seismic=seismic)


def shaken_states(
    geometry: CulvertGeometry, level: Level2, movement: Movement | None, context: Context
) -> Iterator[tuple[Support, Movement]]:
    assert isinstance(context.attachments, Attachments)
    assert context.site is not None
    support = Support(geometry, context.site, context.attachments.strata, level)
    if movement is None and geometry.culvert.ground is not None:
        raise OutsideMethodError(say("culvert.no_ground"))
    if movement is None:
        raise missing(f"ground / displacement ({level})")
    _require_consolidation(geometry, context.attachments)
    yield support, movement
    # Stiff springs are worse for the box, but a crust over liquefied sand is not stiff.
    deep = Support(geometry, context.site, context.attachments.strata, level, deep=True)
    places = np.linspace(0, geometry.length, 21).tolist()
    if any(deep.base_reduction(x) < support.base_reduction(x) - 1e-9 for x in places):
        yield deep, movement


def _require_consolidation(geometry: CulvertGeometry, attachments: Attachments) -> None:
    """The ground analysis is elastic, and soft clay under a new levee settles far more."""
    culvert = geometry.culvert
    if culvert.ground is not None and culvert.levee.consolidation_mm is None:
        for layer in (stratum.layer for stratum in attachments.strata):
            soft = any(span.n is not None and span.n <= _SOFT_CLAY_N for span in layer.spans())
            if layer.cohesive and soft and layer.bottom > -geometry.underside:
                raise OutsideMethodError(say("culvert.soft_clay", layer=layer.name))
