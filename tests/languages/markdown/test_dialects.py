import random
import re

import markdown
import pytest

from softline import Options
from softline.document import Document
from softline.languages.markdown import MARKDOWN

WRAPS = ("preserve", "always", "never")

# Each would change if it were read as CommonMark alone.
FOREIGN = {
    "admonition": '!!! warning "Hot"\n    Let it *cool*.  \n\n\n\t* then pour',
    "details": "???+ faq\n    Why?\n    Because.",
    "tabs": '=== "tea"\n    ~~~ sh\n    brew\n    ~~~\n\n===! "milk"\n\n  * pour',
    "in a list": "* pour\n\n    !!! tip\n        Slowly.",
    "in a quote": "> !!! tip\n>     Slowly.",
    "slashes": "/// tab | tea\n    select: true\n* brew\n///",
    "literal slashes": "/// html | pre\n\n__pot__\n\n///",
    "mkdocstrings": "::: kitchen.pot\n    options:\n      filters: ['!^_', '!^__']",
    "snippet": '--8<-- "a.md"\n--8<-- "b.md"',
    "snippets": "--8<--\n\n__a__.md\n\n--8<--",
    "include": "{!a/__b__.md!}",
    "starred include": "{* a/b.py hl[2] *}",
    "definitions": "*Pot*\nKettle\n\n:   Holds\n    water.\n\n  * Hot.",
    "abbreviations": "*[TSP]: teaspoon\n*[OZ]: ounce",
    "colon fence": ":::tip\n1. boil\n1) pour\n:::",
    "fence under a table": "::: info\na|b\n-|-\n:::",
    "literal directive": ":::{code-block} python\n\ndef __call__(): ...\n\n:::",
    "unknown directive": "::: plantuml\n\n* a\n\n:::",
    "leaf directive": "::video{id=a}\n::video{id=b}",
    "field": ":param pot: what\n    holds it",
    "field with a body": ":pot: what\n\n  holds it",
    "lazy comment": "* pour\n% slowly",
    "attributes below": "# Tea\n{: #tea }",
    "attributes above": "{#steps .wide}\n* boil",
    "attributes under an item": "* TOC\n{:toc}",
    "attributes under a table": "a|b\n-|-\n{width=50}",
    "hugo": "{{% steps %}}\n\n* __a__\n\n{{% /steps %}}",
    "liquid": "{%- capture a -%}\n\n__b__\n\n{%- endcapture -%}",
    "markdoc": "{% table %}\n* a\n---\n* b\n{% /table %}",
    "zola": "{% quote(by='a') %}\n\n*b*\n\n{% end %}",
    "handlebars": "{{#each a}}\n* b\n{{/each}}",
    "go": "{{- range .A }}\n* b\n{{- end }}",
    "kramdown": "{::nomarkdown}\n\n*a*\n\n{:/}",
    "closed in code": "{% raw %}\n\n*a*\n\n~~~\n{% endraw %}\n~~~",
    "long tag": "{{< chart\n+ a\n>}}",
    "template comment": "{# a\n\n*b*\n\n#}",
    "pipes in a tag": "a|b\n-|-\n{{ c || d }}|e",
    "display math": "\\[\na\n+ b\n\\]",
    "split math": "So \\(a\n+ b\\) holds.",
    "environment": "\\begin{align}\n\na *b* c\n\n\\end{align}",
    "markdown attribute": "<div markdown>\n\n-   a\n\n    b\n\n</div>",
    "grid table": "+---+---+\n| a  | b |\n+===+===+",
    "mdx": "import A from './__a__';\nimport B from './b';",
    "gitlab quote": ">>>\na\n>>>",
    "obsidian comment": "%%\n\n*a*\n\n%%",
    "unlisted fence": "@@@ note\n* a\n@@@",
    "linter comment": "<!-- markdownlint-disable-next-line -->\n# Tea!",
    "nested linter comment": "> <!-- markdownlint-disable-next-line -->\n> # Tea!",
    "lazy table": "> a\nb|c\n-|-",
    "lazy head": "> a\nb|c\n> -|-",
    "head with no pipe": "a\n|-:",
    "ignored in uneven margins": "> <!-- prettier-ignore -->\n> a|b\n  > -|-",
    "ruler after a tab": "> a|b\n> \t-|-",
    "lazy opener": "> a\n    > b",
    "ignored after a tab": "> <!-- prettier-ignore -->\n>\t a|b",
}
LITERAL = {
    "math": "\\(a^{*} + b^{*}\\)",
    "dollar math": "$a^{*} + b^{*}$",
    "math in a heading": "# $a^{*} + b^{*}$",
    "math comment": "\\(a % b\nc\\)",
    "inline attributes": "[a](b){ .big .wide .red }",
    "heading attributes": "# a {#__b__  .c}",
    "target": "(__a__)=",
    "torn destination": "[a](<b\n    >)",
    "contents": "[TOC]\nand more",
    "callout": "> [!tip] A long title\n> body",
    "line block": "| roses are red\n| violets",
    "lettered list": "a. boil the water\nb. pour",
    "spaces in a fence": "```\na  \n \n```",
    "spaces in unparsed code": "```js\n(  \n```",
    "empty fence": "```{toc}\n```",
    "highlighted lines": "```js {2}\nf(\n1)\n```",
    "included code": "```yaml\n{!a.yml!}\n```",
}
WHOLE_PAGES = [
    "Title: *Tea*\nDate: today\n",
    '{\n  "title": "a pot of tea"\n}\n',
    "--- a\n\n***\n",
    "\n---\n{: a }\n---\n",
    "$$\na\n$$ (b)\n\n$$\n*c*\n$$\n",
    ":::{math}\n\n*a*\n",
]
SITE_KEPT = [
    "* a\n  * b",
    "Steps:\n* a\n* b",
    "1) a\n2) b",
    "* a\n\n1. b",
    "* a\n\n    b\n* c",
    "* a\n\n      code",
    "* a\n    ***",
    "* a\n*",
    "* # a",
    "* * a",
    "* a|b\n  -|-",
    "a|b\n-|-\n`c|d`|e",
    "a|b\n-|-\n|c|d|",
    "Run:\n```sh\na\n```",
    "b\n    ~~~\n    c\n    ~~~",
    " # a",
    "***a***",
    "[a]  [b]",
    "[a](<b c> 'd\\'')",
    "[^a]: b\n\n\n    c",
    "<div>\n\n*a*\n\n</div>",
    "<p>\n\n*a*\n\n</p>",
]
SITE_FORMATTED = [
    ("* a\n    * b\n\n* c", "- a\n    - b\n\n- c"),
    (
        "1. a\n\n    *b*\n\n    ```\n    c\n\n    ```",
        "1. a\n\n    _b_\n\n    ```\n    c\n\n    ```",
    ),
    ("#  a\n* __b__", "# a\n\n- **b**"),
    ("*a*\n===", "_a_\n==="),
    (">* a", "> - a"),
    ("a|b\n-|-\n`c`|*d*", "| a   | b   |\n| --- | --- |\n| `c` | _d_ |"),
    ("~~~ json\n[1,2]\n~~~", "```json\n[1, 2]\n```"),
    ("[a]:  b 'c'\n\n[d]: e", '[a]: b "c"\n[d]: e'),
    ("*a*  and ***b***", "*a* and ***b***"),
    ("***", "---"),
]
EXTENSIONS = ["admonition", "extra", "pymdownx.superfences", "pymdownx.tabbed"]


def formatted(text, **options):
    document = Document("markdown", Options(**options), reuse=False)
    result = document.format(text)
    assert result.skipped == [], text
    assert document.format(result.text).text == result.text, text
    return result.text


def differences(before, after, flavor="commonmark"):
    context = Document("markdown", Options(flavor=flavor)).formatter.context(before)
    return MARKDOWN.differences(MARKDOWN.parse(before, None), MARKDOWN.parse(after, None), context)


def site_html(page, renderer=markdown.Markdown(extensions=EXTENSIONS)):  # noqa: B008
    html = re.sub(r"(?s)<pre.*?</pre>", "<pre>", renderer.reset().convert(page))
    return re.findall(r"[^\s<]+|<", html)


@pytest.mark.parametrize("wrap", WRAPS)
@pytest.mark.parametrize("name", [*FOREIGN, *LITERAL])
def test_another_dialect_stays_while_its_neighbours_are_formatted(name, wrap):
    kept = (FOREIGN | LITERAL)[name]
    text = formatted(f"*a*\n\n\n{kept}\n\n\n*b*\n\n\n", prose_wrap=wrap, line_width=20)
    assert text == f"_a_\n\n{kept}\n\n_b_\n"


@pytest.mark.parametrize("page", WHOLE_PAGES)
def test_what_opens_a_page_or_is_never_closed_stays(page):
    assert formatted(page, prose_wrap="never") == page


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (":::note\n\n* a\n\n:::\n", ":::note\n\n- a\n\n:::\n"),
        ("`{% if a %}`\n\n*b*\n\n`{% endif %}`\n", "`{% if a %}`\n\n_b_\n\n`{% endif %}`\n"),
        ("*From* $5 *to* $6\n", "_From_ $5 _to_ $6\n"),
        ("* :tada: a\n", "- :tada: a\n"),
        ("(a)=\n# b\n", "(a)=\n\n# b\n"),
    ],
)
def test_markdown_beside_a_dialect_is_still_formatted(source, expected):
    assert formatted(source) == expected


def test_wrapping_starts_no_line_with_another_dialect():
    assert formatted("aaaa bbbb ::: c\n", prose_wrap="always", line_width=10) == "aaaa bbbb ::: c\n"


@pytest.mark.parametrize("wrap", WRAPS)
@pytest.mark.parametrize("kept", SITE_KEPT)
def test_a_site_keeps_what_python_markdown_reads_otherwise(kept, wrap):
    text = formatted(f"*a*\n\n***\n\n{kept}\n\n\n*b*\n", flavor="mkdocs", prose_wrap=wrap)
    assert text.startswith("_a_\n") and text.endswith(f"\n\n{kept}\n\n_b_\n")


@pytest.mark.parametrize("start", [" a", "```a b\n```", "```\n````", "* ```\n  ```", "<div>"])
def test_a_site_keeps_what_follows_a_doubtful_start(start):
    page = f"{start}\n\n *b*\n"
    assert formatted(page, flavor="mkdocs") == page


@pytest.mark.parametrize(("source", "expected"), SITE_FORMATTED)
def test_a_site_is_formatted_where_that_is_safe(source, expected):
    assert formatted(f"z\n\n{source}\n", flavor="mkdocs") == f"z\n\n{expected}\n"
    assert site_html(source) == site_html(expected)


@pytest.mark.parametrize("wrap", WRAPS)
def test_python_markdown_renders_random_pages_the_same(wrap):
    rng = random.Random(wrap)
    margins = ["", "", "", "* ", "1. ", "*   ", "> ", "  ", "    ", "    + "]
    lines = ["a", "*b*  c d e f", "__g__", "# h", "***", "!!! i", ": j", "k|l\n-|-", "~~~\nm\n~~~"]
    for _ in range(200):
        page = "z\n\n"
        for margin in rng.choices(margins, k=4):
            later = "\n" + re.sub("[^>]", " ", margin)
            page += margin + rng.choice(lines).replace("\n", later) + rng.choice(["\n", "\n\n"])
        text = formatted(page, flavor="mkdocs", prose_wrap=wrap, line_width=10)
        assert site_html(text) == site_html(page), page


@pytest.mark.parametrize(
    ("before", "after", "flavor"),
    [
        ("!!! a\n    b", "!!! a\nb", "commonmark"),
        ("- a\n:::", "- a\n  :::", "commonmark"),
        ("# a\n{: .b }", "# a\n\n{: .b }", "commonmark"),
        ("{% a %}\n\n*b*\n\n{% enda %}", "{% a %}\n\n_b_\n\n{% enda %}", "commonmark"),
        ("a ::: b", "a\n::: b", "commonmark"),
        ("$a^{*} b^{*}$", "$a^{_} b^{_}$", "commonmark"),
        ("[TOC]\na", "[TOC] a", "commonmark"),
        ("```\na \n```", "```\na\n```", "commonmark"),
        ("- a\n    - b", "- a\n  - b", "mkdocs"),
        ("a\n- b", "a\n\n- b", "mkdocs"),
        ("a|b\n-|-\n`c|d`", "a|b\n-|-\n`c | d`", "mkdocs"),
    ],
)
def test_verification_sees_other_dialects(before, after, flavor):
    assert differences(before, after, flavor)
