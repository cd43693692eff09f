/* The memory that queries in the plane work in, and the rule that breaks their ties. */
#include "search/plane/workspace.h"

#include "base/memory.h"
#include "tables/labels/labels.h"

static uint32_t most_hubs(const pf_workspace *space) {
    return PF_MIN(space->cells, PF_MAX_HUBS);
}

pf_status pf_workspace_create(const pf_hooks *hooks, uint32_t cells, pf_workspace *space) {
    memset(space, 0, sizeof *space);
    space->cells = cells;
    const uint32_t capacity = space->capacity = PF_FIRST_CORNER_NAME + cells;
    space->waypoints = pf_allocate(hooks, capacity, sizeof *space->waypoints);
    space->places = pf_allocate_zeroed(hooks, capacity, sizeof *space->places);
    space->open.nodes = pf_allocate(hooks, capacity, sizeof *space->open.nodes);
    space->open.heap_nodes = pf_allocate(hooks, capacity, sizeof *space->open.heap_nodes);
    void *shared = pf_allocate(hooks, capacity, sizeof *space->open.heap_keys);
    _Static_assert(sizeof *space->route == sizeof *space->open.heap_keys, "they share memory");
    space->open.heap_keys = shared;
    space->route = shared;
    space->cones = pf_allocate(hooks, pf_most_cones(cells), sizeof *space->cones);
    space->hub_marks = pf_allocate_zeroed(hooks, most_hubs(space), sizeof *space->hub_marks);
    space->next_mark = 1;
    space->meetings = pf_allocate(hooks, most_hubs(space) + 1, sizeof *space->meetings);
    space->obstacles = pf_allocate(hooks, PF_MOST_OBSTACLES, sizeof *space->obstacles);
    space->in_fan = pf_allocate(hooks, PF_MAX_SHAPES, sizeof *space->in_fan);
    pf_ruler_make(&space->ruler);
    return space->waypoints && space->places && space->open.nodes && space->open.heap_nodes &&
                   shared && space->cones && space->hub_marks && space->meetings &&
                   space->obstacles && space->in_fan
               ? PF_OK
               : PF_OUT_OF_MEMORY;
}

void pf_workspace_release(const pf_hooks *hooks, pf_workspace *space) {
    const void *const blocks[] = {space->waypoints,       space->places,   space->open.nodes,
                                  space->open.heap_nodes, space->route,    space->cones,
                                  space->hub_marks,       space->meetings, space->obstacles,
                                  space->in_fan};
    for (size_t index = 0; index < PF_COUNT(blocks); index++) {
        pf_release(hooks, blocks[index]);
    }
}

void pf_workspace_take_marks(pf_workspace *space, uint32_t count) {
    if (count > UINT32_MAX - space->next_mark) {
        memset(space->hub_marks, 0, most_hubs(space) * sizeof *space->hub_marks);
        space->next_mark = 1;
    }
    space->first_mark = space->next_mark;
    space->next_mark += count;
}

void pf_waypoints_begin(pf_workspace *space, pf_position start, pf_position goal) {
    space->waypoint_count = 0;
    pf_waypoint_named(space, PF_GOAL_WAYPOINT, goal);
    pf_waypoint_named(space, PF_START_WAYPOINT, start);
}

static bool comes_first(const pf_ruler *ruler, pf_position from, pf_position a, pf_position b) {
    const uint64_t to_a = pf_distance(ruler, from, a), to_b = pf_distance(ruler, from, b);
    return to_a != to_b ? to_a > to_b : a.y != b.y ? a.y < b.y : a.x < b.x;
}

bool pf_waypoint_prefers(const pf_workspace *space, uint32_t waypoint, uint32_t next) {
    const uint32_t successor = space->open.nodes[waypoint].tree.parent;
    const pf_waypoint *points = space->waypoints;
    return successor == PF_NO_WAYPOINT ||
           comes_first(&space->ruler, points[waypoint].at, points[next].at, points[successor].at);
}

void pf_waypoint_offer(pf_workspace *space, uint32_t waypoint, uint32_t next) {
    if (pf_waypoint_prefers(space, waypoint, next)) {
        space->open.nodes[waypoint].tree.parent = next;
    }
}

bool pf_waypoints_trace(pf_workspace *space) {
    space->route_count = 0;
    for (uint32_t waypoint = PF_START_WAYPOINT;
         waypoint != PF_NO_WAYPOINT && space->route_count < space->waypoint_count;
         waypoint = space->open.nodes[waypoint].tree.parent) {
        space->route[space->route_count++] = space->waypoints[waypoint].at;
        if (waypoint == PF_GOAL_WAYPOINT) {
            return true;
        }
    }
    return false;
}
