/* Movement range: Dijkstra's algorithm, which is A* with the whole map as its focus. */
#include "pfbake/move_range.h"

#include "base/memory.h"
#include "runtime/orders/terms.h"

enum { WORD_BITS = 64 };

/* In a node's list link, once the search is over: the cell has its path. */
#define CLAIMED UINT32_MAX

struct pf_move_range {
    pf_hooks hooks;
    uint32_t capacity; /* cells */
    pf_view view;      /* for its size and costs; its arrays may be gone */
    uint32_t count;
    bool has_paths;
    uint64_t *reached; /* a bit for each cell */
    uint64_t *in_use;  /* a bit for each word of those that is not 0 */
    uint64_t *costs;   /* by cell, as searches count them */
    uint8_t *arrivals; /* by cell: the last step of its path */
};

static size_t words_for(size_t bits) {
    return (bits + WORD_BITS - 1) / WORD_BITS;
}

pf_status pf_move_range_create(const pf_map *map, pf_move_range **range) {
    if (range) {
        *range = NULL;
    }
    if (!map || !range) {
        return PF_INVALID_ARGUMENT;
    }
    const size_t cells = map->layers->view.cell_count;
    const size_t words = words_for(cells);
    uint64_t *block = pf_allocate_zeroed(&map->hooks, words + words_for(words), sizeof *block);
    uint64_t *costs = pf_allocate(&map->hooks, cells, sizeof *costs + 1);
    *range = block && costs ? pf_allocate(&map->hooks, 1, sizeof **range) : NULL;
    if (!*range) {
        pf_release(&map->hooks, block);
        pf_release(&map->hooks, costs);
        return PF_OUT_OF_MEMORY;
    }
    **range = (pf_move_range){.hooks = map->hooks,
                              .capacity = (uint32_t)cells,
                              .has_paths = true,
                              .reached = block,
                              .in_use = block + words,
                              .costs = costs,
                              .arrivals = (uint8_t *)(costs + cells)};
    return PF_OK;
}

void pf_move_range_destroy(pf_move_range *range) {
    if (range) {
        pf_release(&range->hooks, range->reached);
        pf_release(&range->hooks, range->costs);
        pf_release(&range->hooks, range);
    }
}

pf_move_query pf_move_query_from(uint32_t class_index, const pf_cell *starts, uint32_t start_count,
                                 uint64_t max_cost) {
    return (pf_move_query){.class_index = class_index,
                           .starts = starts,
                           .start_count = start_count,
                           .max_cost = max_cost};
}

static size_t lowest(size_t word, uint64_t bits) {
    return word * WORD_BITS + (size_t)pf_lowest_bit64(bits);
}

static void empty(pf_move_range *range) {
    for (size_t group = 0; group < words_for(words_for(range->view.cell_count)); group++) {
        for (; range->in_use[group]; range->in_use[group] &= range->in_use[group] - 1) {
            range->reached[lowest(group, range->in_use[group])] = 0;
        }
    }
    range->count = 0;
    range->has_paths = true;
}

static bool has_reached(const pf_move_range *range, uint32_t index) {
    return range->reached[index / WORD_BITS] >> index % WORD_BITS & 1;
}

/* A cell may be taken again at a lower cost, within its bucket. */
PF_INLINE void spread(pf_astar *astar, pf_move_range *range, bool uniform) {
    while (astar->open_count) {
        pf_astar_find_bucket(astar);
        if (astar->bucket << astar->shift > astar->limit) {
            break;
        }
        while (!pf_astar_bucket_empty(astar)) {
            const uint32_t index = pf_astar_pop(astar);
            const uint64_t cost = pf_astar_cost(astar, index);
            if (cost <= astar->limit) {
                const uint32_t word = index / WORD_BITS;
                range->count += !has_reached(range, index);
                range->reached[word] |= UINT64_C(1) << index % WORD_BITS;
                range->in_use[word / WORD_BITS] |= UINT64_C(1) << word % WORD_BITS;
                range->costs[index] = cost;
                pf_astar_expand(astar, index, 0, uniform, false);
            }
        }
    }
    pf_astar_save(astar);
}

/* Depth first along the cheapest routes, in the order of the tie-break, so that each cell is first
 * come upon by its path. The arrivals are the stack. */
static void claim_from(const pf_astar *astar, pf_move_range *range, uint32_t at) {
    const pf_view *view = &astar->view;
    pf_node *nodes = astar->scratch.nodes;
    if (!has_reached(range, at) || nodes[at].list.next == CLAIMED) {
        return;
    }
    nodes[at].list.next = CLAIMED;
    range->arrivals[at] = PF_NO_ARRIVAL;
    for (unsigned rank = 0; rank < PF_DIRECTIONS || range->arrivals[at] != PF_NO_ARRIVAL;) {
        const unsigned arrival = range->arrivals[at];
        if (rank == PF_DIRECTIONS) {
            at = pf_view_neighbour(view, at, pf_turn(arrival, 4));
            rank = pf_tie_rank(arrival) + 1;
            continue;
        }
        const unsigned direction = PF_TIE_ORDER[rank++];
        const uint32_t next = pf_view_neighbour(view, at, direction);
        const unsigned moves =
            pf_view_is_uniform(view) ? PF_ONWARD_MOVES[arrival][view->moves[at]] : view->moves[at];
        if (moves >> direction & 1 && has_reached(range, next) &&
            range->costs[next] == range->costs[at] + pf_view_step_cost(view, at, direction) &&
            nodes[next].list.next != CLAIMED) {
            nodes[next].list.next = CLAIMED;
            range->arrivals[next] = (uint8_t)direction;
            at = next;
            rank = 0;
        }
    }
}

static pf_status check(const pf_searcher *searcher, const pf_map *map, const pf_move_query *query,
                       const pf_move_range *range, pf_terms *terms) {
    const pf_layer *layer = query ? pf_map_layer(map, query->class_index) : NULL;
    if (!searcher || !layer || !query->starts || !query->start_count ||
        !PF_ALL_ZERO(query->reserved) ||
        pf_terms_read(map, query->class_index,
                      &(pf_order){.avoid = query->avoid, .max_cost = query->max_cost},
                      terms) != PF_OK) {
        return PF_INVALID_ARGUMENT;
    }
    if (layer->view.cell_count > PF_MIN(searcher->scratch.capacity, range->capacity)) {
        return PF_SEARCHER_TOO_SMALL;
    }
    for (uint32_t start = 0; start < query->start_count; start++) {
        if (!pf_layer_holds(layer, pf_cell_rect(query->starts[start]))) {
            return PF_OUT_OF_BOUNDS;
        }
    }
    return PF_OK;
}

pf_status pf_find_move_range(pf_searcher *searcher, const pf_map *map, const pf_move_query *query,
                             pf_move_range *range) {
    if (!range) {
        return PF_INVALID_ARGUMENT;
    }
    empty(range);
    pf_terms terms;
    const pf_status status = check(searcher, map, query, range, &terms);
    if (status != PF_OK) {
        return status;
    }
    range->view = *terms.overlaid.base;
    terms.overlaid.starts = query->starts;
    terms.overlaid.start_count = query->start_count;
    pf_lazy_view lazy;
    pf_astar astar;
    pf_terms_begin_astar(&terms, &searcher->scratch, pf_view_bounds(&range->view), &lazy, &astar);
    for (uint32_t start = 0; start < query->start_count; start++) {
        const pf_rect cell = pf_cell_rect(query->starts[start]);
        pf_astar_seed(&astar, pf_goal_of(&cell, 1));
    }
    if (pf_view_is_uniform(&astar.view)) {
        spread(&astar, range, true);
    } else {
        spread(&astar, range, false);
    }
    range->has_paths = !query->costs_only || !range->count;
    for (uint32_t start = 0; range->has_paths && start < query->start_count; start++) {
        claim_from(&astar, range, pf_view_index(&range->view, query->starts[start]));
    }
    return range->count ? PF_OK : PF_BLOCKED_START;
}

uint64_t pf_move_range_cost(const pf_move_range *range, pf_cell cell) {
    if (!range || !pf_rect_contains(pf_view_bounds(&range->view), cell)) {
        return PF_OUT_OF_RANGE;
    }
    const uint32_t index = pf_view_index(&range->view, cell);
    return has_reached(range, index) ? pf_view_report(&range->view, range->costs[index])
                                     : PF_OUT_OF_RANGE;
}

pf_status pf_move_range_cells(const pf_move_range *range, pf_reached_cell *cells, uint32_t capacity,
                              uint32_t *count) {
    if (!range || (!cells && capacity) || !count) {
        return PF_INVALID_ARGUMENT;
    }
    *count = range->count;
    const uint32_t wanted = PF_MIN(capacity, range->count);
    uint32_t written = 0;
    for (size_t group = 0; written < wanted; group++) {
        for (uint64_t words = range->in_use[group]; words; words &= words - 1) {
            const size_t word = lowest(group, words);
            for (uint64_t bits = range->reached[word]; bits && written < wanted; bits &= bits - 1) {
                const uint32_t index = (uint32_t)lowest(word, bits);
                cells[written++] =
                    (pf_reached_cell){pf_view_cell(&range->view, index),
                                      pf_view_report(&range->view, range->costs[index])};
            }
        }
    }
    return range->count <= capacity ? PF_OK : PF_BUFFER_TOO_SMALL;
}

/* Goes back from a cell to its start, and returns how many cells the path has. The last is written
 * at `end` - 1 and the others before it, as far as `end` and the buffer allow. */
static uint32_t walk_back(const pf_move_range *range, pf_cell cell, pf_detail detail, uint32_t end,
                          pf_path *path) {
    uint32_t count = 0;
    for (unsigned onward = PF_AT_GOAL; onward != PF_NO_ARRIVAL;) {
        const unsigned arrival = range->arrivals[pf_view_index(&range->view, cell)];
        if (detail == PF_DETAIL_CELLS || arrival != onward) {
            if (++count <= end && end - count < path->capacity) {
                path->cells[end - count] = cell;
            }
        }
        cell = pf_advance(cell, pf_turn(arrival, 4), 1);
        onward = arrival;
    }
    return count;
}

pf_status pf_move_range_path(const pf_move_range *range, pf_cell cell, pf_detail detail,
                             pf_path *path) {
    if (!range || !pf_trail_valid(path, detail)) {
        return PF_INVALID_ARGUMENT;
    }
    pf_path_clear(path);
    if (range->count && !pf_rect_contains(pf_view_bounds(&range->view), cell)) {
        return PF_OUT_OF_BOUNDS;
    }
    if (!range->has_paths && detail != PF_DETAIL_COST) {
        return PF_UNAVAILABLE;
    }
    const uint64_t cost = pf_move_range_cost(range, cell);
    if (cost == PF_OUT_OF_RANGE) {
        return PF_TOO_FAR;
    }
    path->cost = cost;
    path->source = PF_SOURCE_ASTAR;
    if (detail != PF_DETAIL_COST) {
        path->count = walk_back(range, cell, detail, walk_back(range, cell, detail, 0, path), path);
    }
    return path->count <= path->capacity ? PF_OK : PF_BUFFER_TOO_SMALL;
}
