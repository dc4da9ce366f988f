"""Tree-sitter queries: the facts about each grammar that the engine needs."""

import os


def read_query(language: str, name: str) -> str:
    """The source of `<language>/<name>.scm`."""
    path = os.path.join(os.path.dirname(__file__), language, f"{name}.scm")
    with open(path, encoding="utf-8") as file:
        return file.read()
