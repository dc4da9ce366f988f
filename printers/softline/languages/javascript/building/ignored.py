"""Statements and members that a `prettier-ignore` comment keeps as written."""

from __future__ import annotations

from softline.doc import Part, text
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.reader import Raw
from softline.languages.javascript.building.reading.rows import Row
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_ignore_text

_END_IN_STATEMENT = words(
    """if_statement else_clause for_statement for_in_statement while_statement with_statement
    labeled_statement ambient_declaration"""
)
_END_IN_SEMICOLON = words(
    """expression_statement variable_declaration lexical_declaration return_statement
    do_statement throw_statement break_statement continue_statement debugger_statement
    import_statement"""
)
_END_IN_BRACE = words(
    """class class_declaration abstract_class_declaration function_expression
    function_declaration generator_function generator_function_declaration
    interface_declaration enum_declaration module internal_module ambient_declaration"""
)
_LONGEST_IGNORE_COMMENT = 60


def is_ignored_row(source: str, row: Row) -> bool:
    for start, end in (*row.before, *row.after):
        if end - start <= _LONGEST_IGNORE_COMMENT and is_ignore_text(source[start:end]):
            return True
    return False


def ignored_row(b: Builder, parent: Node, row: Row) -> Part:
    """Only what separates it from the next row follows the options."""
    written = b.text[row.start : row.end]
    if parent.kind == "interface_body":
        following = b.text[row.end]
        return text(written + following if following in ",;" else written)
    if row.separator:
        return text(written + row.separator)
    if _takes_semicolon(row.raws[-1]):
        guard = ";" if not b.semicolon and written[0] in "([`+-/<" else ""
        return text(guard + written.removesuffix(";").rstrip() + b.semicolon)
    is_distant = b.text[row.raws[-1].end_byte - 1] == ";" and not written.endswith(";")
    return text(written + ";" * is_distant)


def _takes_semicolon(raw: Raw) -> bool:
    while raw.type in _END_IN_STATEMENT:
        raw = [child for child in raw.named_children if not child.is_extra][-1]
    if raw.type == "export_statement":
        declaration = raw.child_by_field_name("declaration") or raw.child_by_field_name("value")
        return declaration is None or declaration.type not in _END_IN_BRACE
    return raw.type in _END_IN_SEMICOLON and raw.children[0].type != "internal_module"
