/* Configs: defaults, every key of a class, and mistakes. */
#include "support/reading.h"
#include "tables/kinds.h"

enum { CLASS_TABLES = (1 << PF_TABLE_KINDS) - (1 << PF_FIRST_CLASS_TABLE) - PF_OPTIONAL_TABLES };

static const char *describe(const pf_config *config, uint32_t index) {
    const pf_class *rules = &config->classes[index];
    const char *text = text_of("%s %u/%u size %u rule %d", rules->name, rules->straight_cost,
                               rules->diagonal_cost, rules->size, rules->diagonals);
    for (int terrain = 0; terrain < PF_MAX_TERRAINS; terrain++) {
        if (rules->weights[terrain]) {
            text = text_of("%s %s@%d=%d", text, config->terrain_names[terrain], terrain,
                           rules->weights[terrain]);
        }
    }
    return text;
}

START_TEST(the_built_in_config_has_five_classes) {
    pf_config *config = config_of(NULL);
    ck_assert_uint_eq(config->terrain_count, 6);
    ck_assert_uint_eq(config->class_count, 5);
    ck_assert_str_eq(describe(config, 0), "ground 10/14 size 1 rule 0 clear@0=1");
    ck_assert_str_eq(describe(config, 4),
                     "crusher 10/14 size 1 rule 0 clear@0=1 rubble@3=1 fence@4=1");
    ck_assert_uint_eq(config->tables[4].kinds, CLASS_TABLES);
    pf_config_destroy(config);
}
END_TEST

START_TEST(every_key_is_read) {
    pf_config *config =
        config_of("classes:\n"
                  "  Tank: &tank {passes: {ROAD: 1, mud: 255}, size: 2, diagonals: No_Squeeze}\n"
                  "  rook: {<<: *tank, diagonals: none, tables: {zones: false, flow: yes}}\n"
                  "terrain: [rock, road, mud]\ncosts: {straight: 2378, diagonal: 3363}\n");
    ck_assert_str_eq(describe(config, 0), "Tank 2378/3363 size 2 rule 1 road@1=1 mud@2=255");
    ck_assert_str_eq(describe(config, 1), "rook 2378/3363 size 2 rule 3 road@1=1 mud@2=255");
    ck_assert_uint_eq(config->tables[0].kinds, CLASS_TABLES);
    ck_assert_uint_eq(config->tables[1].kinds, CLASS_TABLES & ~PF_TABLE_BIT(PF_TABLE_ZONES));
    pf_config_destroy(config);
}
END_TEST

START_TEST(terrain_and_costs_have_defaults) {
    pf_config *config = config_of("{\"classes\": {\"ghost\": {\"passes\": [\"wall\"]}}}");
    ck_assert_str_eq(describe(config, 0), "ghost 10/14 size 1 rule 0 wall@5=1");
    pf_config_destroy(config);
}
END_TEST

#define CLASSES "classes: {a: {passes: [clear]}}\n"

static const mistake MISTAKES[] = {
    {"costs: {}\n", "1:1", "needs `classes`"},
    {"clases: {}\n", "1:1", "did you mean \"classes\"?"},
    {"grid: x\n", "1:1", "is a map"},
    {"classes: {}\n", "1:10", "at least one class"},
    {"classes: [a]\n", "1:10", "must be a mapping"},
    {"classes: {a: {}}\n", "1:11", "needs `passes`"},
    {"classes: {a: {passes: []}}\n", "1:23", "must list terrains"},
    {"classes: {a: {passes: [watr]}}\n", "1:24", "\"water\"?"},
    {"classes: {a: {passes: [clear, Clear]}}\n", "1:31", "duplicate terrain"},
    {"classes: {a: {passes: {clear: 0}}}\n", "1:31", "from 1 to 255"},
    {"classes: {a: {passes: {clear: 256}}}\n", "1:31", "from 1 to 255"},
    {"classes: {a: {passes: [clear], size: 65}}\n", "1:38", "from 1 to 64"},
    {"classes: {a: {passes: [clear], diagonals: nocut}}\n", "1:43", "\"no_cut\"?"},
    {"classes: {a: {passes: [clear], tables: {terrain: no}}}\n", "1:41", "expected \"jump\""},
    {"classes: {a: {passes: [clear], tables: {jump: 0}}}\n", "1:47", "true or false"},
    {"classes: {a: &a {passes: [clear]}, A: *a}\n", "1:36", "duplicate class"},
    {CLASSES "costs: {straight: 10, diagonal: 20}\n", "2:8", "below twice"},
    {CLASSES "costs: {straight: 15}\n", "2:8", "at least `straight`"},
    {CLASSES "costs: {diagonal: 1.4}\n", "2:19", "whole number"},
    {CLASSES "terrain: [clear, CLEAR]\n", "2:18", "duplicate terrain"},
    {CLASSES "terrain: [clear, [a]]\n", "2:18", "not a list"},
    {CLASSES "terrain: []\n", "2:10", "at least one terrain"},
};

static void assert_refused(const mistake *wanted) {
    write_text("c.yaml", wanted->text);
    pf_config *config = NULL;
    assert_status(pf_config_read(NULL, "c.yaml", new_report(), &config), PF_INVALID_ARGUMENT);
    ck_assert_ptr_null(config);
    assert_one_error("c.yaml", wanted);
}

START_TEST(a_mistake_is_one_error_with_its_place) {
    assert_refused(&MISTAKES[_i]);
}
END_TEST

START_TEST(the_limits_are_exact) {
    const char *most = text_of("terrain:\n%sclasses:\n%s", repeated("- t%d\n", 256),
                               repeated(" c%d: {passes: [t255]}\n", 64));
    pf_config *config = config_of(most);
    ck_assert_str_eq(describe(config, 63), "c63 10/14 size 1 rule 0 t255@255=1");
    pf_config_destroy(config);
    assert_refused(&(mistake){text_of("%s more: {}\n", most), "323:2", "limit of 64"});
    assert_refused(
        &(mistake){replaced(most, "classes:", "- more\nclasses:"), "258:3", "limit of 256"});
}
END_TEST

START_TEST(labels_go_off_with_the_jump_table) {
    pf_config *config = config_of("classes: {a: {passes: [clear], tables: {jump: false}}}");
    ck_assert(!(config->tables[0].kinds & PF_TABLE_BIT(PF_TABLE_LABELS)));
    ck_assert(config->tables[0].kinds & PF_TABLE_BIT(PF_TABLE_ZONES));
    pf_config_destroy(config);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, labels_go_off_with_the_jump_table);
    tcase_add_test(tests, the_built_in_config_has_five_classes);
    tcase_add_test(tests, every_key_is_read);
    tcase_add_test(tests, terrain_and_costs_have_defaults);
    tcase_add_loop_test(tests, a_mistake_is_one_error_with_its_place, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, the_limits_are_exact);
}
