"""What stands before a statement's `{` or `;`: a declaration, or an at-rule's name and prelude."""

from __future__ import annotations

import re

from softline.doc import Part, dedent, flatten, group, hardline, indent, join, line
from softline.languages.css.building.literals import tidy_name, verbatim
from softline.languages.css.building.media import media_queries
from softline.languages.css.building.selectors import has_line_comment, selector_list
from softline.languages.css.building.style import Style
from softline.languages.css.building.terms import CALL, WORD, read_terms
from softline.languages.css.building.values import prelude_value, property_value
from softline.languages.css.parsing.dialects import BLOCK_COMMENT, PLACEHOLDER, PLAIN_STRING, SPACE
from softline.languages.css.parsing.statements import trim_end

_S = r"[ \t\n\f]"
_PRIORITY = re.compile(
    rf"(?<!\\)!(?:{_S}*(?i:(important))|default|global)((?:{_S}*+{BLOCK_COMMENT})+{_S}*)?{_S}*\Z"
)
_AT_NAME = re.compile(r"""@([\w-]++)(?![^ \t\n\f("'/])""")
_SPACED_CALL = re.compile(rf"[\w.-]+{_S}+\(")
_CUSTOM_SELECTOR = re.compile(rf"(:--[\w-]+){_S}+(.+)", re.DOTALL)

_EXTENSION = re.compile(r"""(?i)(&:extend\()([^()"'\\]*)\)""")
# Less reads `@sizes [small]` as two values, so only padded brackets are closed up:
#   @sizes [ small ]  →  @sizes[small]
_LOOKUP = rf"({PLAIN_STRING}|//.*|{BLOCK_COMMENT})|(?:@[\w-]+|\))(?:\s*\[\s+[@$\w-]+\s+\])+"
_GLUED_PRIORITY = PLACEHOLDER + r"[\w%.-]*!"
_CONTROL = re.compile(r"@(?:if|else|for|each|while)(?![^ \t\n\f(])")

_CALLABLE = frozenset({"mixin", "include", "function", "define-mixin", "add-mixin"})
_SASS_STATEMENTS = frozenset({"if", "else", "for", "each", "while", "debug", "return"})
_WITH_VALUE = _CALLABLE | _SASS_STATEMENTS | {"import", "use", "forward", "namespace", "supports"}


def declaration(head: str, style: Style, keeps_case: bool) -> Part:
    match = style.dialect.property.match(head)
    assert match is not None
    name = match[1] if keeps_case else tidy_name(match[1])
    value_start = match.end()
    for start, end in style.dialect.comments_in(head):
        if start >= value_start and not head[value_start:start].strip(SPACE):
            value_start = end if head[end:].strip(SPACE) else value_start
    between = head[match.end(1) : value_start].lstrip(SPACE)
    if between.startswith("//"):
        between = " " + between
    between = re.sub(r"\A: +(?=//)", ": ", between)
    colon, value = verbatim(between), head[value_start:]
    priority: Part = ""
    flag = _PRIORITY.search(value) if "!" in value else None
    if flag and flag[1] and PLACEHOLDER in value and re.search(_GLUED_PRIORITY, value):
        flag = None  # In `${a}px!important`, it is part of a word.
    if flag and not style.dialect.ends_in_line_comment(value[: flag.start()].rstrip(SPACE)):
        spelled = "!important" + (flag[2] or "") if flag[1] else flag[0]
        spelled = (
            spelled if flag[2] and (flag[1] or style.dialect.is_sass) else spelled.rstrip(SPACE)
        )
        value, priority = value[: flag.start()], verbatim(" " + spelled)
    if not value.strip(SPACE):
        return [name, colon, _empty_value(name, value, bool(priority)), priority]
    starts_line = style.dialect.ends_in_line_comment(between)
    doc = _value(name.lower(), trim_end(value.lstrip(SPACE)), style, starts_line)
    if starts_line:
        return [name, colon, indent(hardline, dedent(doc)), priority]
    return [name, colon, " ", doc, priority]


def nested_property(head: str, style: Style) -> Part | None:
    """In Sass, `font: bold {` opens a block of `font-…` properties, but `a:hover {` is a rule."""
    match = style.dialect.property.match(head) if style.dialect.is_sass else None
    if match is None or head[match.end() : match.end() + 1] not in SPACE:
        return None
    return declaration(head, style, keeps_case=False)


def mixin_call(head: str, style: Style) -> Part:
    """A statement of Less that names a mixin or extends a selector."""
    head = trim_end(head)
    call = re.sub(rf"(?i){_S}*!{_S}*important\Z", "", head)
    if any(style.dialect.comments_in(head)) or head[0] not in ".#&" or "`" in head:
        return verbatim(head)
    if (extension := _EXTENSION.fullmatch(call)) is None:
        doc: Part = flatten(selector_list(call, line, style))
    elif len(targets := extension[2].split(",")) == 1:
        doc = [extension[1], group(indent(join(line, targets[0].split()))), ")"]
    else:
        rows = join([",", hardline], [" ".join(target.split()) for target in targets])
        doc = [extension[1], indent(hardline, rows), hardline, ")"]
    return [doc, " !important" if call != head else ""]


def after_placeholder(head: str) -> Part:
    """It may stand for whole statements, so only the space after its first word changes."""
    word, space, rest = re.split(rf"({_S}+|\Z)", trim_end(head), maxsplit=1)
    gap = [hardline] * min(space.count("\n"), 2) or (space[:1] and " ")
    return [word, gap, verbatim(rest)]


def is_control(head: str, style: Style) -> bool:
    return style.dialect.is_compiled and _CONTROL.match(head) is not None


def property_name(head: str, style: Style) -> Part:
    """The start of a custom property whose value is a block."""
    match = style.dialect.property.match(head)
    assert match is not None
    return [match[1], verbatim(head[match.end(1) :].strip(SPACE))]


def _empty_value(name: str, spaces: str, has_priority: bool) -> str:
    """Older browsers tell a custom property that holds a space from one that holds nothing."""
    if not name.startswith("--"):
        return ""
    spaces = " " if spaces.strip(" ") else spaces
    return spaces[1:] if has_priority else spaces


def _value(name: str, value: str, style: Style, starts_line: bool) -> Part:
    if style.dialect.is_less and "[" in value and not name.startswith("grid"):
        value = re.sub(_LOOKUP, lambda match: match[1] or "".join(match[0].split()), value)
    if value.lower().startswith(("progid:", "{", "`", "~`")) or _has_stray_slashes(value, style):
        return verbatim(value)
    doc = property_value(name, read_terms(value, style.dialect), style, starts_line)
    return flatten(doc) if name == "composes" else doc


def _has_stray_slashes(source: str, style: Style) -> bool:
    return not style.dialect.is_compiled and has_line_comment(source)


def at_rule(head: str, style: Style, has_block: bool) -> Part:
    match = _AT_NAME.match(head)
    # In Less, `@name()` calls the ruleset in a variable.
    if match is None or (
        style.dialect.is_less
        and not has_block
        and head[match.end() :][:1] == "("
        and match[1] not in _WITH_VALUE
    ):
        return verbatim(trim_end(head))
    name, prelude = match[1], trim_end(head[match.end() :].lstrip(SPACE))
    opens_block = (
        has_block and is_control(head, style) and not has_line_comment(prelude.rpartition("\n")[2])
    )
    if not prelude:
        return "@else " if name == "else" else "@" + tidy_name(name) + " " * opens_block
    doc = _prelude(name.lower(), prelude, style)
    if opens_block:
        # After a condition that is broken, the brace has a line of its own or shares a bracket's:
        #   @if $a and⏎ $b⏎{        @if (⏎ $a and $b⏎) {
        is_bracketed = prelude[0] == "(" and len(read_terms(prelude, style.dialect)[0]) == 1
        doc = [doc, " "] if is_bracketed else group(doc, line)
    return ["@", tidy_name(name), " ", doc]


def _prelude(name: str, prelude: str, style: Style) -> Part:
    if _has_stray_slashes(prelude, style) or (
        name not in _WITH_VALUE and has_line_comment(prelude)
    ):
        return verbatim(prelude)
    if name == "media" and style.dialect.is_sass and "#{" in prelude:
        return verbatim(prelude)
    if name in ("media", "custom-media") or (name == "at-root" and prelude.startswith("(")):
        return media_queries(prelude, style)
    if name in _WITH_VALUE:
        style = style._replace(in_control=is_control("@" + name, style))
        items = read_terms(prelude, style.dialect)
        terms = items[0]
        # @include pad (1px)   @if not ($a)
        # @include pad(1px)    @if not($a)
        is_call = name in _CALLABLE or (style.in_control and prelude.split()[:1] == ["not"])
        if is_call and _SPACED_CALL.match(prelude) and terms[0].kind == WORD:
            terms[0].kind, terms[0].items = CALL, terms.pop(1).items
        value = prelude_value(name, items, style)
        return flatten(value) if name == "namespace" else value
    if (
        name == "custom-selector"
        and not style.dialect.is_compiled
        and (match := _CUSTOM_SELECTOR.match(prelude))
    ):
        return group(indent(match[1], line, selector_list(match[2], line, style)))
    if name in ("extend", "nest", "at-root"):
        return group(indent(selector_list(prelude, hardline if name == "at-root" else line, style)))
    return verbatim(prelude)
