/* Guesses what an entry that fits nothing was meant to name. */
#include "source/tiled/misspelling.h"

#include "base/text.h"

typedef struct search {
    const pf_rule *rule;
    pf_guess name, value;
} search;

/* What is spelt right does not explain why the entry fits nothing. */
static void offer(pf_guess *guess, const pf_element *node, const char *attribute) {
    const char *text = pf_element_text(node, attribute, "");
    if (*text && pf_name_compare(text, guess->written) != 0) {
        pf_guess_offer(guess, text);
    }
}

static void look_at(search *state, const pf_element *node) {
    const pf_rule *rule = state->rule;
    const bool is_tile = pf_element_is(node, "tile");
    if (rule->kind == PF_RULE_CLASS && (is_tile || pf_element_is(node, "object"))) {
        offer(&state->name, node, "class");
        offer(&state->name, node, "type");
    } else if (rule->kind == PF_RULE_VALUE && is_tile) {
        offer(&state->name, node, "value");
        offer(&state->name, node, "group");
    } else if (rule->kind == PF_RULE_PROPERTY && pf_element_is(node, "property")) {
        offer(&state->name, node, "name");
        if (rule->value.text && pf_span_is(rule->name, pf_element_text(node, "name", ""))) {
            offer(&state->value, node, "value");
        }
    }
    for (const pf_element *child = node->child; child; child = child->next) {
        look_at(state, child);
    }
}

/* Many of a map's tilesets may be one file. */
static bool is_repeated(const pf_tiled *map, uint32_t index) {
    for (uint32_t earlier = 0; earlier < index; earlier++) {
        if (map->tilesets[earlier].node == map->tilesets[index].node) {
            return true;
        }
    }
    return false;
}

pf_suggestion pf_tiled_suggest(const pf_tiled *map, const pf_rule *rule, const char *otherwise) {
    const pf_span name = rule->name;
    const pf_span value = rule->value;
    search state = {
        rule,
        {.written = pf_reader_copy(map->reader, name.text ? name.text : "", name.length)},
        {.written = pf_reader_copy(map->reader, value.text ? value.text : "", value.length)}};
    if (state.name.written && state.value.written && name.length) {
        look_at(&state, map->root);
        for (uint32_t index = 0; index < map->tileset_count; index++) {
            if (map->tilesets[index].node->parent != map->root && !is_repeated(map, index)) {
                look_at(&state, map->tilesets[index].node);
            }
        }
    }
    return pf_guess_text(state.value.best ? &state.value : &state.name, otherwise);
}
