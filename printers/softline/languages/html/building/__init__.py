"""The tree to a doc."""
