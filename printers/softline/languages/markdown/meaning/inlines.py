"""What inline text renders as, in a form that can be compared."""

from __future__ import annotations

import re

from softline.languages.markdown.parsing.inlines import BREAK, CODE, IMAGE, LINK, STRONG, Content
from softline.languages.markdown.parsing.targets import collapse, decode, label_key

_OPTIONAL_ESCAPE = re.compile(r"(\\\\)|\\(?=[-=*_])")
_LINE_BREAK = re.compile(r"\n[ \t]*")


def inline_meaning(content: Content) -> list[object]:
    meaning: list[object] = []
    after_break = False
    for item in content:
        if isinstance(item, str):
            text = collapse(item.lstrip(" \t") if after_break else item)
            if text:
                meaning.append(_OPTIONAL_ESCAPE.sub(r"\1", text) if "\\" in text else text)
        elif item.kind <= STRONG or item.kind == BREAK:
            meaning.append((item.kind, inline_meaning(item.children)))
        elif item.kind in (LINK, IMAGE):
            target = item.target and tuple(map(decode, item.target))
            where = target or label_key(item.label or item.text)
            meaning.append((item.kind, inline_meaning(item.children), where))
        elif item.kind == CODE:
            meaning.append((CODE, _code_text(item.text)))
        else:
            meaning.append((item.kind, _LINE_BREAK.sub("\n", item.text)))
        after_break = not isinstance(item, str) and item.kind == BREAK
    return meaning


def _code_text(span: str) -> str:
    """Renderers differ on the indentation of its later lines, and a browser collapses it."""
    code = span.strip("`").replace("\n", " ")
    if code[0] == code[-1] == " " and code.strip(" "):
        code = code[1:-1]
    return collapse(code)
