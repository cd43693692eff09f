/* Brings a cache up to date with some maps. */
#ifndef PF_BAKE_BAKE_H
#define PF_BAKE_BAKE_H

#include "bake/plan.h"

typedef struct pf_bake_options {
    pf_inputs inputs;
    const char *cache;
} pf_bake_options;

/* A table that several classes or maps share counts once. */
typedef struct pf_bake_summary {
    size_t maps;
    size_t built, reused, over_budget;
    size_t repaired; /* of those built, the ones that were there but damaged */
    bool written;
} pf_bake_summary;

/* Adds the maps to the cache, or replaces those of the same names. It reports every failure but
 * PF_OUT_OF_MEMORY, and leaves the cache as it was after any. */
pf_status pf_bake(const pf_hooks *hooks, const pf_bake_options *options, pf_report *report,
                  pf_bake_summary *summary);

#endif
