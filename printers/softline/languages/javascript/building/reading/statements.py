"""Reading statements, imports and exports."""

from __future__ import annotations

import re

from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.reading.declarations import annotate
from softline.languages.javascript.building.reading.expressions import check_target
from softline.languages.javascript.building.reading.reader import (
    Ambiguous,
    Raw,
    Reader,
    Shapes,
    with_operand_on_line,
    with_rows,
    with_sides,
)
from softline.languages.javascript.parsing.pragmas import Reach, reach_of
from softline.syntax.positions import ends_line

LONGEST_HEAD = "} else if () {"
"""The most that shares its line with a condition."""
_STARTS_NO_EXPRESSION = re.compile(r"[{@]|(?:class|(?:async[ \t]+)?function)(?![\w$])")
_LET_THEN_NAME = re.compile(r"let\s+(?:as|satisfies)\b")  # A declaration, and no cast.
_KEYWORD_IN_PARENTHESES = re.compile(
    r"[(\s]+(?:const|var|if|for|while|switch|return|throw|break|continue|export)(?![\w$])"
)
_NAMELESS = re.compile(r"class\s*\{|(?:async\s+)?function[\s*]*\(")
_HOLD_ONE_STATEMENT = ("if", "while", "with", "do", "for", "for_each", "labeled")
_DECLARED_BY_DEFAULT = ("function_expression", "generator_function", "class")


def _expression_statement(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    child = r.drop_comments(children)[0]
    if child.type == "internal_module":
        return r.read(child, node.parent)
    if r.text[node.start] in "{@fca" and _STARTS_NO_EXPRESSION.match(r.text, node.start):
        raise _misread_statement(r, raw, child)
    if r.text[node.start] == "l" and _LET_THEN_NAME.match(r.text, node.start):
        raise Ambiguous
    if r.text[node.start] == "(" and _KEYWORD_IN_PARENTHESES.match(r.text, node.start):
        raise r.unsupported(raw)
    node.operand = r.read(child, node)
    return node


def _misread_statement(r: Reader, raw: Raw, expression: Raw) -> Exception:
    """The grammar takes for expressions some blocks, and some things that are not valid at all."""
    source = r.text[expression.start_byte : expression.end_byte]
    if source[0] == "{":
        root = r.grammar.parse_leniently("function f()" + source).root
        is_valid = not root.has_error and root.children[0].type == "function_declaration"
    else:
        is_valid = _NAMELESS.match(source) is None
    return Ambiguous() if is_valid else r.unsupported(raw)


def _variables(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    node.text = r.between(node.start, children[0].start_byte)
    if node.text == "let" and node.parent.kind in _HOLD_ONE_STATEMENT:
        is_head = node.parent.kind == "for" and node.parent.body
        if not is_head:  # No declaration may stand here, so `let` above a name is a name too.
            r.expect_one_line(node.start, children[0].start_byte)
    if node.text.endswith("using"):
        r.expect_one_line(node.start, children[0].start_byte)
    node.items = r.read_all(children, node)
    return node


def _declarator(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    name, *rest = r.drop_comments(children)
    target = r.read(name, node)
    if target.kind == "non_null":
        target, target.left.parent, target.left.mark = target.left, node, "!"
    node.left = target
    for child in rest:
        if child.type == "type_annotation":
            annotate(r, target, child)
        else:
            node.right = r.read(child, node)
    return node


def _head(r: Reader, node: Node, raw: Raw, room: int | float = 0) -> None:
    """The parentheses of `if`, `while` and the like belong to the statement."""
    start, end = node.brackets = raw.byte_range
    if r.text[end - 1] == "!":
        raise r.unsupported(raw)
    if tidy := r.tidy_expression(start + 1, end - 1, room - len(LONGEST_HEAD)):
        node.test = _unread(tidy, start + 1, end - 1, node)
        return
    test, *annotation = r.inside(raw)
    if annotation:  # The grammar allows `(a: T)`, which only Flow has.
        raise r.unsupported(annotation[0])
    node.test = r.read(test, node)


def _clause(r: Reader, raw: Raw, parent: Node, room: int | float) -> Node:
    """One that fits on a line of its own is never broken."""
    if tidy := r.tidy_statement(raw, room - r.indent_width):
        return _unread(tidy, raw.start_byte, raw.end_byte, parent)
    return r.read(raw, parent)


def _unread(tidy: str, start: int, end: int, parent: Node) -> Node:
    node = Node("tidy", start, end, parent)
    node.doc, node.fits = tidy, True
    return node


def _headed(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A loop along `else if`, which may go on for thousands of branches."""
    room = r.room if node.start == r.start and node.kind in ("if", "while") else 0
    current = node
    while True:
        head, body, *rest = r.drop_comments(children)
        _head(r, current, head, room)
        current.body = _clause(r, body, current, room)
        if not rest:
            return node
        (other,) = r.inside(rest[0])
        if other.type != "if_statement":
            current.otherwise = _clause(r, other, current, room)
            return node
        current.otherwise = Node("if", other.start_byte, other.end_byte, current)
        current, children = current.otherwise, other.named_children


def _switch(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A comment beside the opening brace is taken for one on the subject."""
    body = _headed(r, node, raw, children).body
    if body.rows and (first := body.rows[0]).is_extra:
        start, end = first.byte_range
        is_beside = "\n" not in r.text[body.start : start] and ends_line(r.text, end)
        is_beside = is_beside and reach_of(r.text[start:end]) is Reach.NOTHING
        if is_beside and not all(row.is_extra for row in body.rows):
            r.drop_comments([first])
            body.start, body.rows = end, body.rows[1:]
    return node


def _do(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    body, head = r.drop_comments(children)
    node.body = r.read(body, node)
    _head(r, node, head)
    return node


def _for(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    *clauses, body = r.drop_comments(children)
    node.body = r.read(body, node)
    initializer, condition = map(raw.child_by_field_name, ("initializer", "condition"))
    for child in clauses:
        if child.type == "empty_statement":
            continue
        field = "left" if child == initializer else "test" if child == condition else "right"
        inner = r.inside(child)[0] if child.type == "expression_statement" else child
        clause = r.read(inner, node)
        if clause.kind == "variables":
            clause.end = clause.items[-1].end
        setattr(node, field, clause)
    return node


def _for_each(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    target, *initial, source, body = r.drop_comments(children)
    opening, _, keyword = r.between(node.start, target.start_byte).partition("(")
    node.modifiers = "await " if "await" in opening else ""
    node.text = r.between((initial or [target])[-1].end_byte, source.start_byte)
    node.left = left = r.read(target, node)
    check_target(r, left, raw)
    if keyword := keyword.strip():
        start = next(token for token in raw.children if token.type == "(").end_byte
        start = next(t for t in raw.children if t.start_byte >= start and not t.is_extra).start_byte
        end = (initial or [target])[-1].end_byte
        node.left = variables = Node("variables", start, end, node)
        declarator = Node("declarator", left.start, end, variables)
        variables.text, variables.items = keyword, [declarator]
        declarator.left, left.parent = left, declarator
        if initial:
            declarator.right = r.read(initial[0], declarator)
    node.right, node.body = r.read(source, node), r.read(body, node)
    return node


def _try(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    body, *clauses = r.drop_comments(children)
    if not clauses:
        raise r.unsupported(raw)
    node.body = r.read(body, node)
    for clause in clauses:
        if clause.type == "catch_clause":
            node.right = r.read(clause, node)
        else:
            node.otherwise = r.read(r.inside(clause)[0], node)
    return node


def _catch(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    *parameter, body = r.drop_comments(children)
    if parameter:
        node.left = r.read(parameter[0], node)
    if len(parameter) > 1:
        annotate(r, node.left, parameter[1])
    node.body = r.read(body, node)
    return node


def _case(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    colon = next(token for token in raw.children if token.type == ":").end_byte
    head = [child for child in children if child.start_byte < colon]
    if test := r.drop_comments(head):
        node.test = r.read(test[0], node)
    node.body = Node("case_body", colon, node.end, node)
    node.body.rows = children[len(head) :]
    return node


def _labeled(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.key, node.body = r.read_all(r.drop_comments(children), node)
    if (
        r.text.startswith("global", node.start) and node.key.text == "globa"
    ):  # Respelled as a label.
        node.kind, node.text, node.key = "named_block", "global", NONE
    return node


def _bare(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    return node


def _export(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    code = r.drop_comments(children)
    decorators = [child for child in code if child.type == "decorator"]
    first = code[len(decorators)]
    words = r.between(decorators[-1].end_byte if decorators else node.start, first.start_byte)
    if first.type in ("export_clause", "namespace_export") or "*" in words:
        return _module_declaration(r, node, raw, children)
    node.text = words.lstrip(") ").replace("=", " =").replace("  ", " ")
    node.decorators = r.read_all(decorators, node)
    node.body = r.read(first, node)
    if first.type in _DECLARED_BY_DEFAULT and words.endswith("default"):
        node.body.kind += "_declaration"
    return node


def _module_declaration(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """An import, or an export of specifiers. `brackets` is where its braces are, if anywhere."""
    first, *rest = r.drop_comments(children)
    words = r.between(node.start, first.start_byte)
    node.kind, node.text = "module_declaration", words.partition("*")[0].strip()
    if first.type == "import_require_clause":
        node.kind = "import_require"
        node.left, node.right = r.read_all(r.inside(first), node)
        return node
    items = []
    if "*" in words:
        star = next(token for token in raw.children if token.type == "*")
        items.append(Node("star", star.start_byte, star.end_byte, node))
    for child in [*r.inside(first), *rest] if first.type == "import_clause" else [first, *rest]:
        kind = child.type
        if kind in ("named_imports", "export_clause"):
            node.brackets = child.byte_range
            items += r.read_all(r.inside(child), node)
        elif kind == "string":
            node.right = r.read(child, node)
        elif kind == "import_attribute":
            (attributes,) = r.inside(child)
            node.modifiers = r.modifiers(child.start_byte, attributes.start_byte)
            node.body = r.read(attributes, node)
        else:
            items.append(r.read(child, node))
    node.items = items
    return node


def _specifier(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Its names may be keywords, which are not named nodes."""
    r.drop_comments(children)
    for field, side in (("name", "left"), ("alias", "right")):
        if (child := raw.child_by_field_name(field)) is not None:
            name = Node("string" if child.type == "string" else "name", *child.byte_range, node)
            name.text = r.text[name.start : name.end]
            setattr(node, side, name)
    node.modifiers = r.modifiers(node.start, node.left.start)
    return node


def _star(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    r.drop_comments(children)
    alias = raw.children[-1]
    node.right = Node("string" if alias.type == "string" else "name", *alias.byte_range, node)
    node.right.text = r.text[alias.start_byte : alias.end_byte]
    return node


def _import_alias(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    with_sides(r, node, raw, children)
    node.text = r.between(node.start, node.left.start)
    return node


SHAPES: Shapes = {
    "expression_statement": ("expression_statement", _expression_statement),
    "variable_declaration": ("variables", _variables),
    "lexical_declaration": ("variables", _variables),
    "using_declaration": ("variables", _variables),
    "variable_declarator": ("declarator", _declarator),
    "statement_block": ("block", with_rows),
    "switch_body": ("switch_body", with_rows),
    "empty_statement": ("empty", _bare),
    "if_statement": ("if", _headed),
    "while_statement": ("while", _headed),
    "with_statement": ("with", _headed),
    "switch_statement": ("switch", _switch),
    "do_statement": ("do", _do),
    "for_statement": ("for", _for),
    "for_in_statement": ("for_each", _for_each),
    "try_statement": ("try", _try),
    "catch_clause": ("catch", _catch),
    "switch_case": ("case", _case),
    "switch_default": ("case", _case),
    "labeled_statement": ("labeled", _labeled),
    "return_statement": ("return", with_operand_on_line),
    "throw_statement": ("return", with_operand_on_line),
    "break_statement": ("jump", with_operand_on_line),
    "continue_statement": ("jump", with_operand_on_line),
    "debugger_statement": ("jump", with_operand_on_line),
    "import_statement": ("module_declaration", _module_declaration),
    "export_statement": ("export", _export),
    "import_alias": ("import_alias", _import_alias),
    "import_specifier": ("specifier", _specifier),
    "export_specifier": ("specifier", _specifier),
    "namespace_import": ("star", _star),
    "namespace_export": ("star", _star),
}
