import typing

import pytest

import suimon
from suimon.inputs._schema import Input
from suimon.loads._catalogue import TYPES
from suimon.structures.basin._input.score_table import ScoreTable
from suimon.studies._input import Study


@pytest.fixture(scope="session")
def every_table():
    """Each table that a project file, a study file or a score table can hold."""
    found = {}

    def visit(annotation):
        is_table = isinstance(annotation, type) and issubclass(annotation, Input)
        if is_table and annotation not in found:
            found[annotation] = None
            for field in annotation.model_fields.values():
                visit(field.annotation)
        for argument in typing.get_args(annotation):
            visit(argument)

    for root in (suimon.Project, Study, ScoreTable, *TYPES.values()):
        visit(root)
    return list(found)
