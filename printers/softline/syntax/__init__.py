"""Parsing, comment attachment and source positions."""
