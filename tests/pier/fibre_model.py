"""A column or a one-bay portal, pushed across the flow as OpenSeesPy fibres. kN and m.

It imports nothing of Suimon's, and runs as a script: a `[[pier]]` as JSON in, JSON out. The
concrete is Kent and Park's, unconfined, and the bars do not harden.
"""

import ctypes
import importlib.util
import json
import sys
from pathlib import Path

import numpy as np

if found := importlib.util.find_spec("openseespylinux"):
    for name in ("libquadmath.so.0", "libblas.so.3"):  # One wheel does not find its own.
        if (library := Path(found.origin).parent / "lib" / name).exists():
            ctypes.CDLL(str(library))
import openseespy.opensees as ops

AREAS = {"D13": 126.7e-6, "D16": 198.6e-6, "D19": 286.5e-6, "D22": 387.1e-6, "D29": 642.4e-6}
MODULI = {21: 2.35e7, 24: 2.5e7}
POINTS = 5


def section(tag, depth, width, rows):
    ops.section("Fiber", tag)
    ops.patch("rect", 1, 100, 1, -depth / 2, -width / 2, depth / 2, width / 2)
    for y, area in rows:
        ops.fiber(y, 0.0, area, 2)
    ops.beamIntegration("Lobatto", tag, tag, POINTS)


def build(pier, elastic):
    """The control node, and (element, depth) of each member, with the dead loads on."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    strength, column, height = 1000 * pier["fck_MPa"], pier["column"], pier["clear_height_m"]
    if elastic:
        ops.uniaxialMaterial("Elastic", 1, MODULI[pier["fck_MPa"]])
    else:
        ops.uniaxialMaterial("Concrete01", 1, -strength, -0.002, -0.2 * strength, -0.012)
    ops.uniaxialMaterial("Steel01", 2, 1000.0 * int(pier["steel"][2:]), 2e8, 1e-5)
    width, reach = column["width_m"], column["width_m"] / 2 - column["cover_mm"] / 1000
    counts = [column["bars_per_depth"], *[2] * (column["bars_per_width"] - 2)]
    levels = np.linspace(-reach, reach, column["bars_per_width"])
    areas = AREAS[column["bar"]] * np.array([*counts, counts[0]])
    section(1, width, column["depth_m"], zip(levels, areas, strict=True))
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    deck, (load,) = pier.get("deck"), pier["load"]
    thickness = deck["thickness_m"] if deck else 0.0
    above = thickness / 2 if deck else load["height_m"]
    ops.geomTransf("Linear", 1, "-jntOffset", 0.0, 0.0, 0.0, -above)
    axes = [0.0, pier["bays_m"][0] + width] if deck else [0.0]
    for k, x in enumerate(axes, 1):
        ops.node(k, x, 0.0)
        ops.fix(k, 1, 1, 1)
        ops.node(10 + k, x, height + above)
        ops.element("forceBeamColumn", k, k, 10 + k, 1, 1, "-iter", 100, 1e-10)
        ops.eleLoad("-ele", k, "-type", "-beamUniform", 0.0, -24.5 * width * column["depth_m"])
    members, tipping = [(k + 1, width) for k in range(len(axes))], 0.0
    if deck:
        (bay,), reach = pier["bays_m"], thickness / 2 - deck["cover_mm"] / 1000
        rows = [
            (y, deck[f"bars_{face}"] * AREAS[deck["bar"]])
            for y, face in ((reach, "top"), (-reach, "bottom"))
        ]
        section(2, thickness, deck["depth_m"], rows)
        ops.geomTransf("Linear", 2, "-jntOffset", width / 2, 0.0, -width / 2, 0.0)
        ops.element("forceBeamColumn", 3, 11, 12, 2, 2, "-iter", 100, 1e-10)
        outside = width + deck["overhang_m"]
        length = bay + 2 * outside
        line = 24.5 * thickness * deck["depth_m"] + load["weight_kN"] / length
        ops.eleLoad("-ele", 3, "-type", "-beamUniform", -line)
        for node, side in ((11, 1), (12, -1)):
            ops.load(node, 0.0, -line * outside, side * line * outside * deck["overhang_m"] / 2)
        members.append((3, thickness))
        tipping = load["weight_kN"] * (above + load["height_m"]) / (line * length) / axes[1]
    else:
        ops.load(11, 0.0, -load["weight_kN"], 0.0)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for k in range(len(axes)):
        ops.load(11 + k, 1 / len(axes), tipping * (1 - 2 * k), 0.0)
    return members


def strains(element, offsets):
    """Tension is positive. At both ends, `offsets` from the centre to either side."""
    ends = (ops.eleResponse(element, "section", k, "deformation") for k in (1, POINTS))
    return max(stretch + abs(curvature) * offsets for stretch, curvature in ends)


def first_crack(pier):
    members = build(pier, elastic=True)
    limit = 230 * pier["fck_MPa"] ** (2 / 3) / MODULI[pier["fck_MPa"]]
    ops.integrator("LoadControl", 0.1)
    while max(strains(element, depth / 2) for element, depth in members) < limit:
        assert ops.analyze(1) == 0
    return ops.getTime()


def push(pier):
    columns = [element for element, _ in build(pier, elastic=False)[:2]]
    column = pier["column"]
    reach = column["width_m"] / 2 - column["cover_mm"] / 1000
    ops.integrator("DisplacementControl", 11, 1, 1e-4)
    found = {"peak_kN": 0.0, "column_shear_kN": 0.0}
    while ops.analyze(1) == 0 and ops.getTime() > 0.97 * found["peak_kN"]:
        shear = max(abs(ops.eleForce(element, 1)) for element in columns)
        found["peak_kN"] = max(found["peak_kN"], ops.getTime())
        found["column_shear_kN"] = max(found["column_shear_kN"], shear)
        if strains(1, reach) >= int(pier["steel"][2:]) / 2e5:
            found.setdefault("first_yield_mm", 1000 * ops.nodeDisp(11, 1))
        if ops.nodeDisp(11, 1) > 0.03 * pier["clear_height_m"]:
            break
    return found


if __name__ == "__main__":
    given = json.load(sys.stdin)
    print(json.dumps({"first_crack_kN": first_crack(given), **push(given)}))
