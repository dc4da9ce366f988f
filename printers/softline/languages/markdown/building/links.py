"""The spelling of destinations and titles."""

from __future__ import annotations

import re

from softline.languages.markdown.parsing.targets import ENTITY_PATTERN, PUNCTUATION_PATTERN, decode

_DESTINATION_ESCAPE = re.compile(rf"(?=\\(?:{PUNCTUATION_PATTERN}|\Z)|{ENTITY_PATTERN})")
_TITLE_ESCAPE = re.compile(rf"(?=\\|{ENTITY_PATTERN})")
_NEEDS_ANGLES = re.compile(r"[\x00- \x7f]|\A<|\A\Z")
_BALANCED = re.compile(r"(?>[^()]|\((?>[^()]|\([^()]*+\))*+\))*+")
_ENCODED_CONTROL = re.compile(r"&(?:#0*(?:[12]?[0-9]|3[01])|#[xX]0*1?[0-9a-fA-F]|NewLine|Tab);")


#     [a](<b>)   →  [a](b)
#     [a](b(c))     [a](<b(c)>)
def destination(written: str, in_definition: bool) -> str:
    """Bare where it can be, else between angle brackets."""
    if "&" in written and _ENCODED_CONTROL.search(written):
        return f"<{written}>" if " " in written else written
    url = written
    if "\\" in url or "&" in url:
        url = _DESTINATION_ESCAPE.sub(r"\\", decode(url))
    has_parentheses = "(" in url or ")" in url
    if _NEEDS_ANGLES.search(url) or (
        has_parentheses and not (in_definition and _BALANCED.fullmatch(url))
    ):
        return "<" + url.replace("<", "\\<").replace(">", "\\>") + ">"
    return url


#     [a](b 'c')      →  [a](b "c")
#     [a](b "c\"d'")     [a](b (c"d'))
def title(written: str, quotes: str) -> str:
    """Between whatever needs the fewest escapes."""
    if "&" in written and _ENCODED_CONTROL.search(written):
        return '"' + re.sub(r'(\\.)|"', lambda match: match[1] or '\\"', written) + '"'
    text = _TITLE_ESCAPE.sub(r"\\", decode(written))
    forms = ["''", '""'] if quotes == "single" else ['""', "''"]
    if "(" not in text and ")" not in text:
        forms.append("()")
    form = min(forms, key=lambda it: text.count(it[1]))
    return form[0] + text.replace(form[1], "\\" + form[1]) + form[1]
