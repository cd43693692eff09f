/* The search runs from the goal, so that each waypoint's parent is its successor on the path, and
 * goes on until nothing can tie. A waypoint is scanned from only in the directions that keep the
 * path taut, and at first only about as far as the start is, so a short trip on a large map stays
 * cheap. It goes back on the open list for the rest. */
#include "search/plane/search.h"

#include "grid/plane/segment.h"
#include "search/heap.h"

enum { SPARE_REACH = 8 };

typedef struct search {
    pf_plane_trip trip;
    uint32_t obstacle_count;
    pf_lookup *guide;
    pf_fan start_fan;
    uint32_t open_count;

    /* The waypoint that is being expanded. */
    uint32_t current;
    pf_position at;
    uint64_t measure;
    uint32_t in_fan_count;
} search;

static uint64_t measure_to_start(const search *state, pf_position from) {
    return pf_distance(&state->trip.space->ruler, from, state->trip.start);
}

/* The one that blocks a line is likely to block the next, so it moves to the front. */
static bool passes_obstacles(const search *state, pf_position to) {
    const pf_workspace *space = state->trip.space;
    for (uint32_t index = 0; index < state->in_fan_count; index++) {
        const uint16_t number = space->in_fan[index];
        if (pf_obstacle_blocks(&space->obstacles[number], state->at, to)) {
            space->in_fan[index] = space->in_fan[0];
            space->in_fan[0] = number;
            return false;
        }
    }
    return true;
}

/* Offers a point the line from the current waypoint, which is tested only if it would gain. */
PF_INLINE void relax(search *state, uint32_t name, pf_position at, bool clear_of_walls) {
    pf_workspace *space = state->trip.space;
    const uint32_t waypoint = pf_waypoint_named(space, name, at);
    pf_node *node = &space->open.nodes[waypoint];
    const uint64_t before = node->mark;
    const uint64_t measure = state->measure + pf_distance(&space->ruler, state->at, at);
    if (measure > before || (measure < before && space->waypoints[waypoint].reach) ||
        (measure == before && !pf_waypoint_prefers(space, waypoint, state->current)) ||
        !passes_obstacles(state, at) ||
        !(clear_of_walls || pf_segment_is_clear(state->trip.view, state->at, at))) {
        return;
    }
    node->tree.parent = state->current;
    if (measure == before) {
        return;
    }
    node->mark = measure;
    if (before == PF_NO_MEASURE) {
        pf_heap_raise(&space->open, state->open_count++, measure + measure_to_start(state, at),
                      waypoint);
    } else {
        const uint32_t position = node->tree.heap_position;
        pf_heap_raise(&space->open, position, space->open.heap_keys[position] - (before - measure),
                      waypoint);
    }
}

/* A corner under the start is no use: the start has all its lines. */
static void meet_corner(void *context, pf_position corner) {
    search *state = context;
    if (!pf_same_position(corner, state->trip.start)) {
        relax(state, PF_FIRST_CORNER_NAME + pf_view_index(state->trip.view, pf_cell_at(corner)),
              corner, true);
    }
}

static void meet_vertices(search *state, uint32_t number, const pf_fan *fan) {
    const pf_view *view = state->trip.view;
    const pf_obstacle *obstacle = &state->trip.space->obstacles[number];
    const pf_extent map = pf_extent_of_cells(pf_view_bounds(view));
    for (uint32_t vertex = 0; vertex < obstacle->vertex_count; vertex++) {
        const pf_position at = obstacle->vertices[vertex];
        const pf_vector line = pf_toward(state->at, at);
        if ((obstacle->by_end || pf_obstacle_is_grazed(obstacle, vertex, line)) &&
            (line.x || line.y) && pf_fan_holds(fan, line) && at.x >= 0 && at.y >= 0 &&
            at.x <= map.most.x && at.y <= map.most.y && !pf_is_pinched(view, at)) {
            relax(state, PF_END_WAYPOINTS + number * PF_MOST_VERTICES + vertex, at, false);
        }
    }
}

static void meet_obstacles(search *state, const pf_fan *fan) {
    const pf_workspace *space = state->trip.space;
    state->in_fan_count = 0;
    for (uint32_t number = PF_RINGS; number < state->obstacle_count; number++) {
        space->in_fan[state->in_fan_count] = (uint16_t)number;
        state->in_fan_count += pf_obstacle_is_in_fan(&space->obstacles[number], state->at, fan);
    }
    for (uint32_t ring = 0; ring < PF_MIN(PF_RINGS, state->obstacle_count); ring++) {
        meet_vertices(state, ring, fan);
    }
    /* Tests of sight shuffle the list. */
    uint16_t numbers[PF_MAX_SHAPES];
    for (uint32_t index = 0; index < state->in_fan_count; index++) {
        numbers[index] = space->in_fan[index];
    }
    for (uint32_t index = 0; index < state->in_fan_count; index++) {
        meet_vertices(state, numbers[index], fan);
    }
}

static pf_fan current_fan(const search *state) {
    const pf_workspace *space = state->trip.space;
    const pf_view *view = state->trip.view;
    const uint32_t name = space->waypoints[state->current].name;
    if (name == PF_GOAL_WAYPOINT) {
        return pf_fan_of_end(view, state->at);
    }
    const uint32_t parent = space->open.nodes[state->current].tree.parent;
    const pf_vector arrival = pf_toward(space->waypoints[parent].at, state->at);
    if (name >= PF_FIRST_CORNER_NAME) {
        return pf_fan_past_corner(pf_walls_round(view, pf_cell_at(state->at)), arrival);
    }
    const pf_obstacle *obstacle = &space->obstacles[(name - PF_END_WAYPOINTS) / PF_MOST_VERTICES];
    return obstacle->by_end ? (pf_fan){.quadrants = PF_ALL_QUADRANTS}
                            : pf_fan_past_vertex(
                                  obstacle, (name - PF_END_WAYPOINTS) % PF_MOST_VERTICES, arrival);
}

static void expand(search *state, uint32_t waypoint) {
    pf_workspace *space = state->trip.space;
    pf_waypoint *own = &space->waypoints[waypoint];
    state->current = waypoint;
    state->at = own->at;
    state->measure = space->open.nodes[waypoint].mark;
    const pf_fan fan = current_fan(state);
    const uint64_t ahead = measure_to_start(state, state->at);
    const uint64_t reach = own->reach ? 2U * own->reach : ahead / PF_CELL_MEASURE + SPARE_REACH;
    own->reach = (uint16_t)PF_MIN(reach, PF_MAX_SIDE);
    meet_obstacles(state, &fan);
    const pf_vector line = pf_toward(state->at, state->trip.start);
    if (ahead && pf_fan_holds(&fan, line) && pf_fan_holds(&state->start_fan, pf_reversed(line))) {
        relax(state, PF_START_WAYPOINT, state->trip.start, false);
    }
    const pf_caster caster = {state->trip.view, space->cones, meet_corner, NULL, state};
    if (!pf_scan_corners(&caster, state->at, &fan, own->reach)) {
        /* A path through what is left goes that far out, and comes back to the start. */
        pf_heap_raise(&space->open, state->open_count++,
                      state->measure + 2 * PF_CELL_MEASURE * own->reach - ahead, waypoint);
    }
}

/* Puts a waypoint back with the guide's heuristic, which is too slow to give to all of them. */
static void rate(search *state, uint32_t waypoint) {
    pf_workspace *space = state->trip.space;
    space->waypoints[waypoint].rated = true;
    const uint64_t ahead = pf_lookup_measure(state->guide, space->waypoints[waypoint].at);
    pf_heap_raise(&space->open, state->open_count++, space->open.nodes[waypoint].mark + ahead,
                  waypoint);
}

uint64_t pf_plane_search(const pf_plane_trip *trip, uint32_t obstacle_count, pf_lookup *guide) {
    pf_workspace *space = trip->space;
    search state = {.trip = *trip,
                    .obstacle_count = obstacle_count,
                    .guide = guide,
                    .start_fan = pf_fan_of_end(trip->view, trip->start)};
    pf_waypoints_begin(space, trip->start, trip->goal);
    space->open.nodes[PF_GOAL_WAYPOINT].mark = 0;
    expand(&state, PF_GOAL_WAYPOINT);
    const pf_node *start = &space->open.nodes[PF_START_WAYPOINT];
    while (state.open_count && space->open.heap_keys[0] <= start->mark) {
        const uint32_t waypoint = space->open.heap_nodes[0];
        pf_heap_pop(&space->open, --state.open_count);
        if (waypoint == PF_START_WAYPOINT) {
            space->waypoints[waypoint].reach = 1;
        } else if (guide && !space->waypoints[waypoint].rated) {
            rate(&state, waypoint);
        } else {
            expand(&state, waypoint);
        }
    }
    return pf_waypoints_trace(space) ? start->mark : PF_NO_MEASURE;
}
