"""Turning units into text, one render for each unit not seen before."""

from __future__ import annotations

from collections.abc import Callable

from softline.doc import Part
from softline.doc.filling import trim
from softline.doc.indentation import Indentation
from softline.doc.layout import Mark, layout
from softline.doc.width import Width
from softline.engine.context import Context, Unit
from softline.engine.partial.bounds import Bounds
from softline.engine.partial.selection import Selection
from softline.engine.rendered import Child, Key, Rendered
from softline.engine.reuse.cache import UnitCache
from softline.syntax.positions import LimitError, SourceError, Span


class Renderer:
    """Renders one text. A unit that crashes joins those that the bounds keep as written."""

    def __init__(
        self,
        context: Context,
        cache: UnitCache | None,
        bounds: Bounds,
        checkpoint: Callable[[], None] | None,
    ) -> None:
        self._context = context
        self._text = context.text
        self._cache = cache
        self._bounds = bounds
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
        text, cache, bounds = self._text, self._cache, self._bounds
        is_plain = bounds.builds_all()
        for piece in pieces:
            if not isinstance(piece, str):
                if bounds.selection is not None:
                    piece, length = self._reindent(piece, bounds.selection, out, length)
                unit, indentation, column = piece
                low, high, _, _, facts = unit
                key = child = None
                if not is_plain and bounds.stays(text, low, high, indentation):
                    child = Rendered(text[low:high])
                elif cache is not None and (is_plain or bounds.is_whole(low, high)):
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
        kept_before = len(self._bounds.kept)
        self._context.indentation = indentation
        self._context.is_unsettled = False
        try:
            doc = self.build(unit)
        except (SourceError, MemoryError):
            raise
        except RecursionError:
            raise LimitError(start, "nested too deeply to format") from None
        except Exception as error:
            self._bounds.kept[start, end] = f"internal error ({error!r})"
            return Rendered(self._text[start:end])
        is_unsettled = self._context.is_unsettled
        rendered = self.render(doc, start, indentation, column)
        if is_unsettled and rendered.text != self._text[start:end]:
            rendered.unsettled = [(0, len(rendered.text))]
        # Only whole runs sweep the cache, so only they may add to it.
        is_reusable = self._bounds.selection is None and len(self._bounds.kept) == kept_before
        if self._cache is not None and key is not None and is_reusable:
            self._cache.put(key, indentation, rendered)
        return rendered

    def _reindent(
        self, mark: Mark, selection: Selection, out: list[str], length: int
    ) -> tuple[Mark, int]:
        """Lines a unit up with the code around it, which will stay where it is."""
        unit, indentation, column = mark
        margin = selection.margin_for(unit.start, unit.end)
        if margin is None or margin == indentation.text:
            return mark, length
        if out and out[-1] == "\n" + indentation.text:
            out[-1] = "\n" + margin
            length += len(margin) - len(indentation.text)
        elif not out and not column:
            out.append(margin)
            length += len(margin)
        indentation = indentation.written_as(margin)
        indentation.tabs = indentation.tabs or "\t" in margin  # Spaces must not follow tabs.
        return (unit, indentation, indentation.width), length
