"""Typing real files with on-type formatting leaves exactly the tokens that were typed.

For a long run on other files: TYPED_FILES=~/code TYPED_COUNT=100 pytest tests/lsp/test_typing.py
"""

import ast
import io
import os
import random
import re
import tokenize
from contextlib import suppress
from difflib import unified_diff
from pathlib import Path

import pytest
import tree_sitter
import tree_sitter_javascript
import tree_sitter_typescript

from softline import FormatError, language_for_path
from softline.document import Document
from softline.languages import REGISTRY
from support.lsp import InnerClient, position_of, spans_of
from support.oracles import meaning
from support.samples import texts_of
from support.workspace import ROOT

FOLDER = os.environ.get("TYPED_FILES")
COUNT = int(os.environ.get("TYPED_COUNT", 6))
LONGEST = 4000 if FOLDER else 1500
GRAMMARS = {
    "javascript": tree_sitter_javascript.language,
    "typescript": tree_sitter_typescript.language_typescript,
    "tsx": tree_sitter_typescript.language_tsx,
}
ALIKE = {"python-stub": "python", "jsonc": "json", "json-stringify": "json"}


def real_texts(language, rng):
    folders = [Path(FOLDER)] if FOLDER else [ROOT / "editors/vscode/src", ROOT / "server"]
    names = [Path(top, it) for folder in folders for top, _, its in os.walk(folder) for it in its]
    kind = ALIKE.get(language, language)
    paths = sorted(it for it in names if language_for_path(it.name) == kind)
    paths = rng.sample(paths, min(len(paths), 10 * COUNT))
    texts = [it.read_text(encoding="utf-8", errors="replace") for it in paths]
    texts += [] if FOLDER and texts else texts_of(kind)
    rng.shuffle(texts)
    for text in texts:
        with suppress(FormatError):
            if 40 < len(text) < LONGEST and Document(language).format(text):
                yield text


def untidy(text, language, rng):
    """Spaced as a hurried typist might, if that leaves the tokens alone."""
    spaced = re.sub(r"(?<=[,=:(]) ?(?=[\w\"'\[{])", lambda _: rng.choice(["", " ", "  "]), text)
    rows, others = text.split("\n"), spaced.split("\n")
    wanted = reading(language, text)
    for first in rng.sample(range(len(rows)), min(len(rows), 8)):
        tried = [*rows[:first], *others[first : first + 4], *rows[first + 4 :]]
        rows = tried if reading(language, "\n".join(tried)) == wanted else rows
    return "\n".join(rows)


def leaves(node):
    if node.type == "jsx_text":  # Its line breaks, and the spaces around them, mean nothing.
        return re.sub(rb"\s*\n\s*", b"\n", node.text).strip(b"\n").replace(b"\n", b" ")
    return (node.type, [it for it in map(leaves, node.children) if it] or node.text)


def reading(language, text):
    """The tokens, and their structure, to a reader that is not ours."""
    words = re.findall(r"\w+|\S", text)
    if language in GRAMMARS:
        parser = tree_sitter.Parser(tree_sitter.Language(GRAMMARS[language]()))
        return words, leaves(parser.parse(text.encode()).root_node)
    if language.startswith("python"):
        try:
            tokens = tokenize.generate_tokens(io.StringIO(text).readline)
            return [it.string.strip() for it in tokens if it.string.strip()], ast.dump(
                ast.parse(text)
            )
        except (SyntaxError, tokenize.TokenError):
            return words, None
    return words, meaning(ALIKE.get(language, language), text)


def typed_out(client, uri, language, before, keys, after, overtypes):
    """Keys that are not triggers ask for nothing, so they are sent with the next that is."""
    after = keys * overtypes + after
    client.open(uri, before + after, language)
    for run in re.findall(f"(?s).*?[{REGISTRY[language].triggers}]|.+", keys):
        place = position_of(before, len(before))
        before, after = before + run, after[len(run) * overtypes :]
        cursor = position_of(before, len(before))
        replaced = {"start": place, "end": cursor if overtypes else place}
        client.change(uri, {"range": replaced, "text": run})
        edits = client.edits(uri, "onTypeFormatting", position=cursor, ch=run[-1])
        spans = spans_of(before + after, edits, "utf-16")
        for start, end, new_text in spans:
            assert start < len(before) and end <= len(before), "at or after the cursor"
            assert not (before[start:end] + new_text).strip(), "more than white space"
        for start, end, new_text in reversed(spans):
            before = before[:start] + new_text + before[end:]
        client.change(uri, *({"range": it["range"], "text": it["newText"]} for it in edits[::-1]))
    return before + after


@pytest.mark.filterwarnings("ignore:invalid escape")
@pytest.mark.parametrize("language", [name for name, it in REGISTRY.items() if it.triggers])
def test_the_tokens_at_the_end_are_those_typed(language, repo):
    rng, respaced, faults = random.Random(language), 0, []
    with InnerClient(rootUri=repo.path.as_uri()) as client:
        for number, text in zip(range(COUNT), real_texts(language, rng), strict=False):
            text = untidy(text, language, rng)
            starts = [0, *(match.end() for match in re.finditer("\n", text))]
            for start, end, overtypes in [
                (0, len(text), False),  # With brackets still open.
                (*sorted(rng.choices(starts, k=2)), False),  # With the rest below.
                (0, len(text), True),  # With brackets closed, as many editors close them.
            ]:
                parts = text[:start], text[start:end], text[end:]
                result = typed_out(client, f"untitled:{number}", language, *parts, overtypes)
                respaced += result != text
                if reading(language, result) != reading(language, text):
                    faults += unified_diff(text.split("\n"), result.split("\n"), n=0, lineterm="")
    if FOLDER:
        print(f"{language}: {number + 1} files, {respaced} typings respaced")
    assert not faults, "\n".join(faults)
    assert respaced
