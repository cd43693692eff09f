/* pfbake ls: lists the maps and tables of a cache. */
#include <inttypes.h>

#include "archive/catalog.h"
#include "archive/seal.h"
#include "cli/command.h"
#include "cli/print.h"
#include "grid/definition.h"

enum { CLASS, KIND, GOAL, NAME_COLUMNS };

typedef struct listing {
    pf_database database;
    size_t maps;
} listing;

typedef struct names {
    const char *in[NAME_COLUMNS];
} names;

static const names HEADINGS = {{"CLASS", "KIND", "GOAL"}};

static names names_of(const pf_manifest *manifest, const pf_artifact *artifact) {
    const char *class_name = pf_artifact_class_name(manifest, artifact);
    const char *goal_name = pf_artifact_goal_name(manifest, artifact);
    return (names){{class_name ? class_name : "-", pf_table_name(artifact->kind),
                    goal_name ? goal_name : "-"}};
}

static void widen_columns(names row, size_t *widths) {
    for (int column = 0; column < NAME_COLUMNS; column++) {
        size_t width = pf_text_width(row.in[column]);
        widths[column] = PF_MAX(widths[column], width);
    }
}

static void print_names(names row, const size_t *widths) {
    for (int column = 0; column < NAME_COLUMNS; column++) {
        fputs("  ", stdout);
        pf_print_text(stdout, row.in[column]);
        printf("%*s", (int)(widths[column] - pf_text_width(row.in[column])), "");
    }
}

static pf_status print_artifact(pf_database *database, const pf_manifest *manifest,
                                const pf_artifact *artifact, const size_t *widths) {
    if (artifact->status != PF_OK) {
        print_names(names_of(manifest, artifact), widths);
        printf("  skipped: %s\n", pf_status_name(artifact->status));
        return PF_OK;
    }
    uint64_t raw = 0;
    uint64_t stored = 0;
    pf_status status = pf_catalog_blob_sizes(database, &artifact->blob_id, &raw, &stored);
    if (status == PF_OK) {
        print_names(names_of(manifest, artifact), widths);
        printf("  %10" PRIu64 "  %10" PRIu64 "\n", raw, stored);
    }
    return status;
}

static pf_status print_manifest(pf_database *database, const pf_manifest *manifest) {
    char hash[PF_HASH_TEXT_SIZE];
    pf_hash_text(&manifest->map_hash, hash);
    const pf_hash digest = pf_definition_digest(manifest->definition, &manifest->map_hash);
    char digest_text[PF_HASH_TEXT_SIZE];
    pf_hash_text(&digest, digest_text);
    pf_print_text(stdout, manifest->definition->name);
    printf(": %d x %d, map_hash %s, digest %s\n", manifest->definition->width,
           manifest->definition->height, hash, digest_text);
    size_t widths[NAME_COLUMNS] = {0};
    widen_columns(HEADINGS, widths);
    for (size_t index = 0; index < manifest->artifact_count; index++) {
        widen_columns(names_of(manifest, &manifest->artifacts[index]), widths);
    }
    print_names(HEADINGS, widths);
    printf("  %10s  %10s\n", "RAW", "STORED");
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < manifest->artifact_count; index++) {
        status = print_artifact(database, manifest, &manifest->artifacts[index], widths);
    }
    return status;
}

static pf_status list_map(void *context, const char *name) {
    listing *list = context;
    pf_manifest manifest;
    pf_status status = pf_catalog_read(NULL, &list->database, name, &manifest);
    if (status == PF_OK) {
        status = print_manifest(&list->database, &manifest);
        putchar('\n');
    }
    pf_manifest_release(NULL, &manifest);
    list->maps++;
    return status == PF_UNKNOWN_NAME ? PF_DAMAGED : status;
}

static int run(const pf_arguments *arguments) {
    const char *path = arguments->operands[0];
    listing list = {0};
    pf_status status = pf_seal_open(NULL, path, &list.database);
    status = status == PF_OK ? pf_catalog_visit(&list.database, list_map, &list) : status;
    if (status == PF_OK) {
        printf("%zu map%s in %" PRIu64 " bytes\n", list.maps, pf_plural(list.maps),
               list.database.size);
    }
    pf_database_close(&list.database);
    pf_report report = pf_stream_report(stderr);
    return pf_exit_status(pf_catalog_report(&report, path, status));
}

const pf_command pf_ls_command = {
    .name = "ls",
    .summary = "list the maps and tables of a cache",
    .usage = "CACHE",
    .details = "Lists each map with its size and hashes, and each of its tables with its raw and\n"
               "stored size in bytes, or with the reason that it was skipped.\n",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
