"""Comments that tools read: type checkers, linters, bundlers and coverage tools."""

from __future__ import annotations

import re
from enum import Enum

from softline.syntax.positions import ForeignError


class Reach(Enum):
    """What a pragma speaks of."""

    NOTHING = "an ordinary comment"
    OWN_LINE = "the line that it ends: `// eslint-disable-line`"
    NEXT_LINE = "the line below: `// @ts-expect-error`"
    NEXT_CODE = "whatever comes next: `/* istanbul ignore next */`, `/* webpackIgnore: true */`"
    CALL = "the call that follows: `/* @__PURE__ */`"
    PARENTHESES = "the parentheses that follow: `/** @type {T} */`"


_OWN_LINE = r"""[\w-]+[-:]\ ?(?:disable|ignore)[-:]line\b | NOSONAR | \$Expect(?:Type|Error)
    | gitleaks:allow | pragma:\ allowlist\ secret"""
_NEXT_LINE = r"""@ts-(?:expect-error|ignore) | [\w-]+[-:]\ ?(?:disable|ignore)-next-line
    | (?:biome|deno-lint)-ignore\b | \$Flow[A-Z] | noinspection\b | codeql\["""
_NEXT_CODE = r"""(?:istanbul|[cv]8|node:coverage)\ (?:ignore|disable|enable) | @vite-ignore
    | (?:webpack|turbopack)[A-Z]\w+\s*: | [@\#]__[A-Z_]+__ | (?:es|ox|ts)lint[-:](?:dis|en)able"""
_PRAGMA = rf"""(?x)/[/*][\s/*]*+(?:(?P<OWN_LINE>{_OWN_LINE}) | (?P<NEXT_LINE>{_NEXT_LINE})
    | (?P<NEXT_CODE>{_NEXT_CODE}))"""
_CAST_TAG = re.compile(r"@(?:type|satisfies)\b")
# What may stand above the mark: a `#!` line, comments, and directives such as "use strict".
_PROLOGUE = r"""(?:#!.*)?(?>[\s;]+|//.*|/\*[\s\S]*?\*/|"use [^"\n]*"|'use [^'\n]*')*+"""
_FLOW_MARK = r"(?<![\w`])@(?:no)?flow(?![\w/-])"


def reach_of(comment: str) -> Reach:
    if "__PURE__" in comment:
        return Reach.CALL
    if match := re.match(_PRAGMA, comment):
        return Reach[match.lastgroup or "NOTHING"]
    return Reach.PARENTHESES if is_cast_comment(comment) else Reach.NOTHING


def is_cast_comment(comment: str) -> bool:
    """A JSDoc comment that gives a type to the parentheses after it."""
    return comment.startswith("/**") and _CAST_TAG.search(comment) is not None


def refuse_flow(text: str) -> None:
    """Flow's `f<T>(a)` is valid JavaScript too, where it means two comparisons."""
    prologue = re.match(_PROLOGUE, text)
    if prologue and "flow" in prologue[0] and (mark := re.search(_FLOW_MARK, prologue[0])):
        raise ForeignError(mark.start(), "left as written: Flow is not supported")
