/* The virtual table behind every table-valued function. */
#ifndef PF_SQLEXT_VIRTUAL_TABLE_H
#define PF_SQLEXT_VIRTUAL_TABLE_H

#include "sqlext/table_functions.h"

/* Returns an SQLite code. */
int pf_virtual_table_register(pf_map_pool *pool, const pf_table_function *function);

#endif
