/* Which terrain each glyph of a grid stands for. */
#ifndef PF_SOURCE_DRAFT_LEGEND_H
#define PF_SOURCE_DRAFT_LEGEND_H

#include <string.h>

#include "source/draft/draft.h"
#include "source/text/unicode.h"

enum {
    PF_MAX_GLYPHS = 1024,
    /* Or-ed with terrain bytes, this bit shows whether any glyph was unlisted. */
    PF_UNLISTED = PF_MAX_TERRAINS
};

typedef struct pf_glyph {
    uint32_t code;
    uint16_t terrain;
} pf_glyph;

typedef struct pf_legend {
    uint16_t by_byte[UINT8_MAX + 1];    /* for ASCII; PF_UNLISTED for every other byte */
    pf_glyph others[2 * PF_MAX_GLYPHS]; /* sorted; the map's and the config's */
    uint32_t other_count;
    bool complete; /* false if an error may have cost it a glyph */
    bool shared;   /* some glyph is from the config */
} pf_legend;

/* Reads the draft's `legend`, and then the config's glyphs that it lacks. */
void pf_legend_read(const pf_draft *draft, pf_legend *legend);

/* Whether there is a legend, and it is a mapping within the limit. */
bool pf_legend_check(pf_reader *reader, const pf_yaml *node, const char *example);

/* The `legend` of a source that has no glyphs, or NULL after an error. The map may do without one
 * if the config's has entries for it, which `shared` says. */
const pf_yaml *pf_legend_require(const pf_draft *draft, bool shared, const char *example);

bool pf_is_glyph(const pf_yaml *key);

/* A terrain byte, or PF_UNLISTED. */
uint16_t pf_legend_find(const pf_legend *legend, uint32_t code);

/* The same for a terrain's name. */
uint16_t pf_config_find_terrain(const pf_config *config, const char *name);

/* U+FE0F, which is invisible and which editors put after some emoji. */
static const char PF_SELECTOR[] = "\xEF\xB8\x8F";

/* The length of the glyph at `text`, which is UTF-8: one character, and its selector if any. */
static inline size_t pf_glyph_decode(const char *text, uint32_t *code) {
    size_t length = pf_utf8_decode(text, code);
    bool selected = strncmp(text + length, PF_SELECTOR, strlen(PF_SELECTOR)) == 0;
    return length + (selected ? strlen(PF_SELECTOR) : 0);
}

uint32_t pf_glyph_count(pf_span span);

#endif
