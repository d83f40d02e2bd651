"""`suimon doctor`: what is installed, and why something fails."""

import math
import platform
import re
import sys
from contextlib import closing
from importlib import metadata

from suimon._errors import SolverError
from suimon._version import __version__
from suimon.model import Frame, Job, LinearStatic, Member, NodalLoad, Node
from suimon.solvers._discovery import BUILT_IN, solver_names
from suimon.solvers._session import Session

# A unit cantilever under 3 kN deflects PL³/3EI = 1 m.
_TRIAL = Job(
    model=Frame(
        nodes=(Node(x=0, y=0, fixed=True), Node(x=0, y=1)),
        members=(Member(start=0, end=1, axial_stiffness=1, bending_stiffness=1),),
    ),
    analysis=LinearStatic(loads=(NodalLoad(node=1, x=3),)),
)


def examine() -> bool:
    """Print the findings, and return whether the built-in solvers work."""
    print(f"suimon {__version__}")
    print(f"Python {platform.python_version()} on {platform.platform()}, at {sys.executable}")
    for requirement in metadata.requires("suimon") or []:
        if "extra ==" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            print(f"  {name} {_installed_version(name)}")
    print("Solvers")
    working = [name for name in solver_names() if _try_solver(name)]
    if "opensees" not in working:
        print("Without OpenSeesPy, scipy does all but a pier's time history.")
        print("OpenSeesPy needs an x86-64 processor on Linux, and Python 3.12 on Windows.")
    return set(BUILT_IN) <= set(working)


def _installed_version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "is not installed"


def _try_solver(name: str) -> bool:
    with closing(Session(name, time_limit_s=60)) as session:
        try:
            deflection = session.static(_TRIAL).displacements[1, 1, 0]
        except SolverError as error:
            print(f"  {error}")
            return False
    if not math.isclose(deflection, 1, rel_tol=1e-3):
        print(f"  {name}: a trial cantilever deflected {deflection:g} times what it should")
        return False
    print(f"  {name} {session.versions[name]}: works")
    return True
