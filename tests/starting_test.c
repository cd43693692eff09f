/* What a new user starts from: `pfbake init` and the JSON Schemas. */
#include "source/draft/keys.h"
#include "support/reading.h"

START_TEST(what_init_writes_bakes_as_it_says) {
    const char *steps = strchr(run_ok("pfbake init 'my game/art'"), '\n');
    outcome tried = run("set -e; cd 'my game/art'%s", steps);
    ck_assert_msg(tried.status == 0 && !strstr(tried.err, "warning"), "%s", tried.err);
    run_ok("mkdir b && cd b && pfbake init && pfbake bake --strict -c config.yaml -o c.db . && "
           "pfbake bake --strict -o d.db map.yaml");
}
END_TEST

START_TEST(a_config_that_is_passed_over_gets_a_warning) {
    outcome baked = run("pfbake init mine && pfbake bake --strict -o c.db mine");
    ck_assert_int_eq(baked.status, 2);
    assert_contains(baked.err, "mine/config.yaml:1:1: warning: this config is not in use");
}
END_TEST

START_TEST(init_never_overwrites) {
    run_ok("mkdir a b && echo mine >a/map.yaml && ln -s nowhere b/config.yaml && touch c");
    ck_assert_int_eq(run("pfbake init a").status, 2);
    ck_assert_int_eq(run("pfbake init b").status, 2);
    ck_assert_int_eq(run("pfbake init c").status, 2);
    ck_assert_int_eq(run("pfbake init c/d").status, 3);
    ck_assert_str_eq(run_ok("ls a b && cat a/map.yaml c && readlink b/config.yaml"),
                     "a:\nmap.yaml\n\nb:\nconfig.yaml\nmine\nnowhere\n");
}
END_TEST

/* The system's Python is the one that has the system's packages. */
static const char *verdicts(const char *kind, const char *files) {
    return run_ok("PATH=/usr/bin:$PATH python3 \"$PFBAKE_ROOT/tests/support/validate.py\" "
                  "\"$PFBAKE_ROOT/schema/%s.schema.json\" %s | uniq",
                  kind, files);
}

START_TEST(the_schemas_accept_the_samples) {
    run_ok("pfbake init");
    write_text("tiled.yaml", "source: a.tmx\norigin: [-1, 0]\nx-note: 1\ngoals: {a: {object: b}}\n"
                             "legend: {layer A: {other: ignore}}");
    ck_assert_str_eq(verdicts("map", "map.yaml tiled.yaml \"$PFBAKE_ROOT\"/maps/*.yaml "
                                     "\"$PFBAKE_ROOT\"/tests/fixtures/editors/*.yaml"),
                     "valid\n");
    const char *tables = "classes:\n a:\n  passes: [clear]\n  tables:\n";
    for (pf_table table = PF_TABLE_JUMP; pf_table_name(table); table++) {
        tables = text_of("%s   %s: false\n", tables, pf_table_name(table));
    }
    write_text("tables.yaml", tables);
    ck_assert_str_eq(verdicts("config", "config.yaml tables.yaml \"$PFBAKE_ROOT\"/configs/*.yaml"),
                     "valid\n");
    const char *map = run_ok("cat \"$PFBAKE_ROOT/schema/map.schema.json\"");
    const char *config = run_ok("cat \"$PFBAKE_ROOT/schema/config.schema.json\"");
    for (size_t key = 0; key < PF_KEY_COUNT; key++) {
        const char *property = text_of("\n    \"%s\": {", PF_KEYS[key]);
        ck_assert_msg(key >= PF_MAP_KEY_COUNT || strstr(map, property), "%s", property);
        ck_assert_msg(key < PF_FIRST_CONFIG_KEY || strstr(config, property), "%s", property);
    }
}
END_TEST

#define PLAIN "fill: clear\nwidth: 2\nheight: 2\n"

static const char *const WRONG_MAPS[] = {"name: a",
                                         PLAIN "level: a",
                                         "source: a.tmj\nmin_cover: 2",
                                         "fill: clear\nwidth: 2",
                                         "fill: clear\nwidth: 2\nheight: 8193",
                                         "grid: [x]\nlegend: {x: wall}\nsource: a.map",
                                         "source: a.bmp\nlegend: {x: wall}",
                                         PLAIN "golas: {}",
                                         PLAIN "goals: all",
                                         PLAIN "goals: {a: {at: [0]}}",
                                         PLAIN "goals: {a: {at: [0, 0], rect: [0, 0, 1, 1]}}",
                                         PLAIN "paint: [{at: [0, 0]}]",
                                         PLAIN "paint: [{rect: [0, 0, 0, 1], terrain: wall}]",
                                         NULL};

static const char *const WRONG_CONFIGS[] = {"terrain: [clear]",
                                            "classes: {}",
                                            "classes: {a: {passes: [clear]}}\noverlap: low",
                                            "classes: {a: {size: 1}}",
                                            "classes: {a: {passes: {clear: 256}}}",
                                            "classes: {a: {passes: [clear], size: 65}}",
                                            "classes: {a: {passes: [clear], diagonals: cut}}",
                                            "classes: {a: {passes: [clear], tables: {jps: no}}}",
                                            NULL};

START_TEST(the_schemas_refuse_what_the_tool_refuses) {
    const char *const *texts = _i ? WRONG_CONFIGS : WRONG_MAPS;
    write_text("good.yml", PLAIN);
    for (int index = 0; texts[index]; index++) {
        write_text(text_of("%d.yaml", index), texts[index]);
        outcome baked = run("pfbake bake -o c.db good.yml %s %d.yaml", _i ? "-c" : "", index);
        ck_assert_msg(baked.status == 2, "%s", texts[index]);
    }
    ck_assert_str_eq(verdicts(_i ? "config" : "map", "*.yaml"), "invalid\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, what_init_writes_bakes_as_it_says);
    tcase_add_test(tests, a_config_that_is_passed_over_gets_a_warning);
    tcase_add_test(tests, init_never_overwrites);
    tcase_add_test(tests, the_schemas_accept_the_samples);
    tcase_add_loop_test(tests, the_schemas_refuse_what_the_tool_refuses, 0, 2);
}
