/* A block gets an entry of a corner's label only if the path from that hub can go on, taut, to a
 * part of the block that the corner sees. Few can, as most of a corner's view lies off their fans.
 */
#include "tables/visibility/leads.h"

/* All that one quadrant of a corner sees of one block. */
typedef struct sighting {
    uint32_t block;
    unsigned parts; /* a bit for each of which it sees some */
    pf_glimpse whole, seen[PF_PARTS];
    uint64_t measures[PF_PARTS]; /* from the corner to the nearest of what it sees */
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

static void widen(pf_glimpse *seen, bool begun, const pf_glimpse *more) {
    if (!begun) {
        *seen = *more;
        return;
    }
    seen->extent = (pf_extent){pf_extent_of(seen->extent.least, more->extent.least).least,
                               pf_extent_of(seen->extent.most, more->extent.most).most};
    seen->first = pf_cross(more->first, seen->first) > 0 ? more->first : seen->first;
    seen->last = pf_cross(seen->last, more->last) > 0 ? more->last : seen->last;
}

/* NULL if out of memory. */
static sighting *sighting_of(finder *work, uint32_t block) {
    uint32_t *place = &work->places[block];
    if (*place >= work->sighting_count || work->sightings[*place].block != block) {
        if (!PF_RESERVE(work->hooks, work->sightings, work->sighting_capacity,
                        work->sighting_count + 1)) {
            work->short_of_memory = true;
            return NULL;
        }
        *place = (uint32_t)work->sighting_count++;
        work->sightings[*place].block = block;
        work->sightings[*place].parts = 0;
    }
    return &work->sightings[*place];
}

static void take_glimpse(void *context, const pf_glimpse *glimpse) {
    finder *work = context;
    const pf_view *view = work->graph->view;
    const unsigned bits = work->list->block_bits;
    const int32_t side = 1 << (bits - PF_PART_BITS);
    const pf_cell first = pf_cell_at(glimpse->extent.least);
    const pf_cell last = pf_rect_clamp(pf_view_bounds(view), pf_cell_at(glimpse->extent.most));
    work->budget->work_left -= pf_glimpse_work(glimpse);
    for (int32_t y = first.y & -side; y <= last.y; y += side) {
        for (int32_t x = first.x & -side; x <= last.x; x += side) {
            sighting *of = sighting_of(work, pf_block_of(view, bits, (pf_cell){x, y}));
            if (!of) {
                return;
            }
            const unsigned part = pf_part_of(bits, (pf_cell){x, y});
            const pf_extent square = pf_extent_of_cells((pf_rect){x, y, side, side});
            pf_glimpse within = *glimpse;
            within.extent = (pf_extent){pf_extent_of(square.least, within.extent.least).most,
                                        pf_extent_of(square.most, within.extent.most).least};
            widen(&of->seen[part], of->parts >> part & 1, &within);
            of->parts |= 1U << part;
            work->budget->work_left--;
        }
    }
}

static void sum_up_sightings(finder *work, pf_position corner) {
    for (size_t index = 0; index < work->sighting_count; index++) {
        sighting *each = &work->sightings[index];
        for (unsigned left = each->parts; left; left &= left - 1) {
            const unsigned part = pf_lowest_bit(left);
            widen(&each->whole, left != each->parts, &each->seen[part]);
            each->measures[part] =
                pf_measure(work->graph->ruler,
                           pf_separation((pf_extent){corner, corner}, each->seen[part].extent));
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

/* The parts of a block that a path can go on to within a fan, as far as its bound tells. */
static unsigned parts_in_fan(finder *work, const sighting *of, pf_position corner,
                             const pf_fan *fan) {
    if (!fan->bound_count) {
        return of->parts;
    }
    unsigned parts = 0;
    for (unsigned left = may_pass(fan->bounds[0], corner, &of->whole) ? of->parts : 0; left;
         left &= left - 1) {
        const unsigned part = pf_lowest_bit(left);
        parts |= (unsigned)may_pass(fan->bounds[0], corner, &of->seen[part]) << part;
        work->budget->work_left--;
    }
    return parts;
}

/* Gives one entry to all the blocks that it suits. Both of a hub's quadrants see the part that it
 * is in, so `again` leaves that out. */
static bool hand_on(finder *work, pf_edge entry, const pf_fan *fan, bool again) {
    pf_lead_list *list = work->list;
    if (!PF_RESERVE(work->hooks, list->leads, list->capacity, list->count + work->sighting_count)) {
        return false;
    }
    const pf_branch *branch = &work->trees->branches[entry.cost];
    const pf_position corner = pf_branch_position(branch);
    const uint32_t home = pf_block_of(work->graph->view, list->block_bits, pf_cell_at(corner));
    const unsigned served = again ? 1U << pf_part_of(list->block_bits, pf_cell_at(corner)) : 0;
    work->budget->work_left -= (int64_t)work->sighting_count;
    for (size_t index = 0; index < work->sighting_count; index++) {
        const sighting *each = &work->sightings[index];
        const unsigned parts =
            parts_in_fan(work, each, corner, fan) & ~(each->block == home ? served : 0);
        uint64_t nearest = PF_NO_MEASURE;
        for (unsigned left = parts; left; left &= left - 1) {
            nearest = PF_MIN(nearest, each->measures[pf_lowest_bit(left)]);
        }
        if (parts) {
            const uint64_t bound = (pf_branch_measure(branch) + nearest) >> list->bound_shift;
            list->leads[list->count++] = (pf_loose_lead){
                each->block,
                entry.node << PF_BOUND_BITS | (uint32_t)bound,
                {(uint16_t)parts, (uint16_t)entry.cost, (uint16_t)(entry.cost >> 16)}};
        }
    }
    return true;
}

static pf_status add_corner(finder *work, uint32_t number) {
    const pf_corner_graph *graph = work->graph;
    const pf_corner corner = graph->corners[number];
    const pf_caster caster = {graph->view, graph->cones, pass_corner, take_glimpse, work};
    const pf_edge *label = pf_graph_edges(&work->trees->labels, number);
    const unsigned grazing = pf_grazing_quadrants(corner.walls);
    for (unsigned left = grazing; left; left &= left - 1) {
        const pf_fan quadrant = {.quadrants = 1U << pf_lowest_bit(left)};
        work->sighting_count = 0;
        pf_scan_corners(&caster, corner.at, &quadrant, PF_MAX_SIDE);
        if (work->short_of_memory) {
            return PF_OUT_OF_MEMORY;
        }
        sum_up_sightings(work, corner.at);
        for (uint32_t index = 0; index < work->trees->labels.spans[number].count; index++) {
            const pf_fan fan = pf_fan_past_branch(graph, work->trees, label[index].cost);
            if (fan.quadrants & quadrant.quadrants &&
                !hand_on(work, label[index], &fan, !fan.bound_count && left != grazing)) {
                return PF_OUT_OF_MEMORY;
            }
            if (work->list->count > work->list->most) {
                return PF_OVER_BUDGET;
            }
        }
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
