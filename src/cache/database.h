/* Opens a cache's SQLite file, trusting nothing in it. For one thread at a time. */
#ifndef PF_CACHE_DATABASE_H
#define PF_CACHE_DATABASE_H

#include <sqlite3.h>

#include "pfbake/base.h"

enum { PF_APPLICATION_ID = 0x7066626B /* "pfbk" */, PF_FORMAT_VERSION = 1 };

static const char *const PF_SQL_TABLES[] = {"maps",  "terrains",     "classes",       "weights",
                                            "goals", "goal_classes", "artifacts",     "skipped",
                                            "blobs", "class_counts", "goal_distances"};

/* It must not move while it is open. */
typedef struct pf_database {
    sqlite3 *handle;
    uint64_t size;      /* of the file, in bytes */
    uint64_t allowance; /* the SQLite instructions that the running statement has left */
    bool sealed;        /* the tool has found the file to be just as a bake wrote it */
} pf_database;

/* These return what pf_cache_status does, or PF_OUT_OF_MEMORY, and leave nothing open on failure.
 * The file is never locked or written, and nothing is made beside it. */
pf_status pf_database_open(const pf_hooks *hooks, const char *path, pf_database *database);
pf_status pf_database_open_memory(const void *bytes, size_t size, pf_database *database);

/* Accepts a database that is not open. */
void pf_database_close(pf_database *database);

/* Enough to find a row through an index. */
enum { PF_SEEK_ALLOWANCE = 4096 };

/* Enough to go through every row that fits in the file. */
uint64_t pf_scan_allowance(const pf_database *database);

/* What an SQLite result code means to a reader. */
pf_status pf_database_status(int code);

#endif
