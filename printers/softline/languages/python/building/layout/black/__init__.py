"""What Black lays out in its own way: it weighs each line as a whole."""
