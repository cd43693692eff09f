/* The SQL tables, views and indexes that are pfbake's own. */
#include "archive/schema.h"

#include <string.h>

#include "base/text.h"
#include "cache/rows.h"

const unsigned char PF_CACHE_SCHEMA[] = {
#include "schema/cache.sql.inc"
};

const unsigned char PF_GOAL_MATRICES_SCHEMA[] = {
#include "schema/goal_matrices.sql.inc"
};

static const pf_sql_table TOOL_TABLES[] = {
    {"class_counts", "map,class,open_cells,components,zones", 2},
    {"goal_distances", "map,class,from_goal,to_goal,cost", 4},
    {"listed_goal_distances", "map,class,from_goal,to_goal,cost", 4},
    {"goal_matrices", "map,class,goal_count,first_row,digits", 2},
    {"goal_matrix_rows", "id,costs", 1},
    {"table_seals", "name,hash", 0},
    {"seal", "tool_version,hash", 0},
};

const pf_sql_table *pf_schema_table(size_t index) {
    if (index < PF_RUNTIME_SQL_TABLE_COUNT) {
        return &PF_RUNTIME_SQL_TABLES[index];
    }
    index -= PF_RUNTIME_SQL_TABLE_COUNT;
    return index < PF_COUNT(TOOL_TABLES) ? &TOOL_TABLES[index] : NULL;
}

const pf_sql_table *pf_schema_find_table(const char *name) {
    const pf_sql_table *table = NULL;
    for (size_t index = 0;
         (table = pf_schema_table(index)) && pf_name_compare(table->name, name);) {
        index++;
    }
    return table;
}

static bool has_statement(const unsigned char *schema, const char *sql) {
    const char *found = strstr((const char *)schema, sql);
    return found && found[strlen(sql)] == ';';
}

bool pf_schema_has_statement(const char *sql) {
    return has_statement(PF_CACHE_SCHEMA, sql) || has_statement(PF_GOAL_MATRICES_SCHEMA, sql);
}

pf_status pf_schema_expect_table(pf_database *database, const char *name) {
    pf_rows rows = pf_rows_start(
        database, "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
        "t", name);
    const bool found = pf_rows_next(&rows);
    return pf_rows_finish(&rows) == PF_OK && !found ? PF_UNKNOWN_NAME : rows.status;
}

pf_status pf_schema_count_columns(pf_database *database, const pf_sql_table *table,
                                  pf_column_counts *counts) {
    *counts = (pf_column_counts){0};
    const pf_status status = pf_schema_expect_table(database, table->name);
    return status == PF_OK             ? pf_database_count_columns(database, table, counts)
           : status == PF_UNKNOWN_NAME ? PF_OK
                                       : status;
}
