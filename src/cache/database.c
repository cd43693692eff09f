/* Opens a cache's SQLite file, trusting nothing in it. */
#include "cache/database.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "base/os/output.h"

/* Places in SQLite's file header. */
enum { USER_VERSION_AT = 60, APPLICATION_ID_AT = 68, HEADER_SIZE = 100 };
enum { INSTRUCTIONS_PER_BYTE = 8, INSTRUCTIONS_PER_CHECK = 256, LONGEST_STATEMENT = 1 << 15 };
enum { OPEN_FLAGS = SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE };

pf_status pf_database_status(int code) {
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE) {
        return PF_OK;
    }
    if (code == SQLITE_NOMEM) {
        return PF_OUT_OF_MEMORY;
    }
    return code == SQLITE_IOERR || code == SQLITE_CANTOPEN || code == SQLITE_FULL ? PF_IO_ERROR
                                                                                  : PF_DAMAGED;
}

static uint32_t big_endian(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Reads the header itself, since SQLite will not say whose file it is once the rest is damaged. */
static pf_status check_header(pf_database *database) {
    static const char magic[] = "SQLite format 3";
    sqlite3_file *file = NULL;
    sqlite3_int64 size = 0;
    uint8_t header[HEADER_SIZE] = {0};
    sqlite3_file_control(database->handle, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    if (!file || !file->pMethods || file->pMethods->xFileSize(file, &size) != SQLITE_OK ||
        (size >= HEADER_SIZE && file->pMethods->xRead(file, header, HEADER_SIZE, 0) != SQLITE_OK)) {
        return PF_IO_ERROR;
    }
    if (memcmp(header, magic, sizeof magic) != 0 ||
        big_endian(header + APPLICATION_ID_AT) != PF_APPLICATION_ID) {
        return PF_NOT_A_CACHE;
    }
    database->size = (uint64_t)size;
    uint32_t version = big_endian(header + USER_VERSION_AT);
    if (version > PF_FORMAT_VERSION) {
        return PF_TOO_NEW;
    }
    return version == PF_FORMAT_VERSION ? PF_OK : PF_DAMAGED;
}

uint64_t pf_scan_allowance(const pf_database *database) {
    return PF_SEEK_ALLOWANCE + database->size * INSTRUCTIONS_PER_BYTE;
}

static int spend_allowance(void *context) {
    pf_database *database = context;
    database->allowance -= PF_MIN(database->allowance, INSTRUCTIONS_PER_CHECK);
    return database->allowance == 0;
}

/* Leaves the file no way to run code of its own, or to make a statement run for long. */
static pf_status disarm(pf_database *database) {
    sqlite3 *handle = database->handle;
    sqlite3_db_config(handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_drop_modules(handle, NULL);
    sqlite3_limit(handle, SQLITE_LIMIT_SQL_LENGTH, LONGEST_STATEMENT);
    database->allowance = pf_scan_allowance(database);
    sqlite3_progress_handler(handle, INSTRUCTIONS_PER_CHECK, spend_allowance, database);
    /* A blob is read once, so a page cache above 128 KiB would only cost fresh memory. */
    static const char settings[] =
        "PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY; PRAGMA cache_size = -128";
    return pf_database_status(sqlite3_exec(handle, settings, NULL, NULL, NULL));
}

static int count_column(void *context, int count, char **values, char **names) {
    enum { HIDDEN = 6 };
    (void)names;
    ++*(int *)context;
    return count <= HIDDEN || !values[HIDDEN] || strcmp(values[HIDDEN], "0") != 0;
}

/* A generated column could spend any time in one instruction, out of the allowance's reach. */
static pf_status check_tables(pf_database *database) {
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < PF_COUNT(PF_SQL_TABLES); index++) {
        char sql[64];
        int columns = 0;
        snprintf(sql, sizeof sql, "PRAGMA table_xinfo(%s)", PF_SQL_TABLES[index]);
        status =
            pf_database_status(sqlite3_exec(database->handle, sql, count_column, &columns, NULL));
        status = status == PF_OK && !columns ? PF_DAMAGED : status;
    }
    return status;
}

static pf_status finish_opening(pf_database *database, int code) {
    pf_status status = pf_database_status(code);
    status = status == PF_OK ? check_header(database) : status;
    status = status == PF_OK ? disarm(database) : status;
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
        char *next = stpcpy(uri, start);
        /* The prefix keeps a name such as ":memory:" an ordinary file's. */
        next = stpcpy(next, *path == '/' ? "" : "./");
        for (; *path; path++) {
            next += snprintf(next, escape_size, "%%%02X", (unsigned char)*path);
        }
        memcpy(next, end, sizeof end);
    }
    return uri;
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
    int code =
        uri ? sqlite3_open_v2(uri, &database->handle, SQLITE_OPEN_READONLY | OPEN_FLAGS, NULL)
            : SQLITE_NOMEM;
    pf_release(hooks, uri);
    return finish_opening(database, code);
}

pf_status pf_database_open_memory(const void *bytes, size_t size, pf_database *database) {
    *database = (pf_database){0};
    int code =
        sqlite3_open_v2(":memory:", &database->handle, SQLITE_OPEN_READWRITE | OPEN_FLAGS, NULL);
    if (code == SQLITE_OK) {
        code = sqlite3_deserialize(database->handle, "main", (unsigned char *)bytes,
                                   (sqlite3_int64)size, (sqlite3_int64)size,
                                   SQLITE_DESERIALIZE_READONLY);
    }
    return finish_opening(database, code);
}

void pf_database_close(pf_database *database) {
    if (database->handle) {
        for (sqlite3_stmt *kept; (kept = sqlite3_next_stmt(database->handle, NULL));) {
            sqlite3_finalize(kept);
        }
        sqlite3_close(database->handle);
    }
    *database = (pf_database){0};
}
