"""The attributes of a start tag."""

from __future__ import annotations

import re

from softline.languages.html.parsing.nodes import CLOSES, OPENS, Attribute
from softline.languages.html.parsing.templates import MASK, Template

# In masked text, `\0\1…` is a tag of a block, and `\0\2…` is any other template tag.
_ATTRIBUTE = re.compile(
    r"""([ \t\n\f]*+)(?:
        (\0\x01++)
      | ( (?>[^ \t\n\f"'<>/=\0]++|\0\x02|/(?!>)(?<=[^ \t\n\f"']/))++ )
        (?:[ \t\n\f]*+=[ \t\n\f]*+
            (?: "([^"]*+)" | '([^']*+)' | ((?>[^ \t\n\f"'>/\0]++|\0\x02|/(?!>))++) )
        )?
    )""",
    re.VERBOSE,
)
_END = re.compile(r"[ \t\n\f]*+/?>")
_ANY_END = re.compile(r"""(?>=\s*+"[^"]*+"|=\s*+'[^']*+'|[^>])*+>""")
_QUOTES = {4: '"', 5: "'", 6: ""}


def read_attributes(
    text: str, masked: str, at: int, template: Template | None
) -> tuple[list[Attribute] | None, int]:
    """Those from `at` on, if they are well-formed; and the end of the tag, or -1 if it has none."""
    attributes: list[Attribute] = []
    start, depth = at, 0
    while match := _ATTRIBUTE.match(masked, at):
        low, at = match.end(1), match.end()
        source, last = text[low:at], match.lastindex or 0
        if last == 2 and template is not None:
            role = template.at[low].role
            depth += (role == OPENS) - (role == CLOSES)
            if depth < 0:
                break
            attributes.append(Attribute(match[1], source, source, None, "", True, role))
            continue
        name = text[low : match.end(3)]
        value = text[match.start(last) : match.end(last)] if last in _QUOTES else None
        # `a=b{% endif %}c` may be one value.
        has_tags = template is not None and MASK in masked[low : at + (last == 6)]
        attributes.append(Attribute(match[1], source, name, value, _QUOTES.get(last, ""), has_tags))
    if not depth and (end := _END.match(masked, at)):
        is_value_cut = end[0] == "/>" and attributes and _is_unquoted(attributes[-1])
        if is_value_cut:  # A browser reads the slash of `<a href=/b/>` as part of the value.
            return None, end.end()
        return attributes, end.end()
    end = _ANY_END.match(masked, start)
    return None, end.end() if end else -1


def _is_unquoted(attribute: Attribute) -> bool:
    return attribute.value is not None and not attribute.quote
