/* Reads a config: terrains, step costs and classes. */
#include "base/memory.h"
#include "grid/definition.h"
#include "source/draft/keys.h"
#include "source/map_defaults.h"
#include "source/source.h"
#include "source/yaml/fields.h"
#include "tables/kinds.h"

static const unsigned char BUILT_IN[] = {
#include "configs/default.yaml.inc"
};

enum { PASSES, SIZE, DIAGONALS, TABLES, LABELS_BUDGET, CLASS_KEY_COUNT };
static const char *const CLASS_KEYS[CLASS_KEY_COUNT] = {"passes", "size", "diagonals", "tables",
                                                        "labels_budget"};

enum { CLASS_TABLES = PF_TABLE_KINDS - PF_FIRST_CLASS_TABLE, RULES = PF_DIAGONALS_NONE + 1 };

/* A NULL path gives the built-in config. */
static const pf_yaml *load_root(pf_reader *reader, const char *path) {
    pf_text text = {"<built-in config>", (const char *)BUILT_IN, sizeof BUILT_IN - 1};
    pf_yaml_document document;
    bool loaded = !path || pf_text_load(reader, path, pf_file_start(path), &text);
    return loaded && pf_yaml_parse(reader, &text, &document) ? document.root : NULL;
}

static void read_terrains(pf_reader *reader, const pf_yaml *node, pf_config *config) {
    if (!node) {
        const pf_yaml *built_in = load_root(reader, NULL);
        node = built_in ? pf_yaml_find(built_in, PF_KEYS[PF_KEY_TERRAIN])->value : NULL;
    }
    if (node && pf_yaml_expect(reader, node, PF_YAML_LIST, "`terrain`", "[clear, wall]") &&
        pf_yaml_declare_names(reader, node, "terrain", PF_MAX_TERRAINS)) {
        for (uint32_t index = 0; index < node->count; index++) {
            config->terrain_names[config->terrain_count++] = node->entries[index].value->text;
        }
    }
}

static void read_costs(pf_reader *reader, const pf_yaml *node, pf_class *rules) {
    static const char *const keys[] = {"straight", "diagonal"};
    const pf_yaml *values[PF_COUNT(keys)];
    uint32_t errors_before = reader->errors;
    int32_t straight = (int32_t)rules->straight_cost;
    int32_t diagonal = (int32_t)rules->diagonal_cost;
    pf_yaml_fields(reader, node, "`costs`", "{straight: 10, diagonal: 14}", keys, PF_COUNT(keys),
                   values);
    pf_yaml_integer(reader, values[0], "`straight`", 1, PF_MAX_STEP_COST, &straight);
    pf_yaml_integer(reader, values[1], "`diagonal`", 1, PF_MAX_STEP_COST, &diagonal);
    rules->straight_cost = (uint32_t)straight;
    rules->diagonal_cost = (uint32_t)diagonal;
    if (node && reader->errors == errors_before &&
        !pf_costs_valid(rules->straight_cost, rules->diagonal_cost)) {
        pf_reader_error(
            reader, node->place,
            "`diagonal` (%d) must be at least `straight` (%d) and below twice it, as in "
            "`{straight: 10, diagonal: 14}`",
            diagonal, straight);
    }
}

static void read_passes(pf_reader *reader, const pf_yaml *node, const pf_config *config,
                        pf_class *rules) {
    if (!node->count) {
        pf_reader_error(reader, node->place,
                        "`passes` must list terrains, as in `[clear, rubble]`, or weigh them, as "
                        "in `{clear: 1, rubble: 3}`");
    }
    const pf_yaml *chosen[PF_MAX_TERRAINS] = {0};
    for (uint32_t index = 0; config->terrain_count && index < node->count; index++) {
        uint32_t terrain = 0;
        int32_t weight = 1;
        bool known =
            pf_yaml_new_choice(reader, pf_yaml_label(node, index), "terrain", config->terrain_names,
                               config->terrain_count, chosen, &terrain);
        if (node->kind == PF_YAML_MAPPING) {
            pf_yaml_integer(reader, node->entries[index].value, "a weight", 1, UINT8_MAX, &weight);
        }
        if (known) {
            rules->weights[terrain] = (uint8_t)weight;
        }
    }
}

static pf_diagonals read_diagonals(pf_reader *reader, const pf_yaml *node, pf_diagonals otherwise) {
    const char *names[RULES];
    for (uint32_t rule = 0; rule < RULES; rule++) {
        names[rule] = pf_diagonals_name((pf_diagonals)rule);
    }
    uint32_t rule = otherwise;
    pf_yaml_choice(reader, node, "diagonal rule", names, RULES, &rule);
    return (pf_diagonals)rule;
}

static uint32_t read_tables(pf_reader *reader, const pf_yaml *node) {
    const char *names[CLASS_TABLES];
    const pf_yaml *values[CLASS_TABLES];
    for (uint32_t index = 0; index < CLASS_TABLES; index++) {
        names[index] = pf_table_name((pf_table)(PF_FIRST_CLASS_TABLE + index));
    }
    pf_yaml_fields(reader, node, "`tables`", "{zones: false}", names, CLASS_TABLES, values);
    uint32_t tables = 0;
    for (uint32_t index = 0; index < CLASS_TABLES; index++) {
        bool wanted = !(PF_OPTIONAL_TABLES & PF_TABLE_BIT(PF_FIRST_CLASS_TABLE + index));
        pf_yaml_boolean(reader, values[index], "a table's switch", &wanted);
        tables |= wanted ? PF_TABLE_BIT(PF_FIRST_CLASS_TABLE + index) : 0;
    }
    /* Labels are of no use without the jump table. */
    return tables & PF_TABLE_BIT(PF_TABLE_JUMP) ? tables : tables & ~PF_TABLE_BIT(PF_TABLE_LABELS);
}

static uint32_t read_budget(pf_reader *reader, const pf_yaml *node) {
    int32_t factor = 1;
    pf_yaml_integer(reader, node, "`labels_budget`", 1, 1 << PF_MAX_BUDGET_LEVEL, &factor);
    if (factor & (factor - 1)) {
        pf_reader_error(reader, node->place, "`labels_budget` must be 1, 2, 4, 8 or 16");
    }
    return pf_lowest_bit((unsigned)factor);
}

static void read_class(pf_reader *reader, pf_yaml_entry entry, pf_class rules, pf_config *config) {
    const pf_yaml *values[CLASS_KEY_COUNT];
    uint32_t errors_before = reader->errors;
    pf_yaml_fields(reader, entry.value, "a class", "{passes: [clear]}", CLASS_KEYS, CLASS_KEY_COUNT,
                   values);
    if (values[PASSES]) {
        read_passes(reader, values[PASSES], config, &rules);
    } else if (reader->errors == errors_before) {
        pf_reader_error(reader, entry.key->place,
                        "the class %s needs `passes`, such as `passes: [clear]`",
                        pf_quote(entry.key->text).text);
    }
    int32_t size = (int32_t)rules.size;
    pf_yaml_integer(reader, values[SIZE], "`size`", 1, PF_MAX_UNIT_SIZE, &size);
    rules.name = entry.key->text;
    rules.size = (uint32_t)size;
    rules.diagonals = read_diagonals(reader, values[DIAGONALS], rules.diagonals);
    config->tables[config->class_count] = (pf_table_choice){
        read_tables(reader, values[TABLES]), read_budget(reader, values[LABELS_BUDGET])};
    config->classes[config->class_count++] = rules;
}

static void read_config(pf_reader *reader, const pf_yaml *root, pf_config *config) {
    if (pf_yaml_is_map(root)) {
        pf_reader_error(reader, root->place, "this is a map, where a config was expected");
        return;
    }
    const pf_yaml **values = config->values;
    uint32_t errors_before = reader->errors;
    pf_yaml_fields(reader, root, "a config", "classes: {ground: {passes: [clear]}}",
                   PF_KEYS + PF_FIRST_CONFIG_KEY, PF_KEY_COUNT - PF_FIRST_CONFIG_KEY,
                   values + PF_FIRST_CONFIG_KEY);
    const pf_yaml *classes = values[PF_KEY_CLASSES];
    if (!classes && reader->errors == errors_before) {
        pf_reader_error(reader, root->place,
                        "a config needs `classes`, such as `classes: {ground: {passes: [clear]}}`");
    }
    pf_class common = pf_class_defaults(NULL);
    read_terrains(reader, values[PF_KEY_TERRAIN], config);
    pf_config_check_defaults(config);
    read_costs(reader, values[PF_KEY_COSTS], &common);
    if (classes &&
        pf_yaml_expect(reader, classes, PF_YAML_MAPPING, "`classes`",
                       "{ground: {passes: [clear]}}") &&
        pf_yaml_declare_names(reader, classes, "class", PF_MAX_CLASSES)) {
        for (uint32_t index = 0; index < classes->count; index++) {
            read_class(reader, classes->entries[index], common, config);
        }
    }
}

pf_status pf_config_read(const pf_hooks *hooks, const char *path, pf_report *report,
                         pf_config **config) {
    pf_config *read = *config = pf_allocate_zeroed(hooks, 1, sizeof *read);
    if (!read) {
        return PF_OUT_OF_MEMORY;
    }
    read->hooks = hooks ? *hooks : (pf_hooks){0};
    read->reader = (pf_reader){.hooks = &read->hooks, .report = report};
    read->built_in = !path;
    pf_reader *reader = &read->reader;
    /* The places of its values name the file for as long as it lives. */
    const char *file = path ? pf_reader_copy(reader, path, strlen(path)) : NULL;
    const pf_yaml *root = reader->status == PF_OK ? load_root(reader, file) : NULL;
    if (root) {
        read_config(reader, root, read);
    }
    const pf_status status = reader->status;
    reader->report = NULL;
    if (status != PF_OK) {
        pf_config_destroy(read);
        *config = NULL;
    }
    return status;
}

void pf_config_destroy(pf_config *config) {
    if (config) {
        pf_reader_finish(&config->reader);
        pf_release(&config->hooks, config);
    }
}
