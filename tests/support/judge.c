/* Holds the library's answers against those of a scene. */
#include "support/judge.h"

#include "grid/geometry.h"

rig rig_attach(const scene *model, pf_cache *cache, const pf_map_options *options) {
    rig made = {.model = model};
    uint32_t cells = (uint32_t)(model->width * model->height);
    require(pf_map_attach(cache, &model->definition, options, &made.map) == PF_OK &&
                pf_searcher_create(made.map, &made.searcher) == PF_OK,
            "cannot attach");
    made.path = pf_path_in(malloc(cells * sizeof(pf_cell)), cells);
    return made;
}

rig rig_with_tables(const scene *model, const pf_map_options *options) {
    rig made = rig_attach(model, NULL, options);
    require(pf_map_rebuild(made.map, PF_ALL_TABLES) == PF_OK, "cannot build");
    return made;
}

void rig_release(rig *of) {
    pf_searcher_destroy(of->searcher);
    pf_map_destroy(of->map);
    free(of->path.cells);
}

void edit_both(scene *model, pf_map *map, pf_rect area, uint8_t terrain) {
    scene_paint(model, area, terrain);
    require(pf_map_fill_terrain(map, area, terrain) == PF_OK, "cannot edit");
}

pf_status expected_status(const scene *model, const uint64_t *costs, pf_cell start) {
    if (!scene_weight(model, start)) {
        return PF_BLOCKED_START;
    }
    if (costs[start.y * model->width + start.x] != NO_COST) {
        return PF_OK;
    }
    for (int32_t index = 0; index < model->width * model->height; index++) {
        if (!costs[index]) {
            return PF_UNREACHABLE;
        }
    }
    return PF_BLOCKED_GOAL;
}

static char *draw(const scene *model, const char *indent) {
    char *text = keep(calloc((size_t)model->height + 1, (size_t)model->width + strlen(indent) + 1));
    char *end = text;
    for (int32_t y = 0; y < model->height; y++) {
        end = stpcpy(end, indent);
        for (int32_t x = 0; x < model->width; x++) {
            *end++ = GLYPHS[model->terrain[y * model->width + x]];
        }
        *end++ = '\n';
    }
    return text;
}

void judge_path(const scene *model, const uint64_t *costs, pf_cell start, pf_detail detail,
                const pf_path *path) {
    bool right = path->cost == scene_reported(model, costs[start.y * model->width + start.x]);
    uint32_t count = 0;
    pf_direction heading = PF_NO_ROUTE;
    pf_cell cell = start;
    while (right && detail != PF_DETAIL_COST && heading != PF_AT_GOAL) {
        pf_direction direction = scene_direction(model, costs, cell);
        if (detail == PF_DETAIL_CELLS || direction != heading) {
            right = count < path->count && pf_same_cell(path->cells[count++], cell);
        }
        heading = direction;
        cell = pf_step(cell, direction);
    }
    require(right && count == path->count,
            "%s from %d,%d: cost %llu, wanted %llu; wrong at cell %u of %u, near %d,%d\n%.1500s",
            pf_source_name(path->source), start.x, start.y, (unsigned long long)path->cost,
            (unsigned long long)costs[start.y * model->width + start.x], count, path->count, cell.x,
            cell.y, draw(model, ""));
}

static void judge_answer(const rig *of, const uint64_t *costs, pf_query query, pf_status status) {
    pf_status wanted = expected_status(of->model, costs, query.start);
    require(status == wanted, "%s from %d,%d to %d,%d: %s, wanted %s\n%.1500s",
            pf_source_name(query.source), query.start.x, query.start.y, query.goal.x, query.goal.y,
            pf_status_name(status), pf_status_name(wanted), draw(of->model, ""));
    if (status == PF_OK) {
        require(query.source == PF_SOURCE_AUTO || of->path.source == query.source,
                "source swapped");
        judge_path(of->model, costs, query.start, query.detail, &of->path);
    } else {
        require(of->path.source == PF_SOURCE_COMPONENTS && !of->path.count, "searched in vain");
    }
}

void judge_query(rig *of, const uint64_t *costs, pf_query query) {
    judge_answer(of, costs, query, pf_find_path(of->searcher, of->map, &query, &of->path));
}

unsigned judge_sources(rig *of, const uint64_t *costs, pf_query query) {
    unsigned served = 0;
    for (query.source = PF_SOURCE_AUTO; pf_source_name(query.source); query.source++) {
        if (query.source == PF_SOURCE_COMPONENTS) {
            continue;
        }
        pf_status status = pf_find_path(of->searcher, of->map, &query, &of->path);
        if (status != PF_UNAVAILABLE) {
            judge_answer(of, costs, query, status);
            served |= 1U << query.source;
        }
    }
    require(served >> PF_SOURCE_AUTO & served >> PF_SOURCE_ASTAR & 1, "A* was refused");
    return served;
}

unsigned judge_random_queries(rig *of, uint64_t *seed, int goals, int starts) {
    const pf_map_definition *definition = &of->model->definition;
    unsigned served = 0;
    for (int round = 0; round < goals; round++) {
        pf_rect goal = (uint32_t)round < definition->goal_count
                           ? definition->goals[round].area
                           : scene_random_area(of->model, seed, round % 3 ? 1 : 9);
        uint64_t *costs = scene_costs(of->model, &goal, 1);
        for (int left = starts; left > 0; left--) {
            pf_query query = pf_query_to_area(0, scene_random_cell(of->model, seed), goal);
            query.detail = (pf_detail)(left % 8 < 3 ? left % 8 : 0);
            served |= judge_sources(of, costs, query);
        }
        free(costs);
    }
    return served;
}

void write_scene(const char *path, const scene *model, const char *more) {
    write_text(path,
               text_of("legend: {'.': clear, '~': water, '^': cliff, ',': rubble, '+': fence, "
                       "'#': wall}\ngrid: |\n%s%s",
                       draw(model, "  "), more));
}
