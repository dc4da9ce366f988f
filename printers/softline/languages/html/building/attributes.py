"""The attributes of a start tag."""

from __future__ import annotations

import re
from collections.abc import Sequence

from softline.doc import Part, group, hardline, if_break, indent, join, line, softline, text
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.names import standard_name
from softline.languages.html.parsing.code import code_in, unescaped
from softline.languages.html.parsing.nodes import (
    ALONE,
    CLOSES,
    COMMENT,
    CONTINUES,
    OPENS,
    SPACE,
    Attribute,
    Node,
)
from softline.languages.shared.template_tags import SLOT

_IGNORED = r"(?s)<!--\s*prettier-ignore-attribute(?:\s+(.+?))?\s*-->"
_WORD = re.compile(r"[^ \t\n\f]+")
_CANDIDATE = r"\s*([^\s,]\S*?)(?:\s+(\d+(?:\.\d+)?)([wxh]))?\s*(?:,\s+|,?\s*\Z|(?(2),|(?!)))"


def start_tag(guests: Embedder, node: Node, above: Node | None, is_cut: bool) -> Part:
    """Between the name and the `>`. If `is_cut`, the break before that is somebody else's."""
    attributes, options = node.attributes, guests.options
    gap = " " if node.is_void else ""
    if attributes is None:
        written = node.opening[len(node.condition) + len(node.name) + 1 :]
        written = written[: written.rindex(">", 0, len(written) - 15 * bool(node.condition))]
        written = written.removesuffix("/") if node.is_void else written.rstrip(SPACE)
        return text(guests.spelled(written))
    if not attributes:
        return gap
    ignored = re.fullmatch(_IGNORED, above.source) if above and above.kind == COMMENT else None
    docs = [
        text(it.source)
        if ignored and (not ignored[1] or it.name in ignored[1].split())
        else _attribute(guests, node, it)
        for it in attributes
    ]
    if (
        node.name == "script"
        and [it.name for it in attributes] == ["src"]
        and not node.content.strip()
    ):
        return [" ", docs, gap]
    is_listed = options.single_attribute_per_line and len(docs) > 1 and node.scope != "top"
    separator = hardline if is_listed else line
    if any(it.has_tags for it in attributes):
        if any(it.has_tags and it.value and not it.quote for it in attributes):
            guests.context.unsettle()  # Once apart from a tag, a value can have its quotes.
        listed = _among_tags(attributes, docs, separator)
    else:
        listed = [line, join(separator, docs)]
    if is_cut or options.bracket_same_line:
        return [indent(listed), gap]
    return [indent(listed), line if gap else softline]


def _among_tags(attributes: Sequence[Attribute], docs: list[Part], separator: Part) -> Part:
    """A block among the attributes keeps its own lines, and indents them.

    <input
      type="text"
      {% if a %}required{% endif %}
      {% if b %}
        value="{{ b }}"
      {% endif %}
    />
    """
    levels: list[list[Part]] = [[]]
    is_apart, decided_at = False, -1
    for index, (attribute, doc) in enumerate(zip(attributes, docs, strict=True)):
        gap: Part
        if len(levels) > 1:
            gap = hardline if "\n" in attribute.space else attribute.space and " "
        elif attribute.space or (index and attributes[index - 1].quote and not attribute.has_tags):
            gap = separator
        elif index and attributes[index - 1].quote:
            gap = softline
        else:
            if index > decided_at:
                is_apart, decided_at = _is_apart(attributes, index)
            gap = softline if is_apart else ""
        if attribute.role in (CONTINUES, CLOSES):
            body = levels.pop()
            levels[-1].append(indent(body))
        levels[-1] += (gap, doc)
        if attribute.role in (OPENS, CONTINUES):
            levels.append([])
    return levels[0]


def _is_apart(attributes: Sequence[Attribute], index: int) -> tuple[bool, int]:
    """Whether white space before a glued tag would part nothing, and the attribute that tells.

    <a{% if b %} c{% endif %}>      but <a b{% if c %}-d{% endif %}>
    """
    depth = 0
    for at in range(index, len(attributes)):
        attribute = attributes[at]
        if attribute.space and not depth:
            return True, at
        if attribute.role == ALONE and not attribute.space:
            return False, at
        depth += (attribute.role == OPENS) - (attribute.role == CLOSES)
    return True, len(attributes)


def _attribute(guests: Embedder, element: Node, attribute: Attribute) -> Part:
    name, value = attribute.name, attribute.value
    if attribute.has_tags:  # What a tag writes may hold either quote, or none.
        if value is None:
            return text(guests.spelled(name))
        quote = attribute.quote
        if quote == "'" and "{" not in value and '"' not in value:
            quote = '"'
        return text(guests.spelled(f"{name}={quote}{value}{quote}"))
    if guests.dialect != "vue" and not element.scope:
        name = standard_name(element.name, name)
    if value is None:
        return name
    if SLOT in value:  # It may hold any quote.
        return text(f"{name}={attribute.quote}{value}{attribute.quote}")
    value = unescaped(value)
    doc = _laid_out(guests, element, attribute, name, value) if value and guests.is_on else None
    if doc is not None:
        return f'{name}="{doc}"' if type(doc) is str else [name + '="', group(doc), '"']
    if '"' not in value:
        written = f'{name}="{value}"'
    elif value.count("'") < value.count('"'):
        written = name + "='" + value.replace("'", "&apos;") + "'"
    else:
        written = name + '="' + value.replace('"', "&quot;") + '"'
    return text(written) if "\n" in written else written


def _laid_out(
    guests: Embedder, element: Node, attribute: Attribute, name: str, value: str
) -> Part | None:
    if code := code_in(attribute, element, guests.script):
        if code.form in ("declarations", "handler") and not value.strip(SPACE):
            return ""
        return guests.attribute(value, code)
    if "{{" in value or '"' in value:
        return None
    if name == "class":
        return " ".join(_WORD.findall(value)) if value.strip(SPACE) else None
    if name == "srcset" and element.name in ("img", "source"):
        return _candidates(value)
    if name == "allow" and element.name == "iframe":
        policies = [" ".join(words) for it in value.split(";") if (words := _WORD.findall(it))]
        listed: Part = [join([";", line], policies), if_break(";")]
        return [indent(softline, listed), softline] if policies else ""
    return None


def _candidates(value: str) -> Part | None:
    """The images of a `srcset`, with their sizes lined up at the decimal point.

    small.png  1.5x,
    big.png   10x
    """
    rows: list[tuple[str, str, str]] = []
    at = 0
    while at < len(value):
        if (match := re.compile(_CANDIDATE).match(value, at)) is None:
            return None
        rows.append((match[1], match[2] or "", match[3] or ""))
        at = match.end()
    if len({unit for _, _, unit in rows if unit}) > 1:
        return None
    widest = max(len(url) for url, _, _ in rows)
    most_digits = max(len(size.partition(".")[0]) for _, size, _ in rows)
    docs: list[Part] = []
    for url, size, unit in rows:
        padding = widest - len(url) + most_digits - len(size.partition(".")[0]) + 1
        docs.append([url, if_break(" " * padding, " "), size + unit] if size else url)
    return [indent(softline, join([",", line], docs)), softline]
