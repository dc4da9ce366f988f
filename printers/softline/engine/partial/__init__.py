"""Formatting part of a text: selections, ignored regions, suppressed lines, damaged files."""
