/* Binds the map's legend and the config's to a map from an editor. An entry of the map's own that
 * fits nothing is an error, since it may be a misspelt wall. */
#include "source/tiled/legend.h"

#include "source/text/suggest.h"
#include "source/tiled/match.h"
#include "source/tiled/misspelling.h"
#include "source/tiled/project.h"

/* Whether it is an error for the entry to fit nothing. */
static bool must_fit(const pf_rule *rule) {
    bool sets_cells = rule->terrain < PF_UNLISTED;
    for (uint32_t index = 0; index < rule->own.count; index++) {
        sets_cells |= rule->own.items[index].terrain < PF_UNLISTED;
    }
    return sets_cells && !rule->shared;
}

static bool choose_tileset(const pf_tiled *map, pf_rule *rule) {
    const char *names[PF_MAX_TILESETS];
    const uint32_t count = map->from_ldtk ? 0 : map->tileset_count;
    for (uint32_t index = 0; index < count; index++) {
        const pf_tileset *tileset = &map->tilesets[index];
        names[index] = pf_element_text(tileset->node, "name", "");
        if (rule->name.length && !pf_span_is(rule->name, names[index])) {
            continue;
        }
        if (rule->tileset && rule->tileset->node != tileset->node) {
            return pf_rule_refuse(map->reader, rule, "fits several tilesets; ",
                                  rule->name.length ? "give each its own name"
                                                    : "add `of` and the name of one");
        }
        rule->tileset = tileset;
    }
    return rule->tileset || !must_fit(rule) ||
           pf_rule_refuse(map->reader, rule, "names no tileset of the map; ",
                          count            ? pf_suggest(rule->name.text, names, count).text
                          : map->from_ldtk ? "for LDtk write `value`"
                                           : "it has none");
}

static const pf_element *fit_in_tileset(const pf_tiled *map, const pf_rule *rule,
                                        const pf_tileset *set, bool inherit) {
    const pf_element *giver = NULL;
    for (uint32_t index = 0; !giver && index < set->described_count; index++) {
        const pf_tile_node *tile = &set->described[index];
        giver = pf_rule_fits(
            map, rule,
            &(pf_item){.nodes[PF_TILE_NODE] = tile->node, .tileset = set, .tile = tile->id},
            inherit);
    }
    const pf_item plain = {.tileset = set, .tile = (uint32_t)rule->first};
    return giver || rule->first >= set->tile_count ? giver
                                                   : pf_rule_fits(map, rule, &plain, inherit);
}

/* An LDtk project defines its entities and their fields, though a level may have none of them. */
static const pf_element *fit_in_definitions(const pf_tiled *map, pf_rule rule) {
    const pf_element *giver = NULL;
    rule.value.text = NULL;
    for (const pf_element *node =
             pf_element_child(pf_element_child(map->root, "definitions"), "object");
         node && !giver; node = node->next) {
        giver = pf_rule_fits(map, &rule, &(pf_item){.nodes[PF_OWN_NODE] = node}, false);
    }
    return giver;
}

static const pf_element *find_fit(const pf_tiled *map, const pf_rule *rule, bool inherit) {
    const pf_element *giver = fit_in_definitions(map, *rule);
    for (uint32_t index = 0; !giver && index < map->tileset_count; index++) {
        giver = fit_in_tileset(map, rule, &map->tilesets[index], inherit);
    }
    for (const pf_tiled_layer *layer = map->layers;
         !giver && layer < map->layers + map->layer_count; layer++) {
        giver = pf_rule_fits(map, rule, &(pf_item){.layer = layer->node}, inherit);
        for (uint32_t index = 0; !giver && index < layer->object_count; index++) {
            giver = pf_rule_fits(map, rule, &layer->objects[index].item, inherit);
        }
    }
    return giver;
}

bool pf_tiled_defines(const pf_tiled *map, const pf_rule *rule) {
    return find_fit(map, rule, map->settings.inherit == PF_INHERIT_YES);
}

static void check_fit(const pf_tiled *map, const pf_rule *rule) {
    if (pf_tiled_defines(map, rule)) {
        return;
    }
    const pf_element *giver = find_fit(map, rule, true);
    if (giver) {
        pf_reader_error(map->reader, rule->key->place,
                        "the entry %s fits no tile or object itself, but only %s; add `inherit: "
                        "true` to count that",
                        pf_quote(rule->key->text).text, pf_name_giver(giver).text);
    } else {
        pf_rule_refuse(map->reader, rule,
                       map->from_ldtk ? "fits no value or entity of the project; "
                                      : "fits no tile or object of the map; ",
                       pf_tiled_suggest(map, rule, "correct it or remove it").text);
    }
}

/* Of two entries for one layer, the nearer to it wins, and then the longer path. */
static bool is_closer(const pf_tiled_layer *layer, const pf_rule *rule, const pf_rule *rival) {
    int lead = pf_tiled_layer_match(layer, rival->name) - pf_tiled_layer_match(layer, rule->name);
    return lead ? lead > 0 : rule->name.length > rival->name.length;
}

static void claim_layers(pf_tiled *map, const pf_rule *rule) {
    const bool all_ignored = rule->own.count == 1 && rule->own.items->kind == PF_RULE_ALL &&
                             rule->own.items->terrain == PF_IGNORED;
    for (pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count; layer++) {
        if (pf_tiled_layer_match(layer, rule->name) >= 0 &&
            (!layer->rule || is_closer(layer, rule, layer->rule))) {
            layer->rule = rule;
            layer->skipped = all_ignored || rule->terrain == PF_IGNORED;
        }
    }
}

static void bind(pf_tiled *map, pf_rule *rule) {
    if (rule->kind == PF_RULE_LAYER && !pf_tiled_has_layer(map, rule->name)) {
        if (must_fit(rule)) {
            pf_tiled_refuse_layer(map, rule->name);
        }
    } else if (rule->kind == PF_RULE_LAYER) {
        claim_layers(map, rule);
        for (uint32_t index = 0; index < rule->own.count; index++) {
            rule->own.items[index].shared = rule->shared;
            bind(map, &rule->own.items[index]);
        }
    } else if ((rule->kind != PF_RULE_TILE || choose_tileset(map, rule)) &&
               rule->kind < PF_RULE_ALL && must_fit(rule)) {
        check_fit(map, rule);
    }
}

static void add_shared(pf_tiled *map, const pf_yaml *node, uint32_t *total) {
    pf_rules shared = pf_rules_make(map->reader, node->count);
    const uint32_t own_count = map->rules.count;
    for (uint32_t index = 0; index < node->count; index++) {
        const pf_yaml_entry entry = node->entries[index];
        pf_rule *rule = pf_key_is_for_plain_grids(entry.key)
                            ? NULL
                            : pf_rules_add(map->draft, &shared, entry, total);
        for (uint32_t own = 0; rule && own < own_count; own++) {
            rule = pf_rule_replaces(&map->rules.items[own], rule) ? NULL : rule;
        }
        if (rule && map->rules.items) {
            rule->shared = true;
            map->rules.items[map->rules.count++] = *rule;
        }
    }
}

static bool asks_for_properties(const pf_rules *rules) {
    for (uint32_t index = 0; index < rules->count; index++) {
        if (rules->items[index].kind == PF_RULE_PROPERTY ||
            asks_for_properties(&rules->items[index].own)) {
            return true;
        }
    }
    return false;
}

void pf_tiled_read_legend(pf_tiled *map) {
    const pf_config *config = map->draft->config;
    const pf_yaml *shared = config->has_editor_legend ? config->values[PF_KEY_LEGEND] : NULL;
    const pf_yaml *node = pf_legend_require(
        map->draft, shared,
        map->from_ldtk ? "{value 1: wall}" : "{layer Ground: clear, layer Walls: wall}");
    if (!node) {
        return;
    }
    uint32_t total = 0;
    map->rules = pf_rules_make(map->reader, node->count + (shared ? shared->count : 0));
    for (uint32_t index = 0; index < node->count; index++) {
        pf_rules_add(map->draft, &map->rules, node->entries[index], &total);
    }
    if (shared) {
        add_shared(map, shared, &total);
    }
    if (!map->from_ldtk && asks_for_properties(&map->rules)) {
        pf_tiled_read_project(map);
    }
    for (uint32_t index = 0; index < map->rules.count && !pf_reader_exhausted(map->reader);
         index++) {
        bind(map, &map->rules.items[index]);
    }
}
