"""The languages, each loaded on first use."""

from __future__ import annotations

import os
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from softline.engine.language import Language


class Registration(NamedTuple):
    family: str
    """Its folder here."""
    attribute: str
    files: str
    """Suffixes (`*.py`) and whole file names."""
    aliases: str = ""
    """What editors and Markdown fences call it."""
    embedded_by_default: bool = True
    own_section: str = ""

    @property
    def section(self) -> str:
        """The name that settings know it by."""
        return self.own_section or self.family


_JSON_FILES = """*.json *.avsc *.geojson *.gltf *.har *.sarif *.topojson *.webmanifest
    .all-contributorsrc .arcconfig .auto-changelog .babelrc .c8rc .htmlhintrc .jscsrc .jshintrc
    .jslintrc .nycrc .swcrc .watchmanconfig"""
_JSONC_FILES = "*.jsonc *.code-snippets *.code-workspace *.sublime-project *.sublime-settings"
_MANIFESTS = "*.importmap package.json package-lock.json composer.json"
_YAML_FILES = """*.yaml *.yml .clang-format .clang-tidy .clangd .gemrc .lintstagedrc .prettierrc
    .releaserc .stylelintrc CITATION.cff"""

REGISTRY = {
    "python": Registration("python", "PYTHON", "*.py *.pyw", "py py3 python3", False),
    "python-stub": Registration("python", "PYTHON_STUB", "*.pyi", "pyi", False),
    "javascript": Registration(
        "javascript", "JAVASCRIPT", "*.js *.mjs *.cjs *.jsx", "js mjs cjs jsx javascriptreact"
    ),
    "typescript": Registration(
        "javascript", "TYPESCRIPT", "*.ts *.mts *.cts", "ts mts cts", own_section="typescript"
    ),
    "tsx": Registration("javascript", "TSX", "*.tsx", "typescriptreact", own_section="typescript"),
    "json": Registration("json", "JSON", _JSON_FILES, "geojson webmanifest"),
    "jsonc": Registration("json", "JSONC", _JSONC_FILES),
    "json-stringify": Registration("json", "JSON_STRINGIFY", _MANIFESTS),
    "css": Registration("css", "CSS", "*.css"),
    "yaml": Registration("yaml", "YAML", _YAML_FILES, "yml"),
    "markdown": Registration("markdown", "MARKDOWN", "*.md *.markdown", "md"),
    "toml": Registration("toml", "TOML", "*.toml Pipfile", "", False),
}

_BY_NAME = {alias: name for name, it in REGISTRY.items() for alias in [name, *it.aliases.split()]}
_BY_FILE = {file: name for name, it in REGISTRY.items() for file in it.files.split()}


def language_named(name: str) -> str | None:
    """The registered name for a name or alias."""
    return _BY_NAME.get(name)


def language_for_path(path: str | os.PathLike[str]) -> str | None:
    """The language of a file, by its name alone."""
    name = os.path.basename(path)
    return _BY_FILE.get(name) or _BY_FILE.get("*" + os.path.splitext(name)[1].lower())


@cache
def load_language(name: str) -> Language[Any]:
    registration = REGISTRY[name]
    module = import_module(f"softline.languages.{registration.family}")
    language: Language[Any] = getattr(module, registration.attribute)
    return language
