"""The shape of the source: the direction of imports, sizes, each language's parts, queries."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

import pytest
import tree_sitter

from softline.languages import REGISTRY, load_language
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


SOURCES = {
    ".".join(path.relative_to(ROOT / root).with_suffix("").parts): path
    for root in ("printers", "queries", "server")
    for path in (ROOT / root).rglob("*.py")
}
TREES = {module: ast.parse(path.read_bytes()) for module, path in SOURCES.items()}


def statements_run(node):
    """All below a node, less what only a type checker reads."""
    is_for_checker = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in node.orelse if is_for_checker else ast.iter_child_nodes(node):
        yield child
        yield from statements_run(child)


def imports(walk=ast.walk):
    for module, tree in TREES.items():
        for node in walk(tree):
            if isinstance(node, ast.ImportFrom):
                for name in (f"{node.module}.{alias.name}" for alias in node.names):
                    is_module = name in SOURCES or f"{name}.__init__" in SOURCES
                    yield module, name if is_module else node.module
            elif isinstance(node, ast.Import):
                yield from ((module, alias.name) for alias in node.names)


def test_no_imports_run_in_a_circle():
    sorter = TopologicalSorter()
    for module, imported in imports(statements_run):
        sorter.add(module.removesuffix(".__init__"), imported)
    assert len(list(sorter.static_order())) > len(SOURCES) / 2  # A circle raises, and is named.


@pytest.mark.parametrize("family", sorted({it.family for it in REGISTRY.values()}))
def test_a_language_has_its_three_parts(family):
    package = f"softline.languages.{family}"
    for part in ("parsing", "building", "meaning"):
        assert {f"{package}.{part}", f"{package}.{part}.__init__"} & SOURCES.keys(), part
    forbidden = {"parsing": ("building", "meaning"), "meaning": ("building",)}
    assert [
        (module, imported)
        for module, imported in imports()
        for part, others in forbidden.items()
        if within(module, f"{package}.{part}")
        and any(within(imported, f"{package}.{other}") for other in others)
    ] == []


def test_no_function_is_over_100_lines():
    assert [
        (module, node.name)
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        and node.end_lineno - node.lineno >= 100
    ] == []


def test_no_folder_holds_over_20_source_files():
    sizes = Counter(path.parent for path in SOURCES.values())
    assert [folder for folder, size in sizes.items() if size > 20] == []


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
