"""What the ground does to a metre of culvert, and to its walls, under one level of motion."""

from dataclasses import dataclass
from functools import cache
from statistics import fmean

import numpy as np

from suimon._messages import say
from suimon.actions import _earth as earth
from suimon.actions._water import WATER_UNIT_WEIGHT
from suimon.codes._motion_levels import Level2
from suimon.codes.road_bridge import _liquefaction as liquefaction
from suimon.codes.road_bridge._subgrade import NORMAL_ALPHA, SEISMIC_ALPHA, subgrade_modulus
from suimon.results._unfinished import OutsideMethodError
from suimon.site._resistance import exemption_of, resistance_at
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._input.culvert import BreastWall, CutoffWall
from suimon.structures.culvert._input.geometry import CulvertGeometry
from suimon.structures.culvert._input.levee_lines import section_of
from suimon.structures.culvert._input.strata import Stratum, missing
from suimon.structures.culvert._model.soil_column import SoilColumn

_UNDER_THE_BASE = 0.25
_SLICES = 20


@dataclass(frozen=True)
class Bedding:
    """Springs for a metre of culvert at one place, DE applied."""

    reduction: float
    kv: float
    cover: float
    surcharge: float
    overburden: float
    """Pvmax."""
    vertical_stiffness: float
    bearing: float
    drag: float
    shear_stiffness: float
    submerged: float
    """The height of the box that is below the water table."""
    buoyancy: float
    frictions: tuple[float, float, float]
    """Of the top, one side and the base; the last before DE."""

    @property
    def friction(self) -> float:
        top, side, base = self.frictions
        return top + 2 * side + self.reduction * base


@dataclass(frozen=True)
class WallSpring:
    stiffness: float
    passive: float
    depth: float
    """Of the passive resultant, below the culvert's underside."""


class Support:
    """Raises OutsideMethodError, naming the key, when it lacks an input.

    DE under the base is that of the soil in contact, or if `deep` its mean over a depth of B.
    With no `level` nothing liquefies.
    """

    def __init__(
        self,
        geometry: CulvertGeometry,
        site: ResolvedSite,
        strata: list[Stratum],
        level: Level2 | None,
        deep: bool = False,
        seismic: bool = True,
    ) -> None:
        self.geometry, self.site, self.strata, self.level = geometry, site, strata, level
        self.alphas = SEISMIC_ALPHA if seismic else NORMAL_ALPHA
        self.deep, culvert = deep, geometry.culvert
        if site.profile is None:
            raise missing("site.borehole / site.layer")
        self.profile = site.profile
        self.water_depth = _required(site.profile.water_depth, "site.water_level_m")
        self.fill_weight = _required(culvert.levee.unit_weight_kN_m3, "levee.unit_weight_kN_m3")
        self.mu = earth.wall_friction(_required(culvert.levee.friction_deg, "levee.friction_deg"))
        self.capacity = _required(
            culvert.springs.bearing_capacity_kPa, "springs.bearing_capacity_kPa"
        )
        self.base = geometry.underside - _UNDER_THE_BASE
        self.natural = geometry.natural(site)
        self.section = culvert.ground and section_of(geometry, culvert.ground, site)
        # Each rerun without a cut-off wall has the same stations.
        self.column, self.bedding = cache(self._column), cache(self._bedding)

    def factored_modulus(self, x: float, y: float) -> float:
        """αE0."""
        stratum, depth = self.column(x).stratum(y)
        return self.alphas[stratum.given.E0_test] * stratum.modulus(depth)

    def kv(self, x: float, span: float) -> float:
        given, area = self.geometry.culvert.springs.kv_kN_m3, self.geometry.width * span
        if given:
            return given * (self.alphas["spt"] / SEISMIC_ALPHA["spt"])
        return subgrade_modulus(self.factored_modulus(x, self.base), area)

    def _bedding(self, x: float, span: float) -> Bedding:
        """DE acts on the base alone, since the top and sides lie in the fill."""
        geometry, springs = self.geometry, self.geometry.culvert.springs
        width, kv, reduction = geometry.width, self.kv(x, span), self.base_reduction(x)
        cover = max(geometry.surface(x) - geometry.top, 0.0)
        buried = min(max(geometry.surface(x) - geometry.underside, 0.0), geometry.height)
        surcharge = springs.surcharge_factor or earth.surcharge_factor(cover, width)
        overburden = earth.vertical_pressure(surcharge, self.fill_weight, cover)
        at_rest = earth.at_rest_pressure(self.fill_weight, cover + buried / 2)
        perimeter = width * (cover > 0) + 2 * buried + reduction * width
        submerged = min(max(self.column(x).water - geometry.underside, 0.0), geometry.height)
        return Bedding(
            submerged=submerged,
            buoyancy=WATER_UNIT_WEIGHT * width * submerged,
            reduction=reduction,
            kv=kv,
            cover=cover,
            surcharge=surcharge,
            overburden=overburden,
            vertical_stiffness=reduction * kv * width,
            bearing=reduction * self.capacity * width,
            drag=overburden * width,
            shear_stiffness=springs.shear_ratio * kv * perimeter,
            frictions=(
                self.mu * overburden * width,
                self.mu * at_rest * buried,
                self.mu * (overburden * width + geometry.weight),
            ),
        )

    def breast_wall_force(self, wall: BreastWall) -> float:
        return earth.at_rest_force(self.fill_weight, wall.height_m) * wall.width_m

    def wall_spring(self, wall: CutoffWall) -> WallSpring:
        stiffness = passive = moment = 0.0
        area, x, column = wall.width_m * wall.depth_m, wall.at_m, self.column(wall.at_m)
        for k in range(_SLICES):
            below = wall.depth_m * (k + 0.5) / _SLICES
            y = self.geometry.underside - below
            stratum, reduced = column.stratum(y)[0], self.reduction(x, y) * area / _SLICES
            friction = _required(stratum.given.friction_deg, stratum.key("friction_deg"))
            effective, cohesion = column.stresses(y)[1], stratum.given.cohesion_kPa
            force = reduced * earth.passive_pressure(friction, cohesion, effective)
            stiffness += reduced * subgrade_modulus(self.factored_modulus(x, y), area)
            passive, moment = passive + force, moment + force * below
        return WallSpring(stiffness, passive, moment / passive if passive else wall.depth_m / 2)

    def base_reduction(self, x: float) -> float:
        if not self.deep:
            return self.reduction(x, self.base)
        top = self.geometry.underside
        reach = min(self.geometry.width, top - self.column(x).bottom)
        return fmean(self.reduction(x, top - reach * (k + 0.5) / _SLICES) for k in range(_SLICES))

    def reduction(self, x: float, y: float) -> float:
        """DE, with the levee above as a surcharge."""
        if self.level is None:
            return 1.0
        if (given := self.geometry.culvert.springs.DE) is not None:
            return given
        column = self.column(x)
        (stratum, log_depth), depth = column.stratum(y), column.depth(y)
        layer = stratum.layer
        position = column.natural - y, round(column.natural - column.water, 9)
        if liquefaction.position_exemption(*position) or exemption_of(layer):
            return 1.0
        resistance = resistance_at(self.profile, layer, log_depth, self.site.liquefaction_method)
        if isinstance(resistance, str):
            reason = say(f"soil_reason.{resistance}")
            raise OutsideMethodError(say("culvert.unjudged", layer=layer.name, reason=reason))
        load = liquefaction.stress_ratio(depth, self.site.khg(self.level), *column.stresses(y))
        fl = liquefaction.resistance_factor(resistance.rl, self.level, load)
        return liquefaction.reduction_factor(fl, depth, fl * load)

    def _column(self, x: float) -> SoilColumn:
        tops, water = [-stratum.layer.top for stratum in self.strata], -self.water_depth
        if self.section:
            tops = self.section.layer_tops(np.array([x]))[:, 0].tolist()
            water = float(np.interp(x, *self.section.water.T))
        surface = self.geometry.surface(x)
        natural = min(tops[0], surface, self.natural)
        return SoilColumn(self.strata, tops, natural, surface, water, self.fill_weight)


def _required(value: float | None, key: str) -> float:
    if value is None:
        raise missing(key)
    return value
