"""The tokens of a logical line, and the lines that they are split into."""
