import pytest


def pytest_configure(config):
    config.addinivalue_line("markers", "patches_internals: replaces a function that mypyc binds")


def pytest_runtest_setup(item):
    if item.get_closest_marker("patches_internals"):
        from softline.engine import render

        if not render.__file__.endswith(".py"):
            pytest.skip("compiled code calls its own functions directly, so a patch has no effect")


@pytest.fixture(autouse=True)
def private_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("SOFTLINE_CACHE_DIR", str(tmp_path_factory.getbasetemp() / "cache"))


@pytest.fixture
def repo(tmp_path):
    from support.workspace import Workspace

    return Workspace(tmp_path / "repo")
