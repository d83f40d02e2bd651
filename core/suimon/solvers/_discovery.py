"""Finding solver plugins. Only the one asked for is imported, so a broken one harms no other."""

from importlib.metadata import entry_points

import pluggy

from suimon._errors import SolverError
from suimon.model import Frame, Job
from suimon.solvers._hooks import PROJECT, Hooks, Solver

BUILT_IN = "opensees", "scipy"


def built_in_order(job: Job) -> list[str]:
    """OpenSeesPy leads on frames, which yield; scipy on solids, which are linear and large."""
    return list(BUILT_IN if isinstance(job.model, Frame) else reversed(BUILT_IN))


def solver_names() -> list[str]:
    return sorted(entry_points(group=PROJECT).names)


def create_solver(name: str) -> Solver:
    manager = pluggy.PluginManager(PROJECT)
    manager.add_hookspecs(Hooks)
    try:
        manager.load_setuptools_entrypoints(PROJECT, name)
        manager.check_pending()
        solvers = manager.hook.suimon_solver()
    except (Exception, SystemExit) as error:
        raise SolverError(f"the plugin failed to load: {type(error).__name__}: {error}") from error
    if len(solvers) != 1 or not isinstance(solvers[0], Solver):
        raise SolverError("the plugin's `suimon_solver` hook did not return a Solver")
    return solvers[0]
