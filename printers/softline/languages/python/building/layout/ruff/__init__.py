"""What Ruff lays out in its own way: from the left, and one expression at a time."""
