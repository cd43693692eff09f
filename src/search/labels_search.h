/* Finds the path between two cells from hub labels, with no search over the map. */
#ifndef PF_SEARCH_LABELS_SEARCH_H
#define PF_SEARCH_LABELS_SEARCH_H

#include "search/scratch.h"
#include "search/trail.h"
#include "tables/labels/labels.h"

/* Extends the trail to the goal and returns the cost, or PF_UNSEEN if the labels give no route. */
uint64_t pf_labels_search(pf_scratch *scratch, const pf_view *view, const int16_t *jumps,
                          const pf_blob *table, pf_cell goal, pf_trail *trail);

#endif
