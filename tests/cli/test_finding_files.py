import random

import pytest

from softline_server.project.project import Project
from softline_server.project.search import files_in

pytestmark = pytest.mark.usefixtures("in_process")


def untidy(*names):
    return dict.fromkeys(names, "a=1")


def test_ignore_files_nest_and_each_speaks_for_its_own_languages(repo):
    repo.write(
        untidy("a.py", "a.js", "gen/b.py", "gen/b.js", "sub/x.py", "sub/keep.py", "out/c.py")
    )
    repo.write(
        {".gitignore": "/out/\nsub/*.py\n", "sub/.gitignore": "!keep.py", ".prettierignore": "gen"}
    )
    assert repo.flagged() == {"a.py", "a.js", "gen/b.py", "sub/keep.py"}
    assert len(repo.flagged("--isolated")) == 7


def test_excludes_of_black_ruff_and_our_own(repo):
    repo.write(
        untidy("a.py", "pb/a.py", "pb/a.js", "build/a.py", "r/a.py", "r/skip/a.py", "v/a.js")
    )
    settings = '[tool.black]\nextend-exclude = "^/pb/"\n\n[tool.softline]\nexclude = ["v/"]\n'
    repo.write({"pyproject.toml": settings, "r/ruff.toml": '[format]\nexclude = ["skip/*"]\n'})
    assert repo.flagged() == {"a.py", "pb/a.js", "r/a.py"}


def test_installed_packages_are_never_entered(repo):
    repo.write(
        untidy("a.py", "node_modules/a.js", "env/lib/a.py", ".git/a.py") | {"env/pyvenv.cfg": ""}
    )
    assert repo.flagged() == repo.flagged("--isolated") == {"a.py"}
    assert repo.flagged("node_modules/a.js") == set()


def test_an_excluded_file_stays_so_when_named_or_piped(repo):
    repo.write(untidy("a.py") | {".gitignore": "a.py"})
    assert repo.run("format", "a.py").err == "1 file excluded.\n"
    assert repo.read("a.py") == repo.formatted("a.py", "a=1") == "a=1"


def test_links_neither_loop_nor_lead_outside(repo, tmp_path):
    (tmp_path / "outside.py").write_text("a=1")
    repo.write(untidy("sub/a.py"))
    (repo.path / "sub/loop").symlink_to(repo.path)
    (repo.path / "twin.py").symlink_to("sub/a.py")
    (repo.path / "away.py").symlink_to(tmp_path / "outside.py")
    (repo.path / "dangling.py").symlink_to("nothing")
    assert repo.flagged() == repo.flagged("sub", "twin.py", "sub/a.py") == {"sub/a.py"}


def test_a_script_is_known_by_its_shebang_when_named(repo):
    repo.write({"tool": "#!/usr/bin/env python3\na=1\n"})
    assert (repo.flagged(), repo.flagged("tool")) == (set(), {"tool"})


def test_ignore_patterns_mean_what_they_mean_to_git(repo):
    rng = random.Random(0)
    folders = ["", "a/", "b/", "a/b/", "a/b/a/", "c d/"]
    repo.write(
        untidy(*(folder + name for folder in folders for name in ("a.py", "ab.py", "[x].py")))
    )
    pieces = ["a", "b", "*", "**", "?", "*.py", "a*", "?.py", "[a-b].py", "[!a]", r"\[x].py", "c d"]

    def pattern():
        body = "/".join(rng.choices(pieces, k=rng.randint(1, 3)))
        return (
            rng.choice(["", "", "!"])
            + rng.choice(["", "/"])
            + body
            + rng.choice(["", "", "/", " "])
        )

    for _ in range(150):
        rules = {f"{at}.gitignore": "\n".join(pattern() for _ in range(3)) for at in ("", "a/")}
        listed = repo.write(rules).git(
            "ls-files", "-z", "--others", "--exclude-per-directory=.gitignore", "*.py"
        )
        found = files_in(Project(str(repo.path)), str(repo.path), lambda *_: None)
        assert {path[len(str(repo.path)) + 1 :] for path, _ in found} == set(
            listed.split("\0")[:-1]
        ), rules
