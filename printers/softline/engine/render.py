"""Turning units into text, one render for each unit not seen before."""

from __future__ import annotations

from collections.abc import Callable

from softline.doc import Part
from softline.doc.filling import trim
from softline.doc.indentation import Indentation
from softline.doc.layout import Mark, layout
from softline.doc.width import Width
from softline.engine.context import Context, Unit
from softline.engine.partial.selection import Selection, SpanSet
from softline.engine.reuse.cache import Child, Key, Rendered, UnitCache
from softline.syntax.positions import LimitError, SourceError, Span, line_start, starts_line


class Renderer:
    """Renders one text. Units in `kept` stay as written, and a unit that crashes joins them."""

    def __init__(
        self,
        context: Context,
        cache: UnitCache | None,
        kept: dict[Span, str],
        selection: Selection | None,
        checkpoint: Callable[[], None] | None,
        unsettled: SpanSet | None = None,
    ) -> None:
        """If the text is our own output, only its `unsettled` units are built again."""
        self._unsettled = unsettled
        self._context = context
        self._text = context.text
        self._cache = cache
        self._kept = kept
        self._selection = selection
        self._checkpoint = checkpoint

    def render(self, doc: Part, start: int, indentation: Indentation, column: Width) -> Rendered:
        if type(doc) is str:
            return Rendered(doc)
        pieces = layout(doc, self._context.line_width, indentation, column)
        trim(pieces)
        out: list[str] = []
        children: list[Child] = []
        length = 0
        unsettled: list[Span] = []
        text, cache = self._text, self._cache
        is_plain = not self._kept and self._selection is None and self._unsettled is None
        for piece in pieces:
            if not isinstance(piece, str):
                if self._selection is not None:
                    piece, length = self._reindent(piece, out, length)
                unit, indentation, column = piece
                low, high, _, _, facts = unit
                key = child = None
                if not is_plain and self._stays(low, high, indentation):
                    child = Rendered(text[low:high])
                elif cache is not None and (is_plain or self._is_whole(low, high)):
                    key = (text[low:high], indentation.text, column, facts)
                    child = cache.get(key)
                if child is None:
                    child = self._render_unit(unit, indentation, column, key)
                children.append((low - start, high - start, length, child))
                piece = child.text
                if child.unsettled:
                    unsettled += [(length + low, length + high) for low, high in child.unsettled]
            out.append(piece)
            length += len(piece)
        return Rendered("".join(out), children or (), unsettled or ())

    def build(self, unit: Unit) -> Part:
        return unit.build(unit.subject)

    def _render_unit(
        self, unit: Unit, indentation: Indentation, column: Width, key: Key | None
    ) -> Rendered:
        start, end = unit[:2]
        if self._checkpoint is not None:
            self._checkpoint()
        kept_before = len(self._kept)
        self._context.indentation = indentation
        self._context.is_unsettled = False
        try:
            doc = self.build(unit)
        except (SourceError, MemoryError):
            raise
        except RecursionError:
            raise LimitError(start, "nested too deeply to format") from None
        except Exception as error:
            self._kept[start, end] = f"internal error ({error!r})"
            return Rendered(self._text[start:end])
        is_unsettled = self._context.is_unsettled
        rendered = self.render(doc, start, indentation, column)
        if is_unsettled and rendered.text != self._text[start:end]:
            rendered.unsettled = [(0, len(rendered.text))]
        # Only whole runs sweep the cache, so only they may add to it.
        is_reusable = self._selection is None and len(self._kept) == kept_before
        if self._cache is not None and key is not None and is_reusable:
            self._cache.put(key, indentation, rendered)
        return rendered

    def _stays(self, start: int, end: int, indentation: Indentation) -> bool:
        if (start, end) in self._kept:
            return True
        if self._unsettled is not None:
            is_in_place = self._margin(start) in (None, indentation.text)
            return is_in_place and not self._unsettled.overlaps(start, end)
        selection = self._selection
        if selection is None or selection.touches(start, end):
            return False
        # Unselected, it still has to follow a selected parent to a new indentation.
        return not selection.is_nested(start, end) or self._margin(start) == indentation.text

    def _is_whole(self, start: int, end: int) -> bool:
        """Whether the unit renders as it would in a plain run, so that the cache applies."""
        if self._selection is not None and not self._selection.covers(start, end):
            return False
        return not any(start <= low and high <= end for low, high in self._kept)

    def _margin(self, start: int) -> str | None:
        text = self._text
        return text[line_start(text, start) : start] if starts_line(text, start) else None

    def _reindent(self, place: Mark, out: list[str], length: int) -> tuple[Mark, int]:
        """Puts a unit back at its written indentation, where its siblings will stay."""
        assert self._selection is not None
        unit, indentation, _ = place
        if not self._selection.holds_indentation(unit.start, unit.end):
            return place, length
        margin = self._margin(unit.start)
        if margin is None or margin == indentation.text:
            return place, length
        if out and out[-1] == "\n" + indentation.text:
            out[-1] = "\n" + margin
            length += len(margin) - len(indentation.text)
        indentation = indentation.written_as(margin)
        return (unit, indentation, indentation.width), length


def units_at(root: Rendered, offset: int) -> list[Span]:
    """The rendered units around a source offset, outermost first."""
    spans: list[Span] = []
    base, children = 0, root.children
    while inside := next((c for c in children if c[0] <= offset - base < c[1]), None):
        spans.append((base + inside[0], base + inside[1]))
        base, children = base + inside[0], inside[3].children
    return spans
