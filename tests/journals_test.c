/* A bake beside SQLite's journals, and beside programs that have the cache open. */
#include "support/caches.h"

#define BAKE "pfbake bake -o c.db m.yaml n.yaml"

/* More than the page cache holds, so that pages reach the file before the commit. */
#define SPILL                                                                                      \
    "PRAGMA cache_size = 1; BEGIN; DELETE FROM weights; CREATE TABLE t AS SELECT "                 \
    "randomblob(300000);"

static void prepare(void) {
    bake_small();
    write_text("n.yaml", OTHER_MAP);
    run_ok("pfbake bake -o fresh.db m.yaml n.yaml");
}

static void die_after(const char *statements) {
    write_text("../dying.sql", text_of("%s\n.system kill -9 $PPID\n", statements));
    run("sqlite3 -init /dev/null c.db <../dying.sql");
}

static sqlite3 *connect_and_run(const char *statements) {
    sqlite3 *connection = NULL;
    ck_assert_int_eq(sqlite3_open("c.db", &connection), SQLITE_OK);
    ck_assert_int_eq(sqlite3_exec(connection, statements, NULL, NULL, NULL), SQLITE_OK);
    return connection;
}

static void expect_whole_cache(void) {
    ck_assert_str_eq(run_ok("echo c.db*"), "c.db\n");
    ck_assert_str_eq(sql("SELECT name FROM maps; PRAGMA integrity_check"), "m\nn\nok\n");
    run_ok("pfbake verify c.db m.yaml n.yaml");
}

START_TEST(what_was_committed_to_a_log_reaches_the_new_cache) {
    prepare();
    die_after("PRAGMA journal_mode = WAL; CREATE TABLE t AS SELECT 'mine';");
    run_ok("test -s c.db-wal && ln -s c.db link.db && pfbake bake -o link.db n.yaml");
    expect_whole_cache();
    ck_assert_str_eq(sql("SELECT * FROM t"), "mine\n");
}
END_TEST

START_TEST(a_hot_journal_is_rolled_back_first) {
    prepare();
    run_ok("cp c.db before.db");
    die_after(SPILL);
    run_ok("test -s c.db-journal && ! cmp c.db before.db && pfbake bake -o c.db n.yaml && cmp c.db "
           "fresh.db");
    expect_whole_cache();
}
END_TEST

START_TEST(the_journal_of_an_earlier_file_is_never_replayed) {
    prepare();
    die_after(_i % 2 ? SPILL : "PRAGMA journal_mode = WAL; DELETE FROM maps; VACUUM;");
    run_ok("rm c.db");
    if (_i / 2) {
        run_ok("cp fresh.db c.db");
        assert_contains(run_for(1, "pfbake verify c.db").out,
                        _i % 2 ? "c.db-journal is left over" : "c.db-wal is left over");
    }
    run_ok(_i ? BAKE : "pfbake merge -o c.db fresh.db");
    expect_whole_cache();
    run_ok("cmp c.db fresh.db");
}
END_TEST

START_TEST(a_bake_does_not_replace_a_cache_under_a_writer) {
    prepare();
    sqlite3 *user = connect_and_run(_i ? "PRAGMA journal_mode = WAL; CREATE TABLE t (a)"
                                       : "BEGIN; CREATE TABLE t (a)");
    assert_contains(run_for(3, BAKE).err, _i ? "open in WAL mode" : "is writing to the cache");
    ck_assert_int_eq(
        sqlite3_exec(user, _i ? "INSERT INTO t VALUES (1)" : "INSERT INTO t VALUES (1); COMMIT",
                     NULL, NULL, NULL),
        SQLITE_OK);
    sqlite3_close(user);
    run_ok(BAKE);
    expect_whole_cache();
    ck_assert_str_eq(sql("SELECT * FROM t"), "1\n");
}
END_TEST

START_TEST(a_reader_does_not_hold_up_a_bake) {
    prepare();
    sqlite3 *user = connect_and_run("BEGIN; SELECT * FROM maps");
    run_ok(BAKE);
    ck_assert_int_ne(sqlite3_exec(user, "CREATE TABLE lost (a); COMMIT", NULL, NULL, NULL),
                     SQLITE_OK);
    sqlite3_close(user);
    expect_whole_cache();
}
END_TEST

START_TEST(a_cache_in_wal_mode_opens_from_memory) {
    bake_small();
    sql("PRAGMA journal_mode = WAL");
    size_t size = 0;
    const char *bytes = read_file("c.db", &size);
    pf_cache *cache = NULL;
    pf_map *map = NULL;
    assert_ok(pf_cache_open_memory(bytes, size, NULL, &cache));
    assert_ok(pf_map_attach_named(cache, "m", NULL, &map));
    assert_ok(pf_map_table_status(map, 0, PF_TABLE_JUMP));
    ck_assert_mem_eq(bytes, read_file("c.db", NULL), size);
    pf_map_destroy(map);
    pf_cache_close(cache);
}
END_TEST

/* Only Windows needs this kind of file, but SQLite locks the same bytes everywhere. */
START_TEST(an_unpinned_file_reads_as_sqlites_own_and_keeps_writers_out) {
    prepare();
    pf_database cache = {0};
    ck_assert_int_eq(pf_vfs_register(&cache.vfs, PF_VFS_UNPINNED, NULL, 0), SQLITE_OK);
    ck_assert_int_eq(sqlite3_open_v2("c.db", &cache.handle, SQLITE_OPEN_READWRITE, cache.vfs.name),
                     SQLITE_OK);
    assert_ok(pf_seal_check(NULL, &cache));
    ck_assert(cache.sealed);
    sqlite3_file *file = pf_database_file(&cache);
    ck_assert_int_eq(file->pMethods->xLock(file, SQLITE_LOCK_RESERVED), SQLITE_OK);
    const char *said = run("sqlite3 -init /dev/null c.db 'BEGIN IMMEDIATE'").err;
    assert_contains(said, "database is locked");
    ck_assert_str_eq(sql("SELECT name FROM maps"), "m\n");
    file->pMethods->xUnlock(file, SQLITE_LOCK_NONE);
    sql("CREATE TABLE t (x)");
    pf_database_close(&cache);
}
END_TEST

START_TEST(a_cache_that_a_killed_bake_had_moved_aside_comes_back) {
    prepare();
    sql("CREATE TABLE t AS SELECT 'mine'");
    run_ok("mv c.db c.db.pfbake-replaced && pfbake bake -o c.db n.yaml");
    expect_whole_cache();
    ck_assert_str_eq(sql("SELECT * FROM t"), "mine\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_unpinned_file_reads_as_sqlites_own_and_keeps_writers_out);
    tcase_add_test(tests, a_cache_that_a_killed_bake_had_moved_aside_comes_back);
    tcase_add_test(tests, what_was_committed_to_a_log_reaches_the_new_cache);
    tcase_add_test(tests, a_hot_journal_is_rolled_back_first);
    tcase_add_loop_test(tests, the_journal_of_an_earlier_file_is_never_replayed, 0, 4);
    tcase_add_loop_test(tests, a_bake_does_not_replace_a_cache_under_a_writer, 0, 2);
    tcase_add_test(tests, a_reader_does_not_hold_up_a_bake);
    tcase_add_test(tests, a_cache_in_wal_mode_opens_from_memory);
}
