"""What CommonMark reads as plain text, but a site generator reads as syntax."""

from __future__ import annotations

import re

# Lines that other programs take as a block, or as the start or end of one.
_BLOCK_LINES = (
    r"(?P<run>[!?/:@+^;&<])(?P=run){2}|={3,}+[!+]*+ ++\S|%%",  # `!!! tip`, `=== "a"`, and any kin
    r"::(?:\w|$)|\.\. [\w:-]+::",  # `::card`, `.. note::`
    r";*+-++8<-",  # `--8<-- "file"`
    r"[:~][ \t]",  # `: a definition`
    r"\{(?:[:!*#.][^\n}]*+\}|[:!*#]|(?![{%]).*\}[ \t]*$)",  # `{: .x }`, `{!file!}`, `{width=1}`
    r"\*\[[^\]\n]++\] ?:",  # `*[HTML]: an abbreviation`
    r"\+[-=:]{3}|\^[ \t]*$",  # a grid table's border, kramdown's end of a block
    r"\{[ \t]*$",  # front matter in JSON
    r"import .*['\"];?$|export (?:const|default|function) ",  # MDX
)
# `:option: a`, `% a comment`, `@[video](a)`, `@tab a`
_FIELD = r":[^\s:`][^:`\n]*+:|%\s|@(?:\[|(?:tab|import|include)\b)"
# Lines that mean something as long as they are lines of their own.
_OWN_LINES = (
    _FIELD,
    r"\(\S+\)=$",  # MyST's `(target)=`
    r"\||[-:][-: ]*+\||\$\$",  # a table that CommonMark rejects, a line block, math
    r"\[(?:\[?_?(?i:toc)_?\]|![\w-]++(?!\]$)|[^\]\n]++\]:)",  # `[TOC]`, `[!tip] Title`, `[a]: b`
    r"[^<\n]*+<!--[^>\n]*disable-line",  # markdownlint
    r"#[^\s\d]",  # `#Heading`
    r"(?:[a-z#]|[A-Z](?=\)|\.  )|[ivx]{2,4}|\(\w{1,3}(?=\)))[.)][ \t]",  # `a. item`, `(ii) item`
)
# A search for a line break is several times as fast as one for `^`.
_BLOCK_LINE = re.compile(rf"\n[ \t]*+(?:{'|'.join(_BLOCK_LINES)})", re.MULTILINE)
_OWN_LINE = re.compile(rf"\n[ \t]*+(?:{'|'.join(_OWN_LINES)})", re.MULTILINE)
_FIELD_LINE = re.compile(rf"\n[ \t]*+(?:{_FIELD})")
# A comment that speaks of the very next line.
LEADING_COMMENT = re.compile(r" *<!--[^>]*?(?:-next-line|pytest|\.element)")

CODE_SPAN = re.compile(r"(?<![`\\])(`++)(.+?)(?<!`)\1(?!`)", re.DOTALL)

_LITERAL_MARKS = ("$", "{", "\\", ")=", "++", "(<")
_LITERAL = (
    r"(?P<math>\\\([^`]{1,999}?\\\)|\\\[(?:(?!\]\()[^`]){1,999}?\\\]"
    r"|(?<![\\$])\$(?![\s$])[^$`]{1,999}+(?<![\s\\])\$(?!\d))"
    r"|(?<=[\])`*$>\w])\{(?![{%])[^{}`\n]++\}"  # `[a](b){ .button }`
    r"|\{[:#.][^{}`\n]++\}"  # `# Title {#id}`
    r"|\]\(<[^<>\n]*+\n"  # On one line, this could be a link.
    r"|^\(\S+\)=$|\+\+\S+\+\+"  # `(target)=`, `++ctrl+c++`
)
_MATH_COMMENT = re.compile(r"(?<!\\)%")


def has_block_line(text: str) -> bool:
    return _BLOCK_LINE.search("\n" + text) is not None


def has_own_line(text: str) -> bool:
    return _OWN_LINE.search("\n" + text) is not None


def below_field(text: str) -> str | None:
    """All that follows the first `:name:` or the like that starts a line."""
    field = _FIELD_LINE.search("\n" + text)
    return field and text[field.end() - 1 :]


def literal_spans(text: str) -> list[str]:
    """Math, attribute lists and the like, in which `*`, `_` and `\\` are not Markdown's."""
    if not any(map(text.__contains__, _LITERAL_MARKS)):
        return []
    spans = []
    for match in re.finditer(_LITERAL, CODE_SPAN.sub("`", text), re.MULTILINE):
        span = match[0]
        if not match["math"]:
            spans.append(span)
        elif _MATH_COMMENT.search(span):  # It ends with its line.
            spans += [" ".join(line.split()) for line in span.split("\n")]
        else:
            spans.append(" ".join(span.split()))
    return spans
