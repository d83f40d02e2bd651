"""The code that a saved case or a cached result depends on."""

import hashlib
from collections.abc import Iterable, Iterator
from importlib import metadata, util
from pathlib import Path

import numpy
import scipy

from suimon._version import __version__
from suimon.solvers._discovery import BUILT_IN, listed_solvers
from suimon.solvers._hooks import PROJECT

_CORE = Path(__file__).parent
_NUMERICS = "openseespy", "qdldl", "pythoncdt", "shapely"


def build() -> list[str]:
    """The source counts too, since a checkout keeps its version through edits and updates."""
    return [__version__, numpy.__version__, scipy.__version__, _digest([_CORE])]


def program(solver: str | None) -> list[str]:
    """The build, with the solvers and what they and the meshes rest on."""
    found = (each for name in _NUMERICS for each in metadata.distributions(name=name))
    libraries = sorted({f"{each.name} {each.version}" for each in found})
    return [*build(), plugin_version(solver), *libraries, _digest(_plugin_sources(solver))]


def plugin_version(solver: str | None) -> str:
    """Empty if no solver is named, or if it is not installed."""
    plugins = (p for p in metadata.entry_points(group=PROJECT) if p.name in listed_solvers(solver))
    return ", ".join(sorted({f"{p.dist.name} {p.dist.version}" for p in plugins if p.dist}))


def _digest(roots: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for root in roots:
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.suffix in (".py", ".toml") and path.is_file():
                digest.update(path.read_bytes())
    return digest.hexdigest()


def _plugin_sources(solver: str | None) -> Iterator[Path]:
    """Found without importing them, which is left to the workers."""
    names = *BUILT_IN, *listed_solvers(solver)
    plugins = (p for p in metadata.entry_points(group=PROJECT) if p.name in names)
    for package in sorted({plugin.module.partition(".")[0] for plugin in plugins}):
        if spec := util.find_spec(package):
            yield from map(Path, spec.submodule_search_locations or filter(None, [spec.origin]))
