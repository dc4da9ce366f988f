"""Selectors."""

from __future__ import annotations

import re

from softline.doc import Part, group, indent, join, line, softline
from softline.languages.css.building.literals import (
    ends_in_escape,
    tidy_literals,
    tidy_name,
    tidy_string,
    verbatim,
)
from softline.languages.css.building.style import Style
from softline.languages.css.parsing.dialects import PLACEHOLDER, PLAIN_STRING, SPACE

_S = r"[ \t\n\f]"
# One space ends a hex escape. Where a combinator's own space will do that, it is left to it.
_ESCAPE = rf"\\(?:[0-9a-fA-F]{{1,6}}{_S}(?!{_S}*(?:[>+~,)]|\Z))|[\s\S])"
# As in Prettier, `${a},b>c` in a template is one name, up to a space or a bracket.
_PLACEHOLDER = rf"""{PLACEHOLDER}[^ \t\n\f()\[\]"'\\]*+"""
_NAME = rf"""(?>{_PLACEHOLDER}|\#\{{[^{{}}\s"'().]*+\}}|[^ \t\n\f>+~,:.\#&*()\[\]"'\\]|{_ESCAPE})"""
_ARGUMENT = rf"""[^()"'\\]|{PLAIN_STRING}"""
_PIECE = re.compile(
    rf"""(?P<simple>{_NAME}++|[.\#]{_NAME}*+|[&*])
      | {_S}*+(?P<comma>,){_S}*+
      | {_S}*+(?P<close>\))
      | {_S}*+(?P<combinator>>>>|[>+~])(?!{_S}*[>+~]){_S}*+
      | (?P<descendant>{_S}++)
      | (?P<pseudo>::?(?:{_NAME}++|(?=\#\{{)))(?P<open>\({_S}*+)?
      | \[(?P<attribute>(?>[^\]\["'\\]|\\.|{PLAIN_STRING})*+)\]
      | (?P<string>{PLAIN_STRING})
      | (?P<parentheses>\([^()"'\\]*\))
      | (?P<arguments>\((?>{_ARGUMENT}|\((?>{_ARGUMENT}|\([^()]*\))*+\))*+\))""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(
    rf"""{_S}*(?P<name>(?:(?:[\w-]*|\*){_S}*\|{_S}*)?(?:[\w:.-]|\\[^\w\s])+){_S}*
    (?:(?P<operator>[~|^$*]?=){_S}*
    (?:(?P<string>{PLAIN_STRING})|(?P<word>[^ \t\n\f()"'\\]+))(?P<flag>{_S}*[a-zA-Z])?{_S}*)?""",
    re.VERBOSE,
)
_PLUS_SIGN = re.compile(r"\+(?=\w)")
_GUARD_LIST = re.compile(r"(?s)\swhen\b.*\)\s*,\s*(?:not\s*)?\(")
_STEP = re.compile(r"[0-9]+N")


class _UnreadableError(Exception):
    """The selector is beyond standard syntax, so it stays as written."""


def selector_list(source: str, separator: Part, style: Style, in_keyframes: bool = False) -> Part:
    if any(style.dialect.comments_in(source)) or has_line_comment(source):
        return verbatim(source)
    if style.dialect.is_less and _GUARD_LIST.search(source):
        return verbatim(source)
    try:
        selectors = _Reader(source, style, in_keyframes).selectors(nested=False)
    except _UnreadableError:
        return verbatim(source)
    return join([",", separator], selectors)


def has_line_comment(source: str) -> bool:
    """`//` starts no comment in CSS, but people write it, and then the line ends matter."""
    return "//" in source and "//" in re.sub(
        rf"{PLAIN_STRING}|(?i:url)\([^)]*|/\*.*?\*/", "", source
    )


class _Reader:
    def __init__(self, source: str, style: Style, in_keyframes: bool) -> None:
        self._source = source
        self._style = style
        self._in_keyframes = in_keyframes
        self._at = 0

    def selectors(self, nested: bool) -> list[Part]:
        """Those up to the end or, if `nested`, through the closing parenthesis."""
        selectors: list[Part] = []
        pieces: list[Part] = []
        while self._at < len(self._source):
            match = _PIECE.match(self._source, self._at)
            if match is None or (match.lastgroup == "close" and not nested):
                raise _UnreadableError
            self._at = match.end()
            if match.lastgroup == "close":
                break
            if match.lastgroup == "comma":
                selectors.append(_complex(pieces))
                pieces = []
            else:
                pieces.append(self._piece(match, is_first=not pieces))
        if selectors and not pieces:
            if self._style.dialect.is_sass and not nested:  # Sass takes a last comma for none.
                return selectors
            raise _UnreadableError
        return [*selectors, _complex(pieces)]

    def _piece(self, match: re.Match[str], is_first: bool) -> Part:
        kind = match.lastgroup
        if kind == "simple":
            return self._simple(match[0])
        gap = (
            " " if ends_in_escape(self._source[max(match.start() - 8, 0) : match.start()]) else line
        )
        if kind == "descendant":
            return gap
        if kind == "combinator":
            is_last = self._source[self._at : self._at + 1] in ",)"
            return ["" if is_first else gap, match[kind], "" if is_last else " "]
        if kind == "attribute":
            return verbatim(f"[{_attribute(match[kind], self._style)}]")
        if kind == "string":
            return verbatim(tidy_string(match[0], self._style.quotes))
        if kind in ("parentheses", "arguments") and self._style.dialect.is_compiled:
            return verbatim(tidy_literals(match[0], self._style.quotes))
        if kind == "parentheses":
            return verbatim(match[0])
        if kind == "arguments":
            raise _UnreadableError
        colons = "::" if match[0].startswith("::") else ":"
        name = verbatim(colons + tidy_name(match["pseudo"][len(colons) :]))
        if kind == "pseudo":
            return name
        sign = ""
        if match[0].lower().startswith(":nth-") and (
            signed := _PLUS_SIGN.match(self._source, self._at)
        ):
            sign, self._at = "+", signed.end()
        arguments = [sign, join([",", line], self.selectors(nested=True))]
        return [name, group("(", indent(softline, arguments), softline, ")")]

    def _simple(self, name: str) -> Part:
        is_call = self._source.startswith("(", self._at)
        if self._in_keyframes and name.lower() in ("from", "to") and not is_call:
            return name.lower()
        return name.lower() if name[0].isdigit() and _STEP.fullmatch(name) else verbatim(name)


def _complex(pieces: list[Part]) -> Part:
    return group(indent(pieces) if len(pieces) > 2 else pieces)


def _attribute(content: str, style: Style) -> str:
    match = _ATTRIBUTE.fullmatch(content)
    if match is None or PLACEHOLDER in (match["word"] or ""):  # It may bring its own quotes.
        return content
    name = "".join(match["name"].split())
    if match["operator"] is None:
        return name
    value = match["string"] or f'"{match["word"]}"'
    flag = match["flag"] or ""
    flag = " " + flag.lstrip(SPACE) if len(flag) > 1 else flag
    return name + match["operator"] + tidy_string(value, style.quotes) + flag
