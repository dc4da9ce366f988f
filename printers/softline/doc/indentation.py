"""What a new line starts with."""

from __future__ import annotations

from softline.doc.width import display_width


class Indentation:
    """One step in a chain of indents. Steps are shared, so rendering allocates few of them."""

    __slots__ = ("_loose", "_steps", "level", "outer", "root", "tabs", "text", "width")

    def __init__(self, level: int = 2, tabs: bool = False) -> None:
        """Column 0 of a page whose `indent` is `level` columns, written as one tab if `tabs`."""
        self.level = level
        self.tabs = tabs
        self.text = ""
        self.width: float = 0
        self.outer: Indentation | None = None
        self.root = self
        self._loose: tuple[int, ...] = ()  # Trailing nests, which become tabs if indented further.
        self._steps: dict[int | str | None, Indentation] = {}

    def indented(self) -> Indentation:
        step = self._steps.get(None)
        if step is None:
            text, width = self._settled()
            text += "\t" if self.tabs else " " * self.level
            step = self._steps[None] = self._step(text, width + self.level)
        return step

    def nested(self, by: int | str) -> Indentation:
        step = self._steps.get(by)
        if step is None:
            if isinstance(by, str):
                text, width = self._settled()
                step = self._step(text + by, width + display_width(by))
            elif by > 0:
                step = self._step(self.text + " " * by, self.width + by)
                step._loose = (*self._loose, by) if self.tabs else ()
            else:
                step = self.at_column(max(self.width + by, 0)) if by else self
            self._steps[by] = step
        return step

    def at_column(self, column: float) -> Indentation:
        kept = self if column >= self.width else Indentation()
        return self._step(kept.text + " " * round(column - kept.width), column)

    def written_as(self, text: str) -> Indentation:
        """The indentation that a line of existing text has."""
        return self._step(text, len(text.expandtabs(self.level)))

    def as_root(self) -> Indentation:
        step = self._step(self.text, self.width)
        step.outer = self.outer
        step.root = step
        return step

    def _settled(self) -> tuple[str, float]:
        if not self._loose:
            return self.text, self.width
        spaces, count = sum(self._loose), len(self._loose)
        return self.text[:-spaces] + "\t" * count, self.width - spaces + count * self.level

    def _step(self, text: str, width: float) -> Indentation:
        step = Indentation(self.level, self.tabs)
        step.text, step.width, step.outer, step.root = text, width, self, self.root
        return step
