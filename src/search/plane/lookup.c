/* Measures the shortest path between two points from the visibility table. */
#include "search/plane/lookup.h"

#include "grid/plane/segment.h"

/* Two blocks with more leads than this are on open ground. */
enum { MANY_LEADS = 4096 };

/* With more in two blocks, for each cell of pf_labels_allowance, a live search is quicker. A
 * signpost counts as many leads, as each is measured and few of those are. Both are from timings.
 */
enum { MOST_LEADS_PER_CELL = 7, LEADS_PER_SIGNPOST = 128 };

/* Each pick looks over all the meetings that are left, so after these they are taken as they come.
 */
enum { MOST_PICKS = 32 };

static void look_from(const pf_lookup *lookup, pf_position at, pf_lookout *end) {
    const uint32_t block =
        pf_block_of(lookup->view, lookup->table.header->block_bits, pf_cell_at(at));
    end->at = at;
    end->part = 1U << pf_part_of(lookup->table.header->block_bits, pf_cell_at(at));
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
    const pf_signpost *signposts = lookup->table.signposts + end->first;
    uint32_t *const marks = space->hub_marks;
    const uint32_t first_mark = space->first_mark;
    for (uint32_t place = 0, count = end->end - end->first; place < count; place++) {
        marks[pf_key_hub(signposts[place].key)] = first_mark + place;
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
    const pf_signpost *const signposts = lookup->table.signposts;
    const uint32_t *const marks = lookup->space->hub_marks;
    const uint32_t first_mark = lookup->space->first_mark;
    const uint32_t marked = fixed->end - fixed->first, end = other->end;
    pf_meeting *const meetings = lookup->space->meetings;
    pf_meeting *next = meetings;
    for (uint32_t signpost = other->first; signpost < end; signpost++) {
        const uint32_t place = marks[pf_key_hub(signposts[signpost].key)] - first_mark;
        next->signposts[PF_FIXED_END] = place;
        next->signposts[PF_FREE_END] = signpost;
        next += place < marked;
    }
    const unsigned shift = lookup->table.header->bound_shift;
    uint64_t least = UINT64_MAX;
    for (pf_meeting *each = meetings; each < next; each++) {
        each->signposts[PF_FIXED_END] += fixed->first;
        const uint64_t bound = pf_key_bound(signposts[each->signposts[0]].key) +
                               pf_key_bound(signposts[each->signposts[1]].key);
        each->bound = bound << shift;
        least = PF_MIN(least, bound << 32 | (uint64_t)(each - meetings));
    }
    lookup->meeting_count = (uint32_t)(next - meetings);
    if (next > meetings) {
        const pf_meeting best = meetings[(uint32_t)least];
        meetings[(uint32_t)least] = *meetings;
        *meetings = best;
    }
}

static uint32_t lead_count_of(const pf_lookup *lookup, const pf_lookout *end) {
    return lookup->table.signposts[end->end].first_lead -
           lookup->table.signposts[end->first].first_lead;
}

bool pf_lookup_is_worthwhile(const pf_view *view, const pf_blob *blob, pf_position from,
                             pf_position to) {
    const pf_visibility table = pf_visibility_in(view, blob);
    const uint64_t most = (uint64_t)pf_labels_allowance(view, 0) * MOST_LEADS_PER_CELL;
    uint64_t leads = 0;
    for (int end = 0; end < 2; end++) {
        const uint32_t *block =
            &table.blocks[pf_block_of(view, table.header->block_bits, pf_cell_at(end ? to : from))];
        leads += table.signposts[block[1]].first_lead - table.signposts[block[0]].first_lead;
        leads += (uint64_t)(block[1] - block[0]) * LEADS_PER_SIGNPOST;
    }
    return leads <= most;
}

bool pf_lookup_is_on_open_ground(const pf_lookup *lookup) {
    return lead_count_of(lookup, &lookup->ends[PF_FIXED_END]) +
               lead_count_of(lookup, &lookup->ends[PF_FREE_END]) >
           MANY_LEADS;
}

/* No way to a hub is shorter than the straight line. */
static void sharpen_bounds(pf_lookup *lookup) {
    const unsigned shift = lookup->table.header->bound_shift;
    for (uint32_t index = 0; index < lookup->meeting_count; index++) {
        pf_meeting *meeting = &lookup->space->meetings[index];
        meeting->bound = 0;
        for (unsigned end = 0; end < 2; end++) {
            const uint32_t key = lookup->table.signposts[meeting->signposts[end]].key;
            const pf_hub_place hub = lookup->table.hubs[pf_key_hub(key)];
            const uint64_t straight = pf_distance(&lookup->space->ruler, lookup->ends[end].at,
                                                  pf_position_of((pf_cell){hub.x, hub.y}));
            meeting->bound += PF_MAX(straight, (uint64_t)pf_key_bound(key) << shift);
        }
    }
}

/* Of the meetings from `first` on, puts those that are ruled out beyond the count, and moves the
 * one of the least bound to the front. */
static void pick_meeting(pf_lookup *lookup, uint32_t first) {
    pf_meeting *const meetings = lookup->space->meetings;
    uint32_t kept = first, picked = first;
    uint64_t least = UINT64_MAX;
    for (uint32_t index = first; index < lookup->meeting_count; index++) {
        const uint64_t bound = meetings[index].bound;
        if (bound <= lookup->best) {
            picked = bound < least ? kept : picked;
            least = PF_MIN(least, bound);
            const pf_meeting dropped = meetings[kept];
            meetings[kept++] = meetings[index];
            meetings[index] = dropped;
        }
    }
    lookup->meeting_count = kept;
    const pf_meeting best = meetings[picked];
    meetings[picked] = meetings[first];
    meetings[first] = best;
}

/* The least measure from an end to a hub if nothing were in the way of its leads. */
PF_INLINE uint64_t hope_for(const pf_lookup *lookup, unsigned end, pf_lead_span leads) {
    uint64_t least = UINT64_MAX;
    for (const pf_lead *lead = leads.first; lead < leads.end; lead++) {
        if (lead->parts & lookup->ends[end].part) {
            const uint64_t measure =
                pf_lookup_through(lookup, end, &lookup->table.branches[pf_lead_branch(lead)]);
            least = PF_MIN(least, measure);
        }
    }
    return least;
}

typedef struct way {
    uint64_t measure;
    uint32_t branch;
    bool found, tied;
} way;

/* The shortest way from an end to a hub, of those that measure no more than `most`. */
PF_INLINE way way_to(pf_lookup *lookup, unsigned end, pf_lead_span leads, uint64_t most) {
    way best = {.measure = most};
    for (const pf_lead *lead = leads.first; lead < leads.end; lead++) {
        if (lead->parts & lookup->ends[end].part) {
            const pf_branch *branch = &lookup->table.branches[pf_lead_branch(lead)];
            const uint64_t measure = pf_lookup_through(lookup, end, branch);
            if (measure <= best.measure && pf_lookup_sees(lookup, end, branch)) {
                best = (way){measure, pf_lead_branch(lead), true,
                             best.found && measure == best.measure};
            }
        }
    }
    return best;
}

/* The branches lie far apart, so it pays to have them all on their way at once. */
PF_INLINE void send_for_branches(const pf_lookup *lookup, unsigned end, pf_lead_span leads) {
    for (const pf_lead *lead = leads.first; lead < leads.end; lead++) {
        const bool wanted = lead->parts & lookup->ends[end].part;
        PF_PREFETCH(&lookup->table.branches[wanted ? pf_lead_branch(lead) : 0]);
    }
}

static void try_meeting(pf_lookup *lookup, pf_meeting *meeting) {
    const pf_lead_span fixed_leads = pf_meeting_leads(lookup, meeting, PF_FIXED_END);
    const pf_lead_span other_leads = pf_meeting_leads(lookup, meeting, PF_FREE_END);
    send_for_branches(lookup, PF_FIXED_END, fixed_leads);
    send_for_branches(lookup, PF_FREE_END, other_leads);
    const uint64_t hoped = hope_for(lookup, PF_FIXED_END, fixed_leads);
    if (hoped > lookup->best) {
        return;
    }
    const way other = way_to(lookup, PF_FREE_END, other_leads, lookup->best - hoped);
    if (!other.found) {
        return;
    }
    const way fixed = way_to(lookup, PF_FIXED_END, fixed_leads, lookup->best - other.measure);
    if (fixed.found) {
        lookup->tied = fixed.tied || other.tied || fixed.measure + other.measure == lookup->best;
        lookup->best = fixed.measure + other.measure;
        meeting->measures[PF_FIXED_END] = fixed.measure;
        meeting->measures[PF_FREE_END] = other.measure;
        lookup->ends[PF_FIXED_END].branch = fixed.branch;
        lookup->ends[PF_FREE_END].branch = other.branch;
    }
}

/* The least measure, or `limit` if none is below that. The first `picks` go by their bounds. */
PF_INLINE uint64_t try_meetings(pf_lookup *lookup, uint64_t limit, uint32_t picks) {
    lookup->best = limit;
    for (uint32_t index = 0; index < lookup->meeting_count; index++) {
        if (index < picks) {
            pick_meeting(lookup, index);
        }
        pf_meeting *meeting = &lookup->space->meetings[index];
        meeting->measures[PF_FIXED_END] = meeting->measures[PF_FREE_END] = 0;
        if (meeting->bound <= lookup->best) {
            lookup->tried_count++;
            try_meeting(lookup, meeting);
        }
    }
    return lookup->best;
}

/* Until a path is known, every lead needs a test of sight. So this looks for one that is nearly
 * straight, and allows more only if there is none. */
static uint64_t measure_on_open_ground(pf_lookup *lookup, uint64_t straight) {
    const uint32_t count = lookup->meeting_count;
    sharpen_bounds(lookup);
    for (uint64_t detour = PF_CELL_MEASURE / 2; detour < straight; detour *= 3) {
        if (try_meetings(lookup, straight + detour, MOST_PICKS) < straight + detour) {
            return lookup->best;
        }
        lookup->meeting_count = count;
    }
    return try_meetings(lookup, PF_NO_MEASURE, MOST_PICKS);
}

uint64_t pf_lookup_measure(pf_lookup *lookup, pf_position point) {
    const pf_lookout *fixed = &lookup->ends[PF_FIXED_END];
    pf_lookout *other = &lookup->ends[PF_FREE_END];
    look_from(lookup, point, other);
    const pf_vector line = pf_toward(fixed->at, point);
    lookup->tied = false;
    lookup->tried_count = 0;
    lookup->direct = pf_same_position(fixed->at, point) ||
                     (fixed->quadrants & pf_quadrants_of(line) &&
                      other->quadrants & pf_quadrants_of(pf_reversed(line)) &&
                      pf_segment_is_clear(lookup->view, fixed->at, point));
    if (lookup->direct) {
        return lookup->best = pf_measure(&lookup->space->ruler, line);
    }
    find_meetings(lookup);
    if (pf_lookup_is_on_open_ground(lookup)) {
        return measure_on_open_ground(lookup, pf_measure(&lookup->space->ruler, line));
    }
    return try_meetings(lookup, PF_NO_MEASURE, 0);
}
