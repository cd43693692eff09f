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
    uint8_t fill;                        /* the terrain of empty cells, if the map has that key */

    int32_t width, height; /* 0 until known; they may be known despite errors in the cells */
    uint8_t *terrain;

    const struct pf_tmx *tiled; /* the source, if it is a Tiled map whose objects are known */

    pf_goal *goals;
    pf_place *goal_places;
    uint32_t goal_count;
} pf_draft;

/* Each of these sets the size and the terrain. */
void pf_draft_read_inline(pf_draft *draft);
void pf_draft_read_plain(pf_draft *draft);
void pf_draft_read_source(pf_draft *draft);
void pf_draft_read_movingai(pf_draft *draft, const char *path, pf_place named_at);
void pf_draft_read_csv(pf_draft *draft, const char *path, pf_place named_at);
void pf_draft_read_png(pf_draft *draft, const char *path, pf_place named_at);
void pf_draft_read_tmx(pf_draft *draft, const char *path, pf_place named_at);

/* After the size, if that can be known. */
void pf_draft_read_paint(pf_draft *draft);
void pf_draft_read_goals(pf_draft *draft);

/* Goals from a Tiled map: the value of a goal's `object`, and `goals: layer NAME`. The second is
 * false if the node does not have that form. */
void pf_draft_read_object(const pf_draft *draft, const pf_yaml *node, pf_rect *area);
bool pf_draft_read_goal_layer(pf_draft *draft, const pf_yaml *node);

/* Makes room for so many goals. False if out of memory. */
bool pf_draft_make_goals(pf_draft *draft, uint32_t count);

void pf_check_goal_name(pf_reader *reader, const char *name, pf_place place);

/* Sets the size, and every cell to the fill. False if out of memory. */
bool pf_draft_make_grid(pf_draft *draft, int32_t width, int32_t height);

/* The byte of the terrain that a value names; 0 after an error. */
uint8_t pf_draft_read_terrain(const pf_draft *draft, const pf_yaml *node);

/* Whether the area is within the map, as far as that is known. `what` is its name in the error. */
bool pf_draft_check_area(const pf_draft *draft, pf_rect area, pf_place place, const char *what);

/* Reads and checks the value of `at`, or if that is NULL, of `rect`. */
bool pf_draft_read_area(const pf_draft *draft, const pf_yaml *at, const pf_yaml *rect,
                        const char *what, pf_rect *area);

/* A kind of file that holds a grid. */
typedef struct pf_grid_format {
    const char *extension;
    void (*read)(pf_draft *draft, const char *path, pf_place named_at);
    bool stands_alone; /* it needs no YAML file to be a map */
    uint32_t keys;     /* PF_KEY_BIT of those it takes, of `fill` and `origin` */
} pf_grid_format;

/* By the extension, in any case. NULL if there is none such. */
const pf_grid_format *pf_grid_format_of(const char *path);

/* The file that `written` means in the file `from`, as Windows would find it too: with backslashes,
 * and in other case where only one file fits. Owned by the reader; NULL if out of memory. */
const char *pf_source_locate(pf_reader *reader, const char *from, const char *written);

/* The same for a file that is about to be read, or NULL after an error. */
const char *pf_source_find(pf_reader *reader, pf_place named_at, const char *written);

#endif
