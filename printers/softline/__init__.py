"""Softline's library: text in, formatted text out."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from softline.errors import FormatError
from softline.languages import language_for_path as _registered_language
from softline.options import Options
from softline.version import __version__

if TYPE_CHECKING:
    from softline.document import format_text
else:

    def __getattr__(name: str) -> object:
        # `softline.doc` and fully cached runs should not pay for importing the engine.
        if name != "format_text":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from softline.document import format_text

        return format_text


def language_for_path(path: str | os.PathLike[str]) -> str | None:
    """The language of a file, by its name alone."""
    name = _registered_language(path)
    return "javascript" if name == "commonjs" else name  # Programs rely on this name for `.cjs`.


__all__ = ["FormatError", "Options", "__version__", "format_text", "language_for_path"]
