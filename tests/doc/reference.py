"""The papers' semantics, written for plainness: slow, recursive and apart from the library.

A description is a tuple: ("text", s), ("line",), ("cat", a, b), ("nest", i, a), ("group", a),
("align", a), ("choice", a, b), ("if_flat", flat, broken), ("lazy", a), ("annotate", tag, a),
("indent", a) or ("if_fits", a, b, lines).
"""

from math import inf

from softline import doc

PRIMITIVES = ("cat", "cat", "cat", "nest", "group", "group")
ALL_KINDS = (*PRIMITIVES, "align", "choice", "if_flat", "annotate")


def describe(rng, depth, kinds=PRIMITIVES):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice([("line",), ("line",), *(("text", s) for s in ("", "a", "bb ", "cccc"))])
    kind = rng.choice(kinds)
    first, second = (describe(rng, depth - 1, kinds) for _ in range(2))
    if kind == "if_fits":
        return (kind, first, second, rng.choice(["first", "outer", "all"]))
    if kind in ("nest", "annotate"):
        return (kind, rng.randint(0, 3), first)
    return (kind, first, second) if kind in ("cat", "choice", "if_flat") else (kind, first)


def build(description):
    kind, *rest = description
    if kind == "line":
        return doc.line
    if kind == "lazy":
        return doc.lazy(lambda: build(rest[0]))
    arguments = [build(item) if isinstance(item, tuple) else item for item in rest]
    return arguments[0] + arguments[1] if kind == "cat" else getattr(doc, kind)(*arguments)


def flat_text(description):
    kind, *rest = description
    if kind in ("text", "line"):
        return rest[0] if rest else " "
    if kind == "cat":
        return flat_text(rest[0]) + flat_text(rest[1])
    return flat_text(rest[-1] if kind in ("nest", "annotate") else rest[0])


def least(description):
    """Kamin's two widths: the least that it adds to a line, and the least that also ends it."""
    kind, *rest = description
    if kind in ("text", "line"):
        return (len(rest[0]), inf) if rest else (0, 0)
    if kind in ("cat", "choice"):
        (a, a_ending), (b, b_ending) = map(least, rest)
        if kind == "choice":
            return min(a, b), min(a_ending, b_ending)
        return min(a_ending, a + b), min(a_ending, a + b_ending)
    if kind == "if_fits":
        return least(rest[1])
    return least(rest[-1])


def narrowest(description, indent, is_inner=False):
    """With every group broken: text, and for each line break its indentation and depth."""
    kind, *rest = description
    if kind in ("text", "line"):
        return rest or [(indent, is_inner)]
    if kind == "cat":
        return narrowest(rest[0], indent, is_inner) + narrowest(rest[1], indent, is_inner)
    indent += {"nest": rest[0], "indent": 2}.get(kind, 0)
    return narrowest(rest[1 if kind == "if_fits" else -1], indent, is_inner or kind == "indent")


def passes(description, lines, indent, column, width, effective):
    """The trial of `if_fits`."""
    if lines == "first" and (ending := least(description)[1]) < inf:
        return column + ending <= width
    for piece in narrowest(description, indent):
        if isinstance(piece, str):
            column += len(piece)
        elif column > width:
            return False
        else:
            column = -inf if lines == "outer" and piece[1] else piece[0]
    return column <= effective


def pretty(description, width):
    def render(description, indent, column, effective):
        kind, *rest = description
        if kind in ("text", "line"):
            return (column + len(rest[0]), rest[0]) if rest else (indent, "\n" + " " * indent)
        if kind == "cat":
            after, after_ending = least(rest[1])
            narrowed = max(width - after_ending, effective - after)
            column, left = render(rest[0], indent, column, narrowed)
            column, right = render(rest[1], indent, column, effective)
            return column, left + right
        if kind in ("group", "choice"):
            first = ("text", flat_text(rest[0])) if kind == "group" else rest[0]
            at_all, ending = least(first)
            fits = column + at_all <= effective or column + ending <= width
            return render(first if fits else rest[-1], indent, column, effective)
        if kind == "if_fits":
            fits = passes(rest[0], rest[2], indent, column, width, effective)
            return render(rest[not fits], indent, column, effective)
        indent += 2 * (kind == "indent")
        indent = {"nest": indent + (rest[0] if kind == "nest" else 0), "align": column}.get(
            kind, indent
        )
        return render(rest[-1], indent, column, effective)

    return render(description, 0, 0, width)[1]
