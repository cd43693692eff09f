/* The memory that searches work in. */
#include "search/scratch.h"

#include <string.h>

#include "base/memory.h"
#include "tables/labels/labels.h"

/* Reached only after thousands of searches that each wind through the largest map at the largest
 * cost. */
#define LAST_BASE (UINT64_C(1) << 63)

pf_status pf_scratch_create(const pf_hooks *hooks, uint32_t cells, pf_scratch *scratch) {
    *scratch = (pf_scratch){.capacity = cells};
    scratch->nodes = pf_allocate_zeroed(hooks, cells + PF_SPARE_NODES, sizeof *scratch->nodes);
    scratch->heap_keys = pf_allocate(hooks, cells, sizeof *scratch->heap_keys);
    scratch->heap_nodes = pf_allocate(hooks, cells, sizeof *scratch->heap_nodes);
    scratch->scores =
        pf_allocate_zeroed(hooks, PF_MIN(cells, PF_MAX_HUBS), sizeof *scratch->scores);
    size_t side = 1;
    while (side * side < cells) {
        side *= 2;
    }
    scratch->successors = pf_allocate(hooks, side * PF_DIRECTIONS * 2, sizeof *scratch->successors);
    return scratch->successors && scratch->scores && scratch->nodes && scratch->heap_keys &&
                   scratch->heap_nodes
               ? PF_OK
               : PF_OUT_OF_MEMORY;
}

void pf_scratch_release(const pf_hooks *hooks, pf_scratch *scratch) {
    pf_release(hooks, scratch->nodes);
    pf_release(hooks, scratch->successors);
    pf_release(hooks, scratch->scores);
    pf_release(hooks, scratch->heap_keys);
    pf_release(hooks, scratch->heap_nodes);
}

void pf_scratch_begin(pf_scratch *scratch) {
    if (scratch->top_mark > LAST_BASE) {
        memset(scratch->nodes, 0, (scratch->capacity + PF_SPARE_NODES) * sizeof *scratch->nodes);
        scratch->top_mark = 0;
    }
    scratch->base = scratch->top_mark = (scratch->top_mark | PF_ARRIVAL_MASK) + 1;
}
