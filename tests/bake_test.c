/* `pfbake bake`: what it stores, what it builds again, and what it leaves alone. */
#include "bake/bake.h"
#include "support/caches.h"

static void expect_bake(const char *words, const char *summary) {
    ck_assert_str_eq(run_ok("pfbake bake -o c.db %s", words), text_of("c.db: %s\n", summary));
}

static void expect_fresh_bytes(const char *words) {
    run_ok("pfbake bake -j 1 -o fresh.db %s && cmp c.db fresh.db && rm fresh.db", words);
}

/* The bake must fail, and leave every file but its staging folder as it was. Returns its errors. */
static char *expect_refusal(int status, const char *command) {
    static const char snapshot[] =
        "find . -type f ! -path '*.pfbake-work/*' -exec cksum {} + | sort";
    char *before = run_ok("%s", snapshot);
    outcome done = run_for(status, command);
    ck_assert_str_eq(done.out, "");
    ck_assert_str_eq(run_ok("%s", snapshot), before);
    return done.err;
}

START_TEST(stock_sqlite_reads_the_cache) {
    write_text("m.yaml", SMALL_MAP);
    expect_bake("m.yaml", "1 map, 9 tables built (9 new map), 0 reused");
    ck_assert_str_eq(run_ok("ls -A"), "c.db\nm.yaml\n");
    ck_assert_str_eq(
        sql("PRAGMA application_id; PRAGMA user_version; PRAGMA integrity_check;"
            "PRAGMA foreign_key_check; SELECT name, width, height FROM maps;"
            "SELECT kind, goal, raw_bytes FROM contents WHERE class = 'crusher' AND "
            "kind IN ('jump', 'flow') OR class IS NULL ORDER BY kind;"
            "SELECT count(DISTINCT blob_id) FROM artifacts WHERE kind = 'jump';"
            /* The magic number, then the header's checksum flag. */
            "SELECT DISTINCT hex(substr(data, 1, 4)), "
            "substr(hex(data), 10, 1) IN ('4', '5', '6', '7') FROM blobs"),
        "1885758059\n1\nok\nm|8|3\nflow|base|24\njump||384\nterrain||24\n2\n28B52FFD|1\n");
    assert_contains(sql(".schema blobs"), "-- the hash of the raw bytes");
}
END_TEST

START_TEST(only_changed_keys_are_built) {
    bake_small();
    char *before = run_ok("stat -c '%%i %%y' . c.db");
    write_text("m.yaml", "# a comment\n" SMALL_MAP);
    expect_bake("m.yaml", "1 map, 0 tables built, 9 reused; already up to date");
    ck_assert_str_eq(run_ok("stat -c '%%i %%y' . c.db"), before);

    write_text("m.yaml", SMALL_LEGEND SMALL_GRID "goals: {base: {at: [0, 0]}}");
    expect_bake("m.yaml", "1 map, 2 tables built (2 goal moved), 7 reused");
    run_ok("sed -i s/base/BASE/ m.yaml");
    expect_bake("m.yaml", "1 map, 0 tables built, 9 reused");
    run_ok("sed -i '3s/~/#/' m.yaml && cp m.yaml twin.yaml");
    expect_bake("m.yaml twin.yaml", "2 maps, 5 tables built (5 terrain changed), 4 reused");
    expect_fresh_bytes("twin.yaml m.yaml");
}
END_TEST

START_TEST(the_bytes_do_not_depend_on_history_or_company) {
    run_ok("mkdir maps");
    write_text("maps/a.yaml", SMALL_MAP);
    write_text("maps/B.yaml", OTHER_MAP);
    write_text("maps/c.yaml",
               SMALL_LEGEND SMALL_GRID "goals: {x: {at: [5, 0], classes: [amphibious]}}");
    write_text("maps/D.yaml", SMALL_LEGEND "grid: ['~.']");
    run_ok("for map in c a D B; do pfbake bake -o c.db maps/$map.yaml || exit; done");
    expect_fresh_bytes("maps ./maps/a.yaml");
    run_ok("rm c.db; for map in maps/*; do pfbake bake -o c.db $map & done; wait");
    expect_fresh_bytes("maps");
    sql("CREATE TABLE mine (note); DROP TABLE mine");
    run_ok("pfbake bake -o c.db maps/B.yaml");
    expect_fresh_bytes("maps");
    ck_assert_str_eq(run_ok("ls -A"), "c.db\nmaps\n");
}
END_TEST

START_TEST(damage_is_repaired) {
    bake_small();
    flip_jump_bit();
    expect_bake("m.yaml", "1 map, 1 table built (1 damaged), 8 reused");
    expect_fresh_bytes("m.yaml");
    sql("UPDATE artifacts SET blob_id = " GROUND_JUMP " WHERE kind IN ('terrain', 'flow')");
    expect_bake("m.yaml", "1 map, 3 tables built (3 damaged), 6 reused");
    expect_fresh_bytes("m.yaml");
    assert_contains(run_for(0, "truncate -s 9000 c.db; pfbake bake -o c.db m.yaml").err,
                    "c.db: warning: the old cache was too damaged");
    expect_fresh_bytes("m.yaml");
}
END_TEST

START_TEST(any_flipped_bit_is_found_and_mended) {
    bake_small();
    run_ok("cp c.db sound.db");
    size_t size = 0;
    char *bytes = read_file("c.db", &size);
    uint64_t seed = 1;
    /* Past the header, whose first fields say whose file it is. */
    for (int round = 0; round < 20; round++) {
        const size_t at = 100 + (size_t)random_below(&seed, (int32_t)size - 100);
        bytes[at] ^= 4;
        write_bytes("c.db", bytes, size);
        bytes[at] ^= 4;
        assert_contains(run_for(1, "pfbake verify c.db").out, "damaged");
        run_ok("pfbake bake -o c.db m.yaml && cmp c.db sound.db");
    }
}
END_TEST

START_TEST(a_change_to_one_map_does_not_pass_through_a_bake_of_another) {
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    sql("UPDATE goal_distances SET cost = 9; UPDATE class_counts SET open_cells = 7; UPDATE maps "
        "SET digest = 'x'");
    assert_contains(run_for(1, "pfbake verify c.db").out, "changed since it was baked");
    assert_contains(run_for(2, "pfbake merge -o other.db c.db").err, "damaged");
    run_ok("pfbake bake -o c.db n.yaml");
    expect_fresh_bytes("m.yaml n.yaml");
    sql("UPDATE artifacts SET blob_id = " GROUND_JUMP " WHERE map = 'm' AND kind = 'flow'");
    run_ok("pfbake bake -o c.db n.yaml && pfbake bake -o c.db m.yaml");
    expect_fresh_bytes("m.yaml n.yaml");
}
END_TEST

START_TEST(a_damaged_table_of_another_map_is_left_out_with_a_warning) {
    bake_small();
    flip_jump_bit();
    write_text("n.yaml", OTHER_MAP);
    assert_contains(run_for(0, "pfbake bake -o c.db n.yaml").err,
                    "c.db: warning: map 'm', class 'ground', jump table: damaged");
    expect_bake("m.yaml", "1 map, 1 table built (1 new table), 8 reused");
    expect_fresh_bytes("m.yaml n.yaml");
}
END_TEST

START_TEST(skipped_tables_have_a_row_and_the_budget_is_remembered) {
    write_text("config.yaml", "classes: {a: {passes: [clear], tables: {zones: false}}}");
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID "goals:\n  pond: {at: [5, 0]}\n");
    assert_contains(run_for(0, "pfbake bake -c config.yaml -o c.db m.yaml").err,
                    "m.yaml:7:3: warning: goal 'pond' has no open cell for class 'a'");
    ck_assert_str_eq(sql("SELECT kind, goal, reason FROM skipped"),
                     "zones||switched_off\nflow|pond|blocked_goal\nlandmarks||not_"
                     "applicable\nvisibility||switched_off\n");
    sql("INSERT INTO skipped SELECT map, class, kind, goal, key, 'over_budget' FROM artifacts "
        "WHERE kind = 'labels'; DELETE FROM artifacts WHERE kind = 'labels'");
    assert_contains(run_ok("pfbake bake -c config.yaml -o c.db m.yaml --dry-run"),
                    "would build map 'm', class 'a', labels table");
    reseal("c.db");
    write_text("config.yaml", "classes: {a: {passes: [clear]}}");
    outcome done = run_for(0, "pfbake bake -c config.yaml -o c.db m.yaml");
    ck_assert_str_eq(done.out,
                     "c.db: 1 map, 1 table built (1 new table), 2 reused, 1 over budget\n");
    assert_contains(done.err, "class 'a', labels table: over budget");
}
END_TEST

START_TEST(all_bad_input_is_reported_in_order_before_any_write) {
    bake_small();
    write_text("good.yaml", OTHER_MAP);
    write_text("namesake.yaml", "name: M\n" OTHER_MAP);
    run_ok("for n in 1 2 3 4 5 6; do sed 's/  .#./  .#?/' good.yaml >bad$n.yaml; done");
    char *errors = expect_refusal(2, "pfbake bake -j 4 -o c.db *.yaml");
    ck_assert_str_eq(errors, expect_refusal(2, "pfbake bake -j 1 -o new/c.db *.yaml"));
    run_for(1, "test -e new");
    const char *rest = errors;
    for (int index = 1; index <= 6; index++) {
        rest = strstr(rest, text_of("bad%d.yaml:4:5: error: ", index));
        require(rest, "no error %d in: %s", index, errors);
    }
    assert_contains(rest,
                    "namesake.yaml:1:7: error: the name 'M' is also that of the map in m.yaml");
}
END_TEST

START_TEST(other_files_are_never_overwritten) {
    bake_small();
    run_ok("sqlite3 other.db 'CREATE TABLE t (a)' && : >empty && mkdir folder");
    static const char *const names[] = {"m.yaml", "other.db", "empty", "folder"};
    for (size_t index = 0; index < PF_COUNT(names); index++) {
        assert_contains(expect_refusal(2, text_of("pfbake bake -o %s m.yaml", names[index])),
                        "not a pfbake cache");
    }
    sql("UPDATE seal SET tool_version = 99; INSERT INTO artifacts SELECT map, map_hash, 'ground', "
        "'later', NULL, blob_id, blob_id FROM artifacts WHERE kind = 'terrain'");
    assert_contains(expect_refusal(2, "pfbake bake -o c.db m.yaml"), "later version");
    assert_contains(run_ok("pfbake path c.db m --from 0,0 --to 1,1"), "via labels");
    sql("UPDATE seal SET tool_version = 1; PRAGMA user_version = 2");
    assert_contains(expect_refusal(2, "pfbake bake -o c.db m.yaml"), "later version");
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_cache) {
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    assert_contains(expect_refusal(3, "trap '' XFSZ; ulimit -f 16; pfbake bake -o c.db n.yaml"),
                    "error: cannot write");
    assert_contains(expect_refusal(3, "pfbake bake -o m.yaml/c.db n.yaml"), "Not a directory");
}
END_TEST

START_TEST(links_permissions_new_folders_and_pipes_work) {
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    ck_assert_str_eq(
        run_ok("chmod 640 c.db && ln -s c.db link.db && echo left >c.db.pfbake-new && "
               "pfbake bake -o link.db n.yaml >/dev/null && stat -c %%a c.db && ls -F"),
        "640\nc.db\nlink.db@\nm.yaml\nn.yaml\n");
    run_ok("(echo 'name: m'; cat m.yaml) | pfbake bake -o new/er/c.db /dev/stdin n.yaml");
    run_ok("cmp c.db new/er/c.db");
}
END_TEST

START_TEST(every_allocation_can_fail) {
    write_text("config.yaml", "classes: {a: {passes: [clear]}}");
    write_text("m.yaml", SMALL_MAP);
    write_text("n.yaml", OTHER_MAP "goals: {home: {at: [0, 0]}}");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    size_t size = 0;
    const char *before = read_file("c.db", &size);
    const pf_bake_options options = {.inputs = {.config = "config.yaml",
                                                .maps = (const char *[]){"n.yaml"},
                                                .map_count = 1,
                                                .threads = 1},
                                     .cache = "c.db"};
    for (long failing = 1;; failing++) {
        tally counts = {.fail_at = failing};
        const pf_hooks hooks = tally_hooks(&counts);
        pf_report report = {0};
        pf_bake_result result;
        pf_status status = pf_bake(&hooks, &options, &report, &result);
        pf_bake_result_release(&hooks, &result);
        ck_assert(counts.live == 0 && report.errors + report.warnings == 0);
        if (counts.calls < failing) {
            assert_ok(status);
            break;
        }
        if (status == PF_OK) {
            /* It was the tidying, after the cache was published. */
            expect_fresh_bytes("-c config.yaml m.yaml n.yaml");
        } else {
            assert_status(status, PF_OUT_OF_MEMORY);
            ck_assert(memcmp(read_file("c.db", NULL), before, size) == 0);
        }
        write_bytes("c.db", before, size);
        run_ok("rm -rf c.db.pfbake-work");
    }
    expect_fresh_bytes("-c config.yaml m.yaml n.yaml");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, stock_sqlite_reads_the_cache);
    tcase_add_test(tests, only_changed_keys_are_built);
    tcase_add_test(tests, the_bytes_do_not_depend_on_history_or_company);
    tcase_add_test(tests, damage_is_repaired);
    tcase_add_test(tests, any_flipped_bit_is_found_and_mended);
    tcase_add_test(tests, a_change_to_one_map_does_not_pass_through_a_bake_of_another);
    tcase_add_test(tests, a_damaged_table_of_another_map_is_left_out_with_a_warning);
    tcase_add_test(tests, skipped_tables_have_a_row_and_the_budget_is_remembered);
    tcase_add_test(tests, all_bad_input_is_reported_in_order_before_any_write);
    tcase_add_test(tests, other_files_are_never_overwritten);
    tcase_add_test(tests, a_failed_write_leaves_the_old_cache);
    tcase_add_test(tests, links_permissions_new_folders_and_pipes_work);
    tcase_add_test(tests, every_allocation_can_fail);
}
