import string

from suimon._messages import catalogue
from suimon.codes._clause import own_rule
from suimon.results._check import compare, worst
from suimon.results._results import leaves
from suimon.results._shown import check_numbers
from support import assert_working_is_true, verify


def check(demand, limit):
    return compare("shear", demand, limit, "kN", own_rule("finished"), "", {})


def test_every_substituted_formula_gives_its_value(column, shaken_portal):
    brittle = verify("column", {"column.hoop": None, "load.0.along_m": 0.5}, {"edition": "H24"})
    structures = column, brittle, shaken_portal[1].structures[0]
    parts = [part for s in structures for case in s.cases for part in leaves(case)]
    assert_working_is_true(parts)


def test_an_ng_never_reads_as_a_pass():
    assert check_numbers(check(100.0001, 100.0)) == ("100.0001", "100", "1.01")
    assert check_numbers(check(100.0, 100.0)) == ("100", "100", "1.00")


def test_verdicts_at_the_edges():
    assert check(float("nan"), 1.0).verdict == "INCOMPLETE"
    assert check(1.0, float("inf")).verdict == "INCOMPLETE"
    assert (check(1.0, 0.0).verdict, check(1.0, 0.0).ratio) == ("NG", None)
    assert worst([]) == "INCOMPLETE"


def test_both_languages_have_the_same_fields():
    def fields(text):
        return {name for _, name, _, _ in string.Formatter().parse(text) if name}

    assert [key for key, text in catalogue().items() if fields(text.en) != fields(text.ja)] == []
