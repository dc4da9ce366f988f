"""The package as users get it. These need the package index."""

import os
import shutil
import subprocess
import sys

import pytest

from softline import format_text, language_for_path
from support.lsp import Client
from support.samples import EXAMPLES
from support.workspace import BIN, ROOT, Workspace

SHIPPED = ("printers", "queries", "server")
FILES = ("pyproject.toml", "README.md", "LICENSE", ".gitignore", ".pre-commit-hooks.yaml")


@pytest.fixture(scope="module")
def upstream(tmp_path_factory):
    """A repository of the source as it is now, committed or not."""
    copy = Workspace(tmp_path_factory.mktemp("upstream") / "softline")
    for name in SHIPPED:
        shutil.copytree(ROOT / name, copy.path / name)
    return copy.write({name: (ROOT / name).read_bytes() for name in FILES}).commit()


def test_pre_commit_runs_the_hook(upstream, repo, tmp_path):
    repo.write({"a.py": "a=1\n", "-b c.json": "[1,2]", "notes.txt": "a=1\n"}).commit()
    done = subprocess.run(
        [BIN / "pre-commit", "try-repo", upstream.path, "softline", "--all-files"],
        cwd=repo.path,
        env=os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "pre-commit")},
        capture_output=True,
        text=True,
    )
    assert "files were modified by this hook" in done.stdout, done.stdout
    assert (repo.read("a.py"), repo.read("-b c.json")) == ("a = 1\n", "[1, 2]\n")


def test_an_install_from_git_formats_every_language(upstream, repo, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "env/bin/python"]
    subprocess.run([*pip, "install", "-q", f"git+{upstream.path.as_uri()}"], check=True)
    installed = tmp_path / "env/bin/softline"
    expected = {name: format_text(text, language_for_path(name)) for name, text in EXAMPLES.items()}

    with Client(program=installed) as client:
        for name, text in EXAMPLES.items():
            assert client.formatted((repo.path / name).as_uri(), text) == expected[name]
    repo.write(EXAMPLES | {"part.py": "a=1\nb=2\n"})
    subprocess.run([installed, "format", *EXAMPLES], cwd=repo.path, check=True)
    subprocess.run([installed, "format", "part.py", "--range", "2-2"], cwd=repo.path, check=True)
    assert {name: repo.read(name) for name in EXAMPLES} == expected
    assert repo.read("part.py") == "a=1\nb = 2\n"
