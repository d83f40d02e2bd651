"""Figures of the site, drawn from the results alone."""

from suimon._messages import Language
from suimon.report._figure import Figure
from suimon.results._results import Case


def figures(case: Case, language: Language) -> list[Figure]:
    return []
