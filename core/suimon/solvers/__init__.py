"""What a solver plugin implements. See docs/plugins.md."""

from suimon._errors import SolverError
from suimon.solvers._hooks import Solver, hookimpl

__all__ = ["Solver", "SolverError", "hookimpl"]
