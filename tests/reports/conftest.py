import pytest

from tests.reports.studies import CONFIDENTIAL, HOSTILE, publish


@pytest.fixture(scope="session")
def confidential(tmp_path_factory):
    return publish(tmp_path_factory.mktemp("confidential"), **CONFIDENTIAL)


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    return publish(tmp_path_factory.mktemp("hostile"), **HOSTILE)
