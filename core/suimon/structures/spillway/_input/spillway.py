"""A `[[spillway]]` of the project file, and what can be found wrong before any analysis."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import model_validator

from suimon.inputs._schema import KeyProblem
from suimon.structures._kind import Structure
from suimon.structures.spillway._input.dam_link import require_on_dam
from suimon.structures.spillway._input.fluid_grid import FluidGrid
from suimon.structures.spillway._input.keys import SpillwayKeys
from suimon.structures.spillway._input.outline import Outline

MOST_SKIN_NODES = 2000
MOST_FLUID_NODES_ON_SKIN = 2500
MOST_BRICKS = 30_000
_LEAST_ROWS = 6
_LEAST_GAP = 0.05
_LEAST_HEAD = 0.1
# The sine of the skin's greatest angle from upright, which is 60°.
_STEEPEST = 0.866
_OTHER_CASES = "reservoir", "modal", "static", "cross-check", "all"


class Spillway(SpillwayKeys):
    """A closed crest gate (洪水吐ゲート), radial or flat, with the reservoir against it."""

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        _require_water_on_gate(self)
        _require_members(self)
        _require_arc(self)
        outline = Outline(self)
        _require_inside_bay(outline)
        _require_workable_meshes(outline)
        _require_sources(self)
        if self.coupled is not None:
            _require_block(outline)
        return self

    def _require_fit(self, structures: Mapping[str, Structure]) -> None:
        if self.dam is not None:
            require_on_dam(self, structures[self.dam])


def _require_water_on_gate(spillway: SpillwayKeys) -> None:
    sill, water = spillway.bay.sill_m, spillway.water_depth_m
    if water <= sill:
        message = (
            f"the gate is above the water: its sill is at {sill:g} m, the water at {water:g} m"
        )
        raise KeyProblem("water_depth_m", message + ", both from the reservoir's floor")
    if water < sill + _LEAST_HEAD - 1e-9:
        raise KeyProblem("water_depth_m", f"should be at least {_LEAST_HEAD:g} m above the sill")
    if water > (top := sill + spillway.height_m) + 1e-9:
        raise KeyProblem("water_depth_m", f"the water would flow over the gate's top at {top:g} m")


def _require_members(spillway: SpillwayKeys) -> None:
    placed = sorted((y, k) for k, girder in enumerate(spillway.girder) for y in girder.heights_m)
    if len(placed) < 2:
        raise KeyProblem("girder[0].heights_m", "a gate needs at least two girders")
    for height, k in placed:
        if height > spillway.height_m:
            raise KeyProblem(f"girder[{k}].heights_m", f"{height:g} m is above the gate's top")
        if any(0 < gap < _LEAST_GAP - 1e-9 for gap in (height, spillway.height_m - height)):
            message = f"{height:g} m should be at the gate's edge, or {_LEAST_GAP:g} m from it"
            raise KeyProblem(f"girder[{k}].heights_m", message)
    for (low, _), (high, k) in pairwise(placed):
        if high - low < _LEAST_GAP:
            raise KeyProblem(f"girder[{k}].heights_m", f"two girders are at {high:g} m")
    arcs = [high - low for (low, _), (high, _) in pairwise(placed)]
    girders = {f"girder[{k}]": girder for k, girder in enumerate(spillway.girder)}
    for key, girder in girders.items():
        if girder.skin_width_mm > 1000 * min(arcs):
            raise KeyProblem(f"{key}.skin_width_mm", "should not exceed the girders' spacing")
    parts = {"skin": spillway.skin, "stiffener": spillway.stiffener, "arm": spillway.arm, **girders}
    for key, part in parts.items():
        for size in ("thickness_mm", "web_mm", "flange_mm"):
            if part is not None and (thickness := getattr(part, size, None)) is not None:
                lost = spillway.corrosion_mm if part.corrosion_mm is None else part.corrosion_mm
                if thickness <= 2 * lost:
                    raise KeyProblem(f"{key}.{size}", "nothing is left of it after corrosion")


def _require_arc(spillway: SpillwayKeys) -> None:
    radial = spillway.radial
    if (radial is None) != (spillway.arm is None):
        missing, given = ("arm", "radial") if radial else ("radial", "arm")
        raise KeyProblem(missing, f"is required with [spillway.{given}]")
    if radial is None:
        return
    reach = max(radial.trunnion_height_m, spillway.height_m - radial.trunnion_height_m)
    if reach > _STEEPEST * radial.radius_m:
        message = f"should be at least {reach / _STEEPEST:.2f} m, or the skin leans by over 60°"
        raise KeyProblem("radial.radius_m", message)
    if 0 < radial.arm_inset_m < _LEAST_GAP or radial.arm_inset_m > spillway.width_m / 3:
        message = f"should be 0, or from {_LEAST_GAP:g} m to a third of the gate's width"
        raise KeyProblem("radial.arm_inset_m", message)


def _require_inside_bay(outline: Outline) -> None:
    bay, outside = outline.spillway.bay, "the gate is outside its bay"
    pin_x, pin_y = outline.trunnion or (outline.foot, outline.sill)
    foremost = float(outline.x(np.array([min(pin_y, outline.top)]))[0])
    if not outline.is_flush and foremost - outline.nose < _LEAST_GAP - 1e-9:
        least = outline.foot - foremost + _LEAST_GAP
        message = f"its skin must be {_LEAST_GAP:g} m behind the piers' noses"
        raise KeyProblem("bay.setback_m", f"{outside}: {message}, which takes {least:.3f} m")
    if (length := pin_x - outline.nose) > bay.pier_length_m + 1e-9:
        message = f"{outside}: its supports are {length:.2f} m behind the piers' noses"
        raise KeyProblem("bay.pier_length_m", message)
    if (height := max(outline.top, pin_y) - outline.sill) > bay.pier_height_m + 1e-9:
        raise KeyProblem("bay.pier_height_m", f"{outside}: it reaches {height:g} m above the sill")
    for key in ("sill_m", "pier_width_m"):
        if 0 < getattr(bay, key) < _LEAST_GAP:
            raise KeyProblem(f"bay.{key}", f"should be 0, or at least {_LEAST_GAP:g} m")


def _require_workable_meshes(outline: Outline) -> None:
    sizes = {
        "mesh_size_m": (outline.mesh_size, outline.spillway.height_m, "the gate's height"),
        "fluid_mesh_size_m": (outline.fluid_size, outline.head, "the head on the sill"),
    }
    for key, (size, whole, what) in sizes.items():
        if size > whole / _LEAST_ROWS + 1e-9:
            raise KeyProblem(key, f"should be at most {whole / _LEAST_ROWS:.3g} m, 1/6 of {what}")
    if (count := len(outline.rows()) * len(outline.ribs) * outline.strips) > MOST_SKIN_NODES:
        message = f"with this `stiffener.spacing_mm` it gives {count} nodes on the skin"
        raise KeyProblem("mesh_size_m", f"{message}; the limit is {MOST_SKIN_NODES}")
    grid = FluidGrid(outline, outline.fluid_size)
    if (count := len(grid.bay_ys) * len(grid.bay_zs)) > MOST_FLUID_NODES_ON_SKIN:
        message = f"gives {count} nodes of water on the skin; the limit is"
        raise KeyProblem("fluid_mesh_size_m", f"{message} {MOST_FLUID_NODES_ON_SKIN}")


def _require_sources(spillway: SpillwayKeys) -> None:
    names = list(_OTHER_CASES)
    for k, history in enumerate(spillway.time_history):
        if history.name in names:
            raise KeyProblem(f"time_history[{k}].name", f"{history.name!r} is already in use")
        names.append(history.name)
        needs = {"damping": True, "dam": history.dam_case, "coupled": history.base_motion}
        for key, needed in needs.items():
            if needed and getattr(spillway, key) is None:
                raise KeyProblem(key, f"is required by time_history[{k}]")
    top = spillway.bay.sill_m + spillway.bay.pier_height_m
    if (spillway.method.dam_point_m or 0) > top:
        raise KeyProblem("method.dam_point_m", f"is above the piers' top at {top:g} m")


def _require_block(outline: Outline) -> None:
    bay, coupled = outline.spillway.bay, outline.spillway.coupled
    assert coupled is not None
    for key in ("sill_m", "pier_width_m"):
        if getattr(bay, key) == 0:
            raise KeyProblem(f"bay.{key}", "should be more than 0 for [spillway.coupled]")
    size, height = coupled.mesh_size_m, bay.sill_m + bay.pier_height_m
    if size > (most := min(height / 8, bay.pier_length_m / 4)):
        message = "an eighth of the height of block and pier, and a quarter of the pier's length"
        raise KeyProblem("coupled.mesh_size_m", f"should be at most {most:.3g} m: {message}")
    count = height * bay.pier_length_m * (outline.width + bay.pier_width_m) / size**3
    if count > MOST_BRICKS:
        message = f"gives about {count:.0f} bricks; the limit is {MOST_BRICKS}"
        raise KeyProblem("coupled.mesh_size_m", message)
