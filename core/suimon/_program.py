"""The code that a saved case depends on."""

import hashlib
from collections.abc import Iterator
from importlib import metadata, util
from pathlib import Path

from suimon._version import __version__
from suimon.solvers._discovery import BUILT_IN
from suimon.solvers._hooks import PROJECT

_CORE = Path(__file__).parent.parent
_NUMERICS = "numpy", "scipy", "openseespy", "qdldl", "pythoncdt", "shapely"


def program(solver: str | None) -> list[str]:
    """The source counts too, since a checkout keeps its version through edits and updates."""
    found = (each for name in _NUMERICS for each in metadata.distributions(name=name))
    libraries = sorted({f"{each.name} {each.version}" for each in found})
    digest = hashlib.sha256()
    for root in (_CORE, *_plugin_sources(solver)):
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.suffix in (".py", ".toml") and path.is_file():
                digest.update(path.read_bytes())
    return [__version__, plugin_version(solver), *libraries, digest.hexdigest()]


def plugin_version(solver: str | None) -> str:
    """Empty if no solver is named, or if it is not installed."""
    plugins = metadata.entry_points(group=PROJECT, name=solver or "")
    return next((f"{each.dist.name} {each.dist.version}" for each in plugins if each.dist), "")


def _plugin_sources(solver: str | None) -> Iterator[Path]:
    """Found without importing them, which is left to the workers."""
    plugins = (p for p in metadata.entry_points(group=PROJECT) if p.name in (*BUILT_IN, solver))
    for package in sorted({plugin.module.partition(".")[0] for plugin in plugins}):
        if spec := util.find_spec(package):
            yield from map(Path, spec.submodule_search_locations or filter(None, [spec.origin]))
