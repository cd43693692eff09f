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
    bool json;
} listing;

typedef struct map_summary {
    pf_manifest manifest;
    char map_hash[PF_HASH_TEXT_SIZE], digest[PF_HASH_TEXT_SIZE];
    bool counted; /* false if the terrain is damaged */
    uint32_t cells[PF_MAX_TERRAINS];
} map_summary;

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

static void print_cells(const map_summary *summary) {
    const pf_map_definition *map = summary->manifest.definition;
    fputs(summary->counted ? "  cells:" : "  cells: unknown, as the terrain is damaged", stdout);
    for (uint32_t byte = 0; summary->counted && byte < map->terrain_name_count; byte++) {
        printf("%s %" PRIu32 " ", byte ? "," : "", summary->cells[byte]);
        pf_print_text(stdout, map->terrain_names[byte]);
    }
    putchar('\n');
}

static pf_status print_words(pf_database *database, const map_summary *summary) {
    const pf_manifest *manifest = &summary->manifest;
    pf_print_text(stdout, manifest->definition->name);
    printf(": %d x %d, map_hash %s, digest %s\n", manifest->definition->width,
           manifest->definition->height, summary->map_hash, summary->digest);
    print_cells(summary);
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
    putchar('\n');
    return status;
}

static pf_status print_artifact_json(pf_database *database, const pf_manifest *manifest,
                                     const pf_artifact *artifact) {
    pf_print_json_member(artifact == manifest->artifacts ? "{" : ",{", "class",
                         pf_artifact_class_name(manifest, artifact));
    pf_print_json_member(",", "kind", pf_table_name(artifact->kind));
    pf_print_json_member(",", "goal", pf_artifact_goal_name(manifest, artifact));
    if (artifact->status != PF_OK) {
        pf_print_json_member(",", "skipped", pf_status_name(artifact->status));
        putchar('}');
        return PF_OK;
    }
    uint64_t raw = 0;
    uint64_t stored = 0;
    const pf_status status = pf_catalog_blob_sizes(database, &artifact->blob_id, &raw, &stored);
    printf(",\"raw_bytes\":%" PRIu64 ",\"stored_bytes\":%" PRIu64 "}", raw, stored);
    return status;
}

static pf_status print_json(listing *list, const map_summary *summary) {
    const pf_manifest *manifest = &summary->manifest;
    const pf_map_definition *map = manifest->definition;
    pf_print_json_member(list->maps ? ",{" : "{", "name", map->name);
    printf(",\"width\":%d,\"height\":%d,\"map_hash\":\"%s\",\"digest\":\"%s\",\"cells\":%s",
           map->width, map->height, summary->map_hash, summary->digest,
           summary->counted ? "{" : "null");
    for (uint32_t byte = 0; summary->counted && byte < map->terrain_name_count; byte++) {
        fputs(byte ? "," : "", stdout);
        pf_print_json_string(stdout, map->terrain_names[byte]);
        printf(":%" PRIu32, summary->cells[byte]);
    }
    printf("%s,\"tables\":[", summary->counted ? "}" : "");
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < manifest->artifact_count; index++) {
        status = print_artifact_json(&list->database, manifest, &manifest->artifacts[index]);
    }
    fputs("]}", stdout);
    return status;
}

static pf_status summarise(pf_database *database, const char *name, map_summary *summary) {
    const pf_manifest *manifest = &summary->manifest;
    pf_status status = pf_catalog_read(NULL, database, name, &summary->manifest);
    if (status != PF_OK) {
        return status == PF_UNKNOWN_NAME ? PF_DAMAGED : status;
    }
    const pf_hash digest = pf_definition_digest(manifest->definition, &manifest->map_hash);
    pf_hash_text(&manifest->map_hash, summary->map_hash);
    pf_hash_text(&digest, summary->digest);
    status = pf_catalog_count_cells(NULL, database, manifest, summary->cells);
    summary->counted = status == PF_OK;
    return pf_system_failed(status) ? status : PF_OK;
}

static pf_status list_map(void *context, const char *name) {
    listing *list = context;
    map_summary summary;
    pf_status status = summarise(&list->database, name, &summary);
    if (status == PF_OK) {
        status = list->json ? print_json(list, &summary) : print_words(&list->database, &summary);
    }
    pf_manifest_release(NULL, &summary.manifest);
    list->maps++;
    return status;
}

static int run(const pf_arguments *arguments) {
    const char *path = arguments->operands[0];
    listing list = {.json = pf_option_value(arguments, "json")};
    pf_status status = pf_seal_open(NULL, path, &list.database);
    if (status == PF_OK && list.json) {
        pf_print_json_member("{", "cache", path);
        printf(",\"bytes\":%" PRIu64 ",\"maps\":[", list.database.size);
    }
    status = status == PF_OK ? pf_catalog_visit(&list.database, list_map, &list) : status;
    if (status == PF_OK && list.json) {
        puts("]}");
    } else if (status == PF_OK) {
        printf("%zu map%s in %" PRIu64 " bytes\n", list.maps, pf_plural(list.maps),
               list.database.size);
    }
    pf_database_close(&list.database);
    pf_report report = pf_stream_report(stderr);
    return pf_exit_status(pf_catalog_report(&report, path, status));
}

static const pf_option OPTIONS[] = {{"json", NULL, "print JSON", 0, false}, {0}};

const pf_command pf_ls_command = {
    .name = "ls",
    .summary = "list the maps and tables of a cache",
    .usage = "CACHE [--json]",
    .details =
        "Lists each map with its size, its hashes and its cells by terrain, and each of its\n"
        "tables with its raw and stored size in bytes, or with the reason that it was skipped.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
