/* Builds the tables that are missing, on several threads. */
#ifndef PF_BAKE_BUILD_H
#define PF_BAKE_BUILD_H

#include "bake/tasks.h"
#include "bake/writer.h"

/* Leaves each task that needs building as PF_OK, with its blob in `work`, or as PF_OVER_BUDGET.
 * If `old` was edited in place, its tables are validated first, and built again if they fail.
 * Failures go to the writer's report. */
pf_status pf_build_tasks(const pf_hooks *hooks, const pf_config *config, pf_tasks *tasks,
                         uint32_t threads, pf_database *old, pf_writer *work);

#endif
