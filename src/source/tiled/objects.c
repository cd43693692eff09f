/* Reads the objects of a Tiled layer, with their templates. */
#include "source/tiled/objects.h"

#include "source/tiled/tilesets.h"

const pf_element *pf_object_giver(const pf_item *item, const char *attribute) {
    const pf_element *own = item->nodes[PF_OWN_NODE];
    return pf_element_text(own, attribute, NULL) ? own : item->nodes[PF_TEMPLATE_NODE];
}

double pf_object_number(const pf_tiled *map, const pf_item *item, const char *attribute) {
    double value = 0;
    pf_element_number(map->reader, pf_object_giver(item, attribute), attribute, &value);
    return value;
}

/* Any child but its properties gives an object a shape other than the rectangle. */
const pf_element *pf_object_shape(const pf_item *item) {
    for (int index = PF_OWN_NODE; index <= PF_TEMPLATE_NODE; index++) {
        const pf_element *node = item->nodes[index];
        for (const pf_element *child = node ? node->child : NULL; child; child = child->next) {
            if (!pf_element_is(child, "properties")) {
                return child;
            }
        }
    }
    return NULL;
}

bool pf_object_is_marker(const pf_tiled *map, const pf_item *item) {
    const pf_element *shape = pf_object_shape(item);
    return shape ? pf_element_is(shape, "point") || pf_element_is(shape, "text")
                 : !item->tileset && pf_object_number(map, item, "width") == 0 &&
                       pf_object_number(map, item, "height") == 0;
}

static void read_tile(pf_tiled *map, pf_tiled_object *object) {
    pf_item *item = &object->item;
    const pf_element *giver = pf_object_giver(item, "gid");
    int64_t number = 0;
    pf_element_integer(map->reader, giver, "gid", 0, UINT32_MAX, &number);
    uint32_t id = (uint32_t)number & PF_TILE_ID_MASK;
    if (!giver || !id) {
        return;
    }
    bool found = false;
    if (giver == item->nodes[PF_OWN_NODE]) {
        found = pf_tiled_find_tile(map, id, item);
    } else {
        const pf_element *reference = pf_element_child(giver->parent, "tileset");
        const pf_tileset *tileset = pf_tiled_template_tileset(map, reference);
        int64_t first_id = 1;
        found = tileset &&
                pf_element_integer(map->reader, reference, "firstgid", 1, id, &first_id) &&
                pf_tileset_find(tileset, id - (uint32_t)first_id, item);
    }
    item->flips = (uint32_t)number & ~(uint32_t)PF_TILE_ID_MASK;
    object->stale_id = found ? 0 : id;
}

static pf_tiled_object read_object(pf_tiled *map, const pf_tiled_layer *layer,
                                   const pf_element *node) {
    pf_tiled_object object = {.item = {.nodes[PF_OWN_NODE] = node, .layer = layer->node}};
    if (pf_element_text(node, "template", NULL)) {
        const pf_element *root = pf_document_follow(&map->files, node, "template", "template");
        object.item.nodes[PF_TEMPLATE_NODE] = pf_element_child(root, "object");
        if (root && !object.item.nodes[PF_TEMPLATE_NODE]) {
            pf_reader_error(map->reader, root->place, "this template holds no <object>");
        }
    }
    object.name = pf_element_text(pf_object_giver(&object.item, "name"), "name", "");
    read_tile(map, &object);
    const double x = pf_object_number(map, &object.item, "x");
    object.depth = pf_object_number(map, &object.item, "y") + (map->isometric ? x : 0);
    return object;
}

void pf_tiled_read_objects(pf_tiled *map, pf_tiled_layer *layer) {
    const pf_element *first = pf_element_child(layer->node, "object");
    layer->objects =
        pf_reader_allocate(map->reader, pf_element_count(first), sizeof *layer->objects);
    for (const pf_element *node = first; node && !pf_reader_exhausted(map->reader);
         node = pf_element_next(node)) {
        layer->objects[layer->object_count++] = read_object(map, layer, node);
    }
}
