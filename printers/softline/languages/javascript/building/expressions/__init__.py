"""The layouts of expressions."""
