/* `pfbake bake --depfile` under real Make and Ninja. */
#include <sys/stat.h>

#include "support/caches.h"
#include "support/manual.h"

static const char *const NAMES[] = {
    "a;b",   "a=b", "it's", "a&b",   "50%", "a|b",  "a*",   "a?",   "[a]",  "a (1)", "a\\",
    "a\\ b", "a:",  "a ",   "\"a\"", "<a>", "a^`b", "{a}!", "a\tb", "a\nb", "a #$b", "caf\xc3\xa9"};

static const char *const BUILDS[] = {"MAKEFLAGS= make", "ninja"};

static void write_build_files(void) {
    write_text("game.yaml", "classes: {a: {passes: [clear]}}");
    write_text("Makefile", manual_block("pipeline.md", "Make", "make"));
    write_text("build.ninja", manual_block("pipeline.md", "Ninja", "ninja"));
    run_ok("mkdir -p maps/empty/deeper");
    write_text("maps/first.yaml", OTHER_MAP);
}

/* The build must bake once and then have nothing to do. The pause lets the file system's clock
 * move. */
static void expect_one_bake(const char *build, size_t maps, const char *summary) {
    assert_contains(run_ok("%s", build), summary);
    ck_assert_ptr_null(strstr(run_ok("%s && sleep 0.02", build), "maps.db: "));
    ck_assert_str_eq(run_ok("sqlite3 maps.db 'SELECT count(*) FROM maps'"), text_of("%zu\n", maps));
}

static const char *odd_map(size_t index) {
    return text_of("maps/%s/%s.yaml", NAMES[index], NAMES[index]);
}

START_TEST(maps_of_any_name_come_change_and_go) {
    write_build_files();
    for (size_t index = 0; index < PF_COUNT(NAMES); index++) {
        ck_assert_int_eq(mkdir(text_of("maps/%s", NAMES[index]), 0777), 0);
    }
    expect_one_bake(BUILDS[_i], 1, "new map");
    for (size_t index = 0; index < PF_COUNT(NAMES); index++) {
        write_text(odd_map(index), text_of("name: m%zu\n" OTHER_MAP, index));
        expect_one_bake(BUILDS[_i], 2, "maps.db: 2 maps");
        write_text(odd_map(index), text_of("name: m%zu\n" SMALL_LEGEND SMALL_GRID, index));
        expect_one_bake(BUILDS[_i], 2, "terrain changed");
        ck_assert_int_eq(remove(odd_map(index)), 0);
        expect_one_bake(BUILDS[_i], 1, "1 map dropped");
    }
    write_text("maps/empty/deeper/late.yaml", OTHER_MAP);
    expect_one_bake(BUILDS[_i], 2, "maps.db: 2 maps");
    run_ok("rm -r maps/[!ef]*");
    expect_one_bake(BUILDS[_i], 2, "already up to date");
    run_for(1, "test -e .maps.deps.links");
}
END_TEST

START_TEST(a_copy_of_the_tree_depends_on_its_own_files) {
    run_ok("mkdir -p tree/maps");
    write_text("tree/maps/a=b.yaml", OTHER_MAP);
    run_ok("cd tree && pfbake bake --depfile out/er/deps -o out/c.db maps && cp -a . ../copy");
    ck_assert_str_eq(
        run_ok("cd copy && realpath --relative-to=.. $(grep -o -m 1 'out/er/[^ ]*' out/er/deps)"),
        "copy/maps/a=b.yaml\n");
}
END_TEST

START_TEST(a_cache_that_a_depfile_cannot_name_is_reported) {
    write_text("m.yaml", OTHER_MAP);
    assert_contains(run_for(0, "pfbake bake --depfile deps -o a=b.db m.yaml").err,
                    "can misread the =");
    assert_contains(run_for(2, "pfbake bake --depfile deps -o 'a;b.db' m.yaml").err, "semicolon");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, maps_of_any_name_come_change_and_go, 0, PF_COUNT(BUILDS));
    tcase_add_test(tests, a_copy_of_the_tree_depends_on_its_own_files);
    tcase_add_test(tests, a_cache_that_a_depfile_cannot_name_is_reported);
}
