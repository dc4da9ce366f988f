"""A real git repository, and the real command run inside it."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
SOFTLINE = str(BIN / "softline")
PATH_WITH_BIN = f"{BIN}{os.pathsep}{os.environ['PATH']}"


class Workspace:
    def __init__(self, path):
        self.path = path
        path.mkdir(parents=True)
        self.git("init", "-q")

    def write(self, files):
        for name, content in files.items():
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            (self.path / name).write_bytes(
                content.encode() if isinstance(content, str) else content
            )
        return self

    def read(self, name):
        return (self.path / name).read_bytes().decode()

    def git(self, *arguments, input=None):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        command = ["git", *identity, "-c", "commit.gpgsign=false", *arguments]
        done = subprocess.run(command, cwd=self.path, input=input, capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode()

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-q", "-m", "Change")
        return self

    def run(self, *arguments, input="", **options):
        """The finished process, with `out` and `err` as text."""
        done = subprocess.run(
            [SOFTLINE, *arguments],
            cwd=self.path,
            input=input.encode(),
            capture_output=True,
            timeout=120,
            **options,
        )
        done.out, done.err = (s.decode(errors="replace") for s in (done.stdout, done.stderr))
        assert "Traceback" not in done.err
        return done

    def flagged(self, *arguments):
        """The files that `--check` would change."""
        done = self.run("format", "--check", *arguments)
        assert done.returncode < 2, done.err
        return {row.removeprefix("would reformat ") for row in done.out.splitlines()}

    def formatted(self, name, text, *arguments):
        done = self.run("format", "-", "--stdin-filename", name, *arguments, input=text)
        assert done.returncode == 0, done.err
        return done.out
