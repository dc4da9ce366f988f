"""A pretty-printing library: build a `Doc`, then render it for a page width."""

from importlib import import_module
from typing import TYPE_CHECKING

from softline.doc.builders import (
    Close,
    Open,
    align,
    alternatives,
    annotate,
    at_root,
    break_parent,
    can_break,
    concat,
    dedent,
    fill_pairs,
    flat_width,
    group,
    hardline,
    if_break,
    if_flat,
    indent,
    indent_if_break,
    is_empty,
    join,
    lazy,
    line,
    line_suffix,
    literal_line,
    mark_root,
    nest,
    nil,
    quiet_hardline,
    softline,
    suffix_boundary,
    text,
    will_break,
)
from softline.doc.node import Doc, Part
from softline.doc.rewrite import flatten
from softline.doc.trials import if_fits
from softline.doc.width import display_width

if TYPE_CHECKING:
    from softline.doc.extras.blocks import above, beside, hang, sep, shift
    from softline.doc.extras.choices import choice, fill
    from softline.doc.extras.output import (
        Newline,
        Span,
        events,
        pretty,
        spans,
        stream,
        to_ansi,
        to_html,
    )
    from softline.doc.extras.precedence import Expression, Precedence, operator
    from softline.doc.extras.scope import Binding, Scope, Use
else:

    def __getattr__(name: str) -> object:
        # What the formatters do not use must not slow their start.
        for module in (
            ("output", "choices", "blocks", "scope", "precedence") if name in __all__ else ()
        ):
            if found := getattr(import_module(f"{__name__}.extras.{module}"), name, None):
                globals()[name] = found
                return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "Binding",
    "Close",
    "Doc",
    "Expression",
    "Newline",
    "Open",
    "Part",
    "Precedence",
    "Scope",
    "Span",
    "Use",
    "above",
    "align",
    "alternatives",
    "annotate",
    "at_root",
    "beside",
    "break_parent",
    "can_break",
    "choice",
    "concat",
    "dedent",
    "display_width",
    "events",
    "fill",
    "fill_pairs",
    "flat_width",
    "flatten",
    "group",
    "hang",
    "hardline",
    "if_break",
    "if_fits",
    "if_flat",
    "indent",
    "indent_if_break",
    "is_empty",
    "join",
    "lazy",
    "line",
    "line_suffix",
    "literal_line",
    "mark_root",
    "nest",
    "nil",
    "operator",
    "pretty",
    "quiet_hardline",
    "sep",
    "shift",
    "softline",
    "spans",
    "stream",
    "suffix_boundary",
    "text",
    "to_ansi",
    "to_html",
    "will_break",
]
