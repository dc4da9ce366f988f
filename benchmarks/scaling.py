"""Time and memory against the size of the input, and the server's memory over a long day."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path

from benchmarks import sources
from benchmarks.editor import Editor
from benchmarks.row import Row
from benchmarks.typist import Typing, typings
from softline import language_for_path

MEASURE = """
import sys, time, softline
language, text = softline.language_for_path(sys.argv[1]), open(sys.argv[1]).read()
options = softline.Options(templates="django" if "{%" in text else "none")
softline.format_text("", language)
began = time.process_time()
softline.format_text(text, language, options)
peak = open("/proc/self/status").read().split("VmHWM:")[1].split()[0]
print(time.process_time() - began, int(peak) / 1024)
"""


def _items(count: int) -> str:
    return ",".join(f'"item{number}"' for number in range(count))


def _rows(template: str) -> Callable[[int], str]:
    return lambda count: "".join(template.replace("N", str(n)) for n in range(count // 5))


SHAPES: dict[str, Callable[[int], str]] = {
    "statements.py": _rows("def fN(a):\n  return g(a,N)\n"),
    "array.py": lambda count: f"a=[{_items(count)}]",
    "statements.js": _rows("function fN(a){return g(a,N)}\n"),
    "line.js": _rows("aN=g(a,N);"),
    "array.ts": lambda count: f"a=[{_items(count)}]",
    "numbers.js": lambda count: f"a={list(range(count))}",
    "records.json": lambda count: json.dumps(
        [{"id": n, "tags": ["a", "b"], "note": "x" * 60} for n in range(count // 2)]
    ),
    "minified.json": lambda count: "[" + '{"a":1,"b":[1,2],"c":{"d":null}},' * count + "0]",
    "comments.jsonc": lambda count: "// a\n[" + '{"a":1,"b":[1,2]},' * (count // 2) + "0]",
    "array.json": lambda count: json.dumps(list(range(count))),
    "line.css": _rows(".aN{top:0;left:Npx}"),
    "nested.scss": _rows(".aN{&-b{top:$c+N}}"),
    "mixins.less": _rows(".aN{.b(N);top:@c}"),
    "blocks.html": _rows("<p>a <b>N</b></p>"),
    "rows.vue": lambda count: "<template>" + _rows('<p :a="b+N">{{c}}</p>')(count) + "</template>",
    "siblings.html": _rows("<b>N</b><script></script>"),
    "template.html": _rows("{%if a%}<p>{{bN}}</p>{%endif%}"),
    "entries.yaml": _rows("kN:\n    a:   [1,2]\n"),
    "array.yaml": lambda count: f"a: [{_items(count)}]",
    "blocks.md": _rows("* item *N*\n\ntext N\n\n"),
    "line.md": _rows("word *N* and `code` "),
    "tables.toml": _rows("[tN]\na=N\n"),
    "array.toml": lambda count: f"a=[{_items(count)}]",
}
LARGE_SIZES = {
    "minified.json": 19_900_000,
    **dict.fromkeys(("statements.py", "line.js", "array.ts", "comments.jsonc"), 5_000_000),
    **dict.fromkeys(("line.css", "nested.scss", "mixins.less", "blocks.html"), 5_000_000),
    **dict.fromkeys(("rows.vue", "entries.yaml", "blocks.md", "tables.toml"), 5_000_000),
}


def _measured(path: Path, runs: int) -> tuple[float, ...]:
    """Processor seconds and peak megabytes, of the fastest run."""
    outputs = (subprocess.check_output([sys.executable, "-c", MEASURE, path]) for _ in range(runs))
    return min(tuple(map(float, output.split())) for output in outputs)


def growth(folder: Path, shapes: list[str]) -> None:
    print("| input | larger size | time | time ratio | peak memory | memory ratio |")
    print("|-|-:|-:|-:|-:|-:|")
    for name in shapes:
        figures = []
        for count in (10_000, 100_000):
            size = (folder / name).write_text(SHAPES[name](count))
            figures.append((size, *_measured(folder / name, 3)))
        (small_size, small_time, small_peak), (size, seconds, peak) = figures
        tenfold = 10 * small_size / size  # Longer numbers make it more than ten times as large.
        print(
            f"| {name} | {size / 1e6:.1f} MB | {seconds:.2f} s "
            f"| {seconds / small_time * tenfold:.1f} "
            f"| {peak:.0f} MB | {peak / small_peak * tenfold:.1f} |",
            flush=True,
        )


def memory(folder: Path) -> Iterator[Row]:
    """Peak memory against the size of a dense file. Neighbours do not disturb it."""

    def row(name: str, wanted: int) -> Row:
        make = SHAPES[name]
        size = (folder / name).write_text(make(100_000 * wanted // len(make(100_000))))
        peak = _measured(folder / name, 1)[1] * 2**20
        return Row(f"peak memory, {name}", "its size", peak / 1e6, size / 1e6, 75, "MB")

    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(row, LARGE_SIZES, LARGE_SIZES.values())


def server_memory(folder: Path) -> None:
    def ordinary(pin: str, section: str) -> list[Path]:
        return [p for p in sources.files_of(pin, section) if 8_000 < p.stat().st_size < 40_000][:25]

    files = ordinary("django==6.1.3", "python") + ordinary("webpack@5.114.1", "javascript")
    with Editor([sources.SOFTLINE, "server"], folder) as editor:

        def resident() -> str:
            kilobytes = subprocess.check_output(["ps", "-o", "rss=", "-p", str(editor.process.pid)])
            return f"{int(kilobytes) / 1024:.0f} MB"

        uris = [editor.open(f"f{n}{path.suffix}", path.read_text()) for n, path in enumerate(files)]
        for uri in uris:
            editor.save(uri)
        time.sleep(1)
        print(f"\nServer with {len(uris)} files open: {resident()}")
        for count, place in enumerate(islice(_endless_typing(uris, files), 10_000), 1):
            editor.edit_and_save(*place, pause=0)
            if count % 2_500 == 0:
                print(f"after {count:,} edits and saves: {resident()}", flush=True)


def _endless_typing(uris: list[str], files: list[Path]) -> Iterator[tuple[str, Typing]]:
    for uri, path in cycle(zip(uris, files, strict=True)):
        for places in typings(path.read_text(), language_for_path(path) or "").values():
            yield from ((uri, typing) for typing in places[:4])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.scaling", description=__doc__)
    parser.add_argument("table", choices=("growth", "server"))
    parser.add_argument("shapes", nargs="*", help=f"any of {', '.join(SHAPES)}; default all")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.table == "server":
            server_memory(Path(scratch))
        else:
            growth(Path(scratch), arguments.shapes or list(SHAPES))


if __name__ == "__main__":
    main()
