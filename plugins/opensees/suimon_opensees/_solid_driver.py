"""Taking a linear plane solid through its stages, each as a new OpenSees model of the increment.

Exported scripts contain this file's code, so it uses the standard library alone.
"""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from typing import Any


def staged_static(
    ops: Any,
    *,
    plane: str,
    nodes: Sequence[Sequence[float]],
    supports: Sequence[Sequence[int]],
    elements: Sequence[Sequence[int]],
    materials: Sequence[Sequence[float]],
    stages: Sequence[dict[str, Any]],
) -> list[dict[str, Any]]:
    """Each stage's increments as flat arrays.

    A support is (node, x held, y held), and a material (E, ν). A stage's `loads` are (node, x, y).
    They include the elements' own weight and imposed stresses, and `releases` has those forces
    again for each element that leaves later and takes them away.
    """
    present: set[int] = set()
    exerted = {tag: [0.0] * 8 for stage in stages for tag in stage["removed"]}
    output = []
    for number, stage in enumerate(stages, 1):
        present = (present - set(stage["removed"])) | set(stage["added"])
        attached = {node for tag in present for node in elements[tag]}
        loads: dict[int, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for node, x, y in stage["loads"]:
            loads[node] = [loads[node][0] + x, loads[node][1] + y]
        for tag in stage["removed"]:
            for k, force in enumerate(exerted[tag]):
                loads[elements[tag][k // 2]][k % 2] += force
        for tag, forces in stage["releases"]:
            exerted[tag] = [a + b for a, b in zip(exerted[tag], forces, strict=True)]

        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        for node in sorted(attached):
            ops.node(node, *nodes[node])
        for support in supports:
            if support[0] in attached:
                ops.fix(*support)
        for tag in sorted(present):
            ops.nDMaterial("ElasticIsotropic", tag, *materials[tag])
            # Not SSPquad: its stabilisation has a negative stiffness in a thin, slanting element.
            if plane == "strain":
                ops.element("bbarQuad", tag, *elements[tag], 1.0, tag)
            else:
                ops.element("quad", tag, *elements[tag], 1.0, "PlaneStress", tag)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for node in attached & loads.keys():
            ops.load(node, *loads[node])
        solve_linear(ops, f"stage {number}")

        result = {
            "displacements": array("d", bytes(16 * len(nodes))),
            "reactions": array("d", bytes(16 * len(nodes))),
            "forces": array("d", bytes(64 * len(elements))),
        }
        for node in attached:
            result["displacements"][2 * node : 2 * node + 2] = array("d", ops.nodeDisp(node))
        for tag in present:
            result["forces"][8 * tag : 8 * tag + 8] = array("d", ops.eleForce(tag))
        ops.reactions()
        for node, _, _ in supports:
            reaction = ops.nodeReaction(node) if node in attached else [-f for f in loads[node]]
            result["reactions"][2 * node : 2 * node + 2] = array("d", reaction)
        for tag in present & exerted.keys():
            exerted[tag] = [a + b for a, b in zip(exerted[tag], ops.eleForce(tag), strict=True)]
        output.append(result)
    return output


def solve_linear(ops: Any, at: str) -> None:
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise RuntimeError(f"no equilibrium at {at}: some part of the solid is not held")
