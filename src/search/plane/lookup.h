/* Measures the shortest path between two points from the visibility table.
 *
 * The blocks of the two have signposts to some of the same hubs. Their bounds rule most of those
 * out. For the rest, the way through each lead for the point's part is measured, and sight is
 * tested only for one that would be the best so far.
 *
 * On open ground blocks are large and have many leads, and their bounds say little. But paths there
 * are nearly straight, so the straight lines to a hub rule out all but a few. */
#ifndef PF_SEARCH_PLANE_LOOKUP_H
#define PF_SEARCH_PLANE_LOOKUP_H

#include "search/plane/workspace.h"
#include "tables/visibility/visibility.h"

enum { PF_REMEMBERED_SIGHTS = 64 };

/* One end of a lookup. */
typedef struct pf_lookout {
    pf_position at;
    unsigned quadrants;  /* that it can be left through */
    uint32_t first, end; /* its block's signposts */
    unsigned part;       /* its bit among those of a lead */
    uint32_t sights[PF_REMEMBERED_SIGHTS];
    uint32_t branch; /* through which it reaches the best hub */
} pf_lookout;

/* Many points can be measured against one fixed point. */
enum { PF_FIXED_END, PF_FREE_END };

typedef struct pf_lookup {
    pf_workspace *space;
    const pf_view *view; /* the table's */
    pf_visibility table;
    pf_lookout ends[2];

    /* Of the last measurement. */
    uint64_t best;
    uint32_t meeting_count;
    uint32_t tried_count; /* meetings whose leads were measured */
    bool direct;          /* the ends see each other */
    bool tied;            /* more than one hub or lead gives the best */
} pf_lookup;

/* False where the table's budget has left it with blocks so large that a live search is quicker. */
bool pf_lookup_is_worthwhile(const pf_view *view, const pf_blob *blob, pf_position from,
                             pf_position to);

/* Points must belong to cells of the map. Only the lookup that was begun last can be used. */
void pf_lookup_begin(pf_lookup *lookup, pf_workspace *space, const pf_view *view,
                     const pf_blob *table, pf_position fixed);

/* PF_NO_MEASURE if there is no path. */
uint64_t pf_lookup_measure(pf_lookup *lookup, pf_position point);

/* Whether the blocks of the last measurement have so many leads that a few more measurements would
 * take as long as a live search. */
bool pf_lookup_is_on_open_ground(const pf_lookup *lookup);

/* Whether a path from an end can go straight to the branch's corner and on past it. */
bool pf_lookup_sees(pf_lookup *lookup, unsigned end, const pf_branch *branch);

PF_INLINE uint64_t pf_lookup_through(const pf_lookup *lookup, unsigned end,
                                     const pf_branch *branch) {
    return pf_branch_measure(branch) +
           pf_distance(&lookup->space->ruler, lookup->ends[end].at, pf_branch_position(branch));
}

/* The leads of one end to a meeting's hub, for all the parts of its block. */
typedef struct pf_lead_span {
    const pf_lead *first, *end;
} pf_lead_span;

PF_INLINE pf_lead_span pf_meeting_leads(const pf_lookup *lookup, const pf_meeting *meeting,
                                        unsigned end) {
    const pf_signpost *signpost = &lookup->table.signposts[meeting->signposts[end]];
    return (pf_lead_span){lookup->table.leads + signpost[0].first_lead,
                          lookup->table.leads + signpost[1].first_lead};
}

#endif
