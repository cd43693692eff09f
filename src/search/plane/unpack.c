/* Most paths have no rival, and are two climbs to one hub. Where paths tie, all the branches on any
 * of them are offered to the rule that a live search uses. */
#include "search/plane/unpack.h"

/* Adds the corners from a branch up to its hub. False at a tie, or if they do not fit. */
static bool climb(pf_lookup *lookup, uint32_t number) {
    pf_workspace *space = lookup->space;
    while (space->route_count < space->capacity - 1) {
        const pf_branch *branch = &lookup->table.branches[number];
        space->route[space->route_count++] = pf_branch_position(branch);
        if (branch->parent >= number) {
            return branch->parent == number;
        }
        number = branch->parent;
    }
    return false;
}

static bool unpack_alone(pf_lookup *lookup) {
    pf_workspace *space = lookup->space;
    space->route[0] = lookup->ends[PF_FIXED_END].at;
    space->route_count = 1;
    if (!lookup->direct) {
        if (!climb(lookup, lookup->ends[PF_FIXED_END].branch)) {
            return false;
        }
        /* The second climb ends on the hub too. */
        pf_position *first = space->route + --space->route_count;
        if (!climb(lookup, lookup->ends[PF_FREE_END].branch)) {
            return false;
        }
        for (pf_position *last = space->route + space->route_count - 1; first < last;) {
            const pf_position kept = *first;
            *first++ = *last;
            *last-- = kept;
        }
    }
    space->route[space->route_count++] = lookup->ends[PF_FREE_END].at;
    return true;
}

/* A walk over all the branches between one end and one hub. */
typedef struct walk {
    pf_lookup *lookup;
    unsigned end;
    uint64_t number;    /* the mark of the waypoints that it has come to */
    uint32_t waiting;   /* branches on its stack */
    int64_t steps_left; /* for all walks; a true table never runs out */
} walk;

/* Takes in a line from a waypoint up to a branch. */
static void join(walk *work, uint32_t below, uint32_t number) {
    pf_workspace *space = work->lookup->space;
    const pf_branch *branch = &work->lookup->table.branches[number];
    const uint32_t above = pf_waypoint_named(space, PF_FIRST_CORNER_NAME + pf_branch_corner(branch),
                                             pf_branch_position(branch));
    if (work->end == PF_FIXED_END) {
        pf_waypoint_offer(space, below, above);
    } else {
        pf_waypoint_offer(space, above, below);
    }
    if (space->open.nodes[above].mark != work->number) {
        space->open.nodes[above].mark = work->number;
        space->open.heap_nodes[work->waiting++] = number;
    }
}

static void walk_to_hub(walk *work, const pf_meeting *meeting) {
    pf_lookup *lookup = work->lookup;
    const pf_branch *branches = lookup->table.branches;
    const pf_lead_span leads = pf_meeting_leads(lookup, meeting, work->end);
    for (const pf_lead *lead = leads.first; lead < leads.end; lead++) {
        const pf_branch *branch = &branches[pf_lead_branch(lead)];
        if (lead->parts & lookup->ends[work->end].part &&
            pf_lookup_through(lookup, work->end, branch) == meeting->measures[work->end] &&
            pf_lookup_sees(lookup, work->end, branch)) {
            join(work, work->end == PF_FIXED_END ? PF_START_WAYPOINT : PF_GOAL_WAYPOINT,
                 pf_lead_branch(lead));
        }
    }
    while (work->waiting && work->steps_left >= 0) {
        uint32_t number = lookup->space->open.heap_nodes[--work->waiting];
        const uint32_t below =
            lookup->space->places[PF_FIRST_CORNER_NAME + pf_branch_corner(&branches[number])];
        for (bool more = branches[number].parent != number; more; number++) {
            join(work, below, pf_branch_parent(&branches[number]));
            more = branches[number].parent & PF_TIED_BRANCH;
            work->steps_left--;
        }
    }
}

static bool unpack_ties(pf_lookup *lookup) {
    pf_workspace *space = lookup->space;
    pf_waypoints_begin(space, lookup->ends[PF_FIXED_END].at, lookup->ends[PF_FREE_END].at);
    walk work = {.lookup = lookup, .steps_left = 2 * (int64_t)lookup->table.header->branch_count};
    for (uint32_t index = 0; index < lookup->meeting_count; index++) {
        const pf_meeting *meeting = &space->meetings[index];
        if (meeting->measures[0] + meeting->measures[1] != lookup->best) {
            continue;
        }
        for (work.end = 0; work.end < 2; work.end++, work.number++) {
            walk_to_hub(&work, meeting);
            if (work.steps_left < 0) {
                return false;
            }
        }
    }
    return pf_waypoints_trace(space);
}

bool pf_lookup_unpack(pf_lookup *lookup) {
    lookup->tied = lookup->tied || !unpack_alone(lookup);
    return !lookup->tied || unpack_ties(lookup);
}
