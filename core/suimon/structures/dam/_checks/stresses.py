"""Each zone's extreme stresses against its strengths."""

from collections.abc import Iterator

import numpy as np

from suimon._arrays import Array
from suimon._messages import Text, say
from suimon._units import MPA
from suimon.codes._clause import Clause
from suimon.codes.dam import _clauses as clauses
from suimon.codes.dam._strength import LARGEST_FACTOR, Strengths
from suimon.model._dynamic_responses import Extreme
from suimon.results._check import Check, compare, severity_of
from suimon.results._outcome import Outcome, at_time
from suimon.results._results import Table
from suimon.structures._dam_site.strengths import in_mpa
from suimon.structures.dam._checks.peaks import Peaks, Places

_IDS = "dam_tension", "dam_compression", "dam_shear", "dam_biaxial"


def check_stresses(
    places: Places, peaks: Peaks, times: Array | None, ids: tuple[str, ...] = _IDS
) -> Outcome:
    """`times` are those of the states, or None at rest. Each check is its worst zone's."""
    zones = [_Zone(places, peaks, times, k) for k in range(len(places.strengths))]
    made = [{check.id: check for check in zone.checks() if check.id in ids} for zone in zones]
    outcome = Outcome(
        values={
            "corner_length_m": places.mesh.section.corner_length,
            "sigma1_max_MPa": float(peaks.major.values[peaks.checked].max() / MPA),
            "sigma3_min_MPa": float(peaks.minor.values[peaks.checked].min() / MPA),
        },
        tables={"dam_stresses": _stress_table(zones), "dam_corners": _corner_table(places, peaks)},
        clauses=[clauses.FACES, clauses.RESOLUTION],
    )
    for id, ratios, swings in zip(_IDS, *_ratios(places, peaks), strict=True):
        if found := [checks[id] for checks in made if id in checks]:
            outcome.checks.append(max(found, key=severity_of))
            places.errors.estimate(ratios, swings).add_to(outcome, id, 100, "%", places.mesh)
    if any(len(checks) < len(ids) for checks in made):
        outcome.unchecked.append(say(f"dam_unchecked.{'some' if any(made) else 'all'}_strengths"))
    return outcome


def unchecked_for(strengths: Strengths) -> list[str]:
    """The ids of the checks that lack a strength."""
    tensile, compressive = strengths.tensile, strengths.compressive
    needs = tensile, compressive, strengths.shear, tensile and compressive
    return [id for id, strength in zip(_IDS, needs, strict=True) if strength is None]


def _ratios(places: Places, peaks: Peaks) -> tuple[Array, Array]:
    """[check, point]: the stress, and half its range, over the stress that would just pass."""
    major, minor, limits = peaks.major.values, peaks.minor.values, places.uniaxial_limits
    ratios = np.vstack([np.maximum([major, -minor], 0.0) / limits[:2], peaks.loadings])
    return ratios * peaks.checked, (major - minor) / 2 / limits * peaks.checked


def stress_columns(peaks: Peaks) -> dict[str, Array]:
    columns = {"sigma1_MPa": peaks.major.values / MPA, "sigma3_MPa": peaks.minor.values / MPA}
    for name, factors in (("shear_factor", peaks.shear), ("biaxial_factor", peaks.biaxial)):
        if factors.values.min() < LARGEST_FACTOR:
            columns[name] = factors.values
    return columns


class _Zone:
    def __init__(self, places: Places, peaks: Peaks, times: Array | None, zone: int) -> None:
        self._places, self._times = places, times
        self.title, self.strengths = places.mesh.section.zones[zone].title, places.strengths[zone]
        own = places.zones == zone
        # A zone may lie wholly at a corner, and then the stretches there speak for it.
        stand_ins = places.faces.stand_ins[places.mesh.zones == zone]
        own[len(places.mesh.elements) + stand_ins] |= not (own & peaks.checked).any()
        self._points = np.flatnonzero(peaks.checked & own)
        self.major, self._major_at = self._worst(peaks.major, -1)
        self.minor, self._minor_at = self._worst(peaks.minor, 1)
        self.shear, self._shear_at = self._worst(peaks.shear, 1)
        self.biaxial, self._biaxial_at = self._worst(peaks.biaxial, 1)
        past = (
            (peaks.major.values > (self.strengths.tensile or np.inf))
            | (-peaks.minor.values > (self.strengths.compressive or np.inf))
            | (np.minimum(peaks.shear.values, peaks.biaxial.values) < 1)
        )
        elements = np.unique(places.elements[self._points[past[self._points]]])
        self.area_past = float(places.mesh.areas[elements].sum())

    def checks(self) -> Iterator[Check]:
        tensile, compressive = in_mpa(self.strengths.tensile), in_mpa(self.strengths.compressive)
        if tensile is not None:
            numbers = {"σt": max(self.major, 0.0) / MPA, "ft": tensile}
            yield _stress("dam_tension", numbers, self._major_at)
        if compressive is not None:
            numbers = {"σc": max(-self.minor, 0.0) / MPA, "fc": compressive}
            yield _stress("dam_compression", numbers, self._minor_at)
        if self.strengths.shear is not None:
            yield _factor("dam_shear", self.shear, clauses.SHEAR_FRICTION, self._shear_at)
        if tensile is not None and compressive is not None:
            yield _factor("dam_biaxial", self.biaxial, clauses.BIAXIAL, self._biaxial_at)

    def _worst(self, extreme: Extreme, sign: int) -> tuple[float, Text]:
        point = self._points[(sign * extreme.values[self._points]).argmin()]
        time = None if self._times is None else self._times[extreme.states[point]]
        return float(extreme.values[point]), at_time(self._place(int(point)), time)

    def _place(self, point: int) -> Text:
        mesh = self._places.mesh
        if point < len(mesh.elements):
            x, y = mesh.centroids[point]
            return say("dam.place", zone=self.title, x=x, y=y)
        stretch = self._places.faces.stretches[point - len(mesh.elements)]
        if stretch.corner is None:
            return say("dam.face_place", zone=self.title, x=stretch.middle[0], y=stretch.middle[1])
        x, y = mesh.nodes[stretch.corner]
        return say("dam.corner_place", zone=self.title, length=stretch.length, x=x, y=y)


def _stress(id: str, numbers: dict[str, float], where: Text) -> Check:
    template = " ≤ ".join(f"{{{symbol}}}" for symbol in numbers)
    demand, limit = numbers.values()
    return compare(id, demand, limit, "MPa", clauses.PRINCIPAL_STRESS, template, numbers, where)


def _factor(id: str, factor: float, clause: Clause, where: Text) -> Check:
    return compare(id, 1.0, factor, "", clause, "1 ≤ {fs}", {"fs": factor}, where)


def _stress_table(zones: list[_Zone]) -> Table:
    return [
        {
            "dam_zone": zone.title,
            "dam_sigma1_MPa": round(zone.major / MPA, 3),
            "dam_ft_MPa": in_mpa(zone.strengths.tensile),
            "dam_sigma3_MPa": round(zone.minor / MPA, 3),
            "dam_fc_MPa": in_mpa(zone.strengths.compressive),
            "dam_shear_factor": zone.shear if zone.shear < LARGEST_FACTOR else None,
            "dam_biaxial_factor": zone.biaxial if zone.biaxial < LARGEST_FACTOR else None,
            "dam_area_past_m2": zone.area_past if any(zone.checks()) else None,
        }
        for zone in zones
    ]


def _corner_table(places: Places, peaks: Peaks) -> Table:
    """From the heel downstream. Each row is the worst of the stretches that start there."""
    mesh, major, minor = places.mesh, peaks.major.values / MPA, peaks.minor.values / MPA
    names = {int(mesh.base[0]): "dam.heel", int(mesh.base[-1]): "dam.toe"}
    starts = np.array([each.corner for each in places.faces.stretches])
    rows = Table()
    for node in sorted(places.faces.corners, key=lambda k: (k not in names, *mesh.nodes[k])):
        points = len(mesh.elements) + np.flatnonzero(starts == node)
        points = points[peaks.checked[points]]
        own, (x, y) = np.flatnonzero((mesh.elements == node).any(axis=1)), mesh.nodes[node].tolist()
        rows.append(
            {
                "dam_corner": say(names.get(node, "dam.other_corner")),
                "dam_x_m": round(x, 2),
                "dam_y_m": round(y, 2),
                "dam_sigma1_MPa": round(float(major[points].max()), 3) if len(points) else None,
                "dam_corner_sigma1_MPa": round(float(major[own].max()), 3),
                "dam_sigma3_MPa": round(float(minor[points].min()), 3) if len(points) else None,
                "dam_corner_sigma3_MPa": round(float(minor[own].min()), 3),
            }
        )
    return rows
