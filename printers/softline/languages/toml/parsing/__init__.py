"""Text to a tree, and the rules on keys that a grammar cannot state."""
