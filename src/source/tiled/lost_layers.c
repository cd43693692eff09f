/* Warns of layers whose walls the legend passes over: one that it ignores, or one whose name it has
 * slightly wrong. */
#include "source/tiled/lost_layers.h"

#include "source/text/suggest.h"
#include "source/tiled/walk.h"

/* The first cell that an ignored layer would have blocked, or made more expensive. */
typedef struct loss {
    const pf_tiled *map;
    const pf_rule *rule;
    pf_cell cell;
} loss;

static bool is_cheaper(const pf_config *config, uint8_t terrain, uint16_t other) {
    for (uint32_t index = 0; terrain != other && index < config->class_count; index++) {
        const uint8_t *weights = config->classes[index].weights;
        if (weights[terrain] && (!weights[other] || weights[terrain] < weights[other])) {
            return true;
        }
    }
    return false;
}

static bool look_for_loss(void *context, pf_cell_run run, pf_effect effect, pf_place place) {
    (void)place;
    loss *found = context;
    const pf_draft *draft = found->map->draft;
    for (int32_t x = run.x; x < run.x + run.length && effect.rule->kind != PF_RULE_OTHER; x++) {
        if (is_cheaper(draft->config, draft->terrain[run.y * draft->width + x],
                       effect.rule->terrain)) {
            found->rule = effect.rule;
            found->cell = (pf_cell){x, run.y};
            return false;
        }
    }
    return true;
}

static void try_ignored(pf_walker *walker, loss *found, const pf_tiled_layer *layer) {
    pf_reader *reader = found->map->reader;
    pf_tiled_layer unlisted = *layer;
    unlisted.rule = NULL;
    found->rule = NULL;
    const pf_attempt attempt = pf_reader_attempt(reader);
    pf_walk_layer(walker, &unlisted);
    pf_reader_end_attempt(reader, attempt);
    if (found->rule) {
        pf_reader_warning(reader, layer->rule->key->place,
                          "this `ignore` also cancels %s, which would set the cell %d,%d from "
                          "the layer %s of \"%s\"; write `{other: ignore}` to let the other "
                          "entries apply, or `{all: ignore}` if this is meant",
                          pf_quote(found->rule->key->text).text, found->cell.x, found->cell.y,
                          pf_quote(layer->name).text, layer->node->place.file);
    }
}

/* Names with numbers differ by one character on purpose. */
static bool is_misspelling(const char *a, const char *b) {
    static const char digits[] = "0123456789";
    return !strpbrk(a, digits) && !strpbrk(b, digits) && pf_slips_between(a, b) == 1;
}

/* The config's entries need not fit every map, so nothing else would show such a slip. */
static void check_spelling(const pf_tiled *map, const pf_rule *rule) {
    if (rule->kind != PF_RULE_LAYER || !rule->shared || rule->terrain == PF_IGNORED ||
        pf_tiled_has_layer(map, rule->name)) {
        return;
    }
    for (const pf_tiled_layer *layer = map->layers; layer < map->layers + map->layer_count;
         layer++) {
        if (!layer->rule && is_misspelling(rule->name.text, layer->name)) {
            pf_reader_warning(map->reader, rule->key->place,
                              "\"%s\" has no layer %s, but it has %s; correct the one or the "
                              "other, or list that layer too",
                              map->root->place.file, pf_span_quote(rule->name).text,
                              pf_quote(layer->name).text);
            return;
        }
    }
}

void pf_tiled_warn_of_lost_layers(const pf_tiled *map) {
    bool has_item_entries = false;
    for (uint32_t index = 0; index < map->rules.count; index++) {
        const pf_rule *rule = &map->rules.items[index];
        has_item_entries |= rule->kind < PF_RULE_ALL && rule->terrain != PF_IGNORED;
        check_spelling(map, rule);
    }
    loss found = {.map = map};
    pf_walker *walker = has_item_entries ? pf_walker_create(map, look_for_loss, &found) : NULL;
    for (uint32_t index = 0; walker && index < map->layer_count; index++) {
        const pf_tiled_layer *layer = &map->layers[index];
        if (layer->rule && layer->rule->terrain == PF_IGNORED) {
            try_ignored(walker, &found, layer);
        }
    }
}
