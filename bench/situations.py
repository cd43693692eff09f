"""What a match does to a map: other rules, weighted ground, buildings that go up and come down."""

import random
from dataclasses import dataclass, field

from terrain import with_patches

SIDE = 4  # of an edit
EVEN: dict[str, object] = {"passes": ["clear"]}
WEIGHTED: dict[str, object] = {"passes": {"fence": 1, "clear": 2, "rubble": 3, "water": 8}}


@dataclass
class Edits:
    """One for so many open cells, on squares that have at least `walls` blocked cells, or none."""

    terrain: str
    one_in: int
    walls: int = 0


@dataclass
class Situation:
    rules: dict[str, object]
    ground: str = "even"
    edits: list[Edits] = field(default_factory=list)

    def paint(self, rows: list[str]) -> list[str]:
        if self.ground == "patches":
            return with_patches(rows, ".", ",~,~+", 0.25)
        chance = random.Random(1)
        glyphs = "..,~" if self.ground == "noise" else "."
        return ["".join(chance.choice(glyphs) if glyph == "." else glyph for glyph in row) for row in rows]

    def options(self, rows: list[str]) -> list[str]:
        """The edits, for `pfbake bench`."""
        chance = random.Random(1)
        open_cells = sum(len(row) - row.count("#") for row in rows)
        words: list[str] = []
        for edits in self.edits:
            wanted = len(words) + max(1, open_cells // edits.one_in)
            for _ in range(open_cells):
                x, y = chance.randrange(len(rows[0]) - SIDE), chance.randrange(len(rows) - SIDE)
                walls = sum(row[x:x + SIDE].count("#") for row in rows[y:y + SIDE])
                if edits.walls <= walls < SIDE * SIDE if edits.walls else not walls:
                    words.append(f"--edit={x},{y},{SIDE},{SIDE}={edits.terrain}")
                if len(words) == wanted:
                    break
        return words


TOWN = Edits("wall", 3000)
SITUATIONS = {
    "even ground": Situation(EVEN),
    "corner cutting": Situation(EVEN | {"diagonals": "free"}),
    "four-way": Situation(EVEN | {"diagonals": "none"}),
    "a town": Situation(EVEN, edits=[TOWN]),
    "a town, and walls knocked down": Situation(EVEN, edits=[TOWN, Edits("clear", 8000, walls=SIDE)]),
    "a city": Situation(EVEN, edits=[Edits("wall", 300)]),
    "weighted patches": Situation(WEIGHTED, "patches"),
    "patches and a town": Situation(WEIGHTED, "patches", [TOWN]),
    "patches and new paving": Situation(WEIGHTED, "patches", [Edits("fence", 6000), Edits("water", 6000)]),
    "a weight for each cell": Situation(WEIGHTED, "noise"),
}
