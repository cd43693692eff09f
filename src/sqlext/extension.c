/* The entry point of the SQLite extension, and pf_cost. */
#include "sqlext/virtual_table.h"

enum { COST_ARGUMENTS = 6 };

/* The first that can refuse a plan, list hidden columns and give a data version. */
enum { OLDEST_HOST = 3026000 };

static bool find_cost(sqlite3_context *result, sqlite3_value **arguments, char **error) {
    const pf_pooled_map *pooled = pf_map_pool_find(sqlite3_user_data(result), arguments, error);
    pf_query query;
    if (!pooled || !pf_argument_query(pooled->map, arguments + 2, &query, error)) {
        return false;
    }
    uint64_t cost = 0;
    const pf_status status = pf_find_cost(pooled->searcher, pooled->map, &query, &cost);
    if (status == PF_OK) {
        sqlite3_result_int64(result, (sqlite3_int64)cost);
    }
    return pf_check_answer(status, error);
}

static void cost_function(sqlite3_context *result, int count, sqlite3_value **arguments) {
    (void)count;
    char *error = NULL;
    if (find_cost(result, arguments, &error)) {
        return;
    }
    char *message = error ? sqlite3_mprintf("pf_cost: %z", error) : NULL;
    if (message) {
        sqlite3_result_error(result, message, -1);
    } else {
        sqlite3_result_error_nomem(result);
    }
    sqlite3_free(message);
}

/* SQLite derives this name from the file's. */
PF_EXPORT int sqlite3_pfbakesqlite_init(sqlite3 *connection, char **error,
                                        const sqlite3_api_routines *routines);

int sqlite3_pfbakesqlite_init(sqlite3 *connection, char **error,
                              const sqlite3_api_routines *routines) {
    SQLITE_EXTENSION_INIT2(routines)
    if (sqlite3_libversion_number() < OLDEST_HOST) {
        *error = sqlite3_mprintf("pfbake needs SQLite 3.26 or later, and this is %s",
                                 sqlite3_libversion());
        return SQLITE_ERROR;
    }
    pf_map_pool *pool = sqlite3_malloc(sizeof *pool);
    if (!pool) {
        return SQLITE_NOMEM;
    }
    *pool = (pf_map_pool){.connection = connection};
    /* The function owns the pool. Loading the extension again replaces all of its users. */
    int code = sqlite3_create_function_v2(connection, "pf_cost", COST_ARGUMENTS, SQLITE_UTF8, pool,
                                          cost_function, NULL, NULL, pf_map_pool_destroy);
    for (size_t index = 0; code == SQLITE_OK && index < PF_TABLE_FUNCTION_COUNT; index++) {
        code = pf_virtual_table_register(pool, &PF_TABLE_FUNCTIONS[index]);
    }
    return code;
}
