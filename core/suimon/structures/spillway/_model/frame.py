"""The dry gate as shells and beams, and its static loads."""

from functools import cached_property

import numpy as np

from suimon._arrays import Array, Indices
from suimon._messages import Text, say
from suimon._units import GRAVITY, MM
from suimon.actions._water import hydrostatic_pressure
from suimon.model.space import Shells, SpaceModel, beam_axes
from suimon.structures.spillway._input.fluid_grid import overlap
from suimon.structures.spillway._input.outline import Outline, divided
from suimon.structures.spillway._model.members import (
    POISSON,
    STEEL_DENSITY,
    Member,
    beam_of,
    member_of,
    modulus_of,
    skin_of,
)

_ARM_ELEMENTS = 6
# A real skin bends to follow a web's shearing. A shell that shares the web's rotations cannot, so
# at the usual 5/6 it would stiffen the web over a whole element's width and take its shear.
# This stands for zero, which would leave the nodes between stiffeners loose.
_SKIN_SHEAR_FACTOR = 1e-5
_ACROSS = np.array([0.0, 0.0, 1.0])


class GateFrame:
    """`split` divides every element. The water bears on the skin's nodes that are on stiffeners."""

    def __init__(self, outline: Outline, split: int = 1) -> None:
        self.outline, self.spillway, self.split = outline, outline.spillway, split
        self.ys, self.ribs = outline.rows(split), outline.ribs
        self.strips = outline.strips * split
        self.zs = divided(self.ribs, outline.width, self.strips)
        self.grid = np.arange(len(self.ys) * len(self.zs)).reshape(len(self.ys), -1)
        self.loaded = self.grid[:, :: self.strips].ravel()
        self.row_normals = outline.normals(self.ys)
        self.normals = np.repeat(self.row_normals, len(self.ribs), axis=0)
        self.girder_rows = [int(np.abs(self.ys - y).argmin()) for y, _ in outline.girders]
        left = int(np.abs(self.zs - outline.inset).argmin())
        self.held_columns = [left, len(self.zs) - 1 - left]
        self.rib_widths = _shares(self.ribs)
        self.areas = np.outer(_shares(outline.along(self.ys)), self.rib_widths).ravel()
        self.skin, self.thickness = skin_of(self.spillway)
        self.skin_mass = STEEL_DENSITY * self.spillway.skin.thickness_mm * MM
        self.skin_mass += self.spillway.fittings_kN / GRAVITY / self.areas.sum()
        middle = np.abs(self.ys - (outline.sill + outline.top) / 2).argmin()
        self.centre = int(self.grid[middle, len(self.zs) // 2])

        places = np.broadcast_arrays(outline.x(self.ys)[:, None], self.ys[:, None], self.zs)
        self.nodes = np.stack(places, axis=-1).reshape(-1, 3)
        self.supports: list[tuple[Text, int, list[int]]] = []
        """Each one's title, node and held directions. The two on the sill come last."""
        self.stiffeners, self.girders = self._stiffeners(), self._girders()
        self.arms = self._arms() if outline.trunnion else None
        self._add_rollers_and_sill()
        self.members = [self.stiffeners, *self.girders, *filter(None, [self.arms])]

    @cached_property
    def model(self) -> SpaceModel:
        fixed, masses = np.zeros((len(self.nodes), 6), bool), np.zeros(len(self.nodes))
        for _, node, directions in self.supports:
            fixed[node, directions] = True
        masses[self.loaded] = self.skin_mass * self.areas
        for member in self.members:
            halves = member.mass * beam_axes(self.nodes, member.elements)[0] / 2
            np.add.at(masses, member.elements.nodes, halves[:, None])
        ids = self.grid
        quads = np.stack([ids[:-1, :-1], ids[:-1, 1:], ids[1:, 1:], ids[1:, :-1]], axis=-1)
        skin = Shells(
            nodes=quads.reshape(-1, 4),
            thickness=self.thickness,
            modulus=modulus_of(self.skin),
            poisson=POISSON,
            shear_factor=_SKIN_SHEAR_FACTOR,
        )
        beams = tuple(member.elements for member in self.members)
        return SpaceModel(nodes=self.nodes, fixed=fixed, masses=masses, beams=beams, shells=skin)

    def lumped(self, heights: Array, pressures: Array) -> Array:
        """[loaded node]: the normal forces of a pressure that is linear between `heights`."""
        outline = self.outline
        shares = overlap(
            self.ys, heights, outline.sill, outline.surface, lambda y: 1 / outline.normals(y)[:, 0]
        )
        return np.outer(shares @ pressures, self.rib_widths).ravel()

    def pushed(self, forces: Array) -> Array:
        """[case, node, 6] from normal forces [case, loaded node]."""
        loads = np.zeros((len(forces), len(self.nodes), 6))
        loads[:, self.loaded, :3] = forces[:, :, None] * self.normals
        return loads

    @cached_property
    def still_pressures(self) -> Array:
        return np.repeat(self._still_at(self.ys), len(self.ribs))

    @cached_property
    def static_loads(self) -> Array:
        """[node, 6]: still water and self-weight."""
        ends = np.array([self.outline.sill, self.outline.surface])
        loads: Array = self.pushed(self.lumped(ends, self._still_at(ends))[None])[0]
        loads[:, 1] -= GRAVITY * self.model.masses
        return loads

    def _still_at(self, heights: Array) -> Array:
        return np.array([hydrostatic_pressure(self.outline.surface - y) for y in heights])

    def _stiffeners(self) -> Member:
        arcs = self.outline.along(self.ys[[0, *self.girder_rows, -1]])
        bays = np.diff(arcs)
        # An overhang buckles as a span of twice its length does.
        unbraced = max(bays.max(), 2 * bays[0], 2 * bays[-1])
        part = self.spillway.stiffener
        beam = beam_of(self.spillway, say("gate.stiffeners"), "stiffener", part, unbraced)
        webs = np.repeat(self.row_normals[1:] + self.row_normals[:-1], len(self.ribs), axis=0)
        lines = self.grid[:, :: self.strips]
        nodes = np.stack([lines[:-1], lines[1:]], axis=-1).reshape(-1, 2)
        # Lines that are closer than the real stiffeners must not add steel to the gate.
        return member_of(beam, nodes, webs, float(np.diff(self.ribs).max()) / self.outline.spacing)

    def _girders(self) -> list[Member]:
        outline, members = self.outline, []
        longest = max(outline.width - 2 * outline.inset, 2 * outline.inset)
        for n, (row, (_, k)) in enumerate(zip(self.girder_rows, outline.girders, strict=True), 1):
            part, title = self.spillway.girder[k], say("gate.girder", number=n)
            beam = beam_of(self.spillway, title, f"girder[{k}]", part, part.unbraced_m or longest)
            webs = np.tile(self.row_normals[row], (len(self.zs) - 1, 1))
            members.append(member_of(beam, _chain(self.grid[row]), webs))
        return members

    def _arms(self) -> Member:
        """From the girders to the pins: the left side's from the lowest, then the right's."""
        arm, trunnion = self.spillway.arm, self.outline.trunnion
        assert arm is not None
        assert trunnion is not None
        chains = []
        for side, column in zip(("left", "right"), self.held_columns, strict=True):
            (pin,) = self._add_nodes(np.array([(*trunnion, self.zs[column])]))
            self.supports.append((say(f"spillway.{side}_trunnion"), pin, [0, 1, 2, 3, 4]))
            for start in self.grid[self.girder_rows, column]:
                line = np.linspace(
                    self.nodes[start], self.nodes[pin], _ARM_ELEMENTS * self.split + 1
                )
                chains.append(_chain(np.array([start, *self._add_nodes(line[1:-1]), pin])))
        nodes, unbraced = np.vstack(chains), arm.unbraced_m or self.outline.radius
        beam = beam_of(self.spillway, say("spillway.arms"), "arm", arm, unbraced)
        return member_of(beam, nodes, np.tile(_ACROSS, (len(nodes), 1)))

    def _add_rollers_and_sill(self) -> None:
        sides, flat = list(zip(("left", "right"), self.held_columns, strict=True)), not self.arms
        for side, column in sides if flat else ():
            for n, row in enumerate(self.girder_rows, 1):
                title = say(f"spillway.{side}_roller", number=n)
                self.supports.append((title, int(self.grid[row, column]), [0]))
        for side, column in sides:
            held = [1, 2] if flat and side == "left" else [1]
            self.supports.append((say(f"spillway.{side}_sill"), int(self.grid[0, column]), held))

    def _add_nodes(self, places: Array) -> range:
        self.nodes = np.vstack([self.nodes, places])
        return range(len(self.nodes) - len(places), len(self.nodes))


def _shares(points: Array) -> Array:
    return np.convolve(np.diff(points), [0.5, 0.5])


def _chain(nodes: Indices) -> Indices:
    return np.column_stack([nodes[:-1], nodes[1:]])
