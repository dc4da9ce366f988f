"""Modules, blocks and what stands between their statements."""
