/* A* from the start toward the goal, which can stop and go on.
 *
 * It first finds the least cost, diving through ties. It then finds the path, depth first in the
 * order of the tie-break, among the cells that can be on a route of that cost. With a sharp
 * heuristic nearly every open node is a tie, and this expands few of them, where the search from
 * the goal has to expand them all. The heuristic must be consistent, so it cannot use the zone
 * bound. */
#ifndef PF_SEARCH_ASTAR_FORWARD_H
#define PF_SEARCH_ASTAR_FORWARD_H

#include "search/astar.h"
#include "search/trail.h"

typedef enum pf_stage { PF_MEASURING, PF_CHOOSING, PF_ARRIVED, PF_CUT_OFF } pf_stage;

/* Begin its `astar` with the goal as the focus, then call pf_forward_begin. */
typedef struct pf_forward {
    pf_astar astar;
    pf_stage stage;
    const uint8_t *mask;
    uint32_t start;
    uint64_t best;    /* the least cost to the goal so far */
    uint32_t nearest; /* the expanded node with the least heuristic; at last, the path's end */
    uint64_t least_heuristic;
    uint32_t at, next_rank; /* while choosing: the node, and the next direction to try from it */
} pf_forward;

/* With a mask, only the cells of the focus that are in it are the goal. */
void pf_forward_begin(pf_forward *search, pf_cell start, const uint8_t *mask);

/* Goes on for at most `budget` nodes. */
pf_stage pf_forward_run(pf_forward *search, uint64_t budget);

/* Extends a trail at the start to the nearest node, and returns the cost. */
uint64_t pf_forward_trace(const pf_forward *search, pf_trail *trail);

#endif
