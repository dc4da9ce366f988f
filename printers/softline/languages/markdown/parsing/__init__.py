"""Text to a tree of blocks and inlines, with the signs of other dialects in it."""
