/* What a user adds to a cache with sqlite3: it is no damage, and a bake keeps it. */
#include "support/caches.h"

#define ENDLESS "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)"

static outcome bake_other(const char *options) {
    write_text("n.yaml", OTHER_MAP);
    return run("pfbake bake %s -o c.db n.yaml", options);
}

static const struct {
    const char *edit, *query;
} ADDITIONS[] = {
    {"CREATE TABLE t (a, b); INSERT INTO t (rowid, a, b) VALUES (7, 1.5, x'00ff'), (9, 'it''s', "
     "NULL)",
     "SELECT rowid, quote(a), quote(b) FROM t"},
    {"CREATE TABLE \"a \"\"b\" (rowid, k PRIMARY KEY); INSERT INTO \"a \"\"b\" (oid, rowid, k) "
     "VALUES (5, 'r', 'k')",
     "SELECT oid, * FROM \"a \"\"b\""},
    {"CREATE TABLE t (k TEXT PRIMARY KEY, n INT, v INT AS (n * 2), s INT AS (n + 1) STORED) "
     "WITHOUT ROWID, STRICT;"
     "INSERT INTO t VALUES ('k', 4)",
     "SELECT * FROM t"},
    {"CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO t VALUES (1), (50); "
     "DELETE FROM t WHERE id = 50",
     "BEGIN; INSERT INTO t VALUES (NULL); SELECT * FROM t; ROLLBACK"},
    {"CREATE TABLE t (map REFERENCES maps, CHECK (map != '')); INSERT INTO t VALUES ('m');"
     "CREATE VIEW v AS SELECT * FROM t; CREATE TRIGGER g INSTEAD OF INSERT ON v BEGIN INSERT INTO "
     "t VALUES (new.map); END;"
     "CREATE TRIGGER h AFTER INSERT ON maps BEGIN INSERT INTO t VALUES ('fired'); END",
     "BEGIN; INSERT INTO v VALUES ('x'); SELECT * FROM t; ROLLBACK"},
    {"CREATE INDEX i ON goal_distances (cost * 2 DESC) WHERE cost; CREATE INDEX j ON classes "
     "(size, name DESC, map)",
     "SELECT sql FROM sqlite_schema WHERE name IN ('i', 'j')"},
    {"CREATE VIRTUAL TABLE f USING fts5(note); INSERT INTO f VALUES ('the north bridge');"
     "CREATE VIRTUAL TABLE r USING rtree(id, low, high); INSERT INTO r VALUES (1, 2, 3)",
     "SELECT * FROM f('bridge'), r"},
    {"CREATE VIEW v AS SELECT * FROM pf_cells('m', 'ground')",
     "SELECT sql FROM sqlite_schema WHERE name = 'v'"},
    {"ALTER TABLE maps ADD area AS (max(width, 1) * height); ALTER TABLE blobs ADD kilobytes AS "
     "(raw_size / 1000)",
     "SELECT area FROM maps WHERE name = 'm'; SELECT min(kilobytes) FROM blobs"},
    {"ALTER TABLE goals ADD \"a, (note\" TEXT NOT NULL DEFAULT 'x,)' /* , */ COLLATE NOCASE; "
     "UPDATE goals SET \"a, (note\" = 'mine';"
     "ALTER TABLE artifacts ADD seen; UPDATE artifacts SET seen = 1 WHERE class IS NULL",
     "SELECT * FROM goals WHERE \"a, (note\" = 'MINE'; SELECT map, kind FROM artifacts WHERE seen"},
    {"ANALYZE", "SELECT name FROM goals"},
    {"PRAGMA page_size = 1024; PRAGMA auto_vacuum = FULL; VACUUM", "SELECT name FROM goals"},
    {"VACUUM INTO 'copy.db';\n.system mv copy.db c.db\n", "SELECT name FROM goals"},
    {"CREATE TABLE t AS SELECT 5;\n.backup copy.db\n.system mv copy.db c.db\n", "SELECT * FROM t"},
    {"PRAGMA journal_mode = WAL", "SELECT name FROM goals"},
};

START_TEST(an_addition_is_no_damage_and_outlives_bakes_and_merges) {
    bake_small();
    run_ok("cp c.db baked.db");
    sql(ADDITIONS[_i].edit);
    const char *before = sql(ADDITIONS[_i].query);
    ck_assert_str_ne(before, "");
    ck_assert_str_eq(run_ok("pfbake verify c.db m.yaml"), "c.db: ok\n");
    run_ok("pfbake merge -o merged.db c.db && cmp merged.db baked.db");
    assert_contains(run_ok("pfbake path c.db m --from 0,0 --to 1,1"), "via labels");
    ck_assert_str_eq(bake_other("--strict").err, "");
    ck_assert_str_eq(sql(ADDITIONS[_i].query), before);
    assert_contains(bake_other("").out, "already up to date");
    run_ok("pfbake merge --prune -o c.db baked.db && pfbake verify c.db m.yaml");
    ck_assert_str_eq(sql(ADDITIONS[_i].query), before);
    ck_assert_str_eq(sql("PRAGMA integrity_check"), "ok\n");
    ck_assert_str_eq(run_ok("echo c.db*"), "c.db\n");
}
END_TEST

START_TEST(a_long_view_costs_nothing) {
    bake_small();
    sql(text_of("CREATE VIEW v AS SELECT length('%0*d')", 100000, 0));
    assert_contains(run_ok("pfbake verify c.db && pfbake path c.db m --from 0,0 --to 1,1"),
                    "via labels");
    ck_assert_str_eq(bake_other("").err, "");
    ck_assert_str_eq(sql("SELECT * FROM v; SELECT name FROM maps"), "100000\nm\nn\n");
}
END_TEST

#define PLANT(type, definition)                                                                    \
    "CREATE " type "; PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = '" definition    \
    "' WHERE name = 't'"

static const struct {
    const char *edit, *warning;
} OBSTACLES[] = {
    {"CREATE UNIQUE INDEX i ON terrains (name)", "index 'i' cannot be carried over: UNIQUE"},
    {"DROP VIEW space; CREATE VIEW space AS SELECT 1", "view 'space' cannot be carried over"},
    {"ALTER TABLE seal ADD note", "what was added to table 'seal' cannot be carried over"},
    {"CREATE TABLE goal_matrices (mine)", "table 'goal_matrices' cannot be carried over"},
    {PLANT("TABLE t (a)", "CREATE TABLE t (a COLLATE klingon)"), "no such collation"},
    {PLANT("VIEW t AS SELECT 1", "CREATE VIEW t AS SYNTAX OF TOMORROW"), "syntax error"},
    {PLANT("TABLE t (a)", "CREATE TABLE t AS " ENDLESS " SELECT count(*) FROM n"),
     "takes too long"},
    {PLANT("TABLE t (a)", "ATTACH ''planted.db'' AS t"), "its definition is malformed"},
};

START_TEST(what_cannot_be_carried_over_stays_in_a_copy_of_the_old_file) {
    bake_small();
    sql(text_of("CREATE TABLE kept AS SELECT 'yes'; %s", OBSTACLES[_i].edit));
    run_ok("cp c.db before.db && echo earlier >c.db.pfbake-old-1");
    ck_assert_int_eq(bake_other("--strict").status, 2);
    run_ok("cmp c.db before.db && test ! -e c.db.pfbake-old-2");
    const outcome done = bake_other("");
    assert_contains(done.err, OBSTACLES[_i].warning);
    assert_contains(done.err, "the old file will be kept as c.db.pfbake-old-2\n");
    ck_assert_str_eq(sql("SELECT * FROM kept; SELECT name FROM maps; PRAGMA integrity_check"),
                     "yes\nm\nn\nok\n");
    run_ok("pfbake gc c.db && cmp before.db c.db.pfbake-old-2 && grep earlier c.db.pfbake-old-1 && "
           "pfbake verify c.db m.yaml n.yaml && test ! -e planted.db");
}
END_TEST

START_TEST(notes_on_dropped_rows_and_in_damaged_files_stay_in_a_copy) {
    bake_small();
    sql(text_of("ALTER TABLE maps ADD note; UPDATE maps SET note = 'mine'; %s",
                _i ? "DROP TABLE goals" : ""));
    assert_contains(bake_other("--prune").err, _i ? "cannot be read" : "some of its rows are gone");
    ck_assert_str_eq(run_ok("sqlite3 c.db.pfbake-old-1 'SELECT note FROM maps'"), "mine\n");
}
END_TEST

static const char *const EDITS[] = {
    "UPDATE goal_distances SET cost = cost + 1", "UPDATE class_counts SET open_cells = 7",
    "UPDATE maps SET digest = map_hash", "UPDATE terrains SET name = 'x' || name"};

START_TEST(an_edit_of_baked_rows_is_still_damage) {
    bake_small();
    sql(text_of("%s; ANALYZE; VACUUM", EDITS[_i]));
    assert_contains(run_for(1, "pfbake verify c.db").out, "changed since it was baked");
    assert_contains(run_for(2, "pfbake merge -o out.db c.db").err, "damaged");
}
END_TEST

START_TEST(the_same_holds_for_a_cache_of_release_1_0) {
    run_ok("cp \"$PFBAKE_ROOT/tests/fixtures/format1.db\" c.db");
    sql("CREATE TABLE t AS SELECT 'mine'; ANALYZE; VACUUM");
    run_ok("pfbake verify c.db && pfbake merge -o out.db c.db && cp c.db before.db");
    sql(EDITS[_i]);
    assert_contains(run_for(1, "pfbake verify c.db").out, "changed since it was baked");
    run_ok("cp before.db c.db");
    ck_assert_str_eq(bake_other("").err, "");
    ck_assert_str_eq(sql("SELECT * FROM t; SELECT name FROM maps"), "mine\nfixture\nn\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, an_addition_is_no_damage_and_outlives_bakes_and_merges, 0,
                        PF_COUNT(ADDITIONS));
    tcase_add_test(tests, a_long_view_costs_nothing);
    tcase_add_loop_test(tests, what_cannot_be_carried_over_stays_in_a_copy_of_the_old_file, 0,
                        PF_COUNT(OBSTACLES));
    tcase_add_loop_test(tests, notes_on_dropped_rows_and_in_damaged_files_stay_in_a_copy, 0, 2);
    tcase_add_loop_test(tests, an_edit_of_baked_rows_is_still_damage, 0, PF_COUNT(EDITS));
    tcase_add_loop_test(tests, the_same_holds_for_a_cache_of_release_1_0, 0, 3);
}
