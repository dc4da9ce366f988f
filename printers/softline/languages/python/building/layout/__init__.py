"""The doc of a term: where it may break, and which break is preferred."""
