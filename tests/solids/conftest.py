import pytest

from suimon.solvers._session import Session


@pytest.fixture(scope="package")
def sessions():
    both = {name: Session(name, 120) for name in ("scipy", "opensees")}
    yield both
    for session in both.values():
        session.close()


@pytest.fixture(params=["scipy", "opensees"])
def either(request, sessions):
    return sessions[request.param]


@pytest.fixture
def scipy(sessions):
    return sessions["scipy"]
