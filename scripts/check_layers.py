"""check_layers.py SOURCES OBJECTS: holds the code to the layers in docs/architecture.md.

It fails if a folder uses its own row or a higher one, if it uses a library or the operating system
where it may not, if a file but compiler.h spells a compiler's extension or asks which system it is
on, if a folder is too full, or if files depend on each other in a circle. A file and its header
count as one. Includes come from the sources and calls from the objects, since a header that several
files share hides who calls whom."""

import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# From the bottom up.
ROWS = [
    "base base/os base/os/posix base/os/windows",
    "grid",
    "grid/plane",
    "tables/common",
    "tables/jump tables/flow tables/landmarks",
    "tables/labels",
    "tables/zones tables/visibility",
    "tables",
    "cache/request",
    "search cache",
    "search/labels search/plane cache/none",
    "source/text runtime",
    "runtime/groups runtime/flows",
    "runtime/orders",
    "source/yaml source/markup source/shapes",
    "source/draft",
    "source/formats",
    "source/tiled",
    "source/ldtk",
    "source",
    "archive",
    "bake draw",
    "cli sqlext",
]
ROW_OF = {folder: row for row, folders in enumerate(ROWS) for folder in folders.split()}

# The folders that may include each library's header. The system's headers are for SYSTEMS.
LIBRARY_USERS = {
    "intrin.h": "base",
    "stdatomic.h": "base",
    "sqlite3.h": "cache archive",
    "sqlite3ext.h": "cache sqlext",
    "zstd.h": "cache archive source/tiled",
    "zstd_errors.h": "cache archive source/tiled",
    "yaml.h": "source/yaml",
    "expat.h": "source/markup",
    "jansson.h": "source/markup",
    "zlib.h": "source/tiled",
    "png.h": "source/formats draw",
}
PORTABLE = """assert ctype errno float immintrin inttypes limits math setjmp stdalign stdarg
    stdbool stddef stdint stdio stdlib string""".split()
SYSTEMS = ["base/os/posix", "base/os/windows"]
# Names that C reserves for the compiler, but for its own macros, vector types and LDtk's keys.
EXTENSION = re.compile(
    r'#\s*pragma|(?<![\w"`])(__(?!VA_ARGS__|FILE__|LINE__|m128|m256)\w+|_WIN\w+|_MSC_\w+|_Pragma)'
)
MOST_SOURCES_IN_A_FOLDER = 22

Graph = defaultdict[str, set[str]]


def folder_of(file: str) -> str:
    return file.rpartition("/")[0]


def may_use(folder: str, other: str) -> bool:
    foundation = ROW_OF.get(folder) == ROW_OF.get(other) == 0  # one layer, in several folders
    return foundation or folder == other or ROW_OF.get(other, len(ROWS)) < ROW_OF.get(folder, 0)


def may_include_library(folder: str, header: str) -> bool:
    if header in LIBRARY_USERS:
        return folder in LIBRARY_USERS[header].split()
    return header.removesuffix(".h") in PORTABLE or folder in SYSTEMS


def check_includes(root: Path, files: list[str], uses: Graph) -> Iterator[str]:
    for file in files:
        folder = folder_of(file)
        for number, line in enumerate((root / file).read_text().splitlines(), 1):
            found = re.match(r'#include (["<])(.*)[">]', line)
            if not found or found[2].startswith("pfbake/") or found[2].endswith(".inc"):
                continue
            if found[1] == '"':
                uses[file[:-2]].add(found[2][:-2])
                allowed = may_use(folder, folder_of(found[2]))
            else:
                allowed = may_include_library(folder, found[2])
            if not allowed:
                yield f"{file}:{number}: error: {folder}/ may not include {found[2]}"


def check_extensions(root: Path, files: list[str]) -> Iterator[str]:
    for file in files:
        if file != "base/compiler.h" and folder_of(file) not in SYSTEMS:
            for number, line in enumerate((root / file).read_text().splitlines(), 1):
                if found := EXTENSION.search(line):
                    yield f"{file}:{number}: error: {found[0]} belongs in base/compiler.h or base/os"


def symbols(objects: Path, module: str, option: str) -> list[str]:
    command = ["nm", "--portability", "--extern-only", option, f"{objects}/{module}.o"]
    listing = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return [line.split()[0] for line in listing.splitlines()]


def check_calls(objects: Path, modules: list[str], uses: Graph) -> Iterator[str]:
    homes = {name: each for each in modules for name in symbols(objects, each, "--defined-only")}
    for module in modules:
        for name in symbols(objects, module, "--undefined-only"):
            if name in homes:
                uses[module].add(homes[name])
                if not may_use(folder_of(module), folder_of(homes[name])):
                    yield (
                        f"{module}.c: error: {folder_of(module)}/ may not use "
                        f"{name} of {homes[name]}"
                    )


def check_circles(uses: Graph) -> Iterator[str]:
    graph = {module: sorted(used - {module}) for module, used in sorted(uses.items())}
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            circle = error.args[1][::-1]
            yield "error: a circle: " + " -> ".join(circle)
            graph[circle[0]].remove(circle[1])


def check_sizes(modules: list[str]) -> Iterator[str]:
    for folder, count in Counter(map(folder_of, modules)).items():
        if count > MOST_SOURCES_IN_A_FOLDER:
            yield f"error: {folder}/ has {count} source files; split it"


def main() -> int:
    root, objects = map(Path, sys.argv[1:])
    files = sorted(path.relative_to(root).as_posix() for path in root.rglob("*.[ch]"))
    modules = [file[:-2] for file in files if file.endswith(".c")]
    # These take the place of others, under the same names.
    linked = [each for each in modules if folder_of(each) not in ("base/os/windows", "cache/none")]
    uses: Graph = defaultdict(set)
    errors = [*check_includes(root, files, uses), *check_calls(objects, linked, uses)]
    errors += [*check_extensions(root, files), *check_circles(uses), *check_sizes(modules)]
    for error in errors:
        print(error)
    return bool(errors)


if __name__ == "__main__":
    sys.exit(main())
