"""From statements to a doc."""
