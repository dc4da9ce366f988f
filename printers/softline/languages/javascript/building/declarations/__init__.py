"""The layouts of functions, classes and types."""
