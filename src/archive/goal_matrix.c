/* Writes and reads the rows of `goal_matrices` and `goal_matrix_rows`. */
#include "archive/goal_matrix.h"

#include <string.h>

#include "archive/schema.h"
#include "tables/common/flood.h"

enum { MOST_DIGITS = 18 };

static bool is_number(uint64_t cost) {
    return cost != PF_NO_COST && cost != PF_NOT_A_PAIR;
}

static int count_digits(pf_goal_matrix matrix) {
    uint64_t largest = 0;
    for (uint32_t pair = 0; pair < matrix.goal_count * matrix.goal_count; pair++) {
        largest = is_number(matrix.costs[pair]) ? PF_MAX(largest, matrix.costs[pair]) : largest;
    }
    int digits = 1;
    while ((largest /= 10) && digits < MOST_DIGITS) {
        digits++;
    }
    return digits;
}

static void format_cost(uint64_t cost, int digits, char *field) {
    memset(field, ' ', (size_t)digits);
    if (cost == PF_NO_COST) {
        field[digits - 1] = '-';
    } else if (cost != PF_NOT_A_PAIR) {
        do {
            field[--digits] = (char)('0' + cost % 10);
        } while ((cost /= 10) && digits);
    }
}

/* False unless the field is just what format_cost gives. */
static bool parse_cost(const char *field, int digits, uint64_t *cost) {
    const char last = field[digits - 1];
    *cost = last == '-' ? PF_NO_COST : last == ' ' ? PF_NOT_A_PAIR : 0;
    for (int index = 0; last != '-' && last != ' ' && index < digits; index++) {
        *cost = *cost * 10 +
                (field[index] >= '0' && field[index] <= '9' ? (uint64_t)(field[index] - '0') : 0);
    }
    char wanted[MOST_DIGITS];
    format_cost(*cost, digits, wanted);
    return memcmp(field, wanted, (size_t)digits) == 0;
}

void pf_goal_matrix_write(pf_writer *writer, pf_goal_matrix matrix) {
    if (!writer->matrix_rows) {
        pf_writer_execute(writer, (const char *)PF_GOAL_MATRICES_SCHEMA);
    }
    const int digits = count_digits(matrix);
    PF_INSERT(writer, "INTO goal_matrices VALUES (?, ?, ?, ?, ?)", "ttiii", matrix.map,
              matrix.class_name, (int64_t)matrix.goal_count, writer->matrix_rows, (int64_t)digits);
    char text[PF_MOST_MEASURED_GOALS * MOST_DIGITS];
    const pf_blob row = {.data = text, .size = matrix.goal_count * (size_t)digits};
    const uint64_t *cost = matrix.costs;
    for (uint32_t from = 0; from < matrix.goal_count; from++) {
        for (char *field = text; field < text + row.size; field += digits) {
            format_cost(*cost++, digits, field);
        }
        PF_INSERT(writer, "INTO goal_matrix_rows VALUES (?, ?)", "ib", writer->matrix_rows++, &row);
    }
}

void pf_goal_matrix_share(pf_writer *writer, pf_goal_matrix written, const char *class_name) {
    PF_INSERT(writer,
              "INTO goal_matrices SELECT map, ?, goal_count, first_row, digits FROM goal_matrices "
              "WHERE map = ? AND class = ?",
              "ttt", class_name, written.map, written.class_name);
}

static void read_row(pf_rows *rows, uint32_t goal_count, uint64_t *costs) {
    const int digits = (int)pf_row_number(rows, 1, 1, MOST_DIGITS);
    const char *field = sqlite3_column_blob(rows->statement, 2);
    pf_rows_expect(rows,
                   field && sqlite3_column_bytes(rows->statement, 2) == (int)goal_count * digits);
    for (uint32_t to = 0; field && rows->status == PF_OK && to < goal_count;
         to++, field += digits) {
        const bool is_pair = costs[to] != PF_NOT_A_PAIR;
        pf_rows_expect(rows, parse_cost(field, digits, &costs[to]) &&
                                 is_pair == (costs[to] != PF_NOT_A_PAIR));
    }
}

pf_status pf_goal_matrix_read(pf_database *database, pf_goal_matrix matrix) {
    pf_rows rows = pf_rows_start(
        database,
        "SELECT id - first_row, digits, costs FROM goal_matrices CROSS JOIN goal_matrix_rows "
        "ON id >= first_row AND id < first_row + goal_count WHERE map = ? AND class = ? AND "
        "goal_count = ?",
        "tti", matrix.map, matrix.class_name, (int64_t)matrix.goal_count);
    uint32_t count = 0;
    for (; pf_rows_next(&rows); count++) {
        const int64_t from = pf_row_number(&rows, 0, 0, matrix.goal_count - 1);
        read_row(&rows, matrix.goal_count, matrix.costs + from * matrix.goal_count);
    }
    pf_rows_expect(&rows, count == matrix.goal_count);
    return pf_rows_finish(&rows);
}
