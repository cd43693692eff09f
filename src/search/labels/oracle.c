/* Makes the oracle ready for a goal. */
#include "search/labels/oracle.h"

#include "search/labels/hubs.h"

static uint64_t rim_length(pf_rect area) {
    const uint64_t inside =
        (uint64_t)PF_MAX(area.width - 2, 0) * (uint64_t)PF_MAX(area.height - 2, 0);
    return (uint64_t)area.width * (uint64_t)area.height - inside;
}

bool pf_oracle_accepts(pf_goal_set goal) {
    uint64_t length = goal.mask ? goal.mask->rim : 0;
    for (uint32_t area = 0; !goal.mask && area < goal.count; area++) {
        length += rim_length(goal.areas[area]);
    }
    return length <= PF_MOST_ENDPOINTS;
}

static int32_t raise_level(pf_label_scratch *scratch, uint32_t node_count, int32_t range) {
    scratch->nodes_used = PF_MAX(scratch->nodes_used, node_count);
    if (scratch->level > INT32_MAX - range) {
        memset(scratch->scores, 0, scratch->nodes_used * sizeof *scratch->scores);
        memset(scratch->ratings, 0, scratch->nodes_used * sizeof *scratch->ratings);
        scratch->level = 0;
    }
    return scratch->level += range;
}

/* The moves out of an area from one of its cells, but for those to a cell that a straight step from
 * the area reaches for less. */
static unsigned moves_out(const pf_view *view, pf_rect area, pf_cell cell) {
    const uint32_t index = pf_view_index(view, cell);
    unsigned moves = view->moves[index];
    for (unsigned left = moves; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const pf_cell next = pf_advance(cell, direction, 1);
        const pf_cell nearest = pf_rect_clamp(area, next);
        const uint8_t weight = view->weights[pf_view_index(view, nearest)];
        const bool beaten =
            !pf_same_cell(nearest, cell) && weight && weight <= view->weights[index];
        moves &= ~((unsigned)(pf_same_cell(nearest, next) || beaten) << direction);
    }
    return moves;
}

/* The same for a goal of any shape. */
static unsigned moves_out_of_mask(const pf_view *view, const uint8_t *mask, uint32_t index) {
    unsigned inside = 0;
    for (unsigned left = view->moves[index]; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        inside |= (unsigned)mask[pf_view_neighbour(view, index, direction)] << direction;
    }
    return pf_moves_out_of_set(view, index, inside);
}

static void add_origin(pf_oracle *oracle, pf_cell cell, unsigned moves) {
    const pf_view *view = &oracle->grid.view;
    oracle->origins[oracle->origin_count++] =
        (pf_endpoint){cell, pf_lanes_of(view->four_way, moves), {{0}}};
    for (unsigned left = pf_view_is_even(view) ? 0 : moves; left; left &= left - 1) {
        const uint32_t weight =
            pf_view_step_weight(view, pf_view_index(view, cell), pf_lowest_bit(left));
        oracle->most_weight = PF_MAX(oracle->most_weight, weight);
    }
}

static void add_rim(pf_oracle *oracle, pf_rect area) {
    const pf_view *view = &oracle->grid.view;
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        const bool edge = y == area.y || y == area.y + area.height - 1;
        for (int32_t x = area.x; x < area.x + area.width;
             x += edge ? 1 : PF_MAX(area.width - 1, 1)) {
            const unsigned moves = moves_out(view, area, (pf_cell){x, y});
            if (moves) {
                add_origin(oracle, (pf_cell){x, y}, moves);
            }
        }
    }
}

static void add_rim_of_mask(pf_oracle *oracle, pf_rect area) {
    const pf_view *view = &oracle->grid.view;
    PF_FOR_CELLS (cell, area) {
        const unsigned moves =
            moves_out_of_mask(view, oracle->goal.mask->cells, pf_view_index(view, cell));
        if (moves) {
            add_origin(oracle, cell, moves);
        }
    }
}

void pf_oracle_begin(pf_oracle *oracle, pf_label_scratch *scratch, const pf_labelled_grid *baked,
                     pf_goal_set goal) {
    oracle->grid = (pf_jump_grid){pf_labels_view(baked->view), baked->jumps, NULL};
    oracle->labels = pf_labels_in(baked->view, baked->table);
    const pf_labels_header *header = oracle->labels.header;
    oracle->on_core = header->layout == PF_LABELS_ON_CORE;
    oracle->scratch = scratch;
    oracle->scores = scratch->scores;
    oracle->range = (uint32_t)pf_labels_range(baked->view, header->longest);
    oracle->level = raise_level(scratch, header->node_count, (int32_t)oracle->range);
    oracle->goal = goal;
    oracle->bounds = *goal.areas;
    oracle->diameter = oracle->origin_count = 0;
    oracle->most_weight = 1;
    oracle->origins = scratch->origins;
    oracle->upward = (pf_queue){.keys = scratch->waiting};
    if (pf_goal_is_cell(goal)) {
        const pf_cell cell = {goal.areas->x, goal.areas->y};
        add_origin(oracle, cell, pf_all_moves(baked->view, cell));
        return;
    }
    for (const pf_rect *area = goal.areas; area < goal.areas + goal.count; area++) {
        oracle->bounds = pf_rect_union(oracle->bounds, *area);
        (goal.mask ? add_rim_of_mask : add_rim)(oracle, *area);
    }
    oracle->diameter = pf_view_span(baked->view, (pf_cell){1, 1},
                                    (pf_cell){oracle->bounds.width, oracle->bounds.height});
}

PF_INLINE bool merge_origins(pf_oracle *oracle) {
    pf_successor *const firsts[] = {oracle->scratch->successors,
                                    oracle->scratch->successors +
                                        pf_most_walks(&oracle->grid.view)};
    for (uint32_t done = 0; done < oracle->origin_count; done += 2) {
        pf_endpoint *const ends[] = {oracle->origins + done, oracle->origins + done + 1};
        pf_successor *next[] = {firsts[0], firsts[1]};
        const unsigned count = PF_MIN(oracle->origin_count - done, 2);
        pf_scan_endpoints(&oracle->grid, ends, next, count, pf_view_is_uniform(&oracle->grid.view));
        for (unsigned end = 0; end < count; end++) {
            pf_oracle_look_up(oracle, firsts[end], next[end]);
        }
        for (unsigned end = 0; end < count; end++) {
            pf_oracle_merge(oracle, ends[end]->cell, firsts[end], next[end], false);
        }
    }
    return true;
}

PF_TWINS(bool, merge_origins, (pf_oracle *restrict oracle), (oracle))

void pf_oracle_create(pf_oracle *oracle, pf_label_scratch *scratch, const pf_labelled_grid *baked,
                      pf_goal_set goal) {
    pf_oracle_begin(oracle, scratch, baked, goal);
    PF_CHOOSE(baked->view->vector, merge_origins)(oracle);
    pf_oracle_climb(oracle);
}

uint32_t pf_oracle_direct_from_rim(const pf_oracle *oracle, pf_cell cell, uint32_t cost) {
    const pf_jump_grid *grid = &oracle->grid;
    if (pf_rect_contains(oracle->bounds, cell)) {
        for (uint32_t area = 0; area < oracle->goal.count; area++) {
            cost = pf_rect_contains(oracle->goal.areas[area], cell) ? 0 : cost;
        }
    }
    const pf_endpoint *end = oracle->origins + oracle->origin_count;
    for (const pf_endpoint *origin = oracle->origins; origin < end; origin++) {
        if (origin->lanes >> pf_heading(cell.x - origin->cell.x, cell.y - origin->cell.y) & 1) {
            cost = pf_origin_direct(grid, origin, cell, cost, false);
        }
    }
    return cost;
}

PF_INLINE const pf_label_word *record_of(const pf_oracle *oracle, uint32_t node) {
    return oracle->labels.words + oracle->labels.records[node];
}

PF_INLINE int32_t floor_of(const pf_oracle *oracle) {
    return oracle->level - (int32_t)oracle->range;
}

void pf_oracle_offer(pf_oracle *oracle, uint32_t node, int32_t score) {
    if (score > floor_of(oracle) && oracle->scores[node] <= floor_of(oracle)) {
        pf_queue_push(&oracle->upward, (uint64_t)record_of(oracle, node)->head.height << 32 | node);
    }
    oracle->scores[node] = PF_MAX(oracle->scores[node], score);
}

void pf_oracle_climb(pf_oracle *oracle) {
    pf_queue *upward = &oracle->upward;
    while (upward->count && upward->keys[0] >> 32 < PF_MAX_HEIGHT) {
        const uint32_t node = (uint32_t)pf_queue_pop(upward);
        const pf_label_word *record = record_of(oracle, node);
        for (uint32_t place = 1; place <= record->head.entry_count; place++) {
            const pf_label_entry edge = record[place].entry;
            pf_oracle_offer(oracle, pf_entry_hub(edge), oracle->scores[node] - (int32_t)edge.cost);
        }
    }
    /* What is left is in the core. The nearest go first, and may show others to be detours. */
    const size_t count = upward->count;
    upward->count = 0;
    for (size_t place = 0; place < count; place++) {
        const uint32_t node = (uint32_t)upward->keys[place];
        pf_queue_push(upward,
                      (uint64_t)(uint32_t)(oracle->level - oracle->scores[node]) << 32 | node);
    }
    while (upward->count) {
        const uint64_t key = pf_queue_pop(upward);
        const int32_t score = oracle->level - (int32_t)(key >> 32);
        const pf_label_word *record = record_of(oracle, (uint32_t)key);
        if (score == oracle->scores[(uint32_t)key]) {
            pf_merge_entries(record + 1, record->head.label_count, score, oracle->scores);
        }
    }
}

int32_t pf_oracle_rate_on_core(const pf_oracle *oracle, uint32_t node) {
    int32_t *ratings = oracle->scratch->ratings;
    const int32_t floor = floor_of(oracle);
    if (ratings[node] > floor) {
        return ratings[node];
    }
    const pf_label_word *record = record_of(oracle, node);
    int32_t best = PF_MAX(oracle->scores[node], floor + 1);
    if (record->head.height == PF_MAX_HEIGHT) {
        const int32_t score = PF_CHOOSE(oracle->grid.view.vector, pf_best_entry)(
            record + 1, record->head.label_count, oracle->scores);
        return ratings[node] = PF_MAX(best, score);
    }
    for (uint32_t place = 1; place <= record->head.entry_count; place++) {
        const uint32_t above = pf_entry_hub(record[place].entry);
        PF_PREFETCH(record_of(oracle, above));
        PF_PREFETCH(ratings + above);
    }
    for (uint32_t place = 1; place <= record->head.entry_count; place++) {
        const uint32_t above = pf_entry_hub(record[place].entry);
        const int32_t rating =
            ratings[above] > floor ? ratings[above] : pf_oracle_rate_on_core(oracle, above);
        best = PF_MAX(best, rating - (int32_t)record[place].entry.cost);
    }
    return ratings[node] = best;
}
