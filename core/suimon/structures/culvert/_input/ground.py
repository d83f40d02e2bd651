"""The `[culvert.ground]` table. x runs along the culvert, and elevations are up from the site."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from suimon.inputs._schema import NUMERIC, FilePath, Input, KeyProblem, Name, Number
from suimon.structures.culvert._input.soils import Polyline


class Boundary(Input):
    """The top of one of the site's layers, where it is not level."""

    layer: Annotated[int, Field(ge=1), NUMERIC] | Name
    """Its number from the top, or its name. What lies above the first layer's top is fill."""
    top_m: Polyline
    """[x, elevation] points. Where it rises above a higher layer's top, that layer thins out."""


class Ground(Input):
    """The self-weight analysis of the levee and the ground."""

    mesh_size_m: Annotated[float, Field(ge=0.05, le=5), NUMERIC] = 1.0
    """Of the elements around the culvert. They grow away from the levee."""
    margin_m: Annotated[float, Field(ge=1, le=5000), NUMERIC] | None = None
    """From each toe to the model's side. By default 20 times the model's depth."""
    depth_m: Annotated[float, Field(ge=1, le=300), NUMERIC] | None = None
    """Of the model's fixed bottom. By default the end of the log, which must reach a base layer."""
    existing_surface_m: Polyline | None = None
    """[x, elevation] points before the works, with any old levee. By default the log's top."""
    excavation_m: Polyline | None = None
    """[x, elevation] points of the pit. By default 1 m past the culvert, with 1:1 slopes."""
    water_table_m: Polyline | None = None
    """[x, elevation] points, in place of the site's level water table."""
    boundary: list[Boundary] = Field(default=[], max_length=50)
    stiffness_table: list[tuple[Number, Number, Number]] | None = Field(
        default=None, min_length=1, max_length=2000
    )
    """[FL, RL, G1/σc′] points, read from the guideline's chart of the liquefied stiffness."""
    stiffness_file: FilePath | None = None
    """Or those points as CSV or Excel, with the columns `FL`, `RL` and `G1_ratio`."""
    stiffness_sheet: str | None = None
    """Of an Excel file with several."""
    fill_rl: Annotated[float, Field(ge=0.01, le=5), NUMERIC] | None = None
    """RL of the levee and the backfill. Without it, fill below the water table is not judged."""
    fill_dr_percent: Annotated[float, Field(ge=5, le=100), NUMERIC] | None = None
    """The fill's relative density, for its reconsolidation."""
    fill_liquefied_ratio: Annotated[float, Field(gt=0, le=1), NUMERIC] | None = None
    """G1/G0 where the fill liquefies, in place of the table. It is not the chart's G1/σc′."""
    no_tension: bool = True
    """Soil that does not liquefy softens rather than carry tension. Off, it stays elastic."""

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.stiffness_table is not None and self.stiffness_file is not None:
            raise KeyProblem("stiffness_file", "give either this or `stiffness_table`, not both")
        if self.stiffness_sheet is not None and self.stiffness_file is None:
            raise KeyProblem("stiffness_sheet", "goes with `stiffness_file`")
        for key in ("fill_dr_percent", "fill_liquefied_ratio"):
            if getattr(self, key) is not None and self.fill_rl is None:
                raise KeyProblem(key, "has no effect without `fill_rl`")
        return self
