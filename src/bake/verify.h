/* Looks for damage in a cache, and for maps that it is behind on. It writes nothing. */
#ifndef PF_BAKE_VERIFY_H
#define PF_BAKE_VERIFY_H

#include "bake/plan.h"

typedef struct pf_findings {
    void (*emit)(void *context, const char *line);
    void *context;
    size_t count;
} pf_findings;

/* PF_OK means that the check was carried out, whatever it found. `inputs` may have no maps. It
 * reports every failure but PF_OUT_OF_MEMORY. */
pf_status pf_verify(const pf_hooks *hooks, const char *cache, const pf_inputs *inputs,
                    pf_report *report, pf_findings *findings);

#endif
