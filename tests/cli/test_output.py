"""Diffs, output formats and terminals."""

import json
import os
import pty
import subprocess

import pytest

from softline_server.cli import progress
from support.cases import CASES
from support.workspace import SOFTLINE

pytestmark = pytest.mark.usefixtures("in_process")

ODD_NAMES = ["a b.py", "new\nline.py", "-dash.py", "::error::x.py", 'é"%0A,.py']


def test_git_applies_a_piped_diff_and_gets_the_formatted_bytes(repo):
    files = dict.fromkeys(ODD_NAMES, "a=1\n")
    files |= {"crlf.py": "a=1\r\nb=2\nc=3", "wide.py": "a=1\n".encode("utf-16"), "blank.js": "\n\n"}
    files |= {case.name: case.source for case in CASES}
    repo.write(files).commit()
    diff = repo.run("format", "--diff")
    assert (diff.returncode, repo.git("status", "--short")) == (1, "")
    repo.git("apply", input=diff.stdout)
    patched = {name: (repo.path / name).read_bytes() for name in files}
    repo.git("checkout", ".")
    repo.run("format")
    assert patched == {name: (repo.path / name).read_bytes() for name in files}


def test_odd_names_stay_plain_text(repo):
    repo.write(dict.fromkeys(ODD_NAMES, "a=1\n")).commit().write(
        dict.fromkeys(ODD_NAMES, "a=1\nb=2\n")
    )
    arguments = ("--changed-since", "HEAD", "--", *ODD_NAMES)

    def output(style):
        return repo.run("format", "--check", "--output-format", style, *arguments).out

    assert {entry["path"] for entry in json.loads(output("json"))["files"]} == set(ODD_NAMES)
    assert output("text").splitlines()[1:4] == [
        "would reformat ./::error::x.py",
        "would reformat a b.py",
        'would reformat "new\\nline.py"',
    ]
    assert [row.partition(",line=2,")[0] for row in output("github").splitlines()] == [
        f"::error file={name}"
        for name in (
            "-dash.py",
            "%3A%3Aerror%3A%3Ax.py",
            "a b.py",
            "new%0Aline.py",
            'é"%250A%2C.py',
        )
    ]
    repo.run("format", *arguments)
    assert {repo.read(name) for name in ODD_NAMES} == {"a=1\nb = 2\n"}


def test_errors_in_each_format(repo):
    repo.write({"a.json": "[1,\n2 3]"})
    (problem,) = json.loads(repo.run("format", "--output-format", "json").out)["problems"]
    assert (problem["severity"], problem["path"], problem["line"]) == ("error", "a.json", 2)
    assert repo.run("format", "--output-format", "github").out.startswith(
        "::error file=a.json,line=2,"
    )


def on_a_terminal(repo, **environment):
    ours, theirs = pty.openpty()
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | environment
    subprocess.run([SOFTLINE, "format", "--diff"], cwd=repo.path, stdout=theirs, env=environment)
    return os.read(ours, 4096)


def test_diffs_are_coloured_on_a_terminal_unless_no_color_is_set(repo):
    repo.write({"a.py": "a=1\n"})
    assert b"\x1b[32m+a = 1" in on_a_terminal(repo)
    assert b"\x1b" not in on_a_terminal(repo, NO_COLOR="1")


def test_progress_shows_on_a_terminal_once_a_run_is_long(monkeypatch, capsys):
    clock = iter([0, 0.1, 5, 5])
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock, 5))
    monkeypatch.setattr(progress.sys.stderr, "isatty", lambda: True)
    bar = progress.Progress(4)
    bar.advance()
    assert capsys.readouterr().err == ""
    bar.advance()
    bar.close()
    assert capsys.readouterr().err == f"\r[{'#' * 15}{'-' * 15}] 2/4\r\x1b[K"
