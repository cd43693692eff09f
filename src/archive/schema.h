/* The SQL tables, views and indexes that are pfbake's own. */
#ifndef PF_ARCHIVE_SCHEMA_H
#define PF_ARCHIVE_SCHEMA_H

#include "cache/database.h"

/* The text of schema/cache.sql and of schema/goal_matrices.sql. */
extern const unsigned char PF_CACHE_SCHEMA[], PF_GOAL_MATRICES_SCHEMA[];

/* Each table that a cache can have, from 0, and then NULL. */
const pf_sql_table *pf_schema_table(size_t index);

/* By name, or NULL. */
const pf_sql_table *pf_schema_find_table(const char *name);

/* Whether `sql`, from sqlite_schema, is one of those files' statements. */
bool pf_schema_has_statement(const char *sql);

/* PF_OK, or PF_UNKNOWN_NAME if the database has no such table. A view is none. */
pf_status pf_schema_expect_table(pf_database *database, const char *name);

/* As pf_database_count_columns, for a table that need not be there. */
pf_status pf_schema_count_columns(pf_database *database, const pf_sql_table *table,
                                  pf_column_counts *counts);

#endif
