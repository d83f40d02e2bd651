"""A plugin that does only some analyses, listed ahead of the built-in solvers."""

from contextlib import closing

import pytest

import suimon
from frames import LINEAR, push
from solvers.sources import overriding
from suimon.solvers._session import Session
from support import project_of

STATIC = overriding("refusal", "return None if type(job.analysis) is LinearStatic else 'pushing'")


def pier(solver, **options):
    return suimon.run(project_of("column"), solver=solver, **options).structures[0]


@pytest.mark.parametrize(
    ("option", "answered"),
    [
        ("mine,builtin", ["mine", "opensees"]),
        ("mine, scipy", ["mine", "scipy"]),
        ("scipy,mine", ["scipy"]),
        ("builtin", ["opensees"]),
    ],
)
def test_each_job_goes_to_the_first_that_accepts_it(install, column, option, answered):
    install(mine=STATIC)
    result = pier(option)
    assert [solver.name for solver in result.solvers] == answered
    assert [case.verdict for case in result.cases] == [case.verdict for case in column.cases]


def test_a_lone_name_allows_no_other_and_points_to_the_list(install):
    install(mine=STATIC)
    result = pier("mine")
    assert [solver.name for solver in result.solvers] == ["mine"]
    cause = result.case("along/L2-1").check("analysis").cause.en
    assert "mine: it does not support pushing; `--solver mine,builtin`" in cause


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("def (", "SyntaxError"),
        (overriding("refusal", "raise KeyError('oops')"), "oops"),
        (overriding("solve", "raise SolverError('no licence')"), "no licence"),
    ],
    ids=["load", "refusal", "solve"],
)
def test_a_broken_plugin_is_reported_and_not_passed_over(install, source, cause):
    install(mine=source)
    result = pier("mine,builtin")
    assert (result.verdict, result.solvers) == ("INCOMPLETE", [])
    assert cause in result.case("along/L1").check("analysis").cause.en


@pytest.mark.parametrize(("job", "second"), [(LINEAR, "opensees"), (push(1), "scipy")])
def test_the_second_opinion_is_never_the_solver_that_answered(install, job, second):
    install(mine=STATIC)
    with closing(Session("mine,builtin", 60, second_opinion=True)) as session:
        session.static(job)
    assert list(session.versions) == [second]


def test_the_first_that_accepts_a_job_and_writes_scripts_exports_it(install):
    install(mute=STATIC, mine=STATIC.replace("class Plugin(Scipy):", WRITING))
    with closing(Session("mute,mine,builtin", 60)) as session:
        assert session.script(LINEAR, "post") == "my post"
        assert "def push_over(" in session.script(push(1), "post")
    with closing(Session("mute", 60)) as alone, pytest.raises(suimon.SolverError, match="export"):
        alone.script(LINEAR, "post")


WRITING = "class Plugin(Scipy):\n    def script(self, job, title): return 'my ' + title"


@pytest.mark.parametrize(("option", "name"), [("scipy,mien", "'mien'"), ("scipy,", "''")])
def test_every_name_must_be_installed(option, name):
    with pytest.raises(suimon.InputError, match=f"{name} is not installed"):
        pier(option)
