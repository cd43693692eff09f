#!/bin/sh
# Fails if a folder of src/ includes from its own row or a higher one, or uses a library or the
# operating system where it may not. docs/architecture.md has the rows.
set -eu
cd "${1:-src}"

# shellcheck disable=SC2016 # the dollars are awk's
find . -mindepth 2 -name '*.[ch]' -exec awk '
BEGIN {
    rows = split("base grid tables search,cache source,runtime bake cli,sqlext", list, " ")
    for (n = 1; n <= rows; n++) {
        split(list[n], folders, ",")
        for (f in folders) row[folders[f]] = n
    }
    users["xxhash.h"] = "grid"
    users["sqlite3.h"] = "cache bake"
    users["zstd.h"] = users["zstd_errors.h"] = "cache bake source"
    users["sqlite3ext.h"] = "sqlext"
    users["yaml.h"] = users["expat.h"] = users["zlib.h"] = "source"
    users["png.h"] = "source cli"
    users["getopt.h"] = "cli"
    split("assert ctype errno float immintrin inttypes limits math setjmp stdalign stdarg stdatomic " \
          "stdbool stddef stdint stdio stdlib string", names, " ")
    for (n in names) portable[names[n] ".h"] = 1
}
/^#include ["<]/ {
    split(FILENAME, path, "/")
    folder = path[2]
    header = substr($2, 2, length($2) - 2)
    split(header, parts, "/")
    if (!(folder in row)) allowed = 0
    else if ($2 ~ /^"/) allowed = parts[1] == folder || parts[1] == "pfbake" || header ~ /\.inc$/ ||
                                  (parts[1] in row && row[parts[1]] < row[folder])
    else if (header in users) allowed = index(" " users[header] " ", " " folder " ")
    else allowed = header in portable || folder == "base"
    if (!allowed) {
        printf "%s:%d: error: %s/ may not include %s\n", FILENAME, FNR, folder, header
        failed = 1
    }
}
END { exit failed }' {} +
