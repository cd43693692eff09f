/* Joins caches into one, with the bytes that one bake of all their maps would give. */
#ifndef PF_ARCHIVE_MERGE_H
#define PF_ARCHIVE_MERGE_H

#include "source/text/report.h"

typedef struct pf_merge_options {
    const char *cache;
    const char *const *inputs;
    size_t input_count;
    bool prune; /* drop the cache's other maps */
} pf_merge_options;

typedef struct pf_merge_result {
    size_t merged, dropped; /* maps */
} pf_merge_result;

/* Refuses inputs that are damaged or that disagree. Otherwise as pf_bake. */
pf_status pf_merge(const pf_hooks *hooks, const pf_merge_options *options, pf_report *report,
                   pf_merge_result *result);

#endif
