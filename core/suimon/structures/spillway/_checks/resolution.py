"""No check passes on a margin that the mesh, the time step or a simpler variant could use up."""

from dataclasses import dataclass, replace

from suimon._messages import Text, say
from suimon.results._check import Check
from suimon.results._results import Table

MOST_CHANGE = 0.1
"""Of a check's ratio. Beyond it the changes no longer measure the error."""


@dataclass(frozen=True)
class Change:
    """What a finer mesh and a finer step add to one check's ratio."""

    mesh: float
    step: float = 0.0
    bricks: float = 0.0

    @property
    def allowance(self) -> float:
        """If the error halves with the mesh, it is twice the first change."""
        return 2 * max(self.mesh, 0.0) + abs(self.step) + abs(self.bricks)


def changes(checks: list[Check], before: list[Check], finer: list[Check]) -> dict[str, Change]:
    """`before` and `finer` share a time step, and differ in the mesh."""
    return {
        check.id: Change(fine.ratio - coarse.ratio, check.ratio - coarse.ratio)
        for check, coarse, fine in zip(checks, before, finer, strict=True)
        if check.ratio is not None and coarse.ratio is not None and fine.ratio is not None
    }


def with_bricks(
    found: dict[str, Change], checks: list[Check], coarser: list[Check]
) -> dict[str, Change]:
    """From a coupled model's checks, and those with larger bricks."""
    rises = changes(checks, coarser, checks)
    return {id: replace(change, bricks=rises[id].mesh) for id, change in found.items()}


def incomplete_if_unsettled(checks: list[Check], found: dict[str, Change]) -> list[Check]:
    return [_doubted(check, found[check.id]) if check.id in found else check for check in checks]


def _doubted(check: Check, change: Change) -> Check:
    settled = max(abs(change.mesh), abs(change.step), abs(change.bricks)) <= MOST_CHANGE
    if check.verdict != "OK" or (settled and (check.ratio or 0) + change.allowance <= 1):
        return check
    cause = say("spillway.unsettled", ratio=check.ratio, mesh=change.mesh, step=change.step)
    if abs(change.bricks) > max(abs(change.mesh), abs(change.step)):
        cause = say("spillway.coarse_bricks", ratio=check.ratio, change=change.bricks)
    return check.model_copy(update={"cause": cause})


def unless_understated(check: Check, fuller: Check, change: Change | None, variant: Text) -> Check:
    """A simpler variant passes nothing that the fuller `variant` would not."""
    if check.verdict != "OK" or fuller.ratio is None or change is None:
        return check
    if fuller.ratio + change.allowance <= 1:
        return check
    cause = say("spillway.understated", ratio=check.ratio, fuller=fuller.ratio, variant=variant)
    return check.model_copy(update={"cause": cause})


def doubt_table(checks: list[Check], found: dict[str, Change], shaken: bool) -> Table:
    rows: Table = []
    for check in checks:
        if change := found.get(check.id):
            ratio = check.ratio or 0.0
            numbers = {"ratio": ratio, "mesh_change": change.mesh}
            numbers |= {"step_change": change.step} if shaken else {}
            if any(each.bricks for each in found.values()):
                numbers["bricks_change"] = change.bricks
            numbers["upper_ratio"] = ratio + change.allowance
            shown = {f"spillway_{key}": round(value, 3) for key, value in numbers.items()}
            rows.append({"spillway_check": check.title, **shown})
    return rows
