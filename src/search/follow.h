/* Follows a flow field. */
#ifndef PF_SEARCH_FOLLOW_H
#define PF_SEARCH_FOLLOW_H

#include "grid/view.h"
#include "search/scratch.h"
#include "search/trail.h"

/* Extends the trail to the field's goal and returns the cost, or PF_UNSEEN if there is no route. */
uint64_t pf_follow_field(const pf_view *view, const uint8_t *field, pf_trail *trail);

#endif
