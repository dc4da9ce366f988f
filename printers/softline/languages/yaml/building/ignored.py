"""What `# prettier-ignore` keeps. Its lines move sideways only to keep their meaning."""

from __future__ import annotations

import re

from softline.languages.yaml.parsing.nodes import Block, BlockScalar, Node

_INDENTATION_INDICATOR = r"[|>][-+]?[1-9]"


def ignored_node(node: Node, written_column: int, column: int) -> str:
    """The columns are those of the entry that holds it."""
    is_rigid = isinstance(node, Block | BlockScalar)
    return _moved(node.verbatim, written_column, column, is_rigid)


#     a:                     →  a:
#         # prettier-ignore       # prettier-ignore
#         b:   1                  b:   1
#         c:   2                  c:   2
def ignored_entries(source: str, written_column: int, column: int) -> str:
    """A compact collection lines up with its indicator, and siblings with each other."""
    first_line = source.split("\n", 1)[0]
    is_compact = source[0] in "-?:" and not first_line.endswith(("[", "{", ","))
    is_rigid = (
        is_compact
        or _has_line_within(source, written_column)
        or re.search(_INDENTATION_INDICATOR, source) is not None
    )
    return _moved(source, written_column, column, is_rigid)


def _moved(source: str, written_column: int, column: int, is_rigid: bool) -> str:
    if not is_rigid and not _has_line_within(source, column):
        return source
    first, *rest = source.split("\n")
    if column >= written_column:
        rest = [line and " " * (column - written_column) + line for line in rest]
    else:
        excess = written_column - column
        rest = [line[:excess].lstrip(" ") + line[excess:] for line in rest]
    return "\n".join([first, *rest])


def _has_line_within(source: str, column: int) -> bool:
    """Whether a line after the first starts at or before `column`."""
    return any(line[: column + 1].strip() for line in source.split("\n")[1:])
