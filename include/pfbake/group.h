/* Queries with many starts or many goals. None of them allocates. */
#ifndef PFBAKE_GROUP_H
#define PFBAKE_GROUP_H

#include "path.h"

typedef struct pf_group_query {
    uint32_t class_index;
    const pf_cell *starts;
    uint32_t start_count; /* at least 1 */
    const pf_rect *goals; /* together they are one goal: a path ends on the cheapest cell of any */
    uint32_t goal_count;  /* at least 1 */
    pf_detail detail;
    pf_source source;
    uint32_t reserved[4];
} pf_group_query;

/* A path for each start, with a status for each as pf_find_path gives it. Without a faster source,
 * one A* from the goal is carried on from unit to unit. The call itself fails only for what is
 * wrong with the whole query, such as a goal outside the map. */
PF_API pf_status pf_find_paths(pf_searcher *searcher, const pf_map *map,
                               const pf_group_query *query, pf_path *paths, pf_status *statuses);

/* Positions in the query's lists. */
typedef struct pf_pair {
    uint32_t start, goal;
} pf_pair;

/* The path of the start that is cheapest, and among equals the first listed. With king
 * moves, the one with fewer diagonal steps is the cheaper. `winner`, which may be
 * NULL, gets that start and the first goal that holds the path's end. PF_BLOCKED_START and
 * PF_BLOCKED_GOAL mean that all of them are. Any that is off the map gives PF_OUT_OF_BOUNDS. */
PF_API pf_status pf_find_best_path(pf_searcher *searcher, const pf_map *map,
                                   const pf_group_query *query, pf_path *path, pf_pair *winner);

#endif
