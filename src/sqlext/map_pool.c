/* Attaches maps for an SQL connection, and reads the arguments that its functions share. */
#include "sqlext/map_pool.h"

#include <string.h>

#include "base/status.h"
#include "base/text.h"
#include "cache/handle.h"

SQLITE_EXTENSION_INIT1

static void close_pooled(pf_pooled_map *pooled) {
    pf_searcher_destroy(pooled->searcher);
    pf_map_destroy(pooled->map);
    *pooled = (pf_pooled_map){0};
}

static void close_all(pf_map_pool *pool) {
    for (int index = 0; index < PF_MAP_POOL_SIZE; index++) {
        close_pooled(&pool->maps[index]);
    }
}

void pf_map_pool_destroy(void *pool) {
    close_all(pool);
    sqlite3_free(pool);
}

const char *pf_argument_name(sqlite3_value *value, const char *what, char **error) {
    const char *text =
        sqlite3_value_type(value) == SQLITE_TEXT ? (const char *)sqlite3_value_text(value) : NULL;
    if (!text || strlen(text) != (size_t)sqlite3_value_bytes(value)) {
        *error = sqlite3_mprintf("the %s must be a name, as text", what);
        return NULL;
    }
    return text;
}

bool pf_argument_query(const pf_map *map, sqlite3_value **arguments, pf_query *query,
                       char **error) {
    static const char *const names[] = {"x0", "y0", "x1", "y1"};
    const pf_map_definition *definition = pf_map_describe(map);
    int32_t numbers[PF_COUNT(names)];
    for (size_t index = 0; index < PF_COUNT(names); index++) {
        const int32_t side = index % 2 ? definition->height : definition->width;
        const bool whole = sqlite3_value_numeric_type(arguments[index]) == SQLITE_INTEGER;
        const sqlite3_int64 number = sqlite3_value_int64(arguments[index]);
        if (!whole || number < 0 || number >= side) {
            *error = sqlite3_mprintf("%s must be an integer from 0 to %d on map %Q", names[index],
                                     side - 1, definition->name);
            return false;
        }
        numbers[index] = (int32_t)number;
    }
    *query =
        pf_query_to_cell(0, (pf_cell){numbers[0], numbers[1]}, (pf_cell){numbers[2], numbers[3]});
    return true;
}

bool pf_check_answer(pf_status status, char **error) {
    if (!pf_is_answer(status)) {
        *error = sqlite3_mprintf("%s", pf_status_text(status));
    }
    return pf_is_answer(status);
}

/* The game would fall back, but here someone is asking what the cache holds. */
static bool check_tables(const pf_map *map, char **error) {
    for (pf_table table = PF_TABLE_JUMP; pf_table_name(table); table++) {
        const pf_status status = pf_map_table_status(map, 0, table);
        if (status == PF_DAMAGED || status == PF_IO_ERROR || status == PF_OUT_OF_MEMORY) {
            *error = sqlite3_mprintf("map %Q, class %Q, %s table: %s", pf_map_describe(map)->name,
                                     pf_map_describe(map)->classes->name, pf_table_name(table),
                                     pf_status_text(status));
            return false;
        }
    }
    return true;
}

static bool attach(pf_cache *cache, const char *name, const char *class_name, pf_pooled_map *pooled,
                   char **error) {
    pf_map_options options = pf_map_defaults();
    options.class_names = &class_name;
    options.class_name_count = 1;
    pf_status status = pf_map_attach_named(cache, name, &options, &pooled->map);
    status = status == PF_OK ? pf_searcher_create(pooled->map, &pooled->searcher) : status;
    if (status == PF_UNKNOWN_NAME) {
        options = (pf_map_options){.tables = 0};
        *error = pf_map_attach_named(cache, name, &options, &pooled->map) == PF_OK
                     ? sqlite3_mprintf("map %Q has no class %Q", name, class_name)
                     : sqlite3_mprintf("there is no map %Q", name);
    } else if (status != PF_OK) {
        *error = sqlite3_mprintf("map %Q: %s", name, pf_status_text(status));
    }
    return status == PF_OK && check_tables(pooled->map, error);
}

/* Opening the file again would cancel the host's locks on it, and would miss its write-ahead log.
 */
static bool open_pooled(pf_map_pool *pool, const char *name, const char *class_name,
                        pf_pooled_map *pooled, char **error) {
    pool->loading = true;
    pf_cache *cache = pf_cache_borrow(pool->connection);
    const bool attached = cache && attach(cache, name, class_name, pooled, error);
    pf_cache_close(cache);
    pool->loading = false;
    return attached;
}

/* The data version changes with each commit, but not with a rollback. */
static bool note_change(pf_map_pool *pool) {
    unsigned data_version = 0;
    sqlite3_file_control(pool->connection, "main", SQLITE_FCNTL_DATA_VERSION, &data_version);
    const bool in_transaction = !sqlite3_get_autocommit(pool->connection);
    const bool changed =
        data_version != pool->data_version || in_transaction != pool->in_transaction;
    pool->data_version = data_version;
    pool->in_transaction = in_transaction;
    return changed;
}

static bool is_pooled_of(const pf_pooled_map *pooled, const char *name, const char *class_name) {
    const pf_map_definition *definition = pf_map_describe(pooled->map);
    return definition && pf_name_compare(definition->name, name) == 0 &&
           pf_name_compare(definition->classes->name, class_name) == 0;
}

const pf_pooled_map *pf_map_pool_find(pf_map_pool *pool, sqlite3_value **arguments, char **error) {
    const char *name = pf_argument_name(arguments[0], "map", error);
    const char *class_name = name ? pf_argument_name(arguments[1], "class", error) : NULL;
    if (!class_name) {
        return NULL;
    }
    if (pool->loading) {
        *error = sqlite3_mprintf("%s", pf_status_text(PF_DAMAGED));
        return NULL;
    }
    if (note_change(pool)) {
        close_all(pool);
    }
    pf_pooled_map *maps = pool->maps;
    size_t position = 0;
    while (position < PF_MAP_POOL_SIZE - 1 && !is_pooled_of(&maps[position], name, class_name)) {
        position++;
    }
    pf_pooled_map *found = &maps[position];
    if (!is_pooled_of(found, name, class_name)) {
        close_pooled(found);
        if (!open_pooled(pool, name, class_name, found, error)) {
            close_pooled(found);
            return NULL;
        }
        found->serial = ++pool->serial;
    }
    const pf_pooled_map first = *found;
    memmove(maps + 1, maps, position * sizeof first);
    *maps = first;
    return maps;
}
