/* The reader of caches: unpacking, odd paths, and files that are not what they claim. */
#include <sys/resource.h>
#include <unistd.h>

#include "base/memory.h"
#include "cache/frame.h"
#include "cache/store.h"
#include "grid/geometry.h"
#include "grid/hash.h"
#include "support/caches.h"

/* Wide enough for a jump table that is mapped. */
enum { WIDTH = 100, JUMP_SIZE = WIDTH * 3 * 16, SIZE_LIMIT = 1 << 20 };

static pf_hash key_in(const char *table, const char *kind) {
    char *text =
        sql(text_of("SELECT key FROM %s WHERE class = 'ground' AND kind = '%s'", table, kind));
    pf_hash key;
    ck_assert(pf_hash_parse(strtok(text, "\n"), &key));
    return key;
}

static pf_hash bake_for_jump(void) {
    write_text("m.yaml", SMALL_MAP);
    run_ok("sed -i 's/~\\.\\.$/&%0*d/; /~\\.\\.0/y/0/./' m.yaml && pfbake bake -o c.db m.yaml",
           WIDTH - 8, 0);
    return key_in("artifacts", "jump");
}

static pf_cache *opened(const char *path, const pf_cache_options *options) {
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open(path, options, &cache));
    return cache;
}

/* Closes the cache first, since the blob must outlive it. Returns the hash of the table. */
static char *expect_jump(pf_cache *cache, const pf_hash *key, bool mapped) {
    pf_blob *blob = NULL;
    assert_ok(pf_store_load(cache, NULL, key, JUMP_SIZE, &blob));
    pf_cache_close(cache);
    ck_assert_int_eq(blob->mapped, mapped);
    ck_assert_uint_eq(blob->size, JUMP_SIZE);
    pf_hash hash = pf_hash_bytes(blob->data, blob->size);
    char *text = keep(malloc(PF_HASH_TEXT_SIZE));
    pf_hash_text(&hash, text);
    pf_blob_release(blob);
    return text;
}

static pf_status load_status(const pf_hash *key, uint64_t size_limit) {
    pf_cache *cache = opened("c.db", NULL);
    pf_blob *blob = NULL;
    pf_status status = pf_store_load(cache, NULL, key, size_limit, &blob);
    ck_assert_int_eq(blob != NULL, status == PF_OK);
    pf_blob_release(blob);
    pf_cache_close(cache);
    return status;
}

START_TEST(a_table_is_unpacked_once_under_its_hash) {
    pf_hash key = bake_for_jump();
    char *id = expect_jump(opened("c.db", NULL), &key, true);
    ck_assert_str_eq(run_ok("ls -A c.db.d"), text_of("%s\n", id));
    ck_assert_str_eq(sql("SELECT " GROUND_JUMP), text_of("%s\n", id));
    sql("UPDATE blobs SET data = x'00'");
    ck_assert_str_eq(expect_jump(opened("c.db", NULL), &key, true), id);
}
END_TEST

static const char *const SPOILERS[] = {"printf x | dd of=$f conv=notrunc", ": >$f",
                                       "echo more >>$f", "rm $f; mkfifo $f",
                                       "rm $f; ln -s ../m.yaml $f"};

START_TEST(a_spoilt_unpacked_file_is_replaced) {
    pf_hash key = bake_for_jump();
    char *id = expect_jump(opened("c.db", NULL), &key, true);
    run_ok("f=c.db.d/%s; %s", id, SPOILERS[_i]);
    ck_assert_str_eq(expect_jump(opened("c.db", NULL), &key, true), id);
    assert_contains(read_file("m.yaml", NULL), SMALL_LEGEND);
}
END_TEST

START_TEST(memory_serves_where_nothing_can_be_written) {
    pf_hash key = bake_for_jump();
    expect_jump(opened("c.db", &(pf_cache_options){.unpack_to_memory = true}), &key, false);
    expect_jump(opened("c.db", &(pf_cache_options){.unpack_folder = "m.yaml/d"}), &key, false);
    ck_assert_str_eq(run_ok("ls -A"), "c.db\nm.yaml\n");

    /* Check's assertions write to a file too, so none runs under the limit. */
    pf_cache *cache = opened("c.db", NULL);
    pf_blob *blob = NULL;
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){JUMP_SIZE - 1, before.rlim_max});
    pf_status status = pf_store_load(cache, NULL, &key, JUMP_SIZE, &blob);
    setrlimit(RLIMIT_FSIZE, &before);
    assert_ok(status);
    ck_assert(!blob->mapped);
    ck_assert_str_eq(run_ok("ls -A c.db.d"), "");
    pf_blob_release(blob);
    pf_cache_close(cache);
}
END_TEST

static const char *const ODD_NAMES[] = {"what?.db", "a#b%41.db", "file:c.db?mode=rwc",
                                        ":memory:", "caf\xc3\xa9 \xff.db"};

START_TEST(any_name_works_and_a_change_of_folder_does_no_harm) {
    pf_hash key = bake_for_jump();
    const char *name = ODD_NAMES[_i];
    run_ok("pfbake bake -o '%s' m.yaml && cmp c.db '%s' && rm c.db && mkdir away", name, name);
    pf_cache *cache = opened(name, NULL);
    ck_assert_int_eq(chdir("away"), 0);
    run_ok("test -f '../%s.d/%s' && test -z \"$(ls -A)\"", name, expect_jump(cache, &key, true));
}
END_TEST

START_TEST(an_open_cache_outlives_its_file) {
    pf_hash key = bake_for_jump();
    pf_cache *cache = opened("c.db", &(pf_cache_options){.unpack_folder = "deep/er"});
    write_text("m.yaml", OTHER_MAP);
    run_ok("pfbake bake -o c.db m.yaml");
    run_ok("test -f deep/er/%s", expect_jump(cache, &key, true));
    assert_status(load_status(&key, JUMP_SIZE), PF_NOT_BAKED);
}
END_TEST

START_TEST(a_skipped_or_oversized_table_gives_its_reason) {
    pf_hash key = bake_for_jump();
    assert_status(load_status(&key, JUMP_SIZE - 1), PF_DAMAGED);
    run_ok("rm c.db");
    write_text("config.yaml",
               "classes: {ground: {passes: {clear: 1, water: 2}, tables: {zones: false}}}");
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID "goals: {rock: {at: [2, 0]}}");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    const pf_hash keys[] = {key_in("skipped", "landmarks"), key_in("skipped", "zones"),
                            key_in("skipped", "flow")};
    assert_status(load_status(&keys[0], SIZE_LIMIT), PF_NOT_APPLICABLE);
    assert_status(load_status(&keys[1], SIZE_LIMIT), PF_SWITCHED_OFF);
    assert_status(load_status(&keys[2], SIZE_LIMIT), PF_BLOCKED_GOAL);
    sql("UPDATE skipped SET reason = 'ok'");
    assert_status(load_status(&keys[0], SIZE_LIMIT), PF_DAMAGED);
}
END_TEST

static const struct {
    const char *command;
    pf_status status;
} BAD_FILES[] = {
    {"rm c.db", PF_NO_CACHE},
    {": >c.db", PF_NOT_A_CACHE},
    {"cp m.yaml c.db", PF_NOT_A_CACHE},
    {"rm c.db; mkdir c.db", PF_NOT_A_CACHE},
    {"rm c.db; mkfifo c.db", PF_NOT_A_CACHE},
    {"rm c.db; ln -s c.db c.db", PF_IO_ERROR},
    {"sqlite3 c.db 'PRAGMA application_id = 7'", PF_NOT_A_CACHE},
    {"sqlite3 c.db 'PRAGMA user_version = 2'", PF_TOO_NEW},
    {"sqlite3 c.db 'DROP TABLE goals'", PF_DAMAGED},
    {"truncate -s 9000 c.db", PF_DAMAGED},
    {"sqlite3 c.db 'PRAGMA journal_mode = WAL'", PF_OK},
    {"cp m.yaml c.db-journal", PF_OK},
};

START_TEST(opening_names_the_fault_and_writes_nothing) {
    bake_small();
    char *before = run_ok("(%s) >/dev/null; ls -A", BAD_FILES[_i].command);
    pf_cache *cache = opened("c.db", NULL);
    assert_status(pf_cache_status(cache), BAD_FILES[_i].status);
    ck_assert_str_eq(run_ok("ls -A"), before);
    pf_cache_close(cache);
}
END_TEST

#define ENDLESS "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n"

static const char *const BAD_TABLES[] = {
    ("DROP TABLE artifacts; CREATE VIEW artifacts AS " ENDLESS ") SELECT i key, i blob_id FROM n"),
    "ALTER TABLE blobs RENAME data_hash TO old; ALTER TABLE blobs ADD data_hash AS (lower(old))",
    "ALTER TABLE blobs ADD rowid AS (1)",
    "DROP TABLE artifacts; CREATE VIRTUAL TABLE artifacts USING fts5(key, blob_id)",
    ("ALTER TABLE artifacts RENAME TO old; CREATE TABLE artifacts AS " ENDLESS
     " LIMIT 9000) SELECT i key, i blob_id FROM n UNION ALL SELECT key, blob_id FROM old"),
    "UPDATE blobs SET id = '../' || id; UPDATE artifacts SET blob_id = '../' || blob_id",
    "DELETE FROM blobs",
    "UPDATE blobs SET raw_size = raw_size + 1",
    "UPDATE blobs SET raw_size = -1",
    "UPDATE blobs SET raw_size = 1 << 62",
    "UPDATE blobs SET raw_size = 'many'",
    "UPDATE blobs SET data = 5",
    "UPDATE blobs SET data = x''",
    "UPDATE blobs SET data = substr(data, 1, length(data) - 1)",
    "UPDATE blobs SET data = CAST(data || data AS BLOB)",
    ("UPDATE blobs SET data = (SELECT data FROM blobs JOIN artifacts ON id = blob_id "
     "WHERE class = 'amphibious' AND kind = 'jump')"),
};

START_TEST(rows_that_lie_are_damage) {
    pf_hash key = bake_for_jump();
    sql(BAD_TABLES[_i]);
    assert_status(load_status(&key, UINT64_MAX), PF_DAMAGED);
    ck_assert_str_eq(run_ok("ls -A"), "c.db\nm.yaml\n");
}
END_TEST

static pf_status read_status(pf_cache *cache, const pf_hooks *hooks, const char *name) {
    pf_map_definition *map = NULL;
    pf_status status = pf_store_read_map(cache, hooks, name, &map);
    ck_assert_int_eq(map != NULL, status == PF_OK);
    pf_release(hooks, map);
    pf_cache_close(cache);
    return status;
}

static const char *const BAD_MAPS[] = {
    "UPDATE maps SET width = 12, height = 2; UPDATE goals SET height = 1",
    "UPDATE maps SET width = 1 << 40",
    "UPDATE maps SET map_hash = 'x'",
    "DELETE FROM classes",
    "DELETE FROM classes WHERE position = 1",
    "UPDATE classes SET position = 0",
    "UPDATE classes SET position = position + 62",
    "UPDATE classes SET diagonals = 'sideways'",
    "UPDATE classes SET diagonal_cost = 20",
    "UPDATE weights SET weight = 256",
    "UPDATE weights SET byte = byte + 256",
    "UPDATE weights SET class = class || '2'",
    "UPDATE terrains SET name = hex(zeroblob(128))",
    "UPDATE terrains SET name = 'a' || char(0) || 'b'",
    "UPDATE goals SET x = 7",
    "INSERT INTO goal_classes VALUES ('m', 'base', 'nobody')",
    "DELETE FROM artifacts WHERE kind = 'terrain'",
};

START_TEST(a_stored_map_with_a_fault_is_damage) {
    bake_small();
    sql(BAD_MAPS[_i]);
    assert_status(read_status(opened("c.db", NULL), NULL, "m"), PF_DAMAGED);
}
END_TEST

START_TEST(a_stored_map_comes_back_whole) {
    write_text("config.yaml", "costs: {straight: 5, diagonal: 7}\nclasses:\n"
                              "  walker: {passes: [clear]}\n"
                              "  Barge: {passes: {water: 3}, size: 2, diagonals: free}\n");
    write_text("m.yaml", SMALL_LEGEND SMALL_GRID
               "goals: {z: {at: [1, 2]}, a: {rect: [4, 0, 2, 3], classes: [Barge]}}");
    run_ok("pfbake bake -c config.yaml -o c.db m.yaml");
    pf_cache *cache = opened("c.db", NULL);
    pf_map_definition *map = NULL;
    assert_ok(pf_store_read_map(cache, NULL, "M", &map));
    const pf_class *barge = &map->classes[1];
    const pf_goal *goal = &map->goals[1];
    ck_assert_str_eq(text_of("%s %dx%d %u %u %u %s", map->name, map->width, map->height,
                             map->class_count, map->goal_count, map->terrain_name_count,
                             map->terrain_names[map->terrain[5]]),
                     "m 8x3 2 2 6 water");
    ck_assert_str_eq(text_of("%s %u %u %u %u %u", barge->name, barge->weights[0], barge->weights[1],
                             barge->straight_cost, barge->diagonal_cost, barge->size),
                     "Barge 0 3 5 7 2");
    ck_assert(barge->diagonals == PF_DIAGONALS_FREE && !map->goals[0].classes &&
              goal->classes == 2);
    ck_assert(pf_same_rect(goal->area, (pf_rect){4, 0, 2, 3}));

    ck_assert(pf_store_has_older(cache, map, "walker", PF_TABLE_FLOW, "z"));
    ck_assert(!pf_store_has_older(cache, map, "walker", PF_TABLE_FLOW, "a"));
    map->name = "another";
    ck_assert(!pf_store_has_older(cache, map, "walker", PF_TABLE_JUMP, NULL));
    map->name = NULL;
    ck_assert(pf_store_has_older(cache, map, "walker", PF_TABLE_JUMP, NULL));
    map->width++;
    ck_assert(!pf_store_has_older(cache, map, "walker", PF_TABLE_JUMP, NULL));
    pf_release(NULL, map);
    assert_status(read_status(cache, NULL, "n"), PF_UNKNOWN_NAME);
}
END_TEST

START_TEST(changed_bytes_never_give_another_table) {
    pf_hash key = bake_for_jump();
    size_t size = 0;
    const char *sound = read_file("c.db", &size);
    pf_hash id;
    ck_assert(pf_hash_parse(expect_jump(opened("c.db", NULL), &key, true), &id));
    char *bytes = keep(malloc(size));
    uint64_t seed = 1;
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
        memcpy(bytes, sound, size);
        for (int changes = 0; changes < 4;) {
            int32_t place = random_below(&seed, (int32_t)size);
            changes += sound[place] != 0;
            bytes[place] = (char)(sound[place] ? random_below(&seed, 256) : 0);
        }
        pf_cache *cache = NULL;
        pf_blob *blob = NULL;
        assert_ok(pf_cache_open_memory(bytes, size, NULL, &cache));
        refused += pf_store_load(cache, NULL, &key, JUMP_SIZE, &blob) != PF_OK;
        require(!blob || pf_blob_has_hash(blob, &id), "round %d", round);
        pf_blob_release(blob);
        read_status(cache, NULL, "m");
    }
    ck_assert(refused > 100 && refused < 1400);
}
END_TEST

START_TEST(an_index_that_leads_to_another_row_is_damage) {
    pf_hash key = bake_for_jump();
    /* The index keeps its pages, but hides from the update. */
    sql("CREATE TABLE hidden AS SELECT * FROM sqlite_schema WHERE name = 'artifacts_by_key';"
        "PRAGMA writable_schema = ON; DELETE FROM sqlite_schema WHERE name = 'artifacts_by_key'");
    sql("UPDATE artifacts SET (key, blob_id) = (SELECT key, blob_id FROM artifacts WHERE class = "
        "'amphibious' AND kind = 'jump') WHERE kind = 'jump';"
        "PRAGMA writable_schema = ON; INSERT INTO sqlite_schema SELECT * FROM hidden");
    assert_status(load_status(&key, JUMP_SIZE), PF_DAMAGED);
}
END_TEST

START_TEST(every_allocation_can_fail) {
    write_text("m.yaml", "width: 80\nheight: 80\nfill: clear\n");
    run_ok("pfbake bake -o c.db m.yaml");
    for (long failing = 1;; failing++) {
        tally counts = {.fail_at = failing};
        const pf_cache_options options = {.hooks = tally_hooks(&counts)};
        pf_cache *cache = NULL;
        pf_status status = pf_cache_open("c.db", &options, &cache);
        status = status == PF_OK ? read_status(cache, &options.hooks, "m") : status;
        ck_assert_int_eq(counts.live, 0);
        if (counts.calls < failing) {
            assert_ok(status);
            break;
        }
        ck_assert(status == PF_OK || status == PF_OUT_OF_MEMORY);
        run_ok("rm -rf c.db.d");
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_table_is_unpacked_once_under_its_hash);
    tcase_add_loop_test(tests, a_spoilt_unpacked_file_is_replaced, 0, PF_COUNT(SPOILERS));
    tcase_add_test(tests, memory_serves_where_nothing_can_be_written);
    tcase_add_loop_test(tests, any_name_works_and_a_change_of_folder_does_no_harm, 0,
                        PF_COUNT(ODD_NAMES));
    tcase_add_test(tests, an_open_cache_outlives_its_file);
    tcase_add_test(tests, a_skipped_or_oversized_table_gives_its_reason);
    tcase_add_loop_test(tests, opening_names_the_fault_and_writes_nothing, 0, PF_COUNT(BAD_FILES));
    tcase_add_loop_test(tests, rows_that_lie_are_damage, 0, PF_COUNT(BAD_TABLES));
    tcase_add_loop_test(tests, a_stored_map_with_a_fault_is_damage, 0, PF_COUNT(BAD_MAPS));
    tcase_add_test(tests, a_stored_map_comes_back_whole);
    tcase_add_test(tests, changed_bytes_never_give_another_table);
    tcase_add_test(tests, an_index_that_leads_to_another_row_is_damage);
    tcase_add_test(tests, every_allocation_can_fail);
}
