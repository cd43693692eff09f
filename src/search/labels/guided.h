/* JPS+ on an edited map, with the costs of the old map as its heuristic. */
#ifndef PF_SEARCH_LABELS_GUIDED_H
#define PF_SEARCH_LABELS_GUIDED_H

#include "search/labels/heuristic.h"
#include "search/labels/lessons.h"
#include "search/trail.h"

/* Stands in for the jump table, on a map that it is not quite true of. */
typedef struct pf_scanner {
    /* Writes from `next` on the jump points that follow a cell, and improves `ending`. Returns the
     * end of what it wrote, or NULL to give the search up. */
    pf_successor *(*scan)(struct pf_scanner *scanner, pf_cell cell, unsigned arrival,
                          pf_successor *next, pf_ending *ending);
} pf_scanner;

typedef struct pf_guide {
    pf_heuristic heuristic;
    uint32_t unit;       /* of its costs */
    uint64_t limit;      /* the heuristic holds for paths that cost less than this */
    pf_scanner *scanner; /* may be NULL */
    pf_lessons *lessons; /* likewise. The search uses them, and adds to them */
    uint32_t *effort;    /* gains the count of its routes */
} pf_guide;

/* Extends the trail from its start to the oracle's goal, and returns the cost. It gives up with
 * PF_UNSEEN, and with the trail as it was, at the guide's limit or when the scratch is full. Then
 * `least` gets a cost that no path is below, or PF_UNSEEN if there is no use in trying again. */
uint64_t pf_guided_search(pf_scratch *scratch, const pf_guide *guide, const pf_view *view,
                          pf_jumps jumps, pf_trail *trail, uint64_t *least);

#endif
