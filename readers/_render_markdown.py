"""Renders the lists of pages on standard input. It runs where the renderers are installed."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable
from importlib import import_module

BUILT_IN = "abbr admonition attr_list def_list footnotes md_in_html sane_lists tables toc"
PYMDOWN = """arithmatex blocks.admonition blocks.caption blocks.definition blocks.details
    blocks.html blocks.tab caret details highlight inlinehilite keys mark superfences tabbed
    tasklist tilde"""
MYST = """amsmath attrs_block attrs_inline colon_fence deflist dollarmath fieldlist strikethrough
    substitution tasklist"""
FRONT_MATTER = re.compile(r"\A---\n.*?\n---\n", re.DOTALL)


def python_markdown() -> Callable[[str], list[str]]:
    extensions = BUILT_IN.split() + [f"pymdownx.{name}" for name in PYMDOWN.split()]
    markdown = import_module("markdown").Markdown

    def read(page: str) -> list[str]:
        page = FRONT_MATTER.sub("", page)
        html = markdown(extensions=extensions).convert(page)
        words = re.findall(r"(?s)<pre.*?</pre>|<br />|[^\s<]+|<", html)
        return words + re.findall(
            r"(?m)^::: .*\n(?: +\S.*\n)*", page + "\n"
        )  # mkdocstrings's options

    return read


def myst() -> Callable[[str], list[str]]:
    """Its tokens, from which Sphinx builds the page. A directive is a fence with its content."""
    config = import_module("myst_parser.config.main").MdParserConfig(enable_extensions=MYST.split())
    renderer = import_module("markdown_it.renderer").RendererHTML
    parser = import_module("myst_parser.parsers.mdit").create_md_parser(config, renderer)

    def read(page: str) -> list[str]:
        pieces = []
        waiting = parser.parse(FRONT_MATTER.sub("", page))[::-1]
        while waiting:
            token = waiting.pop()
            if token.type in ("text", "softbreak"):
                pieces.append(token.content or " " * (token.type == "softbreak"))
            elif token.type == "colon_fence" and is_prose(token.info, token.content):
                pieces.append(f" <{token.info}> {' '.join(read(token.content))} </> ")
            elif token.type == "inline":
                waiting += token.children[::-1]
            else:
                content = token.content
                if token.type == "code_block":
                    content = re.sub(r"(?m)[ \t]+$", "", content)
                elif token.type != "fence":
                    content = " ".join(content.split())
                info = token.info.split() if "fence" in token.type else ""
                facts = repr((token.type, token.attrs, token.meta, token.hidden, info, content))
                pieces.append(" " + facts.replace(" ", "\N{OPEN BOX}") + " ")
        return "".join(pieces).split()

    return read


def is_prose(info: str, content: str) -> bool:
    """Whether Sphinx reads a directive's content as Markdown, with no options above it."""
    is_literal = re.search(r"\{(code|eval|include|literal|math|mermaid|raw|toctree)", info)
    return not is_literal and not content.startswith("---")


if __name__ == "__main__":
    read_page = python_markdown() if sys.argv[1] == "mkdocs" else myst()
    json.dump([[read_page(page) for page in pages] for pages in json.load(sys.stdin)], sys.stdout)
