"""Measurements against the peers. Run each module from the project root with `python -m`."""
