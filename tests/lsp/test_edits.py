"""Properties of the server's edits, in each position encoding."""

import random
import re

import pytest

from softline import language_for_path
from softline.document import Document
from support.lsp import Client, apply, position_of, spans_of
from support.samples import EXAMPLES

ODD_TEXT = ["é", "😀", "日本", "\f", "\u2028", "\x85", "e\u0301"]
ENDINGS = [["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]]


@pytest.fixture(scope="module", params=["utf-8", "utf-16", "utf-32"])
def client(request):
    with Client(request.param) as client:
        assert client.capabilities["positionEncoding"] == request.param
        yield client


def statement(rng):
    def string():
        return "'" + "".join(rng.choices(["x", *ODD_TEXT], k=rng.randint(1, 9))) + "x'"

    def gap():
        return rng.choice(["", " ", "  "])

    arguments = f"{gap()},{gap()}".join(string() for _ in range(rng.randint(0, 9)))
    comment = rng.choice(["", f"{gap()}# {string()}"])
    return f"name{gap()}={gap()}call({gap()}{arguments}){comment}"


def program(rng):
    endings = rng.choice(ENDINGS)
    rows = [statement(rng) for _ in range(rng.randint(1, 6))]
    return "".join(row + rng.choice(endings) * rng.choice([1, 1, 4]) for row in rows)


def test_edits_are_minimal_and_give_the_command_lines_bytes(client, repo, uri):
    rng = random.Random(0)
    texts = {f"random{n}.py": program(rng) for n in range(30)} | EXAMPLES
    assert repo.write(texts).run("format").returncode == 0
    for name, text in texts.items():
        client.open(uri(name), text)
        edits = client.edits(uri(name))
        assert apply(text, edits, client.encoding) == repo.read(name)
        for start, end, new_text in spans_of(text, edits, client.encoding):
            tokens = set(re.findall(r"\w+|\S", text[start:end]))
            assert not tokens & set(re.findall(r"\w+|\S", new_text)), (text[start:end], new_text)
        client.change(uri(name), {"text": repo.read(name)})
        assert client.edits(uri(name)) == []


def test_a_range_changes_nothing_outside_its_units(client, uri):
    rng = random.Random(1)
    for _ in range(60):
        text = program(rng)
        row = rng.choice(list(re.finditer("[^\r\n]+", text)))
        start, end = sorted(rng.randrange(*row.span()) for _ in range(2))
        ends = {"start": start, "end": end}
        selected = {key: position_of(text, at, client.encoding) for key, at in ends.items()}
        found = client.formatted(uri("a.py"), text, "rangeFormatting", range=selected)
        assert found.startswith(text[: row.start()]) and found.endswith(text[row.end() :])
        inside = found[row.start() : len(found) - len(text) + row.end()]
        assert re.sub("\r\n?", "\n", inside) + "\n" == Document("python").format(row[0]).text


def test_the_buffer_follows_incremental_changes(client, uri):
    rng = random.Random(2)
    client.open(uri("a.md"), text := "")
    for version in range(2, 300):
        places = [n for n in range(len(text) + 1) if text[max(n - 1, 0) : n + 1] != "\r\n"]
        start = rng.choice(places)
        end = rng.choice([n for n in places if start <= n <= start + 4])
        typed = "".join(
            rng.choices(["a", "  ", "\n", "\r", "\r\n", *ODD_TEXT], k=rng.randint(0, 4))
        )
        ends = {"start": start, "end": end}
        changed = {key: position_of(text, at, client.encoding) for key, at in ends.items()}
        client.change(uri("a.md"), {"range": changed, "text": typed}, version=version)
        text = text[:start] + typed + text[end:]
        if version % 20 == 0:
            expected = Document(language_for_path("a.md")).format(text).text
            assert apply(text, client.edits(uri("a.md")), client.encoding) == expected
