"""Text to a tree of elements, text and template tags."""
