"""`softline init`, and the run that follows it."""

import json
import tomllib

import pytest

FILES = "a.py a.ipynb a.js a.md a.toml s/a.py s/a.js s/a.ts s/a.css s/g/a.js t/a.py t/a.yaml"
PYTHON = "a.py s/a.py t/a.py"
WEB = "a.js a.md s/a.js s/a.ts s/a.css s/g/a.js t/a.yaml"


def hooks(*listed, **top):
    return {".pre-commit-config.yaml": json.dumps({"repos": [{"hooks": listed}], **top})}


def hook(name, **keys):
    return hooks({"id": name, **keys})


def scripts(**lines):
    return {"package.json": json.dumps({"scripts": lines})}


def switched(softline, repo):
    """Runs `init`, and then removes the commands that it learnt from."""
    done = softline("init")
    assert done.status == 0, done.err
    for name in (".pre-commit-config.yaml", "package.json", "Makefile", "tox.ini"):
        (repo.path / name).unlink(missing_ok=True)
    return done.out


@pytest.mark.parametrize(
    ("files", "covered"),
    [
        ({}, ""),
        ({"pyproject.toml": "[tool.black]"}, PYTHON),
        ({"ruff.toml": "", "taplo.toml": ""}, PYTHON + " a.ipynb a.toml"),
        ({"ruff.toml": ""} | hook("yapf"), ""),
        (
            {"ruff.toml": "exclude=['s']", "tox.ini": "deps = black\ncommands = black {posargs}"},
            PYTHON,
        ),
        ({".prettierrc": "", ".prettierignore": "g"}, WEB.replace("s/g/a.js", "")),
        ({"s/.prettierrc": ""}, "s/a.js s/a.ts s/a.css s/g/a.js"),
        ({"biome.json": "{}"}, "a.js s/a.js s/a.ts s/a.css s/g/a.js"),
        (hook("black-jupyter", exclude="^t/"), "a.py a.ipynb s/a.py"),
        (hook("ruff-format", types_or=["python"]), PYTHON),
        (hook("ruff-format", args=["--exclude", "s,t"]), "a.py a.ipynb"),
        (hook("black", args=["--force-exclude=^/s"]), "a.py t/a.py"),
        (hooks({"id": "prettier", "types": ["javascript"]}, exclude="/g/"), "a.js s/a.js"),
        (hook("prettier", files="^s/", exclude_types=["ts"]), "s/a.js s/a.css s/g/a.js"),
        (hook("a", entry="bash -c 'npx prettier@3 -w t'", pass_filenames=False), "t/a.yaml"),
        ({"prek.toml": "[[repos]]\nhooks=[{id='black', files={glob='s/**'}}]"}, "s/a.py"),
        (scripts(a="prettier -w 's/**/*.{js,css}' '!s/g/**' && a"), "s/a.js s/a.css"),
        (scripts(a="cd s && prettier --ignore-path i .") | {"s/i": "*.js"}, "s/a.ts s/a.css"),
        (scripts(prettier="prettier t", a="npm run prettier", b="yarn prettier -w"), "t/a.yaml"),
        (scripts(a="prettier --version", b="npm install prettier", c="echo 'prettier"), ""),
        ({"package.json": '{"lint-staged": {"*.{md,ts}": ["a", "prettier -w"]}}'}, "a.md s/a.ts"),
        ({".lintstagedrc": "'t/*': prettier -w"}, "t/a.yaml"),
        ({"Makefile": "P = s t\n# black .\nblack:\n\t@$(RUN) black \\\n $(P)"}, "s/a.py t/a.py"),
        ({"Makefile": "B = black\nall: black t\n\t$(B) s\n\tmake black -j2"}, "s/a.py"),
        (hook("black", files="^s") | {"scripts/ci": "pre-commit run black --all-files"}, "s/a.py"),
        ({"scripts/ci": "uv run --with black black t"}, "t/a.py"),
        ({"noxfile.py": "s.install('black')\ns.run('black', 's')"}, "s/a.py"),
        ({"pyproject.toml": "a = ['black', 's']\nb = 'ruff format t'"}, "t/a.py"),
        ({"tox.toml": "commands = [['taplo', 'fmt']]\nb = ['black', '-q', 's']"}, "s/a.py a.toml"),
        ({".github/workflows/a.yml": "- name: black s\n  uses: psf/black@stable"}, PYTHON),
    ],
)
def test_the_same_files_are_covered(softline, repo, files, covered):
    softline.untidy(FILES, files)
    switched(softline, repo)
    assert softline.touched() == set(covered.split())
    assert softline("format", "--check", "softline.toml", "--isolated").status == 0


@pytest.mark.parametrize(
    ("files", "name", "expected"),
    [
        (
            hook("black", args=["-Sl", "100", "-t", "py39", "--target-version py38"]),
            "a.py",
            {
                "line-width": 100,
                "quotes": "preserve",
                "target-version": "3.8",
                "python-style": "black",
            },
        ),
        (
            hook("black", args=["--config=c/b"]) | {"c/b": "[tool.black]\nline-length=70"},
            "a.py",
            {"line-width": 70, "python-style": "black"},
        ),
        (
            hook("ruff-format", args=["--config", "c.toml", "--config", "indent-width = 2"])
            | {"c.toml": "line-length=70"},
            "a.py",
            {"line-width": 70, "indent-width": 2, "python-style": "ruff"},
        ),
        (
            scripts(a="prettier --no-semi --tab-width 3 --config c.json .")
            | {"c.json": '{"useTabs": true}'},
            "a.js",
            {"semicolons": False, "indent-width": 3, "use-tabs": True},
        ),
        (scripts(a="prettier --no-semi s", b="prettier ."), "s/a.js", {"semicolons": False}),
        (scripts(a="prettier --no-semi s", b="prettier ."), "a.js", {}),
        (scripts(a="biome check --line-width=70"), "a.js", {"use-tabs": True, "line-width": 70}),
        (hook("taplo-format", args=["-o", "column_width=70"]), "a.toml", {"line-width": 70}),
    ],
)
def test_a_style_on_a_command_line_is_written_down(softline, repo, files, name, expected):
    softline.untidy(FILES, files)
    switched(softline, repo)
    assert softline.settings(name) == expected


def test_it_never_overwrites_or_formats(softline, repo):
    softline.untidy("a.py a.js", hook("black"))
    preview = softline("init", "--dry-run").out
    assert not (repo.path / "softline.toml").exists()
    softline("init")
    text = repo.read("softline.toml")
    assert text in preview and repo.read("a.py") == "a=1\n"
    assert tomllib.loads(text) == {"languages": ["python"], "python": {"python-style": "black"}}
    assert '# languages = ["python", "javascript", "yaml"]' in text
    repo.write({"softline.toml": "# Ours.\n"})
    assert "already exists" in softline("init").out and repo.read("softline.toml") == "# Ours.\n"
    (repo.path / "softline.toml").rename(repo.path / "pyproject.toml")
    repo.write({"pyproject.toml": "[tool.softline]"})
    assert "already exists" in softline("init").out and not (repo.path / "softline.toml").exists()


def test_what_cannot_be_formatted_is_excluded_with_its_reason(softline, repo):
    broken = {"[a].js": "(", "b.js": b"\xff", "s/prettier.config.js": "a()", "t/.prettierrc": "{"}
    softline.untidy(FILES + " a.min.js", {".prettierrc": "", **broken})
    said = switched(softline, repo)
    assert softline.touched() == {"a.js", "a.md"}
    for words in (
        "# line 1: ",
        "not valid UTF-8",
        "never runs",
        "cannot go yet",
        "a program wrote",
    ):
        assert words in said


def test_a_style_that_cannot_be_read_is_not_guessed(softline, repo):
    softline.untidy("a.js", scripts(a="prettier --config c.js .") | {"c.js": "a()"})
    assert "javascript is left off: c.js:1:1" in switched(softline, repo)
    assert softline.touched() == set()


@pytest.mark.parametrize(
    ("files", "suffix"), [(scripts(a="biome ci"), "js"), ({"ruff.toml": ""}, "py")]
)
def test_a_tool_that_plainly_does_not_keep_the_files_is_not_followed(softline, repo, files, suffix):
    softline.untidy(" ".join(f"{name}.{suffix}" for name in "abcde") + " a.css a.ipynb", files)
    assert "5 of 5 files are not in" in switched(softline, repo)
    assert "\nlanguages = []" in repo.read("softline.toml")


def test_biome_is_taken_to_keep_pages_only_if_all_are_in_its_style(softline, repo):
    repo.write({"biome.json": "{}", "a.md": "- a\n", "b.md": "- b\n\n\n"})
    assert "markdown is left off" not in softline("init", "--dry-run").out
    repo.write({"c.md": "* c\n"})
    assert "markdown is left off: 1 of 3" in softline("init", "--dry-run").out


def test_it_says_what_is_covered_and_which_tools_can_go(softline, repo):
    plugin = {"id": "prettier", "additional_dependencies": ["prettier-plugin-a@1"]}
    files = hooks({"id": "black"}, plugin, {"id": "mdformat"})
    softline.untidy("a.py a.mdx", files | {"b.py": "", ".prettierrc": "plugins: [b]\n"})
    said = " ".join(softline("init").out.split())
    for words in (
        "python 2 1 black",
        "black can go",
        "prettier cannot go yet",
        "`plugins` is not supported",
        "prettier-plugin-a",
        "no language for .mdx (1 file)",
        "mdformat stays",
        "entry: softline format --hook",
        "--output-format github",
        "editor.defaultFormatter",
    ):
        assert words in said


@pytest.mark.parametrize(("code", "embedded"), [("a = 1", "all"), ("a=1", None)])
def test_python_in_pages_is_formatted_if_ruff_kept_it_so(softline, repo, code, embedded):
    softline.untidy("a.py", {"ruff.toml": "", ".prettierrc": "", "a.md": f"```py\n{code}\n```\n"})
    assert "Python in" in switched(softline, repo)
    assert softline.settings("a.md").get("embedded") == embedded
