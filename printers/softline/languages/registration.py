"""All that the command, the server, the hook and the editors know of a language."""

from __future__ import annotations

from typing import Literal, NamedTuple


class Need(NamedTuple):
    """A text that holds `pattern` is `what`, and is excluded unless `option` has been set."""

    option: str
    pattern: str
    what: str


class Registration(NamedTuple):
    """Each list is words with spaces between. Nothing here needs the language to be loaded."""

    family: str
    """Its folder among the languages."""
    attribute: str
    """The name of its `Language` in that folder's `__init__.py`."""
    files: str
    """Suffixes (`*.py`) and whole file names."""
    aliases: str = ""
    """What Markdown fences call it, besides its own name."""
    editor_ids: str = ""
    """What VS Code and Neovim call it."""
    own_section: str = ""
    """Its table in the settings, if that is not named after the family."""
    peer: Literal["prettier", "python", "taplo"] = "prettier"
    """Whose settings and excludes it follows; `python` is Black or Ruff, as the project chose."""
    triggers: str = ""
    """The characters that, once typed, format the unit that they close."""
    encoding_declaration: bytes = b""
    """A pattern for the start of a file, whose first group names the file's encoding."""
    interpreters: str = ""
    """A pattern for the programs that a script's `#!` line may name."""
    is_opt_in: bool = True
    """If so, a search finds its files only where the project's settings or formatter cover them.

    That must hold for every language since 0.1, or an upgrade would fail a check that passed.
    """
    comment: Literal["", "#", "/*", "<!--"] = ""
    """What opens a comment at the top of a file, where pragmas and generators' marks stand."""
    needs: Need | None = None

    @property
    def section(self) -> str:
        """The name that settings know it by."""
        return self.own_section or self.family

    @property
    def embedded_by_default(self) -> bool:
        """Prettier formats code in its own languages wherever that stands, and no other."""
        return self.peer == "prettier"
