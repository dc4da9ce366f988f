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


def best_time(work: Callable[[], object], collecting: bool) -> float:
    times = []
    for _ in range(3):
        gc.collect()
        (gc.enable if collecting else gc.disable)()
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

    def cell(shape: Any, size: int, width: int, collecting: bool) -> str:
        def cost(work: Callable[[], object]) -> str:
            return f"{best_time(work, collecting) / size * 1e6:.1f}"

        if shape is endless:
            return cost(lambda: sum(map(len, doc.stream(endless(size), width))))
        ours = cost(lambda: doc.pretty(shape(doc, size), width))
        return f"{ours} ({cost(lambda: peer.pretty(shape(peer, size), width))})"

    print("Microseconds for each unit of size, to build and render: Softline (wadler-lindig)\n")
    print("| document | size | width 40 | width 400 | width 4,000 | 40, collector on |")
    print("|-|-:|-:|-:|-:|-:|")
    for shape in (wide, tree, endless):
        for size in (2**13, 2**17):
            cells = [cell(shape, size, width, False) for width in (40, 400, 4000)]
            cells.append(cell(shape, size, 40, True))
            print(f"| {shape.__name__} | {size:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
