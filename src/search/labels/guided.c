/* The heuristic is nearly exact, so most routes tie. They are taken by their total, and among
 * equals in the order of the tie-break, so the first to arrive is the path. That makes the routes
 * of one total a depth-first search, on a stack, and only the others go on the heap.
 *
 * A route is rated only when its turn comes, and then put back if its total has risen.
 *
 * A route never changes its course. A better one to the same cell replaces it, and is expanded in
 * its turn. */
#include "search/labels/guided.h"

#include "base/priority_queue.h"
#include "search/labels/rating.h"

enum { ROUTE_BITS = 16, NO_ROUTE = PF_MOST_GUIDED_ROUTES, ARRIVED = PF_NO_ARRIVAL + 1 };
_Static_assert(PF_MOST_GUIDED_ROUTES == 1 << ROUTE_BITS, "a key holds a route");

typedef struct search {
    pf_jump_grid grid;
    pf_guide guide;
    pf_route *routes;
    uint32_t route_count, capacity;
    uint16_t *slots;
    pf_queue heap;
    uint64_t *stack; /* grows down from the end of the heap's room, as no route is in both */
    uint64_t *stack_end;
    uint64_t total;   /* of the routes on the stack */
    uint32_t current; /* the route being expanded */
    pf_cell cell;     /* and its end */
} search;

/* Whether one route comes before another, which it is not the beginning of. */
static bool comes_first(const pf_route *routes, const pf_route *a, const pf_route *b) {
    const bool swapped = a->depth < b->depth;
    const pf_route *deeper = swapped ? b : a;
    const pf_route *other = swapped ? a : b;
    while (deeper->depth > other->depth) {
        deeper =
            routes + (routes[deeper->leap].depth >= other->depth ? deeper->leap : deeper->parent);
    }
    while (deeper->parent != other->parent) {
        const bool apart = deeper->leap != other->leap;
        deeper = routes + (apart ? deeper->leap : deeper->parent);
        other = routes + (apart ? other->leap : other->parent);
    }
    return swapped ? other->rank < deeper->rank : deeper->rank < other->rank;
}

/* The current route and one walk more. Leaps are those of a skew-binary list. */
PF_INLINE pf_route extended(const search *state, pf_cell cell, unsigned arrival, uint64_t cost,
                            bool uniform) {
    const pf_route *parent = &state->routes[state->current];
    const pf_route *leap = &state->routes[parent->leap];
    const bool doubles =
        parent->depth - leap->depth == leap->depth - state->routes[leap->leap].depth;
    return (pf_route){.cost = cost,
                      .place = pf_pack_step(cell.x, cell.y),
                      .rank =
                          pf_walk_rank(pf_grid_four_way(&state->grid, uniform), state->cell, cell),
                      .parent = (uint16_t)state->current,
                      .leap = doubles ? leap->leap : (uint16_t)state->current,
                      .depth = (uint16_t)(parent->depth + 1),
                      .arrival = (uint8_t)arrival};
}

PF_INLINE uint64_t total_of(const search *state, const pf_route *route) {
    return route->cost + (uint64_t)route->heuristic * state->guide.unit;
}

/* Puts a route on the heap if the turn of that total has not come. */
PF_INLINE bool put_off_to(search *state, uint32_t number, uint64_t total) {
    if (total > state->total) {
        pf_queue_push(&state->heap, total << ROUTE_BITS | number);
    }
    return total > state->total;
}

PF_INLINE bool put_off(search *state, uint32_t number) {
    return put_off_to(state, number, total_of(state, &state->routes[number]));
}

/* `below` is the top of the stack before this expansion. What lies above it is kept in order. */
PF_INLINE void open_route(search *state, const pf_route *route, const uint64_t *below) {
    const uint32_t number = state->route_count++;
    state->routes[number] = *route;
    if (!put_off(state, number)) {
        const uint64_t key = (uint64_t)route->rank << ROUTE_BITS | number;
        uint64_t *place = --state->stack;
        for (; place + 1 < below && place[1] < key; place++) {
            place[0] = place[1];
        }
        *place = key;
    }
}

PF_INLINE uint32_t slot_of(uint32_t place) {
    return place * UINT32_C(0x9E3779B1) >> (32 - PF_ROUTE_SLOT_BITS);
}

/* A slot counts only if it names a route of this search that belongs there. */
PF_INLINE uint32_t first_in_slot(const search *state, uint32_t slot) {
    const uint32_t number = state->slots[slot];
    return number < state->route_count && slot_of(state->routes[number].place) == slot &&
                   state->routes[number].arrival != ARRIVED
               ? number
               : NO_ROUTE;
}

PF_INLINE pf_route *latest_to(const search *state, uint32_t first, uint32_t place) {
    for (uint32_t number = first; number != NO_ROUTE;) {
        pf_route *route = &state->routes[number];
        if (route->place == place) {
            return route;
        }
        number = route->next == number ? NO_ROUTE : route->next;
    }
    return NULL;
}

PF_INLINE void relax(search *state, const pf_successor *seen, const uint64_t *below, bool uniform) {
    const pf_oracle *oracle = state->guide.heuristic.oracle;
    const pf_cell cell = pf_unpack_cell(seen->place);
    const uint64_t cost = state->routes[state->current].cost +
                          pf_view_walk_cost(&state->grid.view, state->cell, cell, seen->weight);
    const uint32_t slot = slot_of(seen->place);
    const uint32_t first = first_in_slot(state, slot);
    pf_route *before = latest_to(state, first, seen->place);
    if ((before && before->cost < cost) || state->route_count == state->capacity) {
        return;
    }
    pf_route route = extended(state, cell, seen->arrival, cost, uniform);
    if (before) {
        if (before->cost == cost && !comes_first(state->routes, &route, before)) {
            return;
        }
        before->replaced = true;
        route.heuristic = before->heuristic;
        route.rated = before->rated;
    } else if (pf_is_node(oracle->labels.blocks, seen->index)) {
        pf_prefetch_whole(oracle, pf_node_number(oracle->labels.blocks, seen->index));
    }
    route.next = (uint16_t)(first == NO_ROUTE ? state->route_count : first);
    state->slots[slot] = (uint16_t)state->route_count;
    open_route(state, &route, below);
}

PF_INLINE pf_successor *scan(const search *state, uint32_t index, pf_successor *next,
                             pf_ending *ending, bool uniform) {
    const pf_view *view = &state->grid.view;
    const unsigned arrival = state->routes[state->current].arrival;
    pf_scanner *scanner = state->guide.scanner;
    if (scanner) {
        return scanner->scan(scanner, state->cell, arrival, next, ending);
    }
    const unsigned moves = uniform ? PF_ONWARD_MOVES[arrival][view->moves[index]]
                                   : pf_onward_moves(view, index, arrival);
    pf_endpoint end = {
        state->cell, pf_lanes_of(pf_grid_four_way(&state->grid, uniform), moves), {{0}}};
    if (state->grid.edits) {
        pf_scan_edited(&state->grid, &end, &next, uniform);
    } else {
        pf_scan_endpoints(&state->grid, (pf_endpoint *[]){&end}, &next, 1, uniform);
    }
    pf_goal_ending(state->guide.heuristic.oracle->goal, &state->grid, state->cell, &end.reach,
                   ending);
    return next;
}

PF_INLINE void expand(search *state, uint32_t index, bool uniform) {
    const pf_route *route = &state->routes[state->current];
    const uint64_t *const below = state->stack;
    pf_successor *const first = state->guide.heuristic.oracle->scratch->successors;
    pf_ending ending = pf_ending_within(0, PF_UNSEEN);
    const pf_successor *const last = scan(state, index, first, &ending, uniform);
    if (!last) {
        state->capacity = state->route_count;
        return;
    }
    for (const pf_successor *seen = first; seen < last; seen++) {
        relax(state, seen, below, uniform);
    }
    if (pf_ending_found(&ending) && state->route_count < state->capacity) {
        const pf_route arrived =
            extended(state, ending.end, ARRIVED, route->cost + ending.cost, uniform);
        open_route(state, &arrived, below);
    }
}

/* Sharpens the current route's heuristic. False if that puts the route off. */
PF_INLINE bool rate(search *state, uint32_t index, bool uniform, bool vector) {
    pf_heuristic *heuristic = &state->guide.heuristic;
    const pf_oracle *oracle = heuristic->oracle;
    pf_route *route = &state->routes[state->current];
    if (pf_is_node(oracle->labels.blocks, index)) {
        route->heuristic = pf_rate_node(oracle, pf_node_number(oracle->labels.blocks, index),
                                        state->cell, uniform, vector);
    } else {
        const uint32_t bound = PF_MAX(route->heuristic, pf_bound_by_span(heuristic, state->cell));
        route->heuristic = pf_bound_by_anchors(heuristic, state->cell, bound, uniform);
        if (put_off(state, state->current)) {
            return false;
        }
        route->heuristic = pf_rate_cell(heuristic, state->cell, uniform, vector);
    }
    route->rated = true;
    return !put_off(state, state->current);
}

/* Moves the routes of the least total from the heap to the empty stack. */
static void begin_total(search *state) {
    state->total = state->heap.keys[0] >> ROUTE_BITS;
    while (state->heap.count && state->heap.keys[0] >> ROUTE_BITS == state->total) {
        const uint32_t number = (uint32_t)pf_queue_pop(&state->heap) % PF_MOST_GUIDED_ROUTES;
        if (state->routes[number].replaced) {
            continue;
        }
        uint64_t *low = state->stack;
        for (uint64_t *high = state->stack_end; low < high;) {
            uint64_t *middle = low + (high - low) / 2;
            if (comes_first(state->routes, &state->routes[*middle], &state->routes[number])) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        memmove(state->stack - 1, state->stack, (size_t)(low - state->stack) * sizeof *low);
        state->stack--;
        low[-1] = number;
    }
}

/* Returns the route that arrives, or NO_ROUTE. */
PF_INLINE uint32_t run_as(search *state, bool uniform, bool vector) {
    while (state->route_count < state->capacity) {
        if (state->stack == state->stack_end) {
            if (!state->heap.count) {
                break;
            }
            begin_total(state);
            if (state->total >> (63 - ROUTE_BITS)) {
                break; /* the next totals might not fit a key */
            }
            if (state->total >= state->guide.limit) {
                return NO_ROUTE;
            }
            continue;
        }
        state->current = (uint32_t)*state->stack++ % PF_MOST_GUIDED_ROUTES;
        const pf_route *route = &state->routes[state->current];
        if (route->arrival == ARRIVED) {
            return state->current;
        }
        const pf_lesson *lesson = pf_lessons_find(state->guide.lessons, route->place);
        if (lesson && !route->replaced) {
            if (put_off_to(state, state->current, route->cost + lesson->cost)) {
                continue;
            }
            if (lesson->exact) {
                return state->current;
            }
        }
        state->cell = pf_unpack_cell(route->place);
        const uint32_t index = pf_view_index(&state->grid.view, state->cell);
        if (!route->replaced && (route->rated || rate(state, index, uniform, vector))) {
            expand(state, index, uniform);
        }
    }
    state->total = PF_UNSEEN;
    return NO_ROUTE;
}

PF_INLINE uint32_t run(search *state, bool vector) {
    const pf_oracle *oracle = state->guide.heuristic.oracle;
    return vector && pf_view_is_uniform(&state->grid.view) &&
                   pf_view_is_uniform(&oracle->grid.view) && !oracle->on_core
               ? run_as(state, true, true)
               : run_as(state, false, vector);
}

PF_TWINS_BY_FLAG(uint32_t, run, (search *restrict state), state)

uint64_t pf_guided_search(pf_scratch *scratch, const pf_guide *guide, const pf_view *view,
                          pf_jumps jumps, pf_trail *trail, uint64_t *least) {
    search state = {.grid = {*view, jumps.entries, jumps.edits},
                    .guide = *guide,
                    .routes = scratch->routes,
                    .capacity = scratch->route_capacity,
                    .slots = scratch->route_slots,
                    .heap = {.keys = scratch->heap_keys},
                    .stack = scratch->heap_keys + scratch->route_capacity,
                    .stack_end = scratch->heap_keys + scratch->route_capacity};
    const pf_route start = {
        .place = pf_pack_step(trail->end.x, trail->end.y), .arrival = PF_NO_ARRIVAL, .rated = true};
    state.slots[slot_of(start.place)] = 0;
    open_route(&state, &start, state.stack);
    const uint32_t last = PF_CHOOSE(view->vector, run)(&state);
    *least = state.total;
    *guide->effort += state.route_count;
    if (last == NO_ROUTE) {
        return PF_UNSEEN;
    }
    uint64_t *places = scratch->heap_keys;
    uint32_t count = 0;
    for (uint32_t number = last; number; number = state.routes[number].parent) {
        places[count++] = state.routes[number].place;
    }
    while (count) {
        pf_trail_walk(trail, view->four_way, pf_unpack_cell((uint32_t)places[--count]));
    }
    const pf_lesson *rest = pf_lessons_find(guide->lessons, state.routes[last].place);
    const bool joins = state.routes[last].arrival != ARRIVED;
    const uint64_t cost = state.routes[last].cost + (joins ? rest->cost : 0);
    for (; joins && pf_trail_wanted(trail) && rest->next != rest->place;
         rest = pf_lessons_find(guide->lessons, rest->next)) {
        pf_trail_walk(trail, view->four_way, pf_unpack_cell(rest->next));
    }
    if (guide->lessons) {
        pf_lessons_learn(guide->lessons, state.routes, state.route_count, last, cost, guide->unit);
    }
    return cost;
}
