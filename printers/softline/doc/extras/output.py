"""Rendering a doc to text, a stream, spans, ANSI or HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias, TypedDict, Unpack

from softline.doc.builders import Close, Open
from softline.doc.extras.driver import Driver
from softline.doc.extras.measure import Measure, remeasure
from softline.doc.extras.scope import Binding, Use
from softline.doc.indentation import Indentation
from softline.doc.node import Part


class Style(TypedDict, total=False):
    """The keyword arguments that every renderer takes."""

    ribbon: float
    """The most that a line may hold, not counting its indentation."""
    measure: Measure
    indent_width: int
    use_tabs: bool


class Newline(NamedTuple):
    """A line break, with its indentation as text and as an exact width."""

    indentation: str
    width: float


class Span(NamedTuple):
    """An annotation, by offsets into the text."""

    start: int
    end: int
    tag: Any


Event: TypeAlias = str | Newline | Open | Close


def _pieces(doc: Part, width: float, style: Style, eager: bool) -> Iterator[list[Any] | str]:
    if unknown := style.keys() - Style.__annotations__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    space: float = 1
    if measure := style.get("measure"):
        doc, space = remeasure(doc, measure), measure(" ", ())
    margin = Indentation(style.get("indent_width", 2), style.get("use_tabs", False), space)
    return Driver(doc, width, style.get("ribbon"), by_line=not eager).batches(margin)


def pretty(doc: Part, width: float = 80, **style: Unpack[Style]) -> str:
    """The best layout for a page `width` wide."""
    batches = (it for it in _pieces(doc, width, style, eager=True) if not isinstance(it, str))
    return "".join([piece for batch in batches for piece in batch if type(piece) is str])


def stream(doc: Part, width: float = 80, **style: Unpack[Style]) -> Iterator[str]:
    """The same text in pieces, each yielded before any `lazy` that it does not depend on."""
    batches = _pieces(doc, width, style, eager=False)
    # Foretold text comes again in later batches, so both are placed by offsets in the output.
    sent = rendered = foretold = 0
    for batch in batches:
        if isinstance(batch, str):
            text, start = batch, foretold
        else:
            text, start = "".join([piece for piece in batch if type(piece) is str]), rendered
            rendered += len(text)
        foretold = start + len(text)
        if foretold > sent:
            yield text[sent - start :]
            sent = foretold


def events(doc: Part, width: float = 80, **style: Unpack[Style]) -> Iterator[Event]:
    """The layout as text, line breaks and annotation marks: the base for a new back end."""
    for batch in _pieces(doc, width, style, eager=False):
        newline = None
        for piece in () if isinstance(batch, str) else batch:
            if not isinstance(piece, str):
                tag, _, column = piece
                yield tag if newline is None else Newline(newline, column)
                newline = None
            elif piece.startswith("\n"):
                newline = piece[1:]
            elif piece:
                yield piece


def _plain(event: str | Newline) -> str:
    return event if isinstance(event, str) else "\n" + event.indentation


def spans(doc: Part, width: float = 80, **style: Unpack[Style]) -> tuple[str, list[Span]]:
    """The text, and its annotations in the order that they open."""
    pieces, opened = [], []
    found: list[Span] = []
    length = 0
    for event in events(doc, width, **style):
        if isinstance(event, Open):
            opened.append(len(found))
            found.append(Span(length, length, event.tag))
        elif isinstance(event, Close):
            index = opened.pop()
            found[index] = found[index]._replace(end=length)
        else:
            pieces.append(_plain(event))
            length += len(pieces[-1])
    return "".join(pieces), found


def to_ansi(
    doc: Part, width: float, codes: Callable[[Any], str | None], **style: Unpack[Style]
) -> str:
    """`codes` gives a tag's SGR parameters, such as `"1;31"`. Outer ones resume after inner."""
    pieces, active = [], []
    for event in events(doc, width, **style):
        if isinstance(event, Open):
            code = codes(event.tag)
            active.append(f"\x1b[{code}m" if code else "")
            pieces.append(active[-1])
        elif isinstance(event, Close):
            pieces += ["\x1b[0m", *active] if active.pop() else []
        else:
            pieces.append(_plain(event))
    return "".join(pieces)


def to_html(
    doc: Part,
    width: float = 80,
    attributes: Callable[[Any], Mapping[str, str]] = lambda tag: {"class": str(tag)},
    **style: Unpack[Style],
) -> str:
    """Escaped markup for a `<pre>`. Uses link to their bindings, and a measure is in pixels."""
    from html import escape

    anchors: dict[Binding, str] = {}
    pieces = []
    for event in events(doc, width, **style):
        if isinstance(event, Close):
            pieces.append("</a>" if isinstance(event.tag, Use) else "</span>")
        elif isinstance(event, Open):
            tag = event.tag
            if isinstance(tag, Use | Binding):
                binding = tag.binding if isinstance(tag, Use) else tag
                anchor = anchors.setdefault(binding, f"binding-{len(anchors) + 1}")
                pieces.append(
                    f'<span id="{anchor}">' if tag is binding else f'<a href="#{anchor}">'
                )
            else:
                pairs = attributes(tag).items()
                pieces += ["<span", *(f' {escape(k)}="{escape(v)}"' for k, v in pairs), ">"]
        elif isinstance(event, Newline) and event.width and "measure" in style:
            box = f"display:inline-block;width:{event.width:g}px"
            pieces.append(f'\n<span style="{box}">{escape(event.indentation)}</span>')
        else:
            pieces.append(escape(_plain(event)))
    return "".join(pieces)
