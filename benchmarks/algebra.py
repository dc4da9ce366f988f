"""The doc library's time against size and width, beside `wadler-lindig` on the same documents."""

from __future__ import annotations

import gc
import sys
import time
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from benchmarks import sources
from softline import doc


def wide(library: Any, size: int) -> Any:
    """A list of small calls."""
    items = []
    for number in range(size // 4):
        arguments = library.concat(library.text("x,"), library.line, library.text(str(number)))
        call = library.concat(library.text("f("), library.nest(2, arguments), library.text("),"))
        items += (library.group(call), library.line)
    return library.group(library.concat(*items))


def tree(library: Any, size: int) -> Any:
    """A balanced tree of bracketed pairs."""
    if size <= 4:
        return library.text("leaf")
    left, right = tree(library, size // 2), tree(library, size // 2)
    inside = library.nest(1, library.concat(left, library.text(","), library.line, right))
    return library.group(library.concat(library.text("["), inside, library.text("]")))


def endless(size: int) -> doc.Doc:
    """Groups nested through `lazy`, each undecided until a line's worth follows it."""
    return doc.group("x", doc.line, doc.lazy(lambda: endless(size - 1))) if size else doc.nil


def best_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        gc.collect()
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def rival() -> Any:
    sources.install_peers()
    sys.path += map(str, sources.PEERS.glob("lib/*/site-packages"))
    import wadler_lindig as peer

    return SimpleNamespace(
        text=peer.TextDoc,
        line=peer.BreakDoc(" "),
        concat=peer.ConcatDoc,
        group=peer.GroupDoc,
        nest=lambda by, inside: peer.NestDoc(inside, by),
        pretty=lambda built, width: peer.pformat(built, width=width),
    )


def main() -> None:
    peer = rival()
    print("Microseconds for each unit of size, to build and render: Softline (wadler-lindig)\n")
    print("| document | size | width 40 | width 400 | width 4,000 |\n|-|-:|-:|-:|-:|")
    for shape in (wide, tree, endless):
        for size in (2**13, 2**17):
            cells = []
            for width in (40, 400, 4000):
                if shape is endless:
                    works = [lambda: sum(map(len, doc.stream(endless(size), width)))]  # noqa: B023
                else:
                    works = [lambda it=it: it.pretty(shape(it, size), width) for it in (doc, peer)]  # noqa: B023
                ours, *theirs = (f"{best_time(work) / size * 1e6:.1f}" for work in works)
                cells.append(" ".join([ours, *(f"({figure})" for figure in theirs)]))
            print(f"| {shape.__name__} | {size:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
