/* Finds paths.
 *
 * Every source returns the same path: of the cheapest ones, the one that leaves each cell by the
 * first possible direction in the order NE, SE, SW, NW, N, E, S, W. */
#ifndef PFBAKE_PATH_H
#define PFBAKE_PATH_H

#include "map.h"

/* Scratch memory for queries, sized once. It serves one thread at a time, on any map that has no
 * more cells than the one it was made for, and may outlive that map. */
typedef struct pf_searcher pf_searcher;

/* Allocates through the map's hooks. */
PF_API pf_status pf_searcher_create(const pf_map *map, pf_searcher **searcher);
PF_API void pf_searcher_destroy(pf_searcher *searcher);

typedef enum pf_source {
    PF_SOURCE_AUTO = 0,       /* in a query: the fastest one at hand */
    PF_SOURCE_COMPONENTS = 1, /* in a result: it took no search to say no */
    PF_SOURCE_ASTAR = 2,      /* needs no table */
    PF_SOURCE_JPS = 3,
    PF_SOURCE_FLOW = 4,      /* goals that are exactly a hot goal's area */
    PF_SOURCE_LABELS = 5,    /* goals with a rim of at most 2,048 cells */
    PF_SOURCE_VISIBILITY = 6 /* pf_find_shortest_path alone */
} pf_source;

/* "astar" and so on. NULL past the last source. */
PF_API const char *pf_source_name(pf_source source);

#define PF_ANY_COST UINT64_MAX /* as a limit */

typedef enum pf_detail {
    PF_DETAIL_WAYPOINTS = 0, /* the start, each cell where the direction changes, and the end */
    PF_DETAIL_CELLS = 1,     /* every cell from the start to the end */
    PF_DETAIL_COST = 2       /* no cells */
} pf_detail;

typedef struct pf_query { /* from pf_query_to_cell or pf_query_to_area */
    uint32_t class_index;
    pf_cell start;
    pf_rect goal;     /* the path ends on the cheapest open cell in it */
    pf_detail detail; /* default PF_DETAIL_WAYPOINTS */
    pf_source source; /* default PF_SOURCE_AUTO; any other is used or refused, never swapped */
    uint32_t reserved[3];
} pf_query;

PF_API pf_query pf_query_to_cell(uint32_t class_index, pf_cell start, pf_cell goal);

/* For a hot goal, pass the area from pf_map_find_goal: its flow field then answers. */
PF_API pf_query pf_query_to_area(uint32_t class_index, pf_cell start, pf_rect goal);

/* A result, and the caller's buffer for its cells. One can be used for query after query. */
typedef struct pf_path { /* from pf_path_in */
    pf_cell *cells;
    uint32_t capacity;
    uint32_t count; /* cells in the path; more than `capacity` with PF_BUFFER_TOO_SMALL */
    uint64_t cost;
    pf_source source; /* which one answered */
    pf_status reason; /* why no faster source did; PF_OK if there is none, or one was forced */
    uint32_t reserved[4];
} pf_path;

PF_API pf_path pf_path_in(pf_cell *cells, uint32_t capacity);

/* Allocates nothing. Returns PF_OK, or in this order PF_OUT_OF_BOUNDS, PF_UNAVAILABLE (a forced
 * source cannot serve the query; `reason` says why), PF_BLOCKED_START, PF_BLOCKED_GOAL or
 * PF_UNREACHABLE. With PF_BUFFER_TOO_SMALL the cost is right and the buffer holds the first cells.
 */
PF_API pf_status pf_find_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                              pf_path *path);

/* pf_find_path with PF_DETAIL_COST. */
PF_API pf_status pf_find_cost(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                              uint64_t *cost);

#endif
