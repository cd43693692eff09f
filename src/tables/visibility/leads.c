/* A block gets an entry of a corner's label only if the path from that hub can go on, taut, to a
 * part of the block that the corner sees. Few can, as most of a corner's view lies off their fans.
 */
#include "tables/visibility/leads.h"

/* All that one quadrant of a corner sees of one block. */
typedef struct sighting {
    uint32_t block;
    pf_glimpse seen;
} sighting;

typedef struct finder {
    const pf_hooks *hooks;
    const pf_corner_graph *graph;
    const pf_trees *trees;
    pf_budget *budget;
    pf_lead_list *list;
    sighting *sightings;
    size_t sighting_count, sighting_capacity;
    uint32_t *places; /* by block: its sighting, if that says so too */
    bool short_of_memory;
} finder;

static void add_sighting(finder *work, uint32_t block, pf_glimpse part) {
    const uint32_t place = work->places[block];
    if (place < work->sighting_count && work->sightings[place].block == block) {
        pf_glimpse *seen = &work->sightings[place].seen;
        seen->extent = (pf_extent){pf_extent_of(seen->extent.least, part.extent.least).least,
                                   pf_extent_of(seen->extent.most, part.extent.most).most};
        seen->first = pf_cross(part.first, seen->first) > 0 ? part.first : seen->first;
        seen->last = pf_cross(seen->last, part.last) > 0 ? part.last : seen->last;
    } else if (PF_RESERVE(work->hooks, work->sightings, work->sighting_capacity,
                          work->sighting_count + 1)) {
        work->places[block] = (uint32_t)work->sighting_count;
        work->sightings[work->sighting_count++] = (sighting){block, part};
    } else {
        work->short_of_memory = true;
    }
}

static void take_glimpse(void *context, const pf_glimpse *glimpse) {
    finder *work = context;
    const pf_view *view = work->graph->view;
    const unsigned bits = work->list->block_bits;
    const int32_t side = 1 << bits;
    const pf_cell first = pf_cell_at(glimpse->extent.least);
    const pf_cell last = pf_rect_clamp(pf_view_bounds(view), pf_cell_at(glimpse->extent.most));
    work->budget->work_left -= pf_glimpse_work(glimpse);
    for (int32_t y = first.y & -side; y <= last.y; y += side) {
        for (int32_t x = first.x & -side; x <= last.x; x += side) {
            const pf_extent block = pf_extent_of_cells((pf_rect){x, y, side, side});
            pf_glimpse part = *glimpse;
            part.extent = (pf_extent){pf_extent_of(block.least, part.extent.least).most,
                                      pf_extent_of(block.most, part.extent.most).least};
            add_sighting(work, pf_block_of(view, bits, (pf_cell){x, y}), part);
        }
    }
}

static void pass_corner(void *context, pf_position corner) {
    (void)context;
    (void)corner;
}

/* Whether some of what is seen from a corner may lie clockwise of the bound. */
static bool may_pass(pf_vector bound, pf_position corner, const pf_glimpse *seen) {
    const pf_position farthest = pf_extent_corner_clockwise_of(seen->extent, bound);
    return pf_cross(bound, pf_toward(corner, farthest)) > 0 &&
           (pf_cross(bound, seen->first) > 0 || pf_cross(bound, seen->last) > 0);
}

/* Gives one entry to all the blocks that it suits, but for `served`. */
static bool hand_on(finder *work, pf_edge entry, const pf_fan *fan, uint32_t served) {
    pf_lead_list *list = work->list;
    if (!PF_RESERVE(work->hooks, list->leads, list->capacity, list->count + work->sighting_count)) {
        return false;
    }
    const pf_branch *branch = &work->trees->branches[entry.cost];
    const pf_position corner = pf_branch_position(branch);
    work->budget->work_left -= (int64_t)work->sighting_count;
    for (size_t index = 0; index < work->sighting_count; index++) {
        const sighting *each = &work->sightings[index];
        if (fan->bound_count ? may_pass(fan->bounds[0], corner, &each->seen)
                             : each->block != served) {
            const pf_vector apart = pf_separation((pf_extent){corner, corner}, each->seen.extent);
            const uint64_t bound =
                (pf_branch_measure(branch) + pf_measure(work->graph->ruler, apart)) >>
                list->bound_shift;
            list->leads[list->count++] =
                (pf_lead){each->block, entry.node << PF_BOUND_BITS | (uint32_t)bound, entry.cost};
        }
    }
    return true;
}

static pf_status add_corner(finder *work, uint32_t number) {
    const pf_corner_graph *graph = work->graph;
    const pf_corner corner = graph->corners[number];
    const pf_caster caster = {graph->view, graph->cones, pass_corner, take_glimpse, work};
    const pf_edge *label = pf_graph_edges(&work->trees->labels, number);
    /* Both quadrants see the corner's own block, which needs the corner as a hub only once. */
    uint32_t served = UINT32_MAX;
    for (unsigned left = pf_grazing_quadrants(corner.walls); left; left &= left - 1) {
        const pf_fan quadrant = {.quadrants = 1U << pf_lowest_bit(left)};
        work->sighting_count = 0;
        pf_scan_corners(&caster, corner.at, &quadrant, PF_MAX_SIDE);
        for (uint32_t index = 0; index < work->trees->labels.spans[number].count; index++) {
            const pf_fan fan = pf_fan_past_branch(graph, work->trees, label[index].cost);
            if (work->short_of_memory || (fan.quadrants & quadrant.quadrants &&
                                          !hand_on(work, label[index], &fan, served))) {
                return PF_OUT_OF_MEMORY;
            }
            if (work->list->count > work->list->most) {
                return PF_OVER_BUDGET;
            }
        }
        served = pf_block_of(graph->view, work->list->block_bits, pf_cell_at(corner.at));
    }
    return pf_budget_status(work->budget);
}

pf_status pf_leads_find(const pf_hooks *hooks, const pf_corner_graph *graph, const pf_trees *trees,
                        pf_budget *budget, pf_lead_list *list) {
    finder work = {.hooks = hooks,
                   .graph = graph,
                   .trees = trees,
                   .budget = budget,
                   .list = list,
                   .places = pf_allocate_zeroed(
                       hooks, pf_block_count(graph->view, list->block_bits), sizeof *work.places)};
    list->count = 0;
    pf_status status = work.places ? PF_OK : PF_OUT_OF_MEMORY;
    for (uint32_t corner = 0; status == PF_OK && corner < graph->graph.count;
         corner += list->stride) {
        status = add_corner(&work, corner);
    }
    pf_release(hooks, work.places);
    pf_release(hooks, work.sightings);
    return status;
}
