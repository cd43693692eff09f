/* The library as a game gets it: its headers, its symbols, its size and its example. */
#include "support/test.h"

START_TEST(each_header_compiles_alone_as_c_and_as_cpp) {
    run_ok("for header in \"$PFBAKE_ROOT\"/include/pfbake/*.h; do\n"
           "  cc -x c -std=c99 -Wall -Wextra -pedantic -Werror -fsyntax-only \"$header\" &&\n"
           "  c++ -x c++ -std=c++11 -Wall -Wextra -pedantic -Werror -fsyntax-only \"$header\" || "
           "exit\n"
           "done");
    write_text("use.cpp", "#include <pfbake/pfbake.h>\nint main() { return !pf_version(); }\n");
    assert_contains(run_ok("c++ -c -I\"$PFBAKE_ROOT/include\" use.cpp && nm use.o"),
                    " U pf_version\n");
}
END_TEST

START_TEST(the_shared_library_exports_the_public_functions_and_no_more) {
    const char *declared = run_ok("cat \"$PFBAKE_ROOT\"/include/pfbake/*.h | "
                                  "sed -n 's/^PF_API [^(]*\\(pf_[a-z_]*\\)(.*/\\1/p' | sort");
    assert_contains(declared, "pf_find_path\n");
    ck_assert_str_eq(run_ok("nm -D --defined-only \"$PFBAKE_BUILD/libpfbake.so\" | "
                            "awk '{ print $3 }' | sort"),
                     declared);
}
END_TEST

START_TEST(the_runtime_is_small_and_keeps_to_itself) {
    long code =
        strtol(run_ok("size -A \"$PFBAKE_BUILD/examples/game\" | sed -n 's/^.text//p'"), NULL, 10);
    ck_assert_msg(code > 10000 && code <= 200000, "%ld bytes of code", code);
    ck_assert_str_eq(run_ok("readelf -d \"$PFBAKE_BUILD/libpfbake.so\" | sed -n "
                            "'s/.*NEEDED.*\\[\\(lib[a-z]*\\).*/\\1/p' | "
                            "grep -v -e '^libc$' -e '^libpthread$' | sort"),
                     "libsqlite\nlibzstd\n");
    ck_assert_str_eq(run("nm -u \"$PFBAKE_BUILD/libpfbake.a\" | "
                         "grep -wE 'exit|abort|printf|fprintf|puts|fputs|stdout|stderr'")
                         .out,
                     "");
    ck_assert_str_eq(run("nm -g --defined-only \"$PFBAKE_BUILD/libpfbake.a\" | "
                         "awk 'NF == 3 && $3 !~ /^(pf_|PF_|__x86)/'")
                         .out,
                     "");
    ck_assert_str_eq(run("objdump -t \"$PFBAKE_BUILD/libpfbake.a\" | "
                         "grep -E ' O \\.(bss|data)' | grep -v '\\.rel\\.ro'")
                         .out,
                     "");
}
END_TEST

START_TEST(the_example_shows_five_routes_each_the_same_with_and_without_a_cache) {
    static const char *const classes[] = {"ground", "amphibious", "cliff_climber", "rubble_walker",
                                          "crusher"};
    const char *routes[PF_COUNT(classes)];
    run_ok("pfbake bake -o c.db \"$PFBAKE_ROOT/maps/riverlands.yaml\"");
    for (size_t index = 0; index < PF_COUNT(classes); index++) {
        char *cached =
            run_ok("\"$PFBAKE_BUILD/examples/game\" c.db riverlands %s west_base east_base",
                   classes[index]);
        assert_contains(cached, "flow (success): cost ");
        assert_contains(cached, "\nastar (there is no cache): cost ");
        routes[index] = strrchr(cached, ':');
        ck_assert_mem_eq(strchr(cached, ':'), routes[index], strlen(routes[index]));
        for (size_t other = 0; other < index; other++) {
            ck_assert_str_ne(routes[index], routes[other]);
        }
    }
}
END_TEST

START_TEST(the_skirmish_ends_the_same_whatever_the_cache) {
    static const char *const peers[][2] = {{"c.db", "ok"},
                                           {"damaged.db", "damaged"},
                                           {"absent.db", "no_cache"},
                                           {"c.db --rebuild", "ok"},
                                           {"absent.db --rebuild", "no_cache"}};
    run_ok("pfbake bake -o c.db \"$PFBAKE_ROOT/maps/riverlands.yaml\" && cp c.db damaged.db && "
           "sqlite3 damaged.db 'UPDATE blobs SET data = substr(data, 2)'");
    const char *first = NULL;
    for (size_t index = 0; index < PF_COUNT(peers); index++) {
        const char *output =
            run_ok("\"$PFBAKE_BUILD/examples/skirmish\" c.db riverlands %s", peers[index][0]);
        assert_contains(output,
                        text_of("tables: %s\npathfinding per tick: median ", peers[index][1]));
        first = first ? first : strstr(output, "hash ");
        ck_assert_str_eq(strstr(output, "hash "), first);
    }
}
END_TEST

START_TEST(a_game_links_only_what_it_uses) {
    const char *symbols =
        run_ok("cc -c -I\"$PFBAKE_ROOT/include\" \"$PFBAKE_ROOT/examples/game.c\" && "
               "ld -r game.o \"$PFBAKE_BUILD/libpfbake.a\" -o linked.o && nm linked.o");
    static const char *const unused[] = {
        "pf_map_fill_terrain", "pf_map_rebuild",          "pf_map_clone",   "pf_flow_cache_create",
        "pf_find_paths",       "pf_sliced_search_create", "pf_smooth_path", "pf_theta_search"};
    assert_contains(symbols, " T pf_find_path\n");
    for (size_t index = 0; index < PF_COUNT(unused); index++) {
        ck_assert_msg(!strstr(symbols, unused[index]), "%s is linked", unused[index]);
    }
}
END_TEST

#define CHECK_LAYERS "python3 \"$PFBAKE_ROOT/scripts/check_layers.py\" src objects"

START_TEST(the_layer_check_finds_an_include_from_above) {
    run_ok("mkdir -p src/grid && echo '#include \"base/memory.h\"' >src/grid/a.h && " CHECK_LAYERS);
    write_text("src/grid/b.h",
               "#include \"tables/kinds.h\"\n#include <unistd.h>\n#include <zstd.h>\n");
    outcome done = run(CHECK_LAYERS);
    ck_assert_int_eq(done.status, 1);
    ck_assert_str_eq(done.out, "grid/b.h:1: error: grid/ may not include tables/kinds.h\n"
                               "grid/b.h:2: error: grid/ may not include unistd.h\n"
                               "grid/b.h:3: error: grid/ may not include zstd.h\n");
}
END_TEST

START_TEST(the_layer_check_finds_what_only_some_compilers_and_systems_have) {
    run_ok("mkdir -p src/grid src/base");
    write_text("src/base/compiler.h", "#define PF_COLD __attribute__((cold))\n");
    write_text("src/grid/a.h", "#ifdef _WIN32\n#pragma once\n#define F(...) __VA_ARGS__\n"
                               "int a = __builtin_ctz(1);\n");
    const outcome done = run(CHECK_LAYERS " | cut -d ' ' -f 1,3");
    ck_assert_str_eq(done.out,
                     "grid/a.h:1: _WIN32\ngrid/a.h:2: #pragma\ngrid/a.h:4: __builtin_ctz\n");
}
END_TEST

START_TEST(the_layer_check_finds_circles_and_calls_upward) {
    run_ok("mkdir -p src/grid src/base objects/grid objects/base");
    write_text("src/grid/a.c", "void b(void); void a(void) { b(); }\n");
    write_text("src/grid/b.c", "void a(void); void b(void) { a(); }\n");
    write_text("src/base/c.c", "void a(void); void c(void) { a(); }\n");
    outcome done = run(
        "for f in grid/a grid/b base/c; do cc -c src/$f.c -o objects/$f.o; done; " CHECK_LAYERS);
    ck_assert_int_eq(done.status, 1);
    ck_assert_str_eq(done.out, "base/c.c: error: base/ may not use a of grid/a\n"
                               "error: a circle: grid/a -> grid/b -> grid/a\n");
}
END_TEST

START_TEST(deps_names_what_it_cannot_install_and_is_silent_when_all_is_there) {
    ck_assert_str_eq(run_ok("\"$PFBAKE_ROOT/scripts/deps.sh\" build 2>&1"), "");
    outcome done = run("mkdir bin && ln -s \"$(command -v cat)\" \"$(command -v id)\" bin && "
                       "PATH=$PWD/bin \"$PFBAKE_ROOT/scripts/deps.sh\" build");
    ck_assert_int_eq(done.status, 1);
    assert_contains(done.err, " libsqlite3-dev libzstd-dev ");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_header_compiles_alone_as_c_and_as_cpp);
    tcase_add_test(tests, the_shared_library_exports_the_public_functions_and_no_more);
    if (!sanitized()) {
        tcase_add_test(tests, the_runtime_is_small_and_keeps_to_itself);
    }
    tcase_add_test(tests, the_example_shows_five_routes_each_the_same_with_and_without_a_cache);
    tcase_add_test(tests, the_skirmish_ends_the_same_whatever_the_cache);
    tcase_add_test(tests, a_game_links_only_what_it_uses);
    tcase_add_test(tests, the_layer_check_finds_an_include_from_above);
    tcase_add_test(tests, the_layer_check_finds_what_only_some_compilers_and_systems_have);
    tcase_add_test(tests, the_layer_check_finds_circles_and_calls_upward);
    tcase_add_test(tests, deps_names_what_it_cannot_install_and_is_silent_when_all_is_there);
}
