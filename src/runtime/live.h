/* Answers a query by A*, with whichever table sharpens its heuristic. */
#ifndef PF_RUNTIME_LIVE_H
#define PF_RUNTIME_LIVE_H

#include "runtime/map.h"
#include "search/scratch.h"
#include "search/trail.h"

/* Extends the trail to the goal and returns the cost, or PF_UNSEEN if there is no route. */
uint64_t pf_live_search(pf_scratch *scratch, const pf_layer *layer, pf_rect goal, pf_trail *trail);

#endif
