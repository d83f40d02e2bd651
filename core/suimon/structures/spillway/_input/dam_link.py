"""A gate and the `[[dam]]` that shakes it must be one structure in one reservoir."""

from suimon.inputs._schema import KeyProblem
from suimon.structures._kind import Structure
from suimon.structures.dam import Dam
from suimon.structures.spillway._input.keys import SpillwayKeys
from suimon.structures.spillway._input.outline import Outline

_SAME_LEVEL = 0.01


def require_on_dam(spillway: SpillwayKeys, dam: Structure) -> None:
    assert isinstance(dam, Dam)
    names = [history.name for history in dam.time_history]
    for k, history in enumerate(spillway.time_history):
        if history.dam_case not in (None, *names):
            known = ", ".join(names) or "none"
            message = f"{dam.name} has no time history named {history.dam_case!r}; it has {known}"
            raise KeyProblem(f"time_history[{k}].dam_case", message)
    if abs(spillway.water_depth_m - dam.water_depth_m) > _SAME_LEVEL:
        raise KeyProblem("water_depth_m", f"should be that of {dam.name}, {dam.water_depth_m:g} m")
    crest = dam.height_m or max(y for zone in dam.zone for _, y in zone.points_m)
    needed = max(support_height(Outline(spillway)), spillway.method.dam_point_m or 0)
    if needed > crest + _SAME_LEVEL:
        message = f"its motion is needed at {needed:g} m, but {dam.name} ends at {crest:g} m"
        raise KeyProblem("dam", f"{message}; draw the section up to the piers' top")


def support_height(outline: Outline) -> float:
    """Of the trunnions, or of a flat leaf's top rollers, which are shaken hardest."""
    return outline.trunnion[1] if outline.trunnion else outline.girders[-1][0]
