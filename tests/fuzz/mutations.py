"""Ways to disturb a text. The result need not be valid, nor mean the same."""

import re

MARKER = "zqzq"
TOKEN = re.compile(r"""[\w.$#@-]+|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[-+*/=<>!&|?%^:]+|\S""")
MARKUP_TOKEN = re.compile(r"<[^<>]*>|\{%.*?%\}|\{\{.*?\}\}|[^\s<{]+")
SLASH_COMMENTS = ["/* {} */", " /* {} */ ", " // {}\n", "\n// {}\n", "\n/* {} */\n"]
BLOCK_COMMENTS = ["/* {} */", " /* {} */ ", "\n/* {} */\n"]
HASH_COMMENTS = ["  # {}\n", "\n# {}\n", " #{}\n"]
MARKUP_COMMENTS = ["<!-- {} -->", "\n<!-- {} -->\n", " <b>{}</b>", "<p>{}</p>", "<br>{} "]
TEMPLATE_COMMENTS = [
    *MARKUP_COMMENTS,
    *("{{# {} #}}", "\n{{# {} #}}\n", "{{{{{}}}}}", "{{% if a %}}{}{{% endif %}}"),
    "{{% if a %}}\n<p>{}</p>{{% else %}} b {{% endif %}}",
    "{{% for a in b %}}<i>{}</i>\n{{% endfor %}}",
]
TEMPLATES = ("django", "jinja")
"""These are HTML, with the option `templates`."""
COMMENTS = {
    "python": HASH_COMMENTS,
    "toml": HASH_COMMENTS,
    "yaml": HASH_COMMENTS,
    "javascript": SLASH_COMMENTS,
    "json": SLASH_COMMENTS,
    "css": BLOCK_COMMENTS,
    "scss": SLASH_COMMENTS,
    "less": SLASH_COMMENTS,
    "markdown": ["<!-- {} -->", "\n<!-- {} -->\n"],
    "html": MARKUP_COMMENTS,
    "vue": MARKUP_COMMENTS,
    "django": TEMPLATE_COMMENTS,
    "jinja": TEMPLATE_COMMENTS,
}


def token_edge(rng, text):
    is_markup = text.lstrip().startswith(("<", "{%")) and rng.random() < 0.8
    tokens = list((MARKUP_TOKEN if is_markup else TOKEN).finditer(text))
    return rng.choice(rng.choice(tokens).span()) if tokens else 0


def add_whitespace(rng, text, family):
    at = token_edge(rng, text)
    return text[:at] + rng.choice([" ", "   ", "\t", "\n", "\n\n\n", "\n    "]) + text[at:]


def drop_whitespace(rng, text, family):
    runs = list(re.finditer(r"\s+", text))
    if not runs:
        return text
    start, end = rng.choice(runs).span()
    return text[:start] + rng.choice(["", " "]) + text[end:]


def add_comment(rng, text, family):
    at = token_edge(rng, text)
    comment = rng.choice(COMMENTS[family]).format(MARKER)
    if comment.endswith("\n") and text[at : at + 1] == "\n":
        comment = comment[:-1]
    return text[:at] + comment + text[at:]


def add_parentheses(rng, text, family):
    tokens = list(TOKEN.finditer(text))
    if not tokens or family not in ("python", "javascript", "css", "scss", "less"):
        return add_whitespace(rng, text, family)
    first = rng.randrange(len(tokens))
    last = min(first + rng.choice([0, 0, 0, 2, 2, 3, 4]), len(tokens) - 1)
    start, end = tokens[first].start(), tokens[last].end()
    return f"{text[:start]}({text[start:end]}){text[end:]}"


def truncate(rng, text, family):
    return text[: rng.randrange(len(text) + 1)]


MUTATIONS = 3 * [add_whitespace, drop_whitespace, add_comment, add_comment, add_parentheses]
MUTATIONS.append(truncate)


def mutate(rng, text, family):
    for _ in range(rng.choice([0, 1, 1, 1, 2, 3])):
        text = rng.choice(MUTATIONS)(rng, text, family)
    return text
