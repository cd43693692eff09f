/* The memory that searches work in. It is never cleared between them. */
#ifndef PF_SEARCH_SCRATCH_H
#define PF_SEARCH_SCRATCH_H

#include "grid/canonical.h"

/* Nodes after those of the cells: the heads of A*'s lists. */
enum { PF_SPARE_NODES = 257 };

/* No path costs this much: 2^26 cells at 2^24 a step stay below 2^50. */
#define PF_UNSEEN (UINT64_C(1) << 56)

typedef struct pf_node {
    uint64_t mark; /* the search's base, plus the cost and the arrival packed together */
    union {
        struct {
            uint32_t next, previous;
        } list; /* A* */
        struct {
            uint32_t parent, heap_position;
        } tree; /* JPS+ */
    };
} pf_node;

/* A jump point that one end of a query by labels sees. */
typedef struct pf_successor {
    uint32_t place; /* x, and y above it */
    union {
        uint32_t index;
        uint32_t record; /* once it is looked up */
    };
    union {
        uint32_t arrival;
        uint32_t total; /* after that, the cost of the best path through it */
    };
} pf_successor;

/* Each search takes a base above every mark so far. Taking the base from an older mark wraps round,
 * so that a node which this search has not seen reads as costing more than PF_UNSEEN. */
typedef struct pf_scratch {
    uint32_t capacity; /* cells */
    pf_node *nodes;
    uint64_t base, top_mark;
    uint64_t *heap_keys; /* JPS+'s open list */
    uint32_t *heap_nodes;
    int32_t *scores; /* for labels, by hub; none is above `level` */
    int32_t level;
    uint32_t hubs_used;
    pf_successor *successors; /* twice pf_most_walks, for any map that fits */
} pf_scratch;

/* Release it whether or not this succeeds. */
pf_status pf_scratch_create(const pf_hooks *hooks, uint32_t cells, pf_scratch *scratch);
void pf_scratch_release(const pf_hooks *hooks, pf_scratch *scratch);

/* Makes every node unseen. */
void pf_scratch_begin(pf_scratch *scratch);

static inline uint64_t pf_node_cost(const pf_scratch *scratch, const pf_node *node) {
    return (node->mark - scratch->base) >> PF_ARRIVAL_BITS;
}

static inline unsigned pf_node_arrival(const pf_node *node) {
    return node->mark & PF_ARRIVAL_MASK;
}

static inline void pf_node_mark(pf_scratch *scratch, pf_node *node, uint64_t cost,
                                unsigned arrival) {
    uint64_t mark = scratch->base + (cost << PF_ARRIVAL_BITS | arrival);
    node->mark = mark;
    scratch->top_mark = PF_MAX(scratch->top_mark, mark);
}

#endif
