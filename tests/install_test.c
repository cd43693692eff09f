/* Installs from the source archive, and uses the result as a game's build would. */
#include "support/manual.h"

#define ROUTE "crossing ground rally farm"

static void use_through_pkg_config(void) {
    const char *output = run_ok(
        ALONE "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig; "
              "prefix/bin/pfbake bake -o c.db game/maps && "
              "cc game/game.c $(pkg-config --cflags --libs pfbake) -o by_pkg_config && "
              "readelf -d by_pkg_config && LD_LIBRARY_PATH=prefix/lib ./by_pkg_config c.db " ROUTE);
    assert_contains(output, "[libpfbake.so.1]");
    assert_contains(output, "\nflow (success): cost ");
    ck_assert_str_eq(run_ok("sqlite3 c.db '.load prefix/lib/pfbake_sqlite' \"SELECT "
                            "pf_cost('crossing', 'ground', 0, 0, 1, 1)\""),
                     "14\n");
}

static void use_through_cmake(void) {
    write_text(
        "game/CMakeLists.txt",
        text_of("%sadd_executable(static game.c)\ntarget_link_libraries(static pfbake::static)\n",
                manual_block("pipeline.md", "CMake", "cmake")));
    run_ok(ALONE "mv prefix 'moved prefix' && cmake -G Ninja -S game -B out "
                 "\"-DCMAKE_PREFIX_PATH=$PWD/moved prefix\" && ninja -C out");
    assert_contains(run_ok("out/game out/maps.db " ROUTE), "flow (success)");
    assert_contains(run_ok("out/static out/maps.db " ROUTE), "flow (success)");
    assert_contains(run_ok("ninja -C out"), "no work to do");
    assert_contains(run_ok("touch game/maps/outpost.map && ninja -C out"), "already up to date");
    assert_contains(run_ok("ninja -C out"), "no work to do");
    assert_contains(run_ok("sed -i '$s/^./W/' game/maps/outpost.map && ninja -C out"),
                    "terrain changed");
}

START_TEST(an_installed_pfbake_serves_a_game) {
    run_ok(ALONE "make -C \"$PFBAKE_ROOT\" dist BUILD=$PWD && tar xf pfbake-" PF_VERSION
                 ".tar.gz && mv pfbake-" PF_VERSION " source");
    run_ok(ALONE "make -C source -j 2 install CFLAGS='-O0 -DPF_NO_VECTOR' PREFIX=$PWD/prefix "
                 "DESTDIR=$PWD/stage && "
                 "test ! -e prefix && "
                 "mv stage$PWD/prefix . && mkdir -p game/maps && cp source/examples/game.c game && "
                 "cp source/configs/default.yaml game/game.yaml && cp source/maps/crossing.yaml "
                 "source/maps/outpost.* game/maps && "
                 "cmp source/bindings/csharp/Pfbake.cs prefix/share/pfbake/csharp/Pfbake.cs && "
                 "rm -r source && test -s prefix/share/man/man1/pfbake.1");
    use_through_pkg_config();
    use_through_cmake();
}
END_TEST

START_TEST(the_man_page_and_the_manual_have_every_command_and_option) {
    const char *words = run_ok("for command in $(pfbake --help | sed -n 's/^  \\([a-z]*\\) "
                               ".*/\\1/p'); do echo \"pfbake $command\"; "
                               "pfbake $command --help | grep -o -e '--[a-z-]*'; done | sort -u");
    assert_contains(words, "--dry-run\n");
    const char *pages[] = {run_ok("sed 's/\\\\-/-/g' \"$PFBAKE_ROOT/docs/pfbake.1\""),
                           manual_page("cli.md")};
    for (const char *word = words; *word; word = strchr(word, '\n') + 1) {
        const char *wanted = text_of("%.*s", (int)strcspn(word, "\n"), word);
        ck_assert_msg(strstr(pages[0], wanted) && strstr(pages[1], wanted), "%s is not documented",
                      wanted);
    }
}
END_TEST

START_TEST(any_prefix_reaches_pkg_config_and_cmake_unchanged) {
    write_text("prefix", "/R&D tools/it's #1|\"x\"");
    run_ok(ALONE "make -C \"$PFBAKE_ROOT\" -o all install BUILD=\"$PFBAKE_BUILD\" "
                 "DESTDIR=$PWD/stage PREFIX=\"$(cat prefix)\"");
    ck_assert_str_eq(
        run_ok("cp \"stage$(cat prefix)/lib/pkgconfig/pfbake.pc\" . && "
               "eval \"set -- $(pkg-config --cflags-only-I --libs-only-L ./pfbake.pc)\" && printf "
               "'%%s\\n' \"$@\" | grep R.D"),
        text_of("-I%s/include\n-L%s/lib\n", read_file("prefix", NULL), read_file("prefix", NULL)));
    write_text(
        "CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.20)\nproject(game NONE)\nfind_package(pfbake REQUIRED)\n"
        "execute_process(COMMAND ${pfbake_EXECUTABLE} --version)\n");
    assert_contains(
        run_ok(ALONE
               "mv \"stage$(cat prefix)\" moved && cmake -B out -DCMAKE_PREFIX_PATH=$PWD/moved"),
        "pfbake " PF_VERSION);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, any_prefix_reaches_pkg_config_and_cmake_unchanged);
    /* The installed copy is built without sanitizers. */
    if (!sanitized()) {
        tcase_add_test(tests, an_installed_pfbake_serves_a_game);
    }
    tcase_add_test(tests, the_man_page_and_the_manual_have_every_command_and_option);
}
