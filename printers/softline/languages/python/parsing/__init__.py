"""Text to tree: the grammar, its gaps, and what is invalid."""
