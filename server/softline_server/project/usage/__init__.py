"""How a project runs its formatters: on which files, and with which flags. Nothing is run."""
