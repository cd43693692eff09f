/* Tells Make or Ninja what a cache was made from. */
#ifndef PF_BAKE_DEPFILE_H
#define PF_BAKE_DEPFILE_H

#include "bake/plan.h"

/* Lists every file that the plan read, and the folders that it searched, so that a new map is
 * noticed. A file that is right already is not written. It reports every failure but
 * PF_OUT_OF_MEMORY. */
pf_status pf_depfile_write(const pf_hooks *hooks, const char *path, const char *cache,
                           const pf_inputs *inputs, const pf_plan *plan, pf_report *report);

#endif
