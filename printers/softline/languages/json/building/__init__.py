"""From the tree to a doc."""
