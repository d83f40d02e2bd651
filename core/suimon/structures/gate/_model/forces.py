"""How the pressure reaches the panels, stiffeners and girders, and what it does to each."""

from dataclasses import dataclass

from suimon._units import MM, MPA
from suimon.codes.gate._skin_plate import plate_stress
from suimon.structures._steel.beam import Beam
from suimon.structures.gate._model.leaf import Leaf, Panel
from suimon.structures.gate._model.loading import Loading


@dataclass(frozen=True)
class Forces:
    """The largest in one beam. The templates and their numbers are in N and mm."""

    beam: Beam
    load: float
    """Signed: a girder's line load, or the pressure on a stiffener."""
    moment: float
    shear: float
    moment_template: str
    shear_template: str
    numbers: dict[str, float]

    @property
    def bending_stress(self) -> float:
        return self.moment / self.beam.section.least_modulus

    @property
    def shear_stress(self) -> float:
        return self.shear / self.beam.section.shear_area


def pressure_range(loading: Loading, panel: Panel) -> tuple[float, float]:
    pressures = [loading.pressure(y) for y, _ in loading.stations(panel.bottom, panel.top)]
    return min(pressures), max(pressures)


def girder_loads(loading: Loading) -> list[float]:
    """By the lever rule. A strip beyond an outer girder overhangs the bay next to it."""
    heights = loading.leaf.heights
    loads = [0.0] * len(heights)
    for panel in loading.leaf.panels:
        low = min(panel.girders[0], len(heights) - 2)
        for height, weight in loading.stations(panel.bottom, panel.top):
            upper_share = (height - heights[low]) / (heights[low + 1] - heights[low])
            force = loading.girder_pressure(height) * weight
            loads[low] += force * (1 - upper_share)
            loads[low + 1] += force * upper_share
    return loads


def girder_forces(leaf: Leaf, girder: Beam, load: float) -> Forces:
    """Simply supported, and loaded between the side seals."""
    total = abs(load) * leaf.width
    return Forces(
        girder,
        load,
        moment=total * (2 * leaf.span - leaf.width) / 8,
        shear=total / 2,
        moment_template="{w} × {B} × (2 × {L} − {B}) / 8",
        shear_template="{w} × {B} / 2",
        numbers={"w": abs(load), "B": leaf.width / MM, "L": leaf.span / MM},
    )


def girder_deflection(leaf: Leaf, forces: Forces, modulus: float) -> float:
    span, width = leaf.span, leaf.width
    shape = 8 * span**3 - 4 * span * width**2 + width**3
    return abs(forces.load) * width * shape / (384 * modulus * forces.beam.section.inertia)


def stiffener_forces(panel: Panel, stiffener: Beam, pressure: float) -> Forces:
    """Simply supported on the girders, under what 45° lines from the corners enclose."""
    bay, width = panel.top - panel.bottom, panel.short
    peak = abs(pressure) * width
    return Forces(
        stiffener,
        pressure,
        moment=peak * (3 * bay**2 - width**2) / 24,
        shear=peak * (2 * bay - width) / 4,
        moment_template="{p} × {a} × (3 × {l}^2 − {a}^2) / 24",
        shear_template="{p} × {a} × (2 × {l} − {a}) / 4",
        numbers={"p": abs(pressure) / MPA, "a": width / MM, "l": bay / MM},
    )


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
