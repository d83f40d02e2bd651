"""Timoshenko beams."""

import numpy as np

from suimon._arrays import Array
from suimon.model.space import Beams, beam_axes


def beam_matrices(nodes: Array, beams: Beams) -> tuple[Array, Array]:
    """The local stiffness [beam, 12, 12], and the rotation from global to local alike."""
    length, axes = beam_axes(nodes, beams)
    stiffness = np.zeros((len(length), 12, 12))

    def put(entries: list[int], block: Array) -> None:
        stiffness[:, np.array(entries)[:, None], entries] = np.moveaxis(block, -1, 0)

    bar = np.array([[1.0, -1.0], [-1.0, 1.0]])[:, :, None] / length
    put([0, 6], beams.modulus * beams.area * bar)
    put([3, 9], beams.shear_modulus * beams.torsion * bar)
    planes = ([1, 5, 7, 11], 1, 0, length), ([2, 4, 8, 10], 0, 1, -length)
    for entries, about, along, arm in planes:
        rigidity = beams.modulus * beams.inertias[about]
        phi = 12 * rigidity / (beams.shear_modulus * beams.shear_areas[along] * length**2)
        a, b = np.full_like(length, 12.0), 6 * arm
        near, far = (4 + phi) * length**2, (2 - phi) * length**2
        block = np.array([[a, b, -a, b], [b, near, -b, far], [-a, -b, a, -b], [b, far, -b, near]])
        put(entries, rigidity / ((1 + phi) * length**3) * block)
    return stiffness, rotations(axes, 4)


def rotations(axes: Array, vectors: int) -> Array:
    """[element, 3, 3] repeated down a diagonal."""
    size = 3 * vectors
    return np.asarray(np.einsum("ab,eij->eaibj", np.eye(vectors), axes).reshape(-1, size, size))
