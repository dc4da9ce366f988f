"""Softline's library: text in, formatted text out."""

from __future__ import annotations

from typing import TYPE_CHECKING

from softline.errors import FormatError
from softline.languages import language_for_path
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


__all__ = ["FormatError", "Options", "__version__", "format_text", "language_for_path"]
