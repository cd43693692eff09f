/* Writes a new file in the cache's format. */
#include "archive/writer.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "archive/schema.h"
#include "archive/seal.h"
#include "archive/table_seals.h"
#include "base/os/output.h"
#include "cache/rows.h"
#include "grid/definition.h"

/* Nobody reads the file before it is whole, so it needs no journal. */
static const char SETTINGS[] = "PRAGMA page_size = 4096; PRAGMA auto_vacuum = NONE;"
                               "PRAGMA secure_delete = OFF; PRAGMA foreign_keys = OFF;"
                               "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
                               "PRAGMA temp_store = MEMORY; BEGIN";

/* Stands for the size of the file, which limits what may be read back. */
#define ANY_SIZE (UINT64_C(1) << 48)

static void fail(pf_writer *writer, const char *cause) {
    pf_report_error(writer->report, (pf_place){.file = writer->path}, "cannot write: %s", cause);
    writer->status = PF_IO_ERROR;
}

void pf_writer_note(pf_writer *writer, pf_status status) {
    sqlite3 *handle = writer->database.handle;
    if (status == PF_OUT_OF_MEMORY) {
        writer->status = status;
    } else if (status != PF_OK) {
        int cause = pf_errno_of(sqlite3_system_errno(handle));
        fail(writer, cause && sqlite3_errcode(handle) != SQLITE_FULL ? strerror(cause)
                                                                     : sqlite3_errmsg(handle));
    }
}

void pf_writer_execute(pf_writer *writer, const char *statements) {
    if (writer->status == PF_OK) {
        pf_writer_note(writer, pf_database_status(sqlite3_exec(writer->database.handle, statements,
                                                               NULL, NULL, NULL)));
    }
}

void pf_writer_run(pf_writer *writer, pf_rows rows) {
    if (writer->status == PF_OK) {
        pf_rows_next(&rows);
        pf_writer_note(writer, rows.status);
    }
    pf_rows_finish(&rows);
}

pf_status pf_writer_create(const char *path, pf_report *report, pf_writer *writer) {
    *writer = (pf_writer){.path = path, .report = report};
    /* SQLite would make the file with mode 644, whatever the umask allows. */
    if (pf_remove_file(path) != PF_OK || pf_make_empty_file(path) != PF_OK) {
        fail(writer, strerror(errno));
        return writer->status;
    }
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX;
    pf_writer_note(writer, pf_database_status(pf_database_connect(path, flags, &writer->database)));
    writer->database.size = ANY_SIZE;
    char identity[100];
    snprintf(identity, sizeof identity, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             PF_APPLICATION_ID, PF_FORMAT_VERSION);
    pf_writer_execute(writer, SETTINGS);
    pf_writer_execute(writer, identity);
    pf_writer_execute(writer, (const char *)PF_CACHE_SCHEMA);
    PF_INSERT(writer, "INTO seal VALUES (?, ?)", "ih", (int64_t)PF_TOOL_VERSION, &(pf_hash){0});
    return writer->status;
}

static void add_class(pf_writer *writer, const pf_map_definition *map, uint32_t index) {
    const pf_class *rules = &map->classes[index];
    PF_INSERT(writer, "INTO classes VALUES (?, ?, ?, ?, ?, ?, ?)", "ttiitii", map->name,
              rules->name, (int64_t)index, (int64_t)rules->size,
              pf_diagonals_name(rules->diagonals), (int64_t)rules->straight_cost,
              (int64_t)rules->diagonal_cost);
    for (int64_t byte = 0; byte < PF_MAX_TERRAINS; byte++) {
        if (rules->weights[byte]) {
            PF_INSERT(writer, "INTO weights VALUES (?, ?, ?, ?)", "ttii", map->name, rules->name,
                      byte, (int64_t)rules->weights[byte]);
        }
    }
}

static void add_goal(pf_writer *writer, const pf_map_definition *map, uint32_t index) {
    const pf_goal *goal = &map->goals[index];
    PF_INSERT(writer, "INTO goals VALUES (?, ?, ?, ?, ?, ?, ?)", "ttiiiii", map->name, goal->name,
              (int64_t)index, (int64_t)goal->area.x, (int64_t)goal->area.y,
              (int64_t)goal->area.width, (int64_t)goal->area.height);
    for (uint32_t served = 0; goal->classes && served < map->class_count; served++) {
        if (pf_goal_serves(goal, served)) {
            PF_INSERT(writer, "INTO goal_classes VALUES (?, ?, ?)", "ttt", map->name, goal->name,
                      map->classes[served].name);
        }
    }
}

static void add_artifact(pf_writer *writer, const pf_manifest *manifest,
                         const pf_artifact *artifact) {
    const char *map = manifest->definition->name;
    const char *class_name = pf_artifact_class_name(manifest, artifact);
    const char *kind = pf_table_name(artifact->kind);
    const char *goal = pf_artifact_goal_name(manifest, artifact);
    if (artifact->status == PF_OK) {
        PF_INSERT(writer, "INTO artifacts VALUES (?, ?, ?, ?, ?, ?, ?)", "thttthh", map,
                  &manifest->map_hash, class_name, kind, goal, &artifact->key, &artifact->blob_id);
    } else if (!pf_needs_building(artifact->status)) {
        PF_INSERT(writer, "INTO skipped VALUES (?, ?, ?, ?, ?, ?)", "ttttht", map, class_name, kind,
                  goal, &artifact->key, pf_status_name(artifact->status));
    }
}

pf_status pf_writer_add_manifest(pf_writer *writer, const pf_manifest *manifest) {
    const pf_map_definition *map = manifest->definition;
    const pf_hash digest = pf_definition_digest(map, &manifest->map_hash);
    PF_INSERT(writer, "INTO maps VALUES (?, ?, ?, ?, ?)", "thiih", map->name, &manifest->map_hash,
              (int64_t)map->width, (int64_t)map->height, &digest);
    for (uint32_t byte = 0; byte < map->terrain_name_count; byte++) {
        PF_INSERT(writer, "INTO terrains VALUES (?, ?, ?)", "tit", map->name, (int64_t)byte,
                  map->terrain_names[byte]);
    }
    for (uint32_t index = 0; index < map->class_count; index++) {
        add_class(writer, map, index);
    }
    for (uint32_t index = 0; index < map->goal_count; index++) {
        add_goal(writer, map, index);
    }
    for (size_t index = 0; index < manifest->artifact_count; index++) {
        add_artifact(writer, manifest, &manifest->artifacts[index]);
    }
    return writer->status;
}

pf_status pf_writer_add_blob(pf_writer *writer, const pf_frame *frame, const pf_blob *data) {
    PF_INSERT(writer, "OR IGNORE INTO blobs VALUES (?, ?, ?, ?)", "hihb", &frame->id,
              (int64_t)frame->raw_size, &frame->data_hash, data);
    return writer->status;
}

/* SQLite's default is the most, so that a build with a higher limit writes nothing that others
 * cannot read. The limit is on the whole row. */
size_t pf_writer_blob_limit(void) {
    enum { DEFAULT_LIMIT = 1000000000, OTHER_COLUMNS = 100 };
    sqlite3 *probe = NULL;
    const int limit = sqlite3_open(":memory:", &probe) == SQLITE_OK
                          ? sqlite3_limit(probe, SQLITE_LIMIT_LENGTH, -1)
                          : DEFAULT_LIMIT;
    sqlite3_close(probe);
    return (size_t)PF_MIN(limit, DEFAULT_LIMIT) - OTHER_COLUMNS;
}

pf_status pf_writer_commit(pf_writer *writer) {
    if (writer->status == PF_OK) {
        pf_writer_note(writer, pf_table_seals_write(&writer->database));
    }
    char ending[64];
    snprintf(ending, sizeof ending, "PRAGMA schema_version = %d; COMMIT", PF_BAKED_SCHEMA_COOKIE);
    pf_writer_execute(writer, ending);
    return writer->status;
}

pf_status pf_writer_finish(const pf_hooks *hooks, pf_writer *writer, bool sound) {
    if (writer->status == PF_OK && sound) {
        writer->status = pf_seal_write(hooks, &writer->database);
        if (writer->status == PF_IO_ERROR) {
            fail(writer, "the file cannot be sealed");
        }
    }
    pf_database_close(&writer->database);
    return writer->status;
}
