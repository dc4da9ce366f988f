"""What a new line starts with."""

from __future__ import annotations

from softline.doc.width import Width, display_width


class Indentation:
    """One step in a chain of indents. Steps are shared, so rendering allocates few of them."""

    def __init__(self, level: int = 2, tabs: bool = False, space: Width = 1) -> None:
        """Column 0 of a page whose `indent` is `level` spaces, each `space` wide, or one tab."""
        self.level = level
        self.tabs = tabs
        self.space = space
        self.width: Width = 0
        self.outer: Indentation | None = None
        self.root = self
        self._text: str | None = None
        self._prefix = ""
        self._spaces = 0  # After the prefix. Negative if nested to the left of column 0.
        self._loose = 0  # Trailing nests, each of which becomes a tab if indented further.
        self._steps: dict[int | str | None, Indentation] = {}

    @property
    def text(self) -> str:
        """Made only where a line breaks, or deep nesting would take quadratic memory."""
        if self._text is None:
            self._text = self._prefix + " " * self._spaces
        return self._text

    def indented(self) -> Indentation:
        step = self._steps.get(None)
        if step is None:
            step = self._appended("\t", self.level) if self.tabs else self.nested(self.level)
            self._steps[None] = step
        return step

    def nested(self, by: int | str) -> Indentation:
        step = self._steps.get(by) if by else self
        if step is None:
            if isinstance(by, str):
                step = self._appended(by, display_width(by))
            else:
                spaces = self._spaces + by
                growth = (max(spaces, 0) - max(self._spaces, 0)) * self.space
                step = self._step(self._prefix, spaces, self.width + growth)
                step._loose = self._loose + 1 if self.tabs else 0
            self._steps[by] = step
        return step

    def at_column(self, column: Width) -> Indentation:
        if column < self.width:
            return self._step("", round(column / self.space), column)
        spaces = max(self._spaces, 0) + round((column - self.width) / self.space)
        return self._step(self._prefix, spaces, column)

    def written_as(self, text: str) -> Indentation:
        """The indentation that a line of existing text has."""
        return self._step(text, 0, len(text.expandtabs(self.level)))

    def as_root(self) -> Indentation:
        step = self._step(self._prefix, self._spaces, self.width)
        step.outer = self.outer
        step.root = step
        return step

    def _appended(self, text: str, columns: int) -> Indentation:
        if not self._loose:
            return self._step(self.text + text, 0, self.width + columns * self.space)
        columns += self._loose * self.level - self._spaces
        prefix = self._prefix + "\t" * self._loose + text
        return self._step(prefix, 0, self.width + columns * self.space)

    def _step(self, prefix: str, spaces: int, width: Width) -> Indentation:
        step = Indentation(self.level, self.tabs, self.space)
        step._prefix, step._spaces, step.width = prefix, spaces, width
        step.outer, step.root = self, self.root
        return step
