"""The languages, each loaded on first use."""

from __future__ import annotations

import os
import re
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from softline.languages.registration import Need, Registration
from softline.languages.shared.template_tags import TEMPLATE_TAG

if TYPE_CHECKING:
    from softline.engine.language import Language

_JSON_FILES = """*.json *.avsc *.geojson *.gltf *.har *.sarif *.topojson *.webmanifest
    .all-contributorsrc .arcconfig .auto-changelog .babelrc .c8rc .htmlhintrc .jscsrc .jshintrc
    .jslintrc .nycrc .swcrc .watchmanconfig"""
_JSONC_FILES = "*.jsonc *.code-snippets *.code-workspace *.sublime-project *.sublime-settings"
_MANIFESTS = "*.importmap package.json package-lock.json composer.json"
_YAML_FILES = """*.yaml *.yml .clang-format .clang-tidy .clangd .gemrc .lintstagedrc .prettierrc
    .releaserc .stylelintrc CITATION.cff"""

_CODING_COMMENT = (
    rb"(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)"
)
_CHARSET_RULE = rb'@charset "([-\w.]+)";'

_original = partial(Registration, is_opt_in=False)
_python = partial(
    _original,
    "python",
    peer="python",
    triggers="\n",
    encoding_declaration=_CODING_COMMENT,
    comment="#",
)
_notebook = partial(Registration, "notebook", own_section="python", peer="python")
_javascript = partial(_original, "javascript", triggers="};", comment="/*")
_typescript = partial(_javascript, own_section="typescript")
_css = partial(_original, "css", triggers="};", encoding_declaration=_CHARSET_RULE, comment="/*")
_json = partial(_original, "json", triggers="}")

REGISTRY = {
    "python": _python(
        "PYTHON", "*.py *.pyw", "py py3 python3", "python", interpreters="python|pypy|uv run"
    ),
    "python-stub": _python("PYTHON_STUB", "*.pyi", "pyi"),
    "notebook": _notebook("NOTEBOOK", "*.ipynb"),
    "python-cell": _notebook("PYTHON_CELL", ""),
    "javascript": _javascript(
        "JAVASCRIPT",
        "*.js *.mjs *.jsx",
        "js mjs jsx javascriptreact",
        "javascript javascriptreact",
    ),
    "commonjs": _javascript("COMMONJS", "*.cjs", "cjs"),
    "typescript": _typescript("TYPESCRIPT", "*.ts *.mts *.cts", "ts mts cts", "typescript"),
    "tsx": _typescript("TSX", "*.tsx", "typescriptreact", "typescriptreact"),
    "json": _json("JSON", _JSON_FILES, "geojson webmanifest", "json"),
    "jsonc": _json("JSONC", _JSONC_FILES, "", "jsonc"),
    "json5": _json("JSON5", "*.json5", "", "json5", is_opt_in=True, comment="/*"),
    "json-stringify": _json("JSON_STRINGIFY", _MANIFESTS),
    "css": _css("CSS", "*.css", "", "css"),
    "scss": _css("SCSS", "*.scss", "", "scss", own_section="scss", is_opt_in=True),
    "less": _css("LESS", "*.less", "", "less", own_section="less", is_opt_in=True),
    "yaml": _original(
        "yaml",
        "YAML",
        _YAML_FILES,
        "yml",
        "yaml dockercompose github-actions-workflow",
        comment="#",
    ),
    "markdown": _original(
        "markdown", "MARKDOWN", "*.md *.markdown", "md", "markdown", comment="<!--"
    ),
    "html": Registration(
        "html",
        "HTML",
        "*.html *.htm *.djhtml *.html.j2 *.html.jinja *.html.jinja2",
        "",
        "html htmldjango django-html jinja jinja-html",
        comment="<!--",
        needs=Need("templates", TEMPLATE_TAG, "a template"),
    ),
    "vue": Registration("html", "VUE", "*.vue", "", "vue", own_section="vue", comment="<!--"),
    "toml": _original("toml", "TOML", "*.toml Pipfile", "", "toml", peer="taplo", comment="#"),
}

_BY_NAME = {alias: name for name, it in REGISTRY.items() for alias in [name, *it.aliases.split()]}
_BY_FILE = {file: name for name, it in REGISTRY.items() for file in it.files.split()}


def language_named(name: str) -> str | None:
    """The registered name for a name or alias."""
    return _BY_NAME.get(name)


def language_for_path(path: str | os.PathLike[str]) -> str | None:
    """The language of a file, by its name alone."""
    name = os.path.basename(path)
    stem, suffix = os.path.splitext(name.lower())
    found = _BY_FILE.get(name) or _BY_FILE.get("*" + suffix)
    return found or _BY_FILE.get("*" + os.path.splitext(stem)[1] + suffix)


def language_in_editor(editor_id: str) -> str | None:
    """The language of a buffer, by what the editor calls it."""
    known = (name for name, it in REGISTRY.items() if editor_id in it.editor_ids.split())
    return language_named(editor_id) or next(known, None)


def language_of_script(first_line: str) -> str | None:
    """The language of a file, by its `#!` line."""
    for name, it in REGISTRY.items():
        if it.interpreters and re.match(rf"\ufeff?#!.*\b(?:{it.interpreters})", first_line):
            return name
    return None


@cache
def load_language(name: str) -> Language[Any]:
    registration = REGISTRY[name]
    module = import_module(f"softline.languages.{registration.family}")
    language: Language[Any] = getattr(module, registration.attribute)
    return language
