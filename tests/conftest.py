import gc
import os
import tempfile

import pytest

import suimon
from support import project_of, pulses, shaken

# Collecting at the default rate takes nearly a tenth of a run.
gc.set_threshold(20_000)


def pytest_configure(config):
    """One scratch cache for the run, never the user's. Workers and children inherit it."""
    if not hasattr(config, "workerinput"):
        scratch = tempfile.TemporaryDirectory(prefix="suimon-cache-", ignore_cleanup_errors=True)
        config.add_cleanup(scratch.cleanup)
        os.environ["SUIMON_CACHE"] = scratch.name


@pytest.fixture(scope="session")
def column():
    return suimon.run(project_of("column")).structures[0]


@pytest.fixture(scope="session")
def portal():
    return suimon.run(project_of("portal")).structures[0]


@pytest.fixture(scope="session")
def shaken_portal(tmp_path_factory):
    """A portal that yields in both directions, with its project."""
    data = shaken(tmp_path_factory.mktemp("shaken"), "portal", pulses(1900))
    project = suimon.Project.model_validate(data)
    return project, suimon.run(project)
