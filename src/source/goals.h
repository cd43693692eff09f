/* A map's hot goals. */
#ifndef PF_SOURCE_GOALS_H
#define PF_SOURCE_GOALS_H

#include "source/draft/draft.h"

/* After the size, if that can be known. */
void pf_draft_read_goals(pf_draft *draft);

#endif
