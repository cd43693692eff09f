/* Maps from LDtk: values, layers, entities, levels and worlds. */
#include "support/reading.h"

#define HALL "source: keep.ldtk\nlevel: hall\nfill: clear\n"
#define VALUES "value stone: wall, value 2: water"
#define NAMES " >log && sqlite3 c.db 'SELECT name FROM maps ORDER BY 1'"

static void copy_project(void) {
    run_ok("cd \"$PFBAKE_ROOT/tests/fixtures/editors\" && cp keep.* cellar.ldtkl \"$OLDPWD\"");
}

static void edit(const char *path, const char *old, const char *fresh) {
    const char *text = read_file(path, NULL);
    assert_contains(text, old);
    write_text(path, replaced(text, old, fresh));
}

static const char *const LEGENDS[][2] = {
    {VALUES, "#..~/..../"},
    {"value 1..3: wall", "#..#/..../"},
    {"value Liquid: water, other: cliff", "^..~/..../"},
    {"layer Ground: {value 1: fence, other: ignore}, layer Crates: rubble", "+.../,.../"},
    {VALUES ", entity Door: fence", "#+.~/.++./"},
    {VALUES ", field locked: wall", "##.~/.#../"},
    {VALUES ", field locked=false: fence", "#..~/..+./"},
    {VALUES ", field prop: rubble, entity Chest: cliff", "#,.~/.,,^/"},
    {"value 1: wall",
     "value 2 named \"moat\", at 3,0 of the layer \"Ground\", is not in the legend"},
    {"value ston: wall", "fits no value or entity of the project; did you mean \"stone\"?"},
    {"entity Dor: wall", "did you mean \"Door\"?"},
    {"field lockd: wall", "did you mean \"locked\"?"},
    {"entity Dragon: wall", "correct it or remove it"},
    {"layer Grund: wall", "the project has no layer named"},
    {"value 0: clear", "gets the map's `fill`"},
    {"tile 1: wall", "for LDtk write `value`"},
    {"1: wall", "`value NUMBER`"},
};

START_TEST(a_legend_gives_values_and_entities_their_terrain) {
    copy_project();
    assert_contains(rows_of("m.yaml", text_of(HALL "legend: {%s}", LEGENDS[_i][0])),
                    LEGENDS[_i][1]);
    assert_warning(NULL);
}
END_TEST

START_TEST(entities_are_goals) {
    copy_project();
    ck_assert_str_eq(goals_of("keep.yaml#Hall"), "Door_1=1,0,1,2 Door_2=2,1,1,1 Gold=3,1,1,1 ");
    ck_assert_str_eq(goals_of("keep.yaml#Cellar"), "");
    edit("keep.yaml", "layer Things", "entity Chest");
    ck_assert_str_eq(goals_of("keep.yaml#Hall"), "Gold=3,1,1,1 ");
    edit("keep.yaml", "entity Chest", "{loot: {entity: Chest}}");
    ck_assert_str_eq(goals_of("keep.yaml#Hall"), "loot=3,1,1,1 ");
    ck_assert_str_eq(goals_of("keep.yaml#Cellar"), "");
    edit("keep.yaml", "Chest", "b-2");
    ck_assert_str_eq(goals_of("keep.yaml#Hall"), "loot=2,1,1,1 ");
    assert_contains(goals_of("keep.yaml#Cellar"), "0 entities of \"Cellar\"");
    edit("keep.yaml", "b-2", "Door");
    assert_contains(goals_of("keep.yaml#Hall"), "2 entities");
}
END_TEST

START_TEST(numbering_leaves_out_a_name_that_an_entity_has) {
    copy_project();
    edit("keep.ldtk", "\"Gold\"", "\"door_1\"");
    ck_assert_str_eq(goals_of("keep.yaml#Hall"), "Door_2=1,0,1,2 Door_3=2,1,1,1 door_1=3,1,1,1 ");
}
END_TEST

START_TEST(goals_that_no_level_can_have_are_refused) {
    copy_project();
    edit("keep.yaml", "layer Things", "layer Ground");
    assert_contains(goals_of("keep.yaml#Hall"), "is not a layer of entities");
    edit("keep.yaml", "layer Ground", "entity Chset");
    assert_contains(goals_of("keep.yaml#Cellar"), "no entity \"Chset\"; did you mean \"Chest\"?");
    edit("keep.yaml", "entity Chset", "{loot: {entity: Chset}}");
    assert_contains(goals_of("keep.yaml#Cellar"), "did you mean \"Chest\"?");
    edit("keep.yaml", "Chset", "Golt");
    assert_contains(goals_of("keep.yaml#Hall"), "did you mean \"Gold\"?");
}
END_TEST

START_TEST(a_message_names_its_level_or_is_printed_once) {
    copy_project();
    run_ok("pfbake bake -o c.db keep.yaml");
    edit("keep.yaml", "stone", "ston");
    edit("keep.yaml", "goals: layer Things",
         "origin: [0, 0]\npaint: [{at: [3, 1], terrain: wall}]");
    const char *wanted =
        "keep.yaml:4:9: error: `origin` has no meaning with this kind of source; remove it\n"
        "keep.yaml:3:10: error: the entry \"value ston\" fits no value or entity of the project; "
        "did you mean \"stone\"?\n"
        "keep.yaml:5:14: error: level \"Cellar\": the paint reaches 3,1, outside the map, whose "
        "last cell is 2,0\n";
    ck_assert_str_eq(run("pfbake bake -o c.db keep.yaml").err, wanted);
    ck_assert_str_eq(run("pfbake verify c.db keep.yaml").err, wanted);

    copy_project();
    edit("keep.yaml", "fill: clear", "");
    assert_contains(read_rows("keep.yaml#Hall"), "level \"Hall\": no layer gives the cell");
    copy_project();
    edit("keep.yaml", "water", "water, entity Chest: wall");
    assert_contains(run("pfbake bake -o c.db keep.yaml").err,
                    "keep.yaml#Hall:4:8: warning: goal 'Gold'");
}
END_TEST

START_TEST(a_config_that_ignores_every_value_gets_a_warning) {
    copy_project();
    extend_config("fill: clear\nlegend: {collision shapes: wall, other: ignore}");
    ck_assert_str_eq(read_rows("keep.ldtk#Hall"), "..../..../");
    assert_warning("drops every IntGrid value");
    static const char *const meant[] = {"layer Ground: ignore", "layer Ground: wall",
                                        "value stone: wall"};
    for (size_t index = 0; index < PF_COUNT(meant); index++) {
        extend_config(text_of("fill: clear\nlegend: {%s, other: ignore}", meant[index]));
        read_rows("keep.ldtk#Hall");
        assert_warning(NULL);
    }
}
END_TEST

START_TEST(part_of_a_stored_name_gets_a_suggestion) {
    static const char *const cases[][2] = {{"hall", "did you mean \"keep/Hall\"?"},
                                           {"keep#Hall", "did you mean \"keep/Hall\"?"},
                                           {"keep", "did you mean \"keep/Cellar\"?"},
                                           {"attic", "`pfbake ls`"}};
    copy_project();
    run_ok("pfbake bake -o c.db keep.yaml");
    for (size_t index = 0; index < PF_COUNT(cases); index++) {
        assert_contains(
            run(text_of("pfbake path c.db %s --from 1,0 --to 1,1", cases[index][0])).err,
            cases[index][1]);
    }
}
END_TEST

START_TEST(a_project_stands_for_all_its_levels) {
    copy_project();
    ck_assert_str_eq(read_rows("keep.yaml#Cellar"), ".##/");
    ck_assert_str_eq(read_rows("keep.yaml#a-1"), "#..~/..../");
    assert_contains(read_rows("keep.yaml"), "as in \"keep.yaml#Hall\"");
    assert_contains(read_rows("keep.yaml#Celar"), "did you mean \"Cellar\"");
    ck_assert_str_eq(run_ok("pfbake bake --strict --depfile d -o c.db keep.yaml" NAMES),
                     "keep/Cellar\nkeep/Hall\n");
    assert_contains(read_file("d", NULL), "cellar.ldtkl");
    run_ok("pfbake verify c.db . && pfbake path c.db keep/Hall --from 1,0 --to Gold && pfbake path "
           "c.db keep.yaml#Hall --from 1,0 --to Gold");

    extend_config("fill: clear\nlegend: {" VALUES ", class Wall: wall}");
    ck_assert_str_eq(run_ok("rm c.db && mv keep.ldtk old.json && sed -i 's/keep.ldtk/old.json/' "
                            "keep.yaml && echo 'level: Hall' >>keep.yaml && "
                            "cp old.json bare.ldtk && mkdir -p bare/backups && cp bare.ldtk "
                            "bare/backups && pfbake bake --strict -c config.yaml -o c.db ." NAMES),
                     "bare/Cellar\nbare/Hall\nkeep\n");
    run_ok("rm cellar.ldtkl");
    ck_assert_str_eq(read_rows("old.json#Hall"), "#..~/..../");
    assert_contains(read_rows("old.json#Cellar"), "cannot read \"cellar.ldtkl\"");
}
END_TEST

START_TEST(levels_of_several_worlds_have_the_world_in_their_name) {
    copy_project();
    edit("keep.ldtk", "\"levels\": [", "\"worlds\": [{\"identifier\": \"A\", \"levels\": [");
    edit("keep.ldtk", "{\"identifier\": \"Cellar\"",
         "{\"identifier\": \"Cellar\", \"externalRelPath\": \"cellar.ldtkl\"}]}, {\"identifier\": "
         "\"B\", \"levels\": [{\"identifier\": \"Cellar\"");
    write_text("keep.ldtk", text_of("%s]}", read_file("keep.ldtk", NULL)));
    ck_assert_str_eq(run_ok("pfbake bake -o c.db keep.yaml" NAMES),
                     "keep/A.Cellar\nkeep/A.Hall\nkeep/B.Cellar\n");
    ck_assert_str_eq(read_rows("keep.yaml#Hall"), "#..~/..../");
    assert_contains(read_rows("keep.yaml#Cellar"), "fits both");
}
END_TEST

START_TEST(the_finest_grid_that_counts_gives_the_cells) {
    copy_project();
    edit("cellar.ldtkl", "\"entityInstances\": []},",
         "\"entityInstances\": []}, {\"__identifier\": \"Fine\", \"__type\": \"IntGrid\", "
         "\"layerDefUid\": 1, \"__gridSize\": 4, \"__cWid\": 5, \"__cHei\": 2, \"intGrid\": "
         "[{\"coordId\": 5, \"v\": 1}]},");
    assert_contains(read_rows("keep.yaml#Cellar"), "fits both the layers");
    edit("keep.yaml", "value 2", "value moat");
    ck_assert_str_eq(read_rows("keep.yaml#Cellar"), "..###/~.###/");
    edit("keep.yaml", "water", "water, layer Fine: {all: ignore}");
    ck_assert_str_eq(read_rows("keep.yaml#Cellar"), ".##/");
    edit("cellar.ldtkl", "\"intGridCsv\"", "\"__pxTotalOffsetX\": -7, \"intGridCsv\"");
    ck_assert_str_eq(read_rows("keep.yaml#Cellar"), "##./");
}
END_TEST

START_TEST(damage_and_excess_are_refused) {
    copy_project();
    edit("cellar.ldtkl", "[0, 1, 1]", "[0, 1]");
    read_rows("keep.yaml#Cellar");
    assert_one_error("cellar.ldtkl", &(mistake){.place = "4:17", .words = "too short"});
    edit("cellar.ldtkl", "\"pxWid\": 20", "\"pxWid\": 80000");
    assert_contains(read_rows("keep.yaml#Cellar"), "from 1 to 8192");
    write_text("keep.ldtk", text_of("{\"defs\": {}, \"levels\": [%s{}]}",
                                    repeated("{\"identifier\": \"a%d\"},", 4096)));
    assert_contains(read_rows("keep.yaml"), "more than 4096 levels");
    write_text("keep.ldtk", "{}");
    assert_contains(run("pfbake bake -o c.db .").err, "no LDtk project");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_legend_gives_values_and_entities_their_terrain, 0,
                        PF_COUNT(LEGENDS));
    tcase_add_test(tests, entities_are_goals);
    tcase_add_test(tests, numbering_leaves_out_a_name_that_an_entity_has);
    tcase_add_test(tests, goals_that_no_level_can_have_are_refused);
    tcase_add_test(tests, a_message_names_its_level_or_is_printed_once);
    tcase_add_test(tests, a_config_that_ignores_every_value_gets_a_warning);
    tcase_add_test(tests, part_of_a_stored_name_gets_a_suggestion);
    tcase_add_test(tests, a_project_stands_for_all_its_levels);
    tcase_add_test(tests, levels_of_several_worlds_have_the_world_in_their_name);
    tcase_add_test(tests, the_finest_grid_that_counts_gives_the_cells);
    tcase_add_test(tests, damage_and_excess_are_refused);
}
