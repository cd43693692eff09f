/* Nothing is lost: bakes that are killed or run out of disk at every write, and games that run on.
 */
#include <signal.h>

#include "support/baked.h"
#include "support/caches.h"

#define BAKE "pfbake bake -j 1 -c config.yaml -o c.db m.yaml n.yaml"

static outcome run_with_fault(const char *command, int at, int signal_number) {
    return run(
        "rm -f mark; ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=$PWD/faults.so FAULT_AT=%d "
        "FAULT_SIGNAL=%d FAULT_MARK=mark %s",
        at, signal_number, command);
}

static void prepare(void) {
    write_text("config.yaml", "classes: {a: {passes: [clear, water]}}");
    write_text("m.yaml", SMALL_MAP);
    write_text("n.yaml", OTHER_MAP);
    run_ok("cc -shared -fPIC -D_GNU_SOURCE \"$PFBAKE_ROOT/tests/faults/preload.c\" -ldl -o "
           "faults.so && "
           "pfbake bake -c config.yaml -o old.db m.yaml && pfbake bake -c config.yaml -o part.db "
           "n.yaml && "
           "pfbake bake -c config.yaml -o new.db m.yaml n.yaml");
}

START_TEST(a_fault_at_any_write_leaves_a_whole_cache_and_the_finished_work) {
    static const int signals[] = {0, 0, SIGKILL, SIGKILL, SIGINT};
    const char *command = _i % 2 == 0 ? BAKE : "pfbake merge -o c.db part.db";
    const int signal_number = signals[_i];
    prepare();
    int at = 1;
    for (;; at++) {
        run_ok("cp old.db c.db");
        const outcome done = run_with_fault(command, at, signal_number);
        if (run("test -e mark").status) {
            break;
        }
        /* Only the flush of the folder comes after the rename. */
        const bool published = run("cmp c.db new.db").status == 0;
        ck_assert_int_eq(done.status, signal_number ? 128 + signal_number : published ? 0 : 3);
        ck_assert(signal_number || published || strstr(done.err, "cannot write"));
        run_ok("%s", published ? "true" : "cmp c.db old.db");
        const long finished = strtol(run("ls c.db.pfbake-work | grep -c 'key$'").out, NULL, 10);
        assert_contains(run_ok(BAKE " --json"),
                        text_of("\"resumed\":%ld}", published ? 0 : finished));
        run_ok("cmp c.db new.db && pfbake gc c.db && test \"$(echo c.db*)\" = c.db");
    }
    ck_assert_int_gt(at, 20);
}
END_TEST

START_TEST(damaged_leftovers_are_built_again) {
    prepare();
    run_ok("cp old.db c.db");
    ck_assert_int_eq(run_with_fault(BAKE, 25, SIGKILL).status, 128 + SIGKILL);
    assert_contains(run_ok(BAKE " --dry-run"),
                    "0 tables to build, 9 reused (4 from an unfinished bake)");
    run_ok("for file in c.db.pfbake-work/*[0-9a-f]; do printf x | dd of=$file bs=1 seek=52 "
           "conv=notrunc; done");
    assert_contains(run_ok(BAKE), "4 tables built (4 new map), 5 reused\n");
    run_ok("cmp c.db new.db");
}
END_TEST

START_TEST(a_full_disk_leaves_a_game_its_tables) {
    prepare();
    write_text("n.yaml", "width: 70\nheight: 70\nfill: clear\n");
    run_ok("pfbake bake -c config.yaml -o new.db n.yaml");
    int at = 1;
    for (; at == 1 || run("test -e mark").status == 0; at++) {
        run_ok("rm -rf new.db.d");
        const outcome done = run_with_fault("pfbake path new.db n --from 0,1 --to 2,1", at, 0);
        ck_assert_str_eq(done.out, "found, cost 20, via labels: 0,1 2,1\n");
        run_for(1, "ls new.db.d | grep tmp");
    }
    ck_assert_int_gt(at, 8);
}
END_TEST

START_TEST(a_running_game_neither_blocks_a_bake_nor_is_harmed) {
    uint64_t seed = 1;
    scene *model = baked_scene(1, 40, 30);
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    rig early = rig_attach(model, cache, NULL);
    write_text("m.yaml", OTHER_MAP);
    run_ok("test -d c.db.d && pfbake bake -o c.db m.yaml && pfbake gc c.db && test ! -e c.db.d");
    rig late = rig_attach(model, cache, NULL);
    assert_ok(pf_map_fill_terrain(early.map, (pf_rect){0, 0, 1, 1}, CLEAR));
    assert_ok(pf_map_fill_terrain(early.map, (pf_rect){0, 0, 1, 1}, WATER));
    ck_assert(judge_random_queries(&early, &seed, 5, 20) >> PF_SOURCE_LABELS & 1);
    ck_assert(judge_random_queries(&late, &seed, 5, 20) >> PF_SOURCE_LABELS & 1);
    pf_cache_close(cache);
    rig_release(&early);
    rig_release(&late);
}
END_TEST

void add_tests(TCase *tests) {
    /* A process that is killed runs no more code for a sanitizer to watch. */
    tcase_add_loop_test(tests, a_fault_at_any_write_leaves_a_whole_cache_and_the_finished_work, 0,
                        sanitized() ? 2 : 5);
    tcase_add_test(tests, damaged_leftovers_are_built_again);
    tcase_add_test(tests, a_full_disk_leaves_a_game_its_tables);
    tcase_add_test(tests, a_running_game_neither_blocks_a_bake_nor_is_harmed);
}
