/* Takes nodes out one at a time, first those that need the fewest shortcuts. */
#include "tables/labels/contract.h"

#include "base/priority_queue.h"

/* A search for another route gives up after this many nodes. That only costs a needless shortcut.
 */
enum { MOST_SETTLED = 24 };

/* A step of a search takes about as long as reading this many label entries. */
enum { STEP_WORK = 2 };

typedef struct contractor {
    const pf_hooks *hooks;
    pf_hierarchy *result;
    pf_graph *graph; /* every edge is there both ways */
    pf_budget *budget;
    uint32_t *costs, *touched, touched_count;
    uint32_t *chains; /* by node: the most that an upward chain to it costs */
    uint16_t *losses; /* by node: how many of its neighbours were taken out */
    pf_queue open, candidates;
    bool failed; /* out of memory */
} contractor;

static void link_one_way(contractor *work, uint32_t from, pf_edge edge) {
    pf_edge *edges = pf_graph_edges(work->graph, from);
    for (uint32_t index = 0; index < work->graph->spans[from].count; index++) {
        if (edges[index].node == edge.node) {
            edges[index].cost = PF_MIN(edges[index].cost, edge.cost);
            return;
        }
    }
    work->failed |= !pf_graph_add(work->hooks, work->graph, from, edge);
}

static void link_nodes(contractor *work, uint32_t a, uint32_t b, uint32_t cost) {
    if (cost >= PF_HUB_FAR) {
        work->budget->work_left = -1;
        return;
    }
    link_one_way(work, a, (pf_edge){b, cost});
    link_one_way(work, b, (pf_edge){a, cost});
}

static void reach(contractor *work, uint32_t node, uint32_t cost) {
    if (work->costs[node] == UINT32_MAX) {
        work->touched[work->touched_count++] = node;
    }
    work->costs[node] = cost;
    pf_queue_push(&work->open, (uint64_t)cost << 32 | node);
}

/* Leaves in `costs` the routes of at most `limit` from `root` that it finds without `avoided`. */
static void search_round(contractor *work, uint32_t root, uint32_t avoided, uint32_t limit,
                         int most_settled) {
    while (work->touched_count) {
        work->costs[work->touched[--work->touched_count]] = UINT32_MAX;
    }
    work->open.count = 0;
    reach(work, root, 0);
    while (work->open.count && most_settled) {
        const uint64_t key = pf_queue_pop(&work->open);
        const uint32_t node = (uint32_t)key;
        if (key >> 32 != work->costs[node]) {
            continue;
        }
        const pf_edge *edge = pf_graph_edges(work->graph, node);
        const uint32_t count = work->graph->spans[node].count;
        work->budget->work_left -= STEP_WORK * (int64_t)count;
        most_settled--;
        if (!pf_queue_reserve(work->hooks, &work->open, count)) {
            work->failed = true;
            return;
        }
        for (const pf_edge *end = edge + count; edge < end; edge++) {
            const uint32_t cost = work->costs[node] + edge->cost;
            if (cost <= limit && cost < work->costs[edge->node] && edge->node != avoided) {
                reach(work, edge->node, cost);
            }
        }
    }
}

/* Counts the shortcuts that taking the node out needs, and adds them if `adding`. */
static uint32_t find_shortcuts(contractor *work, uint32_t node, bool adding) {
    uint32_t count = 0;
    uint32_t farthest = 0;
    for (uint32_t first = 1; first < work->graph->spans[node].count; first++) {
        const pf_edge from = pf_graph_edges(work->graph, node)[first];
        farthest = PF_MAX(farthest, pf_graph_edges(work->graph, node)[first - 1].cost);
        search_round(work, from.node, node, from.cost + farthest,
                     adding ? MOST_SETTLED : MOST_SETTLED / 4);
        for (uint32_t second = 0; second < first; second++) {
            const pf_edge to = pf_graph_edges(work->graph, node)[second];
            if (work->costs[to.node] > from.cost + to.cost) {
                count++;
                if (adding) {
                    link_nodes(work, from.node, to.node, from.cost + to.cost);
                }
            }
        }
    }
    return count;
}

/* The lower, the sooner. Losses and heights spread the work evenly over the map. */
static uint64_t key_of(contractor *work, uint32_t node) {
    const uint32_t edges = work->graph->spans[node].count;
    const uint64_t growth = UINT64_C(16) * find_shortcuts(work, node, false) / PF_MAX(edges, 1);
    return (growth + UINT64_C(2) * work->result->heights[node] + work->losses[node]) << 32 | node;
}

static void take_out(contractor *work, uint32_t node) {
    pf_hierarchy *result = work->result;
    find_shortcuts(work, node, true);
    const pf_edge *edge = pf_graph_edges(work->graph, node);
    for (const pf_edge *end = edge + work->graph->spans[node].count; edge < end; edge++) {
        pf_edge *back = pf_graph_edges(work->graph, edge->node);
        const pf_edge last = back[--work->graph->spans[edge->node].count];
        while (back->node != node) {
            back++;
        }
        *back = last;
        result->heights[edge->node] =
            (uint8_t)PF_MAX(result->heights[edge->node], result->heights[node] + 1);
        work->losses[edge->node]++;
        const uint32_t chain = PF_MIN(work->chains[node] + edge->cost, PF_HUB_FAR);
        work->chains[edge->node] = PF_MAX(work->chains[edge->node], chain);
        result->longest = PF_MAX(result->longest, chain);
    }
    result->places[node] = UINT32_MAX;
}

static pf_status status_of(const contractor *work) {
    return work->failed ? PF_OUT_OF_MEMORY : pf_budget_status(work->budget);
}

/* Returns how many nodes are left. */
static uint32_t take_out_all(contractor *work, const pf_graph *graph, uint32_t core_size,
                             uint8_t top) {
    for (uint32_t node = 0; status_of(work) == PF_OK && node < graph->count; node++) {
        for (uint32_t index = 0; index < graph->spans[node].count; index++) {
            const pf_edge edge = pf_graph_edges(graph, node)[index];
            link_nodes(work, node, edge.node, edge.cost);
        }
    }
    for (uint32_t node = 0; status_of(work) == PF_OK && node < graph->count; node++) {
        pf_queue_push(&work->candidates, key_of(work, node));
    }
    uint32_t left = graph->count;
    while (status_of(work) == PF_OK && left > core_size && work->candidates.count) {
        const uint32_t node = (uint32_t)pf_queue_pop(&work->candidates);
        if (work->result->heights[node] == top) {
            continue;
        }
        const uint64_t key = key_of(work, node);
        if (work->candidates.count && key >> 32 > work->candidates.keys[0] >> 32) {
            pf_queue_push(&work->candidates, key);
        } else {
            take_out(work, node);
            left--;
        }
    }
    return left;
}

static pf_status gather_core(const contractor *work, uint32_t size, uint8_t top) {
    pf_hierarchy *result = work->result;
    result->members = pf_allocate(work->hooks, size, sizeof *result->members);
    if (!result->members || pf_graph_create(work->hooks, size, &result->core) != PF_OK) {
        return PF_OUT_OF_MEMORY;
    }
    for (uint32_t node = 0, place = 0; node < work->graph->count; node++) {
        if (result->places[node] != UINT32_MAX) {
            result->heights[node] = top;
            result->members[place] = node;
            result->places[node] = place++;
        }
    }
    for (uint32_t place = 0; place < size; place++) {
        const pf_edge *edge = pf_graph_edges(work->graph, result->members[place]);
        for (const pf_edge *end = edge + work->graph->spans[result->members[place]].count;
             edge < end; edge++) {
            if (!pf_graph_add(work->hooks, &result->core, place,
                              (pf_edge){result->places[edge->node], edge->cost})) {
                return PF_OUT_OF_MEMORY;
            }
        }
    }
    return pf_graph_thin(work->hooks, &result->core, work->budget);
}

pf_status pf_contract(const pf_hooks *hooks, const pf_graph *graph, uint32_t core_size, uint8_t top,
                      pf_budget *budget, pf_hierarchy *hierarchy) {
    const uint32_t count = graph->count;
    *hierarchy = (pf_hierarchy){.heights = pf_allocate_zeroed(hooks, count, 1),
                                .places = pf_allocate_zeroed(hooks, count, sizeof(uint32_t))};
    contractor work = {.hooks = hooks,
                       .result = hierarchy,
                       .graph = &hierarchy->upward,
                       .budget = budget,
                       .costs = pf_allocate(hooks, count, sizeof *work.costs),
                       .touched = pf_allocate(hooks, count, sizeof *work.touched),
                       .chains = pf_allocate_zeroed(hooks, count, sizeof *work.chains),
                       .losses = pf_allocate_zeroed(hooks, count, sizeof *work.losses)};
    pf_status status = PF_OUT_OF_MEMORY;
    if (hierarchy->heights && hierarchy->places && work.costs && work.touched && work.chains &&
        work.losses && pf_graph_create(hooks, count, work.graph) == PF_OK &&
        pf_queue_reserve(hooks, &work.open, 1) &&
        pf_queue_reserve(hooks, &work.candidates, count)) {
        memset(work.costs, 0xFF, count * sizeof *work.costs);
        const uint32_t left = take_out_all(&work, graph, core_size, top);
        status = status_of(&work);
        status = status == PF_OK ? gather_core(&work, left, top) : status;
    }
    pf_release(hooks, work.costs);
    pf_release(hooks, work.touched);
    pf_release(hooks, work.chains);
    pf_release(hooks, work.losses);
    pf_release(hooks, work.open.keys);
    pf_release(hooks, work.candidates.keys);
    return status;
}

void pf_hierarchy_release(const pf_hooks *hooks, pf_hierarchy *hierarchy) {
    pf_graph_release(hooks, &hierarchy->upward);
    pf_graph_release(hooks, &hierarchy->core);
    pf_release(hooks, hierarchy->heights);
    pf_release(hooks, hierarchy->members);
    pf_release(hooks, hierarchy->places);
}
