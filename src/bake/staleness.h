/* Looks for damage in a cache, and for maps that it is behind on. It writes nothing. */
#ifndef PF_BAKE_STALENESS_H
#define PF_BAKE_STALENESS_H

#include "archive/verify.h"
#include "bake/plan.h"

/* PF_OK means that the check was carried out, whatever it found. `inputs` may have no maps. It
 * reports every failure but PF_OUT_OF_MEMORY. */
pf_status pf_verify(const pf_hooks *hooks, const char *cache, const pf_inputs *inputs,
                    pf_report *report, pf_findings *findings);

#endif
