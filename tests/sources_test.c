/* Painting, CSV files and pictures. */
#include <png.h>
#include <zlib.h>

#include "support/reading.h"

#define PLAIN "width: 3\nheight: 2\nfill: clear\n"
#define NUMBERS "source: g.csv\nlegend: {-1: water, 0: clear, 1..3: wall}\n"
#define COLOURS "source: p.png\nlegend: {'#FFF': clear, '#000000': wall, '#555555': water}\n"

START_TEST(paint_goes_over_a_fill_or_a_grid_in_order) {
    const char *paint =
        "paint: [{rect: [1, 0, 2, 2], terrain: wall}, {at: [2, 1], terrain: water}]";
    ck_assert_str_eq(rows_of("m.yaml", text_of(PLAIN "%s", paint)), ".##/.#~/");
    ck_assert_str_eq(rows_of("m.yaml", text_of("legend: {x: cliff}\ngrid: [xxx, xxx]\n%s", paint)),
                     "^##/^#~/");
    run_ok("mkdir d && echo '{\"width\": 1, \"height\": 1, \"fill\": \"clear\"}' >d/m.json && "
           "touch d/a.csv d/b.png d/c.tmx && pfbake bake -o c.db d");
}
END_TEST

static const mistake MAP_MISTAKES[] = {
    {"fill: clear\nwidth: 3\n", "1:7", "needs `width` and `height`"},
    {PLAIN "legend: {x: wall}\n", "4:9", "`legend` has no meaning"},
    {"legend: {x: wall}\ngrid: [x]\nfill: clear\n", "3:7", "`fill` has no meaning"},
    {NUMBERS "origin: [0, 0]\n", "3:9", "`origin` has no meaning"},
    {PLAIN "paint: [{rect: [1, 0, 3, 1], terrain: wall}]\n", "4:16", "reaches 3,0, outside"},
    {PLAIN "paint: [{at: [0, 0]}]\n", "4:9", "needs `terrain`"},
    {PLAIN "paint: [{at: [0, 0], terrain: wal}]\n", "4:31", "did you mean \"wall\""},
    {"source: g.csv\n", "1:9", "needs a `legend`"},
    {NUMBERS "min_cover: 0.5\n", "3:12", "`min_cover` has no meaning"},
    {"legend: {0: clear, 1: wall}\ngrid: [0, 1, 0, 0]\n", "2:7", "a list of rows, not of cells"},
    {"legend: {.: clear}\ngrid: |\n  . .\n  . .\n", "3:4", "no blanks between cells"},
    {"source: g.csv\nlegend: {0..2: clear, 2: wall}\n", "2:23", "repeats what \"0..2\" lists"},
    {"source: g.csv\nlegend: {0-2: clear}\n", "2:10", "a range such as 2..9"},
    {"source: g.csv\nlegend: {2..0: clear}\n", "2:10", "a range such as 2..9"},
};

START_TEST(a_mistake_in_the_map_has_its_place) {
    write_text("g.csv", "0\n");
    rows_of("m.yaml", MAP_MISTAKES[_i].text);
    assert_one_error("m.yaml", &MAP_MISTAKES[_i]);
}
END_TEST

START_TEST(a_csv_file_is_read_as_any_tool_writes_it) {
    static const char *const forms[] = {
        "0,1,-1\n3,0,0",
        "0,1,-1,\r\n3,0,0\r\n",
        "\xEF\xBB\xBFsep=;\n0;1,0;-1\n3;0;0\n",
        "\n\"0\", \"1\" ,-1.0,,\n 3,0,+0,,\n,,,,\n\n",
        "0\t1\t-1\r\r\n3\t0\t0\r\r\n",
        "0,\"1,0\",-1\n3,0,\"0\"",
        "\"0\"  \"1\" \"-1\"\n3 0 0",
        "0.000e+00 1E0 -1.0e+00\n3 0 0",
        " 0  1 -1\n 3  0  0\n",
        "-2147483648,-268435455,-1\n1610612739,-268435456,268435456\n"};
    for (size_t index = 0; index < PF_COUNT(forms); index++) {
        write_text("g.csv", forms[index]);
        ck_assert_str_eq(rows_of("m.yaml", NUMBERS), ".#~/#../");
    }
    assert_contains(read_rows("g.csv"), "needs a legend");
}
END_TEST

START_TEST(empty_cells_take_the_fill_unless_the_size_is_in_doubt) {
    write_text("g.csv", "\t\t\n\t1\t\n\t\t0\n");
    ck_assert_str_eq(rows_of("m.yaml", NUMBERS "fill: cliff"), "^^^/^#^/^^./");
    write_text("g.csv", "1,\n,\n");
    rows_of("m.yaml", NUMBERS "fill: cliff");
    assert_contains(reported(), "state its `width`");
    assert_contains(reported(), "state its `height`");
    ck_assert_str_eq(rows_of("m.yaml", NUMBERS "fill: cliff\nwidth: 2\nheight: 2"), "#^/^^/");
}
END_TEST

START_TEST(a_row_that_counts_up_is_terrain_only_if_the_size_says_so) {
    write_text("g.csv", ",0,1,2\n0,0,1,1\n");
    assert_contains(rows_of("m.yaml", NUMBERS "fill: cliff"), "like a header");
    assert_contains(rows_of("m.yaml", NUMBERS "fill: cliff\nheight: 1"), "but the grid has 2 rows");
    ck_assert_str_eq(rows_of("m.yaml", NUMBERS "fill: cliff\nheight: 2"), "^.##/..##/");
    write_text("g.csv", "0,1,2,3,0\n");
    ck_assert_str_eq(rows_of("m.yaml", NUMBERS), ".###./");
    write_text("g.csv", "-1\n00\n");
    ck_assert_str_eq(rows_of("m.yaml", NUMBERS "width: 1"), "~/./");
}
END_TEST

static const mistake CSV_MISTAKES[] = {
    {"", "1:1", "no number"},
    {"0,7\n7,0\n", "1:3", "\"7\" is not in the legend"},
    {"0,4294967296\n", "1:3", "not in the legend"},
    {"0,0\n0\n", "2:2", "too short"},
    {"0,0\n0,0,0\n", "2:5", "too long"},
    {"0,,0\n", "1:3", "empty"},
    {"0,0\n\n0,0\n", "2:1", "blank line"},
    {"Title\n0,0\n", "1:1", "header"},
    {"0,1.5\n", "1:3", "not a whole number"},
    {"0,1.0000000000000000000000000000000000000000000001\n", "1:3", "not a whole number"},
    {"0;1.000\n", "1:3", "not a whole number"},
    {"0,0\n0,\"1,200\"\n", "2:4", "\"1,200\" is not a whole number as it stands"},
    {"\"1,200\"\t0\n", "1:2", "separate thousands"},
    {"0 \"1 200\"\n", "1:4", "separate thousands"},
    {"0;1\u00A0200\n", "1:3", "separate thousands"},
    {"0010\n0001\n", "1:1", "separate the cells with commas"},
    {"0,1,2,3\n0,0,1,1\n", "1:1", "like a header"},
    {"0,0\n1,0\n2,1\n3,1\n", "1:1", "like an index"},
};

START_TEST(a_mistake_in_a_csv_file_has_its_place) {
    write_text("g.csv", CSV_MISTAKES[_i].text);
    rows_of("m.yaml", NUMBERS);
    assert_one_error("g.csv", &CSV_MISTAKES[_i]);
}
END_TEST

START_TEST(a_doubt_about_the_encoding_is_named) {
    ck_assert_str_eq(rows_of("m.yaml", PLAIN "name: caf\xE9"), ".../.../");
    assert_contains(reported(), "4:7: warning: the file is not Unicode");
    assert_contains(rows_of("m.yaml", PLAIN "# \x8D"), "save the file as UTF-8");
    assert_contains(rows_of("m.yaml", "name:\xC2\xA0m\n" PLAIN), "no-break space");
}
END_TEST

START_TEST(sizes_past_the_limits_are_refused) {
    write_text("g.csv", repeated("0,", PF_MAX_SIDE + 1));
    assert_contains(rows_of("m.yaml", NUMBERS), "more than 8192 columns");
    write_text("g.csv", repeated("0\n", PF_MAX_SIDE + 1));
    assert_contains(read_rows("m.yaml"), "more than 8192 rows");
}
END_TEST

typedef struct layout {
    int type, depth, channels;
} layout;

static const layout LAYOUTS[] = {
    {PNG_COLOR_TYPE_GRAY, 2, 1},      {PNG_COLOR_TYPE_GRAY, 8, 1},
    {PNG_COLOR_TYPE_GRAY, 16, 1},     {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 2},
    {PNG_COLOR_TYPE_PALETTE, 2, 1},   {PNG_COLOR_TYPE_PALETTE, 8, 1},
    {PNG_COLOR_TYPE_RGB, 8, 3},       {PNG_COLOR_TYPE_RGB, 16, 3},
    {PNG_COLOR_TYPE_RGB_ALPHA, 8, 4}, {PNG_COLOR_TYPE_RGB_ALPHA, 16, 4}};

/* The four greys of two bits. The third is stored as transparent. */
static const char SHADES[] = "#~^.";
enum { HIDDEN = 2, SHADE_STEP = 0x55 };

static void fill_row(layout form, const char *glyphs, int width, png_bytep row) {
    bool indexed = form.depth < 8 || form.type == PNG_COLOR_TYPE_PALETTE;
    for (int x = 0; x < width; x++) {
        int shade = (int)(strchr(SHADES, glyphs[x]) - SHADES);
        for (int channel = 0; channel < form.channels; channel++) {
            bool alpha = form.type & PNG_COLOR_MASK_ALPHA && channel == form.channels - 1;
            int value = alpha ? 255 * (shade != HIDDEN) : shade * (indexed ? 1 : SHADE_STEP);
            row = (png_bytep)memset(row, value, 1 + form.depth / 16) + 1 + form.depth / 16;
        }
    }
}

static void write_picture(layout form, bool interlaced, const char *rows) {
    int width = (int)strcspn(rows, "/");
    int height = (int)strlen(rows) / (width + 1);
    FILE *file = fopen("p.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, width, height, form.depth, form.type, interlaced, 0, 0);
    png_set_gAMA(png, info, 1.0);
    png_uint_16 key = HIDDEN * ((1 << form.depth) - 1) / 3;
    if (form.type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (png_color[]){{0}, {85, 85, 85}, {9, 9, 9}, {255, 255, 255}}, 4);
    }
    if (!(form.type & PNG_COLOR_MASK_ALPHA)) {
        png_set_tRNS(png, info, (png_byte[]){255, 255, 0}, 3,
                     &(png_color_16){0, key, key, key, key});
    }
    png_write_info(png, info);
    png_set_packing(png);
    png_bytep row = keep(calloc(width, 8));
    for (int passes = png_set_interlace_handling(png), y = 0; y < passes * height; y++) {
        fill_row(form, rows + y % height * (width + 1), width, row);
        png_write_row(png, row);
    }
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    fclose(file);
}

START_TEST(every_kind_of_png_gives_the_same_cells) {
    uint64_t seed = (uint64_t)_i;
    for (int size = 0; size < 81; size++) {
        char rows[100] = "";
        int width = 1 + size % 9;
        for (int at = 0; at < (width + 1) * (1 + size / 9); at++) {
            rows[at] = at % (width + 1) == width ? '/' : SHADES[random_below(&seed, 4)];
        }
        write_picture(LAYOUTS[_i / 2], _i % 2, rows);
        ck_assert_str_eq(rows_of("m.yaml", COLOURS "fill: cliff"), rows);
    }
}
END_TEST

static void put_chunk(FILE *file, const char *type, const void *data, uint32_t size) {
    uint32_t length = __builtin_bswap32(size);
    uint32_t check = __builtin_bswap32(crc32(crc32(0, (const Bytef *)type, 4), data, size));
    fwrite(&length, 4, 1, file);
    fwrite(type, 4, 1, file);
    fwrite(data, 1, size, file);
    fwrite(&check, 4, 1, file);
}

/* One row, whatever its data holds. */
static void forge_picture(uint32_t width, layout form, const void *data, size_t size) {
    const uint32_t header[] = {__builtin_bswap32(width), __builtin_bswap32(1),
                               form.depth | form.type << 8, 0};
    uLongf packed_size = compressBound(size);
    Bytef *packed = keep(malloc(packed_size));
    ck_assert_int_eq(compress2(packed, &packed_size, data, size, 1), Z_OK);
    FILE *file = fopen("p.png", "wb");
    fputs("\x89PNG\r\n\x1A\n", file);
    put_chunk(file, "IHDR", header, 13);
    put_chunk(file, "zTXt", "never\0\0unpacked", 15);
    if (form.type == PNG_COLOR_TYPE_PALETTE) {
        put_chunk(file, "PLTE", "\0\0\0", 3);
    }
    put_chunk(file, "IDAT", packed, packed_size);
    put_chunk(file, "IEND", "", 0);
    fclose(file);
}

START_TEST(an_unlisted_colour_is_given_with_its_pixel) {
    forge_picture(3, LAYOUTS[8], "\0\0\0\0\xFF\x12\x34\x56\xFF\0\0\0\x80", 13);
    rows_of("m.yaml", COLOURS);
    assert_contains(reported(), "m.yaml:1:9: error: the pixel at 1,0 of \"p.png\" is \"#123456\"");
    assert_contains(reported(), "at 2,0 of \"p.png\" is \"#00000080\"");
    forge_picture(2, LAYOUTS[2], "\0\0\0\0\1", 5);
    assert_contains(read_rows("m.yaml"), "is \"#000100010001\"");
    ck_assert_str_eq(rows_of("m.yaml", replaced(COLOURS, "555555", "000100010001")), "#~/");
    write_picture(LAYOUTS[4], false, ".^/");
    assert_contains(read_rows("m.yaml"), "is transparent; give the map a `fill`");
    rows_of("m.yaml", "source: p.png\nlegend:\n  #FF0000: wall\n");
    assert_one_error("m.yaml", &(mistake){.place = "3:3", .words = "in quotes: \"#FF0000\""});
}
END_TEST

START_TEST(megabytes_of_metadata_are_passed_over) {
    enum { HEADER_SIZE = 33, END_SIZE = 12, LARGE = 9 << 20 };
    write_picture(LAYOUTS[4], false, ".#~/");
    size_t size = 0;
    const char *bytes = read_file("p.png", &size);
    const void *filler = keep(calloc(1, LARGE));
    FILE *file = fopen("p.png", "wb");
    fwrite(bytes, 1, HEADER_SIZE, file);
    put_chunk(file, "iTXt", filler, LARGE);
    fwrite(bytes + HEADER_SIZE, 1, size - HEADER_SIZE - END_SIZE, file);
    put_chunk(file, "mkBT", filler, LARGE);
    put_chunk(file, "IEND", "", 0);
    fclose(file);
    ck_assert_str_eq(rows_of("m.yaml", COLOURS), ".#~/");
}
END_TEST

START_TEST(a_surrogate_pair_is_one_glyph) {
#define TREE "\\ud83c\\uDF32"
    ck_assert_str_eq(rows_of("m.json",
                             "{\"legend\": {\"" TREE
                             "\": \"wall\", \"\\\\\": \"clear\"}, \"grid\": [\"\\\\" TREE TREE
                             "\", \"\U0001F332\\\\\\\\\"]}"),
                     ".##/#../");
    rows_of("m.yaml", "grid: [\"" TREE "\"]\nlegend: {\"" TREE "\": wal}");
    assert_one_error("m.yaml", &(mistake){.place = "2:26", .words = "unknown terrain"});
    assert_contains(rows_of("m.json", "{\"name\": \"\\ud83c\"}"), "invalid Unicode");
    ck_assert_str_eq(rows_of("m.yaml", "legend: {\\: wall, u: clear, d: clear, '8': water, '0': "
                                       "clear, c: clear}\ngrid: ['\\ud800\\udc00']"),
                     "#..~..#...../");
}
END_TEST

START_TEST(a_damaged_picture_or_a_bomb_is_refused) {
    forge_picture(2000000000, LAYOUTS[1], "", 1);
    assert_contains(rows_of("m.yaml", COLOURS), "2000000000 x 1 pixels");
    forge_picture(1, LAYOUTS[1], keep(calloc(1, 1 << 24)), 1 << 24);
    assert_contains(read_rows("m.yaml"), "more data than pixels");
    forge_picture(1, LAYOUTS[5], "\0\1", 2);
    assert_contains(read_rows("m.yaml"), "not in its palette");
    write_picture(LAYOUTS[4], true, ".#~/#../");
    size_t size = 0;
    char *bytes = read_file("p.png", &size);
    for (size_t at = 0; at < size; at++) {
        write_bytes("p.png", bytes, at);
        assert_contains(read_rows("m.yaml"), "error");
        bytes[at] ^= 1;
        write_bytes("p.png", bytes, size);
        assert_contains(read_rows("m.yaml"), "error");
        bytes[at] ^= 1;
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, paint_goes_over_a_fill_or_a_grid_in_order);
    tcase_add_loop_test(tests, a_mistake_in_the_map_has_its_place, 0, PF_COUNT(MAP_MISTAKES));
    tcase_add_test(tests, a_csv_file_is_read_as_any_tool_writes_it);
    tcase_add_test(tests, a_row_that_counts_up_is_terrain_only_if_the_size_says_so);
    tcase_add_test(tests, empty_cells_take_the_fill_unless_the_size_is_in_doubt);
    tcase_add_loop_test(tests, a_mistake_in_a_csv_file_has_its_place, 0, PF_COUNT(CSV_MISTAKES));
    tcase_add_test(tests, a_doubt_about_the_encoding_is_named);
    tcase_add_test(tests, sizes_past_the_limits_are_refused);
    tcase_add_loop_test(tests, every_kind_of_png_gives_the_same_cells, 0, 2 * PF_COUNT(LAYOUTS));
    tcase_add_test(tests, an_unlisted_colour_is_given_with_its_pixel);
    tcase_add_test(tests, megabytes_of_metadata_are_passed_over);
    tcase_add_test(tests, a_surrogate_pair_is_one_glyph);
    tcase_add_test(tests, a_damaged_picture_or_a_bomb_is_refused);
}
