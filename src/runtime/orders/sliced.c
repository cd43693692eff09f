/* A search that is spread over several frames. */
#include "pfbake/sliced.h"

#include "base/memory.h"
#include "base/status.h"
#include "runtime/orders/terms.h"
#include "search/astar_forward.h"

struct pf_sliced_search {
    const pf_map *map;
    pf_searcher *searcher;
    pf_query query;
    pf_status status;      /* of pf_sliced_search_begin */
    const uint64_t *edits; /* the count of those that make it stale */
    uint64_t edits_then;
    pf_status no_route;
    pf_overlay *overlay; /* the copy of an order's */
    pf_lazy_view lazy;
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
    pf_overlay *overlay =
        pf_overlay_allocate(&map->hooks, map->definition->width, map->definition->height);
    *search = overlay ? pf_allocate(&map->hooks, 1, sizeof **search) : NULL;
    if (!*search) {
        pf_overlay_destroy(overlay);
        pf_searcher_destroy(searcher);
        return PF_OUT_OF_MEMORY;
    }
    **search = (pf_sliced_search){
        .map = map, .searcher = searcher, .status = PF_INVALID_ARGUMENT, .overlay = overlay};
    return PF_OK;
}

void pf_sliced_search_destroy(pf_sliced_search *search) {
    if (search) {
        pf_searcher_destroy(search->searcher);
        pf_overlay_destroy(search->overlay);
        pf_release(&search->map->hooks, search);
    }
}

/* Whether the query is valid, whatever the components say of it. */
static bool take_up(pf_sliced_search *search, const pf_query *query) {
    search->status = pf_query_check_for_astar(search->searcher, search->map, query, &(pf_path){0});
    if (pf_is_answer(search->status)) {
        search->query = *query;
        search->edits = &search->map->layers[query->class_index].revision;
        search->edits_then = *search->edits;
        search->no_route = PF_UNREACHABLE;
    }
    return pf_is_answer(search->status);
}

pf_status pf_sliced_search_begin(pf_sliced_search *search, const pf_query *query) {
    if (!search) {
        return PF_INVALID_ARGUMENT;
    }
    if (take_up(search, query) && search->status == PF_OK) {
        pf_astar_begin(&search->forward.astar, &search->searcher->scratch,
                       &search->map->layers[query->class_index].view, query->goal);
        pf_forward_begin(&search->forward, query->start, NULL);
    }
    return search->status;
}

pf_status pf_sliced_search_begin_with(pf_sliced_search *search, const pf_query *query,
                                      const pf_order *order) {
    if (!search || !take_up(search, query)) {
        return search ? search->status : PF_INVALID_ARGUMENT;
    }
    pf_terms terms;
    if (pf_terms_read(search->map, query->class_index, order, &terms) != PF_OK) {
        return search->status = PF_INVALID_ARGUMENT;
    }
    if (terms.overlaid.overlay) {
        pf_overlay_copy(search->overlay, terms.overlaid.overlay);
        terms.overlaid.overlay = search->overlay;
        terms.overlaid.starts = &search->query.start;
        terms.overlaid.start_count = 1;
    }
    /* These read terrain that the class's view does not show. */
    if (terms.aim.sight || (terms.overlaid.overlay && pf_overlaid_size(&terms.overlaid) > 1)) {
        search->edits = &search->map->revision;
        search->edits_then = *search->edits;
    }
    pf_scratch *scratch = &search->searcher->scratch;
    const pf_goal_set goal =
        pf_terms_goal(&terms, pf_goal_of(&query->goal, 1), &query->start, scratch);
    search->no_route = terms.no_route;
    search->status = pf_terms_check_goal(
        &terms, goal,
        pf_layer_reaches_set(&search->map->layers[query->class_index], query->start, goal));
    if (search->status == PF_OK) {
        pf_terms_begin_astar(&terms, scratch, pf_goal_bounds(goal), &search->lazy,
                             &search->forward.astar);
        pf_forward_begin(&search->forward, query->start, goal.mask ? goal.mask->cells : NULL);
    }
    return search->status;
}

pf_status pf_sliced_search_continue(pf_sliced_search *search, uint32_t node_budget, pf_path *path) {
    if (!search || !pf_trail_valid(path, search->query.detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    if (pf_is_answer(search->status) && *search->edits != search->edits_then) {
        return PF_STALE;
    }
    if (search->status != PF_OK) {
        return search->status;
    }
    path->source = PF_SOURCE_ASTAR;
    const pf_stage stage = pf_forward_run(&search->forward, node_budget);
    if (stage == PF_CUT_OFF) {
        return search->no_route;
    }
    pf_trail trail = pf_trail_begin(path, search->query.detail, search->query.start);
    const uint64_t cost = pf_forward_trace(&search->forward, &trail);
    const pf_status status =
        pf_trail_finish(&trail, pf_view_report(&search->forward.astar.view, cost), path);
    return stage == PF_ARRIVED ? status : PF_PARTIAL;
}
