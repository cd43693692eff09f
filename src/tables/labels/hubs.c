/* Pruned searches over the corner graph, and the labels that they grow. */
#include "tables/labels/hubs.h"

#include <string.h>

enum { FIRST_ROOM = 4 };

pf_status pf_hubs_create(const pf_hooks *hooks, const pf_corners *graph, int64_t work, int64_t room,
                         pf_hubs *hubs) {
    *hubs = (pf_hubs){.hooks = hooks, .graph = graph, .work_left = work, .room_left = room};
    hubs->labels = pf_allocate_zeroed(hooks, graph->count, sizeof *hubs->labels);
    hubs->visits = pf_allocate(hooks, graph->count, sizeof *hubs->visits);
    uint32_t **arrays[] = {&hubs->ranks, &hubs->by_rank, &hubs->spread,
                           &hubs->costs, &hubs->parents, &hubs->touched};
    uint32_t *block = pf_allocate(hooks, graph->count, PF_COUNT(arrays) * sizeof *block);
    for (size_t index = 0; block && index < PF_COUNT(arrays); index++) {
        *arrays[index] = block + index * graph->count;
    }
    if (!block || !hubs->labels || !hubs->visits ||
        !PF_RESERVE(hooks, hubs->pool, hubs->pool_capacity, (size_t)graph->count * FIRST_ROOM)) {
        return PF_OUT_OF_MEMORY;
    }
    for (uint32_t corner = 0; corner < graph->count; corner++) {
        hubs->ranks[corner] = hubs->costs[corner] = UINT32_MAX;
        hubs->spread[corner] = PF_HUB_FAR;
    }
    return PF_OK;
}

void pf_hubs_release(pf_hubs *hubs) {
    pf_release(hubs->hooks, hubs->labels);
    pf_release(hubs->hooks, hubs->visits);
    pf_release(hubs->hooks, hubs->ranks);
    pf_release(hubs->hooks, hubs->pool);
    pf_release(hubs->hooks, hubs->queue.keys);
}

void pf_hubs_spread(pf_hubs *hubs, uint32_t corner, bool present) {
    const pf_hub_entry *label = pf_hubs_label(hubs, corner);
    for (uint32_t index = 0; index < hubs->labels[corner].count; index++) {
        hubs->spread[label[index].hub] = present ? label[index].cost : PF_HUB_FAR;
    }
}

static bool append(pf_hubs *hubs, uint32_t corner, pf_hub_entry entry) {
    pf_hub_label *label = &hubs->labels[corner];
    if (!label->count || (label->count >= FIRST_ROOM && !(label->count & (label->count - 1)))) {
        size_t room = PF_MAX(2 * (size_t)label->count, FIRST_ROOM);
        if (!PF_RESERVE(hubs->hooks, hubs->pool, hubs->pool_capacity, hubs->pool_used + room)) {
            return false;
        }
        memcpy(hubs->pool + hubs->pool_used, hubs->pool + label->start,
               label->count * sizeof entry);
        label->start = (uint32_t)hubs->pool_used;
        hubs->pool_used += room;
    }
    hubs->pool[label->start + label->count++] = entry;
    hubs->longest = PF_MAX(hubs->longest, entry.cost);
    hubs->room_left--;
    return true;
}

/* Relaxes the edges of the corner that was visited last. */
static inline bool relax_edges(pf_hubs *hubs, uint32_t corner, uint32_t here,
                               uint32_t *touched_count) {
    const pf_corner_edge *edge = hubs->graph->edges + hubs->graph->edge_starts[corner];
    const pf_corner_edge *end = hubs->graph->edges + hubs->graph->edge_starts[corner + 1];
    if (!pf_queue_reserve(hubs->hooks, &hubs->queue, (size_t)(end - edge))) {
        return false;
    }
    hubs->work_left -= end - edge;
    uint32_t *costs = hubs->costs;
    for (; edge < end; edge++) {
        uint32_t cost = here + edge->cost;
        if (cost < costs[edge->corner]) {
            if (costs[edge->corner] == UINT32_MAX) {
                hubs->touched[(*touched_count)++] = edge->corner;
            }
            costs[edge->corner] = cost;
            hubs->parents[edge->corner] = hubs->visit_count - 1;
            pf_queue_push(&hubs->queue, (uint64_t)cost << 32 | edge->corner);
        }
    }
    return true;
}

static pf_status search(pf_hubs *hubs, uint32_t root, bool labelling) {
    if (!pf_queue_reserve(hubs->hooks, &hubs->queue, 1)) {
        return PF_OUT_OF_MEMORY;
    }
    pf_hubs_spread(hubs, root, true);
    uint32_t touched_count = 1;
    hubs->touched[0] = root;
    hubs->costs[root] = hubs->parents[root] = hubs->visit_count = 0;
    pf_queue_push(&hubs->queue, root);
    while (hubs->queue.count) {
        const uint64_t key = pf_queue_pop(&hubs->queue);
        const uint32_t corner = (uint32_t)key;
        const uint32_t cost = (uint32_t)(key >> 32);
        if (cost >= PF_HUB_FAR) {
            return PF_OVER_BUDGET;
        }
        if (cost != hubs->costs[corner] || pf_hubs_cover(hubs, corner, cost)) {
            continue;
        }
        hubs->visits[hubs->visit_count++] = (pf_hub_visit){corner, hubs->parents[corner]};
        if ((labelling && !append(hubs, corner, (pf_hub_entry){hubs->hub_count, cost})) ||
            !relax_edges(hubs, corner, cost, &touched_count)) {
            return PF_OUT_OF_MEMORY;
        }
    }
    while (touched_count) {
        /* A hub covers every path through it, so its cost is left at 0 to keep searches out. */
        uint32_t corner = hubs->touched[--touched_count];
        hubs->costs[corner] = labelling && corner == root ? 0 : UINT32_MAX;
    }
    pf_hubs_spread(hubs, root, false);
    return hubs->work_left < 0 || hubs->room_left < 0 ? PF_OVER_BUDGET : PF_OK;
}

pf_status pf_hubs_search(pf_hubs *hubs, uint32_t root) {
    return search(hubs, root, false);
}

pf_status pf_hubs_add(pf_hubs *hubs, uint32_t corner) {
    pf_status status = search(hubs, corner, true);
    hubs->ranks[corner] = hubs->hub_count;
    hubs->by_rank[hubs->hub_count++] = corner;
    return status;
}
