/* Reads one level of an LDtk project as a map. */
#ifndef PF_SOURCE_LDTK_READ_H
#define PF_SOURCE_LDTK_READ_H

#include "source/draft/draft.h"

/* Sets the size and the terrain. The level is the draft's, or that of its `level` key, or the only
 * one. */
void pf_draft_read_ldtk(pf_draft *draft, const char *path, pf_place named_at);

#endif
