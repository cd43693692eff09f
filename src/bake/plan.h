/* Reads and checks all the input of a bake, and lists the tables that it calls for. */
#ifndef PF_BAKE_PLAN_H
#define PF_BAKE_PLAN_H

#include "archive/map_list.h"
#include "source/source.h"

typedef struct pf_inputs {
    const char *config;      /* NULL for the built-in one */
    const char *const *maps; /* files and folders */
    size_t map_count;
    uint32_t threads;            /* 1 to PF_MAX_THREADS */
    uint32_t shard, shard_count; /* from 0; a count of 0 means every map */
} pf_inputs;

typedef struct pf_plan {
    pf_config *config;
    pf_path_list files;   /* the maps that were named or found */
    pf_path_list read;    /* those, and all that they refer to */
    pf_path_list folders; /* that were searched for maps */
    /* In the order of their names. A map's terrain is not kept, so that memory does not grow with
     * the number of maps, unless it came from a pipe and cannot be read again. */
    pf_map_list maps;
} pf_plan;

/* Reports every fault, in the order of the files, and returns as the readers of source.h do.
 * Release the plan even if this fails. */
pf_status pf_plan_read(const pf_hooks *hooks, const pf_inputs *inputs, pf_report *report,
                       pf_plan *plan);
void pf_plan_release(const pf_hooks *hooks, pf_plan *plan);

#endif
