"""All that decides what becomes of one file's text, in the editor and on the command line."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, NamedTuple

from softline import Options
from softline.languages import REGISTRY
from softline_server.project.generated import generated_by_content
from softline_server.project.keys import Exclusion

if TYPE_CHECKING:
    from softline.document import Document, Result, Skipped
    from softline.engine.edits import Edit


class Policy(NamedTuple):
    """The settings that act on a file as a whole, outside the library."""

    format_generated: bool = False
    require_pragma: bool = False
    insert_pragma: bool = False
    check_ignore_pragma: bool = False


class _Amended(NamedTuple):
    """A `Result` that also inserts a pragma."""

    text: str
    edits: list[Edit]
    skipped: list[Skipped]


class Settings(NamedTuple):
    language: str
    options: Options
    embedded: tuple[tuple[str, Options], ...] = ()
    """Options for embedded languages whose style the host's options do not describe."""
    policy: Policy = Policy()

    def document(self, reuse: bool) -> Document:
        from softline.document import Document

        return Document(self.language, self.options, reuse, dict(self.embedded))

    def exclusion(self, text: str) -> Exclusion | None:
        """Why the text itself asks to be left alone, if it does."""
        need = REGISTRY[self.language].needs
        is_unset = need and getattr(self.options, need.option) == getattr(Options(), need.option)
        if need and is_unset and re.search(need.pattern, text):
            section = REGISTRY[self.language].section
            cause = f"as {need.what}: set `{need.option}` under `[{section}]` to format it"
            return Exclusion(cause, is_explained=True)
        if self.policy.require_pragma or self.policy.check_ignore_pragma:
            from softline_server.project.pragmas import has_pragma

            if self.policy.require_pragma and not has_pragma(text, self.language):
                return Exclusion("by `requirePragma`: it has no @format comment")
            if self.policy.check_ignore_pragma and has_pragma(text, self.language, "no"):
                return Exclusion("by `checkIgnorePragma`: it has a @noformat comment")
        return None if self.policy.format_generated else generated_by_content(text, self.language)

    def format(self, document: Document, text: str, **how: Any) -> Result | _Amended:
        """`document.format`, with a pragma added if one is due and the whole text is wanted."""
        is_whole = all(how.get(part) is None for part in ("lines", "spans", "closed_at"))
        result = document.format(text, **how)
        if not (self.policy.insert_pragma and is_whole):
            return result
        from softline.engine.edits import apply_edits
        from softline_server.project.pragmas import combined, pragma_insertion

        if (insertion := pragma_insertion(text, self.language)) is None:
            return result
        marked = apply_edits(text, [insertion])
        final = document.format(marked, **how)
        return _Amended(final.text, combined(insertion, marked, final.edits), result.skipped)
