/* A map while it is being read, and the steps that fill it in. */
#ifndef PF_SOURCE_DRAFT_H
#define PF_SOURCE_DRAFT_H

#include "source/keys.h"
#include "source/source.h"

/* The reader owns all that it points to. */
typedef struct pf_draft {
    pf_reader *reader;
    const pf_config *config;

    /* The YAML file and its values by key. All NULL for a grid file that is a map by itself. */
    pf_yaml_document document;
    const pf_yaml *values[PF_MAP_KEY_COUNT];
    int32_t stated_width, stated_height; /* 0 if not stated */

    int32_t width, height; /* 0 until known; they may be known despite errors in the cells */
    uint8_t *terrain;

    pf_goal *goals;
    pf_place *goal_places;
    uint32_t goal_count;
} pf_draft;

/* Each of these sets the size and the terrain. */
void pf_draft_read_inline(pf_draft *draft);
void pf_draft_read_source(pf_draft *draft);
void pf_draft_read_movingai(pf_draft *draft, const char *path, pf_place named_at);

/* After the size, if that can be known. */
void pf_draft_read_goals(pf_draft *draft);

/* A kind of file that holds a grid. */
typedef struct pf_grid_format {
    const char *extension;
    void (*read)(pf_draft *draft, const char *path, pf_place named_at);
    bool stands_alone; /* it needs no YAML file to be a map */
} pf_grid_format;

/* By the extension, in any case. NULL if there is none such. */
const pf_grid_format *pf_grid_format_of(const char *path);

/* The file that `written` means in the file `from`, as Windows would find it too: with backslashes,
 * and in other case where only one file fits. Owned by the reader; NULL if out of memory. */
const char *pf_source_locate(pf_reader *reader, const char *from, const char *written);

#endif
