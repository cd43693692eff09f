/* The cache and the extension through the real sqlite3 shell. */
#include "support/baked.h"
#include "support/caches.h"
#include "support/manual.h"

/* The shell is not built with a sanitizer, so one that the extension needs has to come first. */
static outcome ask(const char *options, const char *statements) {
    write_text("query.sql", statements);
    return run(
        "LD_PRELOAD=$(ldd \"$PFBAKE_BUILD/pfbake_sqlite.so\" | awk '/lib[at]san/ { print $3 }') "
        "sqlite3 -bail -init /dev/null -cmd \".load '$PFBAKE_BUILD/pfbake_sqlite'\" %s <query.sql",
        options);
}

static const char *answer(const char *statements) {
    const outcome done = ask("c.db", statements);
    ck_assert_msg(done.status == 0, "%.300s: %.900s", statements, done.err);
    return done.out;
}

static void expect_error(const char *statements, const char *cause) {
    const outcome done = ask("c.db", statements);
    assert_contains(done.err, cause);
    ck_assert_int_ne(done.status, 0);
}

START_TEST(each_query_in_the_manual_gives_what_it_shows) {
    run_ok("here=$PWD; cd \"$PFBAKE_ROOT/maps\" && pfbake bake -o $here/c.db crossing.yaml "
           "riverlands.yaml switchback.yaml");
    const char *rest = manual_page("sql.md");
    int count = 0;
    for (const char *query = NULL; (query = next_block(&rest, "sql")); count++) {
        const char *headed = text_of(".headers on\n%s", query);
        ck_assert_str_eq(strstr(query, "pf_") ? answer(headed) : sql(headed),
                         next_block(&rest, "text"));
    }
    ck_assert_int_ge(count, 10);
    ck_assert_str_eq(run_ok("echo c.db*"), "c.db\n");
}
END_TEST

START_TEST(costs_and_fields_agree_with_dijkstra) {
    scene *model = baked_scene(3, 23, 17);
    const uint64_t *to_cell = keep(scene_costs(model, &(pf_rect){4, 4, 1, 1}, 1));
    const uint64_t *to_goal = keep(scene_costs(model, &model->definition.goals->area, 1));
    const char *wanted = "";
    for (int32_t index = 0; index < 23 * 17; index++) {
        const pf_cell cell = {index % 23, index / 23};
        const pf_direction direction = scene_direction(model, to_goal, cell);
        const pf_cell next = direction < PF_AT_GOAL ? pf_step(cell, direction) : (pf_cell){-1, -1};
        wanted = text_of("%s%d|%lld|%lld|%lld|%d|%d\n", wanted, !!scene_weight(model, cell),
                         (long long)to_cell[index], (long long)to_cell[index],
                         (long long)to_goal[index], next.x, next.y);
    }
    ck_assert_str_eq(
        answer(
            ".nullvalue -1\n"
            "SELECT weight IS 1, pf_cost('m', 'ground', c.x, c.y, 4, 4), "
            "(SELECT max(cost) FROM pf_path('m', 'ground', c.x, c.y, 4, 4)), cost, next_x, next_y "
            "FROM pf_cells('m', 'ground') AS c CROSS JOIN pf_flow('m', 'ground', 'hot') USING (x, "
            "y)"),
        wanted);
}
END_TEST

START_TEST(constraints_on_x_and_y_narrow_the_scan_and_keep_their_meaning) {
    static const char *const conditions[] = {"x = 3 AND y = 4",
                                             "x > 2.5 AND x < 4.5 AND y <= 1",
                                             "x >= -9e30 AND y < 9e30",
                                             "x = '3'",
                                             "x < 'text'",
                                             "y = NULL",
                                             "x IN (1, 7) AND y BETWEEN 2 AND 3",
                                             "x > 9 AND x < 3",
                                             "x = 1 OR y = 2",
                                             "(x = 1 AND y < 3) OR (x = 4 AND y > 7)",
                                             "terrain = 'wall' OR zone = 1",
                                             "y > -0.5 AND x != 2"};
    baked_scene(4, 60, 50);
    for (size_t index = 0; index < PF_COUNT(conditions); index++) {
        const char *count =
            text_of("SELECT count(*), total(x * 100 + y) FROM %%s WHERE %s;", conditions[index]);
        ck_assert_str_eq(
            answer(text_of(count, "pf_cells('m', 'ground')")),
            answer(text_of("CREATE TEMP TABLE t AS SELECT * FROM pf_cells('m', 'ground'); %s",
                           text_of(count, "t"))));
    }
    const char *steps = strstr(
        answer(".stats vmstep\nSELECT zone FROM pf_cells('m', 'ground') WHERE x = 3 AND y > 47;"),
        "VM-steps: ");
    ck_assert_int_lt(strtol(steps + strlen("VM-steps: "), NULL, 10), 60);
}
END_TEST

START_TEST(bad_arguments_and_damage_are_errors_that_name_the_cause) {
    bake_small();
    expect_error("SELECT pf_cost('x', 'ground', 0, 0, 0, 0)", "pf_cost: there is no map 'x'");
    expect_error("SELECT * FROM pf_cells('m', 'air')", "pf_cells: map 'm' has no class 'air'");
    expect_error("SELECT * FROM pf_flow('m', 'ground', 'camp')",
                 "pf_flow: map 'm' has no goal 'camp'");
    expect_error("SELECT * FROM pf_path('m', 'ground', 0, 0, 0, 3)",
                 "y1 must be an integer from 0 to 2");
    expect_error("SELECT pf_cost('m', 'ground', 0.5, 0, 0, 0)",
                 "x0 must be an integer from 0 to 7");
    expect_error("SELECT pf_cost('m', NULL, 0, 0, 0, 0)", "the class must be a name");
    expect_error("SELECT * FROM pf_zone_distances('m')", "pf_zone_distances: it takes 2 arguments");
    expect_error("SELECT pf_cost('m', 'ground', 0, 0, 1, 1);"
                 "UPDATE blobs SET data = substr(data, 2) WHERE id IN " GROUND_JUMP ";"
                 "SELECT pf_cost('m', 'ground', 0, 0, 1, 1);",
                 "map 'm', class 'ground', jump table: the cache is damaged");
    assert_contains(
        ask(":memory:", "CREATE TABLE t (a); SELECT pf_cost('m', 'ground', 0, 0, 0, 0)").err,
        "not a pfbake cache");
}
END_TEST

START_TEST(the_functions_see_the_file_that_the_connection_does) {
    bake_small();
    write_text("m.yaml", OTHER_MAP);
    ck_assert_str_eq(answer("SELECT width FROM maps;\n"
                            ".system LD_PRELOAD= pfbake bake -o c.db m.yaml >/dev/null\n"
                            "SELECT width * height, count(*) FROM maps, pf_cells('m', 'ground');"),
                     "8\n24|24\n");
    ck_assert_str_eq(answer("SELECT count(*) FROM pf_cells('m', 'ground');"), "6\n");
}
END_TEST

START_TEST(names_with_quotes_and_sql_stay_text) {
    write_text("config.yaml",
               "terrain: [\"a'b\"]\nclasses: {\"x'); DROP TABLE maps; --\": {passes: [\"a'b\"]}}");
    write_text("m.yaml", "name: \"it's\\n\\\"%s\\\"\"\nlegend: {'.': \"a'b\"}\ngrid: "
                         "['...']\ngoals: {\"';\": {at: [2, 0]}}");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    static const char query[] = "SELECT o.map, terrain, pf_cost(o.map, o.class, 0, 0, 2, 0), "
                                "f.cost FROM overview AS o, goals AS g, "
                                "pf_cells(o.map, o.class) AS c, pf_flow(o.map, o.class, g.name) AS "
                                "f WHERE c.x = 1 AND f.x = 1";
    ck_assert_str_eq(answer(query), "it's\n\"%s\"|a'b|20|10\n");
    ck_assert_str_eq(ask("-deserialize c.db", query).out, answer(query));
    assert_contains(run_ok("pfbake ls c.db"), "it's\\x0a\"%s\": 3 x 1");
}
END_TEST

START_TEST(a_scan_outlasts_many_other_maps) {
    run_ok("mkdir maps");
    for (int number = 1; number <= 12; number++) {
        write_text(text_of("maps/m%d.yaml", number),
                   text_of(SMALL_LEGEND "grid: ['%.*s']", number, "............"));
    }
    run_ok("pfbake bake -o c.db maps");
    ck_assert_str_eq(answer("SELECT sum(pf_cost(name, 'ground', 0, 0, width - 1, 0) * weight) FROM "
                            "pf_cells('m3', 'ground') CROSS JOIN maps"),
                     "1980\n");
}
END_TEST

START_TEST(or_across_arguments_loses_no_rows) {
    static const char *const cases[][3] = {
        {"pf_cells", "map = 'm' AND class = 'ground'", "map = 'n' AND class = 'crusher'"},
        {"pf_cells", "map = 'm' AND class = 'ground' AND x < 3",
         "map = 'm' AND class = 'ground' AND y = 1"},
        {"pf_zone_distances", "map = 'm' AND class = 'ground'", "map = 'm' AND class = 'crusher'"},
        {"pf_flow", "map = 'm' AND class = 'ground' AND goal = 'base'",
         "map = 'm' AND class = 'amphibious' AND goal = 'base'"},
        {"pf_path", "(map, class, x0, y0, x1, y1) = ('m', 'ground', 0, 0, 4, 0)",
         "(map, class, x0, y0, x1, y1) = ('m', 'ground', 0, 0, 4, 1)"}};
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    run_ok("pfbake bake -o c.db n.yaml");
    for (size_t index = 0; index < PF_COUNT(cases); index++) {
        const char *const *each = cases[index];
        const char *select = text_of("SELECT rowid, map, class, %s FROM %s",
                                     strcmp(each[0], "pf_path") ? "0" : "y1", each[0]);
        ck_assert_str_eq(
            answer(text_of("%s WHERE (%s) OR (%s) ORDER BY 1, 2, 3, 4", select, each[1], each[2])),
            answer(text_of("%s WHERE %s UNION %s WHERE %s", select, each[1], select, each[2])));
    }
    ck_assert_str_eq(answer("SELECT x, y, oid FROM pf_cells('m', 'ground') WHERE rowid = 9"),
                     "1|1|9\n");
    expect_error("SELECT * FROM pf_cells('m', 'ground', 1)", "it takes 2 arguments: map, class");
    ck_assert_str_eq(
        answer("SELECT count(*) FROM pf_flow WHERE (map = 'm' AND class = 'ground' AND goal = "
               "'base' AND x = 1) OR (map = 'M' AND class = 'Ground' AND goal = 'Base' AND y = 1)"),
        answer("SELECT count(*) FROM pf_flow('m', 'ground', 'base') WHERE x = 1 OR y = 1"));
}
END_TEST

START_TEST(the_functions_read_the_log_and_no_table_that_stands_in) {
    bake_small();
    ck_assert_str_eq(
        answer("PRAGMA journal_mode = WAL; UPDATE terrains SET name = 'moat' WHERE name = 'water';"
               "CREATE TEMP TABLE maps (a); CREATE TEMP TABLE blobs (a); ALTER TABLE goals ADD "
               "area AS (width * height);"
               "SELECT count(*) FROM pf_cells('m', 'ground') WHERE terrain = 'moat';"),
        "wal\n3\n");
    expect_error("ALTER TABLE terrains RENAME TO old; CREATE VIEW terrains AS SELECT * FROM old "
                 "WHERE pf_cost('m', 'ground', 0, 0, 1, 1);"
                 "SELECT pf_cost('m', 'ground', 0, 0, 1, 1)",
                 "the cache is damaged");
}
END_TEST

START_TEST(a_host_with_its_own_older_sqlite_keeps_its_locks) {
    bake_small();
    run_for(1, "nm -D --undefined-only \"$PFBAKE_BUILD/pfbake_sqlite.so\" | grep sqlite3");
    run_ok("cc ${PFBAKE_SANITIZE:+-fsanitize=$PFBAKE_SANITIZE} "
           "\"$PFBAKE_ROOT/tests/hosts/old_sqlite.c\" "
           "-Wl,-Bstatic -lsqlite3 -Wl,-Bdynamic -lm -ldl -pthread -o host");
    const outcome done = run_for(0, "./host \"$PFBAKE_BUILD/pfbake_sqlite.so\" c.db "
                                    "\"BEGIN EXCLUSIVE; SELECT pf_cost('m', 'ground', 0, 0, 1, 1), "
                                    "count(*) FROM pf_cells('m', 'crusher')\" "
                                    "\"! sqlite3 c.db 'SELECT * FROM maps'\"");
    ck_assert_str_eq(done.out, "14\n24\n");
    assert_contains(done.err, "database is locked");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, or_across_arguments_loses_no_rows);
    tcase_add_test(tests, the_functions_read_the_log_and_no_table_that_stands_in);
    tcase_add_test(tests, a_host_with_its_own_older_sqlite_keeps_its_locks);
    tcase_add_test(tests, the_functions_see_the_file_that_the_connection_does);
    tcase_add_test(tests, each_query_in_the_manual_gives_what_it_shows);
    tcase_add_test(tests, costs_and_fields_agree_with_dijkstra);
    tcase_add_test(tests, constraints_on_x_and_y_narrow_the_scan_and_keep_their_meaning);
    tcase_add_test(tests, bad_arguments_and_damage_are_errors_that_name_the_cause);
    tcase_add_test(tests, names_with_quotes_and_sql_stay_text);
    tcase_add_test(tests, a_scan_outlasts_many_other_maps);
}
