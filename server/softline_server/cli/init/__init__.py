"""`softline init`: the settings with which Softline takes over from a project's formatters."""
