/* A Tiled map while it is being read. The reader owns all of it. */
#ifndef PF_SOURCE_TILED_MAP_H
#define PF_SOURCE_TILED_MAP_H

#include "source/draft/legend.h"
#include "source/tiled/documents.h"
#include "source/tiled/tile_data.h"

enum {
    PF_MAX_TILESETS = 1024,
    PF_MAX_LAYERS = 1024,
    PF_MAX_LAYER_CELLS = 1 << 29, /* of all layers together, and again of all objects */
    PF_FARTHEST_CELL = 1 << 28,   /* from Tiled's origin, so that differences fit 32 bits */
    /* What an entry of the legend may give besides a terrain byte and PF_UNLISTED. */
    PF_IGNORED = PF_UNLISTED + 1,
    PF_REFUSED /* an error has been reported */
};

typedef struct pf_tile_node {
    uint32_t id;
    const pf_element *node;
} pf_tile_node;

typedef struct pf_tileset {
    const pf_element *node;
    uint32_t first_id;   /* the global id of its tile 0; UINT32_MAX if only a template uses it */
    uint32_t tile_count; /* a collection of images may have described tiles past this */
    pf_tile_node *described; /* sorted */
    uint32_t described_count;
} pf_tileset;

enum { PF_OWN_NODE, PF_TEMPLATE_NODE, PF_TILE_NODE, PF_ITEM_NODES };

/* A tile or an object. It has its class and each property from the first node that gives one. */
typedef struct pf_item {
    const pf_element *nodes[PF_ITEM_NODES]; /* each may be NULL */
    const pf_tileset *tileset;              /* NULL for an object that shows no tile */
    uint32_t tile;
} pf_item;

typedef struct pf_rule pf_rule;

typedef struct pf_rules {
    pf_rule *items;
    uint32_t count;
} pf_rules;

typedef enum pf_rule_kind {
    PF_RULE_TILE,
    PF_RULE_CLASS,
    PF_RULE_PROPERTY,
    PF_RULE_COLLISION,
    PF_RULE_LAYER,
    PF_RULE_OTHER
} pf_rule_kind;

/* An entry of the legend. */
struct pf_rule {
    pf_rule_kind kind;
    const pf_yaml *key;
    pf_span name, value; /* the value's text is NULL if none was given */
    const pf_tileset *tileset;
    int64_t first, last;
    uint16_t terrain; /* PF_UNLISTED for a layer with a legend of its own */
    pf_rules own;
};

typedef struct pf_tiled_object {
    pf_item item;
    const char *name;
    bool is_point;     /* or a text: it is not drawn as a thing with an area */
    double depth;      /* how far down the screen its position is */
    pf_rect cells;     /* in Tiled's coordinates */
    const char *fault; /* why it has no cells, or NULL */
} pf_tiled_object;

/* Of tiles or of objects. */
typedef struct pf_tiled_layer {
    const pf_element *node;
    const char *name;
    double offset_x, offset_y; /* in pixels, with those of its groups */
    bool drifts;               /* it has parallax */
    const pf_rule *rule;       /* the entry that names it or its group, or NULL */
    pf_tiled_object *objects;
    uint32_t object_count;
} pf_tiled_layer;

typedef struct pf_tiled {
    pf_draft *draft;
    pf_reader *reader;
    pf_documents files;
    const pf_element *root;
    bool infinite, isometric;
    double tile_width, tile_height;
    pf_cell origin;                       /* the cell in Tiled that is the map's 0,0 */
    pf_tileset tilesets[PF_MAX_TILESETS]; /* by rising first id */
    uint32_t tileset_count;
    pf_tiled_layer layers[PF_MAX_LAYERS]; /* from the bottom up */
    uint32_t layer_count;
    pf_rules rules;
} pf_tiled;

#endif
