"""Tree to doc."""
