"""Which languages and files are in: settings, flags, hooks, and what is told of the rest."""

import json
import re
import runpy
import subprocess
import tomllib

import jsonschema
import pytest
import yaml

from softline.languages import REGISTRY
from support.workspace import ROOT

FILES = "a.py a.js a.ipynb a.json5 s/a.py s/a.ts"
ORIGINAL = "a.py a.js s/a.py s/a.ts"


def ours(text):
    return {"softline.toml": text}


@pytest.mark.parametrize(
    ("files", "words", "found"),
    [
        ({}, "", ORIGINAL),
        ({}, "--isolated", ORIGINAL),
        ({}, "a.ipynb a.json5", "a.ipynb a.json5"),
        ({"notes": "a"}, "--hook a.ipynb a.json5 a.py notes", "a.py"),
        ({"notes": "a"}, "--ignore-unknown a.json5 notes", "a.json5"),
        ({".prettierrc": ""}, "", ORIGINAL + " a.json5"),
        ({".prettierrc": ""}, "--hook a.json5", "a.json5"),
        ({".prettierrc": "", "package.json": '{"scripts": {"a": "prettier s"}}'}, "", ORIGINAL),
        ({"biome.json": "{}"}, "", ORIGINAL),
        (ours("languages=['python']"), "", "a.py s/a.py"),
        (ours("languages=['python']"), "a.js a.ipynb", "a.ipynb"),
        (ours("languages=['python']") | {"ruff.toml": ""}, "", "a.py s/a.py a.ipynb"),
        (ours("languages=['notebook', 'json5', 'tsx']"), "", "a.ipynb a.json5 s/a.ts"),
        (ours("languages=[]") | {"s/softline.toml": "languages=['python']"}, "", "s/a.py"),
        (ours("languages=[]"), "--language js,ts --language json5", "a.js s/a.ts a.json5"),
        (ours("include=['s', '!*.ts']"), ". a.js", "s/a.py"),
        (ours("include=['s']\n[python]\ninclude=['/a.py']"), "", "a.py s/a.ts"),
        (ours("[python]\nexclude=['s']"), "", "a.py a.js s/a.ts"),
        ({}, "--isolated --exclude b,s/ --exclude *.{js,ts} . s/a.py", "a.py"),
        (ours("languages=[]") | {"c/a.toml": "exclude=['/s']"}, "--config c/a.toml", "a.py a.js"),
        ({"b.toml": "tool.softline.languages=['js']"}, "--config b.toml --isolated", "a.js"),
        ({".gitmodules": '[submodule "s"]\n\tpath = s\n'}, "", "a.py a.js"),
        ({"s/.git": "gitdir: ../.git/modules/s"}, "", "a.py a.js"),
        ({"s/.git": "gitdir: ../.git/modules/s"}, "s", "s/a.py s/a.ts"),
        ({"s/.git/HEAD": ""}, "", ORIGINAL),
    ],
)
def test_what_is_formatted(softline, files, words, found):
    assert softline.untidy(FILES, files).touched(*words.split()) == set(found.split())


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (".", "run `softline format .`"),
        ("check s", "run `softline format --check s`"),
        ("--check .", "run `softline format --check .`"),
        ("fmt --write", "run `softline format`"),
        ("formta", "did you mean `format`"),
        ("format --language pyton", "did you mean `python`"),
        ("format --config b.toml", "no such settings file"),
        ("format --config a.py", "in a .toml file"),
        ("format --config bad.toml", "`languages` has an unknown language `go`"),
        ("format --staged --stdin-filename a.py", "does not go with"),
        ("format -", "needs --stdin-filename"),
        ("config a.txt", "knows no language"),
    ],
)
def test_mistakes_are_answered(softline, words, said):
    done = softline.untidy("a.py", {"bad.toml": "languages=['go']"})(*words.split())
    assert done.status == 2 and said in done.err


def test_a_language_may_stand_for_the_name_of_standard_input(softline):
    assert softline("format", "-", "--language", "py", input="a=1").out == "a = 1\n"


def test_quiet_and_verbose(softline):
    files = {".gitignore": "s", "pyproject.toml": "tool.black.preview = true\n"}
    done = softline.untidy(FILES, files)("format", "--check", "-q")
    assert (done.status, done.out, done.err) == (1, "", "")
    assert "no such file" in softline("format", "-q", "b.py").err
    told = softline("format", "--verbose").err
    assert "s/: excluded by .gitignore\n" in told
    assert "a.json5: excluded until `languages` names json5" in told
    assert "formatted when named" in softline("config", "a.json5").out


def test_annotations_name_files_from_the_top(softline):
    done = softline.untidy("s/a.py")("format", "--check", "--output-format=github", inside="s")
    assert done.out.startswith("::error file=s/a.py,line=1,")


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("f", "format"),
        ("format --sta", "--staged"),
        ("format --output-format g", "github"),
        ("completion z", "zsh"),
        ("format a", ""),
    ],
)
def test_bash_completes(softline, typed, offered):
    ask = f"COMP_WORDS=(softline {typed}); COMP_CWORD={len(typed.split())}; _softline"
    script = f"{softline('completion', 'bash').out}\n{ask}; echo ${{COMPREPLY[@]}}"
    assert (
        subprocess.run(["bash", "-c", script], capture_output=True, text=True).stdout
        == offered + "\n"
    )


def test_other_shells_get_the_same_words(softline):
    assert softline("completion", "zsh").out.endswith(softline("completion", "bash").out)
    assert re.search(
        "from format' -l python-style .* -a 'black ruff'", softline("completion", "fish").out
    )


@pytest.mark.parametrize(
    ("text", "is_valid"),
    [
        ("languages=['py']\nline-width=9\n[python]\ninclude=['a']\ntarget-version='3.9'", True),
        ("[[overrides]]\nfiles='a'\nformat-generated=true\ncss.quotes='single'", True),
        ("[[overrides]]\nuse-tabs=true", False),
        ("[[overrides]]\nfiles='a'\ncss.include=['a']", False),
        ("indent-width=65", False),
        ("python=1", False),
        ("format-generated='yes'", False),
    ],
)
def test_the_schema_agrees_with_the_command(softline, repo, text, is_valid):
    validator = jsonschema.Draft7Validator(json.loads(softline("schema").out))
    assert validator.is_valid(tomllib.loads(text)) == is_valid
    repo.write(ours(text))
    assert (softline("config", "a.py").status == 0) == is_valid


def test_the_generated_lists_are_current():
    texts = runpy.run_path(str(ROOT / "tools/generate_lists.py"))["generated_files"]()
    stale = [name for name, text in texts.items() if (ROOT / name).read_text("utf-8") != text]
    assert stale == [], "run `python tools/generate_lists.py`"


def test_the_hooks_are_given_every_name_that_we_know():
    names = [file.replace("*", "a") for it in REGISTRY.values() for file in it.files.split()]
    for hook in yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text()):
        tried = [*names, "bin/tool", "A.PY", "a.png"]
        assert [name for name in tried if not re.search(hook["files"], f"s/{name}")] == ["a.png"]
