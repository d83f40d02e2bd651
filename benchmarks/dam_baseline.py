"""The best plain OpenSeesPy set-up: one banded factorisation, and every stress read each step.

`python benchmarks/dam_baseline.py JOB.pickle STEPS` prints its CPU seconds for the first step,
model building included, and for each later one. It takes the job's mesh, dashpots and loads, and
puts the added mass on the nodes as a plain script would.
"""

import pickle
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

from suimon_opensees._loader import import_opensees


def run(job: Any, steps: int) -> tuple[float, float]:
    ops, start = import_opensees(), time.process_time()
    model, solid, shaking = job.model, job.model.solid, job.analysis
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for tag, (place, held) in enumerate(zip(solid.nodes.tolist(), solid.fixed, strict=True)):
        ops.node(tag, *place)
        if held.any():
            ops.fix(tag, *map(int, held))
    for tag, (corners, m) in enumerate(zip(solid.elements.tolist(), solid.materials, strict=True)):
        ops.nDMaterial("ElasticIsotropic", tag, m.modulus, m.poisson, float(model.densities[tag]))
        ops.element("SSPquad", tag, *corners, tag, "PlaneStrain", 1.0)
    if (added := model.added_mass) is not None:
        for node, mass, normal in zip(added.nodes, added.masses, added.normals, strict=True):
            ops.mass(int(node), *(mass * normal**2).tolist())
    if (dashpots := model.dashpots) is not None:
        for k, (node, pair) in enumerate(zip(dashpots.nodes, dashpots.coefficients, strict=True)):
            tag = 10**6 + 2 * k
            ops.node(tag, *solid.nodes[node].tolist())
            ops.fix(tag, 1, 1)
            for axis in (0, 1):
                ops.uniaxialMaterial("Elastic", tag + axis, 0.0, float(pair[axis]))
            ops.element("zeroLength", tag, tag, int(node), "-mat", tag, tag + 1, "-dir", 1, 2)
    ops.rayleigh(model.damping[0].mass, model.damping[0].stiffness, 0.0, 0.0)
    for tag, values in enumerate(shaking.accelerations.T.tolist(), 1):
        ops.timeSeries("Path", tag, "-dt", shaking.step, "-values", *values)
        ops.pattern("UniformExcitation", tag, tag, "-accel", tag)
    for tag, load in enumerate(shaking.loads, 3):
        ops.timeSeries("Path", tag, "-dt", shaking.step, "-values", *load.factors.tolist())
        ops.pattern("Plain", tag, tag)
        for node, force in zip(load.nodes.tolist(), load.forces.tolist(), strict=True):
            ops.load(node, *force)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    watched = sorted({int(element) for point in shaking.watch.points for element in point})
    greatest, times = np.full(len(watched), -np.inf), []
    for _ in range(steps + 1):
        if ops.analyze(1, shaking.step) != 0:
            raise RuntimeError("the baseline failed")
        x, y, shear = np.array([ops.eleResponse(tag, "stress") for tag in watched]).T
        np.maximum(greatest, (x + y) / 2 + np.hypot((x - y) / 2, shear), out=greatest)
        times.append(time.process_time())
    return times[0] - start, (times[-1] - times[0]) / steps


if __name__ == "__main__":
    print(*run(pickle.loads(Path(sys.argv[1]).read_bytes()), int(sys.argv[2])))
