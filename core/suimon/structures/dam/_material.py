"""The `[material.NAME]` tables."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from suimon.inputs._schema import NUMERIC, Input, KeyProblem

Modulus = Annotated[float, Field(ge=50, le=1e6), NUMERIC]
Strength = Annotated[float, Field(ge=0.001, le=200), NUMERIC]


class Material(Input):
    """A linear elastic solid. A strength that is given replaces the one from a ratio."""

    E_MPa: Modulus
    """Young's modulus under static loads."""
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
