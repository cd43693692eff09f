/* Reads whole manifests and stored blobs from a cache. */
#include "archive/catalog.h"

#include <stdio.h>
#include <string.h>

#include "archive/statistics.h"
#include "base/text.h"
#include "cache/rows.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

enum { MOST_ARTIFACTS = PF_MAX_CLASSES * (PF_TABLE_KINDS + PF_MAX_GOALS) };

pf_status pf_catalog_report(pf_report *report, const char *path, pf_status status) {
    if (status != PF_OK && status != PF_OUT_OF_MEMORY) {
        const char *cause = status == PF_IO_ERROR   ? "the cache cannot be read"
                            : status == PF_NO_CACHE ? "there is no such file"
                                                    : pf_status_text(status);
        pf_report_error(report, (pf_place){.file = path}, "%s", cause);
    }
    return status;
}

pf_status pf_catalog_visit(pf_database *database,
                           pf_status (*visit)(void *context, const char *name), void *context) {
    char last[PF_MAX_NAME + 1] = "";
    pf_rows rows = pf_rows_start(database, "SELECT name FROM maps ORDER BY name", "");
    while (pf_rows_next(&rows)) {
        const char *name = pf_row_name(&rows, 0);
        if (pf_rows_expect(&rows, pf_name_compare(last, name) < 0)) {
            snprintf(last, sizeof last, "%s", name);
            rows.status = visit(context, last);
        }
    }
    return pf_rows_finish(&rows);
}

/* From the columns kind, class, goal and key. */
static pf_artifact read_artifact(pf_rows *rows, const pf_map_definition *map) {
    pf_artifact artifact = {.key = pf_row_hash(rows, 3)};
    const char *kind = pf_row_name(rows, 0);
    const char *class_name = pf_row_optional_name(rows, 1);
    const char *goal_name = pf_row_optional_name(rows, 2);
    while (pf_table_name(artifact.kind) && strcmp(pf_table_name(artifact.kind), kind) != 0) {
        artifact.kind++;
    }
    artifact.class_index = class_name ? pf_stored_class_index(map, class_name) : PF_NO_INDEX;
    artifact.goal_index = goal_name ? pf_stored_goal_index(map, goal_name) : PF_NO_INDEX;
    pf_rows_expect(rows, pf_table_name(artifact.kind));
    pf_rows_expect(rows, artifact.kind == PF_TABLE_TERRAIN
                             ? !class_name
                             : artifact.class_index < map->class_count);
    pf_rows_expect(rows, artifact.kind == PF_TABLE_FLOW ? artifact.goal_index < map->goal_count
                                                        : !goal_name);
    return artifact;
}

static pf_status read_artifacts(const pf_hooks *hooks, pf_rows rows, bool baked,
                                pf_manifest *manifest) {
    while (pf_rows_next(&rows)) {
        pf_artifact artifact = read_artifact(&rows, manifest->definition);
        if (baked) {
            artifact.blob_id = pf_row_hash(&rows, 4);
        } else {
            artifact.status = pf_row_reason(&rows, 4);
        }
        if (pf_rows_expect(&rows, manifest->artifact_count < MOST_ARTIFACTS &&
                                      (baked || artifact.kind != PF_TABLE_TERRAIN))) {
            rows.status = pf_manifest_add_artifact(hooks, manifest, artifact);
        }
    }
    return pf_rows_finish(&rows);
}

static pf_status sort_artifacts(pf_manifest *manifest) {
    if (manifest->artifacts) {
        qsort(manifest->artifacts, manifest->artifact_count, sizeof *manifest->artifacts,
              pf_artifact_compare);
    }
    for (size_t index = 1; manifest->artifacts && index < manifest->artifact_count; index++) {
        if (pf_artifact_compare(&manifest->artifacts[index - 1], &manifest->artifacts[index]) ==
            0) {
            return PF_DAMAGED;
        }
    }
    return PF_OK;
}

pf_status pf_catalog_read(const pf_hooks *hooks, pf_database *database, const char *name,
                          pf_manifest *manifest) {
    static const char baked[] =
        "SELECT kind, class, goal, key, blob_id FROM artifacts WHERE map_hash = ? AND map = ?";
    static const char skipped[] =
        "SELECT kind, class, goal, key, reason FROM skipped WHERE map = ?";
    *manifest = (pf_manifest){0};
    pf_status status =
        pf_stored_map_read(hooks, database, name, &manifest->definition, &manifest->map_hash);
    if (status == PF_OK) {
        status = read_artifacts(
            hooks, pf_rows_start(database, baked, "ht", &manifest->map_hash, name), true, manifest);
    }
    if (status == PF_OK) {
        status =
            read_artifacts(hooks, pf_rows_start(database, skipped, "t", name), false, manifest);
    }
    status = status == PF_OK ? sort_artifacts(manifest) : status;
    return status == PF_OK ? pf_statistics_read(hooks, database, manifest) : status;
}

pf_status pf_catalog_read_blob(const pf_hooks *hooks, pf_database *database, const pf_hash *id,
                               pf_frame *frame, pf_blob **data) {
    pf_blob *bytes = NULL;
    pf_status status = pf_frame_find(database, id, UINT64_MAX, frame);
    status = status == PF_OK ? pf_frame_read(hooks, database, frame, &bytes) : status;
    if (status == PF_OK && !pf_blob_has_hash(bytes, &frame->data_hash)) {
        status = PF_DAMAGED;
    }
    if (data) {
        *data = status == PF_OK ? pf_blob_retain(bytes) : NULL;
    }
    pf_blob_release(bytes);
    return status;
}

pf_status pf_catalog_unpack(const pf_hooks *hooks, pf_database *database, const pf_hash *id,
                            uint64_t size_limit, pf_blob **raw) {
    pf_frame frame;
    pf_blob *data = NULL;
    *raw = NULL;
    pf_status status = pf_catalog_read_blob(hooks, database, id, &frame, &data);
    if (status == PF_OK) {
        status =
            frame.raw_size <= size_limit ? pf_frame_unpack(hooks, &frame, data, raw) : PF_DAMAGED;
    }
    pf_blob_release(data);
    return status;
}

pf_status pf_catalog_count_cells(const pf_hooks *hooks, pf_database *database,
                                 const pf_manifest *manifest, uint32_t counts[PF_MAX_TERRAINS]) {
    const pf_map_definition *map = manifest->definition;
    const pf_artifact *first = manifest->artifacts;
    pf_blob *terrain = NULL;
    pf_status status =
        first && first->kind == PF_TABLE_TERRAIN
            ? pf_catalog_unpack(hooks, database, &first->blob_id,
                                (uint64_t)map->width * (uint64_t)map->height, &terrain)
            : PF_DAMAGED;
    if (terrain &&
        !pf_stored_map_has_terrain(map, &manifest->map_hash, terrain->data, terrain->size)) {
        status = PF_DAMAGED;
    }
    memset(counts, 0, PF_MAX_TERRAINS * sizeof *counts);
    for (size_t index = 0; terrain && index < terrain->size; index++) {
        counts[((const uint8_t *)terrain->data)[index]]++;
    }
    pf_blob_release(terrain);
    return status;
}

pf_status pf_catalog_blob_sizes(pf_database *database, const pf_hash *id, uint64_t *raw_size,
                                uint64_t *stored_size) {
    pf_rows rows =
        pf_rows_start(database, "SELECT raw_size, length(data) FROM blobs WHERE id = ?", "h", id);
    if (pf_rows_expect(&rows, pf_rows_next(&rows))) {
        *raw_size = (uint64_t)pf_row_number(&rows, 0, 0, INT64_MAX);
        *stored_size = (uint64_t)pf_row_number(&rows, 1, 0, INT64_MAX);
    }
    return pf_rows_finish(&rows);
}
