/* What the legend of a Tiled map says of a layer, a tile or an object. */
#ifndef PF_SOURCE_TILED_MATCH_H
#define PF_SOURCE_TILED_MATCH_H

#include "source/tiled/map.h"

/* How many groups up from the layer the name, or path such as `Group/Layer`, fits; or -1. */
int pf_tiled_layer_match(const pf_tiled_layer *layer, pf_span name);

/* Whether any layer fits the name; if none does, that is reported. */
bool pf_tiled_check_layer(const pf_tiled *map, pf_span name);

bool pf_rule_matches(const pf_rule *rule, const pf_item *item);

typedef struct pf_verdict {
    uint16_t terrain;
    bool may_open; /* the legend is plain enough that this may open what a lower layer blocks */
} pf_verdict;

pf_verdict pf_tiled_judge(const pf_tiled *map, const pf_tiled_layer *layer, const pf_item *item);

/* Such as `tile 4 of "cave"` or `the object "gate"`. */
typedef struct pf_item_name {
    char text[2 * PF_QUOTED_SIZE];
} pf_item_name;

pf_item_name pf_name_item(const pf_item *item);

#endif
