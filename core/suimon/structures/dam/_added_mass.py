"""Choosing the form of the reservoir's mass that the solver can take, and saying which it was."""

from collections.abc import Callable

from suimon._messages import Text, say
from suimon.model import Job
from suimon.model._dynamics import DynamicSolid
from suimon.solvers._session import Session
from suimon.structures.dam._models import Models


def accepted_model(
    models: Models,
    periods: tuple[float, float] | None,
    job_of: Callable[[DynamicSolid], Job],
    solver: Session,
) -> tuple[DynamicSolid, str, Text]:
    """The model, the name of its added mass, and a note for the report."""
    added = models.dam.reservoir
    model = models.vibrating(added, periods)
    if model.added_mass is None:
        return model, "none", say("dam_reservoir.none")
    if added == "full" and solver.refusal(job_of(model)):
        return models.vibrating("lumped", periods), "lumped", say("dam_reservoir.replaced")
    return model, added, say(f"dam_reservoir.{added}")
