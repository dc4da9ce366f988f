"""Telling Helm and Jinja templates from YAML."""

from __future__ import annotations

import re

from softline.syntax.positions import ForeignError, SourceError, line_end

# A template's tag where an entry or a value would start.
_TAG = r"(?m)(?:^|[-:,\[] )[ \t]*(\{\{|\{%|\{#|<%)"


def template_error(offset: int) -> ForeignError:
    return ForeignError(offset, "a template, not YAML: left as written")


def blame_template(text: str, error: SourceError) -> SourceError:
    """The better account of a syntax error, if a template's tag is on or just above its line."""
    end = line_end(text, error.offset)
    start = text.rfind("\n", 0, max(text.rfind("\n", 0, error.offset), 0)) + 1
    tag = re.compile(_TAG).search(text, start, end)
    return error if tag is None else template_error(tag.start(1))
