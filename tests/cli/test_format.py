"""Flags, exit codes, standard input and parts of files."""

import pytest

from softline import __version__

pytestmark = pytest.mark.usefixtures("in_process")


def test_version(repo):
    assert repo.run("--version").out == f"softline {__version__}\n"


def test_check_then_write_then_check(repo):
    repo.write({"a.py": "a=1", "sub/b.JSON": "[1,2]", "c.py": "c = 3\n", "notes.txt": "x=1"})
    checked = repo.run("format", "--check")
    assert (checked.returncode, repo.read("a.py")) == (1, "a=1")
    assert checked.err == "2 files would be reformatted, 1 file already formatted.\n"
    assert repo.run("format", ".").returncode == 0
    assert [repo.read(n) for n in ("a.py", "sub/b.JSON", "notes.txt")] == [
        "a = 1\n",
        "[1, 2]\n",
        "x=1",
    ]
    assert repo.run("format", "a.py", "--check", "sub").returncode == 0


def test_a_syntax_error_is_placed_and_the_other_files_are_formatted(repo):
    repo.write({"bad.py": "a=1\nb = = 2\n", "good.py": "a=1"})
    done = repo.run("format")
    assert done.returncode == 2
    assert done.err.startswith("bad.py:2:") and "syntax error" in done.err
    assert (repo.read("bad.py"), repo.read("good.py")) == ("a=1\nb = = 2\n", "a = 1\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.py"], "missing.py: no such file"),
        (["notes.txt"], "knows no language"),
        (["-"], "--stdin-filename"),
        (["--line-width", "0"], "whole number"),
        (["--range", "3-1", "a.py"], "A-B"),
        (["--range", "1-2", "."], "exactly one file"),
        (["--changed-since", "nowhere"], "no revision 'nowhere'"),
        (["--changed-since=--output=x"], "no revision"),
    ],
)
def test_bad_usage_is_explained(repo, arguments, cause):
    done = repo.write({"notes.txt": "", "a.py": ""}).run("format", *arguments)
    assert done.returncode == 2
    assert cause in done.err


def test_standard_input(repo):
    assert (
        repo.formatted("a.py", "f(aaa,bbb)", "--line-width", "10") == "f(\n    aaa,\n    bbb,\n)\n"
    )
    checked = repo.run("format", "-", "--stdin-filename", "a.py", "--check", input="a=1")
    assert (checked.returncode, checked.out) == (1, "would reformat a.py\n")
    broken = repo.run("format", "-", "--stdin-filename", "a.py", input="a = (")
    assert (broken.returncode, broken.out) == (2, "a = (")


def test_embedded_code(repo):
    text = "```json\n[1,2]\n```\n\n```python\nif a: b\n```\n"
    assert repo.formatted("a.md", text, "--no-embedded") == text
    assert repo.formatted("a.md", text) == text.replace("1,2", "1, 2")
    repo.write({"softline.toml": 'embedded = "all"', ".prettierrc": "tabWidth: 3"})
    assert repo.formatted("a.md", text).endswith("if a:\n    b\n```\n")


def test_ranges(repo):
    repo.write({"a.py": "a=1\nb=2\nc=3\nd=4\n"})
    assert repo.run("format", "a.py", "--range", "2-2", "--range", "4-99").returncode == 0
    assert repo.read("a.py") == "a=1\nb = 2\nc=3\nd = 4\n"
    assert repo.flagged("a.py", "--range", "2-2") == set()
    assert repo.flagged("a.py") == {"a.py"}


def test_changed_since(repo):
    method = "class  A:\n    def f( s ):\n        a=1\n        b=[1,\n2,\n3]\n        c=3\n"
    moved = "".join(f"m{n}=1\n" for n in range(20))
    repo.write({"same.py": "a=1\n", "edited.py": method, "old.py": moved}).commit()
    repo.git("mv", "old.py", "moved.py")
    repo.write({"staged.py": "s=1\n"}).git("add", "staged.py")
    edited = method.replace("a=1", "a=2").replace("2,\n", "")
    repo.write({"edited.py": edited, "untracked.js": "u=1", "moved.py": moved + "z=1\n"})
    assert repo.flagged("--changed-since", "HEAD") == {
        "edited.py",
        "moved.py",
        "staged.py",
        "untracked.js",
    }
    assert repo.run("format", "--changed-since", "HEAD").returncode == 0
    assert repo.read("edited.py") == edited.replace("a=2", "a = 2").replace("=[1,\n3]", " = [1, 3]")
    assert repo.read("moved.py") == moved + "z = 1\n"
    assert (repo.read("same.py"), repo.read("untracked.js")) == ("a=1\n", "u = 1;\n")
    assert repo.flagged("--changed-since", "HEAD") == set()


def test_changed_since_runs_nothing_that_the_repository_configures(repo):
    repo.write({"a.py": "a=1\n", ".gitattributes": "* filter=x diff=x\n"}).commit()
    for key in ("core.fsmonitor", "diff.external", "diff.x.textconv", "filter.x.clean"):
        repo.git("config", key, "touch ran #")
    repo.write({"a.py": "a=2\n", "new.py": "b=1\n"})
    assert repo.flagged("--changed-since", "HEAD") == {"a.py", "new.py"}
    assert not (repo.path / "ran").exists()


@pytest.mark.parametrize(
    ("show", "expected"),
    [("tree", "key: string @1:2"), ("comments", "1:9 '// why': trailing pair"), ("doc", "indent(")],
)
def test_inspect(repo, show, expected):
    done = repo.write({"a.json": '{"a": 1 // why\n}'}).run("inspect", "a.json", "--show", show)
    assert done.returncode == 0
    assert expected in done.out
