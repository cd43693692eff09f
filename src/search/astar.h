/* The core of A*, for both of its directions: the heuristic, the open list and one expansion.
 *
 * The open list is a circular bucket queue. Each bucket is a circular list through the nodes, so it
 * needs no memory of its own. Where a bucket spans several totals, a node may be improved after it
 * was expanded; it is then simply expanded again. */
#ifndef PF_SEARCH_ASTAR_H
#define PF_SEARCH_ASTAR_H

#include "grid/goal.h"
#include "grid/overlaid.h"
#include "search/scratch.h"
#include "tables/landmarks/gap.h"
#include "tables/landmarks/landmarks.h"
#include "tables/zones/zones.h"

/* PF_LATER is the list of nodes whose buckets are not in the queue yet. */
enum { PF_BUCKETS = PF_SPARE_NODES - 1, PF_LATER = PF_BUCKETS, PF_RECIPROCAL_BITS = 40 };

/* It holds copies of the view and the scratch, which the compiler can tell that no write to a node
 * changes. pf_astar_save hands the scratch back. */
typedef struct pf_astar {
    pf_scratch scratch, *home;
    pf_view view;
    uint64_t reciprocal;      /* of the width */
    pf_rect focus;            /* what the search heads for */
    uint32_t least_steps[2];  /* straight and diagonal */
    unsigned shift;           /* from a node's total to its bucket */
    uint64_t bucket, horizon; /* the one being taken; where the later list is next looked at */
    uint32_t open_count;
    uint64_t limit;           /* it gives up on routes that cost more; PF_NO_LIMIT at first */
    const pf_lazy_view *lazy; /* set it if `view` is that of one */

    const uint16_t *zones;            /* by cell; NULL unless the zone bound is in use */
    const uint64_t *zone_costs;       /* from the focus's zone */
    uint32_t zone_scale;              /* from those to the costs of a search */
    const pf_landmark_row *landmarks; /* by cell; NULL unless they are in use */
    pf_landmark_row low, high;        /* the span of the distances of the cells headed for */
    uint32_t landmark_shift;
} pf_astar;

/* Then come the calls that sharpen the heuristic, then the seeds, and then the search. */
void pf_astar_begin(pf_astar *astar, pf_scratch *scratch, const pf_view *view, pf_rect focus);

/* Uses the zone bound, if that pays for a search from around `seed`. The focus must be one cell. */
void pf_astar_use_zones(pf_astar *astar, const pf_blob *table, pf_cell seed);

/* Uses landmarks. Call it for each cell that the search heads for. */
void pf_astar_use_landmarks(pf_astar *astar, pf_landmarks landmarks, pf_cell target);

/* Starts from the open cells of a goal, too. */
void pf_astar_seed(pf_astar *astar, pf_goal_set cells);

/* Goes on to the next bucket that has a node. There must be an open node. */
void pf_astar_find_bucket(pf_astar *astar);

static inline void pf_astar_save(const pf_astar *astar) {
    astar->home->top_mark = astar->scratch.top_mark;
}

PF_INLINE uint64_t pf_astar_cost(const pf_astar *astar, uint32_t index) {
    return pf_node_cost(&astar->scratch, &astar->scratch.nodes[index]);
}

PF_INLINE pf_cell pf_astar_cell(const pf_astar *astar, uint32_t index) {
    const uint32_t y = (uint32_t)(index * astar->reciprocal >> PF_RECIPROCAL_BITS);
    return (pf_cell){(int32_t)(index - y * (uint32_t)astar->view.width), (int32_t)y};
}

/* Never more than the cost from the cell to the focus. */
PF_INLINE uint64_t pf_astar_heuristic(const pf_astar *astar, pf_cell cell, uint32_t index,
                                      bool vector) {
    const pf_cell nearest = pf_rect_clamp(astar->focus, cell);
    const uint64_t dx = (uint64_t)abs(cell.x - nearest.x);
    const uint64_t dy = (uint64_t)abs(cell.y - nearest.y);
    const uint64_t line = PF_MAX(dx, dy) * astar->least_steps[0] +
                          PF_MIN(dx, dy) * (astar->least_steps[1] - astar->least_steps[0]);
    uint64_t bound = 0;
    if (astar->landmarks) {
        bound = (uint64_t)PF_CHOOSE(vector, pf_landmark_gap)(&astar->landmarks[index], &astar->low,
                                                             &astar->high)
                << astar->landmark_shift;
    } else if (astar->zones && astar->zones[index] != PF_NO_ZONE) {
        bound = PF_MIN(astar->zone_costs[astar->zones[index]] * astar->zone_scale, PF_UNSEEN);
    }
    return PF_MAX(line, bound);
}

PF_INLINE uint32_t pf_astar_head(const pf_astar *astar, uint64_t list) {
    return astar->scratch.capacity + (uint32_t)list;
}

PF_INLINE bool pf_astar_bucket_empty(const pf_astar *astar) {
    const uint32_t head = pf_astar_head(astar, astar->bucket % PF_BUCKETS);
    return astar->scratch.nodes[head].list.next == head;
}

PF_INLINE void pf_list_remove(pf_node *nodes, uint32_t index) {
    nodes[nodes[index].list.previous].list.next = nodes[index].list.next;
    nodes[nodes[index].list.next].list.previous = nodes[index].list.previous;
}

PF_INLINE void pf_list_insert(pf_node *nodes, uint32_t previous, uint32_t index, uint32_t next) {
    nodes[index].list.next = next;
    nodes[index].list.previous = previous;
    nodes[previous].list.next = nodes[next].list.previous = index;
}

PF_INLINE void pf_list_append(pf_node *nodes, uint32_t head, uint32_t index) {
    pf_list_insert(nodes, nodes[head].list.previous, index, head);
}

/* Takes the first node of the bucket. A node that is not open is a list of its own. */
PF_INLINE uint32_t pf_astar_pop(pf_astar *astar) {
    pf_node *nodes = astar->scratch.nodes;
    const uint32_t index = nodes[pf_astar_head(astar, astar->bucket % PF_BUCKETS)].list.next;
    pf_list_remove(nodes, index);
    nodes[index].list.next = nodes[index].list.previous = index;
    astar->open_count--;
    return index;
}

/* On a uniform view, only the moves that can continue a diagonal-first path. They still give each
 * cell its true cost. */
PF_INLINE unsigned pf_astar_moves(const pf_astar *astar, uint32_t index, bool uniform) {
    const uint8_t moves = astar->view.moves[index];
    return uniform ? PF_ONWARD_MOVES[pf_node_arrival(&astar->scratch.nodes[index])][moves] : moves;
}

/* Sends for the cell that a search which has come this way will look at soon. */
PF_INLINE void pf_astar_prefetch(const pf_astar *astar, uint32_t index, unsigned direction) {
    const uint32_t ahead =
        PF_MIN(index + 2 * (uint32_t)astar->view.offsets[direction], astar->view.cell_count - 1);
    PF_PREFETCH(&astar->scratch.nodes[ahead]);
    if (astar->landmarks) {
        PF_PREFETCH(&astar->landmarks[ahead]);
    }
}

/* Opens the neighbours that the node improves. Those whose total is `dive` go first, the nearest to
 * the focus foremost; pass 0 for none. */
PF_INLINE void pf_astar_expand(pf_astar *astar, uint32_t index, uint64_t dive, bool uniform,
                               bool vector) {
    pf_node *nodes = astar->scratch.nodes;
    const uint64_t here = pf_astar_cost(astar, index);
    const pf_cell cell = pf_astar_cell(astar, index);
    uint32_t least_gap = UINT32_MAX;
    pf_lazy_view_need(astar->lazy, cell);
    for (unsigned left = pf_astar_moves(astar, index, uniform); left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const uint32_t neighbour = pf_view_neighbour(&astar->view, index, direction);
        const uint64_t cost = here + (uniform ? astar->least_steps[direction & 1]
                                              : pf_view_step_cost(&astar->view, index, direction));
        const uint64_t before = pf_astar_cost(astar, neighbour);
        if (cost >= before) {
            continue;
        }
        if (before < PF_UNSEEN && nodes[neighbour].list.next != neighbour) {
            pf_list_remove(nodes, neighbour);
        } else {
            astar->open_count++;
        }
        pf_node_mark(&astar->scratch, &nodes[neighbour], cost, direction);
        pf_astar_prefetch(astar, neighbour, direction);
        const pf_cell next = pf_advance(cell, direction, 1);
        const uint64_t total = cost + pf_astar_heuristic(astar, next, neighbour, vector);
        /* The zone bound jumps at borders, so a total can fall, or leave the queue. */
        const uint64_t bucket = PF_MAX(total >> astar->shift, astar->bucket);
        const uint32_t head = pf_astar_head(
            astar, bucket - astar->bucket < PF_BUCKETS ? bucket % PF_BUCKETS : PF_LATER);
        if (dive && total == dive) {
            const uint32_t gap = pf_squared_distance(next, pf_rect_clamp(astar->focus, next));
            const uint32_t after = gap < least_gap ? head : nodes[head].list.next;
            least_gap = PF_MIN(gap, least_gap);
            pf_list_insert(nodes, after, neighbour, nodes[after].list.next);
        } else {
            pf_list_append(nodes, head, neighbour);
        }
    }
}

#endif
