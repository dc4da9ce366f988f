"""Comparing two notebooks: the same bytes around the sources, and the same program in each."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from softline.languages.notebook.parsing.container import Notebook
from softline.languages.notebook.parsing.magics import Masked, is_foreign, mask

if TYPE_CHECKING:
    from softline.engine.embedding import Guests

# Only an expression or an assignment at the top level has a value that a `;` could hide.
_HAS_NO_VALUE = re.compile(
    r"\s|(?:if|elif|else|for|while|with|try|except|finally|async|def|class"
    r"|import|from|del|pass|assert|raise|global)\b"
)


def notebook_differences(before: Notebook, after: Notebook, guests: Guests) -> list[int]:
    if _around_sources(before) != _around_sources(after):
        return [0]
    pairs = zip(before.cells, after.cells, strict=True)
    return [old.start for old, new in pairs if not is_same_cell(old.source, new.source, guests)]


def is_same_cell(before: str, after: str, guests: Guests) -> bool:
    if before == after:
        return True
    old, new = (mask(source.replace("\r\n", "\n")) for source in (before, after))
    return (
        not is_foreign(before)
        and [it.rstrip() for it in old.magics.values()]
        == [it.rstrip() for it in new.magics.values()]
        and _hides_value(old) == _hides_value(new)
        and guests.agree(old.code + "\n", new.code + "\n", "python")
    )


def _hides_value(cell: Masked) -> bool:
    return cell.ends_in_semicolon and not _HAS_NO_VALUE.match(cell.code, cell.last_statement)


def _around_sources(notebook: Notebook) -> list[str]:
    cuts = [0, *(at for it in notebook.cells for at in (it.start, it.end)), len(notebook.text)]
    return [notebook.text[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]
