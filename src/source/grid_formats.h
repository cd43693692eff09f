/* The kinds of file that a map can name as its `source`. */
#ifndef PF_SOURCE_GRID_FORMATS_H
#define PF_SOURCE_GRID_FORMATS_H

#include "source/draft/draft.h"

/* A kind of file that holds a grid. */
typedef struct pf_grid_format {
    const char *extension;
    void (*read)(pf_draft *draft, const char *path, pf_place named_at);
    bool stands_alone; /* it needs no YAML file to be a map */
    uint32_t keys;     /* PF_KEY_BIT of those it takes, of `fill` and `origin` */
} pf_grid_format;

/* By the extension, in any case. NULL if there is none such. */
const pf_grid_format *pf_grid_format_of(const char *path);

/* Sets the size and the terrain from the file that `source` names. */
void pf_draft_read_source(pf_draft *draft);

#endif
