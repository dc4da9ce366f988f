"""The chart of the performance page."""

from __future__ import annotations

from html import escape
from math import log10

_ROW, _TOP, _ONE, _DECADE, _WIDTH = 22, 46, 600, 130, 900


def ratio_chart(bars: list[tuple[str, float, float | None]]) -> str:
    """SVG of each label's time ratio on a log scale, with a tick at the ratio it must reach."""

    def x(ratio: float) -> float:
        return round(_ONE + _DECADE * log10(ratio), 1)

    bottom = _TOP + _ROW * len(bars)
    shapes = [
        f'<rect width="{_WIDTH}" height="{bottom + 10}" fill="white"/>',
        f'<text x="{_ONE}" y="16" text-anchor="middle">'
        "Softline's time over the peer's: left is faster; a tick marks the goal</text>",
    ]
    for ratio in (0.01, 0.1, 1, 10, 100):
        shapes.append(f'<path d="M{x(ratio)} {_TOP - 4}V{bottom}" stroke="#ccc"/>')
        shapes.append(f'<text x="{x(ratio)}" y="{_TOP - 9}" text-anchor="middle">{ratio}</text>')
    for number, (label, ratio, goal) in enumerate(bars):
        y, (left, right) = _TOP + _ROW * number, sorted((x(ratio), x(1)))
        colour = "#2a7ab0" if ratio <= 1 else "#c8702a"
        shapes += [
            f'<text x="8" y="{y + 14}">{escape(label)}</text>',
            f'<path d="M{left} {y + 2}H{right}v16H{left}z" fill="{colour}"/>',
            f'<text x="{_WIDTH - 8}" y="{y + 14}" text-anchor="end">{ratio:.2f}</text>',
        ]
        if goal is not None:
            shapes.append(f'<path d="M{x(goal)} {y}v20" stroke="black" stroke-width="2"/>')
    size = f'width="{_WIDTH}" height="{bottom + 10}" font-family="sans-serif" font-size="12"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *shapes, "</svg>\n"])
