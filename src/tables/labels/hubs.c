/* Pruned searches over a graph, and the labels that they grow. */
#include "tables/labels/hubs.h"

#include <string.h>

pf_status pf_hubs_create(const pf_hooks *hooks, const pf_graph *graph, pf_budget *budget,
                         int64_t room, pf_hubs *hubs) {
    *hubs = (pf_hubs){.hooks = hooks, .graph = graph, .budget = budget, .room_left = room};
    hubs->visits = pf_allocate(hooks, graph->count, sizeof *hubs->visits);
    uint32_t **arrays[] = {&hubs->ranks, &hubs->by_rank, &hubs->spread,
                           &hubs->costs, &hubs->parents, &hubs->touched};
    uint32_t *block = pf_allocate(hooks, graph->count, PF_COUNT(arrays) * sizeof *block);
    for (size_t index = 0; block && index < PF_COUNT(arrays); index++) {
        *arrays[index] = block + index * graph->count;
    }
    if (!block || !hubs->visits || pf_graph_create(hooks, graph->count, &hubs->labels) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    for (uint32_t node = 0; node < graph->count; node++) {
        hubs->ranks[node] = hubs->costs[node] = UINT32_MAX;
        hubs->spread[node] = PF_HUB_FAR;
    }
    return PF_OK;
}

void pf_hubs_release(pf_hubs *hubs) {
    pf_graph_release(hubs->hooks, &hubs->labels);
    pf_release(hubs->hooks, hubs->visits);
    pf_release(hubs->hooks, hubs->ranks);
    pf_release(hubs->hooks, hubs->queue.keys);
}

void pf_hubs_spread(pf_hubs *hubs, uint32_t node, bool present) {
    const pf_edge *label = pf_hubs_label(hubs, node);
    for (uint32_t index = 0; index < pf_hubs_label_size(hubs, node); index++) {
        hubs->spread[label[index].node] = present ? label[index].cost : PF_HUB_FAR;
    }
}

static bool append(pf_hubs *hubs, uint32_t node, pf_edge entry) {
    hubs->longest = PF_MAX(hubs->longest, entry.cost);
    hubs->room_left--;
    return pf_graph_add(hubs->hooks, &hubs->labels, node, entry);
}

/* Relaxes the edges of the node that was visited last. */
static inline bool relax_edges(pf_hubs *hubs, uint32_t node, uint32_t here,
                               uint32_t *touched_count) {
    const pf_edge *edge = pf_graph_edges(hubs->graph, node);
    const pf_edge *end = edge + hubs->graph->spans[node].count;
    if (!pf_queue_reserve(hubs->hooks, &hubs->queue, (size_t)(end - edge))) {
        return false;
    }
    hubs->budget->work_left -= end - edge;
    uint32_t *costs = hubs->costs;
    for (; edge < end; edge++) {
        uint32_t cost = here + edge->cost;
        if (cost < costs[edge->node]) {
            if (costs[edge->node] == UINT32_MAX) {
                hubs->touched[(*touched_count)++] = edge->node;
                PF_PREFETCH(&hubs->labels.spans[edge->node]);
                PF_PREFETCH(&hubs->graph->spans[edge->node]);
            }
            costs[edge->node] = cost;
            hubs->parents[edge->node] = hubs->visit_count - 1;
            pf_queue_push(&hubs->queue, (uint64_t)cost << 32 | edge->node);
        }
    }
    return true;
}

/* The label and the edges of a node whose turn is near. On a large graph they are in no cache. */
PF_INLINE void send_for(const pf_hubs *hubs, uint32_t node) {
    enum { LINE_EDGES = 8, EDGE_LINES = 3 };
    const pf_edge *label = pf_hubs_label(hubs, node);
    for (uint32_t index = 0; index < pf_hubs_label_size(hubs, node); index += LINE_EDGES) {
        PF_PREFETCH(label + index);
    }
    const pf_edge *edges = pf_graph_edges(hubs->graph, node);
    const uint32_t count = PF_MIN(hubs->graph->spans[node].count, EDGE_LINES * LINE_EDGES);
    for (uint32_t index = 0; index < count; index += LINE_EDGES) {
        PF_PREFETCH(edges + index);
    }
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
        const uint32_t node = (uint32_t)key;
        const uint32_t cost = (uint32_t)(key >> 32);
        if (cost >= PF_HUB_FAR) {
            return PF_OVER_BUDGET;
        }
        if (hubs->queue.count) {
            send_for(hubs, (uint32_t)hubs->queue.keys[0]);
        }
        if (cost != hubs->costs[node] || pf_hubs_cover(hubs, node, cost)) {
            continue;
        }
        hubs->visits[hubs->visit_count++] = (pf_hub_visit){node, hubs->parents[node]};
        if ((labelling && !append(hubs, node, (pf_edge){hubs->hub_count, cost})) ||
            !relax_edges(hubs, node, cost, &touched_count)) {
            return PF_OUT_OF_MEMORY;
        }
    }
    while (touched_count) {
        /* A hub covers every path through it, so its cost is left at 0 to keep searches out. */
        uint32_t node = hubs->touched[--touched_count];
        hubs->costs[node] = labelling && node == root ? 0 : UINT32_MAX;
    }
    pf_hubs_spread(hubs, root, false);
    return hubs->room_left < 0 ? PF_OVER_BUDGET : pf_budget_status(hubs->budget);
}

pf_status pf_hubs_search(pf_hubs *hubs, uint32_t root) {
    return search(hubs, root, false);
}

pf_status pf_hubs_add(pf_hubs *hubs, uint32_t node) {
    pf_status status = search(hubs, node, true);
    hubs->ranks[node] = hubs->hub_count;
    hubs->by_rank[hubs->hub_count++] = node;
    return status;
}
