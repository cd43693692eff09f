/* Finds the path from hub labels, with no search over the map. */
#ifndef PF_SEARCH_LABELS_ROUTE_H
#define PF_SEARCH_LABELS_ROUTE_H

#include "grid/changes.h"
#include "search/labels/oracle.h"
#include "search/trail.h"

/* Extends the trail from its start to the oracle's goal, on the map that the labels were made for,
 * and returns the cost, weights included. PF_UNSEEN if there is no route there, if the table is
 * forged, or if `changes`, which may be NULL, have spoiled the path. */
uint64_t pf_labels_route(pf_oracle *oracle, const pf_labelled_grid *baked,
                         const pf_changes *changes, pf_trail *trail);

/* pf_oracle_create and then pf_labels_route, but faster for a goal of one cell. It may need no
 * oracle, and then leaves its `scores` NULL. */
uint64_t pf_labels_search(pf_oracle *oracle, pf_label_scratch *scratch,
                          const pf_labelled_grid *baked, pf_goal_set goal,
                          const pf_changes *changes, pf_trail *trail);

#endif
