/* Carries an order out for one unit after another. */
#ifndef PF_RUNTIME_ORDERS_ERRAND_H
#define PF_RUNTIME_ORDERS_ERRAND_H

#include "runtime/groups/request.h"
#include "runtime/orders/terms.h"

typedef struct pf_errand {
    pf_group group;
    pf_terms terms;
    bool labelled; /* the group's labels serve */
    bool shared;   /* `astar` has begun, and serves all the units that are left */
    pf_lazy_view lazy;
    pf_astar astar;
} pf_errand;

/* What is wrong with the whole query or its order, if anything. It clears `path`. */
pf_status pf_errand_begin(pf_errand *errand, pf_searcher *searcher, const pf_map *map,
                          const pf_group_query *query, const pf_order *order, pf_path *path);

/* Extends a trail at one of the starts to the goal, and sets the cost as searches count it. `path`
 * is cleared, and gets the source and the reason. */
pf_status pf_errand_run(pf_errand *errand, uint32_t unit, pf_trail *trail, uint64_t *cost,
                        pf_path *path);

#endif
