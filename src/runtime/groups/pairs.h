/* Answers a group query pair by pair, with tables that serve one goal at a time. */
#ifndef PF_RUNTIME_GROUPS_PAIRS_H
#define PF_RUNTIME_GROUPS_PAIRS_H

#include "runtime/groups/request.h"

/* Whether that beats one A*. `traces` is how many paths the A* would have to write out. */
bool pf_pairs_pay(const pf_group *work, bool labels_failed, uint32_t traces);

/* For a start that has a route. */
pf_status pf_pairs_find(pf_group *work, pf_cell start, pf_path *path);

/* For a query in which some start has one. */
pf_status pf_pairs_find_best(pf_group *work, pf_path *path, pf_pair *winner);

#endif
