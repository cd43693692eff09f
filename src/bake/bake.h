/* Brings a cache up to date with some maps. */
#ifndef PF_BAKE_BAKE_H
#define PF_BAKE_BAKE_H

#include "bake/build.h"

typedef struct pf_bake_options {
    pf_inputs inputs;
    const char *cache;
    bool prune;   /* drop the cache's other maps */
    bool dry_run; /* build and write nothing */
    bool strict;  /* a warning fails the bake */
    pf_progress progress;
} pf_bake_options;

typedef struct pf_bake_result {
    pf_plan plan;
    pf_tasks
        tasks; /* by map and artifact; a table that several classes or maps share is here once */
    pf_path_list dropped;
    bool up_to_date;
} pf_bake_result;

/* Adds the maps to the cache, or replaces those of the same names. It reports every failure but
 * PF_OUT_OF_MEMORY, and leaves the cache as it was after any. Release the result even then. */
pf_status pf_bake(const pf_hooks *hooks, const pf_bake_options *options, pf_report *report,
                  pf_bake_result *result);
void pf_bake_result_release(const pf_hooks *hooks, pf_bake_result *result);

#endif
