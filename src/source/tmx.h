/* A Tiled map while it is being read, and the steps that read it. The reader owns all of it. */
#ifndef PF_SOURCE_TMX_H
#define PF_SOURCE_TMX_H

#include "source/legend.h"
#include "source/tmx_data.h"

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
    const pf_xml *node;
} pf_tile_node;

typedef struct pf_tileset {
    const pf_xml *node;
    uint32_t first_id;   /* the global id of its tile 0; UINT32_MAX if only a template uses it */
    uint32_t tile_count; /* a collection of images may have described tiles past this */
    pf_tile_node *described; /* sorted */
    uint32_t described_count;
} pf_tileset;

enum { PF_OWN_NODE, PF_TEMPLATE_NODE, PF_TILE_NODE, PF_PIECE_NODES };

/* A tile or an object. It has its class and each property from the first node that gives one. */
typedef struct pf_piece {
    const pf_xml *nodes[PF_PIECE_NODES]; /* each may be NULL */
    const pf_tileset *tileset;           /* NULL for an object that shows no tile */
    uint32_t tile;
} pf_piece;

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

typedef struct pf_tmx_object {
    pf_piece piece;
    const char *name;
    bool is_point;     /* or a text: it is not drawn as a thing with an area */
    double depth;      /* how far down the screen its position is */
    pf_rect cells;     /* in Tiled's coordinates */
    const char *fault; /* why it has no cells, or NULL */
} pf_tmx_object;

/* Of tiles or of objects. */
typedef struct pf_tmx_layer {
    const pf_xml *node;
    const char *name;
    double offset_x, offset_y; /* in pixels, with those of its groups */
    bool drifts;               /* it has parallax */
    const pf_rule *rule;       /* the entry that names it or its group, or NULL */
    pf_tmx_object *objects;
    uint32_t object_count;
} pf_tmx_layer;

typedef struct pf_tmx {
    pf_draft *draft;
    pf_reader *reader;
    pf_xml_files files;
    const pf_xml *root;
    bool infinite, isometric;
    double tile_width, tile_height;
    pf_cell origin;                       /* the cell in Tiled that is the map's 0,0 */
    pf_tileset tilesets[PF_MAX_TILESETS]; /* by rising first id */
    uint32_t tileset_count;
    pf_tmx_layer layers[PF_MAX_LAYERS]; /* from the bottom up */
    uint32_t layer_count;
    pf_rules rules;
} pf_tmx;

/* tmx_tilesets.c */

void pf_tmx_read_tilesets(pf_tmx *map);

/* The tileset that a template's <tileset> names, which joins the map's if it is new; or NULL. */
const pf_tileset *pf_tmx_template_tileset(pf_tmx *map, const pf_xml *reference);

/* These give the piece a tile, by its own id or by its global one. False if there is none such. */
bool pf_tileset_find(const pf_tileset *tileset, uint32_t id, pf_piece *piece);
bool pf_tmx_find_tile(const pf_tmx *map, uint32_t global_id, pf_piece *piece);

/* tmx_objects.c */

void pf_tmx_read_objects(pf_tmx *map, pf_tmx_layer *layer);

/* tmx_legend.c: after the tilesets, layers and objects. */

void pf_tmx_read_legend(pf_tmx *map);

/* tmx_match.c */

/* How many groups up from the layer the name, or path such as `Group/Layer`, fits; or -1. */
int pf_tmx_layer_match(const pf_tmx_layer *layer, pf_span name);

/* Whether any layer fits the name; if none does, that is reported. */
bool pf_tmx_check_layer(const pf_tmx *map, pf_span name);

bool pf_rule_matches(const pf_rule *rule, const pf_piece *piece);

typedef struct pf_verdict {
    uint16_t terrain;
    bool may_open; /* the legend is plain enough that this may open what a lower layer blocks */
} pf_verdict;

pf_verdict pf_tmx_judge(const pf_tmx *map, const pf_tmx_layer *layer, const pf_piece *piece);

/* Such as `tile 4 of "cave"` or `the object "gate"`. */
typedef struct pf_piece_name {
    char text[2 * PF_QUOTED_SIZE];
} pf_piece_name;

pf_piece_name pf_name_piece(const pf_piece *piece);

/* tmx_blocks.c */

/* Visits the tiles of a layer, if it is one of tiles, in Tiled's coordinates. */
bool pf_tmx_visit(const pf_tmx *map, const pf_tmx_layer *layer, pf_tile_visitor *visit,
                  void *context);

/* Checks the layers against the limits, sets the origin, and makes the draft's grid. */
bool pf_tmx_measure(pf_tmx *map);

/* tmx_paint.c */

void pf_tmx_paint(const pf_tmx *map);

/* tmx_goals.c */

/* Whether the draft's `goals` ask for this object. */
bool pf_tmx_is_goal(const pf_tmx *map, const pf_tmx_layer *layer, const pf_tmx_object *object);

#endif
