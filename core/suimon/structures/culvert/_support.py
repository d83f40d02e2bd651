"""What the ground does to a metre of culvert, and to its walls, under one level of motion."""

from dataclasses import dataclass
from statistics import fmean

from suimon._messages import say
from suimon.actions import _earth as earth
from suimon.actions._water import WATER_UNIT_WEIGHT
from suimon.codes._motion_levels import Level2
from suimon.codes.road_bridge import _liquefaction as liquefaction
from suimon.codes.road_bridge._subgrade import SEISMIC_ALPHA, subgrade_modulus
from suimon.results._unfinished import OutsideMethodError
from suimon.site._resistance import exemption_of, resistance_at
from suimon.site._resolved import ResolvedSite
from suimon.structures.culvert._geometry import Geometry
from suimon.structures.culvert._input import BreastWall, CutoffWall
from suimon.structures.culvert._soils import Stratum, missing, stratum_at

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
    """

    def __init__(
        self,
        geometry: Geometry,
        site: ResolvedSite,
        strata: list[Stratum],
        level: Level2,
        deep: bool = False,
    ) -> None:
        self.geometry, self.site, self.strata, self.level = geometry, site, strata, level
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
        self.base_depth = _UNDER_THE_BASE - geometry.underside

    @property
    def buoyancy(self) -> float:
        """On a metre of the empty box."""
        submerged = min(max(-self.water_depth - self.geometry.underside, 0.0), self.geometry.height)
        return WATER_UNIT_WEIGHT * self.geometry.width * submerged

    def factored_modulus(self, depth: float) -> float:
        """αE0 in an earthquake."""
        stratum = self._stratum(depth)
        return SEISMIC_ALPHA[stratum.given.E0_test] * stratum.modulus(depth)

    def kv(self, span: float) -> float:
        given, area = self.geometry.culvert.springs.kv_kN_m3, self.geometry.width * span
        return given or subgrade_modulus(self.factored_modulus(self.base_depth), area)

    def bedding(self, x: float, span: float) -> Bedding:
        """DE acts on the base alone, since the top and sides lie in the fill."""
        geometry, springs = self.geometry, self.geometry.culvert.springs
        width, kv, reduction = geometry.width, self.kv(span), self.base_reduction(x)
        cover = max(geometry.surface(x) - geometry.top, 0.0)
        buried = min(max(geometry.surface(x) - geometry.underside, 0.0), geometry.height)
        surcharge = springs.surcharge_factor or earth.surcharge_factor(cover, width)
        overburden = surcharge * self.fill_weight * cover
        at_rest = earth.AT_REST * self.fill_weight * (cover + buried / 2)
        perimeter = width * (cover > 0) + 2 * buried + reduction * width
        return Bedding(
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
        return earth.AT_REST * self.fill_weight * wall.height_m**2 / 2 * wall.width_m

    def wall_spring(self, wall: CutoffWall) -> WallSpring:
        stiffness = passive = moment = 0.0
        area = wall.width_m * wall.depth_m
        for k in range(_SLICES):
            below = wall.depth_m * (k + 0.5) / _SLICES
            depth = below - self.geometry.underside
            stratum, reduced = (
                self._stratum(depth),
                self.reduction(wall.at_m, depth) * area / _SLICES,
            )
            friction = _required(stratum.given.friction_deg, stratum.key("friction_deg"))
            effective = self._stresses(wall.at_m, depth)[1]
            force = reduced * earth.passive_pressure(
                friction, stratum.given.cohesion_kPa, effective
            )
            stiffness += reduced * subgrade_modulus(self.factored_modulus(depth), area)
            passive, moment = passive + force, moment + force * below
        return WallSpring(stiffness, passive, moment / passive if passive else wall.depth_m / 2)

    def base_reduction(self, x: float) -> float:
        if not self.deep:
            return self.reduction(x, self.base_depth)
        top = -self.geometry.underside
        reach = min(self.geometry.width, self.profile.bottom - top)
        return fmean(self.reduction(x, top + reach * (k + 0.5) / _SLICES) for k in range(_SLICES))

    def reduction(self, x: float, depth: float) -> float:
        """DE at a depth of the log, with the levee above x as a surcharge."""
        if (given := self.geometry.culvert.springs.DE) is not None:
            return given
        layer = self._stratum(depth).layer
        if liquefaction.position_exemption(depth, self.water_depth) or exemption_of(layer):
            return 1.0
        resistance = resistance_at(self.profile, layer, depth, self.site.liquefaction_method)
        if isinstance(resistance, str):
            reason = say(f"soil_reason.{resistance}")
            raise OutsideMethodError(say("culvert.unjudged", layer=layer.name, reason=reason))
        load = liquefaction.stress_ratio(
            depth, self.site.khg(self.level), *self._stresses(x, depth)
        )
        fl = liquefaction.resistance_factor(resistance.rl, self.level, load)
        return liquefaction.reduction_factor(fl, depth, fl * load)

    def _stresses(self, x: float, depth: float) -> tuple[float, float]:
        """Total and effective. A surface below the site's, as in a channel, takes weight away."""
        profile, height = self.profile, self.geometry.surface(x)
        if height >= 0:
            total = effective = self.fill_weight * height
        else:
            total, effective = -profile.total_stress(-height), -profile.effective_stress(-height)
        total, effective = (
            total + profile.total_stress(depth),
            effective + profile.effective_stress(depth),
        )
        return max(total, 1.0), max(effective, 1.0)

    def _stratum(self, depth: float) -> Stratum:
        if depth > self.profile.bottom:
            raise OutsideMethodError(say("culvert.below_log", depth=depth))
        return stratum_at(self.strata, depth)


def _required(value: float | None, key: str) -> float:
    if value is None:
        raise missing(key)
    return value
