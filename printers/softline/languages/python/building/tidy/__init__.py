"""The shortcut: code that is recognised by its text as formatted already."""
