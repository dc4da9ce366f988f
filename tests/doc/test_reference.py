"""`pretty` and `stream` against the reference, on seeded random docs."""

import random

import pytest

from doc import reference
from softline.doc import pretty, stream


@pytest.mark.parametrize(
    "kinds",
    [
        reference.PRIMITIVES,
        reference.ALL_KINDS,
        (*reference.PRIMITIVES, "choice", "choice"),
        (*reference.PRIMITIVES, "lazy", "lazy", "align", "annotate"),
        (*reference.PRIMITIVES, "indent", "if_fits", "if_fits", "if_flat"),
    ],
    ids=["wadler", "all", "choices", "lazy", "trials"],
)
def test_renderers_agree_with_the_reference(kinds):
    rng = random.Random(1)
    for _ in range(2500):
        description, width = reference.describe(rng, 6, kinds), rng.randint(0, 24)
        expected = reference.pretty(description, width)
        assert pretty(reference.build(description), width) == expected, (description, width)
        assert "".join(stream(reference.build(description), width)) == expected, description


def test_stream_equals_pretty_on_any_mixture():
    rng = random.Random(2)
    for _ in range(2500):
        built = reference.build(reference.describe(rng, 6, (*reference.ALL_KINDS, "lazy", "lazy")))
        width = rng.randint(0, 24)
        assert "".join(stream(built, width)) == pretty(built, width)


def test_a_measure_that_scales_every_width_scales_the_page():
    rng = random.Random(3)
    for _ in range(1000):
        built = reference.build(
            reference.describe(rng, 5, (*reference.ALL_KINDS, "lazy", "if_fits"))
        )
        width = rng.randint(0, 24)
        assert pretty(built, width / 4, measure=lambda s, _: len(s) / 4) == pretty(built, width)
