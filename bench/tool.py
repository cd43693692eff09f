"""Runs pfbake and competition binaries, and measures them."""

import csv
import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence, Union

Word = Union[str, Path]
ROUNDS = 5


@dataclass
class Usage:
    seconds: float
    peak_bytes: int
    succeeded: bool
    processor_seconds: float


def measure(words: Sequence[Word], folder: Path) -> Usage:
    """The wall time and peak memory of a whole process."""
    began = time.perf_counter()
    child = subprocess.Popen(words, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, resources = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return Usage(time.perf_counter() - began, resources.ru_maxrss * 1024, status == 0,
                 resources.ru_utime + resources.ru_stime)


def figures(words: Sequence[Word]) -> dict[str, float]:
    """The numbers in the JSON that a command prints."""
    done = subprocess.run(words, check=True, stdout=subprocess.PIPE)
    return {key: value for key, value in json.loads(done.stdout).items() if not isinstance(value, str)}


def medians(trials: dict[str, Callable[[], float]], enough_seconds: float = 3) -> dict[str, float]:
    """Takes turns, so that noise falls on all alike. A slow trial gets fewer rounds."""
    results: dict[str, list[float]] = {name: [] for name in trials}
    spent = dict.fromkeys(trials, 0.0)
    for _ in range(ROUNDS):
        for name, trial in trials.items():
            if spent[name] < enough_seconds:
                began = time.perf_counter()
                results[name].append(trial())
                spent[name] += time.perf_counter() - began
    return {name: statistics.median(values) for name, values in results.items()}


@dataclass
class Baker:
    binary: Path
    folder: Path

    def bake(self, name: str, source: Path, classes: dict[str, object], threads: int = 1) -> Usage:
        """Bakes afresh into NAME.db, with the config NAME.yaml."""
        (self.folder / f"{name}.yaml").write_text(json.dumps({"classes": classes}))
        (self.folder / f"{name}.db").unlink(missing_ok=True)
        usage = measure([self.binary, "bake", "-j", str(threads), "-c", f"{name}.yaml", "-o", f"{name}.db", source],
                        self.folder)
        if not usage.succeeded:
            raise RuntimeError(f"cannot bake {source}")
        return usage

    def bench(self, name: str, source: Path, *options: str, cache: str = "") -> dict[str, float]:
        return figures([self.binary, "bench", self.folder / (cache or f"{name}.db"), source, "--json",
                        "-c", self.folder / f"{name}.yaml", "--scen", f"{source}.scen", *options])


class Peer:
    """An entry to the 2023 Grid-based Path Planning Competition, on one map."""

    def __init__(self, binary: Path, source: Path, folder: Path) -> None:
        self.binary, self.source, self.folder = binary, source, folder / binary.name
        (self.folder / "index_data").mkdir(parents=True)

    def index(self) -> list[Path]:
        return list((self.folder / "index_data").iterdir())

    def preprocess(self) -> Usage:
        for file in self.index():
            file.unlink()
        return measure([self.binary, "-pre", self.source, "none"], self.folder)

    def mean_microseconds(self, by_processor: bool = False) -> float:
        """By its own clock. `by_processor` takes off the share of its run in which it had no processor."""
        usage = measure([self.binary, "-run", self.source, f"{self.source}.scen"], self.folder)
        if not usage.succeeded:
            raise RuntimeError(f"{self.binary.name} failed on {self.source.name}")
        share = min(usage.processor_seconds / usage.seconds, 1) if by_processor else 1
        with open(self.folder / "result.csv", newline="") as file:
            return statistics.mean(float(row["time_cost"]) for row in csv.DictReader(file)) / 1e3 * share
