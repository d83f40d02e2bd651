"""The example's cracking jobs in the plugin, beside a plain OpenSeesPy script on the same mesh.

Run `python benchmarks/cracking.py [SCALE ...]`. It ends with 1 if the plugin is the slower.
"""

import pickle
import subprocess
import sys
import tempfile
import time
import tomllib
from contextlib import closing
from pathlib import Path

import numpy as np
import psutil

import suimon
from suimon.model import Job, SofteningResponse
from suimon.solvers._session import Session

HERE = Path(__file__).parent


def plugin(job: Job) -> tuple[float, float]:
    """CPU seconds of both processes, with the start and the audit, and the crest's peak."""
    start = time.process_time()
    with closing(Session("opensees", 1e5)) as session:
        response = session.solve(job, SofteningResponse)
        child = sum(sum(each.cpu_times()[:2]) for each in psutil.Process().children(True))
    if response.stopped:
        sys.exit(response.stopped)
    return time.process_time() - start + child, float(np.abs(response.gauges[:, 0]).max())


def plain(job: Job) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "job.pickle").write_bytes(pickle.dumps(job))
        command = [sys.executable, str(HERE / "cracking_baseline.py"), str(path)]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    seconds, crest = map(float, printed.split()[-2:])
    return seconds, crest


if __name__ == "__main__":
    data = tomllib.loads((HERE.parent / "examples" / "dam-cracking.toml").read_text("utf-8"))
    ratios = []
    for scale in sys.argv[1:] or ["1.3"]:
        data["dam"][0]["cracking"][0] |= {"scales": [float(scale)], "vertical": None}
        job = suimon.prepare(suimon.Project.model_validate(data), f"lower-bound/x{scale}/-H")
        (ours, our_crest), (theirs, their_crest) = plugin(job), plain(job)
        ratios.append(theirs / ours)
        crests = f"{1000 * their_crest:.3f} mm | {1000 * our_crest:.3f} mm"
        print(
            f"| {scale} × | {theirs:.0f} s | {ours:.0f} s | {ratios[-1]:.1f} | {crests} |",
            flush=True,
        )
    sys.exit(min(ratios) < 1)
