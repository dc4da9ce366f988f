"""The tree to finished lines."""
