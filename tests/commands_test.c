/* The command line's frame, `pfbake ls` and `pfbake verify`. */
#include "bake/staleness.h"
#include "support/caches.h"

START_TEST(every_command_has_help) {
    ck_assert_str_eq(run_ok("pfbake --version"), "pfbake " PF_VERSION "\n");
    char *names = run_ok("pfbake --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'");
    assert_contains(names, "bake\nmerge\nls\nverify\n");
    const char *page = read_file(text_of("%s/docs/cli.md", getenv("PFBAKE_ROOT")), NULL);
    for (char *name = strtok(names, "\n"); name; name = strtok(NULL, "\n")) {
        assert_contains(run_ok("pfbake %s --help", name), text_of("usage: pfbake %s ", name));
        assert_contains(page, text_of("pfbake %s ", name));
    }
}
END_TEST

static const struct {
    const char *words, *error;
} MISTAKES[] = {
    {"", "usage: pfbake COMMAND"},
    {"cook", "unknown command 'cook'"},
    {"bake m.yaml", "name the cache with -o"},
    {"bake -o c.db", "too few arguments"},
    {"bake m.yaml -o", "--output needs a value"},
    {"bake m.yaml -o ''", "--output needs a value"},
    {"bake m.yaml -o a -o b", "--output is given twice"},
    {"bake m.yaml -o new/", "a cache is a file"},
    {"bake m.yaml -o c.db -j 0", "--jobs takes a number"},
    {"bake m.yaml -o c.db -j 2x", "--jobs takes a number"},
    {"bake m.yaml -o c.db --fast", "unknown option '--fast'"},
    {"bake -o c.db -- -x.yaml", "-x.yaml:"},
    {"bake m.yaml -oa --out=b", "--output is given twice"},
    {"bake m.yaml --output=", "--output needs a value"},
    {"bake m.yaml --output -j -j0", "--jobs takes a number"},
    {"bake m.yaml -o c.db --d", "unknown option '--d'"},
    {"ls - --js", "-: error: there is no such file"},
    {"ls -x", "unknown option '-x'"},
    {"ls --help=me", "--help takes no value"},
    {"ls a b", "unexpected argument 'b'"},
    {"ls c.db", "c.db: error: there is no such file"},
    {"ls m.yaml", "m.yaml: error: the file is not a pfbake cache"},
    {"verify c.db", "c.db: error: there is no such file"},
};

START_TEST(mistakes_exit_with_2) {
    write_text("m.yaml", SMALL_MAP);
    outcome done = run_for(2, text_of("pfbake %s", MISTAKES[_i].words));
    assert_contains(done.err, MISTAKES[_i].error);
    ck_assert_str_eq(done.out, "");
    ck_assert_str_eq(run_ok("ls -A"), "m.yaml\n");
}
END_TEST

START_TEST(output_that_cannot_be_written_exits_with_3) {
    assert_contains(run_for(3, "pfbake --version >/dev/full").err, "cannot write the output");
}
END_TEST

START_TEST(ls_agrees_with_sql_and_neither_command_writes) {
    bake_small();
    char *before = run_ok("stat -c '%%i %%y' . c.db");
    char *listing = run_ok("pfbake ls c.db | tr -s ' '");
    assert_contains(
        listing,
        sql("SELECT 'm: 8 x 3, map_hash ' || map_hash || ', digest ' || digest FROM maps"));
    assert_contains(listing, sql("SELECT ' crusher flow base 24 ' || stored_bytes FROM contents "
                                 "WHERE class = 'crusher' AND kind = 'flow'"));
    assert_contains(listing, " ground landmarks - skipped: not_applicable\n");
    assert_contains(listing, run_ok("echo 1 map in $(wc -c <c.db) bytes"));
    ck_assert_str_eq(run_ok("pfbake verify c.db m.yaml"), "c.db: ok\n");
    ck_assert_str_eq(run_ok("stat -c '%%i %%y' . c.db"), before);
}
END_TEST

START_TEST(names_from_a_cache_are_escaped) {
    bake_small();
    sql("UPDATE goals SET name = 'a' || char(10, 27, 155, 233) || CAST(x'ff' AS TEXT);"
        "UPDATE artifacts SET goal = (SELECT name FROM goals) WHERE kind = 'flow'");
    const char *escaped = "a\\x0a\\x1b\\xc2\\x9b\xc3\xa9\\xff";
    assert_contains(run_ok("pfbake ls c.db"), escaped);
    sql("DELETE FROM artifacts WHERE kind = 'flow'");
    assert_contains(run_for(1, "pfbake verify c.db").out, escaped);
}
END_TEST

static const struct {
    const char *edit, *finding;
} DAMAGE[] = {
    {"UPDATE blobs SET data = zeroblob(20) WHERE id IN " GROUND_JUMP, "jump table: its blob"},
    {"UPDATE blobs SET (data, data_hash) = (SELECT data, data_hash FROM blobs JOIN artifacts ON id "
     "= blob_id WHERE class = 'amphibious' AND kind = 'jump') WHERE id IN " GROUND_JUMP,
     "jump table: its blob"},
    {"DELETE FROM blobs WHERE raw_size = 24", "map 'm', terrain table: its blob"},
    {"UPDATE artifacts SET blob_id = (SELECT blob_id FROM artifacts WHERE kind = 'terrain') "
     "WHERE kind = 'flow'",
     "flow table: it is not a valid table"},
    {"UPDATE artifacts SET blob_id = " GROUND_JUMP " WHERE class = 'crusher' AND kind = 'zones'",
     "class 'crusher', zones table: its key does not lead to its blob"},
    {"DELETE FROM artifacts WHERE class = 'ground' AND kind = 'zones'",
     "zones table: it is missing"},
    {"UPDATE skipped SET reason = 'over_budget'", "landmarks table: its row contradicts"},
    {"INSERT INTO goal_classes VALUES ('m', 'base', 'ground')", "the goal is not for this class"},
    {"UPDATE classes SET diagonal_cost = 15", "stale: map 'm', class 'ground', zones table"},
    {"UPDATE artifacts SET class = 'nobody' WHERE class = 'ground'", "do not describe a whole map"},
    {"INSERT INTO artifacts SELECT * FROM artifacts", "do not describe a whole map"},
    {"INSERT INTO terrains VALUES ('gone', 0, 'clear')", "terrains: a row belongs to no map"},
    {"INSERT INTO blobs VALUES ('x', 1, 'x', x'00')", "blobs: a row belongs to no artifact"},
    {"DROP TABLE skipped", "its schema is malformed"},
};

START_TEST(verify_finds_damage) {
    bake_small();
    sql(DAMAGE[_i].edit);
    assert_contains(run_for(1, "pfbake verify c.db").out, DAMAGE[_i].finding);
    run_ok("pfbake bake -o c.db m.yaml && pfbake verify c.db m.yaml");
}
END_TEST

START_TEST(verify_finds_what_a_bake_would_change) {
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    ck_assert_str_eq(run_for(1, "pfbake verify c.db m.yaml n.yaml").out,
                     "c.db: not_baked: map 'n'\n");
    char *findings = run_for(1, "sed -i '3s/~/#/' m.yaml; pfbake verify c.db m.yaml").out;
    assert_contains(findings, "c.db: stale: map 'm', class 'amphibious', jump table\n");
    ck_assert_ptr_null(strstr(findings, "ground"));
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID);
    ck_assert_str_eq(run_for(1, "pfbake verify c.db m.yaml").out,
                     "c.db: stale: map 'm': its stored description is out of date\n");
    run_for(2, "pfbake verify c.db absent.yaml");
}
END_TEST

static void fail_on_finding(void *context, const char *line) {
    (void)context;
    ck_abort_msg("%s", line);
}

START_TEST(lack_of_memory_is_no_finding) {
    bake_small();
    const pf_inputs inputs = {.maps = (const char *[]){"m.yaml"}, .map_count = 1, .threads = 1};
    for (long failing = 1;; failing++) {
        tally counts = {.fail_at = failing};
        const pf_hooks hooks = tally_hooks(&counts);
        pf_status status = pf_verify(&hooks, "c.db", &inputs, &(pf_report){0},
                                     &(pf_findings){.emit = fail_on_finding});
        ck_assert_int_eq(counts.live, 0);
        assert_status(status, counts.calls < failing ? PF_OK : PF_OUT_OF_MEMORY);
        if (status == PF_OK) {
            break;
        }
    }
}
END_TEST

START_TEST(ls_counts_cells_by_terrain_in_words_and_in_json) {
    bake_small();
    assert_contains(run_ok("pfbake ls c.db | sed -n 2p"),
                    "  cells: 19 clear, 3 water, 0 cliff, 0 rubble, 0 fence, 2 wall\n");
    ck_assert_str_eq(sql(text_of("SELECT j ->> '$.maps[0].cells.wall', j ->> '$.maps[0].digest' = "
                                 "digest, j ->> '$.bytes' = length(readfile('c.db')),"
                                 "j ->> '$.maps[0].tables[0].raw_bytes', (SELECT count(value ->> "
                                 "'skipped') FROM json_each(j, '$.maps[0].tables')) = "
                                 "(SELECT count(*) FROM skipped) FROM maps, (SELECT '%s' AS j)",
                                 run_ok("pfbake ls --json c.db"))),
                     "2|1|1|24|1\n");
    sql("UPDATE blobs SET data = x'00' WHERE raw_size = 24");
    assert_contains(run_ok("pfbake ls c.db"), "  cells: unknown, as the terrain is damaged\n");
    assert_contains(run_ok("pfbake ls --json c.db"), "\"cells\":null,");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, ls_counts_cells_by_terrain_in_words_and_in_json);
    tcase_add_test(tests, every_command_has_help);
    tcase_add_loop_test(tests, mistakes_exit_with_2, 0, PF_COUNT(MISTAKES));
    tcase_add_test(tests, output_that_cannot_be_written_exits_with_3);
    tcase_add_test(tests, ls_agrees_with_sql_and_neither_command_writes);
    tcase_add_test(tests, names_from_a_cache_are_escaped);
    tcase_add_loop_test(tests, verify_finds_damage, 0, PF_COUNT(DAMAGE));
    tcase_add_test(tests, verify_finds_what_a_bake_would_change);
    tcase_add_test(tests, lack_of_memory_is_no_finding);
}
