"""Rewrites all that repeats the registry or the options: editors' lists, hooks and the schema."""

from __future__ import annotations

import json
import re
from pathlib import Path

from softline import format_text, language_for_path
from softline.languages import REGISTRY
from softline_server.cli.schema import schema_text

ROOT = Path(__file__).parents[1]

_HOOK = """\
- id: {name}
  name: {name}
  description: {description}
  entry: softline format --hook{flags}
  args: [--]
  language: python
  files: '{files}'
  require_serial: true
"""


def generated_files() -> dict[str, str]:
    """The text that each file should have, by its path from the top."""
    ids = list(dict.fromkeys(name for it in REGISTRY.values() for name in it.editor_ids.split()))
    triggers = {
        name: it.triggers
        for it in REGISTRY.values()
        for name in it.editor_ids.split()
        if it.triggers
    }
    manifest = json.loads(_read("editors/vscode/package.json"))
    others = [it for it in manifest["activationEvents"] if not it.startswith("onLanguage:")]
    manifest["activationEvents"] = [f"onLanguage:{name}" for name in ids] + others
    filetypes = "  filetypes = {\n" + "".join(f'    "{name}",\n' for name in ids) + "  },\n"
    lua = "editors/neovim/lsp/softline.lua"
    texts = {
        lua: re.sub(r"(?s)  filetypes = \{.*?\},\n", filetypes, _read(lua)),
        "editors/vscode/package.json": json.dumps(manifest, ensure_ascii=False),
        "editors/vscode/src/languages.ts": (
            "// From the registry, by tools/generate_lists.py.\n"
            f"export const LANGUAGES = {json.dumps(ids)};\n\n"
            "/** The characters that format as they are typed. */\n"
            f"export const TRIGGERS = {json.dumps(triggers)};"
        ),
        ".pre-commit-hooks.yaml": _hooks(),
        "docs/softline.schema.json": schema_text(),
    }
    return {
        name: format_text(text, language) if (language := language_for_path(name)) else text
        for name, text in texts.items()
    }


def _hooks() -> str:
    files = [file for it in REGISTRY.values() for file in it.files.split()]
    suffixes = [re.escape(file[2:]) for file in files if file.startswith("*.")]
    names = [re.escape(file) for file in files if not language_for_path(f"a{Path(file).suffix}")]
    # A name with no dot may be a script's. `--hook` passes over those that are not.
    pattern = rf"\.(?i:{'|'.join(suffixes)})$|(^|/)({'|'.join(names)}|[^./]+)$"
    hooks = [
        ("softline", "Format files in place.", ""),
        ("softline-check", "Fail if a file is not formatted, and change nothing.", " --check"),
    ]
    return "# From the registry, by tools/generate_lists.py.\n" + "".join(
        _HOOK.format(name=name, description=description, flags=flags, files=pattern)
        for name, description, flags in hooks
    )


def _read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


if __name__ == "__main__":
    for name, text in generated_files().items():
        (ROOT / name).write_text(text, encoding="utf-8", newline="\n")
