/* The least cost from every cell to a set of cells. */
#ifndef PF_TABLES_COMMON_FLOOD_H
#define PF_TABLES_COMMON_FLOOD_H

#include "tables/common/recipe.h"

#define PF_NO_COST UINT64_MAX

typedef struct pf_bucket {
    uint32_t *entries;
    size_t count, capacity;
} pf_bucket;

/* Exactly one of `narrow` and `wide` is set; all bits set means not reached. */
typedef struct pf_flood {
    const pf_hooks *hooks;
    const pf_view *view;
    const struct pf_cancel_token *cancel; /* may be set once it is prepared */
    uint32_t *narrow; /* costs before weights, on a uniform view where they are sure to fit */
    uint64_t *wide;
    uint8_t *taken; /* with `wide`, by cell: the moves that were tried from there */
    pf_bucket *buckets;
    uint32_t bucket_count;
    uint32_t
        shift; /* for wide costs: a step counts as its cost >> shift, which must stay above 0 */
} pf_flood;

/* Makes ready a flood that is all zero, or was last used on a view of the same size. Release it
 * whether or not this succeeds. It can be run many times. */
pf_status pf_flood_prepare(const pf_hooks *hooks, const pf_view *view, pf_flood *flood);
void pf_flood_release(pf_flood *flood);

/* Floods from the given open cells, or from the open cells of an area. */
pf_status pf_flood_from_cells(pf_flood *flood, const uint32_t *cells, size_t count);
pf_status pf_flood_from_area(pf_flood *flood, pf_rect area);

/* As searches count it. */
static inline uint64_t pf_flood_cost(const pf_flood *flood, uint32_t index) {
    if (!flood->narrow) {
        return flood->wide[index];
    }
    return flood->narrow[index] == UINT32_MAX
               ? PF_NO_COST
               : (uint64_t)flood->narrow[index] * flood->view->least_weight;
}

static inline uint64_t pf_flood_reported_cost(const pf_flood *flood, uint32_t index) {
    return pf_view_report(flood->view, pf_flood_cost(flood, index));
}

#endif
