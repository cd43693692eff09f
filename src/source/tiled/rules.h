/* The entries of a legend for maps from Tiled and LDtk, apart from any one map. */
#ifndef PF_SOURCE_TILED_RULES_H
#define PF_SOURCE_TILED_RULES_H

#include "source/draft/legend.h"

enum {
    PF_MAX_RULES = PF_MAX_GLYPHS, /* with those of the layers' own legends, and the config's */
    /* What an entry may give besides a terrain byte and PF_UNLISTED. */
    PF_IGNORED = PF_UNLISTED + 1
};

typedef enum pf_rule_kind {
    PF_RULE_TILE,
    PF_RULE_VALUE,
    PF_RULE_CLASS,
    PF_RULE_PROPERTY,
    PF_RULE_COLLISION,
    PF_RULE_SHAPES,
    PF_RULE_ALL,
    PF_RULE_LAYER,
    PF_RULE_OTHER
} pf_rule_kind;

typedef struct pf_rule pf_rule;

typedef struct pf_rules {
    pf_rule *items;
    uint32_t count;
} pf_rules;

struct pf_rule {
    pf_rule_kind kind;
    uint16_t number;  /* from 1 to PF_MAX_RULES */
    uint16_t terrain; /* PF_UNLISTED for a layer with a legend of its own */
    bool shared;      /* it is from the config */
    const pf_yaml *key;
    pf_span name, value;              /* the value's text is NULL if none was given */
    int64_t first, last;              /* of tiles, or of values if there is no name */
    const struct pf_tileset *tileset; /* once it is bound to a map that has it */
    pf_rules own;
};

/* An empty list with room for so many entries. */
pf_rules pf_rules_make(pf_reader *reader, uint32_t room);

/* Appends an entry. `total` counts all entries so far. Returns it, or NULL after an error in its
 * key. */
pf_rule *pf_rules_add(const pf_draft *draft, pf_rules *rules, pf_yaml_entry entry, uint32_t *total);

/* Sets the kind and the name from a text such as `class Door`. False if it has no such form. */
bool pf_rule_parse_kind(const pf_yaml *text, pf_rule *rule);

/* Whether the one takes the other's place, as a map's entry does the config's. */
bool pf_rule_replaces(const pf_rule *rule, const pf_rule *other);

/* Whether a key of the config's legend is a glyph, a number or a colour, and so no such entry. */
bool pf_key_is_for_plain_grids(const pf_yaml *key);

/* Reports "the entry KEY" with these words after it. Returns false. */
bool pf_rule_refuse(pf_reader *reader, const pf_rule *rule, const char *fault, const char *advice);

#endif
