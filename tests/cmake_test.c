/* Builds pfbake as part of a game, in the ways that docs/platforms.md shows. */
#include "support/caches.h"
#include "support/manual.h"

#define START "cmake_minimum_required(VERSION 3.20)\nproject(game C)\n"
#define GAME "add_executable(game game.c)\ntarget_link_libraries(game pfbake::pfbake)\n"
/* Half of the time of an unoptimised build would go on reading the vector intrinsics' header. */
#define CONFIGURE                                                                                  \
    ALONE "CFLAGS=\"-DPF_NO_VECTOR -isystem $PWD/spoiled\" cmake -G Ninja -S game -B out "
#define BUILD " && ninja -C out -j 2 >&2"
#define PLAY "out/game out/maps.db crossing ground rally farm"

static void make_game(const char *lists) {
    run_ok("mkdir -p game/maps && cd game && ln -s \"$PFBAKE_ROOT\" pfbake && "
           "cp pfbake/examples/game.c . && cp pfbake/maps/crossing.yaml maps");
    write_text("game/CMakeLists.txt", lists);
}

START_TEST(fetch_content_gives_the_runtime_the_tool_and_the_extension) {
    make_game(manual_block("platforms.md", "FetchContent", "cmake"));
    run_ok("rm game/pfbake; " CONFIGURE
           "\"-DPFBAKE_URL=file://$PFBAKE_ROOT\" -DPFBAKE_EXTENSION=ON "
           "-DPFBAKE_COMMIT=$(git -C \"$PFBAKE_ROOT\" rev-parse HEAD)" BUILD);
    assert_contains(run_ok(PLAY), "flow (success)");
    assert_contains(run_ok("ninja -C out"), "no work to do");
    run_ok("pfbake bake -o by_make.db game/maps && cmp by_make.db out/maps.db");
    ck_assert_str_eq(run_ok("cd out/_deps/pfbake-build && sqlite3 ../../maps.db '.load "
                            "./pfbake_sqlite' \"SELECT pf_cost('crossing', 'ground', 0, 0, 1, 1)\" "
                            "&& nm -D --defined-only pfbake_sqlite.so | cut -d ' ' -f 3"),
                     "14\nsqlite3_pfbakesqlite_init\n");
}
END_TEST

/* Any use of the installed headers fails, and only the game's own targets bring good ones. */
static void spoil_headers(void) {
    run_ok("mkdir spoiled own && for name in sqlite3 zstd zstd_errors; do "
           "cp $(echo \"#include <$name.h>\" | cc -M -x c - | grep -o \"[^ ]*/$name.h\") own && "
           "echo '#error installed' >spoiled/$name.h; done");
}

START_TEST(a_games_own_targets_are_used_by_a_usual_name_or_by_any) {
    spoil_headers();
    const char *named = manual_block("platforms.md", "Your own SQLite and zstd", "cmake");
    make_game(text_of(START "function(own target library)\n"
                            "  add_library(${target} INTERFACE)\n"
                            "  target_include_directories(${target} INTERFACE ../own)\n"
                            "  target_link_libraries(${target} INTERFACE -l${library})\n"
                            "endfunction()\n"
                            "own(sqlite3 sqlite3)\n%sown(engine_zstd zstd)\n"
                            "pfbake_add_cache(maps OUTPUT maps.db MAPS maps)\n" GAME,
                      strstr(named, "set(PFBAKE_ZSTD_TARGET")));
    run_ok(CONFIGURE "-DBUILD_SHARED_LIBS=ON \"-DPFBAKE_EXECUTABLE=$PFBAKE_BUILD/pfbake\"" BUILD);
    assert_contains(run_ok(PLAY), "flow (success)");
    assert_contains(run_ok("readelf -d out/game"), "[libpfbake.so.1]");
    run_for(1, "grep 'PFBAKE_.*_LIBRARY' out/CMakeCache.txt");
}
END_TEST

/* `make test-windows` builds and runs this, for a system that has none of the libraries. */
START_TEST(without_caches_no_library_is_sought_or_linked) {
    make_game(
        text_of(START "%s" GAME, manual_block("platforms.md", "With no dependencies", "cmake")));
    const char *commands = run_ok(CONFIGURE ">&2 && ninja -C out -t commands game");
    assert_contains(commands, "src/cache/none/store.c");
    ck_assert(!strstr(commands, "src/cache/store.c"));
    run_for(1, "grep -iE 'sqlite3|libzstd' out/build.ninja out/CMakeCache.txt");
}
END_TEST

static const char *const MISTAKES[][2] = {
    {"set(CMAKE_FIND_ROOT_PATH /absent)\nset(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)\n",
     "pfbake finds no SQLITE"},
    {"set(PFBAKE_CACHE OFF)\nset(PFBAKE_TOOL ON)\n", "need PFBAKE_CACHE"},
    {"", "pfbake_add_cache needs the tool"},
};

START_TEST(what_is_missing_is_named) {
    make_game(text_of(START "%sadd_subdirectory(pfbake)\n"
                            "pfbake_add_cache(maps OUTPUT maps.db MAPS maps)\n",
                      MISTAKES[_i][0]));
    const char *said = run_for(1, CONFIGURE).err;
    assert_contains(said, MISTAKES[_i][1]);
}
END_TEST

/* A target, what its commands must have, and what they must not. */
static const char *const TARGETS[][3] = {
    {"arm64-apple-darwin23", "-install_name @rpath/libpfbake.1.dylib",
     "-pthread|soname|gc-sections|exclude-libs|Bsymbolic|\\.so"},
    {"aarch64-unknown-linux-android24", "max-page-size=16384", "-pthread|\\.so\\.1|ln -sf"},
};

START_TEST(make_gives_another_system_none_of_linuxs_flags) {
    run_ok("echo 'echo %s' >cc && chmod +x cc && " ALONE
           "make -n -C \"$PFBAKE_ROOT\" install CC=$PWD/cc BUILD=$PWD/b >commands",
           TARGETS[_i][0]);
    run_ok("grep -q -e '%s' commands", TARGETS[_i][1]);
    ck_assert_str_eq(run("grep -oE -e '%s' commands", TARGETS[_i][2]).out, "");
}
END_TEST

void add_tests(TCase *tests) {
    /* These builds have no sanitizers, and an archive has no history to fetch. */
    if (!sanitized()) {
        if (system("test -e \"$PFBAKE_ROOT/.git\"") == 0) {
            tcase_add_test(tests, fetch_content_gives_the_runtime_the_tool_and_the_extension);
        }
        tcase_add_test(tests, a_games_own_targets_are_used_by_a_usual_name_or_by_any);
        tcase_add_test(tests, without_caches_no_library_is_sought_or_linked);
        tcase_add_loop_test(tests, what_is_missing_is_named, 0, PF_COUNT(MISTAKES));
    }
    tcase_add_loop_test(tests, make_gives_another_system_none_of_linuxs_flags, 0,
                        PF_COUNT(TARGETS));
}
