"""The direction of imports, and the queries."""

import ast

import pytest
import tree_sitter

from softline.languages import load_language
from support.samples import texts_of
from support.workspace import ROOT

# The most specific entry for a module lists the packages of ours that it may import.
ALLOWED = {
    "softline_queries": [],
    "softline.doc": [],
    "softline.syntax": ["softline_queries"],
    "softline.engine": ["softline.doc", "softline.syntax", "softline.options"],
    "softline": ["softline_queries"],
    "softline_server.project": ["softline"],
    "softline_server.lsp": ["softline", "softline_server.project", "pygls", "lsprotocol"],
    "softline_server.cli": ["softline", "softline_server.project"],
    "softline_server.cli.main": ["softline", "softline_server"],
    "softline_server": ["softline"],
}
for folder in (ROOT / "printers/softline/languages").glob("[a-z]*/"):
    engine = ["softline.engine", *ALLOWED["softline.engine"]]
    ALLOWED[f"softline.languages.{folder.name}"] = [*engine, "softline.languages.shared"]


def within(module, package):
    return f"{module}.".startswith(f"{package}.")


def imports():
    for root in ("printers", "queries", "server"):
        for path in (ROOT / root).rglob("*.py"):
            module = ".".join(path.relative_to(ROOT / root).with_suffix("").parts)
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.ImportFrom):
                    yield module, node.module
                elif isinstance(node, ast.Import):
                    yield from ((module, alias.name) for alias in node.names)


def test_imports_run_one_way():
    wrong = []
    for module, imported in imports():
        package = max((name for name in ALLOWED if within(module, name)), key=len)
        is_governed = imported.startswith(("softline", "pygls", "lsprotocol"))
        if is_governed and not any(within(imported, ok) for ok in [package, *ALLOWED[package]]):
            wrong.append((module, imported))
    assert wrong == []


@pytest.mark.parametrize(
    "path",
    sorted((ROOT / "queries").rglob("*.scm")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_every_query_pattern_matches_something(path):
    grammar = load_language(path.parent.name).grammar
    query = grammar.query(path.stem)
    roots = [grammar.parse_leniently(text).root for text in texts_of(path.parent.name)]
    matched = {index for root in roots for index, _ in tree_sitter.QueryCursor(query).matches(root)}
    assert matched == set(range(query.pattern_count))
