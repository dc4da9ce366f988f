"""The papers' laws. Two docs are equal if they print alike in many contexts and widths."""

import inspect
import random

import pytest

from doc import reference
from softline.doc import (
    above,
    beside,
    choice,
    flatten,
    group,
    if_fits,
    line,
    nest,
    nil,
    pretty,
    sep,
    shift,
    text,
)

WADLER = {
    "associative": lambda x, y, z: (x + (y + z), (x + y) + z),
    "left unit": lambda x: (nil + x, x),
    "right unit": lambda x: (x + nil, x),
    "text joins": lambda s, t: (text(s + t), text(s) + text(t)),
    "empty text": lambda: (text(""), nil),
    "nests add": lambda i, j, x: (nest(i + j, x), nest(i, nest(j, x))),
    "nest 0": lambda x: (nest(0, x), x),
    "nest over +": lambda i, x, y: (nest(i, x + y), nest(i, x) + nest(i, y)),
    "nest nil": lambda i: (nest(i, nil), nil),
    "text absorbs nest": lambda i, s: (nest(i, text(s)), text(s)),
    "flatten over +": lambda x, y: (flatten(x + y), flatten(x) + flatten(y)),
    "flatten nil": lambda: (flatten(nil), nil),
    "flatten text": lambda s: (flatten(text(s)), text(s)),
    "flatten line": lambda: (flatten(line), text(" ")),
    "flatten nest": lambda i, x: (flatten(nest(i, x)), flatten(x)),
    "flatten choice": lambda x, y: (flatten(choice(x, y)), flatten(x)),
    "group": lambda x: (group(x), choice(flatten(x), x)),
    "group twice": lambda x: (group(group(x)), group(x)),
    "group after text": lambda s, x: (group(text(s) + x), text(s) + group(x)),
    "choice associates": lambda x, y, z: (choice(x, choice(y, z)), choice(choice(x, y), z)),
    "nest over choice": lambda i, x, y: (nest(i, choice(x, y)), choice(nest(i, x), nest(i, y))),
    "choice then +": lambda x, y, z: (choice(x, y) + z, choice(x + z, y + z)),
    "text then choice": lambda s, x, y: (s + choice(x, y), choice(s + x, s + y)),
    # Those of `choice` hold for `if_fits` too.
    "flatten if_fits": lambda x, y: (flatten(if_fits(x, y)), flatten(x)),
    "if_fits of equals": lambda x: (if_fits(x, x), x),
    "nest over if_fits": lambda i, x, y: (nest(i, if_fits(x, y)), if_fits(nest(i, x), nest(i, y))),
    "text then if_fits": lambda s, x, y: (s + if_fits(x, y), if_fits(s + x, s + y)),
}
HUGHES = {
    "beside associates": lambda x, y, z: (beside(beside(x, y), z), beside(x, beside(y, z))),
    "above associates": lambda x, y, z: (above(above(x, y), z), above(x, above(y, z))),
    "right unit": lambda x: (beside(x, text("")), x),
    "shift over above": lambda i, x, y: (shift(i, above(x, y)), above(shift(i, x), shift(i, y))),
    "shift over beside": lambda i, x, y: (shift(i, beside(x, y)), beside(shift(i, x), y)),
    "beside cancels shift": lambda i, x, y: (beside(x, shift(i, y)), beside(x, y)),
    "shifts add": lambda i, j, x: (shift(i, shift(j, x)), shift(i + j, x)),
    "shift 0": lambda x: (shift(0, x), x),
    "above then beside": lambda x, y, z: (beside(above(x, y), z), above(x, beside(y, z))),
    "text into above": lambda s, y, z: (
        beside(s, above(beside("", y), z)),
        above(beside(s, y), shift(len(s), z)),
    ),
    "text joins": lambda s, t: (beside(s, t), text(s + t)),
    "sep of one": lambda x: (sep([x]), x),
    "shift over sep": lambda i, x, y: (shift(i, sep([x, y])), sep([shift(i, x), shift(i, y)])),
}


def wadler_doc(rng):
    return reference.build(reference.describe(rng, 4))


def hughes_doc(rng, depth=3):
    if depth == 0:
        return beside(rng.choice(["a", "bb", "cccc"]))
    x, y = hughes_doc(rng, rng.randrange(depth)), hughes_doc(rng, depth - 1)
    return rng.choice([beside(x, y), above(x, y), sep([x, y]), sep([x, y]), shift(2, y)])


def instances(law, make_doc):
    rng = random.Random(0)
    for _ in range(120):
        values = dict.fromkeys("xyz", lambda: make_doc(rng))
        values |= dict.fromkeys("ij", lambda: rng.randint(-2, 4))
        values |= dict.fromkeys("st", lambda: "w" * rng.randint(0, 4))
        left, right = law(*(values[name]() for name in inspect.signature(law).parameters))
        yield left, right, make_doc(rng), make_doc(rng), rng.randint(0, 30)


@pytest.mark.parametrize("name", WADLER)
def test_wadler(name):
    for left, right, before, after, width in instances(WADLER[name], wadler_doc):
        assert pretty(left, width) == pretty(right, width)
        assert pretty(before + nest(3, left) + after, width) == pretty(
            before + nest(3, right) + after, width
        )


def test_a_trial_of_the_first_line_is_a_choice():
    def law(x, y):
        return if_fits(x + line, y, "first"), choice(x + line, y)

    for left, right, _, after, width in instances(law, wadler_doc):
        assert pretty(left + after, width) == pretty(right + after, width)


@pytest.mark.parametrize("name", HUGHES)
def test_hughes(name):
    for left, right, before, after, width in instances(HUGHES[name], hughes_doc):
        assert pretty(shift(9, left), width + 9) == pretty(shift(9, right), width + 9)
        sides = [shift(9, sep([before, beside(side, after)])) for side in (left, right)]
        assert pretty(sides[0], width + 9) == pretty(sides[1], width + 9)


def test_layout_is_a_homomorphism():
    rng = random.Random(0)
    for _ in range(200):
        x, y = (reference.build(reference.describe(rng, 4, ("cat", "nest"))) for _ in range(2))
        assert pretty(x + y) == pretty(x) + pretty(y)
    assert (pretty(nil), pretty(text("s")), pretty(nest(3, line))) == ("", "s", "\n   ")
