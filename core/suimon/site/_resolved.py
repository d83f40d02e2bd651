"""The site with the files that it names read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pydantic import ValidationError

from suimon.codes._motion_levels import Edition, GroundType, Level, Region
from suimon.codes.river._coefficients import regional_factor
from suimon.codes.road_bridge._liquefaction import Method, method_of, standard_surface_coefficient
from suimon.inputs._files import Files
from suimon.inputs._problems import as_input_error
from suimon.inputs._schema import KeyProblem
from suimon.site._assumptions import profile_of
from suimon.site._ground import Ground, classify
from suimon.site._input import Layer, Site
from suimon.site._log import BoreholeLog, WaterReading
from suimon.site._profile import SoilProfile
from suimon.site._reading import read_log

_SAME_DEPTH = 0.0051


@dataclass(frozen=True)
class ResolvedSite:
    """`log`, `profile` and `ground` are None where the site is only a ground type."""

    region: Region
    ground_type: GroundType
    edition: Edition
    given: Site
    log: BoreholeLog | None = None
    profile: SoilProfile | None = None
    ground: Ground | None = None

    @property
    def liquefaction_method(self) -> Method:
        return self.given.liquefaction_method or method_of(self.edition)

    def surface_factors(self, level: Level) -> tuple[float, float]:
        """The regional factor and khg0. The separate factor c1z came in with H24's khg0."""
        method = self.liquefaction_method
        regional = regional_factor(level, self.region, "H24" if method == "H14" else "R2")
        return regional, standard_surface_coefficient(level, self.ground_type, method)

    def khg(self, level: Level) -> float:
        """The seismic coefficient at the surface, for liquefaction."""
        regional, standard = self.surface_factors(level)
        return regional * standard


def resolve_site(
    site: Site, edition: Edition, files: Files, toes: Sequence[float] = ()
) -> ResolvedSite:
    """Bad input raises KeyProblem with a key inside `[site]`.

    `toes` are the natural ground's elevations beside the project's levees, above the hole's mouth.
    """
    if site.borehole is not None:
        log = files.read("borehole", site.borehole, lambda d, f: read_log(d, f, site.sheet))
        log = _with_additions(log, site.layer)
    elif site.layer:
        log = BoreholeLog(tuple(site.layer))
    else:
        assert site.ground_type is not None
        return ResolvedSite(site.region, site.ground_type, edition, site)
    if site.boring_water_level_m is not None:
        log = replace(log, water=(WaterReading(site.boring_water_level_m),))
    natural = site.natural_ground_m
    if natural is None:
        natural = max([0.0, *(-toe for toe in toes)])
    profile = replace(profile_of(log, site.water_level_m), natural_depth=natural)
    ground = classify(profile)
    # Where the log leaves a choice and nobody has made it, the site's check is INCOMPLETE.
    ground_type = site.ground_type or ground.possible_types[0]
    return ResolvedSite(site.region, ground_type, edition, site, log, profile, ground)


def _with_additions(log: BoreholeLog, additions: list[Layer]) -> BoreholeLog:
    layers, taken = list(log.layers), set()
    for k, addition in enumerate(additions):
        if addition.bottom_m > layers[-1].bottom_m + _SAME_DEPTH:
            if addition.name is None and addition.soil is None:
                raise KeyProblem(f"layer[{k}].name", "is required for a layer below the log")
            taken.add(len(layers))
            layers.append(addition)
            continue
        gap, at = min((abs(x.bottom_m - addition.bottom_m), i) for i, x in enumerate(layers))
        if gap > _SAME_DEPTH:
            bottoms = ", ".join(f"{layer.bottom_m:g}" for layer in layers)
            message = f"should be the bottom of one of the log's layers: {bottoms}"
            raise KeyProblem(f"layer[{k}].bottom_m", message)
        if at in taken:
            raise KeyProblem(f"layer[{k}].bottom_m", "this layer of the log is given twice")
        taken.add(at)
        changes = addition.model_dump(exclude_none=True, exclude={"bottom_m"})
        try:
            layers[at] = Layer.model_validate(layers[at].model_dump() | changes)
        except ValidationError as error:
            key, message = as_input_error(error, Layer, "").problems[0]
            raise KeyProblem(f"layer[{k}].{key}", message) from None
    return replace(log, layers=tuple(layers))
