/* The places where a map has become cheaper since its labels were made.
 *
 * Each is a small rectangle that counts as free to cross, with the merged labels of all that it
 * sees. Costs by way of them are lower bounds on those of the live map. */
#ifndef PF_SEARCH_LABELS_OPENINGS_H
#define PF_SEARCH_LABELS_OPENINGS_H

#include "grid/changes.h"
#include "search/labels/oracle.h"

enum { PF_MOST_OPENINGS = 128 };

typedef struct pf_opening {
    pf_rect area;
    pf_blob *label; /* words that are entries, and PF_SPARE_WORDS more */
    uint32_t label_size;
    uint32_t links[PF_MOST_OPENINGS]; /* the cost to each opening, on the old map */
} pf_opening;

typedef struct pf_openings {
    pf_opening *items;
    uint32_t count;
    size_t capacity;
    /* Round the improved cells that no opening holds, because there are too many or memory ran
     * out. The labels are of no use unless its width is 0. */
    pf_rect overflow;
} pf_openings;

/* Brings them up to date after the weights in an area have changed. `again` is whether some of
 * those cells differed from the old map before. `scratch` is made on demand. */
void pf_openings_update(const pf_hooks *hooks, const pf_labelled_grid *baked,
                        const pf_changes *changes, pf_rect area, bool again,
                        pf_label_scratch *scratch, pf_openings *openings);

/* False if out of memory. Release the copy even then. */
bool pf_openings_copy(const pf_hooks *hooks, const pf_openings *from, pf_openings *copy);
void pf_openings_release(const pf_hooks *hooks, pf_openings *openings);

/* For each opening, a lower bound on its live cost to the oracle's goal. */
void pf_openings_measure(const pf_openings *openings, const pf_oracle *oracle, uint32_t *costs);

#endif
