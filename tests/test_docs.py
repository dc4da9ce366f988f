"""The manual's examples, and its lists of what is public."""

import doctest
import re
import shutil
import subprocess
import sys

import pytest
import yaml

import softline
import softline.doc
from softline_server.project.keys import OPTION_OF_KEY
from support.lsp import Client
from support.workspace import ROOT


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["doc-library.md", "library.md"])
def test_examples_run(name):
    outcome = doctest.testfile(str(ROOT / "docs" / name), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(
    ("name", "public"),
    [
        ("doc-library.md", softline.doc.__all__),
        ("library.md", softline.__all__),
        ("settings.md", OPTION_OF_KEY),
    ],
)
def test_all_that_is_public_is_listed(name, public):
    assert [word for word in public if not re.search(rf"`{word}\b", page(name))] == []


def test_the_settings_example_is_valid(repo):
    example = re.search(r"```toml\n(.*?)```", page("settings.md"), re.DOTALL)[1]
    assert repo.write({"softline.toml": example}).formatted("a.py", 'a="b"') == "a = 'b'\n"


def test_links_lead_somewhere():
    for path in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        prose = re.sub(r"(`+).*?\1", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", prose):
            assert (path.parent / target).exists(), f"{path} links to {target}"


def test_the_steps_to_add_a_language_work(repo, monkeypatch):
    for package in ("printers/softline", "queries/softline_queries"):
        shutil.copytree(ROOT / package, repo.path / "source" / package.split("/")[1])
    for folder in ("tools", "editors/neovim", "editors/vscode/src"):
        shutil.copytree(ROOT / folder, repo.path / folder)
    query, *parts, entry, case = re.findall(
        r"```\w+\n(.*?)```", page("adding-a-language.md"), re.DOTALL
    )
    names = (
        f"source/softline/languages/jsonl/{name}.py"
        for name in ("parsing", "building", "meaning", "__init__")
    )
    registry, manifest = "source/softline/languages/__init__.py", "editors/vscode/package.json"
    source, expected = case.split("=== output\n")
    repo.write(
        {
            "source/softline_queries/jsonl/units.scm": query,
            **dict(zip(names, parts, strict=True)),
            registry: repo.read(registry).replace("REGISTRY = {", "REGISTRY = {" + entry),
            manifest: (ROOT / manifest).read_bytes(),
            "docs/softline.schema.json": "",
            "softline.toml": 'languages = ["jsonl"]',
            "a.jsonl": source,
            "b.jsonl": "[ 1 ]\n[ 2 ]\n",
        }
    )
    monkeypatch.setenv("PYTHONPATH", str(repo.path / "source"))
    subprocess.run([sys.executable, repo.path / "tools/generate_lists.py"], check=True)
    hook = yaml.safe_load(repo.read(".pre-commit-hooks.yaml"))[0]
    assert re.search(hook["files"], "a.jsonl")
    assert '"jsonl"' in repo.read("editors/neovim/lsp/softline.lua")
    assert "onLanguage:jsonl" in repo.read(manifest)
    with Client() as client:
        assert client.formatted((repo.path / "a.jsonl").as_uri(), source) == expected
    repo.run(*hook["entry"].split()[1:], "a.jsonl")
    repo.run("format", "b.jsonl", "--range", "2-2")
    assert (repo.read("a.jsonl"), repo.read("b.jsonl")) == (expected, "[ 1 ]\n[2]\n")
