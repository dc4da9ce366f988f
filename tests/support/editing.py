"""Random edits of a text, as people make them between two saves."""

import re

from softline import FormatError
from softline.document import Document
from softline.engine.edits import apply_edits
from support.outcomes import cold_outcome, outcome

TYPED = [*" \n\n;,:-#*[](){}'\"`=|>1a", "  ", "// a", "/* a */", "\n\n", "# a", "\n  "]


def edited(rng, text, donor):
    """With a line moved, removed or taken from `donor`, or with something typed or deleted."""
    rows, kind = text.split("\n"), rng.random()
    at = rng.randrange(len(rows))
    if kind < 0.4:
        others = donor.split("\n")
        first = rng.randrange(len(others))
        margin = re.match(r"\s*", rows[at])[0]
        taken = others[first : first + rng.choice([0, 1, 1, 1, 2, 3])]
        rows[at : at + rng.choice([0, 0, 1, 2])] = [
            margin + row.lstrip() if len(taken) == 1 else row for row in taken
        ]
    else:
        column = rng.choice([rng.randint(0, len(rows[at])), len(rows[at])])
        typed = rng.choice(TYPED) * (kind < 0.85)
        rows[at] = rows[at][:column] + typed + rows[at][column + (not typed) :]
    return "\n".join(rows)


def first_wrong_save(rng, language, text, options=None, saves=10):
    """The texts before and after, and the result, of the first save unlike a cold run."""
    document, donor = Document(language, options), text
    last = outcome(document, text)
    for _ in range(0 if isinstance(last, str) else saves):
        text = rng.choice([last[0], last[0], last[0], text])
        outcome(document, text)
        new = edited(rng, text, donor)
        cold = cold_outcome(language, new, options=options)
        try:
            tolerant = document.format(new, tolerant=True)
            # A half-typed line is reported only if the text is invalid.
            if not isinstance(cold, str) and (tolerant.text, tolerant.skipped) != cold[::2]:
                return text, new, tolerant.text
        except FormatError:
            pass
        warm = outcome(document, new)
        if isinstance(warm, str) or isinstance(cold, str):
            if warm != cold:
                return text, new, warm
        elif (warm[0], apply_edits(new, warm[1]), warm[2]) != (cold[0], *cold[::2]):
            return text, new, warm[0]
        else:
            last, text = warm, new
    return None
