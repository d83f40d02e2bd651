"""A `[[gate]]` of the project file."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from suimon.codes.gate._allowable import SEISMIC_INCREASE, SPAN_OVER_DEFLECTION
from suimon.inputs._schema import EACH_KEY_ONCE, NUMERIC, Input, KeyProblem, Metres, Name
from suimon.structures._combination import named_actions, require_placeable
from suimon.structures._kind import Structure
from suimon.structures.gate._load_input import (
    Combination,
    Elevation,
    Increase,
    MotionLevel,
    Silt,
    Water,
)
from suimon.structures.gate._member_input import (
    Allowable,
    Corrosion,
    Girder,
    GradeName,
    Skin,
    Stiffener,
)
from suimon.structures.gate._on_pier_input import OnPier, require_on
from suimon.structures.gate._soundness import require_sound
from suimon.structures.pier._input import Pier

if TYPE_CHECKING:
    from suimon.loads._evaluation import Evaluated

_Ratio = Annotated[float, Field(ge=100, le=5000), NUMERIC]


class Method(Input):
    """Choices that the standards at hand leave open."""

    seismic_increase: Increase = SEISMIC_INCREASE
    """On the allowable stresses, at Levels 1 and 2."""
    tsunami_increase: Increase = 1.0
    """The same under the tsunami level."""
    seismic_wave: bool = True
    """Whether shaking raises a wave."""
    deflection_ratio: _Ratio = SPAN_OVER_DEFLECTION
    """A girder may deflect by its span over this."""
    seismic_deflection_ratio: _Ratio | None = None
    """In place of `deflection_ratio` while shaken."""


class Gate(Structure):
    """A closed flat steel leaf (扉体) on horizontal girders."""

    kind: ClassVar[str] = "gate"
    _has_model: ClassVar[bool] = False

    span_m: Metres
    """Between the rollers or bearing plates."""
    loaded_width_m: Metres | None = None
    """Between the side seals. By default the span."""
    height_m: Metres
    """Of the leaf."""
    sill_m: Elevation
    """The elevation of the bottom of the leaf."""
    ground_level_m: Elevation | None = None
    """The elevation of the site's ground surface, if the gate's datum is not the culvert's."""
    weight_kN: Annotated[float, Field(gt=0, le=1e5), NUMERIC]
    """Of the whole leaf. It loads the `pier` too."""
    steel: GradeName
    """SS400, SM400, SM490, SUS304, or a grade described in `allowable`."""
    corrosion_mm: Corrosion
    """Lost from each face of every plate."""
    skin: Skin
    girder: list[Girder] = Field(min_length=1, max_length=50)
    stiffener: Stiffener | None = None
    allowable: Annotated[dict[GradeName, Allowable], EACH_KEY_ONCE] = {}
    """By grade."""
    water: Water
    silt: Silt | None = None
    combination: list[Combination] = Field(default=[], max_length=50)
    pier: Name | None = None
    """The `[[pier]]` that guides it, which gives its period and residual displacement."""
    on_pier: OnPier | None = None
    guide_height_m: Metres | None = None
    """Without a `pier`, the h of what guides it, for the residual limit of h/100."""
    period_s: Annotated[float, Field(ge=0.01, le=5), NUMERIC] | None = None
    """In place of the pier's. With neither, the coefficient is the largest of any period."""
    kh: Annotated[
        dict[MotionLevel, Annotated[float, Field(gt=0, le=5), NUMERIC]], EACH_KEY_ONCE
    ] = {}
    """Seismic coefficients by level, in place of those from the period."""
    performance: Annotated[Literal[2, 3], NUMERIC] | None = None
    """Required under Level 2 motions. By default the pier's, or else 2."""
    residual_mm: Annotated[float, Field(ge=0, le=10_000), NUMERIC] | None = None
    """The guides' residual displacement, found elsewhere. Needed without a `pier`."""
    allowable_residual_mm: Annotated[float, Field(gt=0, le=10_000), NUMERIC] | None = None
    """What still lets the gate move. The pier's applies as well."""
    method: Method = Method()

    def _actions(self) -> Iterator[tuple[str, str]]:
        return named_actions(self.combination)

    def _require_placeable(self, actions: Mapping[str, "Evaluated"]) -> None:
        from suimon.structures.gate._added import leaf_loads
        from suimon.structures.gate._leaf import Leaf

        require_placeable(self.combination, lambda each: leaf_loads(Leaf(self), each, actions))

    def _references(self) -> Iterator[tuple[str, str, str]]:
        if self.pier is not None:
            yield "pier", "pier", self.pier

    def _require_fit(self, structures: Mapping[str, Structure]) -> None:
        if self.on_pier and isinstance(pier := structures.get(self.pier or ""), Pier):
            require_on(pier, self.on_pier)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.on_pier and self.pier is None:
            raise KeyProblem("on_pier", "needs `pier`")
        require_sound(self)
        return self
