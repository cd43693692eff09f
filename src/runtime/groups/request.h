/* What all the ways to answer a group query share. */
#ifndef PF_RUNTIME_GROUPS_REQUEST_H
#define PF_RUNTIME_GROUPS_REQUEST_H

#include "pfbake/group.h"
#include "runtime/searcher.h"
#include "search/astar.h"

typedef struct pf_group {
    pf_searcher *searcher;
    const pf_map *map;
    const pf_group_query *query;
    const pf_layer *layer; /* these two come from pf_group_check */
    pf_goal_set goal;
    pf_label_query labels;
    pf_status refusal; /* why a forced source could not tell the cost of some pair */
} pf_group;

/* What is wrong with the whole query, if anything. It clears `path`. */
pf_status pf_group_check(pf_group *work, pf_path *path);

pf_query pf_group_single(const pf_group *work, pf_cell start, uint32_t goal);

/* As pf_layer_reaches, for the whole goal and for a start that may be off the map. */
pf_status pf_group_reaches(const pf_group *work, pf_cell start);

/* PF_OK if the unit needs a path. It clears `path`. */
pf_status pf_group_check_unit(const pf_group *work, pf_cell start, pf_path *path);

/* Whether labels serve the whole goal at once, and are not forced aside. */
bool pf_group_begin_labels(pf_group *work);

/* Where start after start takes a search, one A* does better for those that are left. */
bool pf_group_labels_pay(const pf_group *work, uint32_t left);

/* Heads an A* that has begun for the starts that have a route, and for `margin` cells round each,
 * and seeds it with the goal. */
void pf_group_aim_astar(const pf_group *work, const pf_cell *starts, uint32_t count, int32_t margin,
                        pf_astar *astar);

/* With an `end` to report, the trail is followed even where the cells are not wanted. */
pf_trail pf_group_begin_trail(const pf_group *work, pf_cell start, const pf_path *path,
                              const pf_cell *end);
pf_status pf_group_finish_trail(const pf_group *work, pf_trail *trail, uint64_t cost, pf_path *path,
                                pf_cell *end);

#endif
