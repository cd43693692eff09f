/* Caches at the limits of the system and of SQLite: mappings, rows, blobs, paths and users. */
#include <unistd.h>

#include "bake/bake.h"
#include "support/baked.h"
#include "support/caches.h"

static long count_mappings(void) {
    return strtol(run("grep -c /c.db.d/ /proc/%d/maps", getpid()).out, NULL, 10);
}

static pf_map *attach(pf_cache *cache, pf_hooks hooks) {
    pf_map_options options = pf_map_defaults();
    options.hooks = hooks;
    pf_map *map = NULL;
    assert_ok(pf_map_attach_named(cache, "m", &options, &map));
    return map;
}

static uint64_t cost_across(const pf_map *map) {
    pf_searcher *searcher = NULL;
    uint64_t cost = 0;
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){2, 0});
    assert_ok(pf_searcher_create(map, &searcher));
    assert_ok(pf_find_cost(searcher, map, &query, &cost));
    pf_searcher_destroy(searcher);
    return cost;
}

START_TEST(a_table_is_mapped_once_and_a_small_one_not_at_all) {
    write_text("m.yaml", "width: 40\nheight: 40\nfill: clear\ngoals: {a: {at: [0, 0]}}");
    run_ok("pfbake bake -o c.db m.yaml");
    const long large = strtol(sql("SELECT count(*) FROM blobs WHERE raw_size > 4096"), NULL, 10);
    ck_assert_int_gt(large, 0);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    tally counts = {0};
    pf_map *first = attach(cache, (pf_hooks){0});
    pf_map *second = attach(cache, (pf_hooks){0});
    ck_assert_int_eq(count_mappings(), large);
    pf_map *apart = attach(cache, tally_hooks(&counts));
    pf_map *last = attach(cache, (pf_hooks){0});
    pf_map_destroy(apart);
    ck_assert_int_eq(counts.live, 0);
    pf_map_destroy(first);
    pf_map_destroy(second);
    ck_assert_int_eq(count_mappings(), large);
    pf_cache_close(cache);
    ck_assert_uint_eq(cost_across(last), 20);
    pf_map_destroy(last);
    ck_assert_int_eq(count_mappings(), 0);
}
END_TEST

START_TEST(an_edit_never_reaches_a_table_that_another_map_shares) {
    write_text("m.yaml", text_of("width: %d\nheight: 3\nfill: clear\n", _i ? 400 : 3));
    run_ok("pfbake bake -o c.db m.yaml");
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    pf_map *edited = attach(cache, (pf_hooks){0});
    assert_ok(pf_map_fill_terrain(edited, (pf_rect){1, 0, 1, 2}, WALL));
    pf_map *later = attach(cache, (pf_hooks){0});
    assert_ok(pf_map_table_status(later, 0, PF_TABLE_JUMP));
    ck_assert_uint_eq(cost_across(edited), 60);
    ck_assert_uint_eq(cost_across(later), 20);
    pf_map_destroy(edited);
    pf_map_destroy(later);
    pf_cache_close(cache);
}
END_TEST

/* A row of goals from x = 0, of which the second is for one class only. Water cuts off the last. */
static void write_goals(const char *name, int count) {
    const char *text = text_of(SMALL_LEGEND "grid: ['%s~.']\ngoals:\n",
                               run_ok("printf %%0%dd 0 | tr 0 .", count - 1));
    for (int goal = 0; goal < count; goal++) {
        text = text_of("%s  G%d: {at: [%d, 0]%s}\n", text, goal, goal + (goal == count - 1),
                       goal == 1 ? ", classes: [ground]" : "");
    }
    write_text(name, text);
}

START_TEST(very_many_goal_distances_take_little_space_and_read_the_same) {
    write_goals("a.yaml", 3);
    write_goals("m.yaml", 260);
    write_goals("p.yaml", 120);
    write_goals("z.yaml", 4);
    run_ok("pfbake bake -o c.db *.yaml && pfbake verify c.db *.yaml");
    ck_assert_int_lt(strtol(run_ok("wc -c <c.db"), NULL, 10), 2500000);
    ck_assert_str_eq(sql("SELECT d.map, count(*), count(cost), sum(cost = 10 * abs(a.x - b.x)) "
                         "FROM goal_distances AS d "
                         "CROSS JOIN goals AS a ON (a.map, a.name) = (d.map, from_goal) "
                         "CROSS JOIN goals AS b ON (b.map, b.name) = (d.map, to_goal) GROUP BY 1;"
                         "SELECT class, quote(cost) FROM goal_distances WHERE map = 'P' AND "
                         "from_goal = 'g0' AND to_goal = 'g119' "
                         "AND class < 'cl'; SELECT count(*) FROM goal_distances WHERE map = 'm' "
                         "AND from_goal = 'G1'"),
                     "a|25|15|15\nm|325636|325636|325636\np|71044|70098|70098\nz|52|34|"
                     "34\namphibious|1200\n256\n");
    assert_contains(run_ok("pfbake bake -o c.db *.yaml"), "already up to date");
    run_ok(
        "pfbake bake -o steps.db z.yaml p.yaml && pfbake bake -o part.db m.yaml && "
        "pfbake bake -o steps.db a.yaml && pfbake merge -o steps.db part.db && cmp steps.db c.db");
    sql("UPDATE goal_matrix_rows SET costs = substr(costs, 2) WHERE id = 5");
    assert_contains(run_for(1, "pfbake verify c.db").out, "map 'm': its counts or goal distances");
    run_ok("pfbake bake --prune -o c.db a.yaml && pfbake bake -o small.db a.yaml && cmp c.db "
           "small.db");
}
END_TEST

static int lower_blob_limit(sqlite3 *connection) {
    sqlite3_limit(connection, SQLITE_LIMIT_LENGTH, 8000);
    return SQLITE_OK;
}

START_TEST(a_table_that_sqlite_cannot_hold_is_skipped) {
    uint64_t seed = 5;
    write_scene("m.yaml", keep(scene_random(&seed, 100, 100)), "");
    write_text("config.yaml", "classes: {a: {passes: [clear]}}");
    sqlite3_auto_extension((void (*)(void))lower_blob_limit);
    const pf_bake_options options = {.inputs = {.config = "config.yaml",
                                                .maps = (const char *[]){"m.yaml"},
                                                .map_count = 1,
                                                .threads = 1},
                                     .cache = "c.db"};
    pf_report report = {0};
    pf_bake_result result;
    assert_ok(pf_bake(NULL, &options, &report, &result));
    pf_bake_result_release(NULL, &result);
    sqlite3_reset_auto_extension();
    ck_assert_uint_gt(report.warnings, 0);
    ck_assert_str_eq(sql("SELECT reason FROM skipped WHERE kind = 'jump'"), "over_budget\n");
    run_ok("pfbake verify c.db");
}
END_TEST

START_TEST(a_long_path_works_everywhere) {
    write_text("m.yaml", "width: 40\nheight: 40\nfill: clear\n");
    write_text("n.yaml", OTHER_MAP);
    const char *folder = text_of("%0250d/%0250d/%0250d/%0250d", 1, 2, 3, 4);
    run_ok("pfbake bake -o c.db m.yaml n.yaml && c=%s/c.db && pfbake bake -o $c m.yaml && pfbake "
           "bake -o $c n.yaml && "
           "cmp c.db $c && pfbake verify $c && pfbake merge -o $c.2 $c && pfbake unpack $c",
           folder);
    sql("PRAGMA journal_mode = WAL; CREATE TABLE t (a)");
    assert_contains(run_ok("cp c.db m.yaml %s && cd %s && pfbake bake -o c.db m.yaml && pfbake "
                           "path c.db m --from 0,0 --to 1,1",
                           folder, folder),
                    "via labels");
}
END_TEST

START_TEST(a_new_cache_follows_the_umask) {
    write_text("m.yaml", OTHER_MAP);
    ck_assert_str_eq(
        run_ok("for mask in 002 077; do (umask $mask; pfbake bake -o $mask.db m.yaml && "
               "pfbake merge -o $mask.merged $mask.db) >/dev/null; done; stat -c %%a 0*"),
        "664\n664\n600\n600\n");
}
END_TEST

/* Root becomes another user. Anyone else has only the permissions of the leftovers to get past. */
START_TEST(what_a_killed_bake_left_shuts_out_nobody) {
    write_text("m.yaml", OTHER_MAP);
    run_ok("chmod 755 .. && chmod %s . && chmod 644 m.yaml && cp \"$PFBAKE_BUILD/pfbake\" tool && "
           "chmod 755 tool && mkdir -m 500 c.db.pfbake-work && "
           "touch c.db.pfbake-lock c.db.pfbake-new && chmod 444 c.db.pfbake-[ln]*",
           _i ? "1777" : "777");
    const char *other = geteuid() ? "" : "setpriv --reuid 65534 --regid 65534 --clear-groups";
    run_ok("%s ./tool bake -o c.db m.yaml && %s ./tool gc c.db && pfbake verify c.db m.yaml", other,
           other);
    run_for(1, "ls | grep 'pfbake-[a-z]*-[0-9]'");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_table_is_mapped_once_and_a_small_one_not_at_all);
    tcase_add_loop_test(tests, an_edit_never_reaches_a_table_that_another_map_shares, 0, 2);
    tcase_add_test(tests, very_many_goal_distances_take_little_space_and_read_the_same);
    tcase_add_test(tests, a_table_that_sqlite_cannot_hold_is_skipped);
    tcase_add_test(tests, a_long_path_works_everywhere);
    tcase_add_test(tests, a_new_cache_follows_the_umask);
    tcase_add_loop_test(tests, what_a_killed_bake_left_shuts_out_nobody, 0, 2);
}
