/* Puts Tiled's JSON into the form of its XML. Most attributes are the same in both. Before
 * Tiled 1.2, properties and tiles were objects by name or id, where they are now lists. */
#include "source/tiled/from_json.h"

#include <stdio.h>
#include <stdlib.h>

enum { POINT_SIZE = 2 * sizeof(pf_number_text) };

static pf_element *add_alike(pf_json *json, pf_element *parent, const char *name,
                             const pf_element *from) {
    pf_element *node = from ? pf_element_derive(json->reader, parent, name, NULL, from) : NULL;
    if (node) {
        node->attributes = from->attributes;
    }
    return node;
}

/* `members` has a value for each name. As in XML, an empty one gives no <properties>. */
static void add_members(pf_json *json, pf_element *parent, const pf_element *members) {
    if (!members || (!*members->attributes && !members->child)) {
        return;
    }
    pf_element *list = pf_element_derive(json->reader, parent, "properties", NULL, members);
    for (const char *const *pair = members->attributes; *pair; pair += 2) {
        pf_element_derive(json->reader, list, "property",
                          PF_ATTRIBUTES("name", pair[0], "value", pair[1]), members);
    }
    for (const pf_element *member = members->child; member; member = member->next) {
        add_members(json,
                    pf_element_derive(json->reader, list, "property",
                                      PF_ATTRIBUTES("name", member->name), member),
                    member);
    }
}

static void add_properties(pf_json *json, pf_element *parent, const pf_element *from) {
    if (!from || !from->is_list) {
        add_members(json, parent, from);
        return;
    }
    pf_element *list = pf_element_derive(json->reader, parent, "properties", NULL, from);
    for (const pf_element *item = from->child; item; item = item->next) {
        add_members(json, add_alike(json, list, "property", item), pf_element_child(item, "value"));
    }
}

/* With the same attributes and properties. */
static pf_element *convert(pf_json *json, pf_element *parent, const char *name,
                           const pf_element *from) {
    pf_element *node = add_alike(json, parent, name, from);
    add_properties(json, node, pf_element_child(from, "properties"));
    return node;
}

static void add_points(pf_json *json, pf_element *object, const pf_element *from,
                       const char *shape) {
    const pf_element *first = pf_json_items(json, from, shape);
    const size_t size = pf_element_count(first) * POINT_SIZE + 1;
    char *points = pf_element_child(from, shape) ? pf_reader_allocate(json->reader, size, 1) : NULL;
    if (!points) {
        return;
    }
    size_t length = 0;
    for (const pf_element *point = first; point; point = point->next) {
        double x = 0;
        double y = 0;
        pf_element_number(json->reader, point, "x", &x);
        pf_element_number(json->reader, point, "y", &y);
        length += (size_t)snprintf(points + length, size - length, "%.15g,%.15g ", x, y);
    }
    pf_element_derive(json->reader, object, shape, PF_ATTRIBUTES("points", points), from);
}

static void add_object(pf_json *json, pf_element *parent, const pf_element *from) {
    static const char *const shapes[] = {"point", "ellipse", "capsule"};
    pf_element *object = convert(json, parent, "object", from);
    for (size_t index = 0; index < PF_COUNT(shapes); index++) {
        if (strcmp(pf_element_text(from, shapes[index], ""), "true") == 0) {
            pf_element_derive(json->reader, object, shapes[index], NULL, from);
        }
    }
    add_points(json, object, from, "polygon");
    add_points(json, object, from, "polyline");
    add_alike(json, object, "text", pf_element_child(from, "text"));
}

static void add_object_group(pf_json *json, pf_element *parent, const pf_element *from) {
    pf_element *group = convert(json, parent, "objectgroup", from);
    for (const pf_element *item = pf_json_items(json, from, "objects"); item; item = item->next) {
        add_object(json, group, item);
    }
}

/* `from` has its `data` as a list of numbers or as a text. */
static void set_tiles(pf_element *block, const pf_element *from) {
    const pf_element *list = pf_element_child(from, "data");
    const char *text = pf_element_text(from, "data", "");
    if (block) {
        block->text = list ? list->text : (pf_span){text, strlen(text), from->place};
    }
}

static void add_tile_layer(pf_json *json, pf_element *parent, const pf_element *from) {
    const pf_element *chunks = pf_json_items(json, from, "chunks");
    const bool packed = pf_element_text(chunks ? chunks : from, "data", NULL);
    pf_element *data = pf_element_derive(
        json->reader, convert(json, parent, "layer", from), "data",
        packed ? PF_ATTRIBUTES("encoding", pf_element_text(from, "encoding", "base64"),
                               "compression", pf_element_text(from, "compression", ""))
               : NULL,
        from);
    set_tiles(data, from);
    for (const pf_element *chunk = chunks; chunk; chunk = chunk->next) {
        if (packed && pf_element_child(chunk, "data")) {
            pf_reader_error(json->reader, chunk->place,
                            "this chunk is a list, unlike its layer's first");
        }
        set_tiles(add_alike(json, data, "chunk", chunk), chunk);
    }
}

static void add_layers(pf_json *json, pf_element *parent, const pf_element *from) {
    for (const pf_element *item = pf_json_items(json, from, "layers"); item; item = item->next) {
        const char *type = pf_element_text(item, "type", "");
        if (strcmp(type, "tilelayer") == 0) {
            add_tile_layer(json, parent, item);
        } else if (strcmp(type, "objectgroup") == 0) {
            add_object_group(json, parent, item);
        } else if (strcmp(type, "group") == 0) {
            add_layers(json, convert(json, parent, "group", item), item);
        } else if (strcmp(type, "imagelayer") != 0) {
            pf_reader_error(json->reader, item->place, "a layer's `type` cannot be %s",
                            pf_quote(type).text);
        }
    }
}

static void fill_tile(pf_json *json, pf_element *tile, const pf_element *from) {
    const char *width = pf_element_text(from, "imagewidth", NULL);
    const char *height = pf_element_text(from, "imageheight", NULL);
    if (width && height) {
        pf_element_derive(json->reader, tile, "image",
                          PF_ATTRIBUTES("width", width, "height", height), from);
    }
    add_object_group(json, tile, pf_element_child(from, "objectgroup"));
}

typedef struct keyed_tile {
    const pf_element *node;
    bool holds_properties;
} keyed_tile;

static int compare_keys(const void *left, const void *right) {
    const keyed_tile *a = left;
    const keyed_tile *b = right;
    const int order = strcmp(a->node->name, b->node->name);
    return order ? order : a->holds_properties - b->holds_properties;
}

/* A tile's id may be a key of either object, or of both. */
static void add_keyed_tiles(pf_json *json, pf_element *tileset, const pf_element *tiles,
                            const pf_element *properties) {
    keyed_tile *keyed = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (int pass = 0; pass < 2; pass++) {
        const pf_element *holder = pass ? properties : tiles;
        for (const pf_element *node = holder ? holder->child : NULL; node; node = node->next) {
            keyed = pf_reader_grow(json->reader, keyed, &capacity, count + 1, sizeof *keyed);
            if (!keyed) {
                return;
            }
            keyed[count++] = (keyed_tile){node, pass};
        }
    }
    if (count) {
        qsort(keyed, count, sizeof *keyed, compare_keys);
    }
    pf_element *tile = NULL;
    for (size_t index = 0; index < count; index++) {
        const pf_element *from = keyed[index].node;
        if (!index || strcmp(from->name, keyed[index - 1].node->name) != 0) {
            const char *type =
                keyed[index].holds_properties ? "" : pf_element_text(from, "type", "");
            tile = pf_element_derive(json->reader, tileset, "tile",
                                     PF_ATTRIBUTES("id", from->name, "type", type), from);
        }
        if (keyed[index].holds_properties) {
            add_members(json, tile, from);
        } else {
            fill_tile(json, tile, from);
        }
    }
}

static void fill_tileset(pf_json *json, pf_element *tileset, const pf_element *from) {
    add_properties(json, tileset, pf_element_child(from, "properties"));
    add_alike(json, tileset, "tileoffset", pf_element_child(from, "tileoffset"));
    add_alike(json, tileset, "grid", pf_element_child(from, "grid"));
    const pf_element *tiles = pf_element_child(from, "tiles");
    if (!tiles || !tiles->is_list) {
        add_keyed_tiles(json, tileset, tiles, pf_element_child(from, "tileproperties"));
        return;
    }
    for (const pf_element *item = pf_json_items(json, from, "tiles"); item; item = item->next) {
        fill_tile(json, convert(json, tileset, "tile", item), item);
    }
}

static void fill_map(pf_json *json, pf_element *map, const pf_element *from) {
    if (!pf_element_child(from, "layers")) {
        pf_reader_error(json->reader, from->place,
                        "this is no map from Tiled: it has no list of `layers`");
        return;
    }
    for (const pf_element *item = pf_json_items(json, from, "tilesets"); item; item = item->next) {
        fill_tileset(json, add_alike(json, map, "tileset", item), item);
    }
    add_layers(json, map, from);
}

static void fill_template(pf_json *json, pf_element *root, const pf_element *from) {
    const pf_element *object = pf_element_child(from, "object");
    add_alike(json, root, "tileset", pf_element_child(from, "tileset"));
    if (object) {
        add_object(json, root, object);
    }
}

/* A project, or the older file of object types, which is a bare list. */
static void fill_classes(pf_json *json, pf_element *root, const pf_element *from) {
    const pf_element *first =
        from->is_list ? from->child : pf_json_items(json, from, "propertyTypes");
    for (const pf_element *item = first; item; item = item->next) {
        add_properties(json, add_alike(json, root, "objecttype", item),
                       pf_element_child(item, from->is_list ? "properties" : "members"));
    }
}

const pf_element *pf_tiled_from_json(pf_json *json, const pf_element *root, const char *root_name) {
    static const struct {
        const char *name;
        void (*fill)(pf_json *json, pf_element *node, const pf_element *from);
    } kinds[] = {{"map", fill_map},
                 {"tileset", fill_tileset},
                 {"template", fill_template},
                 {"objecttypes", fill_classes}};
    const uint32_t errors_before = json->reader->errors;
    const char *name =
        pf_element_text(root, "type", pf_element_child(root, "layers") ? "map" : root_name);
    pf_element *node = pf_element_add(json->reader, NULL, name, root->attributes, root->place);
    for (size_t index = 0; node && index < PF_COUNT(kinds); index++) {
        if (strcmp(name, kinds[index].name) == 0 && strcmp(name, root_name) == 0) {
            kinds[index].fill(json, node, root);
        }
    }
    return json->reader->errors == errors_before ? node : NULL;
}
