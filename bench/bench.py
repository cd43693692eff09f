"""Prints the tables of docs/performance.md."""

import argparse
import random
import shutil
import sqlite3
import statistics
import sys
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Callable

import chart
import frames
from report import Row, Table, print_table, show
from situations import SITUATIONS, Situation
from terrain import FIVE_CLASSES, GROUND, read_rows, tiled, with_patches, write_map
from tool import ROUNDS, Baker, Peer, Word, figures, measure, medians


def print_ratios(table: Table, pairs: list[tuple[str, str]]) -> None:
    print("\nRatios\n\n| | maps | geometric mean | least | most |\n| --- | ---: | ---: | ---: | ---: |")
    for above, below in pairs:
        ratios = [row[above] / row[below] for row in table.values() if row.get(above) and row.get(below)]
        if ratios:
            print(f"| {above} / {below} | {len(ratios)} | {show(statistics.geometric_mean(ratios))} "
                  f"| {show(min(ratios))} | {show(max(ratios))} |")


def has_labels(cache: Path) -> bool:
    with closing(sqlite3.connect(cache)) as database:
        return database.execute("SELECT 1 FROM contents WHERE kind = 'labels'").fetchone() is not None


def query_trials(baker: Baker, source: Path) -> dict[str, Callable[[], float]]:
    def mean(*options: str, cache: str = "") -> Callable[[], float]:
        return lambda: baker.bench("all", source, *options, cache=cache)["mean_us"]

    trials = {"JPS+": mean("--via", "jps"), "live A*": mean("--via", "astar", cache="absent.db"),
              "A* with zones": mean("--via", "astar")}
    if has_labels(baker.folder / "all.db"):
        trials |= {"labels": mean("--via", "labels"), "labels, every cell": mean("--via", "labels", "--detail", "cells")}
    return trials


def measure_map(build: Path, source: Path, binaries: list[Path], folder: Path) -> Row:
    baker = Baker(build / "pfbake", folder)
    baker.bake("all", source, GROUND)
    peers = [Peer(binary, source, folder) for binary in binaries]
    peers = [peer for peer in peers if peer.preprocess().succeeded]
    indexed = [peer for peer in peers if peer.index()]

    def load(first: bool) -> float:
        if first:
            shutil.rmtree(folder / "all.db.d", ignore_errors=True)
        return baker.bench("all", source, "--detail", "cost")["load_ms"]

    def preprocess(peer: Peer) -> float:
        return peer.preprocess().seconds * 1e3

    no_zones: dict[str, object] = {"ground": {"passes": ["clear"], "tables": {"zones": False}}}
    row = medians({"jump and labels ms": lambda: baker.bake("part", source, no_zones).seconds * 1e3,
                   "first load ms": partial(load, True), "load ms": partial(load, False),
                   **{f"{peer.binary.name} ms": partial(preprocess, peer) for peer in indexed}})
    row |= medians(query_trials(baker, source) | {peer.binary.name: peer.mean_microseconds for peer in peers})
    builds = figures([build / "bench/builds", source, f"{source}.scen", folder / "all.db"])
    row |= {f"{name} ms": builds[f"{name.lower()}_us"] / 1e3 for name in ("jump", "flow", "Dijkstra")}
    row["reload ms"] = builds["attach_us"] / 1e3
    row["cache kB"] = (folder / "all.db").stat().st_size / 1e3
    return row | {f"{peer.binary.name} kB": sum(file.stat().st_size for file in peer.index()) / 1e3 for peer in indexed}


def measure_each(measure: Callable[[Path, Path, list[Path], Path], Row], build: Path, sources: list[Path],
                 binaries: list[Path], folder: Path) -> Table:
    """A row for each map, measured in a folder of its own."""
    table: Table = {}
    for source in sources:
        print(f"measuring {source.name}", file=sys.stderr)
        (folder / source.stem).mkdir()
        table[source.stem] = measure(build, source, binaries, folder / source.stem)
    return table


def paths(build: Path, sources: list[Path], binaries: list[Path], folder: Path) -> None:
    table = measure_each(measure_map, build, sources, binaries, folder)
    peers = [binary.name for binary in binaries]
    ours = ["labels", "labels, every cell", "JPS+", "A* with zones", "live A*"]
    print_table("Mean microseconds for a path", table, ours + peers)
    print_table("Building", table, ["jump ms", "jump and labels ms", *(f"{peer} ms" for peer in peers), "flow ms", "Dijkstra ms"])
    print_table("Size and loading", table, ["cache kB", *(f"{peer} kB" for peer in peers), "first load ms", "load ms",
                                            "reload ms"])
    print_ratios(table, [(peer, own) for peer in peers for own in ours if own != "A* with zones"]
                 + [(f"{peer} ms", own) for peer in peers for own in ("jump ms", "jump and labels ms")]
                 + [(f"{peer} kB", "cache kB") for peer in peers]
                 + [("live A*", "A* with zones"), ("Dijkstra ms", "flow ms")])


def scale(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    baker = Baker(build / "pfbake", folder)
    for source in sources:
        rows = read_rows(source)
        rich = write_map(folder / "rich.yaml", with_patches(rows, "#", "~^,+", 0.5))
        times = medians({"1 thread s": lambda: baker.bake("five", rich, FIVE_CLASSES, 1).seconds,
                         "2 threads s": lambda: baker.bake("five", rich, FIVE_CLASSES, 2).seconds}, enough_seconds=20)
        times["ratio"] = times["1 thread s"] / times["2 threads s"]
        print_table("Five distinct classes", {source.stem: times}, list(times), mean=False)
        table: Table = {}
        for side in (512, 1024, 2048, 4096):
            usage = baker.bake("one", write_map(folder / "tiled.yaml", tiled(rows, side)), GROUND)
            table[f"{side} x {side}" + ("" if has_labels(folder / "one.db") else ", no labels")] = {
                "bake s": usage.seconds, "peak MB": usage.peak_bytes / 1e6,
                "microseconds a cell": usage.seconds * 1e6 / side**2, "bytes a cell": usage.peak_bytes / side**2}
        print_table(f"One class, one thread, {source.stem} tiled", table,
                    ["bake s", "peak MB", "microseconds a cell", "bytes a cell"], mean=False)


def rebake(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    """Two hundred maps that share no table, each with two goals."""
    rows = read_rows(sources[0])
    trip = Path(f"{sources[0]}.scen").read_text().strip().splitlines()[-1].split()
    goals = f"goals: {{a: {{at: [{trip[4]}, {trip[5]}]}}, b: {{at: [{trip[6]}, {trip[7]}]}}}}\n"
    (folder / "maps").mkdir()
    for number in range(200):
        path = write_map(folder / f"maps/{number}.yaml", [("#" * number + ".").ljust(len(rows[0]), "#"), *rows[1:]])
        path.write_text(path.read_text() + goals)
    words: list[Word] = [build / "pfbake", "bake", "-o", "all.db", "maps"]
    first = measure(words, folder)
    row = {"first bake s": first.seconds, "peak MB": first.peak_bytes / 1e6, "cache MB": (folder / "all.db").stat().st_size / 1e6}
    row |= medians({"nothing to do s": lambda: measure(words, folder).seconds})
    print_table("200 maps", {sources[0].stem: row}, list(row), mean=False)


def match(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    baker = Baker(build / "pfbake", folder)
    table: Table = {}
    for source in sources:
        baker.bake("all", source, GROUND)
        runs = [figures([build / "bench/match", source, f"{source}.scen", folder / "all.db"]) for _ in range(ROUNDS)]
        table[source.stem] = {key.removesuffix("_us").replace("_", " "): statistics.median(run[key] for run in runs)
                              for key in runs[0]}
    print_table("Microseconds", table, ["edit", "edit p99", "first edit", "edit under a field", "rebuild", "cancel",
                                        "clone", "group", "ten searches", "smooth", "any angle"], mean=False)


def orders(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    baker = Baker(build / "pfbake", folder)
    table: Table = {}
    for source in sources:
        baker.bake("all", source, GROUND)
        runs = [figures([build / "bench/orders", source, f"{source}.scen", folder / "all.db"]) for _ in range(3)]
        table[source.stem] = {key.replace("_", " "): statistics.median(run[key] for run in runs) for key in runs[0]}
    print_table("Microseconds", table, list(table[sources[0].stem]))


def weighted(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    baker = Baker(build / "pfbake", folder)
    table: Table = {}
    for source in sources:
        patched = write_map(folder / "patched.yaml", with_patches(read_rows(source), ".", ",", 0.3))
        queries = [line for line in Path(f"{source}.scen").read_text().splitlines() if line.strip()]
        Path(f"{patched}.scen").write_text("\n".join(queries[::4]) + "\n")
        for weight in (3, 10, 255):
            baker.bake("weighted", patched, {"ground": {"passes": {"clear": 1, "rubble": weight}}})
            row = medians({"no cache": lambda: baker.bench("weighted", patched, cache="absent.db")["mean_us"],
                           "cache": lambda: baker.bench("weighted", patched)["mean_us"]})
            table[f"{source.stem}, weight {weight}"] = row | {"ratio": row["no cache"] / row["cache"]}
    print_table("Mean microseconds for a path", table, ["no cache", "cache", "ratio"], mean=False)


def measure_situation(baker: Baker, source: Path, situation: Situation) -> Row:
    rows = read_rows(source)
    painted = write_map(baker.folder / "painted.yaml", situation.paint(rows))
    header, *queries = [line for line in Path(f"{source}.scen").read_text().splitlines() if line.strip()]
    Path(f"{painted}.scen").write_text("\n".join([header, *random.Random(1).sample(queries, min(500, len(queries)))]))
    row = {"bake s": baker.bake("match", painted, {"ground": situation.rules}).seconds,
           "cache MB": (baker.folder / "match.db").stat().st_size / 1e6}
    edits = situation.options(rows)
    return row | medians({"with the cache": lambda: baker.bench("match", painted, *edits)["mean_us"],
                          "live A*": lambda: baker.bench("match", painted, *edits, cache="absent.db")["mean_us"]},
                         enough_seconds=0.5)


def situations(build: Path, sources: list[Path], _: list[Path], folder: Path) -> None:
    table: Table = {}
    for name, situation in SITUATIONS.items():
        print(f"measuring {name}", file=sys.stderr)
        rows = [measure_situation(Baker(build / "pfbake", folder), source, situation) for source in sources]
        table[name] = {key: statistics.geometric_mean(row[key] for row in rows) for key in rows[0]}
        table[name]["slowest map"] = max(row["with the cache"] for row in rows)
    print_table("Mean microseconds for a path", table,
                ["with the cache", "slowest map", "live A*", "bake s", "cache MB"], mean=False)
    (build / "situations.svg").write_text(chart.draw(table))


def measure_plane(build: Path, source: Path, binaries: list[Path], folder: Path) -> Row:
    baker = Baker(build / "pfbake", folder)
    alone = {"jump": False, "zones": False, "labels": False, "visibility": True}
    row = {"bake s": baker.bake("plane", source, {"ground": {"passes": ["clear"], "tables": alone}}).processor_seconds,
           "cache MB": (folder / "plane.db").stat().st_size / 1e6}
    with closing(sqlite3.connect(folder / "plane.db")) as database:
        row |= {"table MB": size / 1e6 for (size,) in database.execute("SELECT raw_bytes FROM contents WHERE kind = 'visibility'")}

    def mean(setting: str, figure: str = "first_us", cache: str = "plane.db") -> float:
        return figures([build / "bench/shortest", source, f"{source}.scen", folder / cache, setting])[figure]

    trials: dict[str, Callable[[], float]] = {
        "live": partial(mean, "sample", cache="absent.db"), "Theta*": partial(mean, "theta", cache="absent.db"),
        "crowd": partial(mean, "crowd")}
    if "table MB" in row:
        trials |= {"table": partial(mean, "whole"), "table, warm": partial(mean, "whole", "warm_us"),
                   "buildings": partial(mean, "buildings"), "doors": partial(mean, "doors")}
    for peer in (Peer(binary, source, folder) for binary in binaries):
        if (usage := peer.preprocess()).succeeded:
            trials[peer.binary.name] = partial(peer.mean_microseconds, by_processor=True)
            if peer.index():
                row[f"{peer.binary.name} s"] = usage.processor_seconds
                row[f"{peer.binary.name} MB"] = sum(file.stat().st_size for file in peer.index()) / 1e6
    return row | medians(trials)


def shortest(build: Path, sources: list[Path], binaries: list[Path], folder: Path) -> None:
    table = measure_each(measure_plane, build, sources, binaries, folder)
    peers = [binary.name for binary in binaries]
    print_table("Mean microseconds for a path", table, ["table", "table, warm", *peers, "live", "Theta*"], mean=False)
    print_table("In a match", table, ["buildings", "doors", "crowd"], mean=False)
    print_table("Building", table, ["bake s", "table MB", "cache MB", *(f"{peer} {unit}" for peer in peers for unit in ("s", "MB"))],
                mean=False)
    print_ratios(table, [(peer, own) for peer in peers for own in ("table", "table, warm", "live")] + [("Theta*", "live")])


def main() -> None:
    suites = {"paths": paths, "scale": scale, "rebake": rebake, "match": match, "weighted": weighted,
              "situations": situations, "orders": orders, "edits": frames.edits, "calls": frames.calls,
              "huge": frames.huge, "shortest": shortest}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--maps", type=Path, nargs="*", default=[], help=".map files, or folders of them")
    parser.add_argument("--peers", type=Path, nargs="*", default=[])
    parser.add_argument("suite", choices=suites)
    options = parser.parse_args()
    sources = [source.resolve() for path in options.maps for source in (sorted(path.glob("*.map")) if path.is_dir() else [path])]
    if not sources and options.suite != "huge":
        parser.error("found no .map file")
    with tempfile.TemporaryDirectory() as folder:
        suites[options.suite](options.build.resolve(), sources, [peer.resolve() for peer in options.peers], Path(folder))


if __name__ == "__main__":
    main()
