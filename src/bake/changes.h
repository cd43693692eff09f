/* How a plan differs from the cache that is there. */
#ifndef PF_BAKE_CHANGES_H
#define PF_BAKE_CHANGES_H

#include "bake/plan.h"
#include "cache/database.h"

/* Gives each artifact its cause, and each map that has not changed its stored statistics. `same`
 * gets whether none has changed. The cache may be closed. Fails only if the system does. */
pf_status pf_changes_find(const pf_hooks *hooks, pf_database *old, pf_plan *plan, bool *same);

#endif
