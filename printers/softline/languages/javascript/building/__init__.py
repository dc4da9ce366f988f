"""From tree-sitter's tree to a doc: read a unit, attach its comments, lay it out."""
