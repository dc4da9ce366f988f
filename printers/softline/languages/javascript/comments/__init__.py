"""Which node each comment belongs to."""
