/* Maps from Tiled: encodings, layers, legends, objects and limits. */
#include <zlib.h>
#include <zstd.h>

#include "support/tiled.h"

#define CHUNK(place, ids) "<chunk " place " width='2' height='1'>" ids "</chunk>"
#define INFINITE(chunks)                                                                           \
    MAP("infinite='1'", "<layer><data encoding='csv'>" chunks "</data></layer>")

static const char *const COMPRESSIONS[] = {"", "zlib", "gzip", "zstd"};

static const char *packed_map(const char *compression, const void *bytes, size_t size, size_t cut) {
    uLongf length = compressBound(size) + ZSTD_compressBound(size);
    Bytef *packed = keep(malloc(length));
    if (strcmp(compression, "zlib") == 0) {
        compress2(packed, &length, bytes, size, 1);
    } else if (strcmp(compression, "zstd") == 0) {
        length = ZSTD_compress(packed, length, bytes, size, 1);
    } else {
        memcpy(packed, bytes, length = size);
    }
    write_bytes("data", packed, length);
    const char *data = run_ok("%s <data | head -c -%zu | base64",
                              strcmp(compression, "gzip") == 0 ? "gzip -1" : "cat", cut);
    return text_of(MAP("", "<layer " SIZE "><data encoding='base64' compression='%s'>\n %s</data>"
                           "</layer>"),
                   compression, data);
}

START_TEST(packed_layers_are_read_whole_and_no_further) {
    const uint32_t ids[] = {1, 0x80000002, 0x40000003, 0x20000003, 0x10000001, 0xF0000002, 1};
    const char *compression = COMPRESSIONS[_i];
    ck_assert_str_eq(read_tiled(packed_map(compression, ids, 24, 0), BY_ID), ".~#/#.~/");
    assert_contains(read_tiled(packed_map(compression, ids, 20, 0), BY_ID), "too short");
    assert_contains(read_tiled(packed_map(compression, ids, 25, 0), BY_ID), "too long");
    assert_contains(read_tiled(packed_map(compression, ids, 24, 1), BY_ID),
                    _i ? "damaged" : "too short");
    assert_contains(
        read_tiled(packed_map(compression, keep(calloc(1, 1 << 20)), 1 << 20, 0), BY_ID),
        "too long");
}
END_TEST

static const struct {
    const char *tiled, *yaml, *rows;
} MAPS[] = {
    {"<!DOCTYPE map SYSTEM 'map.dtd'>" MAP("", GROUND WALLS), BY_ID, ".#./..~/"},
    {MAP("", "<layer " SIZE "><data>\n<tile gid='2147483651'/> <tile/><tile/><tile/><tile/>"
             "<tile gid='1'></tile></data></layer>"),
     BY_ID "fill: cliff", "#^^/^^./"},
    {MAP("", GROUND WALLS), "legend: {class wall: wall, class Sea: water, other: clear}",
     ".#./..~/"},
    {MAP("", GROUND WALLS), "fill: clear\nlegend: {property solid: wall, other: ignore}",
     ".#./.../"},
    {MAP("", GROUND WALLS), "legend: {collision: wall, property kind = deep: water, other: clear}",
     ".#./..~/"},
    {MAP("",
         GROUND "<group name='Town'>" WALLS LAYER("Art", "offsetx='99'", "1,1,1,1,1,1") "</group>"),
     "legend: {layer Town/Art: ignore, layer town: fence, tile 1: water, layer Ground: {other: "
     "rubble}}",
     ",+,/,,~/"},
    {MAP("", "<tileset firstgid='9' name='two' tilecount='1'><tile id='7'/></tileset>" LAYER(
                 "A", "offsety='-3'", "1,9,16,1,1,1")),
     "legend: {tile 0 of set: clear, tile 0 of two: wall, tile 7 of two: water}", ".#~/.../"},
    {INFINITE(CHUNK("x='-18' y='-1'", "0,3") CHUNK("x='-16' y='0'", "2,0")), BY_ID "fill: clear",
     "#./.~/"},
    {INFINITE(CHUNK("x='-2' y='0'", "0,3")), BY_ID "fill: clear\norigin: [-2, -1]\nwidth: 3",
     ".../.#./"},
    {MAP("", GROUND OBJECTS("offsetx='16'", "<object x='-99' y='7.99' width='101' height='99'/>")),
     "legend: {layer Ground: clear, layer Things: wall}", ".../##./"},
    {MAP("", GROUND OBJECTS("", "<object template='art/wall.tx' x='16' y='8'/>"
                                "<object template='art/wall.tx' gid='2' y='16'/>"
                                "<object name='spawn'><point/></object>")),
     BY_ID, ".#./~.~/"},
    {MAP("orientation='isometric'", GROUND OBJECTS("", "<object type='Pit' x='16' width='8' "
                                                       "height='8'/>")),
     "legend: {layer Ground: clear, class Pit: cliff}", "..^/.../"},
};

START_TEST(a_legend_gives_tiles_and_objects_their_terrain) {
    ck_assert_str_eq(read_tiled(MAPS[_i].tiled, MAPS[_i].yaml), MAPS[_i].rows);
}
END_TEST

#define GOAL(object) MAP("", GROUND OBJECTS("", object)), BY_ID "goals: layer Things"

static const struct {
    const char *tiled, *yaml, *file, *place, *words;
} MISTAKES[] = {
    {MAP("orientation='hexagonal'", GROUND), BY_ID, "m.tmx", "1:1", "\"hexagonal\""},
    {MAP("orientation='staggered'", GROUND), BY_ID, "m.tmx", "1:1", "\"staggered\""},
    {"{}", BY_ID, "m.tmx", "1:1", "no list of `layers`"},
    {"<!DOCTYPE map [<!ENTITY a 'b'>]><map/>", BY_ID, "m.tmx", "1:15", "entities"},
    {MAP("", "<tileset firstgid='5' source='no.tsx'/>"), BY_ID, "m.tmx", "3:1", "cannot read"},
    {MAP("", "<tileset firstgid='5' source='m.tmx'/>"), BY_ID, "m.tmx", "3:1", "a <tileset>"},
    {MAP("", GROUND), "legend: {property soild: wall}", "m.yaml", "2:10", "fits no tile"},
    {MAP("", GROUND), "legend: {tile 4: wall}", "m.yaml", "2:10", "fits no tile"},
    {MAP("", GROUND), "legend: {layer Grund: wall}", "m.yaml", "2:16", "mean \"Ground\""},
    {MAP("", GROUND), "legend: {1: wall}", "m.yaml", "2:10", "`tile ID`"},
    {MAP("", GROUND), "legend: {other: wall, Other: clear}", "m.yaml", "2:23", "repeats"},
    {MAP("", "<tileset firstgid='5'/>" GROUND), "legend: {tile 0: wall}", "m.yaml", "2:10",
     "several tilesets"},
    {MAP("", GROUND), "legend: {tile 0: clear}", "m.tmx", "3:1", "tile 1 of \"set\", at 2,1"},
    {MAP("", GROUND), "legend: {layer Ground: clear, class Sea: water}", "m.yaml", "2:31",
     "disagree"},
    {MAP("", WALLS GROUND), BY_ID, "m.tmx", "3:1", "\"Walls\" blocks nothing"},
    {MAP("", WALLS GROUND), "legend: {class Wall: wall, other: clear}", "m.tmx", "4:1",
     "turn the wall at 1,0 into clear"},
    {MAP("", WALLS), BY_ID, "m.yaml", "1:9", "the cell 0,0"},
    {MAP("", LAYER("A", "", "1,1,1,1,1,5")), BY_ID, "m.tmx", "3:1", "gid 5, which no tileset has"},
    {MAP("", LAYER("A", "", "1,1,1,1,1 1")), BY_ID, "m.tmx", "3:39", "list of tile ids"},
    {MAP("", "<group offsety='4'>" GROUND "</group>"), BY_ID, "m.tmx", "3:20", "off the grid"},
    {MAP("", LAYER("A", "parallaxx='2'", "1,1,1,1,1,1")), BY_ID, "m.tmx", "3:1", "parallax"},
    {MAP("", "<layer width='2' height='3'><data/></layer>"), BY_ID, "m.tmx", "3:1", "is 2 x 3"},
    {MAP("infinite='1'", GROUND), BY_ID, "m.tmx", "3:1", "in chunks"},
    {MAP("", GROUND), BY_ID "origin: [0, 0]", "m.yaml", "3:9", "infinite maps only"},
    {INFINITE(CHUNK("x='-1' y='0'", "1,1")), BY_ID "origin: [0, 0]", "m.yaml", "3:9", "from -1,0"},
    {INFINITE(CHUNK("x='-200000000' y='0'", "1,1") CHUNK("x='200000000' y='0'", "1,1")), BY_ID,
     "m.tmx", "1:1", "8192 cells a side"},
    {MAP("", GROUND OBJECTS("", "<object width='9' height='9'/>")), BY_ID, "m.tmx", "5:1",
     "neither a goal nor in the legend"},
    {MAP("", GROUND OBJECTS("", "<object type='Wall'><polygon/></object>")),
     "legend: {class Wall: wall, other: clear}", "m.tmx", "5:21", "must be pairs"},
    {MAP("", GROUND OBJECTS("", "<object gid='1' x='32' y='16'/>")),
     "legend: {tile 0: clear, tile 1: wall}", "m.tmx", "5:1", "turn the wall at 2,1"},
    {GOAL("<object name='a' x='99' width='9' rotation='45'/>"), "m.tmx", "5:1", "outside the map"},
    {GOAL("<object name='a' gid='9'/>"), "m.tmx", "5:1", "`layer Things: ignore`"},
    {MAP("", GROUND), BY_ID "min_cover: 25%", "m.yaml", "3:12", "from 0 to 1"},
    {MAP("", GROUND), BY_ID "overlap: walls", "m.yaml", "3:10", "\"blocking\""},
    {MAP("", GROUND), "legend: {all: wall}", "m.yaml", "2:10", "write `other`"},
    {MAP("", GROUND), "legend: {value 1: wall}", "m.yaml", "2:10", "fits no tile"},
    {GOAL("<object name='a' x='-1'/>"), "m.tmx", "5:1", "reaches -1,0"},
    {GOAL("<object name='a' x='nan'/>"), "m.tmx", "5:1", "must be a number"},
    {GOAL("<object name='a'/>\n<object name='A'/>"), "m.tmx", "6:1", "name of its own"},
    {GOAL(""), "m.yaml", "3:14", "no object"},
    {MAP("", GROUND), BY_ID "goals: {a: {object: b}}", "m.yaml", "3:21", "0 objects"},
};

START_TEST(what_cannot_be_honoured_is_an_error) {
    read_tiled(MISTAKES[_i].tiled, MISTAKES[_i].yaml);
    assert_one_error(MISTAKES[_i].file,
                     &(mistake){.place = MISTAKES[_i].place, .words = MISTAKES[_i].words});
}
END_TEST

START_TEST(input_past_the_limits_is_refused) {
    assert_contains(read_tiled(repeated("<group>", 65), BY_ID), "more than 64 deep");
    assert_contains(read_tiled(text_of(MAP("", "%s"), repeated("<a/>", 500000)), BY_ID),
                    "more than 500000 elements");
    assert_contains(read_tiled(text_of(MAP("", "%s"), repeated(GROUND, 1025)), BY_ID),
                    "more than 1024 layers");
    assert_contains(read_tiled(text_of(MAP("", "%s"), repeated(SET, 1024)), BY_ID),
                    "more than 1024 tilesets");
    const char *nine = text_of(MAP("", "%s"), repeated(GROUND, 9));
    assert_contains(read_tiled(replaced(nine, SIZE, "width='8192' height='8192'"), BY_ID),
                    "cells in all");
}
END_TEST

START_TEST(objects_are_goals_and_every_file_is_listed) {
    read_tiled(MAP("", GROUND OBJECTS("", "<object template='art/wall.tx' x='16' y='8'/>"
                                          "<object name='dock' x='4' y='8' width='13' height='8'/>"
                                          "<object name='flag' x='47.9' y='8'><point/></object>")),
               BY_ID "goals: layer things");
    write_text("n.yaml", "source: m.tmx\n" BY_ID "goals: {a: {object: Dock, classes: [ground]}}");
    pf_config *config = config_of(NULL);
    pf_map_file *map = NULL;
    assert_ok(pf_map_file_read(NULL, "m.yaml", config, new_report(), &map));
    static const pf_rect areas[] = {{1, 0, 1, 1}, {0, 1, 2, 1}, {2, 1, 1, 1}};
    ck_assert_uint_eq(map->definition.goal_count, PF_COUNT(areas));
    ck_assert_str_eq(map->definition.goals[0].name, "post");
    for (size_t index = 0; index < PF_COUNT(areas); index++) {
        ck_assert(memcmp(&map->definition.goals[index].area, &areas[index], sizeof *areas) == 0);
    }
    ck_assert_uint_eq(map->path_count, 4);
    ck_assert_str_eq(text_of("%s %s %s", map->paths[1], map->paths[2], map->paths[3]),
                     "m.tmx art/set.tsx art/wall.tx");
    pf_map_file_destroy(map);
    assert_ok(pf_map_file_read(NULL, "n.yaml", config, new_report(), &map));
    ck_assert(memcmp(&map->definition.goals[0].area, &areas[1], sizeof *areas) == 0);
    pf_map_file_destroy(map);
    pf_config_destroy(config);
    assert_contains(rows_of("m.yaml", "fill: clear\nwidth: 1\nheight: 1\ngoals: layer A"),
                    "only a map from Tiled or LDtk");
}
END_TEST

#define OVERLAPPING                                                                                \
    "<object type='Wall' y='8' width='32' height='8'/><object type='Sea' width='16' height='16'/>"

START_TEST(objects_lie_where_and_as_tiled_draws_them) {
    const char *legend =
        "fill: clear\nlegend: {layer Things: {class Wall: wall, class Sea: water}}";
    ck_assert_str_eq(read_tiled(MAP("", OBJECTS("", OVERLAPPING)), legend), "~../##./");
    ck_assert_str_eq(read_tiled(MAP("", OBJECTS("draworder='index'", OVERLAPPING)), legend),
                     "~../~#./");
    ck_assert_str_eq(read_tiled(MAP("", "<tileset firstgid='5' " TILES
                                        "><tileoffset x='32' y='8'/></tileset>" OBJECTS(
                                            "", "<object gid='5' y='8'/>")),
                                "fill: clear\nlegend: {layer Things: wall}"),
                     ".../..#/");
}
END_TEST

START_TEST(an_empty_property_is_not_set) {
    ck_assert_str_eq(
        read_tiled(MAP("",
                       "<tileset firstgid='5'><tile id='0'><properties><property name='solid' "
                       "value=''/></properties></tile></tileset>" LAYER("A", "", "3,5,5,5,5,5")),
                   "legend: {property solid: wall, other: clear}"),
        "#../.../");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, objects_lie_where_and_as_tiled_draws_them);
    tcase_add_test(tests, an_empty_property_is_not_set);
    tcase_add_loop_test(tests, packed_layers_are_read_whole_and_no_further, 0,
                        PF_COUNT(COMPRESSIONS));
    tcase_add_loop_test(tests, a_legend_gives_tiles_and_objects_their_terrain, 0, PF_COUNT(MAPS));
    tcase_add_loop_test(tests, what_cannot_be_honoured_is_an_error, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, input_past_the_limits_is_refused);
    tcase_add_test(tests, objects_are_goals_and_every_file_is_listed);
}
