/* Warns of hot goals that a class cannot stand on, that are walled in, or that are cut off. */
#ifndef PF_BAKE_GOAL_CHECK_H
#define PF_BAKE_GOAL_CHECK_H

#include "archive/manifest.h"
#include "source/source.h"

/* `manifest` is the file's plan. Fails only if memory runs out. */
pf_status pf_check_goals(const pf_hooks *hooks, const pf_map_file *file,
                         const pf_manifest *manifest, pf_report *report);

#endif
