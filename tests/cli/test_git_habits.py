"""`--staged`, ranges of revisions, and what a write keeps."""

import errno
import os

import pytest

from softline_server.project.files import replace_contents
from softline_server.project.problem import Problem

MIDDLE = "x = 0\n" * 5


def staged(repo, name="a.py"):
    return repo.git("show", f":{name}")


def test_staged_files_are_formatted_in_the_index_and_on_disk(softline, repo):
    softline.untidy("a.py s/b.py c.py d.py a.txt a.json5")
    repo.git("add", "a.py", "s/b.py", "a.txt", "a.json5")
    repo.git("add", "--intent-to-add", "d.py")
    assert softline.touched("--staged") == {"a.py", "s/b.py"}
    assert softline.touched("--staged", "s") == {"s/b.py"}
    assert softline("format", "--staged", inside="s").status == 0
    assert [staged(repo), repo.read("a.py"), repo.read("c.py")] == ["a = 1\n", "a = 1\n", "a=1\n"]


@pytest.mark.parametrize(
    ("saved", "expected", "warns"),
    [
        (f"a=1\n{MIDDLE}b=2\n", f"a = 1\n{MIDDLE}b=2\n", False),
        (f"a=1\n{MIDDLE}".replace("\n", "\r\n"), f"a = 1\n{MIDDLE}".replace("\n", "\r\n"), False),
        (f"a=2\n{MIDDLE}", f"a=2\n{MIDDLE}", True),
    ],
)
def test_unstaged_edits_are_neither_lost_nor_staged(softline, repo, saved, expected, warns):
    repo.write({"a.py": ""}).commit().write({"a.py": f"a=1\n{MIDDLE}"}).git("add", ".")
    repo.write({"a.py": saved})
    done = softline("format", "--staged")
    assert (staged(repo), repo.read("a.py")) == (f"a = 1\n{MIDDLE}", expected)
    assert (done.status, "only the staged text" in done.err) == (0, warns)


def test_a_staged_file_may_be_gone_from_the_disk(softline, repo):
    softline.untidy("a.py")
    (repo.path / "a.py").chmod(0o755)
    repo.git("add", ".")
    (repo.path / "a.py").unlink()
    softline("format", "--staged")
    assert (staged(repo), repo.git("ls-files", "-s")[:6]) == ("a = 1\n", "100755")
    assert not (repo.path / "a.py").exists()


def test_staging_runs_no_filter_or_hook(softline, repo):
    softline.untidy("a.py b.py", {".gitattributes": "*.py filter=f"})
    repo.git("add", ".")
    repo.write({"b.py": "b=2\n", ".git/hooks/post-index-change": "#!/bin/sh\ntouch ran"})
    (repo.path / ".git/hooks/post-index-change").chmod(0o755)
    repo.git("config", "filter.f.clean", "touch ran; cat")
    repo.git("config", "filter.f.required", "true")
    assert softline("format", "--staged").status == 0
    assert (staged(repo), staged(repo, "b.py")) == ("a = 1\n", "a=1\n")
    assert not (repo.path / "ran").exists()


@pytest.fixture
def parted(softline, repo):
    """`side` added b.py, and then c.py; meanwhile `trunk` tidied a.py."""
    softline.untidy("a.py")
    repo.commit().git("checkout", "-qb", "trunk")
    repo.git("branch", "side")
    repo.write({"a.py": "a = 1\n"}).commit().git("checkout", "-q", "side")
    for name in ("b.py", "c.py"):
        softline.untidy(name)
        repo.commit()


@pytest.mark.usefixtures("parted")
def test_ranges_of_revisions(softline):
    for ref, names in {
        "trunk...HEAD": "b.py c.py",
        "trunk...": "b.py c.py",
        "trunk..side": "a.py b.py c.py",
        "trunk...HEAD~": "b.py",
    }.items():
        assert softline.touched("--changed-since", ref) == set(names.split()), ref
    assert softline("format", "--changed-since", "a...").err.endswith("no revision 'a'\n")


@pytest.mark.usefixtures("parted")
def test_a_shallow_clone_is_told_to_fetch(softline, repo):
    repo.git("clone", "-q", "--depth=1", "--no-single-branch", repo.path.as_uri(), "clone")
    for ref in ("HEAD~2", "origin/trunk...HEAD"):
        done = softline("format", "--changed-since", ref, inside="clone")
        assert done.status == 2 and "shallow" in done.err and "git fetch" in done.err


def test_git_flags_need_a_repository(softline):
    assert "needs a git repository" in softline("format", "--staged", inside="..").err


def test_a_write_keeps_extended_attributes(softline, repo):
    softline.untidy("a.py")
    try:
        os.setxattr(repo.path / "a.py", "user.note", b"kept")
    except (AttributeError, OSError):
        pytest.skip("no extended attributes here")
    softline("format")
    assert (repo.read("a.py"), os.getxattr(repo.path / "a.py", "user.note")) == ("a = 1\n", b"kept")


def refuse(*_):
    raise OSError(errno.EPERM, "refused")


def test_a_file_that_cannot_be_copied_whole_is_written_in_place(repo, monkeypatch):
    path = repo.write({"a": "old text"}).path / "a"
    before = path.stat().st_ino
    monkeypatch.setattr(os, "listxattr", refuse, raising=False)
    replace_contents(str(path), b"old text", b"new")
    assert (path.read_text(), path.stat().st_ino) == ("new", before)
    outcomes = iter([os.fsync, refuse, os.fsync])
    monkeypatch.setattr(os, "fsync", lambda file: next(outcomes)(file))
    with pytest.raises(Problem, match="cannot write"):
        replace_contents(str(path), b"new", b"newer")
    assert (path.read_text(), sorted(os.listdir(repo.path))) == ("new", [".git", "a"])
