"""The choices that all of a style sheet's builders share."""

from __future__ import annotations

from typing import NamedTuple

from softline.languages.css.parsing.dialects import Dialect


class Style(NamedTuple):
    dialect: Dialect
    quotes: str
    trailing_comma: bool
    """Whether a Sass map that is broken ends in one."""
    in_control: bool = False
    """Whether the nearest at-rule around the statement is one of Sass's, such as `@if`."""
