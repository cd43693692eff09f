/* Many threads on one cache and one map, for the thread sanitizer to watch. */
#include "base/thread.h"
#include "support/baked.h"

enum { THREADS = 4 };

typedef struct player {
    pf_thread thread;
    const rig *shared;
    pf_cache *cache;
    uint64_t seed;
} player;

static void *play(void *argument) {
    player *self = argument;
    rig own = rig_attach(self->shared->model, self->cache, NULL);
    require(pf_map_table_status(own.map, 0, PF_TABLE_JUMP) == PF_OK, "no jump table");
    rig borrowed = own;
    borrowed.map = self->shared->map;
    for (int round = 0; round < 10; round++) {
        judge_random_queries(round % 5 ? &borrowed : &own, &self->seed, 3, 30);
        pf_flow *flow = NULL;
        require(pf_flow_acquire(borrowed.map, 0, (pf_rect){1, 1, 3, 2}, &flow) == PF_OK,
                "no field");
        pf_flow_release(flow);
    }
    rig_release(&own);
    return NULL;
}

START_TEST(one_searcher_never_changes_the_answers_of_another) {
    scene *model = baked_scene(11, 60, 45);
    rig shared = rig_from_file(model, _i ? "c.db" : "absent.db");
    run_ok("rm -rf c.db.d");
    pf_cache *cache = NULL;
    assert_ok(pf_cache_open("c.db", NULL, &cache));
    player players[THREADS];
    for (int index = 0; index < THREADS; index++) {
        players[index] = (player){.shared = &shared, .cache = cache, .seed = (uint64_t)index};
        ck_assert(pf_thread_start(&players[index].thread, play, &players[index]));
    }
    for (int index = 0; index < THREADS; index++) {
        pf_thread_join(&players[index].thread);
    }
    pf_cache_close(cache);
    rig_release(&shared);
}
END_TEST

START_TEST(a_bake_on_many_threads_gives_the_bytes_of_one) {
    run_ok("pfbake bake -j 1 -o one.db \"$PFBAKE_ROOT/maps\"");
    run_ok("pfbake bake -j 5 -o five.db \"$PFBAKE_ROOT/maps\"");
    ck_assert_int_eq(run("cmp one.db five.db").status, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, one_searcher_never_changes_the_answers_of_another, 0, 2);
    tcase_add_test(tests, a_bake_on_many_threads_gives_the_bytes_of_one);
}
