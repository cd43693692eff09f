/* Finds the openings that edits have made, and gives each its label. */
#include "search/labels/openings.h"

#include "base/memory.h"
#include "search/labels/hubs.h"

/* A larger opening would make too loose a bound, so improved cells are split among several. */
enum { LONGEST_SIDE = 12 };

/* The cost on the old map between the oracle's goal and an opening. */
static uint32_t cost_to(const pf_oracle *oracle, const pf_opening *opening) {
    const int32_t score = PF_CHOOSE(oracle->grid.view.vector, pf_best_entry)(
        opening->label->data, opening->label_size, oracle->scores);
    pf_ending ending =
        pf_ending_within(0, PF_MIN((uint32_t)(oracle->level - score), oracle->range - 1));
    for (uint32_t area = 0; area < oracle->goal.count; area++) {
        if (pf_rects_overlap(oracle->goal.areas[area], opening->area)) {
            return 0;
        }
    }
    for (const pf_endpoint *origin = oracle->origins;
         origin < oracle->origins + oracle->origin_count; origin++) {
        pf_ending_find(&oracle->grid, origin->cell, opening->area, &origin->reach, &ending);
    }
    return (uint32_t)ending.cost;
}

PF_INLINE bool close_costs(const pf_openings *openings, uint32_t *costs) {
    const uint32_t count = openings->count;
    uint32_t settled[PF_MOST_OPENINGS] = {0};
    for (uint32_t round = 0; round < count; round++) {
        uint32_t least = UINT32_MAX;
        for (uint32_t index = 0; index < count; index++) {
            least = PF_MIN(least, costs[index] | settled[index]);
        }
        uint32_t next = 0;
        while ((costs[next] | settled[next]) != least) {
            next++;
        }
        settled[next] = UINT32_MAX;
        const uint32_t *links = openings->items[next].links;
        for (uint32_t index = 0; index < count; index++) {
            costs[index] = PF_MIN(costs[index], least + links[index]);
        }
    }
    return true;
}

PF_TWINS(bool, close_costs, (const pf_openings *openings, uint32_t *restrict costs),
         (openings, costs))

void pf_openings_measure(const pf_openings *openings, const pf_oracle *oracle, uint32_t *costs) {
    for (uint32_t index = 0; index < openings->count; index++) {
        costs[index] = cost_to(oracle, &openings->items[index]);
    }
    PF_CHOOSE(oracle->grid.view.vector, close_costs)(openings, costs);
}

/* Scores the nodes that a run passes, which may not stop at them. */
static void score_run(const pf_oracle *oracle, uint32_t index, unsigned direction, uint32_t cost,
                      uint32_t step_cost) {
    const pf_view *view = &oracle->grid.view;
    const pf_node_block *blocks = oracle->labels.blocks;
    for (int32_t left = abs(pf_jumps_at(oracle->grid.jumps, index)[direction]); left; left--) {
        index = pf_view_neighbour(view, index, direction);
        cost += step_cost;
        if (view->stops[index]) {
            int32_t *score = &oracle->scores[pf_node_number(blocks, index)];
            *score = PF_MAX(*score, oracle->level - (int32_t)cost);
        }
    }
}

/* Scores every node that the goal holds or has a direct walk to, so that its label is complete. */
static void score_direct(const pf_oracle *oracle) {
    const pf_view *view = &oracle->grid.view;
    PF_FOR_CELLS (cell, oracle->bounds) {
        if (view->stops[pf_view_index(view, cell)]) {
            oracle->scores[pf_node_number(oracle->labels.blocks, pf_view_index(view, cell))] =
                oracle->level;
        }
    }
    for (const pf_endpoint *origin = oracle->origins;
         origin < oracle->origins + oracle->origin_count; origin++) {
        for (unsigned left = origin->lanes; left; left &= left - 1) {
            const unsigned lane = pf_lowest_bit(left);
            const unsigned step = pf_lane_step(view->four_way, lane);
            uint32_t index = pf_view_index(view, origin->cell);
            const uint32_t weight = pf_jump_weight(view, index, step, false);
            const uint32_t straight = view->straight_cost * weight;
            if (!pf_is_diagonal(lane)) {
                score_run(oracle, index, lane, 0, straight);
                continue;
            }
            uint32_t cost = 0;
            for (int32_t steps = origin->reach.halves[lane / 2] / 2; steps; steps--) {
                index = pf_view_neighbour(view, index, step);
                cost += view->four_way ? straight : pf_view_corner_cost(view, weight);
                if (view->stops[index]) {
                    int32_t *score = &oracle->scores[pf_node_number(oracle->labels.blocks, index)];
                    *score = PF_MAX(*score, oracle->level - (int32_t)cost);
                }
                for (int side = 0; side < (view->four_way ? 1 : 2); side++) {
                    score_run(oracle, index, pf_lane_branch(view->four_way, lane, side), cost,
                              straight);
                }
            }
        }
    }
}

static bool make_label(const pf_hooks *hooks, const pf_oracle *oracle, pf_opening *opening) {
    const int32_t floor = oracle->level - (int32_t)oracle->range;
    const uint32_t node_count = oracle->labels.header->node_count;
    uint32_t size = 0;
    for (uint32_t node = 0; node < node_count; node++) {
        size += oracle->scores[node] > floor;
    }
    opening->label = pf_blob_create(hooks, ((size_t)size + PF_SPARE_WORDS) * sizeof(pf_label_word));
    if (!opening->label) {
        return false;
    }
    opening->label_size = size;
    pf_label_word *word = memset(opening->label->data, 0, opening->label->size);
    for (uint32_t node = 0; node < node_count; node++) {
        if (oracle->scores[node] > floor) {
            word++->entry =
                (pf_label_entry){node, (uint32_t)(oracle->level - oracle->scores[node])};
        }
    }
    return true;
}

/* Completes the opening after the last, whose area is set. */
static bool add_opening(const pf_hooks *hooks, const pf_labelled_grid *baked,
                        pf_label_scratch *scratch, pf_openings *openings) {
    pf_opening *added = &openings->items[openings->count];
    pf_oracle oracle;
    pf_oracle_create(&oracle, scratch, baked, pf_goal_of(&added->area, 1));
    /* A step that has improved may lead from one opening into the next. */
    const pf_rect around = pf_rect_grown(added->area, 1, pf_view_bounds(baked->view));
    for (uint32_t index = 0; index < openings->count; index++) {
        pf_opening *other = &openings->items[index];
        added->links[index] = other->links[openings->count] =
            pf_rects_overlap(around, other->area) ? 0 : cost_to(&oracle, other);
    }
    added->links[openings->count] = 0;
    score_direct(&oracle);
    const bool made = make_label(hooks, &oracle, added);
    openings->count += made;
    return made;
}

static void remove_opening(pf_openings *openings, uint32_t index) {
    pf_blob_release(openings->items[index].label);
    const uint32_t last = --openings->count;
    memmove(&openings->items[index], &openings->items[last], sizeof *openings->items);
    for (uint32_t other = 0; other < last; other++) {
        openings->items[other].links[index] = openings->items[other].links[last];
    }
}

/* Puts a cell in one of the areas, or in a new one. False if there is no room for that. */
static bool place_cell(pf_rect *areas, uint32_t *count, uint32_t room, pf_cell cell) {
    const pf_rect around = {cell.x - 1, cell.y - 1, 3, 3};
    for (uint32_t index = *count; index-- > 0;) {
        const pf_rect stretched = pf_rect_with(areas[index], cell);
        if (pf_rects_overlap(around, areas[index]) &&
            PF_MAX(stretched.width, stretched.height) <= LONGEST_SIDE) {
            areas[index] = stretched;
            return true;
        }
    }
    if (*count == room) {
        return false;
    }
    areas[(*count)++] = pf_cell_rect(cell);
    return true;
}

static bool is_held(const pf_openings *openings, pf_cell cell) {
    bool held = false;
    for (uint32_t index = 0; index < openings->count; index++) {
        held |= pf_rect_contains(openings->items[index].area, cell);
    }
    return held;
}

/* Gathers the improved cells of `region` that no opening holds. False if they are too many. */
static bool gather(const pf_changes *changes, const pf_openings *openings, pf_rect region,
                   uint32_t room, pf_rect *areas, uint32_t *count) {
    const int32_t across = pf_tiles_along(changes->live->width);
    bool fit = true;
    PF_FOR_CELLS (cell, region) {
        if (!changes->tiles[(cell.y >> PF_TILE_BITS) * across + (cell.x >> PF_TILE_BITS)]) {
            cell.x |= PF_TILE_SIDE - 1;
        } else if (pf_changes_improve(changes, pf_view_index(changes->live, cell)) &&
                   !is_held(openings, cell) && !place_cell(areas, count, room, cell)) {
            /* The areas that are begun are finished, which takes only so many more rows. */
            region.height = PF_MIN(region.height, cell.y + LONGEST_SIDE - region.y);
            fit = false;
        }
    }
    return fit;
}

static bool have_scratch(const pf_hooks *hooks, const pf_view *view, pf_label_scratch *scratch) {
    if (!scratch->scores &&
        pf_label_scratch_create(hooks, view->cell_count, PF_MIN(view->cell_count, PF_MAX_HUBS),
                                scratch) != PF_OK) {
        pf_label_scratch_release(hooks, scratch);
    }
    return scratch->scores;
}

/* Each opening adds to every query. On a uniform map JPS+ takes time by the nodes, so the fewer
 * there are, the sooner it is the faster. */
static uint32_t most_openings(const pf_labelled_grid *baked) {
    enum { FEWEST = 32, NODES_PER_OPENING = 64 };
    const pf_labels labels = pf_labels_in(baked->view, baked->table);
    if (!labels.wholes) {
        return 0; /* an opening's label names nodes, which the hubs of release 1.0 do not */
    }
    const uint32_t paying = PF_MAX(labels.header->node_count / NODES_PER_OPENING, FEWEST);
    return pf_view_is_uniform(baked->view) ? PF_MIN(paying, PF_MOST_OPENINGS) : PF_MOST_OPENINGS;
}

void pf_openings_update(const pf_hooks *hooks, const pf_labelled_grid *baked,
                        const pf_changes *changes, pf_rect area, bool again,
                        pf_label_scratch *scratch, pf_openings *openings) {
    const pf_rect touched = pf_rect_grown(area, 1, pf_view_bounds(baked->view));
    pf_rect region = pf_rect_union(openings->overflow, touched);
    for (uint32_t index = openings->count; index-- > 0;) {
        if (pf_rects_overlap(touched, openings->items[index].area)) {
            region = pf_rect_union(region, openings->items[index].area);
            remove_opening(openings, index);
        }
    }
    /* Only an edit that takes an earlier one back can end an overflow. */
    if (openings->overflow.width && !again) {
        openings->overflow = region;
        return;
    }
    pf_rect areas[PF_MOST_OPENINGS];
    uint32_t count = 0;
    const bool fit =
        gather(changes, openings, region, most_openings(baked) - openings->count, areas, &count);
    /* Those that fit are labelled even so, or the small edit that ends an overflow would pay for
     * all. */
    bool made =
        !count || (have_scratch(hooks, baked->view, scratch) &&
                   PF_RESERVE(hooks, openings->items, openings->capacity, openings->count + count));
    for (uint32_t index = 0; made && index < count; index++) {
        openings->items[openings->count].area = areas[index];
        made = add_opening(hooks, baked, scratch, openings);
    }
    openings->overflow = fit && made ? (pf_rect){0} : region;
}

bool pf_openings_copy(const pf_hooks *hooks, const pf_openings *from, pf_openings *copy) {
    *copy = (pf_openings){.overflow = from->overflow};
    if (!from->count) {
        return true;
    }
    copy->items = pf_duplicate(hooks, from->items, from->count, sizeof *from->items);
    for (; copy->items && copy->count < from->count; copy->count++) {
        pf_blob_retain(copy->items[copy->count].label);
    }
    copy->capacity = copy->count;
    return copy->items;
}

void pf_openings_release(const pf_hooks *hooks, pf_openings *openings) {
    for (uint32_t index = 0; index < openings->count; index++) {
        pf_blob_release(openings->items[index].label);
    }
    pf_release(hooks, openings->items);
    *openings = (pf_openings){0};
}
