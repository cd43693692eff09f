/* What the legend of a Tiled map says of a layer, a tile or an object. */
#ifndef PF_SOURCE_TILED_MATCH_H
#define PF_SOURCE_TILED_MATCH_H

#include "source/tiled/map.h"

/* How many groups up from the layer the name, or path such as `Group/Layer`, fits; or -1. */
int pf_tiled_layer_match(const pf_tiled_layer *layer, pf_span name);

/* Whether any layer fits the name. */
bool pf_tiled_has_layer(const pf_tiled *map, pf_span name);

/* Reports that none does. */
void pf_tiled_refuse_layer(const pf_tiled *map, pf_span name);

/* The element that makes an entry fit the item, or NULL if it does not fit. */
const pf_element *pf_rule_fits(const pf_tiled *map, const pf_rule *rule, const pf_item *item,
                               bool inherit);

/* Whether an entry may open a cell that a lower layer blocks. */
typedef enum pf_opening {
    PF_OPENING_REFUSED, /* the main `other`, or an object on an unlisted layer */
    PF_OPENING_IMPLIED, /* an entry for all layers, which decoration may fit by chance */
    PF_OPENING_MEANT    /* an entry for this layer */
} pf_opening;

typedef struct pf_effect {
    const pf_rule *rule; /* NULL if there is no entry */
    pf_opening opening;
} pf_effect;

static inline bool pf_effect_sets_cells(pf_effect effect) {
    return effect.rule && effect.rule->terrain < PF_UNLISTED;
}

typedef struct pf_match {
    pf_effect body;           /* on a tile's own cell, or on all under an object */
    pf_effect shapes;         /* on the cells under its collision shapes */
    const pf_rule *rival;     /* an entry that disagrees with the body's */
    const pf_rule *collision; /* a plain `collision` among those that fit */
    uint32_t count;           /* of entries that fit, for the body */
} pf_match;

/* `layer_rule` is the entry for the item's layer, or NULL. Reports nothing. */
pf_match pf_tiled_match(const pf_tiled *map, const pf_rule *layer_rule, const pf_item *item,
                        bool inherit);

typedef struct pf_item_name {
    char text[2 * PF_QUOTED_SIZE];
} pf_item_name;

/* Such as `tile 4 of "cave"` or `the object with id 7`. */
pf_item_name pf_name_item(const pf_tiled *map, const pf_item *item);

/* Of an element that an item inherits from, such as `the layer "Walls"`. */
pf_item_name pf_name_giver(const pf_element *giver);

#endif
