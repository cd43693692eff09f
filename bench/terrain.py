"""Derives larger or richer maps from Moving AI ones."""

import json
import random
from pathlib import Path

LEGEND = {".": "clear", "~": "water", "^": "cliff", ",": "rubble", "+": "fence", "#": "wall"}
GROUND: dict[str, object] = {"ground": {"passes": ["clear"]}}
FIVE_CLASSES: dict[str, object] = {
    **GROUND,
    "amphibious": {"passes": ["clear", "water"]},
    "cliff_climber": {"passes": ["clear", "cliff"]},
    "rubble_walker": {"passes": ["clear", "rubble"]},
    "crusher": {"passes": ["clear", "rubble", "fence"]},
}


def read_rows(source: Path) -> list[str]:
    return [row.translate(str.maketrans("GSW@OT", "..####")) for row in source.read_text().split()[7:]]


def write_map(path: Path, rows: list[str]) -> Path:
    path.write_text(f"legend: {json.dumps(LEGEND)}\ngrid: |\n" + "".join(f"  {row}\n" for row in rows))
    return path


def with_patches(rows: list[str], over: str, glyphs: str, share: float) -> list[str]:
    """Lays seeded squares of 8 to 40 cells a side, of each glyph in turn, on the cells that hold `over`."""
    chance = random.Random(1)
    grid = list(rows)
    for index in range(int(share * len(rows) * len(rows[0]) / 24**2)):
        side, glyph = chance.randint(8, 40), glyphs[index % len(glyphs)]
        x, y = chance.randrange(len(rows[0])), chance.randrange(len(rows))
        grid[y:y + side] = [row[:x] + row[x:x + side].replace(over, glyph) + row[x + side:] for row in grid[y:y + side]]
    return grid


def tiled(rows: list[str], side: int) -> list[str]:
    """Mirrors the map over and over. Its walled rim is cut off first, so that the copies join."""
    rim = min(len(rows), len(rows[0])) // 16
    inner = [row[rim:-rim] for row in rows[rim:-rim]]
    wide = [((row + row[::-1]) * side)[:side] for row in inner]
    return ((wide + wide[::-1]) * side)[:side]
