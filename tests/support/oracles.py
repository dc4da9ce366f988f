"""What a text means to a reader that shares nothing with Softline."""

import ast
import json
import re
import tomllib
import warnings
from collections import Counter

import yaml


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
            nested = (t.elts if isinstance(t, ast.Tuple) else [t] for t in node.targets)
            node.targets = [target for targets in nested for target in targets]
    return ast.dump(tree)


def yaml_meaning(text):
    events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    facts = ("anchor", "tag", "value")
    return [(type(event), *(getattr(event, fact, None) for fact in facts)) for event in events]


def letters(text):
    """All that is sure to last in any language. An exponent's `e` goes with `1e0`."""
    return Counter(re.findall(r"[^\W\d_e]", text.lower()))


ORACLES = {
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
