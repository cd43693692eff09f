/* Finds the path round the walls first. Only if a shape is in its way do searches go round them,
 * and those use no table, so they are the same on every peer. */
#include "search/plane/query.h"

#include "base/memory.h"
#include "search/plane/unpack.h"

/* Between these numbers of searches round some of the obstacles, the next takes in all of them once
 * that would be no more work than has been done. */
enum { LEAST_ROUNDS = 12, MOST_ROUNDS = 96 };
enum { MANY_BLOCKERS = 16 };

static bool find_by_table(const pf_plane_trip *trip, const pf_plane_table *table) {
    if (table->changes.tiles) {
        return pf_plane_find_after_edits(trip, table);
    }
    pf_lookup lookup;
    pf_lookup_begin(&lookup, trip->space, trip->view, table->blob, trip->start);
    return pf_lookup_measure(&lookup, trip->goal) != PF_NO_MEASURE && pf_lookup_unpack(&lookup);
}

static uint32_t index_at(const pf_plane *plane, pf_position point) {
    return pf_view_index(plane->view, pf_cell_at(point));
}

static bool find_round_walls(const pf_plane_trip *trip, const pf_plane *plane,
                             pf_shortest_path *path) {
    if (plane->components[index_at(plane, trip->start)] !=
        plane->components[index_at(plane, trip->goal)]) {
        return false;
    }
    const bool by_table =
        plane->table.blob &&
        pf_lookup_is_worthwhile(plane->view, plane->table.blob, trip->start, trip->goal);
    if (by_table && find_by_table(trip, &plane->table)) {
        path->source = PF_SOURCE_VISIBILITY;
        return true;
    }
    path->source = PF_SOURCE_ASTAR;
    const bool found = pf_plane_search(trip, 0, NULL) != PF_NO_MEASURE;
    if (found && plane->table.blob) {
        path->reason = !by_table                    ? PF_OVER_BUDGET
                       : plane->table.changes.tiles ? PF_STALE
                                                    : PF_DAMAGED;
    }
    return found;
}

static bool blocks_route(const pf_workspace *space, const pf_obstacle *obstacle) {
    for (uint32_t index = 1; index < space->route_count; index++) {
        if (pf_obstacle_blocks(obstacle, space->route[index - 1], space->route[index])) {
            return true;
        }
    }
    return false;
}

static void swap_obstacles(pf_obstacle *a, pf_obstacle *b) {
    const pf_obstacle kept = *a;
    *a = *b;
    *b = kept;
}

/* Moves an obstacle up behind those from `first` to `end`, unless it is a copy of one of them.
 * Returns where they end. */
static uint32_t take(pf_obstacle *obstacles, uint32_t first, uint32_t end, uint32_t number) {
    for (uint32_t other = first; other < end; other++) {
        if (pf_same_obstacle(&obstacles[other], &obstacles[number])) {
            return end;
        }
    }
    swap_obstacles(&obstacles[end], &obstacles[number]);
    return end + 1;
}

/* How far it reaches in a direction, if it is round. Any order would be correct. */
static int64_t reach_of(const pf_obstacle *obstacle, pf_vector direction) {
    const pf_extent box = obstacle->extent;
    const pf_vector size = pf_toward(box.least, box.most);
    return pf_dot(direction, (pf_vector){box.least.x + box.most.x, box.least.y + box.most.y}) +
           (int64_t)abs(direction.x) * size.x + (int64_t)abs(direction.y) * size.y;
}

/* Of a heap or a rank, a path round the outermost misses most of the rest. Those by an end are all
 * kept, as a path may need their vertices to get clear. */
static uint32_t keep_outermost(pf_obstacle *obstacles, uint32_t first, uint32_t end) {
    static const pf_vector directions[] = {{1, 0}, {-1, 0}, {0, 1},  {0, -1},
                                           {1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    uint32_t kept = first;
    for (size_t index = 0; index < PF_COUNT(directions); index++) {
        uint32_t outermost = first;
        for (uint32_t number = first; number < end; number++) {
            if (reach_of(&obstacles[number], directions[index]) >
                reach_of(&obstacles[outermost], directions[index])) {
                outermost = number;
            }
        }
        if (outermost >= kept) {
            swap_obstacles(&obstacles[kept++], &obstacles[outermost]);
        }
    }
    for (uint32_t number = kept; number < end; number++) {
        if (obstacles[number].by_end) {
            swap_obstacles(&obstacles[kept++], &obstacles[number]);
        }
    }
    return kept;
}

/* Moves obstacles that block the route up behind the first `known`: one at least, if there is any.
 * Returns where they end. */
static uint32_t gather_blockers(const pf_workspace *space, uint32_t known, uint32_t count) {
    uint32_t end = known;
    for (uint32_t number = known; number < count; number++) {
        if (blocks_route(space, &space->obstacles[number])) {
            end = take(space->obstacles, known, end, number);
        }
    }
    return end - known > MANY_BLOCKERS ? keep_outermost(space->obstacles, known, end) : end;
}

static uint32_t gather_all(const pf_workspace *space, uint32_t known, uint32_t count) {
    for (uint32_t number = known; number < count; number++) {
        known = take(space->obstacles, PF_RINGS, known, number);
    }
    return known;
}

/* A path that is the shortest round some obstacles, and misses the rest, is the shortest round all.
 * So each search reckons only with those that have been in the way, which in a crowd are few. Its
 * work goes by the square of their number. */
static bool find_round_obstacles(const pf_plane_trip *trip, uint32_t known, uint32_t count) {
    pf_workspace *space = trip->space;
    bool eased = false;
    for (uint32_t round = 1, work = 0;; round++) {
        const uint32_t before = space->searched_obstacles = known;
        if (pf_plane_search(trip, known, NULL) == PF_NO_MEASURE) {
            if (eased || !pf_obstacles_ease(space->obstacles, count)) {
                return false;
            }
            eased = true;
            continue;
        }
        known = gather_blockers(space, known, count);
        if (known == before) {
            return true;
        }
        work += before * before;
        if (round >= MOST_ROUNDS || (round >= LEAST_ROUNDS && work >= count * count)) {
            known = gather_all(space, known, count);
        }
    }
}

static void put_point(pf_shortest_path *path, pf_position point) {
    if (path->count < path->capacity) {
        path->points[path->count] = point;
    }
    path->count++;
}

/* Leaves out the points where the route goes straight on. */
static pf_status write_route(const pf_workspace *space, pf_shortest_path *path) {
    const pf_position *route = space->route;
    pf_position last = route[0];
    uint64_t length = 0;
    put_point(path, last);
    for (uint32_t index = 1; index < space->route_count; index++) {
        const pf_vector line = pf_toward(last, route[index]);
        const pf_vector next = index + 1 < space->route_count
                                   ? pf_toward(route[index], route[index + 1])
                                   : (pf_vector){0};
        if (pf_cross(line, next) || pf_dot(line, next) <= 0) {
            length += pf_true_length(&space->ruler, line);
            last = route[index];
            put_point(path, last);
        }
    }
    path->length = ((length >> (PF_RULER_BITS - 1)) + 1) / 2;
    return path->count <= path->capacity ? PF_OK : PF_BUFFER_TOO_SMALL;
}

pf_status pf_plane_find(pf_workspace *space, const pf_plane *plane, const pf_shortest_query *query,
                        pf_shortest_path *path) {
    const pf_plane_trip trip = {space, plane->view, query->start, query->goal};
    uint32_t obstacle_count = 0;
    path->source = PF_SOURCE_COMPONENTS;
    if (!plane->view->weights[index_at(plane, trip.start)]) {
        return PF_BLOCKED_START;
    }
    if (!plane->view->weights[index_at(plane, trip.goal)] ||
        !pf_obstacles_make(query, space->obstacles, &obstacle_count)) {
        return PF_BLOCKED_GOAL;
    }
    if (pf_same_position(trip.start, trip.goal)) {
        path->source = plane->table.blob ? PF_SOURCE_VISIBILITY : PF_SOURCE_ASTAR;
        space->route[0] = trip.start;
        space->route_count = 1;
    } else if (!find_round_walls(&trip, plane, path)) {
        return PF_UNREACHABLE;
    }
    const uint32_t known = gather_blockers(space, PF_RINGS, obstacle_count);
    if (known > PF_RINGS) {
        path->source = PF_SOURCE_ASTAR;
        path->reason = plane->table.blob ? PF_NOT_APPLICABLE : path->reason;
        if (!find_round_obstacles(&trip, known, obstacle_count)) {
            return PF_UNREACHABLE;
        }
    }
    return write_route(space, path);
}
