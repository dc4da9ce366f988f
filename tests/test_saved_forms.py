"""Files as people save them, in every language, by command line and by server."""

import pytest

from softline import format_text, language_for_path
from support.lsp import Client
from support.samples import EXAMPLES


def mixed(text):
    return text.replace("\n", "\r\n", 1)


# How a text is saved, and how its formatted twin should then be.
FORMS = {
    "mark": (lambda text: "\ufeff" + text,) * 2,
    "crlf": (lambda text: text.replace("\n", "\r\n"),) * 2,
    "mixed": (mixed, lambda text: text.replace("\n", "\r\n")),
    "unended": (lambda text: text.rstrip("\n"), lambda text: text),
}


def tidy(name):
    return format_text(EXAMPLES[name], language_for_path(name))


def test_by_command_line(repo):
    given, expected = {}, {}
    for name, text in EXAMPLES.items():
        for form, (saved, twin) in FORMS.items():
            given[f"{form}/{name}"], expected[f"{form}/{name}"] = (
                saved(text),
                twin(tidy(name)).encode(),
            )
        for codec in ("utf-16-le", "utf-16-be"):
            given[f"{codec}/{name}"] = ("\ufeff" + text).encode(codec)
            expected[f"{codec}/{name}"] = ("\ufeff" + tidy(name)).encode(codec)
        given[f"upper/{name.upper()}"], expected[f"upper/{name.upper()}"] = (
            text,
            tidy(name).encode(),
        )
        given[f"empty/{name}"], expected[f"empty/{name}"] = "", b"\n" * name.endswith(".toml")
        if not name.endswith((".yaml", ".md")):  # There, a tab would change the meaning.
            given[f"tabs/{name}"] = text.replace("\n    ", "\n\t").replace("\n  ", "\n\t")
            expected[f"tabs/{name}"] = tidy(name).encode()
    assert repo.write(given).run("format").returncode == 0
    assert {name: (repo.path / name).read_bytes() for name in given} == expected


def test_by_server(repo):
    with Client() as client:
        for name, text in EXAMPLES.items():
            uri = (repo.path / name.upper()).as_uri()
            for saved, twin in FORMS.values():
                assert client.formatted(uri, saved(text)) == twin(tidy(name))
            assert client.formatted(uri, "").strip() == ""
            assert client.formatted(uri, "a  \0  b") == "a  \0  b"


def test_a_setting_chooses_the_line_ending(repo):
    repo.write({"softline.toml": 'end-of-line = "lf"'})
    assert repo.formatted("a.py", "a=1\r\nb=2\r\n") == "a = 1\nb = 2\n"


def test_a_declared_encoding_is_kept(repo):
    repo.write({"a.py": "#!/bin/python\n# coding: latin-1\na='é'\n".encode("latin-1")}).run(
        "format"
    )
    assert (repo.path / "a.py").read_bytes() == b'#!/bin/python\n# coding: latin-1\na = "\xe9"\n'


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"a=1\nb='\xe9'\n", "a.py:2:4: not valid UTF-8 (byte 0xe9)"),
        (b"\x89PNG\0\0", "looks binary"),
        ("a=1\n".encode("utf-16-le"), "UTF-16 with no byte-order mark"),
        (b"# coding: klingon\na=1\n", "unknown encoding, klingon"),
        (b"# coding: hex\na=1\n", "unknown encoding, hex"),
    ],
)
def test_what_cannot_be_decoded_is_left_with_the_cause(repo, data, message):
    done = repo.write({"a.py": data}).run("format")
    assert (done.returncode, (repo.path / "a.py").read_bytes()) == (2, data)
    assert message in done.err


def test_formatting_never_wakes_a_declaration_of_another_encoding(repo):
    files = {
        "a.css": '\n@charset "latin-1";\na{content:"é"}',
        "a.py": "\n\n# coding: latin-1\na='é'",
    }
    done = repo.write(files).run("format")
    assert "a.css:1:1: left as written: formatted, it would be read as latin-1" in done.err
    assert repo.read("a.css") == files["a.css"]
    assert repo.read("a.py") == '\n\n# coding: latin-1\na = "é"\n'
