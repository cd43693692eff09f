/* `pfbake render` and `path --draw`, by their decoded pixels and characters. */
#include <png.h>

#include "support/caches.h"

enum { SCALE = 40, WIDTH = 12, HEIGHT = 4, CENTRE = SCALE / 2, CORNER = 6 };

typedef struct picture {
    png_image image;
    uint8_t *pixels;
} picture;

static picture decode(const char *path) {
    picture made = {.image.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&made.image, path));
    made.image.format = PNG_FORMAT_RGB;
    made.pixels = keep(malloc(PNG_IMAGE_SIZE(made.image)));
    ck_assert(png_image_finish_read(&made.image, NULL, made.pixels, 0, NULL));
    ck_assert_msg(!made.image.warning_or_error, "%s", made.image.message);
    ck_assert(made.image.width == WIDTH * SCALE && made.image.height > HEIGHT * SCALE);
    return made;
}

static picture render(const char *options) {
    write_text("m.yaml", SMALL_LEGEND
               "grid: |\n  ..........~.\n  ..#.......~.\n  ..#.......~.\n  ..........~.\n"
               "goals: {base: {rect: [6, 1, 2, 1]}}");
    run_ok("pfbake bake -o c.db m.yaml && pfbake render c.db m -o out.png --scale %d %s", SCALE,
           options);
    return decode("out.png");
}

/* At a pixel within a cell. */
static int colour(picture of, int x, int y, int across, int down) {
    const uint8_t *pixel = of.pixels + 3 * ((size_t)(y * SCALE + down) * of.image.width +
                                            (size_t)(x * SCALE + across));
    return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

static int ground(picture of, int x, int y) {
    return colour(of, x, y, CORNER, CORNER);
}

/* From 0 to 255. It is what a reader without colour vision has to go by. */
static int lightness(int rgb) {
    return (30 * (rgb >> 16) + 59 * (rgb >> 8 & 255) + 11 * (rgb & 255)) / 100;
}

START_TEST(a_class_sees_open_cells_light_and_blocked_ones_dark) {
    const picture drawn = render(_i ? "--class amphibious" : "");
    for (int index = 0; index < WIDTH * HEIGHT; index++) {
        const int x = index % WIDTH, y = index / WIDTH;
        const bool blocked = (x == 2 && (y == 1 || y == 2)) || (x == 10 && !_i);
        const int light = lightness(ground(drawn, x, y));
        require(blocked ? light < 80 : light > 180, "cell %d,%d has lightness %d", x, y, light);
    }
    ck_assert_int_ne(ground(drawn, 10, 0), ground(drawn, 0, 0));
    ck_assert_int_ne(ground(drawn, 10, 0), ground(drawn, 2, 1));
}
END_TEST

START_TEST(a_terrain_keeps_its_colour_wherever_the_config_lists_it) {
    const picture usual = render("");
    write_text("g.yaml", "terrain: [wall, moss, clear, water]\nclasses: {a: {passes: [clear]}}");
    run_ok("pfbake render none.db m.yaml -c g.yaml -o out.png --scale %d", SCALE);
    const picture reordered = decode("out.png");
    for (int x = 0; x < WIDTH; x++) {
        ck_assert_int_eq(ground(reordered, x, 1), ground(usual, x, 1));
    }
}
END_TEST

START_TEST(components_and_zones_differ_where_they_part) {
    picture drawn = render("--components");
    ck_assert(ground(drawn, 0, 0) == ground(drawn, 9, 3) &&
              ground(drawn, 0, 0) != ground(drawn, 11, 0));
    drawn = render("--zones");
    ck_assert(ground(drawn, 0, 0) == ground(drawn, 7, 3) &&
              ground(drawn, 7, 3) != ground(drawn, 8, 3));
    ck_assert_int_lt(lightness(colour(drawn, 8, 3, 1, CENTRE)),
                     lightness(ground(drawn, 8, 3)) - 60);
}
END_TEST

START_TEST(jump_points_are_the_corners) {
    const picture drawn = render("--jump-points");
    for (int index = 0; index < WIDTH * HEIGHT; index++) {
        const int x = index % WIDTH, y = index / WIDTH;
        const bool corner = (x == 1 || x == 3) && (y == 0 || y == 3);
        require((colour(drawn, x, y, CENTRE, CENTRE) != ground(drawn, x, y)) == corner,
                "cell %d,%d", x, y);
    }
}
END_TEST

START_TEST(a_field_darkens_with_cost_and_its_arrows_point_the_way) {
    const picture drawn = render("--flow base");
    for (int x = 3; x < 6; x++) {
        ck_assert_int_lt(lightness(ground(drawn, x, 1)), lightness(ground(drawn, x + 1, 1)));
    }
    /* The barbs of an arrow are beside its head: to the east at (5, 1), and to the west at (8, 1).
     */
    ck_assert(colour(drawn, 5, 1, CENTRE + 5, CENTRE + 3) != ground(drawn, 5, 1) &&
              colour(drawn, 5, 1, CENTRE - 6, CENTRE + 3) == ground(drawn, 5, 1));
    ck_assert(colour(drawn, 8, 1, CENTRE - 6, CENTRE + 3) != ground(drawn, 8, 1) &&
              colour(drawn, 8, 1, CENTRE + 5, CENTRE + 3) == ground(drawn, 8, 1));
    ck_assert_int_eq(colour(drawn, 11, 1, CENTRE, CENTRE), ground(drawn, 11, 1));
}
END_TEST

START_TEST(paths_and_goals_are_where_they_belong) {
    picture drawn = render("--from 0,1 --to 5,1 --goals");
    static const char *const route[HEIGHT] = {".***..", "*...**", "......", "......"};
    for (int index = 0; index < 6 * HEIGHT; index++) {
        const int x = index % 6, y = index / 6;
        require((colour(drawn, x, y, CENTRE, CENTRE) == 0xD55E00) == (route[y][x] == '*'),
                "cell %d,%d", x, y);
    }
    ck_assert(lightness(colour(drawn, 7, 1, CENTRE, 0)) < 40 &&
              lightness(colour(drawn, 8, 1, CENTRE, 0)) > 180);
    drawn = render("--class ground --class amphibious --from 8,0 --to 11,0");
    ck_assert_int_eq(colour(drawn, 10, 0, CENTRE, CENTRE + 3), 0x0072B2);
}
END_TEST

START_TEST(a_slip_is_refused_and_a_route_is_sketched) {
    bake_small();
    assert_contains(run_for(2, "pfbake render c.db m -o c.db").err, "name a .png file");
    assert_contains(run_for(2, "pfbake render c.db m -o a.png --zones --components").err,
                    "choose one");
    assert_contains(run_for(2, "pfbake render c.db m -o a.png --scale 9999").err, "from 1 to 2048");
    assert_contains(run_for(3, "pfbake render c.db m -o c.db/a.png").err,
                    "cannot write c.db/a.png");
    assert_contains(run_for(2, "pfbake path c.db m --from 0,0 --to 4,0 --draw --detail cost").err,
                    "no route to draw");
    ck_assert_str_eq(run_ok("pfbake path c.db m --from 0,0 --to 4,0 --draw | sed 1d"),
                     "S.#.G#..\n.*#.*#..\n.***.#..\n");
}
END_TEST

START_TEST(only_its_own_pictures_are_replaced) {
    run_ok("cp \"$PFBAKE_ROOT\"/maps/atoll.* . && cp atoll.png copy && pfbake bake -o c.db "
           "atoll.yaml");
    assert_contains(run_for(2, "pfbake render c.db atoll.yaml -o atoll.png").err, "left as it is");
    assert_contains(run_for(2, "pfbake render c.db atoll -o atoll.png").err, "left as it is");
    run_ok("cmp atoll.png copy && pfbake render c.db atoll -o new/a.png && touch b.png && "
           "pfbake render c.db atoll -o new/a.png --goals && pfbake render c.db atoll -o b.png "
           "--goals && cmp new/a.png b.png");
}
END_TEST

START_TEST(a_range_is_shaded_as_far_as_it_goes) {
    const picture bare = render("--reach --from 0,0 --max-cost 0");
    const picture drawn = render("--reach --from 0,0 --max-cost 20 --avoid 1,0");
    ck_assert_int_gt(lightness(ground(drawn, 0, 1)), lightness(ground(drawn, 0, 2)));
    ck_assert_int_ne(ground(drawn, 0, 2), ground(bare, 0, 2));
    ck_assert_int_eq(ground(drawn, 2, 0), ground(bare, 2, 0));
    ck_assert_int_lt(lightness(colour(drawn, 1, 0, CENTRE, CENTRE)), 80);
}
END_TEST

START_TEST(the_plane_is_drawn_on_the_grid_lines) {
    const picture plain = render("");
    const picture graph = render("--visibility");
    /* The wall's four corners, its side between two of them, and nothing in the open. */
    ck_assert(colour(graph, 2, 1, 0, 0) == colour(graph, 3, 3, 0, 0) &&
              colour(graph, 2, 1, 0, 0) != colour(plain, 2, 1, 0, 0));
    ck_assert_int_ne(colour(graph, 2, 2, 0, 0), colour(plain, 2, 2, 0, 0));
    ck_assert_int_eq(colour(graph, 6, 2, 0, 0), colour(plain, 6, 2, 0, 0));
    const picture route = render("--shortest --from 0.5,1.5 --to 5,1 --circle 7.5,2.5,1");
    ck_assert_int_ne(colour(route, 4, 1, 0, 0), colour(plain, 4, 1, 0, 0));
    ck_assert_int_ne(ground(route, 7, 2), ground(plain, 7, 2));
    ck_assert_int_eq(colour(route, 2, 3, 0, 0), colour(plain, 2, 3, 0, 0));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_range_is_shaded_as_far_as_it_goes);
    tcase_add_test(tests, the_plane_is_drawn_on_the_grid_lines);
    tcase_add_test(tests, a_terrain_keeps_its_colour_wherever_the_config_lists_it);
    tcase_add_test(tests, only_its_own_pictures_are_replaced);
    tcase_add_loop_test(tests, a_class_sees_open_cells_light_and_blocked_ones_dark, 0, 2);
    tcase_add_test(tests, components_and_zones_differ_where_they_part);
    tcase_add_test(tests, jump_points_are_the_corners);
    tcase_add_test(tests, a_field_darkens_with_cost_and_its_arrows_point_the_way);
    tcase_add_test(tests, paths_and_goals_are_where_they_belong);
    tcase_add_test(tests, a_slip_is_refused_and_a_route_is_sketched);
}
