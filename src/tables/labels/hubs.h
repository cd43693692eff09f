/* Pruned landmark labels over the corner graph.
 *
 * Corners become hubs one at a time. A corner's label lists each hub that is the earliest on all
 * the cheapest paths between the two, so any two labels share a hub on a cheapest path. */
#ifndef PF_TABLES_LABELS_HUBS_H
#define PF_TABLES_LABELS_HUBS_H

#include "base/priority_queue.h"
#include "tables/labels/corners.h"

/* Costs stay below this, so that a few can be added in 32 bits. */
#define PF_HUB_FAR (UINT32_C(1) << 29)

typedef struct pf_hub_entry {
    uint32_t hub; /* its rank: how many hubs came before it */
    uint32_t cost;
} pf_hub_entry;

typedef struct pf_hub_label {
    uint32_t start, count; /* in the pool, which has room up to the next power of two */
} pf_hub_label;

/* A corner that a search kept, after its parent. */
typedef struct pf_hub_visit {
    uint32_t corner, parent; /* the parent's position among the visits */
} pf_hub_visit;

typedef struct pf_hubs {
    const pf_hooks *hooks;
    const pf_corners *graph;
    pf_hub_label *labels;
    pf_hub_entry *pool;
    size_t pool_used, pool_capacity;
    uint32_t *ranks;   /* by corner; UINT32_MAX until it is a hub */
    uint32_t *by_rank; /* the corner of each hub */
    uint32_t hub_count;
    uint32_t longest;             /* the most expensive entry */
    int64_t work_left, room_left; /* the budget: entries and edges to read, and entries to add */

    uint32_t *spread; /* by hub: the label of one corner, and PF_HUB_FAR elsewhere */
    uint32_t *costs, *parents, *touched;
    pf_queue queue;
    pf_hub_visit *visits;
    uint32_t visit_count;
} pf_hubs;

/* Release them whether or not this succeeds. */
pf_status pf_hubs_create(const pf_hooks *hooks, const pf_corners *graph, int64_t work, int64_t room,
                         pf_hubs *hubs);
void pf_hubs_release(pf_hubs *hubs);

static inline const pf_hub_entry *pf_hubs_label(const pf_hubs *hubs, uint32_t corner) {
    return hubs->pool + hubs->labels[corner].start;
}

/* Writes a corner's label into `spread`, or takes it out again. */
void pf_hubs_spread(pf_hubs *hubs, uint32_t corner, bool present);

/* Whether the labels give a route of at most `cost` between the spread corner and this one. */
static inline bool pf_hubs_cover(pf_hubs *hubs, uint32_t corner, uint32_t cost) {
    const pf_hub_entry *label = pf_hubs_label(hubs, corner);
    uint32_t left = hubs->labels[corner].count;
    hubs->work_left -= left;
    /* The latest hubs are the nearest, and the likeliest. */
    while (left && hubs->spread[label[left - 1].hub] + label[left - 1].cost > cost) {
        left--;
    }
    return left;
}

/* Fills `visits` with the tree of cheapest paths from `root` that no hub covers yet. */
pf_status pf_hubs_search(pf_hubs *hubs, uint32_t root);

/* Makes a corner the next hub. */
pf_status pf_hubs_add(pf_hubs *hubs, uint32_t corner);

/* Makes every corner a hub, in an order that keeps the labels short. */
pf_status pf_hubs_choose_all(pf_hubs *hubs);

#endif
