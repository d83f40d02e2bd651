from typing import TYPE_CHECKING

from suimon.results._results import Results

if TYPE_CHECKING:
    from suimon._project import Resolved


def filled(results: Results, resolved: "Resolved") -> Results:
    return results
