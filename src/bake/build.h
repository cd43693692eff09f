/* Builds the tables that are missing, and measures the maps that have changed, on several threads.
 */
#ifndef PF_BAKE_BUILD_H
#define PF_BAKE_BUILD_H

#include "bake/tasks.h"

/* Told of each job that is done, and often of one that has run for `patience` milliseconds, by one
 * thread at a time. `tell` may be NULL. */
typedef struct pf_progress {
    void (*tell)(void *context, size_t done, size_t total, const char *subject);
    void *context;
    uint32_t patience;
} pf_progress;

typedef struct pf_build_setup {
    const pf_hooks *hooks;
    pf_report *report;
    pf_database *old;
    const pf_staging *staging;
    uint32_t threads;
    pf_progress progress;
} pf_build_setup;

/* Leaves each task that needs building as PF_OK, with its blob in the staging folder, or as
 * PF_OVER_BUDGET; and each map with its statistics. If the old cache is not sealed, its tables are
 * validated first, and built again if they fail. */
pf_status pf_build(const pf_build_setup *setup, pf_plan *plan, pf_tasks *tasks);

#endif
