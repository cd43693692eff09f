/* Reads the legend of a Tiled map. An entry that fits nothing is an error: it may be a misspelt
 * wall. */
#include "source/tiled/legend.h"

#include "base/text.h"
#include "source/text/suggest.h"
#include "source/tiled/match.h"
#include "source/yaml/fields.h"

static const char *const KINDS[] = {"tile", "class", "property", "collision", "layer", "other"};
static const char EXAMPLE[] = "{layer Ground: clear, layer Walls: wall}";

static bool refuse(const pf_tiled *map, const pf_rule *rule, const char *fault,
                   const char *advice) {
    pf_reader_error(map->reader, rule->key->place, "the entry %s %s%s",
                    pf_quote(rule->key->text).text, fault, advice);
    return false;
}

static bool choose_tileset(const pf_tiled *map, pf_rule *rule) {
    const char *names[PF_MAX_TILESETS];
    for (uint32_t index = 0; index < map->tileset_count; index++) {
        const pf_tileset *tileset = &map->tilesets[index];
        names[index] = pf_element_text(tileset->node, "name", "");
        if (rule->name.length && !pf_span_is(rule->name, names[index])) {
            continue;
        }
        if (rule->tileset && rule->tileset->node != tileset->node) {
            return refuse(map, rule, "fits several tilesets; ",
                          rule->name.length ? "give each its own name"
                                            : "add `of` and the name of one");
        }
        rule->tileset = tileset;
    }
    return rule->tileset ||
           refuse(map, rule, "names no tileset of the map; ",
                  map->tileset_count ? pf_suggest(rule->name.text, names, map->tileset_count).text
                                     : "it has none");
}

/* `4`, `4..9`, and either with `of NAME`. */
static bool parse_tiles(const pf_tiled *map, pf_rule *rule) {
    pf_span ids;
    pf_span word;
    pf_span_next_word(&rule->name, &ids);
    bool named = pf_span_next_word(&rule->name, &word);
    rule->name = pf_span_strip(rule->name);
    if (!pf_span_range(ids, &rule->first, &rule->last) || rule->first < 0 ||
        (named && (!pf_span_is(word, "of") || !rule->name.length))) {
        return refuse(map, rule, "must have the form ", "`tile 4`, or `tile 4..9 of TILESET`");
    }
    return choose_tileset(map, rule);
}

static bool parse_key(const pf_tiled *map, pf_rule *rule, bool nested) {
    pf_span word;
    rule->name = pf_yaml_span(rule->key);
    pf_span_next_word(&rule->name, &word);
    rule->name = pf_span_strip(rule->name);
    size_t kind = 0;
    while (kind < PF_COUNT(KINDS) && !pf_span_is(word, KINDS[kind])) {
        kind++;
    }
    bool bare = kind == PF_RULE_COLLISION || kind == PF_RULE_OTHER;
    if (kind == PF_COUNT(KINDS) || bare != !rule->name.length) {
        return refuse(map, rule, "must be one of ",
                      "`layer NAME`, `tile ID`, `class NAME`, `property NAME`, "
                      "`property NAME=VALUE`, `collision` and `other`");
    }
    rule->kind = (pf_rule_kind)kind;
    if (kind == PF_RULE_PROPERTY && pf_span_split(rule->name, '=', &rule->name, &rule->value)) {
        rule->name = pf_span_strip(rule->name);
        rule->value = pf_span_strip(rule->value);
    }
    if (kind == PF_RULE_LAYER && nested) {
        return refuse(map, rule, "is within another layer's; ", "write `layer GROUP/LAYER`");
    }
    return kind != PF_RULE_TILE || parse_tiles(map, rule);
}

static bool fits_something(const pf_tiled *map, const pf_rule *rule) {
    for (const pf_tileset *set = map->tilesets; set < map->tilesets + map->tileset_count; set++) {
        for (uint32_t index = 0; index < set->described_count; index++) {
            const pf_tile_node *tile = &set->described[index];
            if (pf_rule_matches(rule, &(pf_item){{NULL, NULL, tile->node}, set, tile->id})) {
                return true;
            }
        }
    }
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        for (uint32_t index = 0; index < layer->object_count; index++) {
            if (pf_rule_matches(rule, &layer->objects[index].item)) {
                return true;
            }
        }
    }
    return rule->tileset && rule->first < rule->tileset->tile_count;
}

/* Of two entries for one layer, the nearer to it wins, and then the longer path. */
static bool is_closer(const pf_tiled_layer *layer, const pf_rule *rule, const pf_rule *rival) {
    int lead = pf_tiled_layer_match(layer, rival->name) - pf_tiled_layer_match(layer, rule->name);
    return lead ? lead > 0 : rule->name.length > rival->name.length;
}

static void claim_layers(pf_tiled *map, const pf_rule *rule) {
    if (!pf_tiled_check_layer(map, rule->name)) {
        return;
    }
    for (pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count; layer++) {
        if (pf_tiled_layer_match(layer, rule->name) >= 0 &&
            (!layer->rule || is_closer(layer, rule, layer->rule))) {
            layer->rule = rule;
        }
    }
}

static bool is_repeated(const pf_rules *rules, const pf_rule *rule) {
    for (const pf_rule *earlier = rules->items; earlier < rule; earlier++) {
        if (rule->kind >= PF_RULE_LAYER && earlier->kind == rule->kind &&
            earlier->name.length == rule->name.length &&
            strncasecmp(earlier->name.text, rule->name.text, rule->name.length) == 0) {
            return true;
        }
    }
    return false;
}

static uint16_t read_outcome(const pf_draft *draft, const pf_yaml *node) {
    bool ignores = pf_name_compare(node->text, "ignore") == 0 &&
                   pf_config_find_terrain(draft->config, node->text) == PF_UNLISTED;
    return ignores ? PF_IGNORED : pf_draft_read_terrain(draft, node);
}

/* `room` is how many more entries there may be. */
static void read_rules(pf_tiled *map, const pf_yaml *node, pf_rules *rules, uint32_t *room) {
    if (node->count > *room) {
        pf_reader_error(map->reader, node->place, "the legend has more than %d entries in all",
                        PF_MAX_GLYPHS);
        return;
    }
    *room -= node->count;
    rules->items = pf_reader_allocate(map->reader, node->count, sizeof *rules->items);
    for (; rules->count < node->count && !pf_reader_exhausted(map->reader); rules->count++) {
        pf_yaml_entry entry = node->entries[rules->count];
        pf_rule *rule = &rules->items[rules->count];
        *rule = (pf_rule){.key = entry.key, .terrain = PF_UNLISTED};
        if (!parse_key(map, rule, rules != &map->rules)) {
            continue;
        }
        if (is_repeated(rules, rule)) {
            refuse(map, rule, "repeats an earlier one", "");
        } else if (rule->kind == PF_RULE_LAYER) {
            claim_layers(map, rule);
        } else if (rule->kind != PF_RULE_OTHER && !fits_something(map, rule)) {
            refuse(map, rule, "fits no tile or object of the map; ", "correct it or remove it");
        }
        if (rule->kind == PF_RULE_LAYER && entry.value->kind == PF_YAML_MAPPING) {
            read_rules(map, entry.value, &rule->own, room);
        } else {
            rule->terrain = read_outcome(map->draft, entry.value);
        }
    }
}

void pf_tiled_read_legend(pf_tiled *map) {
    const pf_yaml *node = pf_legend_require(map->draft, EXAMPLE);
    uint32_t room = PF_MAX_GLYPHS;
    if (node) {
        read_rules(map, node, &map->rules, &room);
    }
}
