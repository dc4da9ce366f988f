"""Comparing what two style sheets mean, statement by statement."""

from __future__ import annotations

import re
from functools import lru_cache

from softline.languages.css.meaning.compiled import compiled_meaning
from softline.languages.css.meaning.tokens import same_tokens
from softline.languages.css.parsing.dialects import Dialect
from softline.languages.css.parsing.statements import COMMENT, DECLARATION, FRONT_MATTER, Statement
from softline.languages.shared.front_matter import Embed, same_front_matter

_HOLDS_OWN_NAMES = re.compile(
    r"(?i):(?:import|export)|@(?:plugin|styleset|stylistic|swash|ornaments|annotation|character-v)"
)
_LONGEST_REMEMBERED_HEAD = 200


def differences(before: Statement, after: Statement, embed: Embed, dialect: Dialect) -> list[int]:
    found: list[int] = []
    stack = [(0, before, after, False)]
    while stack:
        start, old, new, has_own_names = stack.pop()
        if (
            not _same_head(old, new, embed, dialect)
            or (old.body is None) != (new.body is None)
            or (has_own_names and old.kind == DECLARATION and _name(old) != _name(new))
        ):
            found.append(start)
            continue
        old_body, new_body = old.body or [], new.body or []
        pairs = zip(old_body, new_body, strict=False)
        changed = [(start + at, a, b) for (at, a), (_, b) in pairs if a.source != b.source]
        if len(old_body) == len(new_body):
            has_own_names = _HOLDS_OWN_NAMES.match(old.head) is not None
            stack += [(*change, has_own_names) for change in changed]
        else:
            found.append(
                next((at for at, a, b in changed if not _same_head(a, b, embed, dialect)), start)
            )
    return found


def _name(declaration: Statement) -> str:
    return re.split(r"[\s:/]", declaration.head, maxsplit=1)[0]


def _same_head(old: Statement, new: Statement, embed: Embed, dialect: Dialect) -> bool:
    if old.kind != new.kind or old.head == new.head:
        return old.kind == new.kind
    if old.kind == FRONT_MATTER:
        return same_front_matter(old.head, new.head, embed)
    if old.kind == COMMENT:
        return old.head.rstrip() == new.head.rstrip()
    compare = _same_code if len(old.head) <= _LONGEST_REMEMBERED_HEAD else _same_code.__wrapped__
    return compare(old.kind, old.head, new.head, dialect)


@lru_cache(maxsize=2048)
def _same_code(kind: int, old: str, new: str, dialect: Dialect) -> bool:
    if dialect.is_compiled:
        return compiled_meaning(kind, old, dialect) == compiled_meaning(kind, new, dialect)
    return same_tokens(kind, old, new)
