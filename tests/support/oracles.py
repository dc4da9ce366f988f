"""What a text means to a reader that shares nothing with Softline."""

import ast
import json
import re
import tomllib
import warnings
from collections import Counter
from html.parser import HTMLParser

import tinycss2
import yaml
from markdown_it import MarkdownIt


def flattened(targets):
    for target in targets:
        yield from flattened(target.elts) if isinstance(target, ast.Tuple) else [target]


def python_meaning(text):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant):
            node.kind = None
        elif isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str):
            node.value.value = "".join(node.value.value.split())
        elif isinstance(node, ast.Delete):
            node.targets = list(flattened(node.targets))
    return ast.dump(tree)


def yaml_meaning(text):
    events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    facts = ("anchor", "tag", "value")
    return [(type(event), *(getattr(event, fact, None) for fact in facts)) for event in events]


def letters(text):
    """All that is sure to last in any language. An exponent's `e` goes with `1e0`."""
    text = re.sub("&(quot|apos);", "", text)  # JSX attributes may change their quotes.
    return Counter(re.findall(r"[^\W\d_e]", text.lower()))


FRONT_MATTER = re.compile(r"(?ms)\A(---|\+\+\+).*?^\1[ \t]*$")


def css_meaning(text):
    text = FRONT_MATTER.sub("", text)
    return css_statements(tinycss2.parse_component_value_list(text, skip_comments=True))


def css_statements(tokens):
    """Each head with its block. Spaces count in selectors, where they can be combinators."""
    statements, head = [], []
    for token in [*tokens, None]:
        is_block = token is not None and token.type == "{} block"
        if not (is_block or token is None or token == ";"):
            head.append(token)
            continue
        words = css_tokens(head, spaces=False)
        is_custom = words[1:2] == [":"] and str(words[0]).startswith("--")  # Never a selector.
        is_rule = words and not (is_custom or str(words[0]).startswith("@") or words[-1] == ":")
        if is_block and is_rule:
            words = css_tokens(head, spaces=True)
        if words or is_block:
            statements.append((words, is_block and css_statements(token.content)))
        head = []
    return statements


def css_tokens(tokens, spaces):
    words = []
    for token in tokens:
        if token.type == "error":
            raise ValueError(token.message)
        if token.type == "whitespace":
            if spaces and words and words[-1] not in (" ", ">", "+", "~", ","):
                words.append(" ")
            continue
        if token.type in ("number", "percentage", "dimension"):
            new = [(token.value, getattr(token, "lower_unit", token.type))]
            if spaces and words and token.representation[0] == "+":  # As in `2n+1`.
                new.insert(0, "+")
        elif token.type == "function":
            new = [token.lower_name, ("() block", css_tokens(token.arguments, spaces))]
        elif token.type.endswith("block"):
            new = [(token.type, css_tokens(token.content, spaces and token.type != "[] block"))]
        elif token.type in ("string", "url"):
            new = [token.value.lower() if token.type == "string" else ("url", token.value)]
        else:
            new = [token.value.lower() if token.type == "ident" else token.serialize().lower()]
        if new[0] in (">", "+", "~", ",") and words[-1:] == [" "]:
            words.pop()
        words += new
    return words[:-1] if words[-1:] == [" "] else words


MARKDOWN = MarkdownIt("commonmark", {"maxNesting": 500}).enable(["table", "strikethrough"])
MARKDOWN_EXTENSIONS = re.compile(r"\$\$|\[\^|\[\[|\{[{%]")

# Where the renderer departs from the specification, and so from GitHub.
MARKDOWN_MISREADINGS = re.compile(
    r"""^\ {0,3}>.*\n(?:\ {4}|\ *\t)\s*[-+*>\#`~<\d]   # an indented lazy line after a quote
      | \]:.*\n(?:\ {4}|\ *\t)                       # an indented line after a definition
      | ^(?=.*\|)(?:\ {0,3}[><]|.*<!--).*\n[-:>\ ]*\|[-:|\ ]*$  # quote or HTML as a table head""",
    re.MULTILINE | re.VERBOSE,
)


def markdown_meaning(text):
    """The HTML, without the whitespace that a reader cannot see."""
    text = FRONT_MATTER.sub("", text)
    if MARKDOWN_EXTENSIONS.search(text):  # The renderer knows none of these.
        return letters(text)
    if MARKDOWN_MISREADINGS.search(text):
        return None
    pieces = re.split(r"(?s)(<pre><code.*?</code></pre>)", MARKDOWN.render(text + "\n"))
    pieces[::2] = [
        " ".join(piece.replace("[X]", "[x]").replace("<br", " <br").split())
        for piece in pieces[::2]
    ]
    pieces[1::2] = [re.sub(r"[ \t]+$|\s+(?=</code>)", "", it, flags=re.M) for it in pieces[1::2]]
    return pieces


LINE_EDGES = """address article aside blockquote body caption center col colgroup dd details dialog
    dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr
    html legend li listing main menu nav ol optgroup option p param pre search section source
    summary table tbody td tfoot th thead title tr track ul xmp button select video audio object
    meter progress marquee svg g path text foreignobject"""


class Shown(HTMLParser):
    """Collects the text of a page, with a mark at each edge of a line box."""

    def __init__(self):
        super().__init__()
        self.pieces, self.names = [], []

    def handle_starttag(self, tag, attrs):
        self.names.append((tag, [name for name, _ in attrs]))
        self.handle_endtag(tag)
        self.pieces.append("▯" if tag in ("img", "input", "textarea", "iframe") else "")

    def handle_endtag(self, tag):
        self.pieces.append("¶" if tag in LINE_EDGES.split() else "")

    def handle_data(self, data):
        self.pieces.append("" if self.cdata_elem else data)


def html_meaning(text):
    if re.search(r"display:|<!\[|<\?|<(?:script|style|svg|title|textarea|xmp)|^---", text):
        return None  # The spaces around these take more of a browser to judge.
    page = Shown()
    page.feed(text)
    page.close()
    shown = re.sub(r"[ \t\n\f]+", " ", "".join(page.pieces))
    return page.names, re.sub(r"[ ¶]*¶[ ¶]*", "¶", f"¶{shown}¶")


def template_meaning(text):
    """The page with each block's first branch, and with its last, between two other words."""
    if re.search(r"extends|trimmed|verbatim|raw|macro|\{%-|-%\}|block", text):
        return letters(text)
    if re.search(r"\{[{%][^}]*(?:\{%|<\w)", text):  # No engine compiles a tag in a tag.
        return None
    pages = []
    for branch in (0, -1):
        page, count = re.sub(r"(\{\{.*?\}\}|\{%.*?%\})|\{#.*?#\}", r"\1", text), 1
        innermost = r"(?s)\{%\s*(if|for)\b[^%]*%\}((?:(?!\{%\s*(?:if|for)\b).)*?)\{%\s*end\1\s*%\}"

        def chosen(block, branch=branch):
            bodies = re.split(r"\{%\s*(?:el|empty)[^%]*%\}", block[2])
            if branch and len(bodies) == 1:
                return ""
            return bodies[branch] * (2 if block[1] == "for" and not branch else 1)

        while count:
            page, count = re.subn(innermost, chosen, page)
        page = re.sub(r"(?s)\{%\s*(?:load|with|endwith|set|import|from)\b.*?%\}", "", page)
        page = re.sub(r"(?s)\{\{.*?\}\}|\{%.*?%\}", "word", page)
        pages.append(html_meaning(f"before{page}after"))
    return pages


ORACLES = {
    "html": html_meaning,
    "django": template_meaning,
    "jinja": template_meaning,
    "css": css_meaning,
    "markdown": markdown_meaning,
    "python": python_meaning,
    "python-stub": python_meaning,
    "json": json.loads,
    "json-stringify": json.loads,
    "toml": lambda text: repr(tomllib.loads(text)),
    "yaml": yaml_meaning,
}


def meaning(language, text):
    """`None` where the independent reader cannot read the text."""
    try:
        return ORACLES.get(language, letters)(text)
    except (SyntaxError, ValueError, yaml.YAMLError):
        return None
