"""What goes wrong with a file, in the form that people and tools read."""

from __future__ import annotations


class Problem(Exception):
    """A cause and its place. `line` and `column` count from 1; 0 means the whole file."""

    def __init__(self, path: str, cause: str, line: int = 0, column: int = 0) -> None:
        super().__init__(path, cause, line, column)
        self.path = path
        self.cause = cause
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return self.described(self.path)

    def described(self, name: str) -> str:
        place = f":{self.line}:{self.column or 1}" if self.line else ""
        return f"{name}{place}: {self.cause}"


class NotData(Problem):
    """A settings file could only be read by running it."""


def os_problem(path: str, action: str, error: OSError) -> Problem:
    return Problem(path, f"cannot {action}: {error.strerror or error}")
