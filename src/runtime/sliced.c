/* A search that is spread over several frames. */
#include "pfbake/sliced.h"

#include "base/memory.h"
#include "base/status.h"
#include "runtime/searcher.h"
#include "search/astar_forward.h"

struct pf_sliced_search {
    const pf_map *map;
    pf_searcher *searcher;
    pf_query query;
    pf_status status;  /* of pf_sliced_search_begin */
    uint64_t revision; /* of the class's layer at that time */
    pf_forward forward;
};

pf_status pf_sliced_search_create(const pf_map *map, pf_sliced_search **search) {
    if (!search) {
        return PF_INVALID_ARGUMENT;
    }
    *search = NULL;
    pf_searcher *searcher = NULL;
    pf_status status = pf_searcher_create(map, &searcher);
    if (status != PF_OK) {
        return status;
    }
    *search = pf_allocate(&map->hooks, 1, sizeof **search);
    if (!*search) {
        pf_searcher_destroy(searcher);
        return PF_OUT_OF_MEMORY;
    }
    **search = (pf_sliced_search){.map = map, .searcher = searcher, .status = PF_INVALID_ARGUMENT};
    return PF_OK;
}

void pf_sliced_search_destroy(pf_sliced_search *search) {
    if (search) {
        pf_searcher_destroy(search->searcher);
        pf_release(&search->map->hooks, search);
    }
}

pf_status pf_sliced_search_begin(pf_sliced_search *search, const pf_query *query) {
    if (!search) {
        return PF_INVALID_ARGUMENT;
    }
    search->status = pf_query_check_for_astar(search->searcher, search->map, query, &(pf_path){0});
    if (!pf_is_answer(search->status)) {
        return search->status;
    }
    const pf_layer *layer = &search->map->layers[query->class_index];
    search->query = *query;
    search->revision = layer->revision;
    if (search->status == PF_OK) {
        pf_astar_begin(&search->forward.astar, &search->searcher->scratch, &layer->view,
                       query->goal);
        pf_forward_begin(&search->forward, query->start);
    }
    return search->status;
}

pf_status pf_sliced_search_continue(pf_sliced_search *search, uint32_t node_budget, pf_path *path) {
    if (!search || !pf_trail_valid(path, search->query.detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    if (pf_is_answer(search->status) &&
        search->map->layers[search->query.class_index].revision != search->revision) {
        return PF_STALE;
    }
    if (search->status != PF_OK) {
        return search->status;
    }
    path->source = PF_SOURCE_ASTAR;
    const pf_stage stage = pf_forward_run(&search->forward, node_budget);
    if (stage == PF_CUT_OFF) {
        return PF_UNREACHABLE;
    }
    pf_trail trail = pf_trail_begin(path, search->query.detail, search->query.start);
    const uint64_t cost = pf_forward_trace(&search->forward, &trail);
    const pf_status status =
        pf_trail_finish(&trail, pf_view_report(&search->forward.astar.view, cost), path);
    return stage == PF_ARRIVED ? status : PF_PARTIAL;
}
