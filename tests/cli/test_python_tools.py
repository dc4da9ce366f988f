"""Ruff's and Black's settings. Each expected value is what the tool itself did."""

import pytest

FILES = "a.py g/a.py s/a.py s/g/a.py s/g/h/b.py"
BLACK = "[tool.black]\nline-length = 70\n"
LINTER = "[tool.ruff]\nline-length = 90\n"
FORMATTER = LINTER + "[tool.ruff.format]\n"


def hooks(*rows):
    listed = "".join(f"  - {row}\n" for row in rows)
    return {".pre-commit-config.yaml": f"repos:\n- repo: a\n  hooks:\n{listed}"}


def project(text):
    return {"pyproject.toml": text}


@pytest.mark.parametrize(
    ("files", "style", "width", "why"),
    [
        (project(BLACK + FORMATTER) | hooks("id: black"), "black", 70, "black hook"),
        (project(BLACK + LINTER) | hooks("{id: 'ruff-format'}"), "ruff", 90, "ruff hook"),
        (project(LINTER) | hooks("{id: a, entry: uv run black}"), "black", 88, "black hook"),
        (hooks("{id: black, files: ^b}", "id: ruff-format"), "ruff", 88, "ruff hook"),
        (project(BLACK + FORMATTER) | hooks("id: blacken-docs"), "ruff", 90, "format table"),
        (project(BLACK + LINTER) | hooks("id: ruff # id: ruff-format"), "black", 70, "tool.black"),
        (project(LINTER) | hooks("entry: isort --profile black"), "ruff", 90, "none for Black"),
        (project(LINTER), "ruff", 90, "none for Black"),
        (project("tool.ruff.format.quote-style = 'double'"), "ruff", 88, "format table"),
        (project("[tool]\nblack = {line-length = '70'}"), "black", 70, "tool.black"),
        (project("[project]\ndependencies = ['ruff', 'black==1']"), "black", 88, "default"),
        (project(BLACK + FORMATTER + "[tool.softline]\npython-style='black'"), "black", 70, "pypr"),
    ],
)
def test_the_first_evidence_chooses(softline, repo, files, style, width, why):
    repo.write(files)
    rows = {row.split()[0]: row for row in softline("config", "a/a.py").out.splitlines()}
    assert f'= "{style}"' in rows["python-style"] and why in rows["python-style"]
    assert f"= {width} " in rows["line-width"]


def test_only_the_chosen_tool_excludes_and_warns(softline):
    both = "[tool.black]\nexclude='/g/'\npreview=true\n[tool.ruff]\nexclude=['s']"
    softline.untidy(FILES, project(both))
    assert softline.touched() == {"a.py", "s/a.py"}
    assert softline.touched("--python-style", "ruff") == {"a.py", "g/a.py"}
    assert softline.report("--python-style", "ruff")["problems"] == []


@pytest.mark.parametrize(
    ("files", "left"),
    [
        ({"ruff.toml": "extend-exclude=['g']"}, "a.py s/a.py"),
        ({"ruff.toml": "extend-exclude=['g/']"}, "a.py s/a.py s/g/a.py s/g/h/b.py"),
        ({"ruff.toml": "extend-exclude=['/g', '!a.py']"}, FILES),
        ({"ruff.toml": "extend-exclude=['s/*.py']"}, "a.py g/a.py"),
        ({"ruff.toml": "extend-exclude=['s?g']"}, "a.py g/a.py s/a.py"),
        ({"ruff.toml": "extend-exclude=['*/a.py']"}, "a.py s/g/h/b.py"),
        ({"ruff.toml": "format.exclude=['g']"}, FILES),
        ({"ruff.toml": "format.exclude=['a.py']"}, "s/g/h/b.py"),
        ({"ruff.toml": "include=['a.py', 'g/*']"}, "a.py g/a.py"),
        ({"ruff.toml": "exclude=['s']", "s/g/ruff.toml": ""}, "a.py g/a.py"),
        ({"ruff.toml": "exclude=['s/*']", "s/ruff.toml": ""}, FILES),
        ({"ruff.toml": "extend='s/b.toml'", "s/b.toml": "exclude=['g/*']"}, "a.py g/a.py s/a.py"),
        ({"ruff.toml": "", ".ignore": "s"}, "a.py g/a.py"),
        ({"ruff.toml": "respect-gitignore=false", ".ignore": "s"}, FILES),
        (project("[tool.black]") | {".ignore": "s"}, FILES),
        (project("[tool.black]\nexclude='/g/'") | {"s/pyproject.toml": BLACK}, "a.py s/a.py"),
        (project("[tool.black]\nexclude='/s/'") | {"s/g/ruff.toml": "[format]"}, "a.py g/a.py"),
        ({"ruff.toml": "exclude=['s']", "s/g/pyproject.toml": "[tool.black"}, "a.py g/a.py"),
        (project("[tool.black]\ninclude='b.py'"), "s/g/h/b.py"),
    ],
)
def test_excludes(softline, files, left):
    assert softline.untidy(FILES, files).touched("--language", "python") == set(left.split())


@pytest.mark.parametrize(
    ("files", "found"),
    [
        ({}, "a.py a.pyw build/a.py dist/a.py"),
        ({"ruff.toml": ""}, "a.py a.ipynb build/a.py"),
        ({"ruff.toml": "exclude=['*.ipynb']"}, "a.py build/a.py dist/a.py"),
        ({"ruff.toml": "extend-include=['tool', 'a.r*']"}, "a.py a.ipynb build/a.py tool"),
        ({"ruff.toml": "extension={rpy='python'}"}, "a.py a.ipynb build/a.py a.rpy"),
        (hooks("id: ruff-format"), "a.py a.ipynb build/a.py"),
        (hooks("{id: ruff-format, types_or: [python]}"), "a.py build/a.py"),
        (project(BLACK), "a.py"),
        (project(BLACK + r"include='\.(pyw?|rpy)$'"), "a.py a.pyw a.rpy"),
        (project(BLACK) | {"requirements.txt": "black[jupyter]"}, "a.py a.ipynb"),
        (hooks("id: black"), "a.py"),
        (hooks("id: black-jupyter"), "a.py a.ipynb"),
    ],
)
def test_a_search_finds_what_the_tool_would(softline, files, found):
    softline.untidy("a.py a.pyw a.rpy a.ipynb tool build/a.py dist/a.py", files)
    assert softline.touched() == set(found.split())
    assert softline.touched("a.pyw") == {"a.pyw"}


def test_every_format_option_of_ruff(softline, repo):
    text = """line-length = 70\nindent-width = 2\ntarget-version = "py312"
        per-file-target-version = {"s/*" = "py38", "!a.py" = "py39"}
        [format]\nquote-style = "preserve"\nindent-style = "tab"\nline-ending = "cr-lf"
        skip-magic-trailing-comma = true\nnested-string-quote-style = "alternating"
        docstring-code-format = true\ndocstring-code-line-length = 50"""
    repo.write({".ruff.toml": text})
    assert softline.settings("a.py").items() >= {
        ("line-width", 70),
        ("indent-width", 2),
        ("use-tabs", True),
        ("end-of-line", "crlf"),
        ("quotes", "preserve"),
        ("magic-trailing-comma", False),
        ("target-version", "3.12"),
        ("docstring-code-format", True),
        ("docstring-code-line-length", 50),
    }
    assert [softline.settings(it)["target-version"] for it in ("s/g/a.py", "b.ipynb")] == [
        "3.8",
        "3.9",
    ]
    assert softline("config", "a.py").err == ""


@pytest.mark.parametrize(
    ("files", "target"),
    [
        (project("project.requires-python='>=3.8'"), "3.8"),
        (project("project.requires-python='<4,>=3.8.2'") | {"s/ruff.toml": ""}, "3.8"),
        ({"s/pyproject.toml": "project.requires-python='>=3.8'", "ruff.toml": ""}, None),
        (project("[tool.black]\ntarget-version=['py312', 'py39']"), "3.9"),
        (
            {
                "s/pyproject.toml": "project.requires-python='>=3.8'\ntool.ruff.extend='../a.toml'",
                "a.toml": "target-version='py312'",
            },
            "3.8",
        ),
    ],
)
def test_the_target_version(softline, repo, files, target):
    repo.write(files)
    assert softline.settings("s/a.py").get("target-version") == target


@pytest.mark.parametrize(
    ("text", "count"),
    [("preview=true", 1), ("format.preview=true", 1), ("preview=true\nformat.preview=false", 0)],
)
def test_preview_gets_one_warning(softline, text, count):
    softline.untidy(FILES, {"ruff.toml": f"extend='b.toml'\n{text}", "b.toml": "preview=true"})
    assert softline("format").err.count("`preview` is not supported") == count


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"ruff.toml": "extend='b.toml'"}, "b.toml, which is missing"),
        ({"ruff.toml": "target-version='3.9'"}, "versions such as"),
        ({"ruff.toml": "exclude=1"}, "list of strings"),
        ({"ruff.toml": "format.wrap=true"}, "`format.wrap` is not supported"),
        (project("[tool.black]\nexclude='('"), "not a valid regular expression"),
        (project("[tool.black]\nexclude=['a']"), "must be a regular expression"),
        (project("[tool.black]\nskip-string-normalization='a'"), "true or false"),
    ],
)
def test_bad_settings_are_explained(softline, files, words):
    assert words in softline.untidy("a.py", files)("format", "a.py").err


@pytest.mark.parametrize(("value", "count"), [("preferred", 1), ("alternating", 0)])
def test_ruffs_other_nested_quotes_get_one_warning(softline, value, count):
    settings = {"ruff.toml": f"format.nested-string-quote-style = '{value}'", "b/c.py": "c = 1\n"}
    done = softline.untidy("a.py", settings)("format")
    assert done.err.count("`format.nested-string-quote-style` is not supported") == count


def test_a_notebook_gets_pythons_settings_and_a_diff_of_its_cells(softline, repo):
    softline.untidy("a.ipynb", {"ruff.toml": "format.quote-style = 'single'"})
    repo.write({"a.ipynb": repo.read("a.ipynb").replace("a=1", r"a=\"b\"")})
    assert softline("format", "--diff", "a.ipynb").out.splitlines() == [
        "--- a/a.ipynb:cell 1\t",
        "+++ b/a.ipynb:cell 1\t",
        "@@ -1,1 +1,1 @@",
        '-a="b"',
        "+a = 'b'",
    ]
    softline("format")
    assert "a = 'b'" in repo.read("a.ipynb")
