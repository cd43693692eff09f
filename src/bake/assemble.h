/* Fills a new cache in a fixed order, so that its bytes do not depend on how it came about. */
#ifndef PF_BAKE_ASSEMBLE_H
#define PF_BAKE_ASSEMBLE_H

#include "bake/plan.h"
#include "bake/writer.h"

typedef struct pf_assembly {
    const pf_plan *plan;   /* maps to write, with nothing left to build */
    pf_database *old;      /* its other maps are kept; may be closed */
    const char *old_path;  /* for messages */
    pf_database **sources; /* where blobs are looked for, in this order; any may be closed */
    size_t source_count;
} pf_assembly;

/* Writes the maps by name, then the blobs that they use by id. What is damaged in a kept map is
 * left out, with a warning to the writer's report. */
pf_status pf_assemble(const pf_hooks *hooks, const pf_assembly *parts, pf_writer *writer);

#endif
