"""Formatting cells, and writing them back as JSON."""
