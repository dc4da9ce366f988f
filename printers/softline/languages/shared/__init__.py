"""What more than one language needs."""
