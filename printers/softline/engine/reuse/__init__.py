"""Redoing only what changed since the last run over a text."""
