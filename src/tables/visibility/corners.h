/* The visibility graph: the corners of a view, and the lines that graze one at each end. */
#ifndef PF_TABLES_VISIBILITY_CORNERS_H
#define PF_TABLES_VISIBILITY_CORNERS_H

#include "grid/plane/ruler.h"
#include "grid/plane/scan.h"
#include "tables/labels/graph.h"

typedef struct pf_corner {
    pf_position at;
    unsigned walls; /* as from pf_walls_round */
} pf_corner;

typedef struct pf_corner_graph {
    const pf_view *view;
    pf_corner *corners;   /* row by row */
    uint32_t *row_starts; /* the first of each row, and then their number */
    pf_graph graph;       /* its costs are rounded, and serve only to rank the corners */
    pf_ruler *ruler;
    pf_cone *cones; /* for scans */
} pf_corner_graph;

/* Release it whether or not this succeeds. */
pf_status pf_corner_graph_find(const pf_hooks *hooks, const pf_view *view, size_t most_edges,
                               pf_budget *budget, pf_corner_graph *found);
void pf_corner_graph_release(const pf_hooks *hooks, pf_corner_graph *graph);

/* The work of looking over a glimpse, in the steps of a pf_budget. */
static inline int64_t pf_glimpse_work(const pf_glimpse *glimpse) {
    const pf_vector size = pf_toward(glimpse->extent.least, glimpse->extent.most);
    return 4 + (size.x + size.y) / (8 * PF_CELL_LENGTH);
}

#endif
