/* A table-valued function as a rectangle of rows, which its first two columns may number. */
#ifndef PF_SQLEXT_TABLE_FUNCTIONS_H
#define PF_SQLEXT_TABLE_FUNCTIONS_H

#include "sqlext/map_pool.h"
#include "tables/common/flood.h"

/* What a cursor has loaded. It is kept while a join asks again with the same arguments. */
typedef struct pf_result_set {
    pf_map *map; /* a clone, which outlives the pooled map */
    uint64_t serial;
    pf_rect bounds; /* of the rows; may be empty */
    pf_rect goal;
    pf_flow *flow;
    pf_flood flood;
    pf_cell *cells;
    uint64_t *costs;
} pf_result_set;

typedef struct pf_table_function {
    const char *name;
    const char *columns;   /* the results, and then the arguments, which are HIDDEN */
    const char *arguments; /* their names alone */
    int result_count, argument_count;
    bool numbered; /* the first two columns are the row's x and y, so constraints narrow the scan */
    /* Sets the bounds. `arguments` are those after the map and the class. */
    bool (*load)(pf_result_set *set, const pf_pooled_map *pooled, sqlite3_value **arguments,
                 char **error);
    /* For every column but the numbering ones. Setting no result gives NULL. */
    void (*read)(const pf_result_set *set, pf_cell row, int column, sqlite3_context *result);
} pf_table_function;

extern const pf_table_function PF_TABLE_FUNCTIONS[];
extern const size_t PF_TABLE_FUNCTION_COUNT;

void pf_result_set_release(pf_result_set *set);

#endif
