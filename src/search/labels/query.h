/* Answers queries to one goal from labels, on a map that may have been edited since they were made.
 */
#ifndef PF_SEARCH_LABELS_QUERY_H
#define PF_SEARCH_LABELS_QUERY_H

#include "search/labels/guided.h"
#include "search/labels/openings.h"
#include "search/trail.h"

typedef struct pf_label_query {
    pf_scratch *scratch;
    pf_goal_set goal; /* pf_oracle_accepts it */
    pf_labelled_grid baked;
    /* What edits have done since. `changes.tiles` is NULL if there were none; `changes.live` is
     * always set. */
    pf_changes changes;
    pf_jumps live_jumps;
    const pf_openings *openings; /* may be NULL */
    pf_scanner *scanner;         /* if set, the path is searched for with it */

    bool
        ready; /* the oracle serves the goal, and the next start can use it too. Begin with false */
    pf_oracle oracle;
    uint32_t starts; /* counts them. From the second on, searches learn from each other */
    pf_lessons lessons;
    uint32_t effort; /* the routes of all its searches */
} pf_label_query;

/* Extends the trail from its start to the goal, which it must be able to reach, and returns the
 * cost. PF_UNSEEN, with the trail as it was, if the labels cannot tell or are forged. */
uint64_t pf_label_query_run(pf_label_query *query, pf_trail *trail);

#endif
