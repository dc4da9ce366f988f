"""Code in other languages, and template tags in text."""

from __future__ import annotations

import re

from softline.doc import Part, group, indent, line, softline, text
from softline.engine.context import Context
from softline.languages.html.parsing.code import Code, loop_parts, script_language
from softline.languages.html.parsing.nodes import SPACE, Dialect, Node
from softline.languages.html.parsing.templates import respaced
from softline.languages.shared.substitution import substitute

# Outside a string, JavaScript takes this for a comment, but only at the start of a line.
_COMMENT_END = r"(?m)^[^'\"`\n]*-->"


class Embedder:
    def __init__(self, context: Context, dialect: Dialect, root: Node) -> None:
        self.context = context
        self.options = context.options
        self.dialect = dialect
        self.is_template = dialect in ("django", "jinja")
        self.script = script_language(root) if dialect == "vue" else None
        """The language of expressions, in a Vue file."""
        self.is_on = context.options.embedded != "off"

    def spelled(self, source: str) -> str:
        """With the template tags in it respaced."""
        return respaced(source, self.dialect) if self.is_template and "{" in source else source

    def interpolation(self, node: Node, is_followed: bool) -> Part:
        """Between its braces. Before a glued neighbour, the break is that neighbour's."""
        code = node.content
        # Without spaces in braces, `{a: {b}}` would end the interpolation.
        may_end_early = not self.options.bracket_spacing and re.search(r"\}\s+\}", code)
        doc = None if may_end_early else self._doc(code, Code(self.script or "", "interpolation"))
        if doc is None:
            return text(code.rstrip(SPACE) + " " if is_followed else code)
        return [indent(line, doc), " " if is_followed else line]

    def attribute(self, value: str, code: Code) -> Part | None:
        """What goes between double quotes."""
        doc: Part | None
        if code.form == "declarations":
            doc = self.context.guests.doc(self.context, value, *code)
            doc = None if doc is None else [indent(softline, doc), softline]
        elif code.form == "listener":
            doc = self._doc(value, Code(code.language, "directive")) or self._doc(value, code)
        elif code.form == "loop":
            doc = self._loop(value, code.language)
        else:
            doc = self._doc(value, code)
        if doc is None or ('"' not in value and "'" not in value):
            return doc
        return substitute(doc, '"', lambda _: "&quot;")

    def _loop(self, value: str, language: str) -> Part | None:
        if (parts := loop_parts(value)) is None:
            return None
        variables = self._doc(parts[0], Code(language, "loop variables"))
        source = self._doc(parts[2], Code(language, "loop source"))
        if variables is None or source is None:
            return None
        return [group(variables), f" {parts[1]} ", source]

    def _doc(self, source: str, code: Code) -> Part | None:
        context = self.context
        ends_comment = "-->" in source and re.search(_COMMENT_END, source)
        if not self.is_on or not source.strip() or ends_comment:
            return None
        if code.form == "interpolation":
            return context.guests.doc(context, source, *code)
        return context.guests.doc(context, source, *code, quotes="single")
