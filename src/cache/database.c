/* Opens a cache's SQLite file, trusting nothing in it. */
#include "cache/database.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "base/os/output.h"
#include "base/text.h"

enum { INSTRUCTIONS_PER_BYTE = 8, INSTRUCTIONS_PER_CHECK = 256, LONGEST_STATEMENT = 1 << 15 };
enum {
    OPEN_FLAGS =
        SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE
};

const pf_sql_table PF_RUNTIME_SQL_TABLES[] = {
    {"maps", "name,map_hash,width,height,digest", 1},
    {"terrains", "map,byte,name", 2},
    {"classes", "map,name,position,size,diagonals,straight_cost,diagonal_cost", 2},
    {"weights", "map,class,byte,weight", 3},
    {"goals", "map,name,position,x,y,width,height", 2},
    {"goal_classes", "map,goal,class", 3},
    {"artifacts", "map,class,kind,goal,map_hash,key,blob_id", 4},
    {"skipped", "map,class,kind,goal,key,reason", 4},
    {"blobs", "id,raw_size,data_hash,data", 1},
};

pf_status pf_database_status(int code) {
    code &= UINT8_MAX; /* a borrowed connection may give extended codes */
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) {
        return PF_OK;
    }
    if (code == SQLITE_NOMEM) {
        return PF_OUT_OF_MEMORY;
    }
    return code == SQLITE_IOERR || code == SQLITE_CANTOPEN || code == SQLITE_FULL ||
                   code == SQLITE_BUSY || code == SQLITE_LOCKED
               ? PF_IO_ERROR
               : PF_DAMAGED;
}

sqlite3_file *pf_database_file(const pf_database *database) {
    sqlite3_file *file = NULL;
    sqlite3_file_control(database->handle, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    return file;
}

pf_status pf_database_header(const pf_database *database, uint8_t header[PF_HEADER_SIZE]) {
    sqlite3_file *file = pf_database_file(database);
    const int code = file && file->pMethods ? file->pMethods->xRead(file, header, PF_HEADER_SIZE, 0)
                                            : SQLITE_IOERR;
    if (code != SQLITE_OK) {
        memset(header, 0, PF_HEADER_SIZE);
    }
    return code == SQLITE_OK || code == SQLITE_IOERR_SHORT_READ ? PF_OK : PF_IO_ERROR;
}

static pf_status check_identity(uint32_t application_id, uint32_t version) {
    if (application_id != PF_APPLICATION_ID) {
        return PF_NOT_A_CACHE;
    }
    if (version > PF_FORMAT_VERSION) {
        return PF_TOO_NEW;
    }
    return version == PF_FORMAT_VERSION ? PF_OK : PF_DAMAGED;
}

/* Reads the header itself, since SQLite will not say whose file it is once the rest is damaged. */
static pf_status check_header(pf_database *database) {
    static const char magic[] = "SQLite format 3";
    sqlite3_file *file = pf_database_file(database);
    sqlite3_int64 size = 0;
    uint8_t header[PF_HEADER_SIZE];
    if (pf_database_header(database, header) != PF_OK ||
        file->pMethods->xFileSize(file, &size) != SQLITE_OK) {
        return PF_IO_ERROR;
    }
    database->size = (uint64_t)size;
    return memcmp(header, magic, sizeof magic) == 0
               ? check_identity(pf_big_endian(header + PF_HEADER_APPLICATION_ID),
                                pf_big_endian(header + PF_HEADER_USER_VERSION))
               : PF_NOT_A_CACHE;
}

uint64_t pf_scan_allowance(const pf_database *database) {
    return PF_SEEK_ALLOWANCE + database->size * INSTRUCTIONS_PER_BYTE;
}

static int spend_allowance(void *context) {
    pf_database *database = context;
    database->allowance -= PF_MIN(database->allowance, INSTRUCTIONS_PER_CHECK);
    return database->allowance == 0;
}

/* In defensive mode, a writable schema allows no writes, and only makes SQLite pass over faults. */
void pf_database_tolerate_schema(const pf_database *database) {
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_WRITABLE_SCHEMA, 1, NULL);
    sqlite3_limit(database->handle, SQLITE_LIMIT_SQL_LENGTH, LONGEST_STATEMENT);
}

void pf_database_disarm(pf_database *database) {
    sqlite3 *handle = database->handle;
    sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_drop_modules(handle, NULL);
    database->allowance = pf_scan_allowance(database);
    sqlite3_progress_handler(handle, INSTRUCTIONS_PER_CHECK, spend_allowance, database);
}

static pf_status prepare_to_read(pf_database *database) {
    pf_database_tolerate_schema(database);
    pf_database_disarm(database);
    /* A blob is read once, so a page cache above 128 KiB would only cost fresh memory. */
    static const char settings[] =
        "PRAGMA cell_size_check = ON; PRAGMA ignore_check_constraints = ON;"
        "PRAGMA temp_store = MEMORY; PRAGMA cache_size = -128";
    return pf_database_status(sqlite3_exec(database->handle, settings, NULL, NULL, NULL));
}

bool pf_sql_table_has(const pf_sql_table *table, const char *name) {
    const size_t length = strlen(name);
    for (const char *own = table->columns; *own; own += *own == ',') {
        const size_t own_length = strcspn(own, ",");
        if (own_length == length && sqlite3_strnicmp(own, name, (int)length) == 0) {
            return true;
        }
        own += own_length;
    }
    return false;
}

typedef struct column_scan {
    const pf_sql_table *table;
    pf_column_counts counts;
} column_scan;

static int count_column(void *context, int count, char **values, char **names) {
    enum { NAME = 1, HIDDEN = 6 };
    (void)names;
    column_scan *scan = context;
    if (count <= HIDDEN || !values[NAME] || !values[HIDDEN]) {
        return true;
    }
    const bool generated = strcmp(values[HIDDEN], "0") != 0;
    scan->counts.all++;
    scan->counts.generated += generated;
    return generated && (pf_sql_table_has(scan->table, values[NAME]) ||
                         pf_name_compare(values[NAME], "rowid") == 0);
}

pf_status pf_database_count_columns(pf_database *database, const pf_sql_table *table,
                                    pf_column_counts *counts) {
    char sql[64];
    snprintf(sql, sizeof sql, "PRAGMA main.table_xinfo(%s)", table->name);
    column_scan scan = {.table = table};
    database->allowance = pf_scan_allowance(database);
    const int code = sqlite3_exec(database->handle, sql, count_column, &scan, NULL);
    *counts = scan.counts;
    return pf_database_status(code);
}

static pf_status check_tables(pf_database *database) {
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < PF_RUNTIME_SQL_TABLE_COUNT; index++) {
        pf_column_counts counts;
        status = pf_database_count_columns(database, &PF_RUNTIME_SQL_TABLES[index], &counts);
        status = status == PF_OK && !counts.all ? PF_DAMAGED : status;
    }
    return status;
}

static pf_status finish_opening(pf_database *database, int code) {
    pf_status status = pf_database_status(code);
    status = status == PF_OK ? check_header(database) : status;
    status = status == PF_OK ? prepare_to_read(database) : status;
    status = status == PF_OK ? check_tables(database) : status;
    if (status != PF_OK) {
        pf_database_close(database);
    }
    return status;
}

/* A published file never changes, so it is opened as immutable: SQLite then takes no lock, and
 * neither reads nor makes a journal. Every byte of the path is escaped. */
static char *immutable_uri(const pf_hooks *hooks, const char *path) {
    static const char start[] = "file:";
    static const char end[] = "?immutable=1";
    const size_t escape_size = sizeof "%00";
    char *uri = pf_allocate(hooks, sizeof start + strlen(path) * escape_size + sizeof end, 1);
    if (uri) {
        char *next = pf_put_text(uri, start);
        /* The prefix keeps a name such as ":memory:" an ordinary file's. */
        next = pf_put_text(next, pf_path_root_length(path) ? "" : "./");
        for (; *path; path++) {
            next += snprintf(next, escape_size, "%%%02X", (unsigned char)*path);
        }
        memcpy(next, end, sizeof end);
    }
    return uri;
}

int pf_database_connect(const char *name, int flags, pf_database *database) {
    *database = (pf_database){0};
    int code = sqlite3_open_v2(name, &database->handle, flags, NULL);
    if (code == SQLITE_CANTOPEN &&
        pf_vfs_register(&database->vfs, PF_VFS_SYSTEM, NULL, 0) == SQLITE_OK) {
        sqlite3_close(database->handle);
        code = sqlite3_open_v2(name, &database->handle, flags, database->vfs.name);
    }
    return code;
}

int pf_database_connect_unpinned(const char *name, int flags, pf_database *database) {
    /* Elsewhere SQLite must own the descriptor: closing another drops all of a process's locks. */
    if (!PF_DISK.pins_open_files) {
        return pf_database_connect(name, flags, database);
    }
    *database = (pf_database){0};
    const int code = pf_vfs_register(&database->vfs, PF_VFS_UNPINNED, NULL, 0);
    return code == SQLITE_OK ? sqlite3_open_v2(name, &database->handle, flags, database->vfs.name)
                             : code;
}

pf_status pf_database_open(const pf_hooks *hooks, const char *path, pf_database *database) {
    static const pf_status refusals[] = {[PF_OCCUPANT_NONE] = PF_NO_CACHE,
                                         [PF_OCCUPANT_OTHER] = PF_NOT_A_CACHE,
                                         [PF_OCCUPANT_UNKNOWN] = PF_IO_ERROR};
    *database = (pf_database){0};
    pf_occupant occupant = pf_path_occupant(path);
    if (occupant != PF_OCCUPANT_FILE) {
        return refusals[occupant];
    }
    char *uri = immutable_uri(hooks, path);
    int code = uri ? pf_database_connect_unpinned(uri, OPEN_FLAGS, database) : SQLITE_NOMEM;
    pf_release(hooks, uri);
    return finish_opening(database, code);
}

pf_status pf_database_open_memory(const void *bytes, size_t size, pf_database *database) {
    *database = (pf_database){0};
    int code = pf_vfs_register(&database->vfs, PF_VFS_MEMORY, bytes, size);
    if (code == SQLITE_OK) {
        code = sqlite3_open_v2("file:cache?immutable=1", &database->handle, OPEN_FLAGS,
                               database->vfs.name);
    }
    return finish_opening(database, code);
}

/* The first value that a statement gives, or 0. Does nothing after a failure. */
static int64_t ask(sqlite3 *connection, const char *sql, pf_status *status) {
    sqlite3_stmt *statement = NULL;
    int64_t number = 0;
    if (*status == PF_OK) {
        int code = sqlite3_prepare_v2(connection, sql, -1, &statement, NULL);
        code = code == SQLITE_OK ? sqlite3_step(statement) : code;
        number = code == SQLITE_ROW ? sqlite3_column_int64(statement, 0) : 0;
        *status = pf_database_status(code);
    }
    sqlite3_finalize(statement);
    return number;
}

pf_status pf_database_borrow(sqlite3 *connection, pf_database *database) {
    *database = (pf_database){.handle = connection, .borrowed = true};
    pf_status status = PF_OK;
    const uint32_t application_id =
        (uint32_t)ask(connection, "PRAGMA main.application_id", &status);
    const uint32_t version = (uint32_t)ask(connection, "PRAGMA main.user_version", &status);
    database->size = (uint64_t)ask(connection, "PRAGMA main.page_count", &status);
    database->size *= (uint64_t)ask(connection, "PRAGMA main.page_size", &status);
    status = status == PF_OK ? check_identity(application_id, version) : status;
    /* The connection runs views and virtual tables, so none may stand in for a table. */
    for (size_t index = 0; status == PF_OK && index < PF_RUNTIME_SQL_TABLE_COUNT; index++) {
        char sql[160];
        snprintf(
            sql, sizeof sql,
            "SELECT 1 FROM main.sqlite_master WHERE lower(name) = '%s' AND type != 'trigger' AND "
            "sql NOT LIKE 'CREATE TABLE %%'",
            PF_RUNTIME_SQL_TABLES[index].name);
        if (ask(connection, sql, &status)) {
            status = PF_DAMAGED;
        }
    }
    return status == PF_OK ? check_tables(database) : status;
}

void pf_database_close(pf_database *database) {
    if (database->handle && !database->borrowed) {
        for (sqlite3_stmt *kept; (kept = sqlite3_next_stmt(database->handle, NULL));) {
            sqlite3_finalize(kept);
        }
        sqlite3_close(database->handle);
    }
    pf_vfs_unregister(&database->vfs);
    *database = (pf_database){0};
}
