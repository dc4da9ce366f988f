"""What the HTML standard says of each element."""

from __future__ import annotations

import re

from softline.languages.html.parsing.nodes import (
    BLOCK,
    COMMENT,
    DOCTYPE,
    ELEMENT,
    FRONT_MATTER,
    Node,
)


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


VOID = words("area base br col embed hr img input link meta param source track wbr")
CODE = words("script style")
PREFORMATTED = words("pre listing textarea xmp")
RAW = CODE | PREFORMATTED | {"title"}

_HEADINGS = "h1 h2 h3 h4 h5 h6"
CLOSE_PARAGRAPH = words(
    f"""address article aside blockquote div dl fieldset footer form {_HEADINGS} header hgroup hr
    main nav ol p pre section table ul"""
)
_SECTIONS = "tbody tfoot thead"
CLOSED_BY = {
    "p": CLOSE_PARAGRAPH,
    "li": words("li"),
    **dict.fromkeys(("dd", "dt"), words("dd dt")),
    **dict.fromkeys(("rb", "rp", "rt"), words("rb rp rt rtc")),
    "rtc": words("rb rtc"),
    "option": words("option optgroup hr"),
    "optgroup": words("optgroup hr"),
    **dict.fromkeys(("td", "th"), words(f"td th tr {_SECTIONS}")),
    "tr": words(f"tr {_SECTIONS}"),
    **dict.fromkeys(_SECTIONS.split(), words(_SECTIONS)),
    **dict.fromkeys(("caption", "colgroup"), words(f"colgroup td th tr {_SECTIONS}")),
    "head": words("body frameset"),
    "body": words(""),
    "html": words(""),
}
"""The elements whose end tag may be omitted, each with the start tags that imply it."""

# How an element is displayed. Around a block, and at the inner edges of all but an inline
# element, white space does not show. Inside a hidden element, none does.
INLINE, BLOCK_LEVEL, INLINE_BLOCK, HIDDEN = range(4)

TABLE_PARTS = words(f"table caption colgroup tr {_SECTIONS}")
BLOCKS = (TABLE_PARTS | CLOSE_PARAGRAPH) | words(
    """body center col dd details dialog dir dt figcaption figure html legend li listing menu
    optgroup option param plaintext script search source summary td th track xmp"""
)
_DISPLAYS = {
    **dict.fromkeys(BLOCKS, BLOCK_LEVEL),
    **dict.fromkeys(words("audio button marquee meter object progress select video"), INLINE_BLOCK),
    **dict.fromkeys(words("basefont datalist head noembed noframes rp style title"), HIDDEN),
}
KNOWN = (VOID | frozenset(_DISPLAYS)) | words(
    """a abbr acronym applet b bdi bdo bgsound big blink canvas cite code command content data del
    dfn em font frame frameset i iframe image ins isindex kbd keygen label map mark math menuitem
    multicol nextid nobr noscript output picture q rb rt rtc ruby s samp selectedcontent shadow slot
    small spacer span strike strong sub sup svg template textarea time tt u var"""
)
_STATED = {"inline": INLINE, "inline-block": INLINE_BLOCK, "none": HIDDEN}
_DISPLAY_COMMENT = r"<!--\s*display:\s*(\S+)\s*-->"


def displays(parent: Node, sensitivity: str) -> list[int]:
    """Of each child. A comment such as `<!-- display: block -->` speaks for the node after it."""
    found = []
    stated = None
    for node in parent.children:
        if node.scope == "top" or node.kind in (DOCTYPE, FRONT_MATTER):
            display = BLOCK_LEVEL
        elif stated:
            is_block = stated[1].startswith(("block", "list-item", "table"))
            display = BLOCK_LEVEL if is_block else _STATED.get(stated[1], INLINE)
        elif sensitivity != "css":
            display = INLINE if sensitivity == "strict" else BLOCK_LEVEL
        elif node.kind != ELEMENT or node.scope == "text":
            display = INLINE
        elif node.name == "svg":
            display = INLINE_BLOCK
        elif node.scope == "svg":
            display = INLINE if node.name == "foreignObject" else BLOCK_LEVEL
        else:
            display = _DISPLAYS.get(node.name, INLINE)
        found.append(display)
        is_comment = node.kind == COMMENT and "display:" in node.source
        stated = re.fullmatch(_DISPLAY_COMMENT, node.source) if is_comment else None
    return found


def writes_only_blocks(node: Node, sensitivity: str) -> bool:
    """Whether it is a template's condition or loop around nothing but block elements."""
    if node.kind != BLOCK or node.name not in ("if", "for", "with"):
        return False
    return all(
        is_block_output(child, display, sensitivity)
        for branch in node.children
        for child, display in zip(branch.children, displays(branch, sensitivity), strict=True)
    )


def is_block_output(node: Node, display: int, sensitivity: str) -> bool:
    is_block = display == BLOCK_LEVEL and node.kind == ELEMENT and node.name != "script"
    return is_block or writes_only_blocks(node, sensitivity)
