"""Every clause that the code can cite."""

import ast
import inspect
import itertools
import pkgutil
import typing
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from types import ModuleType

import suimon
from suimon._messages import catalogue, say
from suimon.codes._clause import Clause, Status

# Their wording stays, for the reports of stored results.
_RETIRED = {"dam_corners", "frame_cracking", "overstrength"}
_HEAD = """\
# Clauses

Every source that a report can cite, and how far it has been confirmed. A report closes with those
that it used. `python docs/generate` writes this page from the code.

| Status | Meaning | Clauses |
|---|---|---|
| `printed` | Read in the cited document. | {printed} |
| `secondary` | Agrees with another's account of it. Confirm it before signing. | {secondary} |
| `unverified` | Compared with nothing. Confirm it before signing. | {unverified} |

Those under "Suimon" are choices of ours, where the standards at hand are silent.
"""


def clause_page() -> str:
    clauses = sorted(all_clauses(), key=_order)
    topics = {key.removeprefix("clause.") for key in catalogue() if key.startswith("clause.")}
    if unfound := topics - _RETIRED - {clause.topic for clause in clauses}:
        raise LookupError(f"no clause was found for {', '.join(sorted(unfound))}")
    counts = Counter(clause.status for clause in clauses)
    lines = [_HEAD.format(**{status: counts[status] for status in typing.get_args(Status)})]
    for standard, of_it in itertools.groupby(clauses, lambda clause: clause.standard):
        lines += [
            f"## {standard}\n",
            "| Edition | Clause | Subject | Status |",
            "|---|---|---|---|",
        ]
        for clause in of_it:
            subject = say(f"clause.{clause.topic}").en.replace("|", r"\|")
            lines.append(f"| {clause.edition} | {clause.number} | {subject} | {clause.status} |")
        lines.append("")
    return "\n".join(lines)


def all_clauses() -> set[Clause]:
    names = (each.name for each in pkgutil.walk_packages(suimon.__path__, "suimon."))
    modules = [import_module(name) for name in names if not name.endswith("__main__")]
    return {clause for m in modules for clause in (*_chosen_in(m), *_written_in(m))}


def _order(clause: Clause) -> tuple[object, ...]:
    place = clause.standard, clause.edition, clause.number, clause.topic, clause.status
    return clause.standard == "Suimon", *place


def _gives_clause(thing: object) -> bool:
    return thing is Clause or (
        inspect.isfunction(thing) and thing.__annotations__.get("return") is Clause
    )


def _chosen_in(module: ModuleType) -> Iterator[Clause]:
    """From functions that pick one by edition, level or grade: every combination."""
    for function in filter(_gives_clause, vars(module).values()):
        parameters = inspect.signature(function).parameters.values()
        choices = [_choices(parameter) for parameter in parameters]
        yield from itertools.starmap(function, itertools.product(*choices))


def _choices(parameter: inspect.Parameter) -> tuple[object, ...]:
    is_users = parameter.name == "source"
    return ("A source that you name",) if is_users else typing.get_args(parameter.annotation)


def _written_in(module: ModuleType) -> Iterator[Clause]:
    """From calls whose arguments are constants, inside functions too."""
    for node in ast.walk(ast.parse(inspect.getsource(module))):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            with suppress(NameError):
                if _gives_clause(vars(module).get(node.func.id)):
                    yield eval(ast.unparse(node), dict(vars(module)))
