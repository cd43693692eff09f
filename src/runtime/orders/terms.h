/* An order's terms, checked and made ready for one class. */
#ifndef PF_RUNTIME_ORDERS_TERMS_H
#define PF_RUNTIME_ORDERS_TERMS_H

#include "grid/overlaid.h"
#include "pfbake/order.h"
#include "runtime/searcher.h"
#include "search/astar.h"

typedef struct pf_terms {
    pf_overlaid overlaid; /* its overlay is NULL if there is nothing to avoid */
    pf_aim aim;           /* its definition is NULL without a range */
    uint64_t limit;       /* as searches count it */
    pf_status no_route;   /* what a search that finds none means */
} pf_terms;

/* PF_OK or PF_INVALID_ARGUMENT. The class must exist, and `order` may be NULL. */
pf_status pf_terms_read(const pf_map *map, uint32_t class_index, const pf_order *order,
                        pf_terms *terms);

/* The goal of a query with these terms. It may lie in the scratch. `start` is the query's only one,
 * or NULL. */
pf_goal_set pf_terms_goal(const pf_terms *terms, pf_goal_set asked, const pf_cell *start,
                          pf_scratch *scratch);

/* Corrects what the components say, for a goal that the overlay may block. */
pf_status pf_terms_check_goal(const pf_terms *terms, pf_goal_set goal, pf_status status);

/* pf_astar_begin, on the overlaid view and with the limit. `lazy` must last as long as the search.
 */
void pf_terms_begin_astar(const pf_terms *terms, pf_scratch *scratch, pf_rect focus,
                          pf_lazy_view *lazy, pf_astar *astar);

#endif
