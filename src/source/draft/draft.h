/* A map while it is being read, and what the readers of all formats do with it. */
#ifndef PF_SOURCE_DRAFT_DRAFT_H
#define PF_SOURCE_DRAFT_DRAFT_H

#include "source/draft/config.h"
#include "source/draft/keys.h"

/* The reader owns all that it points to. */
typedef struct pf_draft {
    pf_reader *reader;
    const pf_config *config;

    /* The YAML file and its values by key. All NULL for a grid file that is a map by itself. */
    pf_yaml_document document;
    const pf_yaml *values[PF_MAP_KEY_COUNT];
    pf_place source_place;               /* of its `source`, or else the start of its file */
    const char *level;                   /* of an LDtk project, if the path named one after a `#` */
    const char *level_suffix;            /* for the map's name, if it is one of all the levels */
    int32_t stated_width, stated_height; /* 0 if not stated */
    uint8_t fill;                        /* the terrain of empty cells, if the map has that key */

    int32_t width, height; /* 0 until known; they may be known despite errors in the cells */
    uint8_t *terrain;

    const struct pf_tiled
        *tiled; /* the source, if it is from an editor and its objects are known */

    pf_goal *goals;
    pf_place *goal_places;
    uint32_t goal_count;
} pf_draft;

/* If the map is one of all the levels of a project, messages name it from now on. Returns what to
 * put back in the reader's `level` afterwards. Faults that all levels share stay outside of this,
 * so that their messages are equal and are printed once. */
static inline const char *pf_draft_blame_level(const pf_draft *draft) {
    const char *outer = draft->reader->level;
    draft->reader->level = draft->level_suffix;
    return outer;
}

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

#endif
