/* The readers of plain grids. Each sets the draft's size and terrain. */
#ifndef PF_SOURCE_FORMATS_FORMATS_H
#define PF_SOURCE_FORMATS_FORMATS_H

#include "source/draft/draft.h"

/* `names_file` says that the value of `grid` looks like the name of a source. */
void pf_draft_read_inline(pf_draft *draft, bool names_file);

void pf_draft_read_movingai(pf_draft *draft, const char *path, pf_place named_at);
void pf_draft_read_csv(pf_draft *draft, const char *path, pf_place named_at);
void pf_draft_read_png(pf_draft *draft, const char *path, pf_place named_at);

#endif
