/* Tables find the path without the overlay, and labels take it round what is in the way. Whatever
 * they cannot do, or would be slow at, goes to A*. */
#include "runtime/orders/errand.h"

#include "runtime/groups/pairs.h"
#include "runtime/path.h"
#include "search/astar_backward.h"
#include "search/astar_forward.h"
#include "search/labels/detour.h"

/* A search from the goal would cover the map to learn that a unit is hemmed in. One from the unit,
 * of so many cells, tells most such cases first. */
enum { HEMMED_IN_CELLS = 1024 };

pf_status pf_errand_begin(pf_errand *errand, pf_searcher *searcher, const pf_map *map,
                          const pf_group_query *query, const pf_order *order, pf_path *path) {
    pf_group *group = &errand->group;
    group->searcher = searcher;
    group->map = map;
    group->query = query;
    pf_status status = pf_group_check(group, path);
    status =
        status == PF_OK ? pf_terms_read(map, query->class_index, order, &errand->terms) : status;
    if (status == PF_OK) {
        group->goal =
            pf_terms_goal(&errand->terms, group->goal,
                          query->start_count == 1 ? query->starts : NULL, &searcher->scratch);
        errand->labelled = pf_group_begin_labels(group);
        errand->shared = false;
    }
    return status;
}

/* Whether one search from the goal can serve all the units, whose own blocks differ. For a unit of
 * one cell, its block bears only on its first step. */
static bool can_share(const pf_errand *errand) {
    const pf_overlaid *overlaid = &errand->terms.overlaid;
    return errand->group.query->start_count > 1 &&
           (!overlaid->overlay || !overlaid->overlay->blocks || pf_overlaid_size(overlaid) == 1);
}

/* The source that is tried before A*, or else A*. */
static pf_source first_source(const pf_errand *errand, uint32_t unit, pf_status *reason) {
    const pf_group *group = &errand->group;
    const pf_group_query *query = group->query;
    const pf_query one = pf_group_single(group, query->starts[unit], 0);
    const pf_source source = pf_query_source(group->map, &one, reason);
    const bool one_area = query->goal_count == 1 && !errand->terms.aim.definition;
    if (errand->shared || (one_area && source == PF_SOURCE_FLOW)) {
        return errand->shared ? PF_SOURCE_ASTAR : source;
    }
    if (errand->labelled) {
        return !can_share(errand) || pf_group_labels_pay(group, query->start_count - unit)
                   ? PF_SOURCE_LABELS
                   : PF_SOURCE_ASTAR;
    }
    return one_area && source == PF_SOURCE_JPS &&
                   (!can_share(errand) || pf_pairs_pay(group, false, query->start_count))
               ? source
               : PF_SOURCE_ASTAR;
}

static uint64_t without_overlay(pf_errand *errand, pf_trail *trail, pf_path *path) {
    pf_group *group = &errand->group;
    if (path->source == PF_SOURCE_LABELS) {
        return pf_label_query_run(&group->labels, trail);
    }
    pf_query one = pf_group_single(group, trail->end, 0);
    one.source = path->source;
    return pf_query_search(&group->searcher->scratch, group->map, &one, errand->terms.limit, trail,
                           &(pf_path){0});
}

/* PF_UNSEEN if they cannot tell. */
static uint64_t by_tables(pf_errand *errand, pf_trail *trail, pf_path *path) {
    const pf_terms *terms = &errand->terms;
    if (!terms->overlaid.overlay) {
        return without_overlay(errand, trail, path);
    }
    const pf_order_scratch *scratch = errand->group.searcher->scratch.orders;
    const pf_path room = {.cells = scratch->waypoints, .capacity = scratch->waypoint_capacity};
    pf_trail route = pf_trail_begin(&room, PF_DETAIL_WAYPOINTS, trail->end);
    uint64_t cost = without_overlay(errand, &route, path);
    pf_trail_put(&route, route.end);
    if (cost > terms->limit || route.count > route.capacity) {
        return cost > terms->limit ? cost : PF_UNSEEN;
    }
    if (!pf_overlay_spares(&terms->overlaid, &route)) {
        if (!errand->labelled) {
            return PF_UNSEEN;
        }
        path->source = PF_SOURCE_LABELS;
        cost = pf_detour(&errand->group.labels, &terms->overlaid, terms->limit,
                         errand->group.query->source == PF_SOURCE_LABELS, &route);
    }
    for (uint32_t next = 1; cost <= terms->limit && next < route.count; next++) {
        pf_trail_walk(trail, false, route.cells[next]);
    }
    return cost;
}

static bool is_hemmed_in(pf_errand *errand, pf_cell start) {
    const pf_overlay *overlay = errand->terms.overlaid.overlay;
    if (!overlay || !overlay->blocks) {
        return false;
    }
    pf_forward search;
    pf_terms_begin_astar(&errand->terms, &errand->group.searcher->scratch,
                         pf_goal_bounds(errand->group.goal), &errand->lazy, &search.astar);
    pf_forward_begin(&search, start, NULL);
    return pf_forward_run(&search, HEMMED_IN_CELLS) == PF_CUT_OFF;
}

static uint64_t by_own_astar(pf_errand *errand, pf_trail *trail) {
    const pf_cell start = trail->end;
    if (is_hemmed_in(errand, start)) {
        return PF_UNSEEN;
    }
    pf_terms_begin_astar(&errand->terms, &errand->group.searcher->scratch, (pf_rect){0},
                         &errand->lazy, &errand->astar);
    pf_group_aim_astar(&errand->group, &start, 1, 0, &errand->astar);
    return pf_backward_settle(&errand->astar, &start, 1) ? PF_UNSEEN
                                                         : pf_backward_trace(&errand->astar, trail);
}

/* The search knows every block. The first step is chosen on a window that leaves out the unit's. */
static uint64_t by_shared_astar(pf_errand *errand, pf_trail *trail) {
    const pf_group *group = &errand->group;
    const pf_overlaid *overlaid = &errand->terms.overlaid;
    pf_astar *astar = &errand->astar;
    if (!errand->shared) {
        pf_terms terms = errand->terms;
        terms.overlaid.start_count = 0;
        pf_terms_begin_astar(&terms, &group->searcher->scratch, (pf_rect){0}, &errand->lazy, astar);
        pf_group_aim_astar(group, group->query->starts, group->query->start_count, 1, astar);
        errand->shared = true;
    }
    const pf_cell start = trail->end;
    if (pf_goal_holds(group->goal, overlaid->base, start)) {
        return 0;
    }
    pf_window window = {pf_view_bounds(overlaid->base), *overlaid->base};
    uint8_t room[PF_TILE_WINDOW_SIZE];
    if (overlaid->overlay) {
        pf_window_draw(overlaid, pf_cell_rect(start), room, &window);
    }
    const uint32_t index = pf_window_index(&window, start);
    uint64_t best = errand->terms.limit + 1;
    unsigned first = PF_NO_ROUTE;
    for (unsigned rank = 0; rank < PF_DIRECTIONS; rank++) {
        const unsigned direction = PF_TIE_ORDER[rank];
        const uint64_t step = window.view.moves[index] >> direction & 1
                                  ? pf_view_step_cost(&window.view, index, direction)
                                  : best;
        const pf_cell next = pf_advance(start, direction, 1);
        astar->limit = best - step - 1;
        if (step < best && !pf_backward_settle(astar, &next, 1)) {
            best = step + pf_astar_cost(astar, pf_view_index(&astar->view, next));
            first = direction;
        }
    }
    if (first == PF_NO_ROUTE) {
        return PF_UNSEEN;
    }
    pf_trail_run(trail, first, 1);
    return pf_backward_trace(astar, trail) == PF_UNSEEN ? PF_UNSEEN : best;
}

pf_status pf_errand_run(pf_errand *errand, uint32_t unit, pf_trail *trail, uint64_t *cost,
                        pf_path *path) {
    const pf_group *group = &errand->group;
    const pf_source forced = group->query->source;
    pf_terms *terms = &errand->terms;
    terms->overlaid.starts = &group->query->starts[unit];
    terms->overlaid.start_count = 1;
    const pf_status status =
        pf_terms_check_goal(terms, group->goal, pf_group_check_unit(group, trail->end, path));
    if (status != PF_OK) {
        path->source = PF_SOURCE_COMPONENTS;
        return status;
    }
    const pf_trail unwritten = *trail;
    path->source = first_source(errand, unit, &path->reason);
    *cost = path->source == PF_SOURCE_ASTAR ? PF_UNSEEN : by_tables(errand, trail, path);
    if (*cost == PF_UNSEEN) {
        if (forced != PF_SOURCE_ASTAR && path->reason == PF_OK) {
            path->reason = PF_NOT_APPLICABLE;
        }
        if (forced != PF_SOURCE_AUTO && forced != PF_SOURCE_ASTAR) {
            return PF_UNAVAILABLE;
        }
        *trail = unwritten;
        path->source = PF_SOURCE_ASTAR;
        *cost = (can_share(errand) ? by_shared_astar : by_own_astar)(errand, trail);
    }
    return *cost <= terms->limit ? PF_OK : terms->no_route;
}
