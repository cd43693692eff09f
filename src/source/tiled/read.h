/* Reads a map that was drawn in Tiled. */
#ifndef PF_SOURCE_TILED_READ_H
#define PF_SOURCE_TILED_READ_H

#include "source/tiled/map.h"

/* Sets the size and the terrain. */
void pf_draft_read_tiled(pf_draft *draft, const char *path, pf_place named_at);

/* The same in steps, for a reader that makes the root itself. The first is NULL if out of memory.
 */
pf_tiled *pf_tiled_create(pf_draft *draft);

/* Is called once the legend is known, before any cell is read. False after an error. */
typedef bool pf_tiled_preparer(void *context, pf_tiled *map);

void pf_tiled_read(pf_tiled *map, pf_tiled_preparer *prepare, void *context);

#endif
