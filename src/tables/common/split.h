/* Tells which of some cells are still connected, by flooding from all of them at once.
 *
 * Floods go by runs of open cells, and become one side when they meet. They stop when at most one
 * side is still growing, so the work goes by the smaller parts and never by the largest. */
#ifndef PF_TABLES_COMMON_SPLIT_H
#define PF_TABLES_COMMON_SPLIT_H

#include "grid/view.h"

/* The side that was still growing, with every cell that no flood came to. */
#define PF_REST UINT32_MAX

typedef struct pf_split_run {
    uint32_t first; /* its first cell's index */
    uint16_t length;
    uint16_t side; /* that of its seed */
} pf_split_run;

typedef struct pf_split_side {
    uint32_t parent;  /* a side that it has met, or itself */
    uint32_t waiting; /* runs that have not been spread from */
} pf_split_side;

/* Fill in the fields down to `sides`, and start the others from zero. */
typedef struct pf_split {
    const pf_view *view;
    pf_rect hole;         /* counts as blocked; it may have no cells */
    uint32_t *marks;      /* by cell, of any values: where a run starts, its number */
    pf_split_run *runs;   /* room for one for each cell */
    pf_split_side *sides; /* and for each seed, of which there may be 65,536 */
    uint32_t run_count, spread_count, side_count;
    uint32_t growing; /* sides, of those seeded since the last flood */
} pf_split;

static inline bool pf_split_is_open(const pf_split *split, pf_cell cell) {
    return split->view->weights[pf_view_index(split->view, cell)] &&
           !pf_rect_contains(split->hole, cell);
}

/* Starts a side from an open cell, unless its run has one. Returns whether it did. */
bool pf_split_seed(pf_split *split, pf_cell cell);

/* Floods from the seeds since the last call, none of which may be connected to an earlier one.
 * Returns how many sides they come to. */
uint32_t pf_split_flood(pf_split *split);

/* The side of an open cell, or PF_REST. `end`, which may be NULL, gets the column after its run. */
uint32_t pf_split_side_of(const pf_split *split, pf_cell cell, int32_t *end);

#endif
