"""What the readers of a page make of it, in forms that can be compared."""
