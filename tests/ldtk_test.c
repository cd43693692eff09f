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
    {"value ston: wall", "fits no value or entity"},
    {"entity Dor: wall", "fits no value or entity"},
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
    tcase_add_test(tests, a_project_stands_for_all_its_levels);
    tcase_add_test(tests, levels_of_several_worlds_have_the_world_in_their_name);
    tcase_add_test(tests, the_finest_grid_that_counts_gives_the_cells);
    tcase_add_test(tests, damage_and_excess_are_refused);
}
