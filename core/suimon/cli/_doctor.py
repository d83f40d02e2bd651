"""`suimon doctor`: what is installed, and why something fails."""

import platform
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata

from suimon._version import __version__
from suimon.solvers._discovery import BUILT_IN, plugins_with_reserved_names, solver_names
from suimon.solvers._examination import examine_solver
from suimon.solvers._hooks import CONTRACT

_SOLVERS_AT_ONCE = 2


def examine() -> bool:
    """Print the findings, and return whether the built-in solvers work."""
    print(f"suimon {__version__}")
    print(f"Python {platform.python_version()} on {platform.platform()}, at {sys.executable}")
    for requirement in metadata.requires("suimon") or []:
        if "extra ==" not in requirement:
            name = re.split(r"[^\w.-]", requirement)[0]
            print(f"  {name} {_installed_version(name)}")
    _show_cache()
    print(f"Solvers (plugin contract {CONTRACT})", flush=True)
    working = _try_solvers()
    for name, package in plugins_with_reserved_names():
        print(f"  {package}: its solver is ignored, since {name} is a built-in solver's name")
    if "opensees" not in working:
        print("Without OpenSeesPy, scipy does all but a pier's time history and a dam's cracking.")
        print("OpenSeesPy needs an x86-64 processor on Linux, and Python 3.12 on Windows.")
    return set(BUILT_IN) <= working


def _show_cache() -> None:
    try:
        from suimon._cache import VARIABLE, cache_folder
    except ImportError as error:
        print(f"Cache of matched motions: {error}")
        return
    print(
        f"Cache of matched motions: {cache_folder() or 'off'} (set {VARIABLE} to a folder or off)"
    )


def _installed_version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "is not installed"


def _try_solvers() -> set[str]:
    names, working = solver_names(), set()
    with ThreadPoolExecutor(_SOLVERS_AT_ONCE) as pool:
        for name, finding in zip(names, pool.map(examine_solver, names), strict=True):
            if finding.fault:
                print(f"  {name}: {finding.fault}", flush=True)
            else:
                print(f"  {name} {finding.version}: works")
                print(f"    {', '.join(finding.passed)}", flush=True)
                working.add(name)
    return working
