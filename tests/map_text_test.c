/* YAML maps: the many ways to save one grid, and the mistakes that must not pass. */
#include "support/reading.h"

#define LEGEND "legend: {\".\": clear, \"~\": water, \"#\": wall}\n"
#define TOP LEGEND "grid: |\n  #####\n  #..~#\n  #...#\n"
#define CLEAN TOP "  #####\n"
#define LIST_TOP LEGEND "grid:\n  - \"#####\"\n  - \"#..~#\"\n  - '#...#'\n"
#define ROWS "#####/#..~#/#...#/#####/"

static const char *const SAME[] = {
    CLEAN,
    TOP "  #####",
    "\xEF\xBB\xBF" CLEAN "\x1A",
    "---\n" CLEAN "...\n",
    "# \xE9t\xE9\n" CLEAN,
    CLEAN "# note\n",
    CLEAN "#note\n",
    CLEAN "#TODO\n",
    CLEAN "####################\n# goals\n#####\ngoals:\n",
    CLEAN "##### end #####\n",
    CLEAN "#~~~~~~~~~~\n",
    CLEAN "\n#####\n",
    CLEAN "goals: {}\n#####\n",
    "#####\n" CLEAN,
    CLEAN "#####\nheight: 4\nwidth: 5\n",
    LEGEND "Grid: |+ # rows\n\n    #####\n    #..~#\t\n    #...#  \n    #####\n\n  \n",
    LEGEND "grid: &rows |2-\n  #####\n  #..~#\n  #...#\n  #####\n",
    LIST_TOP "  # - \"#...#\"\n  - \"#####  \" # south\n",
    LEGEND "grid: \"#####\\n#..~#\\n#...#\\n#####\\n\"\n",
    "{\"$schema\": \"x\", \"legend\": {\".\": \"clear\", \"~\": \"water\", \"#\": \"wall\"},\n"
    "\t\"grid\":[\"#####\",\"#..~#\",\"#...#\",\"\\u0023####\"], \"goals\": null}",
    "x-land: &land {.: clear, ~: wall}\nx-rock: &rock {'#': WALL, .: cliff}\n"
    "legend: {~: water, <<: [*land, *rock]}\ngrid: |\n  #####\n  #..~#\n  #...#\n  #####\n",
    "legend: {' ': clear, ~: water, '#': wall}\ngrid: |\n  #####\n  #  ~#\n  #   #\n  #####\n# a "
    "b\n",
    "legend:\n  .: clear\n  ~: water\n  #: see below\n  X: wall\ngrid: [XXXXX, X..~X, X...X, "
    "XXXXX]\n#####\n",
    "x-note: \"\ngrid: |\n  a\n  b\n  c\n\"\n" CLEAN,
};

START_TEST(forms_of_one_map_read_alike) {
    ck_assert_str_eq(rows_of("m.yaml", SAME[_i]), ROWS);
    ck_assert_str_eq(reported(), "");
}
END_TEST

START_TEST(line_ends_encodings_and_glyphs_do_not_matter) {
    static const char *const ends[] = {"\n", "\r\n", "\r", " \n", "\u2028"};
    static const char *const walls[] = {"#", "\u2588", "\U0001F9F1", "\u26F0\uFE0F"};
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    for (size_t index = 0; index < PF_COUNT(ends) * PF_COUNT(walls); index++) {
        const char *text = replaced(CLEAN, "\n", ends[index % PF_COUNT(ends)]);
        write_text("in", replaced(text, "#", walls[index / PF_COUNT(ends)]));
        for (size_t which = 0; which < PF_COUNT(encodings); which++) {
            run_ok("iconv -f UTF-8 -t %s in >m.yaml", encodings[which]);
            ck_assert_str_eq(read_rows("m.yaml"), ROWS);
        }
    }
    ck_assert_str_eq(rows_of("m.yaml", "legend: {\"\\u20AC\": wall}\ngrid: |\n \x80\x80\n"), "##/");
}
END_TEST

static const mistake MISTAKES[] = {
    {"", "1:1", "empty"},
    {"# only this\n", "1:1", "empty but for comments"},
    {"- a\n", "1:1", "must be a mapping"},
    {"classes: {}\n", "1:1", "is a config"},
    {LEGEND, "1:1", "needs `grid"},
    {LEGEND "gird: x\n", "2:1", "did you mean \"grid\"?"},
    {CLEAN "colour: red\n", "7:1", "expected \"name\", \"width\""},
    {CLEAN "name: a\nname: b\n", "8:1", "duplicate key \"name\"; the first is on line 7"},
    {CLEAN "name: a\nNAME: b\n", "8:1", "duplicate key"},
    {CLEAN "name: null\n", "7:7", "no value"},
    {CLEAN "name: \"a\\0b\"\n", "7:7", "character 0"},
    {CLEAN "\"\\e[2J\\n\": 1\n", "7:1", "\"\\x1b[2J\\n\""},
    {CLEAN "source: a.map\n", "7:9", "not both"},
    {CLEAN "width: 6\n", "7:8", "the grid has 5 columns"},
    {CLEAN "height: 99999999999999999999\n", "7:9", "from 1 to 8192"},
    {CLEAN "---\nname: b\n", "7:1", "second YAML document"},
    {CLEAN "name: \"open\n\n", "7:7", "close the quote"},
    {CLEAN "goals:\n\ta: 1\n", "8:1", "not tabs"},
    {CLEAN "name: a\x01\n", "7:8", "U+0001"},
    {CLEAN "# \u2588\u2588 \xE9\n", "7:6", "save the file as UTF-8"},
    {CLEAN "x-a: &a [*a]\n", "7:10", "inside the value"},
    {CLEAN "<<: 3\n", "7:1", "takes a mapping"},
    {"grid: |\n  ..\n", "1:7", "needs a `legend`"},
    {"legend: {.: claer}\ngrid: [..]\n", "1:13", "did you mean \"clear\"?"},
    {"legend: {..: clear}\ngrid: [..]\n", "1:10", "one printable character"},
    {"legend:\n  .: clear\n  #: wall\ngrid: |\n  .#\n", "3:3", "quotes"},
    {"legend:\n  .: clear\n  #: wall # rock\ngrid: |\n  ..\n", "3:3", "quotes"},
    {"legend: {.: clear, #: wall}\ngrid: |\n  .#\n", "1:20", "quotes"},
    {"legend:\n  !: wall\n", "2:3", "quotes"},
    {"legend:\n  @: wall\n", "2:3", "quotes"},
    {TOP "  #..#\n", "6:7", "y = 3 is too short"},
    {TOP "  #....#\n", "6:8", "too long"},
    {LEGEND "grid: |\n  ..\n  ...\n  ...\n", "3:5", "y = 0 is too short"},
    {TOP "\n  #####\n", "6:3", "too short"},
    {TOP "  #x.x#\n", "6:4", "unknown glyph \"x\""},
    {"legend: {\u2588: wall}\ngrid: |\n    \u2588\u2588x\n", "3:7", "unknown glyph"},
    {LIST_TOP "  - \"#.x.#\"\n", "6:8", "unknown glyph"},
    {TOP "#####\n", "6:1", "indent"},
    {TOP " #####  # south\ngoals: {a: {at: [0, 3]}}\n", "6:2", "indent"},
    {TOP "#.x.#\n", "6:1", "indent"},
    {TOP "#..#\n", "6:1", "indent"},
    {TOP "\n#...#\n", "7:1", "indent"},
    {TOP "#####\n  #####\n", "6:1", "indent"},
    {TOP "#####\nheight: 4\n", "6:1", "indent"},
    {TOP ".....\n  .....\n", "6:1", "indent"},
    {LEGEND "grid: |\n  ...\n...\n", "4:1", "indent"},
    {LEGEND "grid: |\n#####\n  #...#\n", "3:1", "indent"},
    {LEGEND "grid: |\n   #####\n  #...#\n", "4:3", "indent"},
    {LEGEND "grid: | #####\n  #...#\n", "2:9", "indent"},
    {LEGEND "grid: |\n", "2:7", "grid is empty"},
    {LEGEND "grid: >\n  ..\n  ..\n", "2:7", "`grid: |`"},
    {LEGEND "grid:\n  ##\n  ..\n", "4:3", "`grid: |`"},
    {LEGEND "grid: a.map\n", "2:7", "`source`"},
    {LIST_TOP "  - #####\n", "6:4", "quotes"},
    {LIST_TOP "  #####\n", "6:3", "quotes"},
    {LEGEND "grid: [\n  ..#,\n  #..,\n  ...]\n", "4:3", "quotes"},
    {LEGEND "grid: [..#, #.#, ...,\n  ...]\n", "2:13", "quotes"},
    {"legend: {.: clear, ',': rubble}\ngrid: ['..', ..,]\n", "2:14", "comma is a glyph"},
    {LEGEND "grid: [..#, #..]\n", "2:13", "quotes"},
    {"legend: {' ': clear, X: wall}\ngrid: |\n  X \n  X \n", "3:3", "list of rows"},
    {CLEAN "goals: {far: {at: [5, 0]}}\n", "7:19", "\"far\" reaches 5,0"},
    {CLEAN "goals: {a: {rect: [3, 3, 2, 2]}}\n", "7:19", "last cell is 4,3"},
    {CLEAN "goals: {a: {rect: [0, 0, 0, 1]}}\n", "7:26", "the width must be"},
    {CLEAN "goals: {a: {at: [1.5, 0]}}\n", "7:18", "whole number"},
    {CLEAN "goals: {a: {at: [1, 2, 3]}}\n", "7:17", "2 numbers"},
    {CLEAN "goals: {a: {}}\n", "7:9", "needs either"},
    {CLEAN "goals: {a: {at: [1, 1], rect: [1, 1, 1, 1]}}\n", "7:9", "only one"},
    {CLEAN "goals: {a: {at: [1, 1], classes: []}}\n", "7:34", "every class"},
    {CLEAN "goals: {a: {at: [1, 1], classes: [crushr]}}\n", "7:35", "\"crusher\"?"},
    {CLEAN "goals: {a: {at: [1, 1]}, A: {at: [1, 1]}}\n", "7:26", "duplicate goal"},
    {CLEAN "goals: {'3, -4': {at: [1, 1]}}\n", "7:9", "taken for a cell"},
};

START_TEST(a_mistake_is_one_error_with_its_place) {
    rows_of("m.yaml", MISTAKES[_i].text);
    assert_one_error("m.yaml", &MISTAKES[_i]);
    rows_of("m.yaml", replaced(MISTAKES[_i].text, "\n", "\r\n"));
    assert_one_error("m.yaml", &MISTAKES[_i]);
}
END_TEST

START_TEST(errors_come_together_up_to_a_cap) {
    const char *errors = rows_of("m.yaml", TOP "  #.x.#\n  #\nnme: a\ngoals: {a: {at: [9, 9]}}\n");
    static const char *const places[] = {":6:5:", ":7:4:", ":8:1:", ":9:17:"};
    for (size_t index = 0; index < PF_COUNT(places); index++) {
        assert_contains(errors, places[index]);
    }
    errors = rows_of("m.yaml", text_of(CLEAN "%s", repeated("key%d: 1\n", 100)));
    assert_contains(errors, "m.yaml:27:1: error: too many errors");
    ck_assert_ptr_null(strstr(errors, ":28:"));
}
END_TEST

START_TEST(input_past_a_limit_is_refused) {
    const char *bomb = "x-0: &a0 [x, x]\n";
    for (int level = 1; level < 60; level++) {
        bomb = text_of("%sx-%d: &a%d [*a%d, *a%d]\n", bomb, level, level, level - 1, level - 1);
    }
    const char *const cases[][2] = {
        {bomb, "more than 250000 values"},
        {repeated("[", 100000), "more than 32 deep"},
        {repeated("- &a%d x\n", 1025), "1024 anchors"},
        {text_of(LEGEND "grid: |\n%s", repeated(" .\n", 8193)), "more than 8192 rows"},
        {text_of(LEGEND "grid: |\n %s", repeated(".", 8193)), "the limit is 8192"},
        {text_of(CLEAN "goals:\n%s", repeated(" g%d: {at: [1, 1]}\n", 1025)), "limit of 1024"},
        {text_of(CLEAN "name: %s", repeated("n", 256)), "longer than 255"}};
    for (size_t index = 0; index < PF_COUNT(cases); index++) {
        rows_of("m.yaml", cases[index][0]);
        assert_contains(reported(), cases[index][1]);
    }
    ck_assert_str_eq(rows_of("m.yaml", text_of(LEGEND "grid: |\n%s", repeated(" .\n", 8192))),
                     repeated("./", 8192));
    run_ok("truncate -s 321M m.yaml");
    read_rows("m.yaml");
    assert_contains(reported(), "limit of 320 MiB");
}
END_TEST

/* Whichever row is indented wrongly, the map is refused or whole. */
START_TEST(no_indent_loses_a_row) {
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        int32_t width = 1 + random_below(&seed, 6);
        int32_t height = 2 + random_below(&seed, 4);
        int32_t odd = random_below(&seed, height);
        const char *text = LEGEND "grid: |\n";
        const char *rows = "";
        for (int32_t y = 0; y < height; y++) {
            char row[8] = {0};
            for (int32_t x = 0; x < width; x++) {
                row[x] = "##.~"[random_below(&seed, 4)];
            }
            text = text_of("%s%*s%s\n", text, y == odd ? round % 4 : 2, "", row);
            rows = text_of("%s%s/", rows, row);
        }
        const char *got = rows_of("m.yaml", text);
        require(strcmp(got, rows) == 0 || (*reported() && round % 4 != 2), "%s gave %s", text, got);
    }
}
END_TEST

/* A quoted key keeps the rows from bypassing libyaml. */
START_TEST(the_bypass_changes_nothing) {
    static const char alphabet[] = "  \n\n\t#.\"':-|[";
    uint64_t seed = 2;
    for (int round = 0; round < 1500; round++) {
        char body[] = "  #####\n  #..~#\n  #...#\n  .....\n  #####\nname: a\n";
        for (int edit = 0; edit <= round % 3; edit++) {
            body[random_below(&seed, sizeof body - 1)] =
                alphabet[random_below(&seed, sizeof alphabet - 1)];
        }
        const char *quick = rows_of("m.yaml", text_of(LEGEND "grid:   |\n%s", body));
        const char *plain = rows_of("m.yaml", text_of(LEGEND "'grid': |\n%s", body));
        require(strcmp(quick, plain) == 0, "%s gave %s and %s", body, quick, plain);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, forms_of_one_map_read_alike, 0, PF_COUNT(SAME));
    tcase_add_test(tests, line_ends_encodings_and_glyphs_do_not_matter);
    tcase_add_loop_test(tests, a_mistake_is_one_error_with_its_place, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, errors_come_together_up_to_a_cap);
    tcase_add_test(tests, input_past_a_limit_is_refused);
    tcase_add_test(tests, no_indent_loses_a_row);
    tcase_add_test(tests, the_bypass_changes_nothing);
}
