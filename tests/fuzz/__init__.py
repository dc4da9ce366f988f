"""A seeded mutation fuzzer. Run `python -m fuzz --help` from `tests/`."""
