"""The one error that the library raises for input it will not format."""

from __future__ import annotations


class FormatError(ValueError):
    """The text was not formatted. `line` and `column` count from 1."""

    def __init__(self, cause: str, line: int = 1, column: int = 1) -> None:
        super().__init__(cause, line, column)
        self.cause = cause
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.cause}"


class OtherLanguageError(FormatError):
    """Only reading the text showed that it is not ours. Its author has nothing to mend."""


def too_large(limit: int) -> str:
    return f"larger than the limit of {limit:,} bytes; see `max-file-size`"
