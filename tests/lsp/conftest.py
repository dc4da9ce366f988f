import pytest

from support.lsp import Client


@pytest.fixture(scope="session")
def shared_client():
    with Client() as client:
        yield client


@pytest.fixture
def client(shared_client):
    shared_client.unread.clear()
    return shared_client


@pytest.fixture
def uri(repo):
    return lambda name: (repo.path / name).as_uri()
