/* Copies rows and columns from one SQLite database to another. The first fault sticks. */
#ifndef PF_ARCHIVE_SQL_COPY_H
#define PF_ARCHIVE_SQL_COPY_H

#include "cache/rows.h"

typedef struct pf_sql_copy {
    pf_database *from, *to;
    pf_status status;
    char cause[160];  /* of PF_DAMAGED, which stands for anything that SQLite refuses */
    bool lost_values; /* of a column, since their rows are not in the new table */
} pf_sql_copy;

void pf_sql_copy_fail(pf_sql_copy *copy, const char *cause);

/* Runs one statement on `to`. The format is that of sqlite3_mprintf. */
void pf_sql_copy_run(pf_sql_copy *copy, const char *format, ...);

/* Into a table of the same definition, with their rowids. */
void pf_sql_copy_rows(pf_sql_copy *copy, const char *table);

/* Adds the columns that `from` has beside the table's own, where `definition` made that table.
 * Their values go to the rows with the same keys. */
void pf_sql_copy_added_columns(pf_sql_copy *copy, const pf_sql_table *table,
                               const char *definition);

#endif
