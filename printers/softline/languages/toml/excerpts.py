"""Tables cut out of a document, where their names stay and no new key is also a table's."""

from __future__ import annotations

import re

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.toml.building.tables import Builder
from softline.languages.toml.parsing.grammar import members
from softline.languages.toml.parsing.keys import key_path
from softline.syntax.grammar import Tree

_NEXT_LINES = re.compile(r"\n\s*+\S")


class TableExcerpts(Excerpts[Tree, None]):
    def frame(self, code: str, margin: str, facts: None) -> tuple[str, str] | None:
        return ("", '\n["\\t"]\n') if code[0] == "[" and not margin else None

    def rebuild(
        self,
        before: Excerpt[Tree],
        after: Excerpt[Tree],
        facts: None,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        text, _, end = surroundings
        (old_names, old_keys), (new_names, new_keys) = _names(before.syntax), _names(after.syntax)
        if old_names != new_names or not _NEXT_LINES.match(text, end):
            return None
        # A key of `[a]` clashes with a table `[a.key]`, however that name is spelled.
        for key in new_keys ^ old_keys:
            if re.search(rf"(?m)^[ \t]*\[.*(?:\\|{re.escape(key[1][0])})", text):
                return None
        return units_in_frame(Builder(context).document(after.syntax.root), after)


def _names(tree: Tree) -> tuple[list[object], set[tuple[int, tuple[str, ...]]]]:
    """The tables' kinds and names, and the keys in each."""
    names: list[object] = []
    keys = set()
    for number, table in enumerate(members(tree.root)):
        name, *pairs = members(table)
        names.append((table.type, key_path(name, tree.text)))
        keys |= {(number, key_path(members(pair)[0], tree.text)) for pair in pairs}
    return names, keys
