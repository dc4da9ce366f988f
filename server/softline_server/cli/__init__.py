"""The headless commands. Nothing here imports pygls."""
