"""TypeScript and acorn must parse generated programs to the same tree before and after formatting.

The verifier shares Softline's parser, so it cannot see a misreading. These readers can. The
programs mix operators with no regard for precedence, and put line breaks and comments anywhere.

Usage: python -m readers.typescript [--count N] [--seed N]
"""

from __future__ import annotations

import argparse
import json
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

from benchmarks.sources import HOME

from softline import FormatError, Options, language_for_path
from softline.document import Document

TOOLS = ("typescript@5.9.3", "esbuild@0.28.2", "acorn@8.19.2")
COMPARER = Path(__file__).with_name("parse.cjs")
SUFFIXES = ("ts", "ts", "tsx", "mjs", "cjs")
GAPS = [" "] * 30 + ["\n"] * 4 + [""] * 12 + [" /* c */ ", " // c\n"]
DEEPEST = 4

# Capitals name rules, and ` | ` parts their choices. At the greatest depth the first is taken.
UNTYPED = {
    "PROGRAM": """STATEMENT | STATEMENT END STATEMENT
        | async function * f ( ) { STATEMENT END STATEMENT }
        | function f ( ) { STATEMENT END STATEMENT } | class A { MEMBER END MEMBER }""",
    "END": "; | NEWLINE | NEWLINE",
    "STATEMENT": """E | E | E | x = E | let NAME = E | var NAME | return E | if ( E ) STATEMENT
        | if ( a ) STATEMENT END else STATEMENT | for ( E ; ; ) ; | for ( NAME of E ) ;
        | for ( var a = E ; ; ) ; | NAME : STATEMENT | do STATEMENT END while ( a )
        | export default E | throw E | class B extends E { } | const { a = E , ... b } = E""",
    "MEMBER": "KEY | KEY = E | KEY ( ) { } | MODIFIER MEMBER | * KEY ( ) { } | static { E }",
    "MODIFIER": "static | async | get | set | accessor",
    "KEY": "a | NAME | static | in | new | 'b' | 1 | [ E ] | #p",
    "NAME": "a | b | c | a | b | in_a | await | of | get | type | as | using",
    "E": """NAME | NAME | LITERAL | ( E ) | ( E ) | E INFIX E | E INFIX E | PREFIX E | PREFIX E
        | E POSTFIX | E POSTFIX | E ? E : E | NAME => E | async ( a ) => E | ( ) => { } | a = E
        | E , E | [ E , ... E ] | { KEY : E } | function ( ) { } | class { } | `t${ E }`""",
    "LITERAL": "1 | .5 | 1. | 's' | /r/g | `t` | this | null | 1n | { } | [ ] | import ( a )",
    "INFIX": """+ | - | * | / | % | ** | < | > | << | >> | >= | == | && | || | ?? | & | in
        | instanceof""",
    "PREFIX": """- | + | ! | ++ | -- | typeof | void | await | await | yield | yield * | new
        | new""",
    "POSTFIX": ". a | ?. a | [ E ] | ?. [ a ] | ( E ) | ( ) | ?. ( ) | `t` | ++ | . in",
}
# TypeScript's own parser stumbles on these names, and on `(a)` above a block.
ONLY_UNTYPED = {"NAME": "yield | let | static | async", "STATEMENT": "{ STATEMENT }"}
TYPED = {
    "PROGRAM": """interface I { SIGNATURE END SIGNATURE } | type A = T END STATEMENT
        | type A = T""",
    "STATEMENT": """let a : T = E | type B < X extends T = T > = T | declare const a : T
        | function g ( a : T ) : RESULT { } | abstract class C { } | namespace N { }
        | enum D { a = E }""",
    "MEMBER": "KEY : T | KEY ? : T = E | KEY ! : T | KEY ( ) : T | [ k : string ] : T",
    "MODIFIER": "private | readonly | declare | override",
    "SIGNATURE": """KEY : T | NAME | KEY ? ( ) : RESULT | ( ) : T | < X > ( ) : T | new ( ) : T
        | readonly KEY : T | get KEY ( ) : T | [ k : string ] : T""",
    "E": """E as T | E satisfies T | E as const | < T > E | ( a : T ) : RESULT => E
        | < X , > ( ) => E""",
    "POSTFIX": "! | ! | < T > | < T > ( ) | < T , T > ( a ) | < T > `t`",
    "RESULT": "T | T | a is T | asserts a | asserts a is T",
    "T": """A | A | A . B | A . B . C | NAME | string | 's' | - 1 | ( T ) | ( T ) | T BAR T
        | T & T | BAR T | T [ ] | T [ T ] | A < T > | keyof T | readonly T [ ] | typeof a
        | typeof a . b | ( ) => RESULT | new ( ) => T | ( { a } : T ) => T
        | T extends T ? T : T | A extends infer X extends T ? T : T | [ T , T ? ]
        | [ a : T , ... T ] | { SIGNATURE END SIGNATURE } | { [ K in T ] : T } | `t${ T }`
        | unique symbol | import ( 'm' ) . A | this""",
}
SPELLINGS = {"NEWLINE": "\n", "BAR": "|"}


def grammar(*tables: dict[str, str]) -> dict[str, list[list[str]]]:
    rules: dict[str, list[list[str]]] = {}
    for table in tables:
        for name, listing in table.items():
            choices = " ".join(listing.split()).split(" | ")
            rules.setdefault(name, []).extend(choice.split() for choice in choices)
    return rules


def tokens(
    rng: random.Random, rules: dict[str, list[list[str]]], name: str, depth: int
) -> list[str]:
    if name not in rules:
        return [SPELLINGS.get(name, name)]
    is_leaf = name in ("E", "T", "STATEMENT", "MEMBER") and depth > rng.uniform(1, DEEPEST + 1)
    choice = rules[name][0] if is_leaf else rng.choice(rules[name])
    return [token for word in choice for token in tokens(rng, rules, word, depth + 1)]


def program(rng: random.Random, rules: dict[str, list[list[str]]]) -> str:
    text, gaps = "", rng.choice([GAPS, GAPS, [" "]])
    for token in tokens(rng, rules, "PROGRAM", 0):
        gap = rng.choice(gaps)
        text += (gap or " " * (text[-1:] + token[0]).isalnum()) + token
    return text.strip() + "\n"


def ask(jobs: list[tuple[str, ...]]) -> list[bool]:
    """For each suffix and text, whether it is valid; given a second, whether they agree."""
    home = HOME / "+".join(TOOLS)
    if not (home / "node_modules").exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", home, *TOOLS], check=True)
    request = json.dumps(jobs).encode()
    done = subprocess.run(
        ["node", COMPARER, home], input=request, stdout=subprocess.PIPE, check=True
    )
    answers: list[bool] = json.loads(done.stdout)
    return answers


def valid_programs(count: int, seed: int) -> list[tuple[str, ...]]:
    rng = random.Random(seed)
    untyped, typed = grammar(UNTYPED, ONLY_UNTYPED), grammar(UNTYPED, TYPED)
    suffixes = rng.choices(SUFFIXES, k=count)
    jobs: list[tuple[str, ...]] = sorted(
        {(suffix, program(rng, typed if "ts" in suffix else untyped)) for suffix in suffixes}
    )
    return [job for job, is_valid in zip(jobs, ask(jobs), strict=True) if is_valid]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=50_000, help="valid or not")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    counts: Counter[str] = Counter()
    changed: list[tuple[str, ...]] = []
    for suffix, text in valid_programs(args.count, args.seed):
        options = Options(line_width=80 if len(text) % 3 else 10, semicolons=len(text) % 2 == 0)
        try:
            result = Document(language_for_path(f"a.{suffix}") or "", options).format(text)
        except FormatError:
            counts["refused"] += 1
        else:
            changed.append((suffix, text, result.text))
    for job, is_same in zip(changed, ask(changed), strict=True):
        counts["same" if is_same else "DIFFERENT"] += 1
        if not is_same:
            print("{}: {!r} became {!r}".format(*job))
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()))
    return int(counts["DIFFERENT"] > 0)


if __name__ == "__main__":
    sys.exit(main())
