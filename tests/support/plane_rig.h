/* Asks for shortest paths with a table and without, and holds them against each other and against
 * the walls of a scene. */
#ifndef PF_TESTS_PLANE_RIG_H
#define PF_TESTS_PLANE_RIG_H

#include <math.h>

#include "support/judge.h"
#include "support/plane.h"

enum { CELL = PF_CELL_LENGTH, MOST_POINTS = 20000 };
#define VISIBILITY PF_TABLE_BIT(PF_TABLE_VISIBILITY)

typedef struct plane_rig {
    scene *model;
    pf_map *map;
    pf_shortest_searcher *searcher;
    pf_shortest_path path, live;
} plane_rig;

/* `cache` and `options` may be NULL. */
static inline plane_rig plane_attach(scene *model, pf_cache *cache, const pf_map_options *options) {
    plane_rig made = {.model = model};
    require(pf_map_attach(cache, &model->definition, options, &made.map) == PF_OK &&
                pf_shortest_searcher_create(made.map, &made.searcher) == PF_OK,
            "cannot attach");
    made.path = pf_shortest_path_in(malloc(MOST_POINTS * sizeof(pf_position)), MOST_POINTS);
    made.live = pf_shortest_path_in(malloc(MOST_POINTS * sizeof(pf_position)), MOST_POINTS);
    return made;
}

static inline plane_rig plane_with_table(scene *model) {
    plane_rig made = plane_attach(model, NULL, NULL);
    assert_ok(pf_map_rebuild(made.map, VISIBILITY));
    assert_ok(pf_map_table_status(made.map, 0, PF_TABLE_VISIBILITY));
    return made;
}

static inline void plane_release(plane_rig *of) {
    pf_shortest_searcher_destroy(of->searcher);
    pf_map_destroy(of->map);
    free(of->path.points);
    free(of->live.points);
}

/* On a grid point, on a grid line, at a centre, just off a grid point, or anywhere. */
static inline pf_position random_position(const scene *model, uint64_t *seed) {
    const pf_cell cell = scene_random_cell(model, seed);
    const int32_t any = random_below(seed, CELL), other = random_below(seed, CELL);
    const pf_position insets[] = {{0, 0},   {0, 0},   {0, 0},        {CELL / 2, CELL / 2},
                                  {0, any}, {any, 0}, {1, CELL - 1}, {any, other}};
    const pf_position inset = insets[random_below(seed, PF_COUNT(insets))];
    return (pf_position){cell.x * CELL + inset.x, cell.y * CELL + inset.y};
}

static inline pf_shortest_query random_trip(const scene *model, uint64_t *seed) {
    const pf_position start = random_position(model, seed);
    return pf_shortest_query_between(0, start, random_position(model, seed));
}

#define TRIP "%d,%d to %d,%d"
#define TRIP_OF(query) (query).start.x, (query).start.y, (query).goal.x, (query).goal.y

/* Fails the test unless a live search gives the same answer. */
static inline pf_status find_both_ways(plane_rig *test, pf_shortest_query query) {
    const pf_status status = pf_find_shortest_path(test->searcher, test->map, &query, &test->path);
    query.source = PF_SOURCE_ASTAR;
    require(pf_find_shortest_path(test->searcher, test->map, &query, &test->live) == status &&
                test->live.count == test->path.count && test->live.length == test->path.length &&
                !memcmp(test->live.points, test->path.points, test->path.count * sizeof query.goal),
            TRIP ": the sources differ", TRIP_OF(query));
    require(test->path.reason != PF_DAMAGED, TRIP ": the table has no path", TRIP_OF(query));
    return status;
}

/* Fails the test unless the path joins the ends, bends at each point, keeps out of the walls and
 * has its length. Returns that in cells. */
static inline double judge_points(const plane_rig *test, pf_shortest_query query) {
    const pf_position *points = test->path.points, *last = points + test->path.count - 1;
    require(!memcmp(points, &query.start, sizeof *last) && !memcmp(last, &query.goal, sizeof *last),
            TRIP ": its ends", TRIP_OF(query));
    double length = 0;
    for (const pf_position *at = points; at < last; at++) {
        require(plane_sees(test->model, at[0], at[1]) &&
                    plane_may_leave(test->model, at[0], at[1]) &&
                    plane_may_leave(test->model, at[1], at[0]),
                TRIP ": line %d", TRIP_OF(query), (int)(at - points));
        require(at == points || (int64_t)(at[0].x - at[-1].x) * (at[1].y - at[0].y) !=
                                    (int64_t)(at[0].y - at[-1].y) * (at[1].x - at[0].x),
                TRIP ": point %d is no bend", TRIP_OF(query), (int)(at - points));
        length += cells_between(at[0], at[1]);
    }
    require(fabs(length * CELL - (double)test->path.length) <= 0.501, TRIP ": its length",
            TRIP_OF(query));
    return length;
}

static inline bool stands_at(const scene *model, pf_position point) {
    return scene_weight(model, (pf_cell){point.x / CELL, point.y / CELL});
}

/* All of the above, and the length against that of the slow and obvious search. */
static inline pf_status judge_shortest(plane_rig *test, pf_shortest_query query) {
    const pf_status status = find_both_ways(test, query);
    pf_status wanted = !stands_at(test->model, query.start)  ? PF_BLOCKED_START
                       : !stands_at(test->model, query.goal) ? PF_BLOCKED_GOAL
                                                             : PF_OK;
    const double length = wanted ? 0 : plane_length(test->model, query.start, query.goal, NULL, 0);
    wanted = length == NO_LENGTH ? PF_UNREACHABLE : wanted;
    require(status == wanted, TRIP ": %s", TRIP_OF(query), pf_status_name(status));
    require(status || fabs(judge_points(test, query) - length) <= 4e-8 * length,
            TRIP ": it is not the shortest, of %f", TRIP_OF(query), length);
    return status;
}

#endif
