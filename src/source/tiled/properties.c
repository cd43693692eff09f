/* Looks up the class and the properties of a tile or an object. */
#include "source/tiled/properties.h"

#include "base/text.h"

enum { DEEPEST_MEMBER = 8 };

/* Goes through the elements that can say something of an item, from the nearest on. */
typedef struct lineage {
    const pf_item *item;
    int own;                                   /* how many of its own nodes have been given */
    const pf_element *shape, *tileset, *layer; /* the next of each */
} lineage;

const pf_element *pf_item_shapes(const pf_item *item) {
    return pf_element_child(pf_element_child(item->nodes[PF_TILE_NODE], "objectgroup"), "object");
}

static lineage lineage_of(const pf_item *item, bool inherit) {
    return inherit ? (lineage){item, 0, pf_item_shapes(item),
                               item->tileset ? item->tileset->node : NULL, item->layer}
                   : (lineage){.item = item};
}

static const pf_element *next_giver(lineage *line) {
    const pf_element *giver = NULL;
    while (!giver && line->own < PF_ITEM_NODES) {
        giver = line->item->nodes[line->own++];
    }
    if (giver) {
        return giver;
    }
    if (line->shape) {
        giver = line->shape;
        line->shape = pf_element_next(giver);
    } else if (line->tileset) {
        giver = line->tileset;
        line->tileset = NULL;
    } else if (line->layer && line->layer->parent) {
        giver = line->layer;
        line->layer = giver->parent;
    }
    return giver;
}

/* For a tile or an object, Tiled 1.9 writes `class`, and the versions before and after it `type`.
 */
static const char *class_written_on(const pf_element *node) {
    const bool typed = node && (pf_element_is(node, "object") || pf_element_is(node, "tile"));
    return pf_element_text(node, "class", typed ? pf_element_text(node, "type", "") : "");
}

static const pf_element *class_giver(const pf_item *item) {
    for (int index = 0; index < PF_ITEM_NODES; index++) {
        if (*class_written_on(item->nodes[index])) {
            return item->nodes[index];
        }
    }
    return NULL;
}

const char *pf_item_class(const pf_item *item) {
    return class_written_on(class_giver(item));
}

/* An object's class takes the place of its template's and of its tile's. */
static lineage classes_of(const pf_item *item, bool inherit, const pf_element **first) {
    lineage line = lineage_of(item, inherit);
    line.own = PF_ITEM_NODES;
    *first = class_giver(item);
    *first = *first ? *first : next_giver(&line);
    return line;
}

const pf_element *pf_item_has_class(const pf_item *item, pf_span name, bool inherit) {
    const pf_element *giver = NULL;
    lineage line = classes_of(item, inherit, &giver);
    while (giver && !pf_span_is(name, class_written_on(giver))) {
        giver = next_giver(&line);
    }
    return giver;
}

static const pf_element *find_class(const pf_tiled *map, const char *name) {
    const pf_element *files[] = {map->classes, map->old_classes};
    for (size_t index = 0; *name && index < PF_COUNT(files); index++) {
        for (const pf_element *node = pf_element_child(files[index], "objecttype"); node;
             node = pf_element_next(node)) {
            if (pf_name_compare(pf_element_text(node, "name", ""), name) == 0) {
                return node;
            }
        }
    }
    return NULL;
}

/* The older file of object types has no <properties> around them, and a `default` for a value. */
static const pf_element *first_property(const pf_element *holder) {
    const pf_element *list = pf_element_child(holder, "properties");
    return pf_element_child(list ? list : holder, "property");
}

static const char *value_of(const pf_element *property) {
    return pf_element_text(
        property, "value",
        pf_element_text(property, "default", property->child ? "true" : property->text.text));
}

/* Tiled leaves out the members that have their default. With `project`, those count too. */
static const char *find_value(const pf_tiled *project, const pf_element *holder, pf_span name,
                              int depth) {
    const pf_element *outer = NULL;
    pf_span member = name;
    for (const pf_element *node = first_property(holder); node; node = pf_element_next(node)) {
        const char *written = pf_element_text(node, "name", "");
        const size_t length = strlen(written);
        if (pf_span_is(name, written)) {
            return value_of(node);
        }
        if (!outer && length < name.length && name.text[length] == '.' &&
            pf_start_alike(name.text, written, length)) {
            outer = node;
            member = pf_span_after(name, length + 1);
        }
    }
    if (!outer || depth == DEEPEST_MEMBER) {
        return NULL;
    }
    const char *value = find_value(project, outer, member, depth + 1);
    const char *type =
        pf_element_text(outer, "propertytype", pf_element_text(outer, "propertyType", ""));
    return value || !project ? value
                             : find_value(project, find_class(project, type), member, depth + 1);
}

static pf_property find_written(const pf_tiled *project, const pf_item *item, pf_span name,
                                bool inherit) {
    pf_property found = {0};
    lineage line = lineage_of(item, inherit);
    while (!found.value && (found.giver = next_giver(&line))) {
        found.value = find_value(project, found.giver, name, 0);
    }
    return found;
}

pf_property pf_item_property(const pf_tiled *map, const pf_item *item, pf_span name, bool inherit) {
    pf_property found = find_written(NULL, item, name, inherit);
    if (found.value || !map->classes) {
        return found;
    }
    found = find_written(map, item, name, inherit);
    const pf_element *classed = NULL;
    lineage line = classes_of(item, true, &classed);
    for (; inherit && !found.value && classed; classed = next_giver(&line)) {
        found.giver = find_class(map, class_written_on(classed));
        found.value = find_value(map, found.giver, name, 0);
    }
    return found;
}
