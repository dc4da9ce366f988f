"""What a node means, for verification. It reads tree-sitter's nodes, and nothing of the builders.

A label holds the keywords and operators between a node's children, taken from the original
text, so whatever the parser's mask hid is compared too. Parentheses are looked through: one
that matters shows as a different tree.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.javascript.node import words
from softline.languages.shared.values import number_value, string_value

Meaning: TypeAlias = tuple[object, Sequence[Node]]

_TRANSPARENT = (
    "parenthesized_expression",
    "parenthesized_type",
    "non_null_expression",
    "literal_type",
)
# The mask may make a `!` the last character of these.
_ABSORBS_ASSERTION = words(
    """identifier member_expression subscript_expression call_expression new_expression array"""
)
# Found under a call or a `!` with no parentheses, these really apply to its result.
_MISREAD_OPERANDS = words(
    """await_expression unary_expression binary_expression type_assertion as_expression
    satisfies_expression ternary_expression arrow_function yield_expression"""
)
_PUNCTUATION = str.maketrans("", "", " \t\n\r\f\v\xa0\ufeff,;()")
_WORDS = re.compile(r"[\w$]+|[^\s\w,;()]")
_LINKS = ("member_expression", "subscript_expression", "call_expression", "non_null_expression")
_KEYED = {"pair", "pair_pattern", "method_definition", "method_signature", "enum_assignment"}
_OPEN_ENDED_TYPES = ("function_type", "constructor_type", "conditional_type")
_LOOSE_TYPES = (*_OPEN_ENDED_TYPES, "union_type", "intersection_type")
_JSX_SPACE = re.compile(r"[ \t\r\n]+")
_TYPE_LISTS = {"union_type": "|", "intersection_type": "&", "readonly_type": "readonly"}


def outline(node: Node, text: str, comments: list[Node]) -> Meaning:
    kind = node.type
    assertions = 0
    while kind in _TRANSPARENT and len(inner := _code(node, comments)) == 1:
        assertions += text[node.end_byte - 1] == "!"
        if kind == "non_null_expression" and inner[0].type in _MISREAD_OPERANDS:
            return ("misread", assertions), inner
        node, kind = inner[0], inner[0].type
    label, children = _SPECIAL.get(kind, _plain)(node, text, comments)
    if kind in _ABSORBS_ASSERTION:
        assertions += text[node.end_byte - 1] == "!"
    return ((label, assertions) if assertions else label), children


def _code(node: Node, comments: list[Node]) -> list[Node]:
    code: list[Node] = []
    for child in node.named_children:
        (comments if child.is_extra else code).append(child)
    return code


def _split(node: Node, text: str, comments: list[Node]) -> tuple[str, list[Node]]:
    """The text between the children, and the children."""
    position, end = node.byte_range
    between = ""
    code = []
    for child in node.named_children:
        start, stop = child.byte_range
        between += text[position:start]
        position = stop
        if child.is_extra:
            comments.append(child)
        else:
            code.append(child)
    return between + text[position:end], code


def _plain(node: Node, text: str, comments: list[Node]) -> Meaning:
    between, code = _split(node, text, comments)
    return (node.type, between.translate(_PUNCTUATION)), code


def _bracketed(node: Node, text: str, comments: list[Node]) -> Meaning:
    return node.type, _code(node, comments)


def _prefixed(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may spell `await` as another operator."""
    between, code = _split(node, text, comments)
    return between.strip(), code


def _variables(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may spell one of their keywords as another."""
    between, code = _split(node, text, comments)
    return between.translate(_PUNCTUATION), code


def _type_parameter(node: Node, text: str, comments: list[Node]) -> Meaning:
    between, (name, *rest) = _split(node, text, comments)
    return sorted([*between.split(), *text[name.start_byte : name.end_byte].split()]), rest


def _name(node: Node, text: str, comments: list[Node]) -> Meaning:
    name = text[node.start_byte : node.end_byte]
    if name.isidentifier():
        return name, ()
    name = "".join(name.split()).replace(",", "")  # The mask may have glued code into it.
    return name.replace("'", '"').rstrip("!"), ()


def _string(node: Node, text: str, comments: list[Node]) -> Meaning:
    literal = text[node.start_byte : node.end_byte]
    parent = node.parent
    if parent is not None and parent.type == "jsx_attribute":
        return ("string", literal[1:-1].replace("&apos;", "'").replace("&quot;", '"')), ()
    return ("string", string_value(literal)), ()


def _number(node: Node, text: str, comments: list[Node]) -> Meaning:
    return ("number", number_value(text[node.start_byte : node.end_byte])), ()


def _regex(node: Node, text: str, comments: list[Node]) -> Meaning:
    pattern, _, flags = text[node.start_byte : node.end_byte].rpartition("/")
    return (pattern, sorted(flags)), ()


def _template(node: Node, text: str, comments: list[Node]) -> Meaning:
    slots = [
        it for it in node.named_children if it.type in ("template_substitution", "template_type")
    ]
    edges = [node.start_byte, *(at for slot in slots for at in slot.byte_range), node.end_byte]
    pieces = [text[low:high] for low, high in zip(edges[::2], edges[1::2], strict=True)]
    if text.endswith("each", 0, _previous_end(node)):  # Jest ignores the spaces in its tables.
        pieces = ["".join(piece.replace("|", "").split()) for piece in pieces]
    return pieces, slots


def _previous_end(node: Node) -> int:
    parent = node.parent
    return parent.children[0].end_byte if parent and parent.type == "call_expression" else 0


def _statements(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = [child for child in _code(node, comments) if child.type != "empty_statement"]
    directives = []
    for statement in code if node.type != "switch_case" else ():
        if text[statement.start_byte] not in "'\"" or statement.children[0].type != "string":
            break
        directives.append(text[statement.start_byte + 1 : statement.children[0].end_byte - 1])
    parent = node.parent
    if parent is not None and not re.search("function|method", parent.type):
        directives = []
    return (node.type, directives), code


def _expression_statement(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = _code(node, comments)
    return outline(code[0], text, comments) if code[0].type == "internal_module" else (";", code)


def _lookup(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The grammar reads `typeof a[b]` in either of two ways."""
    indices: list[Node] = []
    is_query = is_misread = False
    while node.type in ("lookup_type", "subscript_expression", "type_query", "parenthesized_type"):
        is_query = is_query or node.type == "type_query"
        enclosed = node.type == "parenthesized_type"
        node, *index = _code(node, comments)
        is_misread = not enclosed and node.type in _LOOSE_TYPES
        indices += index
    return ("lookup", is_query, is_misread), [node, *indices]


def _tight_type(node: Node, text: str, comments: list[Node]) -> Meaning:
    """A loose type in its first place, with no parentheses, shows that the grammar misread it."""
    label, code = _plain(node, text, comments)
    loose = _OPEN_ENDED_TYPES if node.type == "conditional_type" else _LOOSE_TYPES
    return (label, code[0].type in loose), code


def _keyed(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Modifiers mean the same in any order, and keys with quotes or without."""
    position, words = node.start_byte, []
    key, rest = None, []
    for child in node.named_children:
        kind = child.type
        if kind.endswith("_modifier"):
            continue
        words += _WORDS.findall(text[position : child.start_byte])
        position = child.end_byte
        if key is None and kind != "decorator" and not child.is_extra:
            key = _key(child, text)
            if key:
                continue
        (comments if child.is_extra else rest).append(child)
    return (node.type, key, sorted(words + _WORDS.findall(text[position : node.end_byte]))), rest


def _key(node: Node, text: str) -> str:
    written = text[node.start_byte : node.end_byte]
    kind = node.type
    if kind == "string":
        return "." + string_value(written)
    if kind == "number":
        return "." + number_value(written)
    return "." + written if kind == "property_identifier" else ""


def _enum_body(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = _code(node, comments)
    keys = [_key(child, text) for child in code]
    return keys, [child for child, key in zip(code, keys, strict=True) if not key]


def _link(node: Node, text: str, comments: list[Node]) -> Meaning:
    between, code = _split(node, text, comments)
    # The type arguments of a tagged template are hidden from the parser, and compared as text.
    between = between.translate(_PUNCTUATION).rstrip("!").replace("'", '"').replace("|", "")
    target = code[0]
    is_misread = target.type in _MISREAD_OPERANDS
    is_optional = "?." in between or any(child.type == "optional_chain" for child in code)
    return (node.type, between, is_misread, _parentheses_matter(target, text, is_optional)), code


def _parentheses_matter(target: Node, text: str, is_optional: bool) -> bool:
    """Where they leave the tree's shape alone: after an optional chain or a misread operator."""
    enclosed = False
    while target.type in _TRANSPARENT:
        enclosed = enclosed or target.type != "non_null_expression"
        target = _code(target, [])[0]
    while enclosed and target.type in _LINKS:
        if not is_optional and any(it.type in ("?.", "optional_chain") for it in target.children):
            return True
        target = _code(target, [])[0]
        if target.type in _MISREAD_OPERANDS:
            return True
    return False


def _new(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = _code(node, comments)
    if code[-1].type == "arguments":
        code[-1:] = _code(code[-1], comments)
    return "new", code


def _arrow(node: Node, text: str, comments: list[Node]) -> Meaning:
    between, code = _split(node, text, comments)
    if code[0].type == "formal_parameters" and len(inner := _code(code[0], [])) == 1:
        name = inner[0]
        if name.type == "required_parameter" and name.child_count == 1:
            name = name.children[0]
        if name.type == "identifier":
            _code(code[0], comments)
            code[0] = name
    return ("arrow", between.translate(_PUNCTUATION)), code


def _binary(node: Node, text: str, comments: list[Node]) -> Meaning:
    """`a && (b && c)` means `a && b && c`."""
    operator = _operator(node)
    if operator not in ("&&", "||", "??"):
        return operator, _code(node, comments)
    operands = []
    waiting = [node]
    while waiting:
        inner = current = waiting.pop()
        passed: list[Node] = []
        while inner.type == "parenthesized_expression" and text[inner.end_byte - 1] != "!":
            inner = _code(inner, passed)[0]
        if inner.type == "binary_expression" and _operator(inner) == operator:
            comments += passed
            waiting += reversed(_code(inner, comments))
        else:
            operands.append(current)
    return operator, operands


def _operator(node: Node) -> str:
    operator = node.child_by_field_name("operator")
    return "" if operator is None else operator.type


def _type_list(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Operators and members in the order written, which is how precedence reads them."""
    signs: list[str] = []
    members: list[Node] = []
    waiting: list[Node | str] = [node]
    while waiting:
        current = waiting.pop()
        if isinstance(current, str):
            signs.append(current)
            continue
        inner = current
        passed: list[Node] = []
        while inner.type == "parenthesized_type":
            inner = _code(inner, passed)[0]
        sign = _TYPE_LISTS.get(inner.type)
        if sign is None:
            signs.append("misread" if current.type in _OPEN_ENDED_TYPES else "")
            members.append(current)
            continue
        comments += passed
        *left, right = _code(inner, comments)
        parts: list[Node | str] = [*left, sign, right] if left or sign == "readonly" else [right]
        if inner is not current and left and _binds_tighter(signs, waiting, sign):
            parts = ["(", *parts, ")"]
        waiting += reversed(parts)
    return (signs, members) if len(signs) > 1 else outline(members[0], text, comments)


def _binds_tighter(signs: list[str], waiting: list[Node | str], sign: str) -> bool:
    before, after = signs[-1] if signs else "", waiting[-1] if waiting else ""
    return before == "readonly" or (sign == "|" and "&" in (before, after))


def _positional(node: Node, text: str, comments: list[Node]) -> Meaning:
    """In an array or the head of a `for`, what counts is which separator a child follows."""
    places, code = [], []
    separators = 0
    for child in node.children:
        if child.is_extra:
            comments.append(child)
        elif child.type in (",", ";"):
            separators += 1
        elif child.is_named:
            places.append(separators)
            code.append(child)
    length = max(separators, places[-1] + 1 if places else 0)
    return (node.type, places, length), code


def _import_clause(node: Node, text: str, comments: list[Node]) -> Meaning:
    """`import a, {} from` means `import a from`."""
    code = _code(node, comments)
    if len(code) > 1 and code[1].type == "named_imports" and not _code(code[1], []):
        _code(code.pop(), comments)
    return node.type, code


def _jsx_element(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The text between children, as JSX trims it, with each run of spaces as one."""
    texts, code = [""], []
    position = node.start_byte
    for child in node.named_children:
        if child.type in ("jsx_text", "html_character_reference"):
            continue
        if child.is_extra and not text[position : child.start_byte]:
            continue
        texts[-1] += _jsx_words(text[position : child.start_byte])
        position = child.end_byte
        if (
            "".join(text[child.start_byte : position][:40].split()) in ('{""}', "{''}")
            and " " in text[child.start_byte : position]
            and len(child.named_children[0].named_children) == 1
        ):
            texts[-1] += " "
        else:
            texts.append("")
            code.append(child)
    return [_JSX_SPACE.sub(" ", words) for words in texts], code


def _jsx_words(written: str) -> str:
    rows = written.split("\n")
    if len(rows) == 1:
        return written
    trimmed = [
        rows[0].rstrip(" \t"),
        *(row.strip(" \t") for row in rows[1:-1]),
        rows[-1].lstrip(" \t"),
    ]
    return " ".join(filter(None, trimmed))


_SPECIAL: dict[str, Callable[[Node, str, list[Node]], Meaning]] = {
    **dict.fromkeys(("identifier", "type_identifier", "property_identifier"), _name),
    "string": _string,
    "number": _number,
    "regex": _regex,
    "template_string": _template,
    "template_literal_type": _template,
    **dict.fromkeys(("program", "statement_block", "switch_case", "switch_default"), _statements),
    **dict.fromkeys(_KEYED, _keyed),
    **dict.fromkeys(("field_definition", "public_field_definition", "property_signature"), _keyed),
    **dict.fromkeys(
        ("abstract_method_signature", "required_parameter", "optional_parameter"), _keyed
    ),
    "enum_body": _enum_body,
    **dict.fromkeys(_LINKS, _link),
    "arguments": _bracketed,
    "lexical_declaration": _variables,
    "variable_declaration": _variables,
    "using_declaration": _variables,
    "unary_expression": _prefixed,
    "await_expression": _prefixed,
    "type_parameter": _type_parameter,
    "this": _name,
    "predefined_type": _name,
    "expression_statement": _expression_statement,
    "lookup_type": _lookup,
    **dict.fromkeys(("array_type", "index_type_query", "conditional_type"), _tight_type),
    "type_query": _lookup,
    "new_expression": _new,
    "arrow_function": _arrow,
    "binary_expression": _binary,
    **dict.fromkeys(_TYPE_LISTS, _type_list),
    **dict.fromkeys(("array", "array_pattern", "for_statement"), _positional),
    "import_clause": _import_clause,
    "jsx_element": _jsx_element,
}
