"""Our settings, and the ones that a project already has."""

import pytest

pytestmark = pytest.mark.usefixtures("in_process")

PYTHON = "if a: call('one', two,)\n"
BLACK = 'if a:\n    call(\n        "one",\n        two,\n    )\n'
SCRIPT = "if (a) { b('c') }"
PRETTIER = 'if (a) {\n  b("c");\n}\n'
OVERRIDES = "overrides: [{files: '*.js', excludeFiles: b.js, options: {semi: false}}]"
SKIPPING = "[tool.black]\nskip_string_normalization=true\nskip-magic-trailing-comma=true"
NO_SEMICOLONS = PRETTIER.replace(";", "")


@pytest.mark.parametrize(
    ("files", "name", "expected"),
    [
        ({"softline.toml": "[python]\nquotes='single'"}, "a.py", BLACK.replace('"', "'")),
        ({"softline.toml": "[python]\nquotes='single'"}, "a.js", PRETTIER),
        ({"softline.toml": "[javascript]\nsemicolons=false"}, "a.ts", PRETTIER),
        ({"pyproject.toml": "[tool.softline]\nsemicolons=false"}, "sub/a.ts", NO_SEMICOLONS),
        (
            {"softline.toml": "[[overrides]]\nfiles=['sub/*.{js,ts}']\nsemicolons=false"},
            "sub/a.js",
            NO_SEMICOLONS,
        ),
        (
            {"softline.toml": "[[overrides]]\nfiles=['sub/*.{js,ts}']\nsemicolons=false"},
            "a.js",
            PRETTIER,
        ),
        (
            {
                "softline.toml": "semicolons=false\nindent-width=8",
                "sub/softline.toml": "indent-width=2",
            },
            "sub/a.js",
            NO_SEMICOLONS,
        ),
        (
            {"softline.toml": "semicolons=true", "sub/.prettierrc": "semi: false"},
            "sub/a.js",
            PRETTIER,
        ),
        (
            {"pyproject.toml": SKIPPING},
            "a.py",
            "if a:\n    call('one', two)\n",
        ),
        (
            {
                "ruff.toml": "extend='base.toml'\n[format]\nquote-style='single'",
                "base.toml": "[format]\nindent-style='tab'",
            },
            "a.py",
            BLACK.replace('"', "'").replace("    ", "\t"),
        ),
        ({"pyproject.toml": "[tool.black]", "sub/ruff.toml": "indent-width=2"}, "sub/a.py", BLACK),
        ({".prettierrc": '{"semi": false}'}, "a.js", NO_SEMICOLONS),
        ({".prettierrc.toml": "semi = false"}, "a.js", NO_SEMICOLONS),
        ({".prettierrc.json5": "// why\n{semi: false,}"}, "a.js", NO_SEMICOLONS),
        (
            {"package.json": '{"prettier": {"semi": false}}', "sub/package.json": "{}"},
            "sub/a.js",
            NO_SEMICOLONS,
        ),
        (
            {".prettierrc.yml": OVERRIDES},
            "sub/a.js",
            NO_SEMICOLONS,
        ),
        (
            {".prettierrc.yml": OVERRIDES},
            "sub/b.js",
            PRETTIER,
        ),
        ({".editorconfig": "[*]\nindent_style = tab"}, "a.js", PRETTIER.replace("  ", "\t")),
        ({".editorconfig": "[*]\nindent_size = 8", ".prettierrc": "tabWidth: 2"}, "a.js", PRETTIER),
        ({".editorconfig": "[*]\nindent_size = 2\nmax_line_length = 9"}, "a.py", BLACK),
        (
            {"taplo.toml": "[formatting]\ncolumn_width=8\nindent_string='   '"},
            "a.toml",
            "a = [\n   1,\n   2,\n]\n",
        ),
    ],
)
def test_settings_decide_the_style(repo, files, name, expected):
    text = {"py": PYTHON, "toml": "a=[1,2]"}.get(name.rpartition(".")[2], SCRIPT)
    assert repo.write(files).formatted(name, text) == expected


def test_isolated_reads_nothing(repo):
    repo.write({"softline.toml": "not TOML", ".gitignore": "*.js"})
    assert repo.formatted("a.js", SCRIPT, "--isolated") == PRETTIER


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"softline.toml": "line_length = 9"}, ["softline.toml", "`line_length`", "`line-width`"]),
        ({"softline.toml": "[pyton]"}, ["`pyton`", "`python`"]),
        (
            {"pyproject.toml": "[tool.softline]\nquotes = 'singel'"},
            ["pyproject.toml", "`quotes`", "`single`"],
        ),
        ({"softline.toml": "line-width = true"}, ["`line-width`", "whole number"]),
        ({"softline.toml": "\nline-width ="}, ["softline.toml", "invalid TOML"]),
        ({".prettierrc": '{\n"semi": fals'}, [".prettierrc:2:", "invalid JSON"]),
        ({".prettierrc": "printWidth: wide"}, [".prettierrc", "`printWidth`"]),
    ],
)
def test_bad_settings_are_named_once_and_nothing_is_written(repo, files, words):
    done = repo.write({"a.js": "a=1", "b.js": "b=1", **files}).run("format", "a.js", "b.js")
    assert (done.returncode, repo.read("a.js")) == (2, "a=1")
    assert [done.err.count(word) for word in words] == [1] * len(words)


def test_an_unsupported_option_gets_one_warning(repo):
    repo.write({"a.py": "", "b.py": "", "pyproject.toml": "[tool.black]\npreview = true\n"})
    done = repo.run("format")
    assert (done.returncode, done.err.count("`preview` is not supported")) == (0, 1)


def test_a_javascript_configuration_is_never_run(repo):
    repo.write({"prettier.config.js": "require('fs').writeFileSync('ran', '')", "a.js": SCRIPT})
    done = repo.run("format", "a.js")
    assert "never runs" in done.err and ".prettierrc.json" in done.err
    assert (done.returncode, repo.read("a.js"), (repo.path / "ran").exists()) == (2, SCRIPT, False)


def test_config_tells_where_each_setting_came_from(repo):
    repo.write(
        {".editorconfig": "[*]\nindent_size=3", ".prettierrc": "semi: false", ".gitignore": "a.js"}
    )
    rows = {
        " ".join(row.split())
        for row in repo.run("config", "a.js", "--line-width", "9").out.split("\n")
    }
    assert rows >= {
        "# excluded by .gitignore",
        "line-width = 9 # the command line",
        "indent-width = 3 # .editorconfig",
        "semicolons = false # .prettierrc",
        'quotes = "double" # default',
    }
