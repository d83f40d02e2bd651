"""The `[[basin.block]]` table: the part of a basin between its expansion joints."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from suimon.inputs._schema import LOWER, NUMERIC, Input, KeyProblem, Name

# The bounds are far outside practice; they catch millimetres typed as metres.
Thickness = Annotated[float, Field(ge=0.05, le=3), NUMERIC]
Length = Annotated[float, Field(ge=0.1, le=500), NUMERIC]
Area = Annotated[float, Field(ge=0, le=250_000), NUMERIC]
_Number = Annotated[int, Field(ge=1, le=10_000), NUMERIC]
_ROUNDING_M = 0.01


class Wall(Input):
    direction: Annotated[Literal["along", "across"], LOWER]
    """`along` runs the way of the block's `length_m`."""
    thickness_m: Thickness
    length_m: Length
    """Between the centres of the walls that it meets."""
    count: _Number = 1


class Column(Input):
    width_m: Thickness | None = None
    depth_m: Thickness | None = None
    diameter_m: Thickness | None = None
    count: _Number = 1

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        sides = [self.width_m, self.depth_m]
        if any(sides) if self.diameter_m else not all(sides):
            raise KeyProblem("width_m", "give `width_m` and `depth_m`, or `diameter_m`")
        return self


class Block(Input):
    """Its plan is a rectangle, a circle or any `area_m2`, measured to the walls' centres."""

    name: Name | None = None
    length_m: Length | None = None
    width_m: Length | None = None
    diameter_m: Length | None = None
    """Of a cylinder, whose outer wall is the basin's side wall and is not listed in `walls`."""
    area_m2: Annotated[Area, Field(ge=0.1)] | None = None
    walls: list[Wall] = Field(default=[], max_length=500)
    columns: list[Column] = Field(default=[], max_length=500)
    walls_along_m2: Area = 0
    """Horizontal area that is already summed; it adds to that of `walls`."""
    walls_across_m2: Area = 0
    columns_m2: Area = 0

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        plans = [self.length_m or self.width_m, self.diameter_m, self.area_m2]
        if sum(map(bool, plans)) != 1 or bool(self.length_m) != bool(self.width_m):
            message = "give `length_m` and `width_m`, or `diameter_m`, or `area_m2`"
            raise KeyProblem("length_m", message)
        if not (self.diameter_m or self.walls or self.walls_along_m2 or self.walls_across_m2):
            raise KeyProblem("walls", "is required")
        for k, wall in enumerate(self.walls):
            room = self.diameter_m or (self.length_m if wall.direction == "along" else self.width_m)
            if room and wall.length_m > room + _ROUNDING_M:
                message = f"is longer than the block, which is {room:g} m {wall.direction}"
                raise KeyProblem(f"walls[{k}].length_m", message)
        return self
