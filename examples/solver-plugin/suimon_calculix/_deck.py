"""A plane solid as an input deck: one layer of bricks, 1 m thick, whose faces move together.

CalculiX would expand plane elements into bricks anyway. Written out, they keep the nodes that the
masses and equations name. Node k of the solid is 2k + 1 on the front face and 2k + 2 on the back.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from suimon.model import Elastic, PlaneSolid
from suimon_calculix._ccx import Array

Term = tuple[int, int, float]
"""The deck's node, a direction from 1, and a weight."""


class Deck:
    """The elements that are `present`. `moved` is [node, (x, y)], for what is fixed."""

    def __init__(
        self, solid: PlaneSolid, present: NDArray[np.bool_], moved: Array | None = None
    ) -> None:
        self.nodes = np.unique(solid.elements[present])
        """The solid's nodes that are in the deck, in the order in which ccx prints them."""
        self._lines: list[str] = []
        self._last_node, self._last_element = 2 * len(solid.nodes), len(solid.elements)
        self._size = len(solid.nodes)
        places = zip(self.nodes.tolist(), solid.nodes[self.nodes].tolist(), strict=True)
        self.card(
            "*NODE, NSET=FACES", ((2 * k + 1 + z, *xy, z) for k, xy in places for z in (0, 1))
        )
        self._add_elements(solid, present)
        self.card("*BOUNDARY", [("FACES", 3, 3)])
        moved = np.zeros(solid.nodes.shape) if moved is None else moved
        for node in self.nodes.tolist():
            for axis in (1, 2):
                front, back = 2 * node + 1, 2 * node + 2
                if solid.fixed[node, axis - 1]:
                    value = moved[node, axis - 1]
                    self.card("*BOUNDARY", [(front, axis, axis, value), (back, axis, axis, value)])
                else:
                    self.equation([(back, axis, 1.0), (front, axis, -1.0)])

    def card(self, keyword: str, rows: Iterable[Iterable[object]] = ()) -> None:
        self._lines.append(keyword)
        self._lines += (", ".join(map(_field, row)) for row in rows)

    def equation(self, terms: list[Term]) -> None:
        """The terms sum to zero, and the first is eliminated."""
        self.card("*EQUATION", [(len(terms),), *terms])

    def add_mass(self, mass: float, node: int) -> None:
        self.card(f"*MASS, ELSET={self._add_point('MASS', node)}", [(mass,)])

    def add_follower(self, terms: list[Term]) -> int:
        """A new node whose only motion, in x, is the weighted sum of `terms`."""
        self._last_node += 1
        self.card("*NODE", [(self._last_node, 0.0, 0.0, 0.0)])
        self.card("*BOUNDARY", [(self._last_node, 2, 3)])
        self.equation([(self._last_node, 1, -1.0), *terms])
        # ccx keeps no room in its matrices for what a mass alone couples, but does for a spring.
        name = self._add_point("SPRING1", self._last_node)
        self.card(f"*SPRING, ELSET={name}", [(1,), (0.0,)])
        return self._last_node

    def text(self) -> str:
        return "\n".join(self._lines) + "\n"

    def on_both_faces(self, table: Array) -> Array:
        """A printed table as [the solid's node, face, (x, y)], and 0 at nodes that are absent."""
        values = np.zeros((self._size, 2, 2))
        values[self.nodes] = table.reshape(len(self.nodes), 2, 2)
        return values

    def _add_point(self, kind: str, node: int) -> str:
        """An element of one node, and the name of its set."""
        self._last_element += 1
        name = f"P{self._last_element}"
        self.card(f"*ELEMENT, TYPE={kind}, ELSET={name}", [(self._last_element, node)])
        return name

    def _add_elements(self, solid: PlaneSolid, present: NDArray[np.bool_]) -> None:
        groups: dict[Elastic, dict[str, list[list[int]]]] = defaultdict(lambda: defaultdict(list))
        for element in np.flatnonzero(present).tolist():
            corners = solid.elements[element].tolist()
            kind, corners = ("C3D6", corners[:3]) if corners[2] == corners[3] else ("C3D8", corners)
            numbers = [2 * corner + face for face in (1, 2) for corner in corners]
            groups[solid.materials[element]][kind].append([element + 1, *numbers])
        for number, (material, kinds) in enumerate(groups.items()):
            for kind, rows in kinds.items():
                self.card(f"*ELEMENT, TYPE={kind}, ELSET=M{number}", rows)
            self.card(f"*MATERIAL, NAME=M{number}")
            self.card("*ELASTIC", [_as_plane_strain(material, solid.plane)])
            self.card("*DENSITY", [(0.0,)])
            self.card(f"*SOLID SECTION, ELSET=M{number}, MATERIAL=M{number}")


def _as_plane_strain(material: Elastic, plane: str) -> tuple[float, float]:
    """The constants with which plane strain has exactly the stiffness of `plane`."""
    modulus, poisson = float(material.modulus), float(material.poisson)
    if plane == "strain":
        return modulus, poisson
    return modulus * (1 + 2 * poisson) / (1 + poisson) ** 2, poisson / (1 + poisson)


def _field(value: object) -> str:
    # ccx reads only the first 20 characters of a number.
    return f"{value:.12e}" if isinstance(value, float) else str(value)
