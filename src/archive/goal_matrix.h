/* The goal distances of one class as a matrix, which takes a few bytes for each where a row of its
 * own takes thirty. schema/goal_matrices.sql has the layout, and the view that reads it. */
#ifndef PF_ARCHIVE_GOAL_MATRIX_H
#define PF_ARCHIVE_GOAL_MATRIX_H

#include "archive/writer.h"

/* Distances are kept among the first so many goals, as their number grows with the square. */
enum { PF_MOST_MEASURED_GOALS = 256 };

/* In place of a cost, where one of the two goals is not for the class. */
#define PF_NOT_A_PAIR (UINT64_MAX - 1)

typedef struct pf_goal_matrix {
    const char *map, *class_name;
    uint32_t goal_count;
    uint64_t *costs; /* row by row */
} pf_goal_matrix;

void pf_goal_matrix_write(pf_writer *writer, pf_goal_matrix matrix);

/* Gives another class of the same map a matrix that has been written. */
void pf_goal_matrix_share(pf_writer *writer, pf_goal_matrix written, const char *class_name);

/* The costs must have PF_NOT_A_PAIR in place already, and the stored ones must agree. */
pf_status pf_goal_matrix_read(pf_database *database, pf_goal_matrix matrix);

#endif
