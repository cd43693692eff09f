/* Writes and checks the hashes of the rows of pfbake's own SQL tables. */
#include "archive/table_seals.h"

#include <stdio.h>
#include <string.h>

#include "archive/schema.h"
#include "cache/rows.h"
#include "grid/hash.h"

static pf_hash hash_row(pf_rows *rows) {
    enum { MOST_COLUMNS = 8 };
    struct {
        pf_hash value;
        uint8_t type;
    } columns[MOST_COLUMNS];
    const int count = sqlite3_column_count(rows->statement);
    for (int index = 0; index < count; index++) {
        columns[index].type = (uint8_t)sqlite3_column_type(rows->statement, index);
        const void *bytes = sqlite3_column_blob(rows->statement, index);
        columns[index].value =
            pf_hash_bytes(bytes ? bytes : "", (size_t)sqlite3_column_bytes(rows->statement, index));
    }
    return pf_hash_bytes(columns, (size_t)count * sizeof *columns);
}

/* A sum, since an index that a user adds can change the order of the rows. A table that is not
 * there has none. */
static pf_status hash_table(pf_database *database, const pf_sql_table *table, pf_hash *hash) {
    uint64_t sum[2] = {0};
    pf_status status = pf_schema_expect_table(database, table->name);
    if (status == PF_OK) {
        /* A blob's data_hash stands for its data. */
        char sql[160];
        snprintf(sql, sizeof sql, "SELECT %s FROM %s",
                 strcmp(table->name, "blobs") == 0 ? "id,raw_size,data_hash" : table->columns,
                 table->name);
        pf_rows rows = pf_rows_start(database, sql, "");
        while (pf_rows_next(&rows)) {
            uint64_t halves[2];
            const pf_hash row = hash_row(&rows);
            memcpy(halves, &row, sizeof halves);
            sum[0] += halves[0];
            sum[1] += halves[1];
        }
        status = pf_rows_finish(&rows);
    }
    memcpy(hash, sum, sizeof sum);
    return status == PF_UNKNOWN_NAME ? PF_OK : status;
}

pf_status pf_table_seals_write(pf_database *database) {
    pf_status status = PF_OK;
    const pf_sql_table *table = NULL;
    for (size_t index = 0; status == PF_OK && (table = pf_schema_table(index)); index++) {
        pf_hash hash = {0};
        status = table->key_count ? hash_table(database, table, &hash) : PF_OK;
        if (status == PF_OK && !pf_hash_equal(&hash, &(pf_hash){0})) {
            pf_rows rows = pf_rows_start(database, "INSERT INTO table_seals VALUES (?, ?)", "th",
                                         table->name, &hash);
            pf_rows_next(&rows);
            status = pf_rows_finish(&rows);
        }
    }
    return status;
}

pf_status pf_table_seals_check(pf_database *database, const pf_sql_table *table) {
    if (!table->key_count) {
        return PF_OK;
    }
    pf_rows rows =
        pf_rows_start(database, "SELECT hash FROM table_seals WHERE name = ?", "t", table->name);
    const pf_hash baked = pf_rows_next(&rows) ? pf_row_hash(&rows, 0) : (pf_hash){0};
    pf_hash found = {0};
    const pf_status status =
        pf_rows_finish(&rows) == PF_OK ? hash_table(database, table, &found) : rows.status;
    return status == PF_OK && !pf_hash_equal(&baked, &found) ? PF_DAMAGED : status;
}
