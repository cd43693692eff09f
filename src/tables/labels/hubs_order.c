/* Chooses the order of the hubs by greedy cover. Each round samples trees of the paths that are
 * still uncovered, then takes the nodes that cover the most of them for each entry they add. */

#include "tables/labels/hubs.h"

/* A larger sample, taken more often, makes labels a little shorter. Past LARGE_GRAPH nodes both
 * are cut back, so that the time to build grows about as the map does. */
enum { LARGE_GRAPH = 50000 };
typedef struct pace {
    size_t items_per_node; /* in a sample */
    size_t kept_percent;   /* of it is still uncovered when its round ends */
} pace;

static pace pace_for(const pf_hubs *hubs) {
    const uint32_t count = hubs->graph->count;
    return count <= LARGE_GRAPH       ? (pace){32, 40}
           : count <= 2 * LARGE_GRAPH ? (pace){16, 25}
                                      : (pace){8, 12};
}

/* Trees added to each node's count, so that a lucky few count less. */
enum { DOUBT = 3 };

#define NO_ITEM UINT32_MAX

/* Trees are stored in preorder, so that a subtree is the `span` items from its root on. */
typedef struct tree_item {
    uint32_t node, parent, span;
    uint32_t paths; /* uncovered paths from the tree's root through this item */
    uint32_t next;  /* the same node in an earlier tree */
} tree_item;

typedef struct standing {
    uint64_t paths; /* over all trees, but for the one that it is the root of */
    uint32_t trees;
    uint32_t first_item;
} standing;

typedef struct sample {
    pf_hubs *hubs;
    tree_item *items;
    size_t item_count, item_capacity, alive;
    standing *standings;     /* by node */
    uint32_t *spans, *slots; /* by visit */
    uint32_t *roots;         /* the nodes that are not hubs */
    uint32_t root_count;
    uint64_t seed;
    pf_queue candidates;

} sample;

static bool add_tree(sample *work) {
    const pf_hub_visit *visits = work->hubs->visits;
    const uint32_t count = work->hubs->visit_count;
    if (!PF_RESERVE(work->hubs->hooks, work->items, work->item_capacity,
                    work->item_count + count)) {
        return false;
    }
    for (uint32_t visit = 0; visit < count; visit++) {
        work->spans[visit] = 1;
    }
    for (uint32_t visit = count - 1; visit > 0; visit--) {
        work->spans[visits[visit].parent] += work->spans[visit];
    }
    /* Once a visit is placed, its span is reused for the slot of its next child. */
    for (uint32_t visit = 0; visit < count; visit++) {
        const uint32_t parent = visits[visit].parent;
        const uint32_t span = work->spans[visit];
        const uint32_t slot = visit ? work->spans[parent] : (uint32_t)work->item_count;
        standing *of = &work->standings[visits[visit].node];
        work->items[slot] = (tree_item){visits[visit].node, visit ? work->slots[parent] : NO_ITEM,
                                        span, span, of->first_item};
        of->first_item = slot;
        of->paths += visit ? span : 0;
        of->trees += visit != 0;
        work->spans[parent] += span;
        work->spans[visit] = slot + 1;
        work->slots[visit] = slot;
    }
    work->item_count += count;
    return true;
}

static pf_status take_sample(sample *work) {
    pf_hubs *hubs = work->hubs;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < work->root_count; index++) {
        uint32_t node = work->roots[index];
        work->standings[node] = (standing){.first_item = NO_ITEM};
        work->roots[kept] = node;
        kept += hubs->ranks[node] == UINT32_MAX;
    }
    work->root_count = kept;
    work->item_count = 0;
    const size_t wanted = pace_for(hubs).items_per_node * hubs->graph->count;
    for (uint32_t taken = 0; taken < kept && work->item_count < wanted; taken++) {
        work->seed = work->seed * UINT64_C(6364136223846793005) + 1;
        uint32_t pick = taken + (uint32_t)((work->seed >> 32) * (kept - taken) >> 32);
        uint32_t root = work->roots[pick];
        work->roots[pick] = work->roots[taken];
        work->roots[taken] = root;
        pf_status status = pf_hubs_search(hubs, root);
        if (status != PF_OK || !add_tree(work)) {
            return status == PF_OK ? PF_OUT_OF_MEMORY : status;
        }
    }
    work->alive = work->item_count;
    return PF_OK;
}

static void lose_paths(sample *work, tree_item *item, uint32_t paths) {
    item->paths -= paths;
    if (item->parent != NO_ITEM) {
        work->standings[item->node].paths -= paths;
        work->standings[item->node].trees -= !item->paths;
    }
}

/* Takes every path through the node out of the sample. */
static void cover(sample *work, uint32_t node) {
    tree_item *items = work->items;
    for (uint32_t top = work->standings[node].first_item; top != NO_ITEM; top = items[top].next) {
        const uint32_t paths = items[top].paths;
        work->alive -= paths;
        for (uint32_t above = items[top].parent; paths && above != NO_ITEM;
             above = items[above].parent) {
            lose_paths(work, &items[above], paths);
            work->hubs->budget->work_left--;
        }
        for (uint32_t below = top; below < top + items[top].span;) {
            uint32_t step = items[below].paths ? 1 : items[below].span;
            if (items[below].paths) {
                lose_paths(work, &items[below], items[below].paths);
            }
            below += step;
        }
    }
}

/* The better the node, the lower its key.  */
static uint64_t key_of(const sample *work, uint32_t node) {
    const standing *of = &work->standings[node];
    uint64_t worth = (of->paths << 8) / (of->trees + DOUBT);
    return (UINT32_MAX - PF_MIN(worth, UINT32_MAX)) << 32 | node;
}

static pf_status take_round(sample *work) {
    pf_queue *candidates = &work->candidates;
    candidates->count = 0;
    for (uint32_t index = 0; index < work->root_count; index++) {
        pf_queue_push(candidates, key_of(work, work->roots[index]));
    }
    pf_status status = PF_OK;
    const size_t enough = work->item_count * pace_for(work->hubs).kept_percent / 100;
    while (status == PF_OK && candidates->count && work->alive > enough) {
        uint64_t key = pf_queue_pop(candidates);
        uint64_t now = key_of(work, (uint32_t)key);
        if (now > key) {
            pf_queue_push(candidates, now);
        } else {
            cover(work, (uint32_t)key);
            status = pf_hubs_add(work->hubs, (uint32_t)key);
        }
    }
    return status;
}

pf_status pf_hubs_choose_all(pf_hubs *hubs) {
    const pf_hooks *hooks = hubs->hooks;
    const uint32_t count = hubs->graph->count;
    sample work = {.hubs = hubs,
                   .standings = pf_allocate(hooks, count, sizeof *work.standings),
                   .spans = pf_allocate(hooks, count, sizeof *work.spans),
                   .slots = pf_allocate(hooks, count, sizeof *work.slots),
                   .roots = pf_allocate(hooks, count, sizeof *work.roots),
                   .root_count = count};
    pf_status status = work.standings && work.spans && work.slots && work.roots &&
                               pf_queue_reserve(hooks, &work.candidates, count)
                           ? PF_OK
                           : PF_OUT_OF_MEMORY;
    for (uint32_t node = 0; status == PF_OK && node < count; node++) {
        work.roots[node] = node;
    }
    while (status == PF_OK && hubs->hub_count < count) {
        status = take_sample(&work);
        status = status == PF_OK ? take_round(&work) : status;
    }
    pf_release(hooks, work.items);
    pf_release(hooks, work.standings);
    pf_release(hooks, work.spans);
    pf_release(hooks, work.slots);
    pf_release(hooks, work.roots);
    pf_release(hooks, work.candidates.keys);
    return status;
}
