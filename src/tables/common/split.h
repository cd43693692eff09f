/* Tells which of some cells are still connected, by flooding from all of them at once.
 *
 * Floods go by runs of open cells, and become one side when they meet. They stop when at most one
 * side is still growing, so the work goes by the smaller parts and never by the largest. */
#ifndef PF_TABLES_COMMON_SPLIT_H
#define PF_TABLES_COMMON_SPLIT_H

#include "tables/common/components.h"

/* The side that was still growing, with every cell that no flood came to. */
#define PF_REST UINT32_MAX

typedef struct pf_split_run {
    uint32_t first; /* its first cell's index */
    uint32_t next;  /* an earlier run with the same mark, or itself */
    uint16_t length;
    uint16_t side; /* that of its seed */
} pf_split_run;

typedef struct pf_split_side {
    uint32_t parent;  /* a side that it has met, or itself */
    uint32_t waiting; /* runs that have not been spread from */
} pf_split_side;

/* Runs that start within so many cells share a mark. */
enum { PF_CELLS_PER_MARK = 64 };

static inline size_t pf_split_mark_count(const pf_view *view) {
    return view->cell_count / PF_CELLS_PER_MARK + 1;
}

/* Fill in the fields down to `sides`, and start the others from zero. */
typedef struct pf_split {
    const pf_view *view;
    pf_rect hole;    /* counts as blocked; it may have no cells */
    uint32_t *marks; /* of any values: the number of the latest run */
    pf_split_run *runs;
    uint32_t run_limit;   /* a flood gives up past this. There must be room for two rows' more */
    pf_split_side *sides; /* room for each seed, of which there may be 65,536 */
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
 * Returns how many sides they come to, or 0 if it gives up. */
uint32_t pf_split_flood(pf_split *split);

/* The side of a run that a flood has found, or PF_REST. */
uint32_t pf_split_side_of_run(const pf_split *split, const pf_split_run *run);

/* The side of an open cell, or PF_REST. `end`, which may be NULL, gets the column after its run. */
uint32_t pf_split_side_of(const pf_split *split, pf_cell cell, int32_t *end);

#endif
