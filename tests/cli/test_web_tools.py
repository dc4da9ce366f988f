"""The settings of Prettier, Biome, oxfmt and Taplo. Each expected value is what the tool did."""

import json

import pytest

from softline.engine.edits import apply_edits
from softline_server.project.globs import micromatches
from softline_server.project.project import Project

SCRIPTS = "a.js g/a.js s/a.js s/g/a.js"
SHARED = {"package.json": '{"prettier": "@a/b"}'}


@pytest.mark.parametrize(
    "files",
    [
        {"prettier.config.js": "'use strict';\n/**/ module.exports = {semi: false, 'tabWidth': 3}"},
        {".prettierrc.mjs": "const semi = false, a = {tabWidth: 0x3}; export default {...a, semi}"},
        {
            "prettier.config.ts": "import type {Config} from 'prettier';\ntype A = 1;\n"
            "export const a: Config = Object.freeze({semi: false, tabWidth: 3.0} as const);\n"
            "const b = a satisfies Config;\nexport {b as default};"
        },
        {
            ".prettierrc.cjs": "const a = ['*.\\x6as'];\nmodule.exports = {semi: false, useTabs: "
            "undefined, overrides: [{files: [...a, `b`], options: {tabWidth: 3}}]}"
        },
        {".prettierrc.json5": "{semi:false,/* a */tabWidth:+3,} // b"},
        {".prettierrc": "{semi: false, tabWidth: 3, parser: babel}"},
        {"package.yaml": "prettier: {semi: false, tabWidth: 3.0}"},
        {".prettierrc": '"./c/a.json"', "c/a.json": '{"semi": false, "tabWidth": 3}'},
        SHARED | {"node_modules/@a/b/index.json": '{"semi": false, "tabWidth": 3}'},
        SHARED
        | {
            "node_modules/@a/b/package.json": '{"exports": {".": {"default": "./c.js"}}}',
            "node_modules/@a/b/c.js": "export default {semi: false, tabWidth: 3}",
        },
        {".prettierrc.js": "export default {semi: false, tabWidth: 3}", ".prettierrc.toml": ""},
    ],
)
def test_plain_data_is_read_in_any_form(softline, repo, files):
    repo.write(files)
    assert softline.settings("s/a.js") == {"semicolons": False, "indent-width": 3}


@pytest.mark.parametrize(
    "program",
    [
        "module.exports = {...require('./a')}",
        "import a from 'a'; export default a",
        "const a = {}; a.semi = false; export default a",
        "export default {tabWidth: 1 + 1}",
        "export default {overrides: [...{}]}",
        "export default {parser: `${a}`}",
        "if (a) module.exports = {}",
        "export default {",
        "let a",
        "const a = {}",
    ],
)
def test_logic_is_an_error_for_the_files_it_governs(softline, repo, program):
    softline.untidy("a.js s/a.js s/a.py", {"s/prettier.config.js": program + "\n"})
    done = softline("format", "a.js", "s/a.js", "s/a.py")
    assert done.status == 2 and "s/prettier.config.js" in done.err and "never runs" in done.err
    assert [repo.read(it) for it in ("a.js", "s/a.js", "s/a.py")] == [
        "a = 1;\n",
        "a=1\n",
        "a = 1\n",
    ]


@pytest.mark.parametrize(
    ("ours", "status"),
    [("semicolons=false", 0), ("[javascript]", 0), ("python-style='ruff'\n[css]", 2)],
)
def test_our_settings_may_speak_for_what_cannot_be_read(softline, ours, status):
    assert (
        softline.untidy("a.js", SHARED | {"softline.toml": ours})("format", "a.js").status == status
    )


@pytest.mark.parametrize(
    ("glob", "matched"),
    [
        ("./g/*.js", "g/a.js"),
        ("/g/*.js", ""),
        ("g", ""),
        ("**/g/*", "g/a.js s/g/b.js"),
        ("!a.js", "b.js f2.js s/g/b.js"),
        ("+(a|b).js", "a.js b.js g/a.js s/g/b.js"),
        ("!(a).js", "b.js f2.js s/g/b.js"),
        ("?(a)b.@(js|ts)", "b.js s/g/b.js"),
        ("s/**.js", ""),
        ("f{1..3}.js", "f2.js"),
        ("[[:alpha:]].js", "a.js b.js g/a.js s/g/b.js"),
        ("[[:wrong:]].js", ""),
    ],
)
def test_the_globs_of_overrides(glob, matched):
    names = ["a.js", "b.js", "f2.js", "g/a.js", "s/g/b.js"]
    assert [name for name in names if micromatches([glob], name)] == matched.split()


def test_odd_values_and_parsers(softline, repo):
    config = """embeddedLanguageFormatting: off\nprintWidth: .inf\nplugins: [a]
indentWidth: 3
overrides:
    - {files: '*.data', options: {parser: json}}
    - {files: b.js, options: {parser: flow}}"""
    softline.untidy(
        "a.js b.js c.js", {".prettierrc": config, "a.data": "[1,2]\n", ".prettierignore": "C.js"}
    )
    assert softline.settings("a.js") == {"embedded": "off", "line-width": 1_000_000}
    assert softline.touched() == {"a.js", "a.data"}
    assert "`plugins` is not supported" in softline("format").err


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ("", "quote_type=single\nend_of_line=crlf", {"quotes": "single", "end-of-line": "crlf"}),
        ("", "indent_size=4\ntab_width=8", {"indent-width": 8}),
        ("", "indent_size=tab\nmax_line_length=off", {"use-tabs": True, "line-width": 1_000_000}),
        ("indent_style=tab\nindent_size=4", "indent_style=unset", {"indent-width": 4}),
        (
            "indent_style=space\nindent_size=3",
            "tab_width=5",
            {"use-tabs": False, "indent-width": 3},
        ),
        ("", "what is this", {}),
    ],
)
def test_editorconfig(softline, repo, outer, inner, expected):
    repo.write({".editorconfig": f"root=true\n[*]\n{outer}", "s/.editorconfig": f"[*]\n{inner}"})
    assert softline.settings("s/a.js") == expected


@pytest.mark.parametrize(
    ("name", "text", "asks"),
    [
        ("a.js", "#!/a\n/**\n * A.\n * @{}prettier\n */a( )", True),
        ("a.js", "// @{}format\na( )", False),
        ("a.js", "/** A @{}format */a( )", False),
        ("a.js", "/* A */\n/** @{}format */a( )", False),
        ("a.css", "---\na: 1\n---\n/* @{}format */a{{b:c}}", True),
        ("a.md", "---\na: 1\n---\n\n<!--\n a\n @{}format\n-->\n* a", True),
        ("a.yaml", "\n#@{}prettier\na:   1", True),
        ("a.yaml", "# A\n# @{}format\na:   1", False),
    ],
)
def test_pragmas_that_ask_and_decline(softline, repo, name, text, asks):
    repo.write({".prettierrc": "requirePragma: true", name: text.format(""), "a.json": "[1,2]"})
    assert softline("format", "--check", name).status == asks
    assert softline("format", "--check", "a.json").status == 1
    repo.write({".prettierrc": "checkIgnorePragma: true", name: text.format("no")})
    assert softline("format", "--check", name).status == (not asks)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("javascript", "#!/a\n// B\nc( )", "#!/a\n/** @format */\n\n// B\nc();\n"),
        ("javascript", "a( )\r\n", "/** @format */\r\n\r\na();\r\n"),
        ("javascript", "", "/** @format */\n"),
        ("javascript", "/** @prettier */\na( )", "/** @prettier */\na();\n"),
        ("javascript", "/* A\n @b c */ d( )", "/**\n * A\n *\n * @format\n * @b c\n */\n\nd();\n"),
        ("javascript", "/*#__PURE__*/ a( )", "/** @format */\n\n/*#__PURE__*/ a();\n"),
        ("javascript", "/* global a */\na( )", "/** @format */\n\n/* global a */\na();\n"),
        ("markdown", "---\na: 1\n---\n* a", "---\na: 1\n---\n\n<!-- @format -->\n\n- a\n"),
        ("yaml", "---\na:   1", "# @format\n---\na: 1\n"),
        ("css", '@charset "utf-8";\na{}', '@charset "utf-8";\n/** @format */\n\na {\n}\n'),
        ("json", "[1,2]", "[1, 2]\n"),
    ],
)
def test_a_pragma_is_inserted(repo, language, text, expected):
    repo.write({".prettierrc": "insertPragma: true"})
    settings = Project(str(repo.path)).settings(str(repo.path / "a"), language)
    for source in (text, expected):
        result = settings.format(settings.document(reuse=True), source)
        assert result.text == apply_edits(source, result.edits) == expected


def biome(**data):
    return {"biome.json": json.dumps(data)}


@pytest.mark.parametrize(
    ("files", "left"),
    [
        (biome(files={"includes": ["**", "!g"]}), "a.js s/a.js s/g/a.js"),
        (biome(formatter={"includes": ["**", "!!**/g"]}), "a.js s/a.js"),
        (biome(files={"includes": ["s/*", "*.js"]}), "a.js s/a.js"),
        (biome(files={"includes": ["**", "!s", "s/a.js"]}), "a.js g/a.js"),
        (biome(files={"includes": ["**", "!s"]}) | {"s/biome.json": "{}"}, "a.js g/a.js"),
        (biome(files={"ignore": ["g"]}), "a.js s/a.js"),
        (biome(overrides=[{"includes": ["s/**"], "formatter": {"enabled": False}}]), "a.js g/a.js"),
        ({".oxfmtrc.jsonc": '{"ignorePatterns": ["g"],}', ".prettierignore": "/a.js"}, "s/a.js"),
    ],
)
def test_excludes(softline, files, left):
    assert softline.untidy(SCRIPTS, files).touched() == set(left.split())


SPACES = {"formatter": {"indentStyle": "space"}}
WIDE = {".editorconfig": "[*]\nindent_size=3"}
BIOME_HOOK = {".pre-commit-config.yaml": "repos: [{hooks: [{id: biome-check}]}]"}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (biome() | WIDE, {"use-tabs": True}),
        (biome(formatter={"useEditorconfig": True}) | WIDE, {"use-tabs": True, "indent-width": 3}),
        (biome(formatter={"enabled": False}), {}),
        (biome() | {"s/prettier.config.js": "// Nothing yet."}, {}),
        (biome() | {".prettierrc": "semi: false"}, {"semicolons": False}),
        (biome() | {".prettierrc": "semi: false"} | BIOME_HOOK, {"use-tabs": True}),
        (biome(**SPACES) | {"s/biome.json": '{"root": false}'}, {"use-tabs": True}),
        (biome(**SPACES) | {"s/biome.jsonc": '{"extends": "//"}'}, {"use-tabs": False}),
        (
            biome(extends=["@a/b/c"])
            | {
                "node_modules/@a/b/package.json": '{"exports": {"./c": "./d.json"}}',
                "node_modules/@a/b/d.json": json.dumps(SPACES),
            },
            {"use-tabs": False},
        ),
        (
            biome(
                javascript={"formatter": {"indentWidth": 3, "semicolons": "asNeeded"}},
                overrides=[{"includes": ["s/**"], "formatter": {"indentWidth": 5}}],
            ),
            {"use-tabs": True, "indent-width": 5, "semicolons": False},
        ),
        ({".oxfmtrc.json": "{}"} | WIDE, {"line-width": 100, "indent-width": 3}),
        ({"oxfmt.config.ts": "export default defineConfig({printWidth: 70})"}, {"line-width": 70}),
    ],
)
def test_biome_and_oxfmt(softline, repo, files, expected):
    repo.write(files)
    assert softline.settings("s/a.ts") == expected


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (biome(extends=["./a.json"]), "./a.json, which is missing"),
        (biome(formatter={"expand": "always"}), "`expand` is not supported"),
        (biome(formatter={"lineWidth": None, "indentStyle": "tabs"}), '"tab" or "space"'),
        (biome(overrides=[1]), "list of tables"),
        (
            {".pre-commit-config.yaml": "[", "biome.json": "{}", ".prettierrc": ""},
            "its hooks are not",
        ),
        ({".prettierrc": "[1]"}, "table of options"),
        ({".prettierrc": "a: \0"}, "invalid YAML"),
        ({".prettierrc": '{"a":' + "[" * 100_000}, "nested too deeply"),
        ({".editorconfig": b"[*]\n\xff=1"}, "not valid UTF-8"),
        ({"taplo.toml": "formatting.reorder_keys=true"}, "`reorder_keys` is not supported"),
        ({"taplo.toml": "[[rule]]\nkeys=['a']\nformatting={}"}, "`keys` are not supported"),
    ],
)
def test_bad_settings_are_explained(softline, files, words):
    assert words in softline.untidy("a.js a.toml", files)("format", "a.js", "a.toml").err


@pytest.mark.parametrize(
    ("settings", "left"),
    [
        ("exclude=['g']", "a.toml g/a.toml s/g/a.toml"),
        ("exclude=['s/*.toml']", "a.toml g/a.toml"),
        ("exclude=['s/*']", "a.toml g/a.toml"),
        ("exclude=['a.toml']", "g/a.toml s/g/a.toml"),
        ("include=['*.toml', './g/*']", "a.toml g/a.toml"),
    ],
)
def test_taplos_globs(softline, settings, left):
    softline.untidy("a.toml g/a.toml s/g/a.toml", {".taplo.toml": settings})
    assert softline.touched() == set(left.split())


def test_taplos_rules(softline, repo):
    rule = "[[rule]]\ninclude=['s/*']\nformatting={indent_string='\t', crlf=true}"
    repo.write({"taplo.toml": rule})
    assert softline.settings("a.toml") == {}
    assert softline.settings("s/g/a.toml") == {"use-tabs": True, "end-of-line": "crlf"}
