/* Opens a cache's SQLite file, trusting nothing in it. For one thread at a time. */
#ifndef PF_CACHE_DATABASE_H
#define PF_CACHE_DATABASE_H

#include "cache/vfs.h"
#include "pfbake/base.h"

enum { PF_APPLICATION_ID = 0x7066626B /* "pfbk" */, PF_FORMAT_VERSION = 1, PF_PAGE_SIZE = 4096 };

/* One of pfbake's own SQL tables. A user may have added columns to it. */
typedef struct pf_sql_table {
    const char *name;
    const char *columns; /* separated by commas, starting with those that identify a row */
    int key_count;       /* 0 for a table about the file itself */
} pf_sql_table;

/* Those that the runtime reads. */
enum { PF_RUNTIME_SQL_TABLE_COUNT = 9 };
extern const pf_sql_table PF_RUNTIME_SQL_TABLES[PF_RUNTIME_SQL_TABLE_COUNT];

/* Places in SQLite's file header. */
enum {
    PF_HEADER_WRITE_VERSION = 18,
    PF_HEADER_CHANGE_COUNTER = 24,
    PF_HEADER_SCHEMA_COOKIE = 40,
    PF_HEADER_USER_VERSION = 60,
    PF_HEADER_APPLICATION_ID = 68,
    PF_HEADER_SIZE = 100
};

static inline uint32_t pf_big_endian(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* It must not move while it is open. */
typedef struct pf_database {
    sqlite3 *handle;
    uint64_t size;      /* of the file, in bytes */
    uint64_t allowance; /* the SQLite instructions that the running statement has left */
    bool sealed;        /* the tool has found the file to be just as a bake wrote it */
    bool borrowed;      /* the connection belongs to the host of the extension */
    pf_vfs vfs;
} pf_database;

/* These return what pf_cache_status does, or PF_OUT_OF_MEMORY, and leave nothing open on failure.
 * The file is never locked or written, and nothing is made beside it. */
pf_status pf_database_open(const pf_hooks *hooks, const char *path, pf_database *database);
pf_status pf_database_open_memory(const void *bytes, size_t size, pf_database *database);

/* Reads the main database of someone else's connection, and changes none of its settings. */
pf_status pf_database_borrow(sqlite3 *connection, pf_database *database);

/* sqlite3_open_v2 for a path of any length, with no checks. Close the database even if it fails. */
int pf_database_connect(const char *name, int flags, pf_database *database);

/* The same for a file that is only read or locked, and that a bake may replace meanwhile. */
int pf_database_connect_unpinned(const char *name, int flags, pf_database *database);

/* SQLite's own handle on the file, since the path may name another file by now. */
sqlite3_file *pf_database_file(const pf_database *database);

/* All zero for a file that is too short to have one. */
pf_status pf_database_header(const pf_database *database, uint8_t header[PF_HEADER_SIZE]);

/* Whether `name` is one of the table's own columns. */
bool pf_sql_table_has(const pf_sql_table *table, const char *name);

typedef struct pf_column_counts {
    int all, generated;
} pf_column_counts;

/* A table that is missing has none. PF_DAMAGED if one of its own columns is generated, since that
 * could spend any time in one instruction, out of the allowance's reach. */
pf_status pf_database_count_columns(pf_database *database, const pf_sql_table *table,
                                    pf_column_counts *counts);

/* Has SQLite pass over objects that it cannot parse, such as a user's view that is very long or has
 * a later version's syntax. */
void pf_database_tolerate_schema(const pf_database *database);

/* Switches off views, triggers and virtual tables, and stops statements at `allowance`. */
void pf_database_disarm(pf_database *database);

/* Accepts a database that is not open. */
void pf_database_close(pf_database *database);

/* Enough to find a row through an index. */
enum { PF_SEEK_ALLOWANCE = 4096 };

/* Enough to go through every row that fits in the file. */
uint64_t pf_scan_allowance(const pf_database *database);

/* What an SQLite result code means to a reader. */
pf_status pf_database_status(int code);

#endif
