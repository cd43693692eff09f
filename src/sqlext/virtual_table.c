/* The virtual table behind every table-valued function: its plans and its cursors. */
#include "sqlext/virtual_table.h"

#include <string.h>

enum { MOST_ARGUMENTS = 6, MOST_LIMITS = 8 };

static const double LAST_RESORT = 1e99;

typedef struct module_data {
    pf_map_pool *pool;
    const pf_table_function *function;
} module_data;

typedef struct table {
    sqlite3_vtab base;
    module_data of;
} table;

typedef struct cursor {
    sqlite3_vtab_cursor base;
    pf_result_set set;
    sqlite3_value *arguments[MOST_ARGUMENTS];
    pf_rect scan;
    pf_cell row;
} cursor;

static const pf_table_function *function_of(const cursor *at) {
    return ((const table *)at->base.pVtab)->of.function;
}

/* SQLite merges the arms of an OR by the key of each row, so the arguments have to be in the key.
 * That takes a table without rowids, and the row's number is then a column under their names. An
 * argument too many goes to the first hidden column after the real ones. */
#define SCHEMA                                                                                     \
    "CREATE TABLE x(%s, surplus_argument HIDDEN, rowid INTEGER HIDDEN, oid INTEGER HIDDEN, "       \
    "_rowid_ INTEGER HIDDEN, PRIMARY KEY (rowid, %s)) WITHOUT ROWID"

static int connect_table(sqlite3 *connection, void *data, int count, const char *const *words,
                         sqlite3_vtab **made, char **error) {
    (void)count, (void)words, (void)error;
    const module_data *of = data;
    char *schema = sqlite3_mprintf(SCHEMA, of->function->columns, of->function->arguments);
    const int code = schema ? sqlite3_declare_vtab(connection, schema) : SQLITE_NOMEM;
    sqlite3_free(schema);
    table *self = code == SQLITE_OK ? sqlite3_malloc(sizeof *self) : NULL;
    if (!self) {
        return code == SQLITE_OK ? SQLITE_NOMEM : code;
    }
    *self = (table){.of = *of};
    *made = &self->base;
    return SQLITE_OK;
}

static int disconnect_table(sqlite3_vtab *self) {
    sqlite3_free(self);
    return SQLITE_OK;
}

/* Takes over `cause`, which is NULL if memory ran out. */
static int fail(sqlite3_vtab *self, char *cause) {
    sqlite3_free(self->zErrMsg);
    self->zErrMsg =
        cause ? sqlite3_mprintf("%s: %z", ((table *)self)->of.function->name, cause) : NULL;
    return cause ? SQLITE_ERROR : SQLITE_NOMEM;
}

/* 0 for one that does not bound a range. The scan may be too wide, as SQLite checks each row. */
static char sign_of(unsigned char operation) {
    switch (operation) {
    case SQLITE_INDEX_CONSTRAINT_EQ:
        return '=';
    case SQLITE_INDEX_CONSTRAINT_GT:
    case SQLITE_INDEX_CONSTRAINT_GE:
        return '>';
    case SQLITE_INDEX_CONSTRAINT_LT:
    case SQLITE_INDEX_CONSTRAINT_LE:
        return '<';
    default:
        return 0;
    }
}

/* The arguments come first among the values, and then the limits that the plan's text lists, such
 * as "x=y>". */
static int choose_plan(sqlite3_vtab *self, sqlite3_index_info *plan) {
    const pf_table_function *function = ((table *)self)->of.function;
    char limits[2 * MOST_LIMITS + 1] = "";
    int limit_count = 0;
    unsigned given = 0;
    unsigned usable = 0;
    double rows = function->numbered ? 1 << 18 : 1 << 8;
    for (int index = 0; index < plan->nConstraint; index++) {
        const struct sqlite3_index_constraint *constraint = &plan->aConstraint[index];
        const int argument = constraint->iColumn - function->result_count;
        const char sign = sign_of(constraint->op);
        if (argument >= 0 && argument <= function->argument_count && sign == '=') {
            given |= 1U << argument;
            if (constraint->usable && !(usable >> argument & 1)) {
                usable |= 1U << argument;
                plan->aConstraintUsage[index] =
                    (struct sqlite3_index_constraint_usage){argument + 1, true};
            }
        } else if (function->numbered && (unsigned)constraint->iColumn < 2 && sign &&
                   constraint->usable && limit_count < MOST_LIMITS) {
            limits[2 * limit_count] = constraint->iColumn ? 'y' : 'x';
            limits[2 * limit_count + 1] = sign;
            plan->aConstraintUsage[index].argvIndex = function->argument_count + ++limit_count;
            rows /= sign == '=' ? 1 << 9 : 4;
        }
    }
    if (given != (1U << function->argument_count) - 1) {
        /* SQLite asks like this about each arm of an OR too. The error waits for the plan's use. */
        memset(plan->aConstraintUsage, 0,
               (size_t)plan->nConstraint * sizeof *plan->aConstraintUsage);
        plan->estimatedCost = LAST_RESORT;
        return SQLITE_OK;
    }
    plan->estimatedCost = PF_MAX(rows, 1);
    plan->estimatedRows = (sqlite3_int64)plan->estimatedCost;
    plan->idxStr = usable == given ? sqlite3_mprintf("%s", limits) : NULL;
    plan->needToFreeIdxStr = true;
    return usable != given ? SQLITE_CONSTRAINT : plan->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

static int open_cursor(sqlite3_vtab *self, sqlite3_vtab_cursor **made) {
    (void)self;
    cursor *at = sqlite3_malloc(sizeof *at);
    if (!at) {
        return SQLITE_NOMEM;
    }
    *at = (cursor){0};
    *made = &at->base;
    return SQLITE_OK;
}

static int close_cursor(sqlite3_vtab_cursor *base) {
    cursor *at = (cursor *)base;
    for (int index = 0; index < MOST_ARGUMENTS; index++) {
        sqlite3_value_free(at->arguments[index]);
    }
    pf_result_set_release(&at->set);
    sqlite3_free(at);
    return SQLITE_OK;
}

static void narrow(int32_t *start, int32_t *length, char sign, sqlite3_value *value) {
    const int type = sqlite3_value_numeric_type(value);
    const sqlite3_int64 number = sqlite3_value_int64(value);
    sqlite3_int64 first = *start;
    sqlite3_int64 last = *start + *length - 1;
    if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
        first = sign == '<' ? first : PF_MAX(first, number);
        last = sign == '>' ? last : PF_MIN(last, number);
    }
    const bool any = type != SQLITE_NULL && first <= last;
    *start = any ? (int32_t)first : 0;
    *length = any ? (int32_t)(last - first + 1) : 0;
}

static bool load(cursor *at, sqlite3_value **values, char **error) {
    const pf_pooled_map *pooled =
        pf_map_pool_find(((table *)at->base.pVtab)->of.pool, values, error);
    if (!pooled) {
        return false;
    }
    if (at->set.serial != pooled->serial) {
        pf_result_set_release(&at->set);
        if (pf_map_clone(pooled->map, &at->set.map) != PF_OK) {
            return false;
        }
        at->set.serial = pooled->serial;
    }
    bool copied = true;
    for (int index = 0; index < function_of(at)->argument_count; index++) {
        sqlite3_value_free(at->arguments[index]);
        at->arguments[index] = sqlite3_value_dup(values[index]);
        copied &= at->arguments[index] != NULL;
    }
    return copied && function_of(at)->load(&at->set, pooled, values + 2, error);
}

static int start_scan(sqlite3_vtab_cursor *base, int number, const char *limits, int count,
                      sqlite3_value **values) {
    (void)number;
    cursor *at = (cursor *)base;
    if (count < function_of(at)->argument_count) {
        return fail(base->pVtab,
                    sqlite3_mprintf("it takes %d arguments: %s. If they are in WHERE, give all of "
                                    "them outside any OR, or all in each of its arms",
                                    function_of(at)->argument_count, function_of(at)->arguments));
    }
    char *error = NULL;
    if (!load(at, values, &error)) {
        pf_result_set_release(&at->set);
        return fail(base->pVtab, error);
    }
    pf_rect *scan = &at->scan;
    *scan = at->set.bounds;
    for (int index = function_of(at)->argument_count; index < count; index++, limits += 2) {
        narrow(*limits == 'x' ? &scan->x : &scan->y, *limits == 'x' ? &scan->width : &scan->height,
               limits[1], values[index]);
    }
    at->row = (pf_cell){scan->x, scan->y};
    return SQLITE_OK;
}

static int next_row(sqlite3_vtab_cursor *base) {
    cursor *at = (cursor *)base;
    at->row = pf_rect_next(at->scan, at->row);
    return SQLITE_OK;
}

static int is_done(sqlite3_vtab_cursor *base) {
    return !pf_rect_contains(((cursor *)base)->scan, ((cursor *)base)->row);
}

static int read_column(sqlite3_vtab_cursor *base, sqlite3_context *result, int column) {
    const cursor *at = (cursor *)base;
    const pf_table_function *function = function_of(at);
    const int argument = column - function->result_count;
    if (argument >= function->argument_count) {
        sqlite3_result_int64(result, pf_rect_offset(at->set.bounds, at->row));
    } else if (argument >= 0) {
        sqlite3_result_value(result, at->arguments[argument]);
    } else if (function->numbered && column < 2) {
        sqlite3_result_int(result, column ? at->row.y : at->row.x);
    } else {
        function->read(&at->set, at->row, column, result);
    }
    return SQLITE_OK;
}

int pf_virtual_table_register(pf_map_pool *pool, const pf_table_function *function) {
    static const sqlite3_module module = {.xConnect = connect_table,
                                          .xBestIndex = choose_plan,
                                          .xDisconnect = disconnect_table,
                                          .xOpen = open_cursor,
                                          .xClose = close_cursor,
                                          .xFilter = start_scan,
                                          .xNext = next_row,
                                          .xEof = is_done,
                                          .xColumn = read_column};
    module_data *data = sqlite3_malloc(sizeof *data);
    if (!data) {
        return SQLITE_NOMEM;
    }
    *data = (module_data){pool, function};
    return sqlite3_create_module_v2(pool->connection, function->name, &module, data, sqlite3_free);
}
