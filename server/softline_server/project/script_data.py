"""The value of JSON5, or of a JavaScript or TypeScript module that is plain data. Never run."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

import tree_sitter
import tree_sitter_typescript

from softline_server.project.problem import NotData

_WORDS = {"true": True, "false": False, "null": None, "undefined": None}
_WRAPPERS = ("parenthesized_expression", "as_expression", "satisfies_expression")
_IDENTITIES = ("Object.freeze", "defineConfig")
_WITHOUT_EFFECT = (
    *("hash_bang_line", "empty_statement", "import_statement"),
    *("interface_declaration", "type_alias_declaration"),
)
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "0": "\0", "\n": ""}


@lru_cache(maxsize=32)
def exported_data(path: str, content: str) -> Any:
    return _Module(path, content).exported()


def json5_data(path: str, content: str) -> Any:
    return exported_data(path, f"export default ({content}\n)")


class _Module:
    def __init__(self, path: str, content: str) -> None:
        self._path = path
        language = tree_sitter.Language(tree_sitter_typescript.language_typescript())
        self._root = tree_sitter.Parser(language).parse(content.encode()).root_node
        self._constants: dict[str, Any] = {}
        self._exported: list[Any] = []

    def exported(self) -> Any:
        for statement in _children(self._root):
            if statement.has_error:
                raise self._refusal(statement)
            self._read(statement)
        if not self._exported and _children(self._root):
            raise self._refusal(self._root)
        return self._exported[-1] if self._exported else {}

    def _read(self, statement: tree_sitter.Node) -> None:
        inner = _children(statement)
        if statement.type in ("lexical_declaration", "variable_declaration"):
            for name, *_, value in (_children(it) * 2 for it in inner):
                self._constants[_text(name)] = self._value(value)
        elif statement.type == "export_statement":
            if inner[0].type == "export_clause":  # export { config as default }
                pairs = map(_children, _children(inner[0]))
                self._exported += [self._value(it[0]) for it in pairs if _text(it[-1]) == "default"]
            elif statement.child_by_field_name("declaration"):
                self._read(inner[0])
            else:
                self._exported.append(self._value(inner[0]))
        elif statement.type == "expression_statement" and inner[0].type != "string":
            sides = _children(inner[0])
            if inner[0].type != "assignment_expression" or _text(sides[0]) != "module.exports":
                raise self._refusal(statement)
            self._exported.append(self._value(sides[1]))
        elif statement.type not in (*_WITHOUT_EFFECT, "expression_statement"):
            raise self._refusal(statement)

    def _value(self, node: tree_sitter.Node) -> Any:
        kind, text, inner = node.type, _text(node), _children(node)
        if kind in _WORDS:
            return _WORDS[kind]
        if kind == "string" or (kind == "template_string" and "${" not in text):
            return re.sub(r"(?s)\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)", _unescaped, text[1:-1])
        if text == "Infinity":
            return float("inf")
        if re.fullmatch(r"[-+]?(0[xX][\da-fA-F]+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)", text):
            number = float.fromhex(text) if "x" in text.lower() else float(text)
            return int(number) if number.is_integer() else number
        if kind.endswith("identifier") and text in self._constants:
            return self._constants[text]
        if kind in _WRAPPERS:
            return self._value(inner[0])
        if kind == "call_expression" and _text(inner[0]) in _IDENTITIES and _children(inner[-1]):
            return self._value(_children(inner[-1])[0])
        if kind == "array":
            return [item for child in inner for item in self._items(child)]
        if kind == "object":
            return {key: value for child in inner for key, value in self._entries(child).items()}
        raise self._refusal(node)

    def _items(self, node: tree_sitter.Node) -> list[Any]:
        if node.type != "spread_element":
            return [self._value(node)]
        if not isinstance(items := self._value(_children(node)[0]), list):
            raise self._refusal(node)
        return items

    def _entries(self, node: tree_sitter.Node) -> dict[str, Any]:
        inner = _children(node)
        if node.type == "spread_element" and isinstance(entries := self._value(inner[0]), dict):
            return entries
        if node.type != "pair":
            return {_text(node): self._value(node)}
        key = _text(inner[0]) if inner[0].type == "property_identifier" else self._value(inner[0])
        if key == "plugins" and inner[1].type == "array":  # Only their names are of use.
            return {key: [_text(plugin).strip("\"'") for plugin in _children(inner[1])]}
        return {str(key): self._value(inner[1])}

    def _refusal(self, node: tree_sitter.Node) -> NotData:
        row, column = node.start_point
        return NotData(self._path, "this is not plain data", row + 1, column + 1)


def _children(node: tree_sitter.Node) -> list[tree_sitter.Node]:
    return [child for child in node.named_children if child.type != "comment"]


def _text(node: tree_sitter.Node) -> str:
    return (node.text or b"").decode()


def _unescaped(match: re.Match[str]) -> str:
    code = match[1]
    return chr(int(code[1:], 16)) if len(code) > 1 else _ESCAPES.get(code, code)
