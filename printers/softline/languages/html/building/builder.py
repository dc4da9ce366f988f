"""Elements and their content."""

from __future__ import annotations

from collections.abc import Hashable

from softline.doc import (
    Part,
    break_parent,
    fill_pairs,
    group,
    hardline,
    if_break,
    indent,
    indent_if_break,
    join,
    line,
    softline,
    text,
)
from softline.engine.context import Context
from softline.languages.html.building import leaves, raw, templates
from softline.languages.html.building.attributes import start_tag
from softline.languages.html.building.cuts import Body, Cuts, Cutter, is_in_word, last_piece
from softline.languages.html.building.gaps import (
    FREE,
    GLUED,
    SPACED,
    gaps_in,
    has_blank_line,
    is_list,
    must_break,
    row_starts,
)
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.long_code import Place
from softline.languages.html.building.setting import (
    RowFacts,
    Setting,
    in_block,
    in_conditional,
    in_document,
    in_element,
)
from softline.languages.html.building.templates import Sides
from softline.languages.html.parsing.elements import BLOCK_LEVEL, CODE, HIDDEN, INLINE
from softline.languages.html.parsing.nodes import (
    BLOCK,
    COMMENT,
    CONDITIONAL,
    ELEMENT,
    FRONT_MATTER,
    INTERPOLATION,
    TAG,
    TEXT,
    Dialect,
    Node,
    Page,
)
from softline.languages.html.parsing.templates import respaced, respaced_tag

_BREAKS: dict[int, Part] = {FREE: softline, SPACED: line, GLUED: softline}


class Builder:
    def __init__(self, context: Context, dialect: Dialect, root: Node) -> None:
        self._context = context
        self._dialect = dialect
        self._is_template = dialect in ("django", "jinja")
        self._sensitivity = context.options.html_whitespace_sensitivity
        self._guests = Embedder(context, dialect, root)
        self._cutter = Cutter(self._guests)

    def document(self, page: Page) -> Part:
        root = page.root
        if root.is_raw:
            return [text(respaced(root.source, self._dialect)), self._end_of_text(root)]
        if not root.children:
            return ""
        if not self._is_template:
            return [self._fragment(page), hardline]
        # Another template may include this one in the middle of a word.
        body = self.body(root, 0, in_document(page, INLINE, None))
        kinds, last = body.gaps.kinds, len(root.children)
        is_child = any(node.name == "extends" for node in root.children)
        starts_spaced = kinds[0] == SPACED and not is_child
        ends_glued = kinds[last] == GLUED and not is_child
        content = group(self._content(body, True, not ends_glued))
        return [hardline if starts_spaced else "", content, "" if ends_glued else hardline]

    def between_backticks(self, page: Page) -> Part:
        """In JavaScript. It starts a line only if it had space at both ends, which it keeps."""
        root = page.root
        if not root.children:
            return text(root.source)
        doc = self._fragment(page)
        before, after = (" " if root.spaces[edge] else "" for edge in (0, -1))
        if self._sensitivity == "ignore" or (before and after):
            edge = hardline if self._sensitivity == "ignore" else line
            return group(indent(edge, doc), edge)
        return [before, indent(doc) if len(root.children) > 1 else doc, after]

    def _fragment(self, page: Page) -> Part:
        setting = in_document(page, BLOCK_LEVEL, self._guests.script)
        return group(self.rows(self.body(page.root, 0, setting)))

    def _end_of_text(self, root: Node) -> Part:
        """An empty unit keeps the spaces before it."""
        end = len(root.source)
        return self._context.unit(end, end, str, "")

    def body(self, node: Node, start: int, setting: Setting) -> Body:
        gaps = gaps_in(node, setting.display, self._sensitivity)
        if self._is_template:
            templates.adapt_gaps(node, gaps, Sides())
        return Body(node, start, setting, gaps)

    def rows(self, body: Body) -> Part:
        """Content that is sure to have lines of its own."""
        return self._content(body, True, True, True)

    def _content(
        self, body: Body, starts_line: bool, ends_line: bool, broken: bool = False
    ) -> Part:
        """Rows, with forced breaks between them. One that is sure to have its lines is a unit."""
        node, cuts = body.node, row_starts(body.gaps)
        count = len(node.children)
        broken = broken or bool(cuts) or not body.setting.depth
        if self._is_template and templates.gains_space(node, body.gaps):
            self._context.unsettle()
        parts: list[Part] = []
        for first, stop in zip([0, *cuts], [*cuts, count], strict=True):
            if first:
                parts += (hardline, hardline) if has_blank_line(node, first) else (hardline,)
            if broken and (first or starts_line) and (stop < count or ends_line):
                start = body.start + node.offsets[first]
                end = body.start + node.offsets[stop - 1] + len(node.children[stop - 1].source)
                facts = self._facts(body, first, stop)
                row = body, first, stop
                parts.append(self._context.unit(start, end, self._unit, row, facts))
            else:
                parts.append(self._row((body, first, stop)))
        return parts

    def _facts(self, body: Body, first: int, stop: int) -> RowFacts:
        node, gaps = body.node, body.gaps
        above = node.children[first - 1] if first else None
        bond = FRONT_MATTER if node.children[first].kind == FRONT_MATTER else ""
        if above is not None and above.is_open:
            bond = above.name
        elif above is not None and above.kind in (COMMENT, TAG):
            bond = above.source if leaves.speaks_of_next(above.source) else ""
        inside: tuple[Hashable, ...] = ()
        if stop - first > 1:
            inside = (*gaps.kinds[first + 1 : stop], *gaps.forced[first + 1 : stop])
        if self._is_template:
            blocks = [at for at in range(first, stop) if node.children[at].kind == BLOCK]
            inside += tuple(templates.sides_of(node, gaps, at, body.sides) for at in blocks)
            inside += (node.children[stop - 1].kind,)  # What follows may make it a region.
        return RowFacts(body.setting, bond, inside)

    def _unit(self, row: tuple[Body, int, int]) -> Part:
        body, first, stop = row
        node = body.node.children[first]
        if stop - first > 1 or node.name not in CODE or not self._cutter.has_tags(body, first):
            return self._row(row)
        start = body.start + body.node.offsets[first]
        place = Place(start, body.setting, self._context.indentation.indented())
        return [self._element(body, first, self._cutter.cuts(body, first), place)]

    def _row(self, row: tuple[Body, int, int]) -> Part:
        """A tagged node starts a line if it does not fit on this one; text fills what is left."""
        body, first, stop = row
        if stop - first == 1:
            return [self._node(body, first)]
        if any(kind != GLUED for kind in body.gaps.kinds[first + 1 : stop]):
            self._context.unsettle()  # A node that is left alone on a line will keep that line.
        parts: list[Part] = []
        index, earlier = first, None
        while index < stop:
            before = self._cutter.break_at(body, index) if index > first else ""
            if not self._cutter.has_tags(body, index):
                end = index + 1
                while end < stop and self._runs_on(body, end):
                    end += 1
                parts += (before if earlier is None else "", self._text_run(body, index, end))
                index, earlier = end, None
                continue
            after = self._cutter.break_at(body, index + 1) if index + 1 < stop else ""
            if before is hardline:
                parts.append(before)
                before = ""
            elif before and earlier is not None:
                before = if_break("", softline, key=earlier)
            earlier = object()
            is_forced = after is hardline
            own = group(self._node(body, index), "" if is_forced else after, key=earlier)
            parts.append(group(before, own))
            index += 1
            if is_forced and not self._cutter.has_tags(body, index):
                parts.append(after)
        return parts

    def _runs_on(self, body: Body, index: int) -> bool:
        """Whether a child is filled together with the text before it."""
        if self._is_template:
            return not self._cutter.has_tags(body, index)
        return is_in_word(body, index) or is_in_word(body, index - 1)

    def _text_run(self, body: Body, first: int, stop: int) -> Part:
        """Text and template tags, filled as one paragraph."""
        if stop - first == 1:
            return self._node(body, first)
        parts: list[Part] = []
        for index in range(first, stop):
            child, cuts = body.node.children[index], self._cutter.cuts(body, index)
            words = (
                leaves.words_of(child, cuts[:2])
                if child.kind == TEXT
                else [self._node(body, index)]
            )
            if parts and body.gaps.kinds[index] == GLUED:
                words[0] = [parts.pop(), words[0]]
            elif parts:
                parts.append(line)
            parts += join(line, words)
        return fill_pairs(parts)

    def _node(self, body: Body, index: int) -> Part:
        siblings = body.node.children
        node, cuts = siblings[index], self._cutter.cuts(body, index)
        if is_in_word(body, index) or (index and leaves.is_ignore(siblings[index - 1])):
            doc: Part = text(node.source)
        elif node.kind == TEXT:
            return fill_pairs(join(line, leaves.words_of(node, cuts[:2])))
        elif node.kind == ELEMENT:
            return self._element(body, index, cuts)
        elif node.kind == INTERPOLATION:
            opening = "" if cuts.gives_start else cuts.before + "{{"
            closing = "" if cuts.gives_end else "}}" + cuts.after
            is_followed = cuts.gives_end and index + 1 < len(siblings)
            code = self._guests.interpolation(node, is_followed)
            return group(opening, code, closing, broken=is_list(body.node))
        elif node.kind == BLOCK:
            doc = self._block(body, index)
        elif node.kind == CONDITIONAL:
            doc = self._conditional(body, index)
        else:
            doc = leaves.leaf(node, self._dialect, self._context)
        return [cuts.before, doc, cuts.after]

    def _element(self, outer: Body, index: int, cuts: Cuts, place: Place | None = None) -> Part:
        node, display = outer.node.children[index], outer.gaps.displays[index]
        above = outer.node.children[index - 1] if index else None
        opening = "" if cuts.gives_start else cuts.before + self._cutter.first_piece(node)
        last = "" if cuts.gives_end else last_piece(node) + cuts.after
        is_last = cuts.gives_end and index + 1 == len(outer.node.children)
        if node.is_void:
            return group(opening, start_tag(self._guests, node, above, is_last), last)
        opener = ">" + ("<!--<![endif]-->" if node.condition else "")
        end_tag = self._cutter.end_tag(node)
        last = last if end_tag else cuts.after
        key = object()
        if node.is_raw and not raw.is_running_text(node, self._dialect):
            content, is_cut = raw.content(self._guests, node, key, place)
            attributes = start_tag(self._guests, node, above, is_cut)
            head = group(opening, attributes, "" if is_cut else opener, key=key)
            return group(head, content, end_tag, last)
        if node.is_raw:
            node = raw.with_text_child(node)
        if not node.children:
            head = group(opening, start_tag(self._guests, node, above, False), opener)
            shows_space = node.spaces[0] and display in (INLINE, HIDDEN)
            return group(head, line if shows_space else "", end_tag, last)
        start = outer.start + outer.node.offsets[index]
        body = self.body(node, start, in_element(outer.setting, node, display))
        body = body._replace(opener=opener, closer=end_tag)
        is_cut = body.gaps.kinds[0] == GLUED
        attributes = start_tag(self._guests, node, above, is_cut)
        head = group(opening, attributes, "" if is_cut else opener, key=key)
        return group(head, self._inside(body, cuts.gives_end, key), last)

    def _inside(self, body: Body, gives_end: bool, head: Hashable) -> Part:
        """The content, and the end tag up to its `>`."""
        node, kinds = body.node, body.gaps.kinds
        last = node.children[-1]
        closing = body.closer
        if kinds[-1] == GLUED and closing:
            closing = last_piece(last) + closing if self._cutter.carries_last_piece(body) else ""
        broken = must_break(node, body.gaps)
        if last.kind == INTERPOLATION and kinds == [GLUED, GLUED]:
            # It breaks inside its own braces: `<b>{{`, the expression, `}}</b>`.
            edge = if_break(softline, "", key=head)
            hugged = indent_if_break(edge, self._node(body, 0), key=head)
            return [hugged, "" if gives_end else edge, closing]
        before, after = _BREAKS[kinds[0]], _BREAKS[kinds[-1]]
        if gives_end or not body.closer:
            after = " " if kinds[-1] == SPACED else ""
            if broken and "\n" in node.spaces[-1]:
                self._context.unsettle()  # That line break may be what made it break.
        elif kinds[-1] != SPACED and self._ends_at_margin(last, body.setting.depth - 1):
            after = ""
        ends_line = kinds[-1] != GLUED and not isinstance(after, str)
        content = self._content(body, kinds[0] != GLUED, ends_line, broken)
        return [break_parent if broken else "", indent(before, content), after, closing]

    def _ends_at_margin(self, node: Node, depth: int) -> bool:
        """Whether a comment's `-->` stands where the end tag after it would, as in `--></ul>`."""
        if node.kind != COMMENT or "\n" not in node.source:
            return False
        last_line = node.source.rpartition("\n")[2].removesuffix("-->")
        return not last_line.strip(" \t") and len(last_line) == depth * self._context.indent_width

    def _conditional(self, outer: Body, index: int) -> Part:
        """Space may stand before the `]` of its condition, but `<![endif]` must stay whole."""
        node = outer.node.children[index]
        opening = " ".join(node.opening.split()).replace(" ]", "]")
        if not node.children:
            return group(opening, line if node.spaces[0] else "", "<![endif]-->")
        start = outer.start + outer.node.offsets[index]
        body = self.body(node, start, in_conditional(outer.setting, outer.gaps.displays[index]))
        kinds, closing = body.gaps.kinds, "<![endif]-->"
        before, after = _BREAKS[kinds[0]], _BREAKS[kinds[-1]]
        if kinds[0] == GLUED:
            opening, body = opening.removesuffix("]>"), body._replace(opener="]>")
        if self._cutter.carries_last_piece(body):
            body = body._replace(closer=closing)
            closing = last_piece(node.children[-1]) + closing
        elif kinds[-1] == GLUED:
            after = ""
        broken = must_break(node, body.gaps)
        content = self._content(body, kinds[0] != GLUED, kinds[-1] != GLUED, broken)
        return group(opening, indent(before, content), after, closing, broken=broken)

    def _rigid_body(self, body: Body, broken: bool) -> Part:
        """Between delimiters that cannot be cut."""
        kinds = body.gaps.kinds
        before, after = ("" if it == GLUED else _BREAKS[it] for it in (kinds[0], kinds[-1]))
        return [indent(before, self._content(body, bool(before), bool(after), broken)), after]

    def _block(self, outer: Body, index: int) -> Part:
        node = outer.node.children[index]
        start = outer.start + outer.node.offsets[index]
        sides = templates.sides_of(outer.node, outer.gaps, index, outer.sides)
        display = HIDDEN if outer.setting.display == HIDDEN or node.scope == "head" else INLINE
        branches = [(it, gaps_in(it, display, self._sensitivity)) for it in node.children]
        for branch, gaps in branches:
            templates.adapt_gaps(branch, gaps, sides)
        templates.open_edges(branches, sides)
        broken = templates.is_tall(node)
        if not broken:
            self._context.unsettle()  # If it breaks, it will be tall.
        setting = in_block(outer.setting, node, display)
        parts: list[Part] = []
        for (branch, gaps), offset in zip(branches, node.offsets, strict=True):
            parts.append(text(respaced_tag(branch.opening, self._dialect)))
            if branch.children:
                body = Body(branch, start + offset, setting, gaps, sides)
                parts.append(self._rigid_body(body, broken))
            elif branch.spaces[0]:
                parts.append(line)
        return group(parts, respaced_tag(node.closing, self._dialect), broken=broken)
