"""Reads markup as it is written: no element is moved or supplied, as a browser would do."""

from __future__ import annotations

import re
from bisect import bisect_left
from typing import NamedTuple

from softline.languages.html.parsing.content import Content
from softline.languages.html.parsing.elements import CLOSED_BY, KNOWN, PREFORMATTED, RAW, VOID
from softline.languages.html.parsing.nodes import (
    BLOCK,
    BRANCH,
    COMMENT,
    CONDITIONAL,
    DOCTYPE,
    DOCUMENT,
    ELEMENT,
    FRONT_MATTER,
    INTERPOLATION,
    KEPT,
    OPENS,
    REGION,
    SPACE,
    TAG,
    TEXT,
    Dialect,
    Node,
    Page,
)
from softline.languages.html.parsing.output import fills_head, is_markup, is_markup_file
from softline.languages.html.parsing.start_tags import read_attributes
from softline.languages.html.parsing.templates import MASK, Tag, Template
from softline.languages.shared.front_matter import front_matter_length
from softline.languages.shared.template_tags import TEMPLATE_TAG
from softline.syntax.changes import Change, changes
from softline.syntax.positions import MAX_NESTING, ForeignError, LimitError, SourceError, too_deep

_SPACES = re.compile(r"[ \t\n\f]*+")
_NAME = r"([a-zA-Z][^ \t\n\f/>\0]*+|(?=\0))((?>\0\x02[^ \t\n\f/>\0]*+)*+)"
_START_TAG = re.compile(f"<{_NAME}")
_END_TAG = re.compile(rf"</{_NAME}[ \t\n\f]*+>")
_MARKUP = r"<(?=[a-zA-Z!?\0/])"
_MARKUP_START = re.compile(_MARKUP)
_TEXT_END = re.compile(rf"{_MARKUP}|\0")
_VUE_TEXT_END = re.compile(rf"{_MARKUP}|\{{\{{")
_NEXT_PARAGRAPH = re.compile(r"(?i)<(/?)p[\s>]")
_OTHER_MARKUP = (
    r"(?s)<!--(?:-?>|.*?--!?>)|<!\[CDATA\[.*?\]\]>|<\?(?:php|=).*?\?>|<[!?](?!--)[^>]*+>"
)
_CUT_SHORT = r"(?s)<!\[CDATA\[.*(?<!\]\]>)|<\?(?:php|=).*(?<!\?>)"
_OPEN_QUOTE = r"""=\s*(?:"[^"]*|'[^']*)\Z"""
_CONDITIONAL = r"(?s)(<!--\[if[^\]]*\]>)(?!<!-->).*?(<!\s*\[endif\]-->)"
_REVEALING, _REVEALED = r"<!--\[if[^\]]*\]><!-->(?=<[a-zA-Z])", "<!--<![endif]-->"


class Place(NamedTuple):
    """What the reading of some content depends on."""

    limit: int
    """The end of the text, or of the branch or comment that it is in."""
    depth: int = 0
    open: tuple[str, ...] = ()
    """The elements around it, within that limit."""
    scope: str = ""
    interpolates: bool = False


class _Overrun(Exception):
    """A tag, a comment or raw text began in a template's branch, and ends outside it."""

    def __init__(self, end: int) -> None:
        self.end = end


def parse_page(text: str, previous: Page | None, dialect: Dialect) -> Page:
    if dialect == "html" and "{%" in text and (tag := re.search(TEMPLATE_TAG, text)):
        raise ForeignError(tag.start(), "a template: set `templates` to format it")
    template = Template(text, dialect) if dialect in ("django", "jinja") else None
    pairing = template.pairing if template else ()
    is_alike = previous is not None and previous.pairing == pairing and not previous.looks_ahead
    old = previous.root if previous is not None and is_alike else None
    parser = _Parser(text, dialect, template, changes(old.source, text) if old else [])
    root = parser.document(old)
    unpaired = template.unpaired if template else ()
    is_tag_open = "" in unpaired or (dialect == "html" and "{%" in text)
    return Page(root, pairing, unpaired, parser.looks_ahead or is_tag_open)


class _Parser:
    def __init__(
        self, text: str, dialect: Dialect, template: Template | None, changed: list[Change]
    ) -> None:
        self._text = text
        self._masked = template.masked if template else text
        self._template = template
        self._is_vue = dialect == "vue"
        self._change_starts = [it.new_start for it in changed]
        self._shifts = [0, *(it.new_end - it.end for it in changed)]
        self.looks_ahead = False

    def document(self, old: Node | None) -> Node:
        text = self._text
        content = Content(0)
        root = Node(DOCUMENT, text)
        if self._template and not is_markup_file(self._masked, self._template):
            root.is_raw = True
            return root
        if length := front_matter_length(text):
            content.add(text, 0, Node(FRONT_MATTER, text[:length]))
        elif text.lstrip(SPACE).startswith(("---", "+++")):  # New line breaks might make it some.
            raise LimitError(0, "syntax error: malformed front matter")
        is_component = self._is_vue and not re.match(r"(?i)\s*<(?:!doctype|html)\b", text)
        place = Place(len(text), 0, (), "top" if is_component else "", self._is_vue)
        self._read(content, 0, place, old)
        return content.give_to(root, 0, text[content.end :])

    def _read(self, content: Content, base: int, place: Place, old: Node | None) -> None:
        """Children, up to the limit or a tag that ends their parent. Shares those of `old`."""
        text, masked, limit = self._text, self._masked, place.limit
        known = dict(zip(old.offsets, old.children, strict=True)) if old else None
        if place.depth > MAX_NESTING:
            raise too_deep(base)
        while True:
            at = content.stop = _SPACES.match(masked, content.end).end()  # type: ignore[union-attr]
            if at >= limit or self._ends_parent(at, place, content):
                content.stop = min(at, limit)
                return
            twin = (known.get(self._earlier(at, base)) or known.get(at - base)) if known else None
            if twin is not None and self._is_unchanged(twin, at, limit):
                content.add(text, at, twin)
                continue
            try:
                self._child(content, at, place, twin)
            except _Overrun as overrun:
                assert self._template is not None
                end = self._template.past_open_blocks(at, overrun.end)
                if end > limit:
                    raise
                content.add_region(text, at, end)

    def _earlier(self, at: int, base: int) -> int:
        """The offset from its parent that a node had in the previous text."""
        starts, shifts = self._change_starts, self._shifts
        return at - base - shifts[bisect_left(starts, at)] + shifts[bisect_left(starts, base)]

    def _is_unchanged(self, twin: Node, at: int, limit: int) -> bool:
        is_closed = twin.kind in (ELEMENT, BLOCK) and (twin.closing or twin.is_void)
        return bool(is_closed) and self._text.startswith(twin.source, at, limit)

    def _ends_parent(self, at: int, place: Place, content: Content) -> bool:
        masked = self._masked
        if not place.open or masked[at] != "<":
            return False
        if masked.startswith("/", at + 1):
            end = _END_TAG.match(masked, at)
            name = self._key(end, end.end(2)) if end else ""
            return name in place.open and not content.has_open(name)
        parent = place.open[-1]
        if parent not in CLOSED_BY or place.scope or not (start := _START_TAG.match(masked, at)):
            return False
        if self._name(start, _name_end(start), place) not in CLOSED_BY[parent]:
            return False
        if parent == "p" and (self._template or self._is_vue):  # As its author sees it.
            following = _NEXT_PARAGRAPH.search(masked, at, place.limit)
            return not (following and following[1])
        return True

    def _name(self, match: re.Match[str], end: int, place: Place) -> str:
        name = self._text[match.start(1) : end]
        ignores_case = not self._is_vue and not place.scope
        return name.lower() if ignores_case and name.lower() in KNOWN else name

    def _key(self, match: re.Match[str], end: int) -> str:
        """What a start tag and its end tag have in common."""
        name = self._text[match.start(1) : end].replace(" ", "")
        return name if self._is_vue else name.lower()

    def _child(self, content: Content, at: int, place: Place, old: Node | None) -> None:
        text, masked = self._text, self._masked
        if masked[at] == MASK and self._template is not None:
            self._tag(content, self._template.at[at], place, old)
        elif masked[at] != "<":
            content.add(text, at, self._text_node(at, place))
        elif start := _START_TAG.match(masked, at):
            self._element(content, start, place, old)
        elif masked.startswith(("<!", "<?"), at):
            self._comment(content, at, place)
        elif _MARKUP_START.match(masked, at):
            self._stray_end_tag(content, at, place)
        else:
            content.add(text, at, self._text_node(at, place))

    def _text_node(self, at: int, place: Place) -> Node:
        text, limit = self._text, place.limit
        interpolates = place.interpolates and place.scope != "top"
        if interpolates and text.startswith("{{", at):
            if (end := text.find("}}", at, limit)) > 0:
                return _interpolation(text[at : end + 2])
            self.looks_ahead = True
        found = (_VUE_TEXT_END if interpolates else _TEXT_END).search(self._masked, at + 1, limit)
        return Node(TEXT, text[at : found.start() if found else limit].rstrip(SPACE))

    def _stray_end_tag(self, content: Content, at: int, place: Place) -> None:
        end = _END_TAG.match(self._masked, at)
        if self._template is None:
            what = f"`</{end[1]}>` closes no open element" if end else "malformed end tag"
            raise SourceError(at, f"syntax error: {what}")
        if end is None:
            raise _Overrun(self._masked.find(">", at) + 1 or len(self._text.rstrip(SPACE)))
        content.add_region(self._text, at, end.end())
        content.close(self._text, self._key(end, end.end(2)))

    def _within(self, start: int, end: int, place: Place) -> int:
        """`end`, once it is sure that no template block is partly inside the stretch."""
        if self._template is not None and self._masked.find("\0\1", start, end) >= 0:
            if self._template.past_open_blocks(start, end) > end or end > place.limit:
                raise _Overrun(end)
        elif end > place.limit:
            raise SourceError(start, "syntax error: this is never closed")
        return end

    def _comment(self, content: Content, at: int, place: Place) -> None:
        text, masked = self._text, self._masked
        match = re.compile(_OTHER_MARKUP).match(masked, at)
        if match is None:
            raise LimitError(at, "syntax error: this comment is never closed")
        source = text[at : self._within(at, match.end(), place)]
        if not source.startswith("<!-") and re.fullmatch(_CUT_SHORT, source):
            self.looks_ahead = True
        node = Node(DOCTYPE if source[:9].lower() == "<!doctype" else COMMENT, source)
        if source.startswith("<![CDATA["):
            node.kind = TEXT
            node.is_raw = True
        elif source.startswith("<!--[if") and self._template is None:
            node = self._revealed(at, place) or self._conditional(at, source, place) or node
        content.add(text, at, node)

    def _conditional(self, at: int, source: str, place: Place) -> Node | None:
        """`<!--[if IE]> … <![endif]-->`, if what it holds nests."""
        if not (parts := re.fullmatch(_CONDITIONAL, source)):
            return None
        inner, limit = Content(at + parts.end(1)), at + parts.start(2)
        try:
            self._read(inner, at, Place(limit, place.depth + 1, (), place.scope), None)
        except SourceError:
            return None
        if inner.children and inner.children[-1].is_open:
            return None
        node = Node(CONDITIONAL, source)
        node.opening, node.closing = parts[1], parts[2]
        return inner.give_to(node, at, self._text[inner.end : limit])

    def _revealed(self, at: int, place: Place) -> Node | None:
        """`<!--[if !IE]><!--><html><!--<![endif]-->` is one start tag."""
        text = self._text
        comment = re.compile(_REVEALING).match(text, at)
        if comment is None or not (start := _START_TAG.match(text, comment.end())):
            return None
        if not text.startswith(_REVEALED, read_attributes(text, text, start.end(), None)[1]):
            return None
        holder = Content(at)
        self._element(holder, start, place, None, comment[0])
        return holder.children[0]

    def _element(
        self,
        content: Content,
        start: re.Match[str],
        place: Place,
        old: Node | None,
        condition: str = "",
    ) -> None:
        text, at = self._text, start.start() - len(condition)
        name_end = _name_end(start)
        node = Node(ELEMENT, "", self._name(start, name_end, place))
        node.attributes, end = read_attributes(text, self._masked, name_end, self._template)
        if end < 0:
            raise SourceError(at, "syntax error: this tag is never closed")
        if node.attributes is None and re.search(_OPEN_QUOTE, self._masked[at:end]):
            self.looks_ahead = True
        self._within(at, end, place)
        if not node.name:  # `<{% if a %}b{% else %}i{% endif %}>`
            raise _Overrun(end)
        node.scope, node.condition = place.scope, condition
        closes_itself = text[end - 2] == "/" and (
            node.attributes is not None or text[end - 3] in SPACE + "\"'"
        )
        node.is_void = closes_itself or (node.name in VOID and not place.scope)
        end += len(_REVEALED) if condition else 0
        node.source = node.opening = text[at:end]
        if node.is_void:
            content.add(text, at, node)
        elif _holds_raw_text(node):
            content.add(text, at, self._raw_element(node, at, place))
        else:
            self._parent_element(content, node, at, self._key(start, name_end), place, old)

    def _raw_element(self, node: Node, at: int, place: Place) -> Node:
        text, start = self._text, at + len(node.opening)
        nests = node.name in ("pre", "template")
        flags = "" if self._is_vue else "(?i)"
        tags = re.compile(rf"{flags}<(/?){re.escape(node.name)}(?:[ \t\n\f]*+>|(?=[ \t\n\f]))")
        depth = 1
        for tag in tags.finditer(self._masked, start):
            depth += -1 if tag[1] else nests
            if not depth and tag[0][-1] == ">":
                break
        else:
            raise LimitError(at, f"syntax error: this `<{node.name}>` is never closed")
        node.source = text[at : self._within(at, tag.end(), place)]
        node.closing, node.is_raw = tag[0], True
        if place.interpolates and node.name in PREFORMATTED and node.attribute("v-pre") is None:
            _split_interpolations(node)
        return node

    def _parent_element(
        self, content: Content, node: Node, at: int, key: str, place: Place, old: Node | None
    ) -> None:
        text = self._text
        interpolates = place.interpolates and node.attribute("v-pre") is None
        inside = Place(
            place.limit, place.depth + 1, (*place.open, key), scope_inside(node), interpolates
        )
        inner = Content(at + len(node.opening))
        self._read(inner, at, inside, old if old and _reads_content_alike(old, node) else None)
        end = _END_TAG.match(self._masked, inner.stop, place.limit)
        if end and self._key(end, end.end(2)) == key:
            node.source, node.closing = text[at : end.end()], text[inner.stop : end.end()]
            content.add(text, at, inner.give_to(node, at, text[inner.end : inner.stop]))
            return
        if key == "p" and (self._template or self._is_vue):
            self.looks_ahead = True
        is_page_end = node.name in ("html", "body") and place.limit == len(text)
        may_go_on = self._template is not None and inner.stop == place.limit and not is_page_end
        if node.name in CLOSED_BY and not may_go_on:
            node.source = text[at : inner.end]
            content.add(text, at, inner.give_to(node, at, ""))
        elif self._template is None:
            raise SourceError(at, f"syntax error: this `<{node.name}>` is never closed")
        else:
            content.add_region(text, at, inner.end)
            content.leave_open([key, *(name for name, _ in inner.unclosed)])

    def _tag(self, content: Content, tag: Tag, place: Place, old: Node | None) -> None:
        text, at, last = self._text, tag.start, tag.last
        node = Node(TAG, text[at : last.end], tag.name)
        if not tag.name and not node.source.endswith("}"):  # Joining any lines might close it.
            raise _Overrun(len(text[: place.limit].rstrip(SPACE)))
        if tag.inner is not None:
            node.kind = KEPT
            node.opening, node.closing = text[at : tag.inner[0]], text[tag.inner[1] : tag.end]
        elif tag.role == OPENS:
            assert self._template is not None
            node.opening, node.closing = text[at : tag.end], text[last.start : last.end]
            if is_markup(node, self._masked[tag.end : last.start]):
                self._block(content, node, tag, place, old)
                return
            node.kind = KEPT
        content.add(text, at, node)

    def _block(
        self, content: Content, node: Node, tag: Tag, place: Place, old: Node | None
    ) -> None:
        text, at = self._text, tag.start
        branches = Content(at)
        unclosed: list[str] = []
        stray: list[str] = []
        while tag.following is not tag:
            start, limit = tag.start, tag.following.start
            branch, inner = Node(BRANCH, text[start:limit], tag.name), Content(tag.end)
            branch.opening = text[start : tag.end]
            index = len(branches.children)
            twin = old.children[index] if old and index < len(old.children) else None
            is_same = twin is not None and twin.opening == branch.opening
            inside = Place(limit, place.depth + 1, (), place.scope)
            self._read(inner, start, inside, twin if is_same else None)
            branches.add(text, start, inner.give_to(branch, start, text[inner.end : limit]))
            unclosed = max(unclosed, [name for name, _ in inner.unclosed], key=len)
            stray = max(stray, inner.stray, key=len)
            tag = tag.following
        if not (unclosed or stray) or node.name not in ("if", "for", "ifchanged"):
            node.kind = BLOCK
            node.scope = "head" if fills_head(node, branches.children[0]) else ""
            content.add(text, at, branches.give_to(node, at, ""))
            return
        content.add(text, at, Node(REGION, node.source))
        for name in stray:
            if name in unclosed and not content.has_open(name):  # `</tr><tr>` changes nothing.
                unclosed.remove(name)
            else:
                content.close(text, name)
        content.leave_open(unclosed)


def _name_end(match: re.Match[str]) -> int:
    """A tag is part of the name in `<h{{ level }}>`, but not in `<div{{ attributes }}>`."""
    return match.end(1) if match[2] and match[1].lower() in KNOWN else match.end(2)


def _holds_raw_text(node: Node) -> bool:
    if node.scope == "top":
        return node.name != "template" or node.attribute("lang") not in (None, "", "html")
    return node.name in ("script", "style") if node.scope else node.name in RAW


def _reads_content_alike(old: Node, new: Node) -> bool:
    if (old.kind, old.name, old.scope) != (new.kind, new.name, new.scope) or old.is_raw:
        return False
    return (old.attribute("v-pre") is None) == (new.attribute("v-pre") is None)


def scope_inside(node: Node) -> str:
    if node.name == "svg":
        return "svg"
    if node.scope == "top" or node.name in ("foreignObject", "title", "desc"):
        return ""
    return "text" if node.scope == "svg" and node.name == "text" else node.scope


def _interpolation(source: str) -> Node:
    node = Node(INTERPOLATION, source)
    node.opening, node.closing = "{{", "}}"
    return node


def _split_interpolations(node: Node) -> None:
    """Its children become text, white space and all, and interpolations, in turn."""
    content = node.content
    if "{{" in content and not re.search(_MARKUP, content):
        pieces = re.split(r"(?s)(\{\{.*?\}\})", content)
        node.children = [
            _interpolation(piece) if index % 2 else Node(TEXT, piece)
            for index, piece in enumerate(pieces)
        ]
