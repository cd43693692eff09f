/* One cell's distances to the landmarks. */
#ifndef PF_TABLES_LANDMARKS_ROW_H
#define PF_TABLES_LANDMARKS_ROW_H

#include <stdint.h>

enum { PF_LANDMARKS = 32 }; /* a row is one cache line */

/* Sums of shifted steps, which stop at UINT16_MAX. Neither rounding can make neighbours differ by
 * more than their step, so the heuristic stays consistent. */
typedef struct pf_landmark_row {
    uint16_t distances[PF_LANDMARKS];
} pf_landmark_row;

#endif
