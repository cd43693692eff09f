/* A Tiled map while it is being read. The reader owns all of it. Its elements are those of TMX:
 * Tiled's JSON and LDtk's levels are put into that form first. */
#ifndef PF_SOURCE_TILED_MAP_H
#define PF_SOURCE_TILED_MAP_H

#include "source/shapes/raster.h"
#include "source/tiled/documents.h"
#include "source/tiled/rules.h"
#include "source/tiled/settings.h"
#include "source/tiled/tile_data.h"

enum {
    PF_MAX_TILESETS = 1024,
    PF_MAX_LAYERS = 1024,
    PF_MAX_LAYER_CELLS = 1 << 29 /* of all layers together */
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
    const pf_element *layer;                /* NULL for a tile as it is in its tileset */
    const pf_tileset *tileset;              /* NULL for an object that shows no tile */
    uint32_t tile;
    uint32_t flips; /* the high bits of its global id */
} pf_item;

typedef struct pf_tiled_object {
    pf_item item;
    const char *name;
    double depth;      /* how far down the screen its position is */
    uint32_t stale_id; /* the global id of its tile, if no tileset has that */
} pf_tiled_object;

typedef struct pf_listed_tile {
    pf_cell cell;
    uint32_t id;
} pf_listed_tile;

/* Of tiles or of objects. */
typedef struct pf_tiled_layer {
    const pf_element *node;
    const char *name;
    double offset_x, offset_y; /* in pixels, with those of its groups */
    bool has_parallax;
    bool skipped;        /* it sets no cell */
    const pf_rule *rule; /* the entry that names it or its group, or NULL */
    pf_tiled_object *objects;
    uint32_t object_count;

    /* In LDtk a layer has its own values and its own size of cell, and may list its tiles. */
    const pf_tileset *values;
    double cell_size;
    pf_listed_tile *listed;
    size_t listed_count;
} pf_tiled_layer;

typedef struct pf_tiled {
    pf_draft *draft;
    pf_reader *reader;
    pf_tiled_settings settings;
    pf_documents files;
    const pf_element *root;
    const pf_element *classes;     /* the <objecttypes> of its project, or NULL */
    const pf_element *old_classes; /* those of the file that the project names, or NULL */
    bool from_ldtk, infinite, isometric;
    double tile_width, tile_height;
    pf_cell origin;                       /* the cell in Tiled that is the map's 0,0 */
    pf_tileset tilesets[PF_MAX_TILESETS]; /* by rising first id */
    uint32_t tileset_count;
    pf_tiled_layer layers[PF_MAX_LAYERS]; /* from the bottom up */
    uint32_t layer_count;
    pf_rules rules;
    uint64_t passers[PF_MAX_TERRAINS]; /* a bit for each class */
    pf_raster *raster;                 /* scratch */
} pf_tiled;

/* Whether some class can enter the one terrain and not the other. */
static inline bool pf_tiled_opens(const pf_tiled *map, uint16_t terrain, uint16_t other) {
    return map->passers[terrain] & ~map->passers[other];
}

#endif
