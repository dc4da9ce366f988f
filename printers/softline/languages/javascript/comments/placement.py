"""Where a comment goes when its nearest neighbour is not the right owner."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from softline.languages.javascript.node import NONE, Node
from softline.languages.javascript.parentheses import RULES
from softline.languages.javascript.questions import first_operand
from softline.languages.javascript.trivia import (
    add_comment,
    is_cast_comment,
    skip_trivia,
    without_comments,
)
from softline.languages.shared.slash_comments import is_block, is_ignore
from softline.syntax.comments import Comment, Role, attach_comments
from softline.syntax.positions import Span

Place: TypeAlias = tuple[Node, Role] | None
Rule: TypeAlias = Callable[["Spot"], Place]

_OWN_NO_COMMENTS = ("hole", "jsx_text")
_NOT_ANNOTATED = ("type_parameter", "infer", "type_assertion")
_LISTS = ("union", "intersection")
_LISTS_OF_LINES = ("object", "array", "object_type", "call", "new")
_BIG_VALUES = ("object", "array", "template", "tagged", "object_type")


class Spot:
    """A comment and its surroundings."""

    def __init__(self, source: str, comment: Comment[Node]) -> None:
        self.source = source
        self.comment = comment
        self.node = comment.enclosing
        self.before = comment.preceding or NONE
        self.after = comment.following or NONE
        self.own_line = comment.own_line
        self.ends_code_line = comment.ends_line and not comment.own_line
        self.at_line_break = comment.own_line or comment.ends_line

    def next_character(self) -> str:
        offset = skip_trivia(self.source, self.comment.end)
        return self.source[offset : offset + 1]

    def is_in_brackets(self) -> bool:
        return self.node.brackets[0] < self.comment.start < self.node.brackets[1]

    def follows(self, word: str) -> bool:
        """Whether a keyword or sign stands between the node before and the comment."""
        start = self.before.end or self.node.start
        return word in without_comments(self.source[start : self.comment.start])


def attach(source: str, spans: Sequence[Span], root: Node) -> bool:
    """Returns whether every comment is sure to be printed where it would be attached again."""

    def place(comment: Comment[Node]) -> Place:
        spot = Spot(source, comment)
        rule = _PLACERS.get(spot.node.kind)
        found = _before_cast(spot) or _around_type(spot) or (rule and rule(spot))
        return found if found and found[0] else None

    merged: list[Span] = []
    for span in spans:
        add_comment(source, merged, span)
    holder = Node("", -1, len(source) + 1, NONE)
    holder.body = root
    settled = True
    for comment, owner, role in attach_comments(source, merged, holder, _children, place):
        field: str = role
        if owner.kind == "substitution":
            owner = owner.operand
        elif owner.kind == "union" and role == "leading" and _leads_first_member(comment):
            owner = owner.items[0]
        elif role == "dangling" and owner.parent.type is owner and comment.end <= owner.start:
            field = "before_sign"
        setattr(owner, field, [*getattr(owner, field), comment])
        owner.commented, owner.doc = True, None
        settled = settled and _is_settled(source, comment, owner, field)
    return settled


def _is_settled(source: str, comment: Comment[Node], owner: Node, role: str) -> bool:
    if not comment.ends_line and not comment.own_line and "\n" not in comment.text:
        is_close = role == "leading" and source[comment.end : owner.start] in ("", " ")
        return is_close and not owner.parent.computed
    parent = owner.parent
    if role == "dangling":
        return owner.kind in ("if", "jsx_container") and (comment.own_line or owner.kind != "if")
    if (
        comment.enclosing is not parent
        or parent.kind not in _LISTS_OF_LINES
        or parent.left is owner
    ):
        return False
    if (
        parent.kind in ("call", "new")
        and not parent.brackets[0] < comment.start < parent.brackets[1]
    ):
        return False
    return comment.breaks_after and (
        not is_block(comment) or (comment.own_line and role == "leading" and owner.kind != "number")
    )


def _leads_first_member(comment: Comment[Node]) -> bool:
    return is_ignore(comment) or not (comment.ends_line or "\n" in comment.text)


def _before_cast(spot: Spot) -> Place:
    """`/** @type {T} */ (a).b` keeps its comment against the parentheses."""
    node = spot.after
    if not node or not is_cast_comment(spot.comment.text):
        return None
    while node and node.kind != "commented_cast":
        node = first_operand(node)
    if node and not spot.source[spot.comment.end : node.start].strip():
        rule = RULES.get(spot.after.kind)
        gains_parentheses = rule is not None and rule(spot.after, spot.node)
        return (node if gains_parentheses else spot.after), "leading"
    return (spot.after, "leading") if spot.ends_code_line else None


def _children(node: Node) -> list[Node]:
    return [
        child
        for child in node.children()
        if child.kind not in _OWN_NO_COMMENTS and (child.kind != "star" or child.right)
    ]


def _into(block: Node) -> Place:
    """As the first comment inside braces."""
    return (block, "dangling") if block.kind.endswith(("block", "_body")) else (block, "leading")


def _around_type(spot: Spot) -> Place:
    """Comments near the `:` of an annotation stay on their side of it."""
    node, before = spot.node, spot.before
    if not spot.after or spot.after is not node.type or node.kind in _NOT_ANNOTATED:
        return None
    if spot.comment.start < node.brackets[1]:
        if node.kind not in ("object_pattern", "array_pattern"):
            return None
        return (before, "trailing") if before else (node, "dangling")
    if spot.next_character() not in ":=?!]":
        stays_on_line = node.kind == "property_signature" and node.type.kind not in _LISTS
        if stays_on_line and spot.ends_code_line and not is_block(spot.comment):
            return before, "trailing"
        return node.type, "leading"
    is_keyed = node.kind in ("property_signature", "mapped_type") or spot.next_character() in "?!]"
    if before and (is_keyed or (spot.ends_code_line and is_block(spot.comment))):
        return before, "trailing"
    return node.type, "leading" if node.mark == "?" else "dangling"  # The grammar needs `?:` whole.


def _if(spot: Spot) -> Place:
    node = spot.node
    if spot.is_in_brackets():
        return (spot.before, "trailing") if spot.before else None
    if spot.before is node.body and spot.after and not spot.follows("else"):
        if node.body.kind != "block" and not spot.own_line:
            return node.body, "trailing"
        return node, "dangling"
    return (spot.after, "leading") if spot.after else None


def _loop(spot: Spot) -> Place:
    if spot.next_character() == ")" and spot.before and spot.node.kind in ("while", "with"):
        return spot.before, "trailing"
    if spot.after is spot.node.body and (spot.follows(")") or not spot.before):
        return spot.after, "leading"
    return None


def _switch(spot: Spot) -> Place:
    if spot.after is not spot.node.body:
        return None
    return (
        _into(spot.after)
        if spot.own_line and spot.follows(")") and spot.after.rows
        else (spot.before, "trailing")
    )


def _named_block(spot: Spot) -> Place:
    is_inside = spot.at_line_break or spot.node.text == "static"
    return _into(spot.after) if spot.after is spot.node.body and is_inside else None


def _case(spot: Spot) -> Place:
    return (
        (spot.before, "trailing")
        if spot.before
        else None
        if spot.node.test
        else (spot.node, "leading")
    )


def _try(spot: Spot) -> Place:
    if not spot.at_line_break or not spot.after:
        return None
    if spot.node.kind == "catch" and spot.before:
        return spot.before, "trailing"
    if spot.after.kind == "catch":
        return _into(spot.after.body)
    return _into(spot.after) if spot.after.kind == "block" else None


def _function(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if spot.is_in_brackets():
        if not node.items:
            return node, "dangling"
        if spot.next_character() == ")":
            return before, "trailing"
        return (after, "leading") if before not in node.items else None
    if spot.comment.start < node.brackets[0]:
        return _before_parameters(spot)
    if not after:
        return _in_kept_parentheses(spot, node.body) if node.kind == "arrow" else (node, "trailing")
    if node.kind == "arrow":
        if spot.follows("=>") or spot.at_line_break:
            return _into(after) if spot.ends_code_line else (after, "leading")
        return (before, "trailing") if before and before is node.type else (node, "dangling")
    if after is not node.body:
        return after, "leading"
    if not is_block(spot.comment):
        return _into(after)
    return (before, "trailing") if before and spot.ends_code_line else (after, "leading")


def _before_parameters(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if before.kind == "decorator":
        return (before, "trailing") if spot.at_line_break else None
    if before and after in (node.body, node.type):
        return before, "trailing"
    if before is node.key and before and spot.next_character() in "(?" and not spot.own_line:
        return before, "trailing"
    return None if before or after else (node, "leading")


def _call(spot: Spot) -> Place:
    node = spot.node
    if spot.is_in_brackets():
        if not node.items:
            return node, "dangling"
        return (spot.after, "leading") if spot.after is node.items[0] else None
    return None


def _member(spot: Spot) -> Place:
    if spot.own_line and spot.after.kind == "name":
        return spot.node, "leading"
    return None


def _ternary(spot: Spot) -> Place:
    on_new_line = "\n" in spot.source[spot.before.end : spot.comment.start]
    return (spot.after, "leading") if spot.after and spot.at_line_break and on_new_line else None


def _property(spot: Spot) -> Place:
    return (spot.node, "leading") if spot.ends_code_line and spot.before is spot.node.key else None


def _assignment(spot: Spot) -> Place:
    node, value = spot.node, spot.node.right
    if not value or spot.after is not value:
        return _in_kept_parentheses(spot, value)
    if node.kind == "type_alias":
        return (value, "leading") if spot.at_line_break or spot.follows("=") else None
    if spot.ends_code_line and (value.kind in _BIG_VALUES or is_block(spot.comment)):
        return value, "leading"
    return None


def _class(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if before.kind == "decorator" and spot.at_line_break:
        return before, "trailing"
    if not spot.at_line_break or not after:
        return None
    if after is node.body:
        return _into(after)
    if after is node.left and before:
        return before, "trailing"
    if node.items and after is node.items[0]:
        return (
            (before, "trailing")
            if before and not spot.follows("implements" if node.kind != "interface" else "extends")
            else (after, "leading")
        )
    return None


def _decorated(spot: Spot) -> Place:
    if spot.before.kind == "decorator" and spot.at_line_break:
        return spot.before, "trailing"
    return None


def _union(spot: Spot) -> Place:
    if is_ignore(spot.comment) and spot.after and spot.own_line:
        spot.after.ignored = spot.after.commented = True
        spot.after.doc = None
    return (spot.before, "trailing") if spot.at_line_break and spot.before else None


def _mapped_type(spot: Spot) -> Place:
    node = spot.node
    if spot.after is node.key and (is_ignore(spot.comment) or not spot.follows("[")):
        return node, "dangling"
    return None


def _module_link(spot: Spot) -> Place:
    node = spot.node
    if (
        spot.before.kind == "specifier"
        and spot.after.kind != "specifier"
        and (spot.at_line_break or spot.is_in_brackets())
    ):
        return spot.before, "trailing"
    if spot.after and spot.after is node.body:
        return spot.before, "trailing"
    return None


def _whole_line_goes_above(spot: Spot) -> Place:
    return (spot.node, "leading") if spot.at_line_break else None


def _own_line_goes_above(spot: Spot) -> Place:
    return (spot.node, "leading") if spot.own_line else None


def _cast(spot: Spot) -> Place:
    if not spot.after or not (spot.at_line_break or "\n" in spot.comment.text):
        return None
    if spot.after.text == "const":
        return spot.node, "trailing"
    return (spot.after, "leading") if "\n" in spot.comment.text and spot.before else None


def _tagged(spot: Spot) -> Place:
    return (spot.after, "leading") if spot.after is spot.node.right else None


def _statement(spot: Spot) -> Place:
    """A comment after the last expression of a statement goes after the semicolon."""
    if spot.node.kind == "return":
        return _in_kept_parentheses(spot, spot.node.operand)
    return (spot.node, "trailing") if spot.before and not spot.after else None


def _in_kept_parentheses(spot: Spot, value: Node) -> Place:
    """`(a, b /* c */)`."""
    if spot.before is not value or spot.next_character() != ")" or spot.own_line:
        return None
    if value.kind == "sequence":
        return value.items[-1], "trailing"
    return (
        (value.right, "trailing")
        if value.kind == "assignment" and spot.node.kind != "assignment"
        else None
    )


def _after_statement(spot: Spot) -> Place:
    return None if spot.before or spot.after else (spot.node, "trailing")


_PLACERS: dict[str, Rule] = {
    "if": _if,
    **dict.fromkeys(("while", "with", "for", "for_each"), _loop),
    "switch": _switch,
    "named_block": _named_block,
    "case": _case,
    "try": _try,
    "catch": _try,
    **dict.fromkeys(("function", "function_declaration", "method", "arrow"), _function),
    **dict.fromkeys(("function_type", "call_signature"), _function),
    "call": _call,
    "new": _call,
    "member": _member,
    "ternary": _ternary,
    "conditional_type": _ternary,
    "property": _property,
    **dict.fromkeys(("assignment", "declarator", "type_alias"), _assignment),
    **dict.fromkeys(("class", "class_declaration", "interface"), _class),
    **dict.fromkeys(("field", "modified_parameter", "export"), _decorated),
    "union": _union,
    "mapped_type": _mapped_type,
    "module_link": _module_link,
    "specifier": _whole_line_goes_above,
    "labeled": _whole_line_goes_above,
    "default": _own_line_goes_above,
    "jump": _after_statement,
    "cast": _cast,
    "tagged": _tagged,
    **dict.fromkeys(("expression_statement", "return"), _statement),
}
