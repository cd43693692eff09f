/* Grows a tree from each hub in turn, by a search that stays taut, and stops at earlier hubs and
 * wherever they give a shorter way. Lengths here are measures over PF_CELL_LENGTH. */
#include "tables/visibility/trees.h"

#include "base/priority_queue.h"

/* Lengths stay below this, so that one fits a key beside its corner. */
#define TOO_LONG (UINT64_C(1) << (64 - PF_HUB_BITS))
#define NO_BRANCH UINT32_MAX

typedef struct visit {
    uint64_t length; /* TOO_LONG if it is not reached; 0 for hubs, which keeps searches out */
    uint32_t parent, branch;
    bool tied;
} visit;

typedef struct grower {
    const pf_hooks *hooks;
    const pf_corner_graph *graph;
    pf_budget *budget;
    pf_trees *trees;
    visit *visits;    /* by corner */
    uint64_t *spread; /* by rank: the root's label, and TOO_LONG elsewhere */
    uint32_t *touched;
    uint32_t touched_count;
    pf_queue queue;
} grower;

pf_fan pf_fan_past_branch(const pf_corner_graph *graph, const pf_trees *trees, uint32_t branch) {
    const pf_branch *own = &trees->branches[branch];
    const pf_corner corner = graph->corners[pf_branch_corner(own)];
    if (pf_branch_parent(own) == branch) {
        return (pf_fan){.quadrants = pf_grazing_quadrants(corner.walls)};
    }
    const pf_position before = pf_branch_position(&trees->branches[pf_branch_parent(own)]);
    return pf_fan_past_corner(corner.walls, pf_toward(before, corner.at));
}

static uint64_t length_of(const pf_trees *trees, pf_edge entry) {
    return trees->branches[entry.cost].way >> PF_HUB_BITS;
}

static uint64_t length_between(const pf_corner_graph *graph, uint32_t from, uint32_t to) {
    return pf_distance(graph->ruler, graph->corners[from].at, graph->corners[to].at) >>
           PF_CELL_BITS;
}

static void spread_label(grower *work, uint32_t corner, bool present) {
    const pf_edge *label = pf_graph_edges(&work->trees->labels, corner);
    for (uint32_t index = 0; index < work->trees->labels.spans[corner].count; index++) {
        work->spread[label[index].node] = present ? length_of(work->trees, label[index]) : TOO_LONG;
    }
}

static bool has_shorter_way(grower *work, uint32_t corner, uint64_t length) {
    const pf_edge *label = pf_graph_edges(&work->trees->labels, corner);
    uint32_t left = work->trees->labels.spans[corner].count;
    work->budget->work_left -= left;
    for (; left; left--) {
        const uint64_t to_hub = work->spread[label[left - 1].node];
        if (to_hub < length && to_hub + length_of(work->trees, label[left - 1]) < length) {
            break;
        }
    }
    return left;
}

/* Adds the corner's branch, and one more for each other parent that is as near. */
static bool add_branches(grower *work, uint32_t corner, uint32_t rank) {
    pf_trees *trees = work->trees;
    visit *own = &work->visits[corner];
    const uint32_t others = own->tied ? work->graph->graph.spans[corner].count : 0;
    if (!PF_RESERVE(work->hooks, trees->branches, trees->branch_capacity,
                    trees->branch_count + 1 + others)) {
        return false;
    }
    const pf_cell cell = pf_cell_at(work->graph->corners[corner].at);
    pf_branch branch = {own->length << PF_HUB_BITS | corner, (uint16_t)cell.x, (uint16_t)cell.y,
                        own->parent};
    own->branch = (uint32_t)trees->branch_count;
    trees->branches[trees->branch_count++] = branch;
    trees->longest = PF_MAX(trees->longest, pf_branch_measure(&branch));
    const pf_edge *edges = pf_graph_edges(&work->graph->graph, corner);
    for (uint32_t index = 0; index < others; index++) {
        const visit *other = &work->visits[edges[index].node];
        if (other->branch != NO_BRANCH && other->branch != own->parent &&
            other->length + length_between(work->graph, edges[index].node, corner) == own->length) {
            trees->branches[trees->branch_count - 1].parent |= PF_TIED_BRANCH;
            branch.parent = other->branch;
            trees->branches[trees->branch_count++] = branch;
        }
    }
    return pf_graph_add(work->hooks, &trees->labels, corner, (pf_edge){rank, own->branch});
}

static pf_status relax_edges(grower *work, uint32_t corner) {
    const pf_corner_graph *graph = work->graph;
    const visit own = work->visits[corner];
    const pf_fan fan = pf_fan_past_branch(graph, work->trees, own.branch);
    const pf_edge *edge = pf_graph_edges(&graph->graph, corner);
    const pf_edge *end = edge + graph->graph.spans[corner].count;
    if (!pf_queue_reserve(work->hooks, &work->queue, (size_t)(end - edge))) {
        return PF_OUT_OF_MEMORY;
    }
    work->budget->work_left -= end - edge;
    for (; edge < end; edge++) {
        visit *next = &work->visits[edge->node];
        if (next->length <= own.length ||
            !pf_fan_holds(&fan,
                          pf_toward(graph->corners[corner].at, graph->corners[edge->node].at))) {
            continue;
        }
        const uint64_t length = own.length + length_between(graph, corner, edge->node);
        if (length >= TOO_LONG) {
            return PF_OVER_BUDGET;
        }
        next->tied |= length == next->length;
        if (length < next->length) {
            if (next->length == TOO_LONG) {
                work->touched[work->touched_count++] = edge->node;
            }
            *next = (visit){length, own.branch, NO_BRANCH, false};
            pf_queue_push(&work->queue, length << PF_HUB_BITS | edge->node);
        }
    }
    return PF_OK;
}

static pf_status grow_tree(grower *work, uint32_t root, uint32_t rank) {
    spread_label(work, root, true);
    work->visits[root] = (visit){.parent = (uint32_t)work->trees->branch_count};
    pf_status status = add_branches(work, root, rank) ? relax_edges(work, root) : PF_OUT_OF_MEMORY;
    while (status == PF_OK && work->queue.count) {
        const uint64_t key = pf_queue_pop(&work->queue);
        const uint32_t corner = (uint32_t)key & (PF_MAX_HUBS - 1);
        const uint64_t length = key >> PF_HUB_BITS;
        if (length == work->visits[corner].length && !has_shorter_way(work, corner, length)) {
            status =
                add_branches(work, corner, rank) ? relax_edges(work, corner) : PF_OUT_OF_MEMORY;
        }
    }
    while (work->touched_count) {
        work->visits[work->touched[--work->touched_count]] =
            (visit){.length = TOO_LONG, .branch = NO_BRANCH};
    }
    work->visits[root].branch = NO_BRANCH;
    spread_label(work, root, false);
    return status == PF_OK ? pf_budget_status(work->budget) : status;
}

pf_status pf_trees_grow(const pf_hooks *hooks, const pf_corner_graph *graph,
                        const uint32_t *by_rank, size_t most_branches, pf_budget *budget,
                        pf_trees *trees) {
    const uint32_t count = graph->graph.count;
    *trees = (pf_trees){0};
    grower work = {.hooks = hooks,
                   .graph = graph,
                   .budget = budget,
                   .trees = trees,
                   .visits = pf_allocate(hooks, count, sizeof *work.visits),
                   .spread = pf_allocate(hooks, count, sizeof *work.spread),
                   .touched = pf_allocate(hooks, count, sizeof *work.touched)};
    pf_status status = work.visits && work.spread && work.touched
                           ? pf_graph_create(hooks, count, &trees->labels)
                           : PF_OUT_OF_MEMORY;
    for (uint32_t corner = 0; status == PF_OK && corner < count; corner++) {
        work.visits[corner] = (visit){.length = TOO_LONG, .branch = NO_BRANCH};
        work.spread[corner] = TOO_LONG;
    }
    for (uint32_t rank = 0; status == PF_OK && rank < count; rank++) {
        status = grow_tree(&work, by_rank[rank], rank);
        status = status == PF_OK && trees->branch_count > most_branches ? PF_OVER_BUDGET : status;
    }
    pf_release(hooks, work.visits);
    pf_release(hooks, work.spread);
    pf_release(hooks, work.touched);
    pf_release(hooks, work.queue.keys);
    return status;
}

void pf_trees_release(const pf_hooks *hooks, pf_trees *trees) {
    pf_release(hooks, trees->branches);
    pf_graph_release(hooks, &trees->labels);
}
