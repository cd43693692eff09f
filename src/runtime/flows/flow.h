/* What a pf_flow holds. */
#ifndef PF_RUNTIME_FLOWS_FLOW_H
#define PF_RUNTIME_FLOWS_FLOW_H

#include "pfbake/flow.h"
#include "runtime/map.h"
#include "tables/common/flood.h"

struct pf_flow {
    pf_hooks hooks;
    atomic_uint references;
    pf_view view; /* as it was when the field was made. It may have only its weights */
    pf_blob *epoch;
    pf_blob *field;
};

/* The baked or rebuilt field of the hot goal with this area, or NULL. */
pf_blob *pf_flow_ready(const pf_map *map, uint32_t class_index, pf_rect goal);

/* pf_flow_acquire for valid arguments. Any building is done with `flood`, which may be all zero.
 * `like`, which may be NULL, is a current field of the class. */
pf_status pf_flow_make(const pf_map *map, uint32_t class_index, pf_rect goal, const pf_flow *like,
                       pf_flood *flood, pf_flow **flow);

#endif
