"""A YAML 1.2 parser that keeps comments and blank lines."""
