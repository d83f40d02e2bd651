"""What one loading does to every member."""

from dataclasses import dataclass

from suimon.codes.gate._skin_plate import plate_stress
from suimon.structures.gate._forces import (
    Forces,
    girder_forces,
    girder_loads,
    pressure_range,
    stiffener_forces,
)
from suimon.structures.gate._leaf import Panel
from suimon.structures.gate._loading import Loading


@dataclass(frozen=True)
class LoadedPanel:
    panel: Panel
    pressure: float
    """The largest on it, with its sign. It is taken to act on the whole panel."""
    stress: float
    stiffener: list[Forces]
    """Under the least and the greatest pressure, since their signs may differ."""


@dataclass(frozen=True)
class Response:
    loading: Loading
    panels: list[LoadedPanel]
    girders: list[Forces]


def respond(loading: Loading) -> Response:
    leaf, panels = loading.leaf, []
    for panel in leaf.panels:
        extremes = pressure_range(loading, panel)
        peak = max(extremes, key=abs)
        stress = plate_stress(panel.factor, panel.short, abs(peak), leaf.skin_thickness)
        beam = panel.stiffener
        stiffener = [stiffener_forces(panel, beam, p) for p in extremes] if beam else []
        panels.append(LoadedPanel(panel, peak, stress, stiffener))
    loads = zip(leaf.girders, girder_loads(loading), strict=True)
    return Response(loading, panels, [girder_forces(leaf, *each) for each in loads])
