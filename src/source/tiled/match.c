/* Finds what the legend of a Tiled map says of a layer, a tile or an object. */
#include "source/tiled/match.h"

#include <stdio.h>

#include "source/text/suggest.h"

static bool is_path_to(const pf_element *node, pf_span path) {
    for (; node->parent; node = node->parent) {
        const char *name = pf_element_text(node, "name", "");
        size_t length = strlen(name);
        if (length > path.length ||
            strncasecmp(path.text + path.length - length, name, length) != 0) {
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

bool pf_tiled_check_layer(const pf_tiled *map, pf_span name) {
    const char *names[PF_MAX_LAYERS];
    for (uint32_t index = 0; index < map->layer_count; index++) {
        if (pf_tiled_layer_match(&map->layers[index], name) >= 0) {
            return true;
        }
        names[index] = map->layers[index].name;
    }
    pf_reader_error(map->reader, name.place,
                    "the map has no layer of tiles or objects named %s; %s",
                    pf_span_quote(name).text,
                    map->layer_count ? pf_suggest(name.text, names, map->layer_count).text
                                     : "it has none at all");
    return false;
}

/* Tiled 1.9 writes `class`, and the versions before and after it write `type`. */
static const char *class_of(const pf_item *item) {
    const char *name = "";
    for (int index = 0; index < PF_ITEM_NODES && !*name; index++) {
        const pf_element *node = item->nodes[index];
        name = pf_element_text(node, "class", pf_element_text(node, "type", ""));
    }
    return name;
}

static const char *property_of(const pf_item *item, pf_span name) {
    for (int index = 0; index < PF_ITEM_NODES; index++) {
        const pf_element *list = pf_element_child(item->nodes[index], "properties");
        for (const pf_element *node = pf_element_child(list, "property"); node;
             node = pf_element_next(node)) {
            if (pf_span_is(name, pf_element_text(node, "name", ""))) {
                return pf_element_text(node, "value", node->text.text);
            }
        }
    }
    return NULL;
}

static bool has_property(const pf_rule *rule, const pf_item *item) {
    const char *value = property_of(item, rule->name);
    if (!value || rule->value.text) {
        return value && pf_span_is(rule->value, value);
    }
    return *value && strcasecmp(value, "false") != 0 && strcmp(value, "0") != 0;
}

bool pf_rule_matches(const pf_rule *rule, const pf_item *item) {
    switch (rule->kind) {
    case PF_RULE_TILE:
        return item->tileset && item->tileset->node == rule->tileset->node &&
               item->tile >= rule->first && item->tile <= rule->last;
    case PF_RULE_CLASS:
        return pf_span_is(rule->name, class_of(item));
    case PF_RULE_PROPERTY:
        return has_property(rule, item);
    case PF_RULE_COLLISION:
        return pf_element_child(pf_element_child(item->nodes[PF_TILE_NODE], "objectgroup"),
                                "object");
    default:
        return false;
    }
}

pf_item_name pf_name_item(const pf_item *item) {
    pf_item_name name;
    const pf_element *object = item->nodes[PF_OWN_NODE];
    if (object) {
        snprintf(name.text, sizeof name.text, "the object with id %.20s",
                 pf_element_text(object, "id", "0"));
    } else {
        snprintf(name.text, sizeof name.text, "tile %u of %s", item->tile,
                 pf_quote(pf_element_text(item->tileset->node, "name", "")).text);
    }
    return name;
}

/* The entries that fit an item must agree, so that their order never decides. */
typedef struct ballot {
    const pf_rule *winner, *rival, *other;
} ballot;

static void vote(ballot *votes, const pf_rule *rule) {
    if (!votes->winner) {
        votes->winner = rule;
    } else if (rule->terrain != votes->winner->terrain) {
        votes->rival = rule;
    }
}

static void poll(ballot *votes, const pf_rules *rules, const pf_item *item) {
    for (uint32_t index = 0; index < rules->count; index++) {
        const pf_rule *rule = &rules->items[index];
        if (rule->kind == PF_RULE_OTHER && !votes->other) {
            votes->other = rule;
        } else if (pf_rule_matches(rule, item)) {
            vote(votes, rule);
        }
    }
}

pf_verdict pf_tiled_judge(const pf_tiled *map, const pf_tiled_layer *layer, const pf_item *item) {
    ballot votes = {0};
    bool is_object = item->nodes[PF_OWN_NODE];
    if (layer->rule) {
        poll(&votes, &layer->rule->own, item);
    }
    const pf_rule *own_other = votes.other;
    if (!votes.winner) {
        if (layer->rule && layer->rule->terrain != PF_UNLISTED) {
            vote(&votes, layer->rule);
        }
        poll(&votes, &map->rules, item);
    }
    if (votes.rival) {
        pf_reader_error(map->reader, votes.rival->key->place,
                        "%s on the layer %s fits both %s and %s, which disagree; narrow one, or "
                        "give the layer a legend of its own that lists it",
                        pf_name_item(item).text, pf_quote(layer->name).text,
                        pf_quote(votes.winner->key->text).text,
                        pf_quote(votes.rival->key->text).text);
        return (pf_verdict){PF_REFUSED, false};
    }
    if (votes.winner) {
        return (pf_verdict){votes.winner->terrain, !is_object || layer->rule};
    }
    const pf_rule *other = is_object ? own_other : votes.other;
    return (pf_verdict){other ? other->terrain : PF_UNLISTED, own_other};
}
