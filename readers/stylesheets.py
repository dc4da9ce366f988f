"""The Sass and Less compilers must emit the same CSS before and after formatting.

They compile whole frameworks, and generated arithmetic with every kind of spacing. Both copy much
of their input as it is spelled, so the results are compared as the tokens that tinycss2 reads.

Usage: python -m readers.stylesheets [--line-width N] [--count N] [--seed N]
"""

from __future__ import annotations

import argparse
import json
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from benchmarks.sources import HOME, package
from tests.support.oracles import css_meaning

from softline import FormatError, Options
from softline.document import Document

TOOLS = ("sass@1.109.0", "less@4.9.1")
COMPILER = Path(__file__).with_name("compile_styles.cjs")
FRAMEWORKS = {
    "bootstrap@5.3.9": "scss/bootstrap.scss",
    "bulma@1.0.4": "bulma.scss",
    "foundation-sites@6.9.0": "assets/foundation.scss",
    "govuk-frontend@6.6.0": "dist/govuk/index.scss",
    "element-ui@2.15.14": "packages/theme-chalk/src/index.scss",
    "bootstrap@3.4.1": "less/bootstrap.less",
    "uikit@3.25.29": "src/less/uikit.theme.less",
    "antd@4.24.16": "dist/antd.less",
    "font-awesome@4.7.0": "less/font-awesome.less",
}
OPERANDS = {
    "scss": "$a $b 2 3px .5 w 'q' #{$a} x#{$b} abs($a) ($b) map-get((k:1),k)",
    "less": "@a @b 2 3px .5 w 'q' ~'@{a}' @@n abs(@a) (@b) @m[k]",
}
FRAMES = {"scss": "$a: 6; $b: 4;\na { %s }", "less": "@a: 6; @b: 4; @n: a; @m: { k: 1; }\na { %s }"}


def compiled(jobs: list[dict[str, str]]) -> list[object]:
    """What a browser reads in each result; `None` where the compiler refused the input."""
    home = HOME / "+".join(TOOLS)
    if not (home / "node_modules").exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", home, *TOOLS], check=True)
    request = json.dumps(jobs).encode()
    done = subprocess.run(
        ["node", COMPILER, home], input=request, stdout=subprocess.PIPE, check=True
    )
    return [None if css is None else css_meaning(css) for css in json.loads(done.stdout)]


def check_framework(pin: str, entry: str, width: int) -> bool:
    language, tally = Path(entry).suffix[1:], Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        original = next(package(pin).iterdir())
        copy = Path(scratch, "copy")
        shutil.copytree(original, copy, ignore=shutil.ignore_patterns("*.js", "*.map", "*.ts"))
        for path in copy.rglob(f"*.{language}"):
            text = path.read_text(encoding="utf-8")
            try:
                result = Document(language, Options(line_width=width), reuse=False).format(text)
            except FormatError as error:
                print(f"  refused {path.relative_to(copy)}:{error}")
                tally["refused"] += 1
                continue
            for skipped in result.skipped:
                print(f"  {path.relative_to(copy)}: {skipped}")
            tally["changed" if result.text != text else "unchanged"] += 1
            path.write_text(result.text, encoding="utf-8")
        before, after = compiled(
            [{"language": language, "path": str(it / entry)} for it in (original, copy)]
        )
    verdict = "does not compile" if not before else "same CSS" if before == after else "DIFFERENT"
    print(f"{pin}: {verdict}; files: {dict(tally)}")
    return verdict == "same CSS"


def expressions(language: str, rng: random.Random) -> Iterator[str]:
    operands = OPERANDS[language].split()
    while True:
        value = rng.choice(["", "", "", "-", "- ", "+"]) + rng.choice(operands)
        for _ in range(rng.randint(1, 3)):
            operator = rng.choice([*"+-+-*/%,", "", "", "==", "*-", "+ -"])
            value += rng.choice(["", " "]) + operator + rng.choice(["", " "]) + rng.choice(operands)
        value = rng.choice(["%s", "%s", "(%s)", "f(%s)", "calc(%s)", "max(1, %s)"]) % value
        yield FRAMES[language] % f"{rng.choice(['b', 'b', 'font', '--c'])}: {value};"


def check_arithmetic(language: str, count: int, seed: int) -> bool:
    source = expressions(language, random.Random(seed))
    texts = [next(source) for _ in range(count)]
    results = [Document(language, reuse=False).format(text) for text in texts]
    both = [*texts, *(result.text for result in results)]
    answers = compiled([{"language": language, "text": text} for text in both])
    tally = Counter[str]()
    for text, result, before, after in zip(texts, results, answers, answers[count:], strict=False):
        if before is not None:
            verdict = "DIFFERENT" if before != after else "kept" if result.skipped else "same CSS"
            tally[verdict] += 1
            if verdict != "same CSS" and tally[verdict] <= 15:
                print(f"  {verdict}: {text.splitlines()[-1]} → {result.text.splitlines()[-2]}")
    print(f"{language} arithmetic that compiles: {dict(tally)}")
    return not tally["DIFFERENT"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--line-width", type=int, default=60)
    parser.add_argument("--count", type=int, default=4000, help="expressions in each language")
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    passed = [check_arithmetic(language, args.count, args.seed) for language in OPERANDS]
    passed += [check_framework(pin, entry, args.line_width) for pin, entry in FRAMEWORKS.items()]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
