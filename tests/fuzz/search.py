"""Making inputs, and telling which of them show a fault."""

import random
import re
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace

from fuzz.mutations import COMMENTS, MARKER, TEMPLATES, mutate
from softline import FormatError, Options, language_for_path
from softline.document import Document
from softline.languages import REGISTRY
from support.cases import CASES
from support.oracles import meaning

LONGEST_SEED = 1200
TOP_LEVEL_LINE = re.compile(r"^(?=[^\s)\]}])", re.MULTILINE)
REFUSED = "refused"
# Their independent readers accept only valid text.
STRICTLY_READ = ("python", "json", "toml")


@dataclass(frozen=True)
class Input:
    language: str
    text: str
    width: int
    python_style: str = "black"


def run(item, text, shortcuts=True):
    options = Options(line_width=item.width, embedded="off", python_style=item.python_style)
    language = item.language
    if language in TEMPLATES:
        language, options = "html", options._replace(templates=language)
    if language in ("html", "vue"):  # These are mostly made of embedded code.
        options = options._replace(embedded="auto")
    return Document(language, options, reuse=False, shortcuts=shortcuts).format(text)


def fault_of(item):
    """What is wrong, `REFUSED` for a clean refusal of invalid input, or `None`."""
    try:
        first = run(item, item.text)
    except FormatError as error:
        if item.language in STRICTLY_READ and meaning(item.language, item.text) is not None:
            return "valid input refused"
        return "kept as written" if "verified" in error.cause else REFUSED
    except Exception as error:
        return f"crash {type(error).__name__}"
    if first.skipped:
        return "crash in a unit" if "internal" in first.skipped[0].reason else "kept as written"
    if run(item, item.text, shortcuts=False).text != first.text:
        return "shortcut differs"
    if first.text.count(MARKER) != item.text.count(MARKER):
        return "lost comment"
    before = meaning(item.language, item.text)
    if before is not None and before != meaning(item.language, first.text):
        return "changed meaning"
    try:
        second = run(item, first.text)
    except Exception:
        return "output refused"
    return "unstable" if second.text != first.text or second.skipped else None


def faults_of(items, jobs):
    """In the order of `items`, however many processes share the work."""
    if jobs <= 1:
        yield from map(fault_of, items)
        return
    with ProcessPoolExecutor(jobs) as pool:
        yield from pool.map(fault_of, items, chunksize=100)


def shrink(item, fault):
    """The input without the runs of lines, then of words, that the fault does not need."""
    for pattern in (r".*\n?", r"\s*\S+\s*"):
        pieces = [piece for piece in re.findall(pattern, item.text) if piece]
        size = max(len(pieces) // 2, 1)
        while size:
            for start in reversed(range(0, len(pieces), size)):
                fewer = pieces[:start] + pieces[start + size :]
                if fault_of(smaller := replace(item, text="".join(fewer))) == fault:
                    pieces, item = fewer, smaller
            size //= 2
    return item


def family_of(language):
    """Dialects with other comments than their family's are fuzzed apart."""
    return language if language in COMMENTS else REGISTRY[language].family


def seeds(family, folders=()):
    """The family's test cases, and its files under `folders`."""
    found = [
        (case.language if case.options.templates == "none" else case.options.templates, case.source)
        for case in CASES
    ]
    for path in sorted(path for folder in folders for path in folder.rglob("*")):
        language = language_for_path(path)
        language = family if language == "html" and family in TEMPLATES else language
        if language and family_of(language) == family and path.is_file():
            found.append((language, path.read_text(encoding="utf-8", errors="replace")))
    return [seed for seed in found if family_of(seed[0]) == family]


def excerpt(rng, language, text):
    """A short stretch between top-level lines, valid by itself if one is found soon."""
    if len(text) <= LONGEST_SEED:
        return text
    cuts = [0, *(match.start() for match in TOP_LEVEL_LINE.finditer(text)), len(text)]
    for _ in range(4):
        first = rng.randrange(len(cuts) - 1)
        part = text[cuts[first] : cuts[min(first + rng.randint(1, 6), len(cuts) - 1)]]
        if len(part) <= 3 * LONGEST_SEED and fault_of(Input(language, part, 80)) != REFUSED:
            return part
    return None


def inputs(family, count, seed, folders=()):
    rng = random.Random(f"{family} {seed}")
    pool = seeds(family, folders)
    while count > 0:
        language, text = rng.choice(pool)
        part = excerpt(rng, language, text)
        for _ in range(0 if part is None else min(count, 5)):
            count -= 1
            width = rng.choice([80, 88, rng.randint(1, 60), rng.randint(20, 140)])
            style = rng.choice(["black", "ruff"]) if family == "python" else "black"
            yield Input(language, mutate(rng, part, family), width, style)
