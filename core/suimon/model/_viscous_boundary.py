"""Lysmer's dashpots round a block of rock, with the free field's pull on its two sides."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from suimon._arrays import Array, Indices
from suimon.model._dynamics import Dashpots, DynamicSolid, VaryingLoad
from suimon.model._inertia import added_mass_matrix, inertia_of, nodal_sums, rayleigh_factors
from suimon.model._quads import lame_constants

_SMALLEST_PATTERN = 1e-6
_STATES_AT_ONCE = 512


@dataclass(frozen=True, eq=False)
class _Edge:
    """A straight side of the mesh. Between its nodes, each piece has its element's properties."""

    nodes: Indices
    lengths: Array
    densities: Array
    lame: Array
    moduli: Array
    """[piece, direction of motion]: for plane waves that travel upwards."""
    rayleigh: Array

    def impedances(self) -> Array:
        return np.sqrt(self.densities[:, None] * self.moduli)

    def lumped(self, per_length: Array) -> Array:
        halves = per_length.T * self.lengths / 2
        return np.asarray((halves @ np.abs(self.differences())).T)

    def differences(self) -> Array:
        """[piece, node]"""
        return np.diff(np.eye(len(self.nodes)), axis=0)


class ViscousBoundary:
    """For a solid with a level bottom and upright sides, whose own supports it replaces.

    Shake `model` with the outcrop's accelerations and their `loads`. Beyond each side lies level
    ground with that side's layers, under whatever water stands on its top node.
    """

    def __init__(self, model: DynamicSolid) -> None:
        bottom = _edge(model, axis=1, outward=-1)
        self._sides = {outward: _edge(model, axis=0, outward=outward) for outward in (-1, 1)}
        sides = self._sides.values()
        self._rock_level = min(model.solid.nodes[side.nodes[-1], 1] for side in sides)
        coefficients = [bottom.lumped(bottom.impedances())]
        coefficients += [side.lumped(side.impedances())[:, ::-1] for side in sides]
        nodes = [bottom.nodes, *(side.nodes for side in sides)]
        if model.dashpots is not None:
            nodes.append(model.dashpots.nodes)
            coefficients.append(model.dashpots.coefficients)
        self.model = replace(
            model,
            solid=replace(model.solid, fixed=np.zeros_like(model.solid.fixed)),
            dashpots=Dashpots(nodes=np.concatenate(nodes), coefficients=np.vstack(coefficients)),
        )

    def loads(
        self,
        accelerations: Array,
        step: float,
        datum: Array | None = None,
        rock_push: Array | None = None,
    ) -> tuple[VaryingLoad, ...]:
        """The free field's stresses and dashpot forces on the sides, as principal patterns.

        Damping in proportion to mass resists motion relative to a frame: the outcrop, or one that
        has the accelerations `datum`. An outcrop that shakes much harder than the structure's
        base would drag the structure along, so give the base's motion where it is known.

        `rock_push` is a force for each unit of mass, [state, (x, y)], on the rock alone: on what
        lies lower than the tops of both sides.
        """
        nodes = np.concatenate([side.nodes for side in self._sides.values()])
        ground, frame, push = (
            np.vstack([(0.0, 0.0), given[1:]])
            for given in (
                accelerations,
                accelerations if datum is None else datum,
                0 * accelerations if rock_push is None else rock_push,
            )
        )
        drift = step * (np.cumsum(frame - ground, axis=0) - (frame - ground) / 2)
        solid = self.model.solid
        in_rock = solid.nodes[solid.elements, 1].mean(axis=1) < self._rock_level
        rock = nodal_sums(solid, self.model.densities * in_rock)
        drag = inertia_of(replace(self.model, dashpots=None)).damping
        every_node, loads = np.arange(len(solid.nodes)), []
        for direction, axis in enumerate(np.eye(2)):
            record = np.column_stack([each[:, direction] for each in (ground, drift, push)])
            if not record.any():
                continue
            patterns = (drag @ np.tile(axis, len(rock))).reshape(-1, 2), np.outer(rock, axis)
            loads += [
                VaryingLoad(nodes=every_node, forces=pattern, factors=factors)
                for pattern, factors in zip(patterns, record.T[1:], strict=True)
                if factors.any()
            ]
            columns = [self._column(outward, direction, step) for outward in self._sides]
            # Two passes, so that the forces on every node are never held for the whole record.
            gram = sum(forces.T @ forces for forces in _side_forces(columns, record))
            squares, shapes = np.linalg.eigh(gram)
            shapes = shapes[:, squares > _SMALLEST_PATTERN**2 * squares[-1]]
            factors = np.vstack([forces @ shapes for forces in _side_forces(columns, record)])
            loads += [
                VaryingLoad(nodes=nodes, forces=pattern.reshape(-1, 2), factors=history)
                for pattern, history in zip(shapes.T, factors.T, strict=True)
            ]
        return tuple(loads)

    def _column(self, outward: int, direction: int, step: float) -> "_Column":
        side = self._sides[outward]
        differences, (of_mass, of_stiffness) = side.differences(), side.rayleigh
        springs = side.moduli[:, direction] / side.lengths
        water = self._water_on(side) if direction == 1 else 0.0
        masses, drag = side.lumped(side.densities), side.lumped(side.densities * of_mass)
        masses[-1] += water
        drag[-1] += water * self.model.added_mass_damping
        stiffness = differences.T * springs @ differences
        damping = np.diag(drag) + differences.T * (springs * of_stiffness) @ differences
        damping[0, 0] += side.impedances()[0, direction]

        # The state is the displacements and then the velocities.
        count, identity = len(masses), np.eye(len(masses))
        left = np.block(
            [[identity, -step / 2 * identity], [step / 2 * stiffness, step / 2 * damping]]
        )
        held = np.diag(np.concatenate([np.ones(count), masses]))
        left[count:, count:] += np.diag(masses)
        advance = np.linalg.solve(left, 2 * held - left)
        middles = self.model.solid.nodes[side.nodes[1:], 1] - side.lengths / 2
        rock = side.lumped(side.densities * (middles < self._rock_level))
        inputs = np.vstack([np.zeros((count, 3)), np.column_stack([-masses, drag, rock])])
        drive = np.linalg.solve(left, step / 2 * inputs)

        # Horizontal shaking shears the side; vertical shaking presses on it.
        per_strain = outward * (side.lame if direction == 1 else side.moduli[:, 0])
        forces = np.zeros((count, 2, 2, count))
        halves = np.abs(differences).T / 2
        forces[:, 1 - direction, 0] = halves * per_strain @ differences
        forces[:, 1 - direction, 1] = halves * (per_strain * of_stiffness) @ differences
        forces[:, direction, 1] = np.diag(side.lumped(side.impedances())[:, 1 - direction])
        return _Column(advance, drive, forces.reshape(2 * count, 2 * count))

    def _water_on(self, side: _Edge) -> float:
        """The added mass on each unit of the surface at the top of a side, moving vertically."""
        solid, top = self.model.solid, side.nodes[-1]
        added = added_mass_matrix(self.model.added_mass, len(solid.nodes))
        mass = float(added[[2 * top + 1]].toarray()[0, 1::2].sum())
        neighbours = solid.nodes[np.unique(solid.elements[(solid.elements == top).any(axis=1)])]
        across, up = np.abs(neighbours - solid.nodes[top]).T
        beside = across > 1e-6 * across.max()
        return mass / float(across[beside][np.argmin(up[beside] / across[beside])] / 2)


@dataclass(frozen=True, eq=False)
class _Column:
    """The free field beside one side, stepped by the same rule as the solid."""

    advance: Array
    drive: Array
    forces: Array


def _side_forces(columns: list[_Column], record: Array) -> Iterator[Array]:
    """[state, force], for some states at a time.

    `record` is [state, (ground's acceleration, datum's velocity relative to it, rock's push)].
    """
    sums = np.vstack([record[:1], record[:-1] + record[1:]])
    latest = [np.zeros(len(column.drive)) for column in columns]
    for first in range(0, len(sums), _STATES_AT_ONCE):
        parts = []
        for k, column in enumerate(columns):
            states = sums[first : first + _STATES_AT_ONCE] @ column.drive.T
            for state in states:
                state += column.advance @ latest[k]
                latest[k] = state
            parts.append(states @ column.forces.T)
        yield np.hstack(parts)


def _edge(model: DynamicSolid, axis: int, outward: int) -> _Edge:
    solid = model.solid
    reach = outward * solid.nodes[:, axis]
    on_edge = reach > reach.max() - 1e-9 * np.ptp(reach)
    starts, ends = solid.elements, np.roll(solid.elements, -1, axis=1)
    elements, corners = np.nonzero(on_edge[starts] & on_edge[ends] & (starts != ends))
    pairs = np.column_stack([starts[elements, corners], ends[elements, corners]])
    along = solid.nodes[:, 1 - axis]
    pairs = np.take_along_axis(pairs, np.argsort(along[pairs], axis=1), axis=1)
    order = np.argsort(along[pairs[:, 0]])
    elements, pairs = elements[order], pairs[order]
    whole = len(pairs) > 0 and np.array_equal(pairs[1:, 0], pairs[:-1, 1])
    if not whole or along[pairs[0, 0]] > along.min() + 1e-9 * np.ptp(along):
        raise ValueError("a viscous boundary needs a level bottom and upright sides")
    if model.densities[elements].min() <= 0:
        raise ValueError("a viscous boundary needs rock that has mass")
    modulus, poisson = solid._elasticity[:, elements]
    lame, shear = lame_constants(modulus, poisson, solid.plane)
    nodes = np.append(pairs[:, 0], pairs[-1, 1])
    return _Edge(
        nodes=nodes,
        lengths=np.diff(along[nodes]),
        densities=model.densities[elements],
        lame=lame,
        moduli=np.column_stack([shear, lame + 2 * shear]),
        rayleigh=rayleigh_factors(model)[:, elements],
    )
