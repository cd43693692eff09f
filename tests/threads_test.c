/* Many threads on one cache and one map, for the thread sanitizer to watch. */
#include <stdatomic.h>

#include "base/os/thread.h"
#include "support/baked.h"
#include "support/plane_rig.h"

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

typedef struct match {
    rig shared;
    pf_flow_cache *flows;
    atomic_bool over;
    atomic_int rebuilds;
} match;

static void *rebuild_until_over(void *argument) {
    match *game = argument;
    while (!game->over) {
        pf_status status = pf_map_rebuild(game->shared.map, PF_ALL_TABLES);
        require(status == PF_OK || status == PF_STALE, "%s", pf_status_name(status));
        game->rebuilds++;
    }
    return NULL;
}

static void *follow_fields(void *argument) {
    match *game = argument;
    for (int32_t round = 0; round < 12; round++) {
        pf_flow *flow = NULL;
        pf_map *clone = NULL;
        require(pf_flow_cache_acquire(game->flows, 0, (pf_cell){1, 1},
                                      (pf_rect){round % 4, 3, 1, 1}, &flow) == PF_OK &&
                    pf_flow_direction(flow, (pf_cell){round % 4, 3}) == PF_AT_GOAL &&
                    pf_map_clone(game->shared.map, &clone) == PF_OK,
                "no field");
        pf_flow_release(flow);
        pf_map_destroy(clone);
    }
    return NULL;
}

START_TEST(queries_and_edits_go_on_during_rebuilds) {
    uint64_t seed = 12;
    scene *model = baked_scene(12, 50, 40);
    match game = {.shared = rig_from_file(model, _i ? "c.db" : "absent.db")};
    pf_thread rebuilder;
    pf_thread reader;
    assert_ok(pf_flow_cache_create(game.shared.map, (size_t)2 * 50 * 40, &game.flows));
    ck_assert(pf_thread_start(&rebuilder, rebuild_until_over, &game));
    for (int32_t round = 0; round < 40; round++) {
        const pf_rect area = {6 + round, random_below(&seed, 36), 3, 4};
        scene_paint(model, area, round % 3 ? WALL : CLEAR);
        assert_ok(pf_map_fill_terrain(game.shared.map, area, round % 3 ? WALL : CLEAR));
        ck_assert(pf_thread_start(&reader, follow_fields, &game));
        follow_fields(&game);
        /* Now and then it waits for the rebuild that began after the edit. */
        const int wanted = round % 8 ? 0 : game.rebuilds + 2;
        do {
            judge_random_queries(&game.shared, &seed, 2, 5);
        } while (game.rebuilds < wanted);
        assert_ok(wanted ? pf_map_table_status(game.shared.map, 0, PF_TABLE_LABELS) : PF_OK);
        pf_thread_join(&reader);
    }
    game.over = true;
    pf_thread_join(&rebuilder);
    pf_flow_cache_destroy(game.flows);
    rig_release(&game.shared);
}
END_TEST

static void *rebuild_jumps(void *argument) {
    match *game = argument;
    require(pf_map_rebuild(game->shared.map, PF_TABLE_BIT(PF_TABLE_JUMP)) == PF_OK, "cannot build");
    game->over = true;
    return NULL;
}

/* Tiny queries, so that tables often arrive between the choice of a source and its use. */
START_TEST(a_table_may_arrive_at_any_point_of_a_query) {
    const scene *model = keep(scene_drawn("...\n.#.\n...\n"));
    const pf_query query = pf_query_to_cell(0, (pf_cell){0, 0}, (pf_cell){2, 2});
    for (int round = 0; round < (sanitized() ? 200 : 3000); round++) {
        match game = {.shared = rig_attach(model, NULL, NULL)};
        pf_thread rebuilder;
        require(pf_thread_start(&rebuilder, rebuild_jumps, &game), "no thread");
        for (uint64_t cost = 0; !game.over;) {
            require(pf_find_cost(game.shared.searcher, game.shared.map, &query, &cost) == PF_OK &&
                        cost == 40,
                    "wrong cost");
        }
        pf_thread_join(&rebuilder);
        rig_release(&game.shared);
    }
}
END_TEST

START_TEST(a_bake_on_many_threads_gives_the_bytes_of_one) {
    run_ok("pfbake bake -j 1 -o one.db \"$PFBAKE_ROOT/maps\"");
    run_ok("pfbake bake -j 5 -o five.db \"$PFBAKE_ROOT/maps\"");
    ck_assert_int_eq(run("cmp one.db five.db").status, 0);
}
END_TEST

START_TEST(paths_in_the_plane_go_on_during_rebuilds) {
    uint64_t seed = 13;
    plane_rig test = plane_with_table(keep(scene_random(&seed, 40, 30)));
    match game = {.shared.map = test.map};
    pf_thread rebuilder;
    ck_assert(pf_thread_start(&rebuilder, rebuild_until_over, &game));
    for (int round = 0; round < 24; round++) {
        edit_both(test.model, test.map, scene_random_area(test.model, &seed, 4),
                  round % 3 ? WALL : CLEAR);
        const int wanted = round % 4 == 3 ? game.rebuilds + 2 : 0;
        for (int trip = 0; trip < 20 || game.rebuilds < wanted; trip++) {
            find_both_ways(&test, random_trip(test.model, &seed));
        }
    }
    game.over = true;
    pf_thread_join(&rebuilder);
    assert_ok(pf_map_table_status(test.map, 0, PF_TABLE_VISIBILITY));
    plane_release(&test);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, paths_in_the_plane_go_on_during_rebuilds);
    tcase_add_test(tests, a_table_may_arrive_at_any_point_of_a_query);
    tcase_add_loop_test(tests, one_searcher_never_changes_the_answers_of_another, 0, 2);
    tcase_add_loop_test(tests, queries_and_edits_go_on_during_rebuilds, 0, 2);
    tcase_add_test(tests, a_bake_on_many_threads_gives_the_bytes_of_one);
}
