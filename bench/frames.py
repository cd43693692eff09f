"""The worst that a call can do to a frame, and the largest maps."""

import json
import statistics
import subprocess
from pathlib import Path

from report import Table, print_table
from terrain import GROUND, read_rows, tiled, write_map
from tool import Baker, figures


def with_walls(side: int, count: int) -> list[str]:
    """Open ground, with walls that run down three quarters of it."""
    walled = ("." * (side // (count + 1) - 1) + "#") * count
    return [walled.ljust(side, ".") if side // 8 <= y < side * 7 // 8 else "." * side for y in range(side)]


def bake_and_unpack(baker: Baker, source: Path, threads: int = 1) -> dict[str, float]:
    usage = baker.bake("one", source, GROUND, threads)
    subprocess.run([baker.binary, "unpack", baker.folder / "one.db"], check=True, stdout=subprocess.DEVNULL)
    return {"bake s": usage.seconds, "bake MB": usage.peak_bytes / 1e6}


def edits(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    table: Table = {}
    for source in [*sources, write_map(folder / "empty.yaml", with_walls(1024, 0))]:
        bake_and_unpack(Baker(build / "pfbake", folder), source)
        runs = [figures([build / "bench/edits", folder / "one.db", source.stem, str(seed)]) for seed in range(11)]
        table[source.stem] = {key.replace("_", " "): statistics.median(run[key] for run in runs) for key in runs[0]}
    print_table("Microseconds", table, list(table["empty"]), mean=False)


def calls(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    table: Table = {}
    for side in (512, 4096):
        bake_and_unpack(Baker(build / "pfbake", folder), write_map(folder / "m.yaml", tiled(read_rows(sources[0]), side)), 2)
        done = subprocess.run([build / "bench/calls", folder / "one.db", "m"], check=True, stdout=subprocess.PIPE)
        for name, (median, worst) in json.loads(done.stdout).items():
            table.setdefault(name, {}).update({f"{side}: median": median, f"{side}: worst": worst})
    print_table("Microseconds", table, list(next(iter(table.values()))), mean=False)


def huge(build: Path, _sources: list[Path], _peers: list[Path], folder: Path) -> None:
    table: Table = {}
    for side, walls, threads in ((4096, 1, 1), (8192, 3, 1), (8192, 3, 2)):
        row = bake_and_unpack(Baker(build / "pfbake", folder), write_map(folder / "m.yaml", with_walls(side, walls)), threads)
        runs = [figures([build / "bench/edits", folder / "one.db", "m", str(seed)]) for seed in range(3)]
        table[f"{side} x {side}, walls: {walls}, threads: {threads}"] = row | {
            "load s": statistics.median(run["attach"] for run in runs) / 1e6,
            "load private MB": statistics.median(run["attach_MB"] for run in runs),
            "first edit ms": statistics.median(run["first_edit"] for run in runs) / 1e3}
    print_table("Open ground", table, list(next(iter(table.values()))), mean=False)
