/* The jump points that the ends of a query see. */
#ifndef PF_SEARCH_LABELS_ENDPOINT_SCAN_H
#define PF_SEARCH_LABELS_ENDPOINT_SCAN_H

#include "search/scratch.h"

/* A cell as one number, to which steps can be added. */
PF_INLINE uint32_t pf_pack_step(int32_t x, int32_t y) {
    return (uint32_t)x + ((uint32_t)y << 16);
}

PF_INLINE pf_cell pf_unpack_cell(uint32_t place) {
    return (pf_cell){(int32_t)(place & 0xFFFF), (int32_t)(place >> 16)};
}

void pf_scan_uniform(const pf_jump_grid *grid, pf_endpoint *const *ends, pf_successor **next,
                     unsigned count);
void pf_scan_general(const pf_jump_grid *grid, pf_endpoint *const *ends, pf_successor **next,
                     unsigned count);

/* pf_scan_endpoints for one end, on a grid that has edits. */
void pf_scan_edited(const pf_jump_grid *grid, pf_endpoint *end, pf_successor **next, bool uniform);

/* On a grid with no edits. Scans one or two ends along their lanes, and sets their reach. What each
 * sees is written from its `next` on, which is moved past it. */
PF_INLINE void pf_scan_endpoints(const pf_jump_grid *grid, pf_endpoint *const *ends,
                                 pf_successor **next, unsigned count, bool uniform) {
    (uniform ? pf_scan_uniform : pf_scan_general)(grid, ends, next, count);
}

#endif
