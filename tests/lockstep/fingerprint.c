/* Hashes over many paths and raw tables, which every compiler, optimisation level, kernel and
 * processor must give. It needs only the layers that use no library, so it cross-compiles alone. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "grid/definition.h"
#include "grid/hash.h"
#include "search/astar_backward.h"
#include "search/astar_forward.h"
#include "search/follow.h"
#include "search/jps.h"
#include "search/labels/query.h"
#include "search/plane/query.h"
#include "search/theta.h"
#include "support/scene.h"
#include "tables/common/components.h"
#include "tables/kinds.h"
#include "tables/labels/build.h"

/* The paths on the grid are those of release 1.0, and never change; nor do those in the plane. The
 * tables do if a builder's revision is raised. */
enum { PATHS, TABLES, SHORTEST_PATHS, VISIBILITY_TABLES, HASHES };
static const char *const PINNED[HASHES] = {
    "90354eaab6494b3908e5cf1bdfd7841b", "0c7839ea89140ea80e0f85714e364010",
    "9e3c30472bd58382a60e7ab0cc245376", "fe88b59bb8c0d95123568e205f524ad4"};

enum { SCENES = 24, QUERIES = 40, MOST_SIDE = 90, SHAPES = 12 };
enum { BY_ASTAR, BY_FORWARD, BY_PARTIAL, BY_THETA, BY_FLOW, BY_JPS, BY_LABELS, BY_CORE, WAYS };

typedef struct stage {
    pf_view view;
    pf_scratch scratch;
    pf_blob *tables[PF_TABLE_KINDS];
    pf_blob *core;
    pf_hash *hashes;
} stage;

static void must(bool holds) {
    if (!holds) {
        fprintf(stderr, "a step failed\n");
        exit(2);
    }
}

static uint64_t search_forward(stage *on, pf_rect goal, uint64_t budget, pf_trail *trail) {
    pf_forward search;
    pf_astar_begin(&search.astar, &on->scratch, &on->view, goal);
    if (budget == UINT64_MAX && on->tables[PF_TABLE_LANDMARKS]) {
        pf_astar_use_landmarks(&search.astar, (pf_landmarks){on->tables[PF_TABLE_LANDMARKS], 0},
                               (pf_cell){goal.x, goal.y});
    }
    pf_forward_begin(&search, trail->end, NULL);
    pf_forward_run(&search, budget);
    return pf_forward_trace(&search, trail);
}

static uint64_t search(stage *on, int way, pf_rect goal, pf_trail *trail) {
    const pf_blob *jumps = on->tables[PF_TABLE_JUMP];
    const pf_cell end = {goal.x, goal.y};
    pf_astar astar;
    switch (way) {
    case BY_ASTAR:
        pf_astar_begin(&astar, &on->scratch, &on->view, pf_cell_rect(trail->end));
        pf_astar_use_zones(&astar, on->tables[PF_TABLE_ZONES], end);
        pf_astar_seed(&astar, pf_goal_of(&goal, 1));
        must(pf_backward_settle(&astar, &trail->end, 1) == 0);
        return pf_backward_trace(&astar, trail);
    case BY_FORWARD:
    case BY_PARTIAL:
        return search_forward(on, goal, way == BY_PARTIAL ? 50 : UINT64_MAX, trail);
    case BY_THETA:
        return pf_theta_search(&on->scratch, &on->view, goal, trail);
    case BY_JPS:
        return pf_jps_search(&on->scratch, &on->view, (pf_jumps){jumps->data, NULL}, goal,
                             PF_NO_LIMIT, trail);
    case BY_LABELS:
    case BY_CORE: {
        pf_label_query query = {.scratch = &on->scratch,
                                .goal = pf_goal_of(&goal, 1),
                                .baked = {&on->view, jumps->data,
                                          way == BY_CORE ? on->core : on->tables[PF_TABLE_LABELS]}};
        return pf_label_query_run(&query, trail);
    }
    default:
        return pf_follow_field(&on->view, on->tables[PF_TABLE_FLOW]->data, trail);
    }
}

static void add_paths(stage *on, pf_cell start, pf_rect goal) {
    static pf_cell cells[MOST_SIDE * MOST_SIDE];
    pf_hash answers[WAYS] = {0};
    for (int way = 0; way < WAYS; way++) {
        pf_path path = {.cells = cells, .capacity = PF_COUNT(cells)};
        pf_trail trail = pf_trail_begin(&path, PF_DETAIL_WAYPOINTS, start);
        const uint64_t cost = search(on, way, goal, &trail);
        must(pf_trail_finish(&trail, cost, &path) == PF_OK);
        pf_hash_number(&answers[way], "cost", path.cost);
        pf_hash_field(&answers[way], "path", cells, path.count * sizeof *cells);
        must(way < BY_FLOW || pf_hash_equal(&answers[way], &answers[BY_ASTAR]));
    }
    pf_hash_field(&on->hashes[PATHS], "answers", answers, BY_FLOW * sizeof *answers);
}

static void add_tables(stage *on, pf_rect goal) {
    const pf_hash view_hash = pf_view_hash(&on->view);
    for (int kind = PF_FIRST_CLASS_TABLE; kind < PF_TABLE_KINDS; kind++) {
        const pf_recipe recipe = {.kind = (pf_table)kind, .view = &on->view, .goal = goal};
        pf_blob **table = &on->tables[kind];
        if (pf_table_applies(&recipe) == PF_OK) {
            must(pf_table_build(NULL, &recipe, table) == PF_OK &&
                 pf_table_validate(NULL, &recipe, *table) == PF_OK);
            const pf_hash hashes[] = {pf_table_key(&recipe, &view_hash),
                                      pf_hash_bytes((*table)->data, (*table)->size)};
            pf_hash_field(&on->hashes[kind == PF_TABLE_VISIBILITY ? VISIBILITY_TABLES : TABLES],
                          "table", hashes, sizeof hashes);
        }
    }
    must(pf_labels_build_on_core(NULL, &(pf_recipe){.view = &on->view}, &on->core) == PF_OK);
    const pf_hash core = pf_hash_bytes(on->core->data, on->core->size);
    pf_hash_field(&on->hashes[TABLES], "table", &core, sizeof core);
}

static pf_position random_position(const scene *model, uint64_t *seed, bool on_grid_point) {
    const pf_position corner = pf_position_of(scene_random_cell(model, seed));
    const int32_t inset = on_grid_point ? 0 : random_below(seed, PF_CELL_LENGTH * PF_CELL_LENGTH);
    return (pf_position){corner.x + inset % PF_CELL_LENGTH, corner.y + inset / PF_CELL_LENGTH};
}

static pf_hash find_shortest(pf_workspace *space, const pf_plane *plane,
                             const pf_shortest_query *query) {
    static pf_position points[MOST_SIDE * MOST_SIDE];
    pf_shortest_path path = {.points = points, .capacity = PF_COUNT(points)};
    pf_hash answer = {0};
    pf_hash_number(&answer, "status", pf_plane_find(space, plane, query, &path));
    pf_hash_number(&answer, "length", path.length);
    pf_hash_field(&answer, "points", points, path.count * sizeof *points);
    return answer;
}

/* By the table and live, and every other time round some circles and boxes. */
static void add_shortest_paths(stage *on, const scene *model, uint64_t seed) {
    static uint32_t components[MOST_SIDE * MOST_SIDE];
    static pf_workspace space;
    must(pf_components_find(NULL, &on->view, components, &(uint32_t){0}) == PF_OK &&
         pf_workspace_create(NULL, on->view.cell_count, &space) == PF_OK);
    const pf_plane live = {.view = &on->view, .components = components};
    const pf_plane baked = {&on->view, components, {.blob = on->tables[PF_TABLE_VISIBILITY]}};
    for (int round = 0; round < QUERIES; round++) {
        pf_shape shapes[SHAPES];
        pf_shortest_query query = {.shapes = shapes, .shape_count = round % 2 ? SHAPES : 0};
        query.start = random_position(model, &seed, round % 3 == 0);
        query.goal = random_position(model, &seed, round % 4 < 2);
        for (int index = 0; index < SHAPES; index++) {
            const int32_t half = random_below(&seed, 3 * PF_CELL_LENGTH);
            shapes[index] = (pf_shape){
                (pf_shape_kind)(index % 2), random_position(model, &seed, false), half, half, {0}};
        }
        const pf_hash answers[] = {find_shortest(&space, &live, &query),
                                   find_shortest(&space, &baked, &query)};
        must(pf_hash_equal(&answers[0], &answers[1]));
        pf_hash_field(&on->hashes[SHORTEST_PATHS], "answer", answers, sizeof *answers);
    }
    pf_workspace_release(NULL, &space);
}

static void add_scene(pf_hash *hashes, uint64_t seed, bool vector) {
    const bool uniform = seed % 3;
    const int32_t width = 20 + random_below(&seed, MOST_SIDE - 20);
    scene *model = scene_random(&seed, width, 20 + random_below(&seed, MOST_SIDE - 20));
    const pf_rect goal = {8, 8, 1, 1};
    scene_paint(model, (pf_rect){6, 6, 8, 8}, CLEAR);
    scene_random_rules(model, &seed, uniform);
    stage on = {.hashes = hashes};
    must(pf_view_create(NULL, &model->definition, 0, vector, &on.view) == PF_OK &&
         pf_scratch_create(NULL, on.view.cell_count, &on.scratch) == PF_OK);
    const pf_hash map_hash = pf_hash_grid(model->width, model->height, model->terrain);
    const pf_hash digest = pf_definition_digest(&model->definition, &map_hash);
    pf_hash_field(&hashes[PATHS], "digest", &digest, sizeof digest);
    add_tables(&on, goal);
    for (int round = 0; round < QUERIES; round++) {
        const pf_cell start = scene_random_cell(model, &seed);
        if (((const uint8_t *)on.tables[PF_TABLE_FLOW]->data)[pf_view_index(&on.view, start)] !=
            PF_NO_ROUTE) {
            add_paths(&on, start, goal);
        }
    }
    if (on.tables[PF_TABLE_VISIBILITY]) {
        add_shortest_paths(&on, model, seed);
    }
    for (int kind = 0; kind < PF_TABLE_KINDS; kind++) {
        pf_blob_release(on.tables[kind]);
    }
    pf_blob_release(on.core);
    pf_scratch_release(NULL, &on.scratch);
    pf_view_release(&on.view);
    free(model);
}

int main(void) {
    int failures = 0;
    for (int vector = 0; vector < 2; vector++) {
        pf_hash hashes[HASHES] = {0};
        for (uint64_t seed = 0; seed < SCENES; seed++) {
            add_scene(hashes, seed, vector);
        }
        for (int index = 0; index < HASHES; index++) {
            char text[PF_HASH_TEXT_SIZE];
            pf_hash_text(&hashes[index], text);
            if (strcmp(text, PINNED[index]) != 0) {
                printf("%s code gives %s, not %s\n", vector ? "vector" : "plain", text,
                       PINNED[index]);
                failures++;
            }
        }
    }
    printf("fingerprint: %d passed, %d failed\n", 2 * HASHES - failures, failures);
    return failures != 0;
}
