/* The heuristic of a guided search: a cell's cost to the goal on the old map, where the openings
 * that matter are free to cross. It is in the table's unit. */
#ifndef PF_SEARCH_LABELS_HEURISTIC_H
#define PF_SEARCH_LABELS_HEURISTIC_H

#include "search/labels/oracle.h"

/* An opening that the path may go through. Its label is merged into the oracle. */
typedef struct pf_shortcut {
    pf_rect area;
    uint32_t cost; /* a lower bound, from there to the goal */
} pf_shortcut;

enum { PF_MOST_ANCHORS = 32 };

typedef struct pf_heuristic {
    const pf_oracle *oracle; /* its table has whole labels */
    const pf_shortcut *shortcuts;
    uint32_t shortcut_count;

    /* The last cells that were rated though they were no nodes. That takes a scan, and an edit
     * makes several such cells close together, so each gives a quick bound for its neighbours. */
    uint32_t anchor_count;
    int32_t anchor_x[PF_MOST_ANCHORS], anchor_y[PF_MOST_ANCHORS], anchor_cost[PF_MOST_ANCHORS];
} pf_heuristic;

#endif
