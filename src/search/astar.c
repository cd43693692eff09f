/* A* on a ring of buckets. Each bucket is a circular list through the nodes, so the open list needs
 * no memory of its own. Where a bucket spans several totals, a node may be improved after it was
 * expanded; it is then simply expanded again. */
#include "search/astar.h"

#include "tables/zones.h"

/* LATER is the list of nodes whose buckets are not on the ring yet. */
enum { RING = PF_SPARE_NODES - 1, LATER = RING, RECIPROCAL_BITS = 40 };

static inline void unlink_node(pf_node *nodes, uint32_t index) {
    nodes[nodes[index].list.previous].list.next = nodes[index].list.next;
    nodes[nodes[index].list.next].list.previous = nodes[index].list.previous;
}

static inline void link_alone(pf_node *nodes, uint32_t index) {
    nodes[index].list.next = nodes[index].list.previous = index;
}

static inline void append(const pf_scratch *scratch, uint32_t list, uint32_t index) {
    pf_node *nodes = scratch->nodes;
    uint32_t head = scratch->capacity + list;
    uint32_t last = nodes[head].list.previous;
    nodes[index].list.next = head;
    nodes[index].list.previous = last;
    nodes[last].list.next = nodes[head].list.previous = index;
}

static inline uint64_t bucket_of(const pf_astar *search, pf_cell cell, uint32_t index,
                                 uint64_t cost) {
    pf_cell nearest = pf_rect_clamp(search->focus, cell);
    uint64_t dx = (uint64_t)abs(cell.x - nearest.x);
    uint64_t dy = (uint64_t)abs(cell.y - nearest.y);
    uint64_t estimate = PF_MAX(dx, dy) * search->straight_estimate +
                        PF_MIN(dx, dy) * (search->diagonal_estimate - search->straight_estimate);
    if (search->zones) {
        const uint16_t zone = search->zones[index];
        const uint64_t bound = zone == PF_NO_ZONE ? 0 : PF_MIN(search->zone_costs[zone], PF_UNSEEN);
        estimate = PF_MAX(estimate, bound);
    }
    return (cost + estimate) >> search->shift;
}

pf_astar pf_astar_begin(pf_scratch *scratch, const pf_view *view, pf_rect focus) {
    pf_scratch_begin(scratch);
    for (uint32_t list = 0; list <= LATER; list++) {
        link_alone(scratch->nodes, scratch->capacity + list);
    }
    uint32_t diagonal =
        view->diagonals == PF_DIAGONALS_NONE ? 2 * view->straight_cost : view->diagonal_cost;
    pf_astar search = {.scratch = scratch,
                       .view = view,
                       .focus = focus,
                       .straight_estimate = view->straight_cost * view->least_weight,
                       .diagonal_estimate = diagonal * view->least_weight,
                       .bucket = PF_UNSEEN,
                       .horizon = 0};
    /* A step raises a node's total by at most twice its cost, and that has to stay on the ring. */
    while (2 * view->diagonal_cost * view->most_weight >> search.shift >= RING - 1) {
        search.shift++;
    }
    return search;
}

void pf_astar_use_zones(pf_astar *search, const pf_blob *table, pf_cell goal) {
    const pf_zones zones = pf_zones_in(search->view, table);
    const pf_cell start = {search->focus.x, search->focus.y};
    const uint16_t from = zones.zones[pf_view_index(search->view, start)];
    const uint16_t to = zones.zones[pf_view_index(search->view, goal)];
    if (from == PF_NO_ZONE || to == PF_NO_ZONE) {
        return;
    }
    /* Where it is no better than the straight line, it only gets nodes expanded twice. */
    const uint64_t *costs = zones.costs + from * zones.header->zone_count;
    if (costs[to] >> search->shift > bucket_of(search, goal, 0, 0)) {
        search->zones = zones.zones;
        search->zone_costs = costs;
    }
}

void pf_astar_seed(pf_astar *search, pf_rect area) {
    pf_scratch *scratch = search->scratch;
    PF_FOR_CELLS (cell, area) {
        uint32_t index = pf_view_index(search->view, cell);
        if (search->view->weights[index] && pf_node_cost(scratch, &scratch->nodes[index])) {
            pf_node_mark(scratch, &scratch->nodes[index], 0, PF_NO_ARRIVAL);
            append(scratch, LATER, index);
            search->open_count++;
            uint64_t bucket = bucket_of(search, cell, index, 0);
            search->bucket = PF_MIN(search->bucket, bucket);
        }
    }
}

static uint64_t cost_at(const pf_astar *search, uint32_t index) {
    return pf_node_cost(search->scratch, &search->scratch->nodes[index]);
}

/* Moves the later nodes that now fit onto the ring, and returns the least bucket of the others. */
static uint64_t bring_forward(pf_astar *search) {
    pf_scratch *scratch = search->scratch;
    const uint32_t head = scratch->capacity + LATER;
    uint64_t least = UINT64_MAX;
    search->horizon = search->bucket + RING;
    for (uint32_t index = scratch->nodes[head].list.next, next = 0; index != head; index = next) {
        next = scratch->nodes[index].list.next;
        uint64_t bucket =
            bucket_of(search, pf_view_cell(search->view, index), index, cost_at(search, index));
        if (bucket < search->horizon) {
            unlink_node(scratch->nodes, index);
            append(scratch, bucket % RING, index);
        } else {
            least = PF_MIN(least, bucket);
        }
    }
    return least;
}

/* Empties the current bucket. On a uniform view it tries only the moves that can continue a
 * diagonal-first path, which still gives each cell its true cost. */
PF_INLINE void take_bucket(pf_astar *shared, bool uniform) {
    /* Local copies, which the compiler knows that writing a node cannot change. */
    pf_astar search = *shared;
    pf_scratch scratch = *search.scratch;
    const pf_view *view = search.view;
    const uint8_t *moves = view->moves;
    const uint32_t width = (uint32_t)view->width;
    const uint64_t reciprocal = (UINT64_C(1) << RECIPROCAL_BITS) / width + 1;
    const uint32_t steps[] = {search.straight_estimate, search.diagonal_estimate};
    const uint32_t head = scratch.capacity + search.bucket % RING;
    pf_node *nodes = scratch.nodes;
    for (uint32_t index = 0; (index = nodes[head].list.next) != head;) {
        unlink_node(nodes, index);
        link_alone(nodes, index);
        search.open_count--;
        const uint64_t here = pf_node_cost(&scratch, &nodes[index]);
        const uint32_t y = (uint32_t)(index * reciprocal >> RECIPROCAL_BITS);
        const pf_cell cell = {(int32_t)(index - y * width), (int32_t)y};
        unsigned left =
            uniform ? PF_ONWARD_MOVES[pf_node_arrival(&nodes[index])][moves[index]] : moves[index];
        for (; left; left &= left - 1) {
            unsigned direction = (unsigned)__builtin_ctz(left);
            uint32_t neighbour = pf_view_neighbour(view, index, direction);
            uint64_t cost =
                here + (uniform ? steps[direction & 1] : pf_view_step_cost(view, index, direction));
            uint64_t before = pf_node_cost(&scratch, &nodes[neighbour]);
            if (cost >= before) {
                continue;
            }
            if (before < PF_UNSEEN && nodes[neighbour].list.next != neighbour) {
                unlink_node(nodes, neighbour);
            } else {
                search.open_count++;
            }
            pf_node_mark(&scratch, &nodes[neighbour], cost, direction);
            uint64_t bucket = bucket_of(&search, pf_advance(cell, direction, 1), neighbour, cost);
            /* The zone bound jumps at borders, so a total can fall, or leave the ring. */
            bucket = PF_MAX(bucket, search.bucket);
            append(&scratch, bucket - search.bucket < RING ? bucket % RING : LATER, neighbour);
        }
    }
    shared->open_count = search.open_count;
    shared->scratch->top_mark = scratch.top_mark;
}

/* Goes on to the next bucket that has a node. If a whole turn of the ring has none, it leaps. */
static void find_next_bucket(pf_astar *search) {
    const pf_scratch *scratch = search->scratch;
    for (uint64_t leap = 0;; search->bucket++) {
        if (search->bucket >= search->horizon) {
            search->bucket = PF_MAX(search->bucket, leap);
            leap = bring_forward(search);
        }
        uint32_t head = scratch->capacity + search->bucket % RING;
        if (scratch->nodes[head].list.next != head) {
            return;
        }
    }
}

static void take_next_bucket(pf_astar *search) {
    find_next_bucket(search);
    if (pf_view_is_uniform(search->view)) {
        take_bucket(search, true);
    } else {
        take_bucket(search, false);
    }
    search->bucket++;
}

uint32_t pf_astar_settle(pf_astar *search, const pf_cell *cells, uint32_t count) {
    for (;;) {
        uint32_t winner = count;
        uint64_t least = PF_UNSEEN;
        for (uint32_t position = 0; position < count; position++) {
            uint64_t cost = cost_at(search, pf_view_index(search->view, cells[position]));
            if (cost < least) {
                least = cost;
                winner = position;
            }
        }
        if (!search->open_count || least >> search->shift < search->bucket) {
            return winner;
        }
        take_next_bucket(search);
    }
}

/* A cost that is not final yet is too high, so it never fits. PF_NO_ROUTE takes a forged bound. */
static unsigned next_direction(const pf_astar *search, uint32_t index) {
    const pf_view *view = search->view;
    const uint64_t here = cost_at(search, index);
    for (unsigned rank = 0; rank < PF_DIRECTIONS; rank++) {
        unsigned direction = PF_TIE_ORDER[rank];
        if (view->moves[index] >> direction & 1 &&
            cost_at(search, pf_view_neighbour(view, index, direction)) +
                    pf_view_step_cost(view, index, direction) ==
                here) {
            return direction;
        }
    }
    return PF_NO_ROUTE;
}

uint64_t pf_astar_trace(const pf_astar *search, pf_trail *trail) {
    uint32_t index = pf_view_index(search->view, trail->end);
    const uint64_t cost = cost_at(search, index);
    while (pf_trail_wanted(trail) && cost_at(search, index)) {
        unsigned direction = next_direction(search, index);
        if (direction == PF_NO_ROUTE) {
            return PF_UNSEEN;
        }
        pf_trail_run(trail, direction, 1);
        index = pf_view_neighbour(search->view, index, direction);
    }
    return cost;
}
