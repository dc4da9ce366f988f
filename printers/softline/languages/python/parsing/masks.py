"""Respelling valid syntax that the grammar lacks as syntax that it has."""

from __future__ import annotations

import re

from softline.languages.python.parsing.lexical import landmarks
from softline.syntax.grammar import ascii_copy
from softline.syntax.positions import line_end, line_start

# The next line has an `=` or a `:` (not a key's) outside its brackets, or may go on to one.
COMMA_BEFORE_ASSIGNMENT = re.compile(
    rb",[ \t]*+(?>#.*+)?\n(?>\s|#.*+)*+(?!@|(?:async|class|def|for|if|while|with)\b)"
    rb"(?>[^(\[=:\\\n#]++|\([^][()\n]*+\)|\[[^][()\n]*+\])*+(?:[(\[=\\]|:(?<![\"']:))"
)
_LAST_NAME = rb"[:;,][ \t]*+([A-Za-z_]\w*+)[ \t]*+\Z"

# The grammar reads `type(x).a = 1` as a type alias.
_TYPE_AS_NAME = re.compile(rb"type(?=[ \t]*[(\[])")
# As a plain name, `print` cannot start its Python 2 statement.
_PRINT_AS_NAME = re.compile(rb"print\b")
_LAZY_IMPORT = re.compile(rb"lazy[ \t]+(import|from)\b")
_STARTS_STATEMENT = re.compile(rb"(?:\A|[\n;:])[ \t\f]*\Z")


def mask(text: str) -> bytes:
    masked = _TYPE_AS_NAME.sub(b"Qype", _PRINT_AS_NAME.sub(b"Qrint", ascii_copy(text)))
    return _LAZY_IMPORT.sub(import_keyword_first, masked)


def mask_line_ends(commas: set[int], text: str) -> bytes:
    """Also parts each of these commas that ends a statement from the line after it.

    A semicolon does, but in `if a: b,` it would draw that line into the block. So a name
    before the comma is spelled as a number, which cannot be assigned to.
    """
    masked = bytearray(mask(text))
    depth = 0
    for mark, start, _ in landmarks(text, 0, len(text)):
        depth += (mark in "([{") - (mark in ")]}")
        if mark in "#\n" and not depth:
            first = line_start(text, start)
            comma = first + len(masked[first:start].rstrip()) - 1
            if comma < first or comma not in commas:
                continue
            if name := re.search(_LAST_NAME, masked[first:comma]):
                masked[first + name.start(1) : first + name.end(1)] = b"1" * len(name[1])
            else:
                end = line_end(text, start)
                masked[start : end + 1] = b";".ljust(len(masked[start : end + 1]))
    return bytes(masked)


def import_keyword_first(found: re.Match[bytes]) -> bytes:
    start = found.start()
    line = found.string[found.string.rfind(b"\n", 0, start) + 1 : start]
    if not _STARTS_STATEMENT.search(line) or b"#" in line:
        return found[0]
    return found[1].ljust(len(found[0]))
