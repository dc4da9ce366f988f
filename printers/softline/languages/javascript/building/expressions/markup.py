"""HTML in templates, laid out by its own builders."""

from __future__ import annotations

from softline.doc import Part, group
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.parsing.markup import with_slots
from softline.languages.shared.substitution import substitute
from softline.languages.shared.template_tags import SLOT


def markup(b: Builder, template: Node, substitutions: list[Part]) -> Part:
    """Nothing if it is not valid."""
    edges = [template.start + 1]
    edges += [at for slot in template.items for at in (slot.start, slot.end)] + [template.end - 1]
    pieces = [b.text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    code = with_slots(pieces)
    doc = None if code is None else b.context.guests.doc(b.context, code, "html", "template")
    if code is None or doc is None or not code.strip():
        template.holds_html = False
        return "" if doc is None else "``"
    docs = {f"{SLOT}{number}_": doc for number, doc in enumerate(substitutions)}
    return group("`", substitute(doc, SLOT + r"\d+_", docs.__getitem__) if docs else doc, "`")


def is_padded(b: Builder, template: Node) -> bool:
    """With space at both ends, it stays beside what is before it.

    f(html`            f(
      <p>a</p>           html`<p>a</p>
      <p>b</p>             <p>b</p>`,
    `);                );
    """
    ends = b.text[template.start + 1] + b.text[template.end - 2]
    return ends.isspace() or b.options.html_whitespace_sensitivity == "ignore"
