/* A program that was built against a release must keep working. tests/fixtures/release-*.abi list
 * what each release promised; here they are compiled against today's headers and library. */
#include "support/test.h"

static const char CHECKER[] =
    "#include <pfbake/pfbake.h>\n"
    "#define LAYOUT(holds) _Static_assert(sizeof(void *) != 8 || (holds), #holds)\n"
    "#define SIZE(type, size) LAYOUT(sizeof(type) == size)\n"
    "#define FIELD(type, field, offset, size) \\\n"
    "    LAYOUT(offsetof(type, field) == offset && sizeof(((type *)0)->field) == size)\n"
    "#define VALUE(name, value) _Static_assert(name == value, #name)\n"
    "#define FUNCTION(result, name, parameters) result (*use_##name) parameters = name\n"
    "#include \"release.abi\"\n";

static outcome check_release(const char *alteration) {
    write_text("check.c", CHECKER);
    return run("sed '%s' \"$PFBAKE_ROOT\"/tests/fixtures/release-*.abi >release.abi && "
               "cc -std=c11 -Werror -shared -fPIC -I\"$PFBAKE_ROOT/include\" check.c "
               "-Wl,--no-undefined \"$PFBAKE_BUILD/libpfbake.so\" -o check.so",
               alteration);
}

START_TEST(the_symbols_structs_and_constants_of_each_release_are_all_there) {
    const outcome done = check_release("");
    ck_assert_msg(done.status == 0, "%s", done.err);
    assert_contains(run_ok("readelf -d check.so"), "[libpfbake.so.1]");
}
END_TEST

static const char *const BREAKS[][2] = {
    {"s/(pf_cell, y, 4/(pf_cell, y, 0/", "offsetof(pf_cell, y)"},
    {"s/SIZE(pf_rect, 16/SIZE(pf_rect, 12/", "sizeof(pf_rect)"},
    {"s/PF_TOO_FAR, 5/PF_TOO_FAR, 6/", "PF_TOO_FAR"},
    {"s/PF_STALE, 45/PF_STALE, 44/", "PF_STALE"},
    {"s/void, pf_map_destroy/int, pf_map_destroy/", "incompatible"},
    {"$a int pf_gone(void); FUNCTION(int, pf_gone, (void));", "pf_gone"},
};

START_TEST(the_check_notices_each_kind_of_break) {
    const outcome done = check_release(BREAKS[_i][0]);
    ck_assert_int_ne(done.status, 0);
    assert_contains(done.err, BREAKS[_i][1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_symbols_structs_and_constants_of_each_release_are_all_there);
    tcase_add_loop_test(tests, the_check_notices_each_kind_of_break, sizeof(void *) == 8 ? 0 : 2,
                        PF_COUNT(BREAKS));
}
