"""Set up .venv with nothing but Python, then run the example or the tests in it.

python bootstrap.py example
python bootstrap.py doctor
python bootstrap.py test [pytest options]   all but the long tests; `-m ""` runs those too
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Reordered, the files with a few slow tests would come last, and all to one process.
IN_PARALLEL = "-n", "auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"
TASKS = {
    "example": ["suimon", "run", "examples/gate-pier.toml", "--out", "out"],
    "doctor": ["suimon", "doctor"],
    "test": ["pytest", *IN_PARALLEL, "-m", "not long"],
}


def install() -> int:
    """Install once, and again whenever pyproject.toml changes or the checkout moves."""
    stamp = ENVIRONMENT / "installed-from"
    wanted = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return 0
    print(f"Installing into {ENVIRONMENT}; this takes a minute or two.", flush=True)
    venv.create(ENVIRONMENT, with_pip=True)
    status = subprocess.call([PYTHON, "-m", "pip", "install", "-q", "-e", ".[dev]"], cwd=ROOT)
    if status == 0:
        stamp.write_bytes(wanted)
    return status


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what meets an old Python
        sys.exit("Suimon needs Python 3.11 or later.")
    if not arguments or arguments[0] not in TASKS:
        sys.exit(__doc__)
    task = [str(PYTHON), "-m", *TASKS[arguments[0]], *arguments[1:]]
    return install() or subprocess.call(task, cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
