/* Finds what the legend of a Tiled map says of a layer, a tile or an object. */
#include "source/tiled/match.h"

#include <stdio.h>

#include "base/text.h"
#include "source/text/suggest.h"
#include "source/tiled/properties.h"

static bool is_path_to(const pf_element *node, pf_span path) {
    for (; node->parent; node = node->parent) {
        const char *name = pf_element_text(node, "name", "");
        size_t length = strlen(name);
        if (length > path.length ||
            !pf_start_alike(path.text + path.length - length, name, length)) {
            return false;
        }
        path.length -= length;
        if (!path.length || path.text[path.length - 1] != '/') {
            return !path.length;
        }
        path.length--;
    }
    return false;
}

int pf_tiled_layer_match(const pf_tiled_layer *layer, pf_span name) {
    int height = 0;
    for (const pf_element *node = layer->node; node->parent; node = node->parent, height++) {
        if (is_path_to(node, name)) {
            return height;
        }
    }
    return -1;
}

bool pf_tiled_has_layer(const pf_tiled *map, pf_span name) {
    for (uint32_t index = 0; index < map->layer_count; index++) {
        if (pf_tiled_layer_match(&map->layers[index], name) >= 0) {
            return true;
        }
    }
    return false;
}

void pf_tiled_refuse_layer(const pf_tiled *map, pf_span name) {
    const char *names[PF_MAX_LAYERS];
    for (uint32_t index = 0; index < map->layer_count; index++) {
        names[index] = map->layers[index].name;
    }
    pf_reader_error(map->reader, name.place, "%s named %s; %s",
                    map->from_ldtk ? "the project has no layer"
                                   : "the map has no layer of tiles or objects",
                    pf_span_quote(name).text,
                    map->layer_count ? pf_suggest(name.text, names, map->layer_count).text
                                     : "it has none at all");
}

static const pf_element *has_property(const pf_tiled *map, const pf_rule *rule, const pf_item *item,
                                      bool inherit) {
    const pf_property found = pf_item_property(map, item, rule->name, inherit);
    const char *value = found.value;
    const bool fits = value && (rule->value.text ? pf_span_is(rule->value, value)
                                                 : *value && pf_name_compare(value, "false") != 0 &&
                                                       strcmp(value, "0") != 0);
    return fits ? found.giver : NULL;
}

static bool is_in_range(const pf_rule *rule, const pf_item *item) {
    return item->tile >= rule->first && item->tile <= rule->last;
}

static bool has_value(const pf_rule *rule, const pf_item *item) {
    const pf_element *value = item->nodes[PF_TILE_NODE];
    return rule->name.length ? pf_span_is(rule->name, pf_element_text(value, "value", "")) ||
                                   pf_span_is(rule->name, pf_element_text(value, "group", ""))
                             : is_in_range(rule, item);
}

const pf_element *pf_rule_fits(const pf_tiled *map, const pf_rule *rule, const pf_item *item,
                               bool inherit) {
    switch (rule->kind) {
    case PF_RULE_TILE:
        return rule->tileset && item->tileset && item->tileset->node == rule->tileset->node &&
                       is_in_range(rule, item)
                   ? item->tileset->node
                   : NULL;
    case PF_RULE_VALUE:
        return map->from_ldtk && has_value(rule, item) ? item->nodes[PF_TILE_NODE] : NULL;
    case PF_RULE_CLASS:
        return pf_item_has_class(item, rule->name, inherit);
    case PF_RULE_PROPERTY:
        return has_property(map, rule, item, inherit);
    case PF_RULE_COLLISION:
    case PF_RULE_SHAPES:
        return pf_item_shapes(item);
    case PF_RULE_ALL:
        return item->layer;
    default:
        return NULL;
    }
}

pf_item_name pf_name_item(const pf_tiled *map, const pf_item *item) {
    pf_item_name name;
    const pf_element *object = item->nodes[PF_OWN_NODE];
    const char *value = pf_element_text(item->nodes[PF_TILE_NODE], "value", "");
    if (object && map->from_ldtk) {
        snprintf(name.text, sizeof name.text, "the entity %s", pf_quote(pf_item_class(item)).text);
    } else if (object) {
        snprintf(name.text, sizeof name.text, "the object with id %.20s",
                 pf_element_text(object, "id", "0"));
    } else if (map->from_ldtk) {
        snprintf(name.text, sizeof name.text, "value %u%s%s", item->tile, *value ? " named " : "",
                 *value ? pf_quote(value).text : "");
    } else {
        snprintf(name.text, sizeof name.text, "tile %u of %s", item->tile,
                 pf_quote(pf_element_text(item->tileset->node, "name", "")).text);
    }
    return name;
}

pf_item_name pf_name_giver(const pf_element *giver) {
    pf_item_name name = {"a collision shape"};
    if (!pf_element_is(giver, "object")) {
        const char *kind = pf_element_is(giver, "objecttype")    ? "project's class"
                           : pf_element_is(giver, "objectgroup") ? "layer"
                                                                 : giver->name;
        snprintf(name.text, sizeof name.text, "the %.20s %s", kind,
                 pf_quote(pf_element_text(giver, "name", "")).text);
    }
    return name;
}

/* The entries that fit an item must agree, so that their order never decides. */
static void add_fit(pf_match *match, pf_effect effect) {
    if (!match->count++) {
        match->body = effect;
    } else if (effect.rule->terrain != match->body.rule->terrain) {
        match->rival = effect.rule;
    }
    if (effect.rule->kind == PF_RULE_COLLISION && !effect.rule->name.length) {
        match->collision = effect.rule;
    }
}

/* Returns the list's `other`, or NULL. */
static const pf_rule *add_fits(const pf_tiled *map, const pf_rules *rules, const pf_item *item,
                               bool inherit, pf_opening opening, pf_match *match) {
    const pf_rule *other = NULL;
    for (uint32_t index = 0; index < rules->count; index++) {
        const pf_rule *rule = &rules->items[index];
        other = rule->kind == PF_RULE_OTHER ? rule : other;
        if (!pf_rule_fits(map, rule, item, inherit)) {
            continue;
        }
        if (rule->kind == PF_RULE_SHAPES) {
            match->shapes = (pf_effect){rule, opening};
        } else {
            add_fit(match, (pf_effect){rule, opening});
        }
    }
    return other;
}

pf_match pf_tiled_match(const pf_tiled *map, const pf_rule *layer_rule, const pf_item *item,
                        bool inherit) {
    pf_match match = {0};
    const bool is_object = item->nodes[PF_OWN_NODE];
    const pf_rule *own_other =
        layer_rule ? add_fits(map, &layer_rule->own, item, inherit, PF_OPENING_MEANT, &match)
                   : NULL;
    if (match.count || match.shapes.rule) {
        return match;
    }
    if (layer_rule && layer_rule->terrain != PF_UNLISTED) {
        add_fit(&match, (pf_effect){layer_rule, PF_OPENING_MEANT});
    }
    const pf_opening opening = is_object && !layer_rule ? PF_OPENING_REFUSED : PF_OPENING_IMPLIED;
    const pf_rule *other = add_fits(map, &map->rules, item, inherit, opening, &match);
    if (!match.count && !match.shapes.rule) {
        match.body = own_other ? (pf_effect){own_other, PF_OPENING_MEANT}
                               : (pf_effect){is_object ? NULL : other, PF_OPENING_REFUSED};
    }
    return match;
}
