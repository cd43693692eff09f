/* The shortest path in the plane: between any two points, in straight lines that bend at the
 * corners of walls, and round circles and boxes that the query brings.
 *
 * A path may touch a wall. It never enters one, runs between two blocked cells that share an edge,
 * or passes the point where two meet corner to corner. The class's diagonal rule and step costs
 * play no part. Every platform gives the same points, with PF_TABLE_VISIBILITY or without it.
 *
 * For a class of `size` n, a point is the top left corner of a square of n - 1 cells a side that
 * stays out of walls. So the unit's centre, (n - 1) / 2 cells right of and below the path, has that
 * much clearance. A gap must be n cells wide to let it through. */
#ifndef PFBAKE_SHORTEST_H
#define PFBAKE_SHORTEST_H

#include "line.h"

#define PF_MAX_SHAPES 1024 /* in one query */

/* A point, in PF_CELL_LENGTH. Cell (x, y) is the square from (x, y) to (x + 1, y + 1) times that,
 * and a point belongs to the cell that its coordinates round down to. */
typedef struct pf_position {
    int32_t x, y;
} pf_position;

typedef enum pf_shape_kind { PF_SHAPE_CIRCLE = 0, PF_SHAPE_BOX = 1 } pf_shape_kind;

/* Something to go round, such as another unit. The path is a line with no width, so give the query
 * the moving unit's radius. For a class of `size` above 1 that line is the top left point's, not
 * the centre's. Shapes may overlap each other, walls and the edge of the map. No number may be
 * further from 0 than PF_MAX_SIDE cells. */
typedef struct pf_shape { /* from pf_circle or pf_box */
    pf_shape_kind kind;
    pf_position centre;
    int32_t half_width, half_height; /* at least 0; both are a circle's radius */
    uint32_t reserved[3];
} pf_shape;

PF_API pf_shape pf_circle(pf_position centre, int32_t radius);
PF_API pf_shape pf_box(pf_position centre, int32_t half_width, int32_t half_height);

/* Scratch memory for these queries, as a pf_searcher is for those on the grid. It serves one thread
 * at a time, on any map that has no more cells than the one it was made for, and may outlive that
 * map. */
typedef struct pf_shortest_searcher pf_shortest_searcher;

/* Allocates through the map's hooks. */
PF_API pf_status pf_shortest_searcher_create(const pf_map *map, pf_shortest_searcher **searcher);
PF_API void pf_shortest_searcher_destroy(pf_shortest_searcher *searcher);

typedef struct pf_shortest_query { /* from pf_shortest_query_between */
    uint32_t class_index;
    pf_position start, goal;
    /* Default PF_SOURCE_AUTO. PF_SOURCE_ASTAR uses no table. PF_SOURCE_VISIBILITY is refused unless
     * the table is in use, though a search may still have to finish the work. */
    pf_source source;
    /* The path touches none of these after its start and before its end. One that is centred on the
     * start is left out, so one list of all units serves each of them. Any other that holds the
     * start gives way just enough: a circle shrinks, and a box draws in its nearest side. */
    const pf_shape *shapes;
    uint32_t shape_count; /* default 0; at most PF_MAX_SHAPES */
    /* The moving unit's; default 0. It is added to each circle's radius and each box's half sizes,
     * and the sums have the limit of a shape's numbers. It does not keep the path from walls. */
    int32_t radius;
    uint32_t reserved[6];
} pf_shortest_query;

PF_API pf_shortest_query pf_shortest_query_between(uint32_t class_index, pf_position start,
                                                   pf_position goal);

/* A result, and the caller's buffer for its points. One can be used for query after query. */
typedef struct pf_shortest_path { /* from pf_shortest_path_in */
    pf_position *points;          /* the start, each bend, and the goal unless that is the start */
    uint32_t capacity;
    uint32_t count;  /* points in the path; more than `capacity` with PF_BUFFER_TOO_SMALL */
    uint64_t length; /* in PF_CELL_LENGTH, rounded to the nearest */
    /* PF_SOURCE_VISIBILITY or PF_SOURCE_ASTAR; PF_SOURCE_COMPONENTS for an end that is blocked, or
     * that walls cut off. A goal that is joined only corner to corner takes a search to refuse. */
    pf_source source;
    pf_status reason; /* why the table did not answer; PF_OK if it knew, or a source was forced */
    uint32_t reserved[4];
} pf_shortest_path;

PF_API pf_shortest_path pf_shortest_path_in(pf_position *points, uint32_t capacity);

/* Allocates nothing. Returns PF_OK, or in this order:
 *
 * - PF_INVALID_ARGUMENT: a NULL, no such class, or a field or a shape outside its range.
 * - PF_SEARCHER_TOO_SMALL: it was made for a map with fewer cells.
 * - PF_OUT_OF_BOUNDS: an end belongs to no cell of the map.
 * - PF_NOT_APPLICABLE: the cells that the class can stand on do not all have one weight.
 * - PF_UNAVAILABLE: a forced source cannot serve the query; `reason` says why.
 * - PF_BLOCKED_START, PF_BLOCKED_GOAL: that end's cell is blocked, or the goal is inside a shape
 *   as that is after giving way to the start.
 * - PF_UNREACHABLE. pf_map_reachable does not foretell it for a class that may step between two
 *   blocked cells that meet corner to corner.
 * - PF_BUFFER_TOO_SMALL: the length and the count are right, and the buffer has the first points.
 */
PF_API pf_status pf_find_shortest_path(pf_shortest_searcher *searcher, const pf_map *map,
                                       const pf_shortest_query *query, pf_shortest_path *path);

#endif
