"""Units, reuse, verification and edits. Nothing here names a language."""
