/* The cells under Tiled's shapes: objects, collision shapes, and the rasteriser beneath them. */
#include "source/shapes/raster.h"
#include "support/tiled.h"

#define SQUARE(body) "<map width='4' height='4' tilewidth='10' tileheight='10'>" body "</map>"
#define DIAMOND(body)                                                                              \
    "<map orientation='isometric' width='4' height='4' tilewidth='20' tileheight='10'>" body       \
    "</map>"
#define THING(object) OBJECTS("", object)
#define CELLS(ids)                                                                                 \
    "<layer name='A' width='4' height='4'><data encoding='csv'>" ids "</data></layer>"
#define AT_1_2(id) CELLS("0,0,0,0, 0,0,0,0, 0," id ",0,0, 0,0,0,0")
#define TILE(attributes, extra, shapes)                                                            \
    "<tileset firstgid='1' " attributes ">" extra "<tile id='0'><objectgroup>" shapes              \
    "</objectgroup></tile></tileset>"
/* Two cells wide and three high, with a shape in its top left cell. */
#define TALL TILE("tilewidth='20' tileheight='30'", "", "<object width='10' height='10'/>")
#define TREE TILE("tilewidth='20' tileheight='20'", "", "<object y='10' width='10' height='10'/>")
#define THINGS "fill: clear\nlegend: {layer Things: wall}\n"
#define SHAPES "fill: clear\nlegend: {collision shapes: wall}\n"
#define COLLISION "fill: clear\nlegend: {collision: wall}\n"

static const drawing DRAWINGS[] = {
    {SQUARE(THING("<object x='10'><polygon points='0,0 30,0 0,30'/></object>")), THINGS,
     ".###/.##./.#../..../", NULL},
    {SQUARE(
         THING("<object><polygon points='0,0 30,0 30,30 20,30 20,10 10,10 10,30 0,30'/></object>")),
     THINGS, "###./#.#./#.#./..../", NULL},
    {SQUARE(THING("<object><polygon points='0,0 40,40 40,0 0,40'/></object>")), THINGS,
     "#..#/####/####/#..#/", NULL},
    {SQUARE(THING("<object y='10'><polyline points='0,0 30,0 30,20'/></object>")),
     THINGS "min_cover: 0.5", "..../####/...#/..../", NULL},
    {SQUARE(THING("<object width='40' height='40'><ellipse/></object>")), THINGS "min_cover: 0.5",
     ".##./####/####/.##./", NULL},
    {SQUARE(THING("<object x='7' y='7' width='16' height='16'><ellipse/></object>")), THINGS,
     "###./###./###./..../", NULL},
    {SQUARE(THING("<object x='9' y='9' width='12' height='12'><ellipse/></object>")), THINGS,
     ".#../###./.#../..../", NULL},
    {SQUARE(THING("<object width='40' height='20'><capsule/></object>")), THINGS "min_cover: 1",
     ".##./.##./..../..../", NULL},
    {SQUARE(THING("<object x='20' width='30' height='10' rotation='90'/>")), THINGS,
     ".#../.#../.#../..../", NULL},
    {SQUARE(THING("<object x='20' width='28.28' height='28.28' rotation='45'/>")), THINGS,
     ".##./####/####/.##./", NULL},
    {SQUARE(THING("<object width='10.25' height='10'/>")), THINGS, "##../..../..../..../", NULL},
    {SQUARE(THING("<object width='10.25' height='10'/>")), THINGS "min_cover: 0.05",
     "#.../..../..../..../", NULL},
    {SQUARE(THING("<object width='20' height='10'><text>hi</text></object>")), THINGS,
     "..../..../..../..../", NULL},
    {SQUARE(TALL THING("<object gid='1' x='10' y='10' rotation='90'/>")), THINGS,
     "..../.###/.###/..../", NULL},

    {DIAMOND("<tileset firstgid='1' tilewidth='20' tileheight='40'/>" THING(
         "<object gid='1' x='30' y='20'/>")),
     THINGS, "..../..#./..../..../", NULL},
    {DIAMOND("<tileset firstgid='1' objectalignment='top'/>" THING(
         "<object gid='1' x='10' width='40' height='20'/>")),
     THINGS, ".##./.##./..../..../", NULL},
    {DIAMOND(
         OBJECTS("offsetx='10' offsety='5'", "<object><polygon points='0,0 20,0 0,20'/></object>")),
     THINGS, ".##./.#../..../..../", NULL},

    {SQUARE(TALL AT_1_2("1")), SHAPES, ".#../..../..../..../", NULL},
    {SQUARE(TALL AT_1_2("2147483649")), SHAPES, "..#./..../..../..../", NULL},
    {SQUARE(TALL AT_1_2("1073741825")), SHAPES, "..../..../.#../..../", NULL},
    {SQUARE(TALL AT_1_2("2684354561")), SHAPES, "..../...#/..../..../", NULL},
    {SQUARE(TALL AT_1_2("1")), "fill: clear\nlegend: {collision shapes: wall, layer A: water}",
     ".#../..../.~../..../", NULL},
    {SQUARE(TILE("tilewidth='10' tileheight='10'", "<tileoffset x='10'/>",
                 "<object width='10' height='10'/>") AT_1_2("1")),
     SHAPES, "..../..../..#./..../", NULL},
    {SQUARE(TILE("tilewidth='40' tileheight='40' tilerendersize='grid'", "",
                 "<object width='40' height='40'/>") AT_1_2("1")),
     SHAPES, "..../..../.#../..../", NULL},
    {SQUARE(TREE THING("<object gid='1' y='40' width='40' height='40'/>")), SHAPES,
     "..../..../##../##../", NULL},
    {SQUARE(TREE THING("<object gid='2147483649' y='20'/>")), SHAPES, "..../.#../..../..../", NULL},
    {DIAMOND(TILE("tilewidth='20' tileheight='30'", "",
                  "<object y='25'><polygon points='0,0 10,-5 20,0 10,5'/></object>") AT_1_2("1")),
     SHAPES, "..../..../.#../..../", NULL},
    {DIAMOND(TILE("tilewidth='20' tileheight='30'",
                  "<grid orientation='isometric' width='20' height='10'/>",
                  "<object x='-10' width='20' height='10'/>") AT_1_2("1")),
     SHAPES, "..../..../##../..../", NULL},

    {SQUARE(TALL AT_1_2("1")), COLLISION, "..../..../.#../..../", "write `collision shapes`"},
    {SQUARE(TALL AT_1_2("1")), "fill: clear\nlegend: {collision tiles: wall}",
     "..../..../.#../..../", NULL},
    {SQUARE(TREE AT_1_2("1")), COLLISION, "..../..../.#../..../", NULL},
    {SQUARE(TREE THING("<object gid='1' y='20'/>")), COLLISION, "##../##../..../..../",
     "more cells than lie under"},
    {SQUARE(TILE("tilewidth='10' tileheight='10'", "", "<object x='-0.5' width='3' height='10.5'/>")
                AT_1_2("1")),
     COLLISION, "..../..../.#../..../", NULL},
};

START_TEST(a_shape_sets_the_cells_under_it) {
    assert_drawing(&DRAWINGS[_i]);
}
END_TEST

START_TEST(a_goal_is_the_largest_rectangle_in_its_shape) {
    read_tiled(SQUARE(THING("<object name='a' type='Exit'><polygon points='0,0 10,0 10,10 40,10 "
                            "40,30 0,30'/></object>"
                            "<object name='b' type='Exit' x='20' width='30' height='10' "
                            "rotation='90'/><object name='c'/>")),
               "fill: clear\nlegend: {other: ignore}\ngoals: class Exit");
    ck_assert_str_eq(goals_of("m.yaml"), "a=0,1,4,2 b=1,0,1,3 ");
}
END_TEST

enum { SIDE = 8, SAMPLES = 40 };

static bool is_inside(const pf_outline *outline, double x, double y) {
    bool inside = false;
    for (size_t index = 0; index < outline->count; index++) {
        const pf_vertex a = outline->vertices[index];
        const pf_vertex b = outline->vertices[(index + 1) % outline->count];
        inside ^= (a.y > y) != (b.y > y) && x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return inside;
}

static double sampled_cover(const pf_outline *outline, int x, int y) {
    int hits = 0;
    for (int row = 0; row < SAMPLES; row++) {
        for (int column = 0; column < SAMPLES; column++) {
            hits += is_inside(outline, x + (column + 0.5) / SAMPLES, y + (row + 0.5) / SAMPLES);
        }
    }
    return (double)hits / (SAMPLES * SAMPLES);
}

/* The polygons are stars, so that they are concave but never cross themselves. */
START_TEST(the_cover_of_a_cell_is_what_sampling_finds) {
    pf_reader reader = {0};
    pf_raster *raster = keep(calloc(1, sizeof *raster));
    raster->outline.reader = &reader;
    uint64_t seed = 1;
    for (int trial = 0; trial < 100; trial++) {
        pf_outline_start(&raster->outline, pf_transform_then(pf_rotation(trial * 7),
                                                             pf_translation(trial % SIDE, 3.3)));
        for (int corner = 0; corner < 7; corner++) {
            const double radius = 0.5 + random_below(&seed, 600) / 100.0;
            pf_outline_add(&raster->outline, radius * cos(corner * 0.89),
                           radius * sin(corner * 0.89));
        }
        const double least = trial % 4 * 0.3;
        raster->rule = (pf_raster_rule){{0, 0, SIDE, SIDE}, least, PF_SLACK};
        raster->count = 0;
        ck_assert(pf_raster_draw(raster, pf_file_start("")));
        bool taken[SIDE][SIDE] = {0};
        for (size_t index = 0; index < raster->count; index++) {
            const pf_cell_run run = raster->runs[index];
            memset(&taken[run.y][run.x], true, run.length);
        }
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            const double cover = sampled_cover(&raster->outline, cell % SIDE, cell / SIDE);
            require(taken[cell / SIDE][cell % SIDE] ? cover > least - 0.02 : cover < least + 0.02,
                    "trial %d, cell %d: %f", trial, cell, cover);
        }
    }
    assert_ok(pf_reader_finish(&reader));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_shape_sets_the_cells_under_it, 0, PF_COUNT(DRAWINGS));
    tcase_add_test(tests, a_goal_is_the_largest_rectangle_in_its_shape);
    tcase_add_test(tests, the_cover_of_a_cell_is_what_sampling_finds);
}
