"""Which language the code in an element or an attribute is in."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.languages.html.parsing.elements import words
from softline.languages.html.parsing.nodes import ELEMENT, Attribute, Node
from softline.languages.shared.template_tags import SLOT

_TYPES = {
    **dict.fromkeys(words("module text/javascript application/javascript"), "javascript"),
    **dict.fromkeys(words("text/babel text/jsx"), "javascript"),
    **dict.fromkeys(words("importmap speculationrules"), "json"),
    "application/x-typescript": "typescript",
    "text/markdown": "markdown",
    "text/html": "html",
}
_STYLES = {"": "css", "postcss": "css", "pcss": "css", "css": "css", "scss": "scss", "less": "less"}
_EVENTS = words(
    """abort afterprint auxclick beforeinput beforematch beforeprint beforetoggle beforeunload blur
    cancel canplay canplaythrough change click close command contextlost contextmenu contextrestored
    copy cuechange cut dblclick drag dragend dragenter dragleave dragover dragstart drop
    durationchange emptied ended error focus formdata hashchange input invalid keydown keypress
    keyup languagechange load loadeddata loadedmetadata loadstart message messageerror mousedown
    mouseenter mouseleave mousemove mouseout mouseover mouseup offline online pagehide pagereveal
    pageshow pageswap paste pause play playing popstate progress ratechange rejectionhandled reset
    resize scroll scrollend securitypolicyviolation seeked seeking select slotchange stalled storage
    submit suspend timeupdate toggle unhandledrejection unload volumechange waiting wheel"""
)
_REFERENCE = re.compile(r"&(?:\w+;|#)")
# A template with no `{% %}` passes for a page, and its `{{ code }}` for two nested blocks.
_VARIABLE_AS_STATEMENT = r"(?m)(?:^|;)[ \t]*\{\{ *[\w.]+(?:\|[^{}\n]*)? *\}\}"
_LOOP = r"(?s)\s*(.*?)\s+(in|of)\s+(.*)"
_SPANS_LINES = r"""(?x) \\\n | "{3} | <pre\b | <textarea\b | \{[{%\#][^\n}]*\n[^{}]*[}%\#]\}
    | \{%[-+]?\s*end(?:blocktrans|trans|verbatim|raw|filter|set|comment)"""


class Code(NamedTuple):
    language: str
    form: str


def language_inside(element: Node) -> str | None:
    """Of a script, a style sheet or a block of a Vue file."""
    lang, kind = element.attribute("lang") or "", element.attribute("type") or ""
    if element.name == "style":
        language = _STYLES.get(lang)
        return "scss" if kind == "text/scss" and not lang else language
    if element.attribute("src") is not None or element.name == "template":
        return None
    if SLOT in element.source:  # What JavaScript puts there may be any part of a program.
        return None
    is_script = element.name == "script" and "html" not in kind and element.scope != "top"
    if is_script and "{{" in element.source and re.search(_VARIABLE_AS_STATEMENT, element.content):
        return None
    if lang:
        return lang
    if kind.endswith(("json", "importmap")):
        return "json"
    return _TYPES.get(kind) if kind or element.name != "script" else "javascript"


def script_language(root: Node) -> str:
    """The language of the expressions in a Vue file."""
    scripts = [it for it in root.children if it.kind == ELEMENT and it.name == "script"]
    is_typed = any(it.attribute("lang") in ("ts", "tsx", "typescript") for it in scripts)
    return "typescript" if is_typed else "javascript"


def code_in(attribute: Attribute, element: Node, script: str | None) -> Code | None:
    """`script` is the language of expressions, in a Vue file."""
    name = attribute.name
    if attribute.has_tags or not attribute.value:
        return None
    code = _directive(name, element, script) if script else None
    if code is None and "{{" not in attribute.value:
        if name.lower() == "style":
            code = Code("css", "declarations")
        elif name.startswith("on") and name[2:] in _EVENTS:
            code = Code("javascript", "handler")
    # `a &lt; b` is valid JavaScript too, with another meaning.
    return None if code is None or _REFERENCE.search(unescaped(attribute.value)) else code


def _directive(name: str, element: Node, script: str) -> Code | None:
    if element.scope == "top":
        if (element.name, name) == ("script", "generic"):
            return Code("typescript", "type parameters")
        if (element.name, name) in (("script", "setup"), ("style", "vars")):
            return Code(script, "parameters")
    if name == "v-for":
        return Code(script, "loop")
    if name.startswith(("#", "v-slot:")) or name in ("v-slot", "slot-scope"):
        return Code(script, "parameters")
    if name.startswith(("@", "v-on:")):
        return Code(script, "listener")
    if name.startswith((":", ".", "v-bind:")):
        return Code(script, "binding")
    return Code(script, "directive") if name.startswith("v-") else None


def loop_parts(value: str) -> tuple[str, str, str] | None:
    """`(a, b) in c` gives `a, b`, `in` and `c`."""
    if not (parts := re.fullmatch(_LOOP, value)):
        return None
    variables = parts[1]
    is_enclosed = variables.startswith("(") and variables.endswith(")")
    return variables[1:-1] if is_enclosed else variables, parts[2], parts[3]


def unescaped(value: str) -> str:
    """With its quotes spelled out. Other character references stay."""
    return value.replace("&quot;", '"').replace("&apos;", "'")


def may_be_indented(element: Node, has_tags: bool) -> bool:
    """Whether code that is not formatted can move sideways: no string in it spans lines."""
    kind = element.attribute("type") or ""
    if has_tags and kind and not re.search("script|css|json|module|html|template", kind):
        return False
    if "`" in element.content and not re.search("html|template", kind):
        return False
    return re.search(_SPANS_LINES, element.content) is None
