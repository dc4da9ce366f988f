"""`softline schema`: a JSON schema for `softline.toml`, made from the options."""

from __future__ import annotations

import json
from typing import Any

from softline.languages import REGISTRY
from softline.options import Options, choices, unmet_need
from softline_server.project.keys import OPTION_OF_KEY
from softline_server.project.own_settings import SECTIONS
from softline_server.project.scope import KINDS


def schema_text() -> str:
    options = {key: {"$ref": f"#/definitions/{key}"} for key in OPTION_OF_KEY}
    filters = {
        "include": _strings("If given, only files that match one of these are formatted."),
        "exclude": _strings("Files and folders to leave alone, as in .gitignore."),
    }
    override = _table(
        {"files": _strings("The files that this override is for.")}
        | options
        | dict.fromkeys(SECTIONS, {"$ref": "#/definitions/style"})  # noqa: RUF024
    )
    aliases = [alias for name, it in REGISTRY.items() for alias in [name, *it.aliases.split()]]
    top = {
        "$schema": {"type": "string"},
        "languages": _strings("The only languages to format.", [*dict.fromkeys(KINDS + aliases)]),
        **filters,
        **options,
        **{section: {"$ref": "#/definitions/language"} for section in SECTIONS},
        "overrides": {"type": "array", "items": override | {"required": ["files"]}},
    }
    definitions = {key: _value(option) for key, option in OPTION_OF_KEY.items()}
    definitions |= {"style": _table(options), "language": _table(filters | options)}
    about = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "softline.toml"}
    return json.dumps(about | _table(top) | {"definitions": definitions}, indent=2)


def _table(properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "additionalProperties": False, "properties": properties}


def _strings(description: str, words: list[str] | None = None) -> dict[str, Any]:
    item = {"enum": words} if words else {"type": "string"}
    return {"description": description, "anyOf": [{"type": "array", "items": item}, item]}


def _value(option: str) -> dict[str, Any]:
    default = Options._field_defaults.get(option, False)
    schema: dict[str, Any] = {} if default is None else {"default": default}
    if isinstance(default, bool):
        return {"type": "boolean"} | schema
    if words := choices(option):
        return {"enum": list(words)} | schema
    if unmet_need(option, 1) is None:
        largest = int((unmet_need(option, 0) or "").split()[-1])
        return {"type": "integer", "minimum": 1, "maximum": largest} | schema
    return {"type": "string", "pattern": r"^3\.\d\d?$"} | schema
