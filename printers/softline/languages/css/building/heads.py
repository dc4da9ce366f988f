"""What stands before a statement's `{` or `;`: a declaration, or an at-rule's name and prelude."""

from __future__ import annotations

import re

from softline.doc import Part, flatten, group, hardline, indent, line
from softline.languages.css.building.literals import tidy_name, verbatim
from softline.languages.css.building.media import media_queries
from softline.languages.css.building.selectors import has_line_comment, selector_list
from softline.languages.css.building.terms import CALL, WORD, read_terms
from softline.languages.css.building.values import prelude_value, property_value
from softline.languages.css.parsing import COMMENT_PATTERN, PROPERTY, SPACE, trim_end

_S = r"[ \t\n\f]"
_LEADING_COMMENTS = re.compile(rf"(?>{_S}*+{COMMENT_PATTERN})*+(?={_S}*+[^ \t\n\f])")
_PRIORITY = re.compile(
    rf"(?<!\\)!(?:{_S}*(?i:(important))|default|global)((?:{_S}*+{COMMENT_PATTERN})+{_S}*)?{_S}*\Z"
)
_AT_NAME = re.compile(r"""@([\w-]++)(?![^ \t\n\f("'/])""")
_SPACED_CALL = re.compile(rf"[\w.-]+{_S}+\(")
_CUSTOM_SELECTOR = re.compile(rf"(:--[\w-]+){_S}+(.+)", re.DOTALL)

_CALLABLE = frozenset({"mixin", "include", "function", "define-mixin", "add-mixin"})
_SASS_STATEMENTS = frozenset({"if", "else", "for", "each", "while", "debug", "return"})
_WITH_VALUE = _CALLABLE | _SASS_STATEMENTS | {"import", "use", "forward", "namespace", "supports"}


def declaration(head: str, quotes: str, keeps_case: bool) -> Part:
    match = PROPERTY.match(head)
    assert match is not None
    name = match[1] if keeps_case else tidy_name(match[1])
    value_start = match.end()
    if "/*" in head and (comments := _LEADING_COMMENTS.match(head, value_start)):
        value_start = comments.end()
    colon = verbatim(head[match.end(1) : value_start].lstrip(SPACE))
    value = head[value_start:]
    priority: Part = ""
    if "!" in value and (flag := _PRIORITY.search(value)):
        spelled = "!important" + (flag[2] or "") if flag[1] else flag[0].rstrip(SPACE)
        value, priority = value[: flag.start()], verbatim(" " + spelled)
    if not value.strip(SPACE):
        return [name, colon, _empty_value(name, value, bool(priority)), priority]
    return [name, colon, " ", _value(name.lower(), trim_end(value.lstrip(SPACE)), quotes), priority]


def property_name(head: str) -> Part:
    """The start of a custom property whose value is a block."""
    match = PROPERTY.match(head)
    assert match is not None
    return [match[1], verbatim(head[match.end(1) :].strip(SPACE))]


def _empty_value(name: str, spaces: str, has_priority: bool) -> str:
    """Older browsers tell a custom property that holds a space from one that holds nothing."""
    if not name.startswith("--"):
        return ""
    spaces = " " if spaces.strip(" ") else spaces
    return spaces[1:] if has_priority else spaces


def _value(name: str, value: str, quotes: str) -> Part:
    if value.lower().startswith(("progid:", "{")) or has_line_comment(value):
        return verbatim(value)
    doc = property_value(name, read_terms(value), quotes)
    return flatten(doc) if name == "composes" else doc


def at_rule(head: str, quotes: str) -> Part:
    match = _AT_NAME.match(head)
    if match is None:  # Such as a variable of Less.
        return verbatim(trim_end(head))
    name, prelude = match[1], trim_end(head[match.end() :].lstrip(SPACE))
    if not prelude:
        return "@else " if name == "else" else "@" + tidy_name(name)
    return ["@", tidy_name(name), " ", _prelude(name.lower(), prelude, quotes)]


def _prelude(name: str, prelude: str, quotes: str) -> Part:
    if has_line_comment(prelude):
        return verbatim(prelude)
    if name in ("media", "custom-media") or (name == "at-root" and prelude.startswith("(")):
        return media_queries(prelude, quotes)
    if name in _WITH_VALUE:
        items = read_terms(prelude)
        terms = items[0]
        if name in _CALLABLE and _SPACED_CALL.match(prelude) and terms[0].kind == WORD:
            terms[0].kind, terms[0].items = CALL, terms.pop(1).items
        value = prelude_value(items, quotes)
        return flatten(value) if name == "namespace" else value
    if name == "custom-selector" and (match := _CUSTOM_SELECTOR.match(prelude)):
        return group(indent(match[1], line, selector_list(match[2], line, quotes)))
    if name in ("extend", "nest", "at-root"):
        return group(
            indent(selector_list(prelude, hardline if name == "at-root" else line, quotes))
        )
    return verbatim(prelude)
