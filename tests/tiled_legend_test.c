/* Where a legend could lose a wall of a Tiled map: the warnings, and the keys that settle them. */
#include "support/tiled.h"

#define FILL "fill: clear\n"
#define SOLID "<properties><property name='solid' value='true'/></properties>"
#define BOXES                                                                                      \
    OBJECTS("", "<object type='Pit' x='16' width='16' height='8'/><object type='Note' width='8' "  \
                "height='8'/><object gid='99'/>")
#define PIT                                                                                        \
    OBJECTS("", "<object type='Pit' x='16' width='16' height='8'/><object type='Note' width='8' "  \
                "height='8'/>")
#define DECORATED MAP("", LAYER("A", "", "3,3,1,1,1,1") LAYER("Flowers", "", "2,0,2,0,0,0"))
#define BY_SOLID "legend: {property solid: wall, property solid=false: clear, other: clear"
#define ONLY_SOLID FILL "legend: {property solid: wall, other: ignore}\n"
#define SOLID_LAYER                                                                                \
    MAP("", "<layer name='Rocks' " SIZE ">" SOLID "<data "                                         \
            "encoding='csv'>1,2,0,0,0,0</data></layer>")
#define SOLID_GROUP MAP("", "<group name='Town'>" SOLID LAYER("A", "", "1,0,0,0,0,0") "</group>")
#define SECOND_SET(attributes, body)                                                               \
    MAP("", "<tileset firstgid='5' name='two' " attributes ">" body                                \
            "</tileset>" LAYER("A", "", "5,1,3,0,0,0"))
#define NAV(members)                                                                               \
    "<tile id='0'><properties><property name='nav' type='class' "                                  \
    "propertytype='Nav'><properties>" members "</properties></property></properties></tile>"

static const drawing DRAWINGS[] = {
    {MAP("", BOXES), FILL "legend: {class Pit: wall, layer Things: ignore}", ".../.../",
     "also cancels \"class Pit\", which would set the cell 1,0"},
    {MAP("", "<group name='G'>" WALLS "</group>"),
     FILL "legend: {class Wall: wall, layer G: ignore}", ".../.../", "also cancels"},
    {MAP("", PIT), FILL "legend: {class Pit: wall, layer Things: {other: ignore}}", ".#./.../",
     NULL},
    {MAP("", BOXES), FILL "legend: {class Pit: wall, layer Things: {all: ignore}}", ".../.../",
     NULL},
    {MAP("", WALLS LAYER("Art", "", "1,3,9,0,0,0")),
     FILL "legend: {class Wall: wall, tile 0: clear, layer Art: ignore}", ".#./.../", NULL},
    {MAP("", GROUND), "legend: {class Sea: water, layer Ground: {all: cliff}}", "^^^/^^^/", NULL},
    {MAP("", WALLS LAYER("Sky", "parallaxx='2'", "1,1,1,1,1,1")), ONLY_SOLID, ".#./.../", NULL},

    {DECORATED, BY_SOLID "}", ".#./.../", "\"Flowers\" opens the cell 0,0"},
    {DECORATED, BY_SOLID ", layer Flowers: {other: ignore}}", ".#./.../", "opens the cell 0,0"},
    {DECORATED, BY_SOLID "}\noverlap: blocking", "##./.../", NULL},
    {DECORATED, BY_SOLID "}\noverlap: top", ".#./.../", NULL},
    {DECORATED, BY_SOLID ", layer Flowers: clear}\noverlap: blocking", ".#./.../", NULL},
    {DECORATED, "legend: {class Wall: water, class Sea: cliff, other: clear}", "^~^/.../", NULL},
    {MAP("", WALLS GROUND), "legend: {class Wall: wall, other: clear}\noverlap: blocking",
     ".#./.../", NULL},

    {SOLID_LAYER, ONLY_SOLID, ".../.../", "through the layer \"Rocks\""},
    {SOLID_LAYER, ONLY_SOLID "inherit: true", "#../.../", NULL},
    {SOLID_LAYER, ONLY_SOLID "inherit: false", ".../.../", NULL},
    {SOLID_GROUP, ONLY_SOLID, ".../.../", "through the group \"Town\""},
    {SOLID_GROUP, ONLY_SOLID "inherit: true", "#../.../", NULL},
    {SECOND_SET("", SOLID), ONLY_SOLID, "..#/.../", "through the tileset \"two\""},
    {SECOND_SET("", SOLID), ONLY_SOLID "inherit: true", "#.#/.../", NULL},
    {SECOND_SET("", "<tile id='0'><objectgroup><object>" SOLID "</object></objectgroup></tile>"),
     ONLY_SOLID, "..#/.../", "through a collision shape"},
    {MAP("", LAYER("A", "class='Wall'", "1,0,0,0,0,0")),
     FILL "legend: {class Wall: wall, other: ignore}", ".../.../", "through the layer"},
    {MAP("", OBJECTS("class='Bog'", "<object width='9' height='8'/>")),
     FILL "legend: {class Bog: water}\ninherit: true", "~../.../", NULL},

    {SECOND_SET("", NAV("<property name='solid' value='true'/>")),
     "legend: {property Nav.solid: wall, other: clear}\n" FILL, "#../.../", NULL},
    {SECOND_SET("", NAV("<property name='a'><properties><property name='b' "
                        "value='3'/></properties></property>")),
     "legend: {property nav.a.b=3: wall, other: clear}\n" FILL, "#../.../", NULL},

    {MAP("", OBJECTS("", "<object type='Pit' x='99' width='9' height='9'/>")),
     FILL "legend: {class Pit: wall}", ".../.../", "is outside the map"},
    {MAP("", GROUND LAYER("Piers", "", "0,0,0,0,0,1")),
     "legend: {tile 0: clear, class Sea: water, layer Piers: clear}", ".../.../",
     "\"class Sea\" leaves no cell"},
    {MAP("", GROUND LAYER("Floor", "", "1,1,1,1,1,1")),
     "legend: {layer Ground: clear, layer Floor: clear}", ".../.../", NULL},
    {MAP("", GROUND),
     "legend: {other: clear, class No: ignore, layer No: ignore, tile 9 of no: ignore, layer Nor: "
     "{other: ignore}}",
     ".../.../", NULL},
};

START_TEST(a_doubt_gets_a_warning_until_a_key_settles_it) {
    assert_drawing(&DRAWINGS[_i]);
}
END_TEST

START_TEST(an_ignored_layer_that_would_raise_a_weight_gets_a_warning) {
    read_tiled(MAP("", PIT), FILL "legend: {class Pit: water, layer Things: ignore}");
    write_text("a.yaml", "classes: {a: {passes: {clear: 1, water: 2}}}");
    assert_contains(run("pfbake bake -c a.yaml -o c.db m.yaml").err, "also cancels");
    write_text("a.yaml", "classes: {a: {passes: {clear: 2, water: 1}}}");
    run_ok("pfbake bake --strict -c a.yaml -o c.db m.yaml");
}
END_TEST

START_TEST(an_entry_that_fits_only_a_layer_says_so) {
    assert_contains(read_tiled(MAP("", LAYER("A", "class='Bog'", "1,0,0,0,0,0")),
                               FILL "legend: {class Bog: water}"),
                    "only the layer \"A\"; add `inherit: true`");
}
END_TEST

#define PROJECT                                                                                    \
    "{\"propertyTypes\": [{\"name\": \"Rock\", \"members\": [{\"name\": \"solid\", \"value\": "    \
    "true}, {\"name\": \"nav\", \"propertyType\": \"Nav\", \"value\": {}}]}, {\"name\": \"Nav\", " \
    "\"members\": [{\"name\": \"deep\", \"value\": true}]}]}"

START_TEST(the_defaults_of_classes_come_from_the_project) {
    const char *rock = SECOND_SET("", "<tile id='0' type='Rock'/>");
    const char *deep = FILL "legend: {property nav.deep: water, other: ignore}\n";
    write_text("game.tiled-project", PROJECT);
    assert_drawing(
        &(drawing){rock, ONLY_SOLID, "..#/.../", "through the project's class \"Rock\""});
    assert_drawing(&(drawing){rock, ONLY_SOLID "inherit: true", "#.#/.../", NULL});
    assert_drawing(&(drawing){rock, text_of("%sinherit: true", deep), "~../.../", NULL});
    assert_drawing(&(drawing){SECOND_SET("", NAV("<property name='cost' value='2'/>")), deep,
                              "~../.../", NULL});
    assert_drawing(&(drawing){SECOND_SET("", "<tile id='0' type='Rock'><properties><property "
                                             "name='solid' value='false'/></properties></tile>"),
                              ONLY_SOLID, "..#/.../", NULL});

    read_tiled(rock, ONLY_SOLID "inherit: true");
    assert_contains(run_ok("mkdir -p a/b && cp -r m.* art a/b && pfbake bake --depfile d -o c.db "
                           "a/b/m.yaml && cat d"),
                    "game.tiled-project");
    ck_assert_str_eq(read_rows("a/b/m.yaml"), "#.#/.../");
    run_ok("mkdir a/.git");
    ck_assert_str_eq(read_rows("a/b/m.yaml"), "..#/.../");

    write_text("art/types.xml", "<objecttypes><objecttype name='Rock'><property name='solid' "
                                "default='true'/></objecttype></objecttypes>");
    assert_drawing(
        &(drawing){rock, ONLY_SOLID "inherit: true\nproject: art/types.xml", "#.#/.../", NULL});
    write_text("game.tiled-project", "{\"objectTypesFile\": \"art/types.xml\"}");
    assert_drawing(&(drawing){rock, ONLY_SOLID "inherit: true", "#.#/.../", NULL});
    write_text("game.tiled-project", "{");
    assert_drawing(&(drawing){rock, ONLY_SOLID, "..#/.../", NULL});
    assert_contains(read_tiled(rock, ONLY_SOLID "inherit: true"), "not valid JSON");
}
END_TEST

#define SHARED                                                                                     \
    FILL "goals: layer Things\nlegend: {class Wall: wall, class Lava: cliff, layer Pits: wall, "   \
         "tile 3 of no: wall, value 1: wall, other: ignore, x: fence, 1..5: rubble}\n"

START_TEST(a_misspelt_name_gets_a_suggestion) {
    static const char *const cases[][2] = {
        {"legend: {class Wal: wall}", "\"Wall\""},
        {"legend: {property soild: wall}", "\"solid\""},
        {"legend: {property solid=ture: wall}", "\"true\""},
        {"legend: {other: clear}\ngoals: class Spwan", "\"Spawn\""},
        {"legend: {other: clear}\ngoals: {a: {object: Hom}}", "\"Home\""}};
    for (size_t index = 0; index < PF_COUNT(cases); index++) {
        assert_contains(
            read_tiled(MAP("", GROUND OBJECTS("", "<object name='Home' type='Spawn'/>")),
                       cases[index][0]),
            text_of("did you mean %s?", cases[index][1]));
    }
}
END_TEST

START_TEST(the_config_gives_all_maps_one_legend) {
    extend_config(SHARED);
    assert_drawing(&(drawing){MAP("", GROUND WALLS), "", ".#./.../", NULL});
    ck_assert_str_eq(read_rows("m.tmx"), ".#./.../");
    assert_drawing(&(drawing){MAP("", GROUND WALLS),
                              "legend: {class wall: fence, class Sea: water}\nfill: rubble",
                              ",+,/,,~/", NULL});
    assert_drawing(&(drawing){MAP("", LAYER("Pit", "", "1,0,0,0,0,0")), "", ".../.../",
                              "no layer \"Pits\", but it has \"Pit\""});
    assert_contains(read_tiled(MAP("", GROUND), "legend: {class Bog: water}"), "fits no tile");
    read_tiled(MAP("", OBJECTS("", "<object name='a' x='16'/>")), "name: named");
    ck_assert_str_eq(goals_of("m.tmx"), "a=1,0,1,1 ");

    ck_assert_str_eq(rows_of("g.yaml", "grid: [xx]"), "++/");
    ck_assert_str_eq(rows_of("g.yaml", "grid: [xy]\nlegend: {y: water}"), "+~/");
    write_text("g.csv", "1,3\n");
    ck_assert_str_eq(rows_of("g.yaml", "source: g.csv\nlegend: {3: water}"), ",~/");
    ck_assert_str_eq(run_ok("cp m.tmx bare.tmx && pfbake bake --strict -c config.yaml -o c.db . "
                            ">log && sqlite3 c.db 'SELECT name FROM maps ORDER BY 1'"),
                     "bare\ng\nnamed\n");
    assert_contains(run("pfbake bake -o c.db bare.tmx").err, "give the config a `legend`");
}
END_TEST

START_TEST(a_mistake_in_the_config_is_found_with_no_map) {
    static const char *const mistakes[][2] = {
        {"legend: {clas Wall: wall}", "must be `layer NAME`"},
        {"legend: {layer A: {class B: wal}}", "unknown terrain"},
        {"legend: {x: wal}", "unknown terrain"},
        {"fill: no", "unknown terrain"},
        {"goals: {a: {at: [0, 0]}}", "in a config, `goals`"},
        {"inherit: 2", "true or false"}};
    for (size_t index = 0; index < PF_COUNT(mistakes); index++) {
        extend_config(mistakes[index][0]);
        pf_config *config = NULL;
        assert_status(pf_config_read(NULL, "config.yaml", new_report(), &config),
                      PF_INVALID_ARGUMENT);
        assert_contains(reported(), mistakes[index][1]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_doubt_gets_a_warning_until_a_key_settles_it, 0,
                        PF_COUNT(DRAWINGS));
    tcase_add_test(tests, an_ignored_layer_that_would_raise_a_weight_gets_a_warning);
    tcase_add_test(tests, an_entry_that_fits_only_a_layer_says_so);
    tcase_add_test(tests, the_defaults_of_classes_come_from_the_project);
    tcase_add_test(tests, a_misspelt_name_gets_a_suggestion);
    tcase_add_test(tests, the_config_gives_all_maps_one_legend);
    tcase_add_test(tests, a_mistake_in_the_config_is_found_with_no_map);
}
