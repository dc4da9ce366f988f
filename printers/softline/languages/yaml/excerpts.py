"""Entries cut out of their block, where more content follows them."""

from __future__ import annotations

import re
from typing import Any

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.yaml.building.documents import stream
from softline.languages.yaml.parsing.nodes import Stream
from softline.syntax.positions import MAX_NESTING

_ITEM = re.compile(r"-(?:\s|\Z)")
_NEXT_ENTRY = re.compile(r"\n(\n*+) *+(?!---|\.\.\.)[^\s#:]")
_MARKER = re.compile(r"^(?:---|\.\.\.)", re.MULTILINE)
_DEEP_LINE = re.compile(rf"[ ?:-]{{{MAX_NESTING // 4}}}")
_EXPLICIT_VALUE = re.compile(r"\n *:")
_BLOCK_SCALAR = re.compile(r"[|>][-+\d]*[ \t]*(?:#|\n|\Z)")


class EntryExcerpts(Excerpts[Stream, Any]):
    shows_errors = False  # An entry that loses its colon may turn its whole block into a scalar.

    def frame(self, code: str, margin: str, facts: Any) -> tuple[str, str] | None:
        # The facts of an ordinary entry are its column, and three flags for special places.
        if facts is None or facts[1:] != (False, False, False):
            return None
        may_be_too_deep = (
            _DEEP_LINE.search(margin + code) or code.count("[") + code.count("{") > 100
        )
        if code[0] in "?:%" or "prettier-ignore" in code or may_be_too_deep:
            return None
        if _MARKER.search(code):  # What stands before one depends on the whole document.
            return None
        sibling = "- _" if _ITEM.match(code) else "_: _"
        return margin, f"\n{margin}{sibling}\n"

    def rebuild(
        self,
        before: Excerpt[Stream],
        after: Excerpt[Stream],
        facts: Any,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        following = _NEXT_ENTRY.match(surroundings.text, surroundings.end)
        if following is None or bool(_ITEM.match(before.code)) != bool(_ITEM.match(after.code)):
            return None
        if _EXPLICIT_VALUE.search(before.code):  # The entries above it may be its key's.
            return None
        # What becomes of blank lines depends on a block scalar or a comment above them.
        if following[1] and any(
            "#" in it or _BLOCK_SCALAR.search(it) for it in (before.code, after.code)
        ):
            return None
        return units_in_frame(stream(after.syntax.documents, context), after)
