"""The spelling of literals, docstrings and comments."""
