/* Reads a map that was drawn in Tiled. */
#ifndef PF_SOURCE_TILED_READ_H
#define PF_SOURCE_TILED_READ_H

#include "source/draft/draft.h"

/* Sets the size and the terrain. */
void pf_draft_read_tiled(pf_draft *draft, const char *path, pf_place named_at);

#endif
