"""The two ways a run goes wrong: what the user wrote, and what a solver did."""

from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. `problems` holds (place, message) pairs; a place is a key path or a line."""

    def __init__(self, file: str, problems: Iterable[tuple[str, str]]) -> None:
        self.file = file
        self.problems = tuple(problems)
        super().__init__(file, self.problems)

    def __str__(self) -> str:
        return "\n".join(
            ": ".join(part for part in (self.file, place, message) if part)
            for place, message in self.problems
        )


class SolverError(RuntimeError):
    """An analysis did not finish. The message is the cause shown beside INCOMPLETE."""
