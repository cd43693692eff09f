/* Finds the path under an overlay, from the one without it.
 *
 * An overlay only raises costs. So if the path under just a part of it is untouched by the rest, it
 * is the path. Each round takes in the clusters of marks that the last path touched, as windows on
 * the overlaid view, and searches again. Most marks are never looked at. */
#ifndef PF_SEARCH_LABELS_DETOUR_H
#define PF_SEARCH_LABELS_DETOUR_H

#include "grid/overlaid.h"
#include "search/labels/query.h"

/* Whether the marks that apply are clear of the steps of a path, which is given by its waypoints.
 */
bool pf_overlay_spares(const pf_overlaid *overlaid, const pf_trail *waypoints);

/* Replaces the waypoints, which hold the whole of a path that the overlay does not spare, and
 * returns the new cost. It may stop at any cost above `limit`. PF_UNSEEN if there is no route, or
 * if A* would be faster; with `patient`, only if the search does not fit the scratch. */
uint64_t pf_detour(pf_label_query *query, const pf_overlaid *overlaid, uint64_t limit, bool patient,
                   pf_trail *waypoints);

#endif
