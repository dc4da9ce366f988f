"""What only the users of the library need; the formatters run without it."""
