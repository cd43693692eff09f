"""Draws the chart of the README: two bars for each situation, on a logarithmic scale."""

import math

LEFT, DECADE, ROW, TOP, DECADES = 220, 120, 30, 46, 4
SERIES = {"with the cache": "#1f6fb2", "live A*": "#b4bcc4"}


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{height:.0f}" fill="{colour}"/>'


def draw(table: dict[str, dict[str, float]]) -> str:
    width, bottom = LEFT + DECADES * DECADE + 40, TOP + ROW * len(table)
    parts = [box(0, 0, width, bottom + 26, "#fff"), text(12, 22, "Microseconds for a path")]
    for decade in range(DECADES + 1):
        x = LEFT + decade * DECADE
        parts += [box(x, TOP - 6, 1, bottom - TOP + 6, "#e4e7ea"), text(x, bottom + 16, f"{10**decade:,}", "middle")]
    for place, (name, colour) in enumerate(SERIES.items()):
        parts += [box(LEFT + 140 * place, 12, 11, 11, colour), text(LEFT + 140 * place + 16, 22, name)]
        for number, row in enumerate(table.values()):
            y, length = TOP + ROW * number + 12 * place, max(1, math.log10(row[name]) * DECADE)
            label = f"{row[name]:,.0f}" if row[name] >= 10 else f"{row[name]:.1f}"
            parts += [box(LEFT, y, length, 11, colour), text(LEFT + length + 5, y + 10, label)]
    parts += [text(LEFT - 8, TOP + ROW * number + 16, name, "end") for number, name in enumerate(table)]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 26}" '
                      'font-family="sans-serif" font-size="12" fill="#222">', *parts, "</svg>", ""])
