/* The hashes of the rows of pfbake's own SQL tables. Once SQLite has written to a cache, they tell
 * an edit of those rows from a harmless one, such as ANALYZE, VACUUM or a table of the user's. */
#ifndef PF_ARCHIVE_TABLE_SEALS_H
#define PF_ARCHIVE_TABLE_SEALS_H

#include "cache/database.h"

/* Fills `table_seals`, once all the other tables are whole. */
pf_status pf_table_seals_write(pf_database *database);

/* PF_OK, or PF_DAMAGED if the table's rows are not those that were baked. */
pf_status pf_table_seals_check(pf_database *database, const pf_sql_table *table);

#endif
