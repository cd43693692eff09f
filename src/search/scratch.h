/* The memory that searches work in. It is never cleared between them. */
#ifndef PF_SEARCH_SCRATCH_H
#define PF_SEARCH_SCRATCH_H

#include "grid/changes.h"
#include "grid/target.h"
#include "tables/jump/scan.h"

/* Nodes after those of the cells: the heads of A*'s lists. */
enum { PF_SPARE_NODES = 257 };

/* No path costs this much: 2^26 cells at 2^24 a step stay below 2^50. */
#define PF_UNSEEN (UINT64_C(1) << 56)
#define PF_NO_LIMIT (PF_UNSEEN - 1)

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
    union {
        uint32_t index;
        uint32_t node; /* once it is looked up */
    };
    uint32_t place; /* x, and y above it */
    union {
        uint32_t arrival;
        uint32_t record; /* likewise */
    };
    union {
        uint32_t weight;
        uint32_t total; /* or the cost of the best path through it */
        uint32_t rank;  /* or that of the walk to it */
    };
} pf_successor;

/* A cell from which a query by labels looks around. */
typedef struct pf_endpoint {
    pf_cell cell;
    unsigned lanes; /* those that it looks along */
    pf_reach reach;
} pf_endpoint;

/* A route from the start of a guided search. */
typedef struct pf_route {
    uint64_t cost;
    uint32_t place; /* of its last cell */
    uint32_t rank;  /* of its last walk */
    uint32_t heuristic;
    uint16_t parent;
    uint16_t leap, depth; /* an ancestor further back, to find a fork in few steps */
    uint16_t next;        /* an earlier route in the same slot of the hash table, or itself */
    uint8_t arrival;
    bool rated; /* the heuristic is the oracle's, and not a quick bound on that */
    bool replaced;
} pf_route;

/* What is known of a cell's cost to the goal: see labels/lessons.h. */
typedef struct pf_lesson {
    uint64_t cost; /* a lower bound, unless it is exact */
    uint32_t place;
    uint32_t next; /* if exact: where its path goes, or its own place in the goal */
    uint32_t stamp;
    bool exact;
} pf_lesson;

enum { PF_LESSON_BITS = 12 };
enum { PF_MOST_ENDPOINTS = 2048, PF_MOST_GUIDED_ROUTES = 1 << 16, PF_ROUTE_SLOT_BITS = 12 };

/* What queries by labels work in. A cost is kept as `level` less the cost, and each query raises
 * the level so far that what earlier ones left reads as out of range. */
typedef struct pf_label_scratch {
    int32_t *scores;  /* by hub: from the goal, as far as the goal's labels say */
    int32_t *ratings; /* by node: from the goal, for those that were asked about */
    int32_t level;
    uint32_t nodes_used;
    pf_successor *successors; /* twice pf_most_walks, for any map that fits */
    pf_endpoint *origins;     /* PF_MOST_ENDPOINTS */
    uint64_t *waiting;        /* for each node */
} pf_label_scratch;

/* Release it whether or not this succeeds. */
pf_status pf_label_scratch_create(const pf_hooks *hooks, uint32_t cells, uint32_t nodes,
                                  pf_label_scratch *scratch);
void pf_label_scratch_release(const pf_hooks *hooks, pf_label_scratch *scratch);

/* What orders and site tests work in. Their arrays by cell lie in the heap's, as they use no heap
 * meanwhile: see pf_scratch_planes. */
typedef struct pf_order_scratch {
    pf_places places;
    pf_cell *waypoints; /* of a path that is still to be checked against an overlay */
    uint32_t waypoint_capacity;
    uint8_t *drawn; /* by tile */
    void *room;     /* for windows, or for the sides of a split */
    size_t room_size;
} pf_order_scratch;

/* Each search takes a base above every mark so far. Taking the base from an older mark wraps round,
 * so that a node which this search has not seen reads as costing more than PF_UNSEEN. */
typedef struct pf_scratch {
    uint32_t capacity; /* cells */
    pf_node *nodes;
    void *node_block; /* which holds them */
    uint64_t base, top_mark;
    uint64_t *heap_keys; /* JPS+'s open list */
    uint32_t *heap_nodes;
    pf_label_scratch labels;
    pf_order_scratch *orders;
    pf_route *routes; /* `route_capacity` of them */
    uint32_t route_capacity;
    uint16_t *route_slots; /* a hash table by cell, which is never cleared */
    pf_lesson *lessons;
    uint32_t lesson_stamp;
} pf_scratch;

/* Release it whether or not this succeeds. */
pf_status pf_scratch_create(const pf_hooks *hooks, uint32_t cells, pf_scratch *scratch);
void pf_scratch_release(const pf_hooks *hooks, pf_scratch *scratch);

/* Touches the parts of a new scratch that most queries by labels use, so that their page faults do
 * not fall in a frame. */
void pf_scratch_warm(const pf_scratch *scratch, const pf_view *view);

/* Makes every node unseen. */
void pf_scratch_begin(pf_scratch *scratch);

/* For a lazy view. */
static inline uint8_t *pf_scratch_planes(const pf_scratch *scratch) {
    return (uint8_t *)scratch->heap_nodes;
}

/* For a goal's mask. */
static inline uint8_t *pf_scratch_mask(const pf_scratch *scratch) {
    _Static_assert(PF_VIEW_PLANES < sizeof *scratch->heap_nodes, "both fit");
    return pf_scratch_planes(scratch) + PF_VIEW_PLANES * (size_t)scratch->capacity;
}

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
