/* A table-valued function as a rectangle of rows, which its first two columns may number. */
#ifndef PF_SQLEXT_SHEET_H
#define PF_SQLEXT_SHEET_H

#include "sqlext/library.h"
#include "tables/common/flood.h"

/* What a cursor has loaded. It is kept while a join asks again with the same arguments. */
typedef struct pf_sheet {
    pf_map *map; /* a clone, which outlives its volume */
    uint64_t serial;
    pf_rect bounds; /* of the rows; may be empty */
    pf_rect goal;
    pf_flow *flow;
    pf_flood flood;
    pf_cell *cells;
    uint64_t *costs;
} pf_sheet;

typedef struct pf_sheet_kind {
    const char *name;
    const char *columns; /* the results, and then the arguments, which are HIDDEN */
    int result_count, argument_count;
    bool numbered; /* the first two columns are the row's x and y, so constraints narrow the scan */
    /* Sets the bounds. `arguments` are those after the map and the class. */
    bool (*load)(pf_sheet *sheet, const pf_volume *volume, sqlite3_value **arguments, char **error);
    /* For every column but the numbering ones. Setting no result gives NULL. */
    void (*read)(const pf_sheet *sheet, pf_cell row, int column, sqlite3_context *result);
} pf_sheet_kind;

extern const pf_sheet_kind PF_SHEET_KINDS[];
extern const size_t PF_SHEET_KIND_COUNT;

void pf_sheet_release(pf_sheet *sheet);

/* Returns an SQLite code. */
int pf_sheet_register(pf_library *library, const pf_sheet_kind *kind);

#endif
