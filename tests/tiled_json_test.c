/* Tiled's JSON maps, tilesets and templates, and the JSON reader beneath them. */
#include "support/tiled.h"

#define COPY                                                                                       \
    "cd \"$PFBAKE_ROOT/tests/fixtures/editors\" && cp yard.* post.tj \"$OLDPWD\" && cd "           \
    "\"$OLDPWD\""
#define YARD "^^.~/^.../##.+/"
#define JSON(members) "{'width': 3, 'height': 1, 'tilewidth': 8, 'tileheight': 8,\n" members "}"
#define JSON_SET "'tilesets': [{'firstgid': 1, 'name': 'set'}],\n"
#define JSON_LAYER(members)                                                                        \
    "'layers': [{'type': 'tilelayer', 'width': 3, 'height': 1, " members "}]"

/* Single quotes stand for double ones. */
static const char *read_json(const char *json, const char *yaml) {
    write_text("m.tmj", replaced(json, "'", "\""));
    return rows_of("m.yaml", text_of("source: m.tmj\n%s", yaml));
}

START_TEST(a_map_is_read_with_its_tileset_and_template) {
    run_ok(COPY);
    ck_assert_str_eq(read_rows("yard.yaml"), YARD);
    ck_assert_str_eq(goals_of("yard.yaml"), "gate=2,1,1,1 ");
    const char *depfile = run_ok("pfbake bake --strict --depfile d -o c.db . && cat d");
    assert_contains(depfile, "yard.tsj");
    assert_contains(depfile, "post.tj");
}
END_TEST

START_TEST(any_of_the_files_may_end_in_json) {
    run_ok(COPY " && sed -i -E 's/yard.tmj/map.json/; s/[.]ts?j/.json/' *.* && mv yard.tmj "
                "map.json && mv yard.tsj yard.json && mv post.tj post.json");
    ck_assert_str_eq(read_rows("yard.yaml"), YARD);
    extend_config(run_ok("grep -v '^source\\|^goals' yard.yaml"));
    ck_assert_str_eq(read_rows("map.json"), YARD);
    const char *names =
        "pfbake bake --prune -c config.yaml -o c.db . >log && sqlite3 c.db 'SELECT name FROM maps'";
    ck_assert_str_eq(run_ok("%s", names), "yard\n");
    ck_assert_str_eq(run_ok("rm yard.yaml && %s", names), "map\n");
}
END_TEST

START_TEST(xml_and_json_mix) {
    read_tiled(MAP("", GROUND), BY_ID);
    ck_assert_str_eq(
        read_json(JSON("'tilesets': [{'firstgid': 1, 'source': 'art/set.tsx'}]," JSON_LAYER(
                      "'data': [1, 2, 3]")),
                  "legend: {class Wall: wall, other: clear}"),
        "..#/");
}
END_TEST

static const struct {
    const char *json, *yaml, *rows;
} MAPS[] = {
    {JSON(JSON_SET JSON_LAYER(
         "'encoding': 'base64', 'compression': '', 'data': 'AQAAAAIAAAADAAAA'")),
     BY_ID, ".~#/"},
    {JSON(JSON_SET JSON_LAYER(
         "'encoding': 'base64', 'compression': 'zlib', 'data': 'eJxjZGBgYAJiZiAGAAA0AAc='")),
     BY_ID, ".~#/"},
    {JSON("'infinite': true, " JSON_SET JSON_LAYER(
         "'chunks': [{'x': -2, 'y': 0, 'width': 2, 'height': 1, 'data': [3.0, 2]}]")),
     BY_ID, "#~/"},
    {JSON(
         "'tilesets': [{'firstgid': 1, 'tiles': {'2': {'type': 'Pit'}, '1': {}}, 'tileproperties': "
         "{'1': {'solid': true}, '0': {'solid': false}}}]," JSON_LAYER("'data': [1, 2, 3]")),
     "legend: {property solid: wall, class Pit: cliff, other: clear}", ".#^/"},
    {JSON(JSON_SET JSON_LAYER(
         "'name': '\\ud83c\\udf32 \\'[{', 'properties': {'a': 1.5}, 'data': [0, 1, 0]")),
     "fill: clear\ninherit: true\nlegend: {'layer \U0001F332 \"[{': {property a=1.5: wall}}",
     ".#./"},
};

START_TEST(every_form_of_a_layer_is_read) {
    ck_assert_str_eq(read_json(MAPS[_i].json, MAPS[_i].yaml), MAPS[_i].rows);
}
END_TEST

static const mistake MISTAKES[] = {
    {"// a note\n{}", "1:1", "not valid JSON"},
    {JSON("'a': [1,\n2], 'b': nul"), "3:12", "not valid JSON"},
    {JSON("'width': 3"), "2:7", "duplicate"},
    {JSON("'layers': [1, 2]"), "2:11", "a list of objects"},
    {JSON("'layers': [{'type': 'tiles'}]"), "2:12", "cannot be \"tiles\""},
    {JSON(JSON_SET JSON_LAYER("'data': [1, 2]")), "3:12", "too short"},
    {JSON(JSON_SET JSON_LAYER("'data': [1, 2, 1.5]")), "3:12", "not a list of tile ids"},
    {JSON(JSON_SET JSON_LAYER("'data': [1, 2, null]")), "3:12", "too short"},
    {JSON("'layers': [],\n'tilesets': [\n  {'firstgid': 0}]"), "4:3", "`firstgid`"},
};

START_TEST(a_mistake_has_its_place) {
    read_json(MISTAKES[_i].text, BY_ID);
    assert_one_error("m.tmj", &MISTAKES[_i]);
}
END_TEST

START_TEST(input_past_the_limits_is_refused) {
    assert_contains(read_json(text_of("{'a': %s", repeated("[", 64)), BY_ID), "more than 64 deep");
    assert_contains(read_json(text_of("[%s]", repeated("{},", 500000)), BY_ID),
                    "more than 500000 elements");
    assert_contains(read_json(text_of("{%s}", repeated(",,,,,,,,,,", 400001)), BY_ID),
                    "more than 4000000 values");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_map_is_read_with_its_tileset_and_template);
    tcase_add_test(tests, any_of_the_files_may_end_in_json);
    tcase_add_test(tests, xml_and_json_mix);
    tcase_add_loop_test(tests, every_form_of_a_layer_is_read, 0, PF_COUNT(MAPS));
    tcase_add_loop_test(tests, a_mistake_has_its_place, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, input_past_the_limits_is_refused);
}
