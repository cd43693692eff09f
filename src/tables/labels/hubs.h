/* Pruned landmark labels over a graph.
 *
 * Nodes become hubs one at a time. A node's label lists each hub that is the earliest on all
 * the cheapest paths between the two, so any two labels share a hub on a cheapest path. */
#ifndef PF_TABLES_LABELS_HUBS_H
#define PF_TABLES_LABELS_HUBS_H

#include "base/priority_queue.h"
#include "tables/labels/graph.h"

/* A node that a search kept, after its parent. */
typedef struct pf_hub_visit {
    uint32_t node, parent; /* the parent's position among the visits */
} pf_hub_visit;

typedef struct pf_hubs {
    const pf_hooks *hooks;
    const pf_graph *graph;
    pf_graph labels;   /* an edge from each node to each of its hubs, which is given by its rank */
    uint32_t *ranks;   /* by node; UINT32_MAX until it is a hub */
    uint32_t *by_rank; /* the node of each hub */
    uint32_t hub_count;
    uint32_t longest; /* the most expensive entry */
    pf_budget *budget;
    int64_t room_left; /* entries that may still be added */

    uint32_t *spread; /* by hub: the label of one node, and PF_HUB_FAR elsewhere */
    uint32_t *costs, *parents, *touched;
    pf_queue queue;
    pf_hub_visit *visits;
    uint32_t visit_count;
} pf_hubs;

/* Release them whether or not this succeeds. */
pf_status pf_hubs_create(const pf_hooks *hooks, const pf_graph *graph, pf_budget *budget,
                         int64_t room, pf_hubs *hubs);
void pf_hubs_release(pf_hubs *hubs);

static inline const pf_edge *pf_hubs_label(const pf_hubs *hubs, uint32_t node) {
    return pf_graph_edges(&hubs->labels, node);
}

static inline uint32_t pf_hubs_label_size(const pf_hubs *hubs, uint32_t node) {
    return hubs->labels.spans[node].count;
}

/* Writes a node's label into `spread`, or takes it out again. */
void pf_hubs_spread(pf_hubs *hubs, uint32_t node, bool present);

/* Whether the labels give a route of at most `cost` between the spread node and this one. */
static inline bool pf_hubs_cover(pf_hubs *hubs, uint32_t node, uint32_t cost) {
    const pf_edge *label = pf_hubs_label(hubs, node);
    uint32_t left = pf_hubs_label_size(hubs, node);
    hubs->budget->work_left -= left;
    /* The latest hubs are the nearest, and the likeliest. Four at a time spares branches. */
    for (; left >= 4; left -= 4) {
        const pf_edge *four = label + left - 4;
        const uint32_t first = PF_MIN(hubs->spread[four[0].node] + four[0].cost,
                                      hubs->spread[four[1].node] + four[1].cost);
        const uint32_t second = PF_MIN(hubs->spread[four[2].node] + four[2].cost,
                                       hubs->spread[four[3].node] + four[3].cost);
        if (PF_MIN(first, second) <= cost) {
            return true;
        }
    }
    while (left && hubs->spread[label[left - 1].node] + label[left - 1].cost > cost) {
        left--;
    }
    return left;
}

/* Fills `visits` with the tree of cheapest paths from `root` that no hub covers yet. */
pf_status pf_hubs_search(pf_hubs *hubs, uint32_t root);

/* Makes a node the next hub. */
pf_status pf_hubs_add(pf_hubs *hubs, uint32_t node);

/* Makes every node a hub, in an order that keeps the labels short. */
pf_status pf_hubs_choose_all(pf_hubs *hubs);

#endif
