"""Before 3.11.5, `(?:ab?c)*+` can end in the middle of a failed repeat. `(?>ab?c)*+` cannot."""

import importlib
import pkgutil
import re
import subprocess
import sys
from contextlib import suppress

ONE_STEP = {"ANY", "ATOMIC_GROUP", "IN", "LITERAL", "NOT_LITERAL"}


def has_unsafe_repeat(parsed):
    if isinstance(parsed, tuple) and parsed and str(parsed[0]) == "POSSESSIVE_REPEAT":
        body = parsed[1][2]
        if len(body) > 1 or str(body[0][0]) not in ONE_STEP:
            return True
    is_nested = isinstance(parsed, tuple | list | re._parser.SubPattern)
    return is_nested and any(map(has_unsafe_repeat, parsed))


def print_unsafe_patterns():
    """Of those that importing everything, and formatting the samples, compiles."""
    parse = re._parser.parse

    def checking(pattern, *rest):
        parsed = parse(pattern, *rest)
        if has_unsafe_repeat(parsed):
            print(pattern)
        return parsed

    re._parser.parse = checking
    import softline
    from support.samples import LANGUAGES, texts_of

    for module in pkgutil.walk_packages(softline.__path__, "softline."):
        importlib.import_module(module.name)
    for language in LANGUAGES:
        for text in [*texts_of(language), "]["]:  # An error tries every repair.
            with suppress(softline.FormatError):
                softline.format_text(text, language)


def test_the_check_tells_the_two_forms_apart():
    assert has_unsafe_repeat(re._parser.parse("x|(y(?:ab?c)*+)"))
    assert not has_unsafe_repeat(re._parser.parse("x|(y(?>ab?c)*+)[ab]++"))


def test_every_possessive_group_is_atomic():
    run = subprocess.run([sys.executable, __file__], capture_output=True, text=True, check=True)
    assert run.stdout == ""


if __name__ == "__main__":
    print_unsafe_patterns()
