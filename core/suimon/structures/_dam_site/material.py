"""The `[material.NAME]` tables."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from suimon._units import MPA
from suimon.codes.dam._softening import csg_modulus
from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem

Modulus = Annotated[float, Field(ge=50, le=1e6), NUMERIC]
Strength = Annotated[float, Field(ge=0.001, le=200), NUMERIC]


_ONLY_FOR_CSG = "is for CSG with a `compressive_strength_MPa`"


class _ModulusKeys(BaseModel):
    """Read ahead of the rest, since `E_MPa` may follow from them."""

    E_from_strength: bool
    compressive_strength_MPa: Strength | None = None


def _modulus_required_unless_derived(schema: dict[str, Any]) -> None:
    schema["required"].remove("E_MPa")
    derived = {"E_from_strength": {"const": True}}
    schema["if"] = {"properties": derived, "required": list(derived)}
    schema["else"] = {"required": ["E_MPa"]}


class Material(Input):
    """An elastic solid. A strength that is given replaces the one from a ratio."""

    model_config = ConfigDict(json_schema_extra=_modulus_required_unless_derived)

    E_MPa: Modulus
    """Young's modulus under static loads. Required, unless `E_from_strength` gives it."""
    E_from_strength: bool = False
    """Take CSG's modulus from `compressive_strength_MPa`, by the note's equation 6."""
    dynamic_E_MPa: Modulus | None = None
    """In vibration. `E_MPa` by default."""
    poisson: Annotated[float, Field(ge=0, le=0.45), NUMERIC]
    """Poisson's ratio."""
    density_kg_m3: Annotated[float, Field(ge=500, le=8000), NUMERIC]
    """Gives both the weight and the inertia."""
    csg_strength_MPa: Strength | None = None
    """CSG's elastic-range strength, from which its other strengths follow."""
    concrete_strength_MPa: Strength | None = None
    """Concrete's compressive strength, from which its other strengths follow."""
    compressive_strength_MPa: Strength | None = None
    """The peak in uniaxial compression."""
    tensile_strength_MPa: Strength | None = None
    """In uniaxial tension."""
    shear_strength_MPa: Strength | None = None
    """Mohr-Coulomb's cohesion."""
    friction_angle_deg: Annotated[float, Field(ge=0, le=65), NUMERIC] | None = None
    """Mohr-Coulomb's angle."""
    softening: Annotated[Literal["csg", "concrete"], LOWER] | None = None
    """The curve for cracking. `csg_strength_MPa` and `concrete_strength_MPa` imply theirs."""
    fracture_energy_N_m: Annotated[float, Field(ge=1, le=100_000), NUMERIC] | None = None
    """GF, for cracking."""
    max_aggregate_mm: Annotated[float, Field(ge=5, le=200), NUMERIC] | None = None
    """Gives concrete's GF by the note's equation 7, in place of `fracture_energy_N_m`."""
    first_drop_ratio: Annotated[float, Field(ge=0.01, le=1), NUMERIC] | None = None
    """Where the slope from CSG's peak joins equation 8, as a share of w1. 0.25 by default."""

    @model_validator(mode="before")
    @classmethod
    def _with_derived_modulus(cls, data: Any) -> Any:
        if not isinstance(data, Mapping) or not data.get("E_from_strength"):
            return data
        given = _ModulusKeys.model_validate(data)
        if not given.E_from_strength:
            return data
        if given.compressive_strength_MPa is None:
            raise KeyProblem("E_from_strength", _ONLY_FOR_CSG)
        modulus = round(csg_modulus(given.compressive_strength_MPa * MPA) / MPA, 1)
        if data.get("E_MPa", modulus) != modulus:
            raise KeyProblem("E_MPa", f"cannot go with `E_from_strength`, which gives {modulus:g}")
        return {**data, "E_MPa": modulus}

    @model_serializer(mode="wrap")
    def _as_given(self, write: SerializerFunctionWrapHandler) -> Any:
        """Without a derived modulus, so that it follows when the strength is edited."""
        return {k: v for k, v in write(self).items() if k != "E_MPa" or not self.E_from_strength}

    @model_validator(mode="after")
    def _has_consistent_softening(self) -> Self:
        if self.E_from_strength and (self.concrete_strength_MPa or self.softening == "concrete"):
            raise KeyProblem("E_from_strength", _ONLY_FOR_CSG)
        if self.max_aggregate_mm is not None:
            if self.fracture_energy_N_m is not None:
                raise KeyProblem("max_aggregate_mm", "cannot go with `fracture_energy_N_m`")
            strength = self.concrete_strength_MPa or self.compressive_strength_MPa
            if softening_of(self) != "concrete" or not strength:
                raise KeyProblem("max_aggregate_mm", "is for concrete with a compressive strength")
        if self.first_drop_ratio is not None and softening_of(self) != "csg":
            raise KeyProblem("first_drop_ratio", "is for CSG's softening curve")
        return self

    @model_validator(mode="after")
    def _has_consistent_strengths(self) -> Self:
        if self.csg_strength_MPa and self.concrete_strength_MPa:
            raise KeyProblem("concrete_strength_MPa", "cannot go with `csg_strength_MPa`")
        from_ratios = self.csg_strength_MPa or self.concrete_strength_MPa
        if not from_ratios and (self.shear_strength_MPa is None) != (
            self.friction_angle_deg is None
        ):
            raise KeyProblem("shear_strength_MPa", "and `friction_angle_deg` go together")
        compressive = self.compressive_strength_MPa or from_ratios
        if compressive and (self.tensile_strength_MPa or 0) >= compressive:
            raise KeyProblem("tensile_strength_MPa", "should be below the compressive strength")
        return self


def softening_of(material: Material) -> str | None:
    implied = "csg" if material.csg_strength_MPa else "concrete"
    from_ratios = material.csg_strength_MPa or material.concrete_strength_MPa
    return material.softening or (implied if from_ratios else None)


def lacking_to_crack(material: Material) -> str | None:
    """The first key that a cracking analysis needs and the material does not have."""
    from_ratios = material.csg_strength_MPa or material.concrete_strength_MPa
    needs = {
        "tensile_strength_MPa": material.tensile_strength_MPa or from_ratios,
        "compressive_strength_MPa": material.compressive_strength_MPa or from_ratios,
        "softening": softening_of(material),
        "fracture_energy_N_m": material.fracture_energy_N_m or material.max_aggregate_mm,
    }
    return next((key for key, given in needs.items() if not given), None)
