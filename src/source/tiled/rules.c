/* Parses the entries of a legend for maps from Tiled and LDtk. */
#include "source/tiled/rules.h"

#include "base/text.h"
#include "source/draft/colour.h"

static const struct {
    const char *word;
    pf_rule_kind kind;
    bool named;
} KINDS[] = {{"tile", PF_RULE_TILE, true},
             {"value", PF_RULE_VALUE, true},
             {"class", PF_RULE_CLASS, true},
             {"entity", PF_RULE_CLASS, true},
             {"property", PF_RULE_PROPERTY, true},
             {"field", PF_RULE_PROPERTY, true},
             {"collision", PF_RULE_COLLISION, false},
             {"all", PF_RULE_ALL, false},
             {"layer", PF_RULE_LAYER, true},
             {"other", PF_RULE_OTHER, false}};

bool pf_rule_refuse(pf_reader *reader, const pf_rule *rule, const char *fault, const char *advice) {
    pf_reader_error(reader, rule->key->place, "the entry %s %s%s", pf_quote(rule->key->text).text,
                    fault, advice);
    return false;
}

bool pf_key_is_for_plain_grids(const pf_yaml *key) {
    int64_t first = 0;
    int64_t last = 0;
    return pf_is_glyph(key) || pf_span_range(pf_yaml_span(key), &first, &last) ||
           pf_colour_parse(pf_yaml_span(key), &first);
}

bool pf_rule_parse_kind(const pf_yaml *text, pf_rule *rule) {
    *rule = (pf_rule){.key = text, .name = pf_yaml_span(text), .terrain = PF_UNLISTED};
    for (size_t index = 0; index < PF_COUNT(KINDS); index++) {
        if (!pf_span_take_word(&rule->name, KINDS[index].word)) {
            continue;
        }
        rule->kind = KINDS[index].kind;
        if (rule->kind == PF_RULE_COLLISION && pf_span_is(rule->name, "shapes")) {
            rule->kind = PF_RULE_SHAPES;
            return true;
        }
        return (rule->kind == PF_RULE_COLLISION && pf_span_is(rule->name, "tiles")) ||
               KINDS[index].named == (rule->name.length > 0);
    }
    return false;
}

/* `4`, `4..9`, and either with `of NAME`. */
static bool parse_tiles(pf_reader *reader, pf_rule *rule) {
    pf_span ids;
    pf_span_next_word(&rule->name, &ids);
    const bool named = pf_span_take_word(&rule->name, "of");
    return (pf_span_range(ids, &rule->first, &rule->last) && rule->first >= 0 &&
            named == (rule->name.length > 0)) ||
           pf_rule_refuse(reader, rule, "must have the form ",
                          "`tile 4`, or `tile 4..9 of TILESET`");
}

static bool parse_values(pf_reader *reader, pf_rule *rule) {
    if (!pf_span_range(rule->name, &rule->first, &rule->last)) {
        return true;
    }
    rule->name.length = 0;
    return rule->first > 0 || pf_rule_refuse(reader, rule, "must start at 1 or more; ",
                                             "a cell with 0 is empty, and gets the map's `fill`");
}

static bool parse_key(pf_reader *reader, const pf_yaml *key, bool nested, pf_rule *rule) {
    if (!pf_rule_parse_kind(key, rule)) {
        return pf_rule_refuse(
            reader, rule, "must be `layer NAME`, `other`, or one of these. ",
            "Tiled: `tile ID`, `class NAME`, `property NAME`, `property NAME=VALUE`, `collision "
            "shapes`, `collision tiles`. "
            "LDtk: `value NUMBER`, `value NAME`, `entity NAME`, `field NAME`, `field NAME=VALUE`");
    }
    switch (rule->kind) {
    case PF_RULE_TILE:
        return parse_tiles(reader, rule);
    case PF_RULE_VALUE:
        return parse_values(reader, rule);
    case PF_RULE_PROPERTY:
        if (pf_span_split(rule->name, '=', &rule->name, &rule->value)) {
            rule->name = pf_span_strip(rule->name);
            rule->value = pf_span_strip(rule->value);
        }
        return true;
    case PF_RULE_LAYER:
        return !nested || pf_rule_refuse(reader, rule, "is within another layer's; ",
                                         "write `layer GROUP/LAYER`");
    case PF_RULE_ALL:
        return nested ||
               pf_rule_refuse(reader, rule, "is only for a layer's own legend; ", "write `other`");
    default:
        return true;
    }
}

static bool same_text(pf_span a, pf_span b) {
    return a.length == b.length && (!a.text || !b.text || pf_start_alike(a.text, b.text, a.length));
}

static bool is_collision(const pf_rule *rule) {
    return rule->kind == PF_RULE_COLLISION || rule->kind == PF_RULE_SHAPES;
}

bool pf_rule_replaces(const pf_rule *rule, const pf_rule *other) {
    return (is_collision(rule) && is_collision(other)) ||
           (rule->kind == other->kind && same_text(rule->name, other->name) &&
            !rule->value.text == !other->value.text && same_text(rule->value, other->value) &&
            rule->first == other->first && rule->last == other->last);
}

/* Other repeats do no harm, since all the entries that fit a tile must agree. */
static bool is_repeated(const pf_rules *rules, const pf_rule *rule) {
    for (const pf_rule *earlier = rules->items; earlier < rule; earlier++) {
        if (rule->kind >= PF_RULE_SHAPES && earlier->kind == rule->kind &&
            same_text(earlier->name, rule->name)) {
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

pf_rules pf_rules_make(pf_reader *reader, uint32_t room) {
    return (pf_rules){pf_reader_allocate(reader, PF_MIN(room, PF_MAX_RULES), sizeof(pf_rule)), 0};
}

static pf_rule *add(const pf_draft *draft, pf_rules *rules, pf_yaml_entry entry, bool nested,
                    uint32_t *total) {
    pf_reader *reader = draft->reader;
    if (++*total == PF_MAX_RULES + 1) {
        pf_reader_error(reader, entry.key->place, "the legend has more than %d entries in all",
                        PF_MAX_RULES);
    }
    if (*total > PF_MAX_RULES || !rules->items) {
        return NULL;
    }
    pf_rule *rule = &rules->items[rules->count];
    if (!parse_key(reader, entry.key, nested, rule) ||
        (is_repeated(rules, rule) && !pf_rule_refuse(reader, rule, "repeats an earlier one", ""))) {
        return NULL;
    }
    rules->count++;
    rule->number = (uint16_t)*total;
    if (rule->kind != PF_RULE_LAYER || entry.value->kind != PF_YAML_MAPPING) {
        rule->terrain = read_outcome(draft, entry.value);
        return rule;
    }
    rule->own = pf_rules_make(reader, entry.value->count);
    for (uint32_t index = 0; index < entry.value->count; index++) {
        add(draft, &rule->own, entry.value->entries[index], true, total);
    }
    return rule;
}

pf_rule *pf_rules_add(const pf_draft *draft, pf_rules *rules, pf_yaml_entry entry,
                      uint32_t *total) {
    return add(draft, rules, entry, false, total);
}
