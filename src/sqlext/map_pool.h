/* The maps that one SQL connection has attached, through the runtime, from its main database. */
#ifndef PF_SQLEXT_MAP_POOL_H
#define PF_SQLEXT_MAP_POOL_H

#include <sqlite3ext.h>

#include "pfbake/pfbake.h"

SQLITE_EXTENSION_INIT3

enum { PF_MAP_POOL_SIZE = 8 };

/* One class of one map, so its index is 0. */
typedef struct pf_pooled_map {
    pf_map *map;
    pf_searcher *searcher;
    uint64_t serial; /* no other map of the pool ever has the same */
} pf_pooled_map;

typedef struct pf_map_pool {
    sqlite3 *connection;
    unsigned data_version;
    bool in_transaction;
    bool loading; /* so a call now comes from the file's own schema, and would never end */
    uint64_t serial;
    pf_pooled_map maps[PF_MAP_POOL_SIZE]; /* the last used first */
} pf_map_pool;

/* Functions that take `error` return false or NULL on failure, and set it to a message from
 * sqlite3_mprintf, which is NULL if memory ran out. */

/* From the arguments map and class. It lasts until the next call. */
const pf_pooled_map *pf_map_pool_find(pf_map_pool *pool, sqlite3_value **arguments, char **error);

/* For SQLite to call. */
void pf_map_pool_destroy(void *pool);

const char *pf_argument_name(sqlite3_value *value, const char *what, char **error);

/* From the arguments x0, y0, x1 and y1. */
bool pf_argument_query(const pf_map *map, sqlite3_value **arguments, pf_query *query, char **error);

/* Whether a path query's status is an answer, be it no. */
bool pf_check_answer(pf_status status, char **error);

#endif
