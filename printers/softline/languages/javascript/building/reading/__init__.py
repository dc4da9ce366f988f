"""From tree-sitter's nodes to ours, one unit at a time."""

from softline.languages.javascript.building.reading import (
    declarations,
    expressions,
    jsx,
    statements,
    types,
)
from softline.languages.javascript.building.reading.reader import Shapes

SHAPES: Shapes = {
    **expressions.SHAPES,
    **statements.SHAPES,
    **declarations.SHAPES,
    **types.SHAPES,
    **jsx.SHAPES,
}
