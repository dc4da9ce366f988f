"""Finding the cells in a notebook, and the Python in a cell."""
