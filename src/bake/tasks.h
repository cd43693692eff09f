/* The distinct keys of a plan, and which of them a cache already has. */
#ifndef PF_BAKE_TASKS_H
#define PF_BAKE_TASKS_H

#include "archive/staging.h"
#include "bake/plan.h"

typedef struct pf_task {
    const pf_listed_map *map; /* the first that has the key, with its artifact */
    const pf_artifact *artifact;
    pf_status status; /* as in an artifact */
    pf_status found;  /* the status that the cache gave it, before any building */
    pf_hash blob_id;
    bool resumed; /* the staging folder had it */
    bool needed;  /* not all of its artifacts are on standby */
} pf_task;

typedef struct pf_tasks {
    pf_task *items; /* in the order of their keys; for pf_release */
    size_t count;
} pf_tasks;

/* For a plan that is fresh from pf_plan_read. */
pf_status pf_tasks_list(const pf_hooks *hooks, const pf_plan *plan, pf_tasks *tasks);

/* Sets the status of every task from the cache, which need not be open. Fails only if the system
 * does. */
pf_status pf_tasks_survey(const pf_hooks *hooks, pf_tasks *tasks, pf_database *cache);

/* Settles the tasks that need building from what an unfinished bake left. */
pf_status pf_tasks_resume(pf_tasks *tasks, const pf_staging *staging);

pf_cause pf_task_cause(const pf_task *task);

/* Drops those that were not needed. After this they are only fit to be listed. */
void pf_tasks_order_by_map(pf_tasks *tasks);

/* Copies each task's outcome to all the artifacts that share its key. Returns how many tasks are
 * needed. */
size_t pf_tasks_apply(pf_tasks *tasks, pf_plan *plan);

#endif
