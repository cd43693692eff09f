/* The exact labels of the corners, as a tree for each hub.
 *
 * The label builder ranks the corners, but its labels will not do: their costs are rounded, and
 * they cover one shortest path of each pair. These cover all of them, so that a query can tell when
 * paths tie and choose as a live search does. Each shortest path lies in the tree of its
 * first-ranked corner. */
#ifndef PF_TABLES_VISIBILITY_TREES_H
#define PF_TABLES_VISIBILITY_TREES_H

#include "tables/visibility/corners.h"
#include "tables/visibility/visibility.h"

typedef struct pf_trees {
    pf_branch *branches; /* hub by hub */
    size_t branch_count, branch_capacity;
    pf_graph labels;  /* an edge from each corner to each hub's rank, with its branch as the cost */
    uint64_t longest; /* measure of any branch */
} pf_trees;

/* `by_rank` lists the corners. Release the trees whether or not this succeeds. */
pf_status pf_trees_grow(const pf_hooks *hooks, const pf_corner_graph *graph,
                        const uint32_t *by_rank, size_t most_branches, pf_budget *budget,
                        pf_trees *trees);
void pf_trees_release(const pf_hooks *hooks, pf_trees *trees);

/* Where a path from the hub can go on past a branch's corner. */
pf_fan pf_fan_past_branch(const pf_corner_graph *graph, const pf_trees *trees, uint32_t branch);

#endif
