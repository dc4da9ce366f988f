"""Settings, ignore files and git: shared by the server and the command line."""
