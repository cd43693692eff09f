/* A map's `fill`, and the rectangles that it paints over its grid. */
#ifndef PF_SOURCE_PAINT_H
#define PF_SOURCE_PAINT_H

#include "source/draft/draft.h"

/* Sets the size and the terrain of a map that has only a `fill`. */
void pf_draft_read_plain(pf_draft *draft);

/* After the size, if that can be known. */
void pf_draft_read_paint(pf_draft *draft);

#endif
