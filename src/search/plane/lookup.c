/* Measures the shortest path between two points from the visibility table. */
#include "search/plane/lookup.h"

#include "grid/plane/segment.h"

static void look_from(const pf_lookup *lookup, pf_position at, pf_lookout *end) {
    const uint32_t block =
        pf_block_of(lookup->view, lookup->table.header->block_bits, pf_cell_at(at));
    end->at = at;
    end->first = lookup->table.blocks[block];
    end->end = lookup->table.blocks[block + 1];
    end->quadrants = pf_fan_of_end(lookup->view, at).quadrants;
    memset(end->sights, 0, sizeof end->sights);
}

void pf_lookup_begin(pf_lookup *lookup, pf_workspace *space, const pf_view *view,
                     const pf_blob *table, pf_position fixed) {
    lookup->space = space;
    lookup->view = view;
    lookup->table = pf_visibility_in(view, table);
    pf_lookout *end = &lookup->ends[PF_FIXED_END];
    look_from(lookup, fixed, end);
    pf_workspace_take_marks(space, end->end - end->first);
    const uint32_t *keys = lookup->table.keys + end->first;
    uint32_t *const marks = space->hub_marks;
    const uint32_t first_mark = space->first_mark;
    for (uint32_t place = end->end - end->first; place--;) {
        marks[pf_key_hub(keys[place])] = first_mark + place;
    }
}

static bool sees_corner(const pf_view *view, const pf_lookout *end, const pf_branch *branch) {
    const pf_position corner = pf_branch_position(branch);
    const pf_vector line = pf_toward(end->at, corner);
    const pf_cell beyond = {branch->x - (line.x < 0), branch->y - (line.y < 0)};
    return (line.x || line.y) && end->quadrants & pf_quadrants_of(line) &&
           (!line.x || !line.y || view->weights[pf_view_index(view, beyond)]) &&
           pf_segment_is_clear(view, end->at, corner);
}

bool pf_lookup_sees(pf_lookup *lookup, unsigned end, const pf_branch *branch) {
    const uint32_t corner = pf_branch_corner(branch);
    uint32_t *sight = &lookup->ends[end].sights[corner % PF_REMEMBERED_SIGHTS];
    if (*sight >> 1 != corner + 1) {
        *sight = (corner + 1) << 1 | sees_corner(lookup->view, &lookup->ends[end], branch);
    }
    return *sight & 1;
}

/* Lists the hubs that both ends have, with the one of the least bound first. */
static void find_meetings(pf_lookup *lookup) {
    const pf_lookout *fixed = &lookup->ends[PF_FIXED_END], *other = &lookup->ends[PF_FREE_END];
    const uint32_t *const keys = lookup->table.keys, *const marks = lookup->space->hub_marks;
    const uint32_t first_mark = lookup->space->first_mark;
    const uint32_t marked = fixed->end - fixed->first, end = other->end;
    pf_meeting *const meetings = lookup->space->meetings;
    pf_meeting *next = meetings;
    for (uint32_t lead = other->first, last_hub = UINT32_MAX; lead < end; lead++) {
        const uint32_t hub = pf_key_hub(keys[lead]);
        const uint32_t place = marks[hub] - first_mark;
        next->leads[PF_FIXED_END] = place;
        next->leads[PF_FREE_END] = lead;
        next += (place < marked) & (hub != last_hub);
        last_hub = hub;
    }
    uint64_t least = UINT64_MAX;
    for (pf_meeting *each = meetings; each < next; each++) {
        each->leads[PF_FIXED_END] += fixed->first;
        each->bound = pf_key_bound(keys[each->leads[0]]) + pf_key_bound(keys[each->leads[1]]);
        least = PF_MIN(least, (uint64_t)each->bound << 32 | (uint64_t)(each - meetings));
    }
    lookup->meeting_count = (uint32_t)(next - meetings);
    if (next > meetings) {
        const pf_meeting best = meetings[(uint32_t)least];
        meetings[(uint32_t)least] = *meetings;
        *meetings = best;
    }
}

/* The least measure from an end to a hub if nothing were in the way of its leads. */
PF_INLINE uint64_t hope_for(const pf_lookup *lookup, unsigned end, uint32_t first) {
    uint64_t least = PF_NO_MEASURE;
    uint32_t lead = first;
    do {
        const pf_branch *branch = &lookup->table.branches[lookup->table.leads[lead]];
        const uint64_t measure = pf_lookup_through(lookup, end, branch);
        least = PF_MIN(least, measure);
    } while (pf_lookup_same_hub(lookup, end, first, ++lead));
    return least;
}

typedef struct way {
    uint64_t measure;
    uint32_t branch;
    bool found, tied;
} way;

/* The shortest way from an end to a hub, of those that measure no more than `most`. */
PF_INLINE way way_to(pf_lookup *lookup, unsigned end, uint32_t first, uint64_t most) {
    way best = {.measure = most};
    uint32_t lead = first;
    do {
        const pf_branch *branch = &lookup->table.branches[lookup->table.leads[lead]];
        const uint64_t measure = pf_lookup_through(lookup, end, branch);
        if (measure <= best.measure && pf_lookup_sees(lookup, end, branch)) {
            best = (way){measure, lookup->table.leads[lead], true,
                         best.found && measure == best.measure};
        }
    } while (pf_lookup_same_hub(lookup, end, first, ++lead));
    return best;
}

static void try_meeting(pf_lookup *lookup, pf_meeting *meeting) {
    const uint64_t hoped = hope_for(lookup, PF_FIXED_END, meeting->leads[PF_FIXED_END]);
    if (hoped > lookup->best) {
        return;
    }
    const way other =
        way_to(lookup, PF_FREE_END, meeting->leads[PF_FREE_END], lookup->best - hoped);
    if (!other.found) {
        return;
    }
    const way fixed =
        way_to(lookup, PF_FIXED_END, meeting->leads[PF_FIXED_END], lookup->best - other.measure);
    if (fixed.found) {
        lookup->tied = fixed.tied || other.tied || fixed.measure + other.measure == lookup->best;
        lookup->best = fixed.measure + other.measure;
        meeting->measures[PF_FIXED_END] = fixed.measure;
        meeting->measures[PF_FREE_END] = other.measure;
        lookup->ends[PF_FIXED_END].branch = fixed.branch;
        lookup->ends[PF_FREE_END].branch = other.branch;
    }
}

uint64_t pf_lookup_measure(pf_lookup *lookup, pf_position point) {
    const pf_lookout *fixed = &lookup->ends[PF_FIXED_END];
    pf_lookout *other = &lookup->ends[PF_FREE_END];
    look_from(lookup, point, other);
    const pf_vector line = pf_toward(fixed->at, point);
    lookup->tied = false;
    lookup->direct = pf_same_position(fixed->at, point) ||
                     (fixed->quadrants & pf_quadrants_of(line) &&
                      other->quadrants & pf_quadrants_of(pf_reversed(line)) &&
                      pf_segment_is_clear(lookup->view, fixed->at, point));
    if (lookup->direct) {
        return lookup->best = pf_measure(&lookup->space->ruler, line);
    }
    find_meetings(lookup);
    lookup->best = PF_NO_MEASURE;
    const unsigned shift = lookup->table.header->bound_shift;
    pf_meeting *meeting = lookup->space->meetings;
    for (const pf_meeting *end = meeting + lookup->meeting_count; meeting < end; meeting++) {
        meeting->measures[PF_FIXED_END] = meeting->measures[PF_FREE_END] = 0;
        if ((uint64_t)meeting->bound << shift <= lookup->best) {
            try_meeting(lookup, meeting);
        }
    }
    return lookup->best;
}
