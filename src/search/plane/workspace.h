/* The memory that queries in the plane work in, and the points that one has come upon.
 *
 * Of the shortest paths, the path is the one that takes the longest line from each point, and of
 * equally long ones that to the topmost and then the leftmost point. Every source offers each point
 * all its successors on shortest paths, and pf_waypoint_prefers alone decides. */
#ifndef PF_SEARCH_PLANE_WORKSPACE_H
#define PF_SEARCH_PLANE_WORKSPACE_H

#include "grid/plane/ruler.h"
#include "grid/plane/scan.h"
#include "search/plane/obstacles.h"
#include "search/scratch.h"

/* The numbers of the two ends among the waypoints, and their names. */
enum { PF_GOAL_WAYPOINT, PF_START_WAYPOINT, PF_END_WAYPOINTS };

/* After the ends come the names of the obstacles' vertices, and then those of corners. */
enum { PF_FIRST_CORNER_NAME = PF_END_WAYPOINTS + PF_MOST_OBSTACLES * PF_MOST_VERTICES };

#define PF_NO_WAYPOINT UINT32_MAX

/* A point that a path may pass. The node of the same number has its measure to the goal as the
 * mark, and its successor as the parent. */
typedef struct pf_waypoint {
    pf_position at;
    uint32_t name;
    uint16_t reach; /* in cells, of its last scan; 0 until it is expanded */
    bool rated;     /* its heuristic is final */
} pf_waypoint;

/* A hub that both ends of a lookup have signposts to. */
typedef struct pf_meeting {
    uint32_t signposts[2]; /* of each end */
    uint64_t measures[2];  /* from each end, if the hub is on a shortest path */
    uint64_t bound;        /* no path through the hub measures less */
} pf_meeting;

typedef struct pf_workspace {
    uint32_t cells;    /* of the largest map that fits */
    uint32_t capacity; /* names, waypoints, and points of the route */
    pf_waypoint *waypoints;
    uint32_t waypoint_count;
    uint32_t *places; /* by name: its waypoint, if that has the name. It is never cleared */
    pf_scratch open;  /* only its nodes and its heap */
    pf_cone *cones;

    /* Every point of the last path, also where it goes straight on. It takes the heap's memory. */
    pf_position *route;
    uint32_t route_count;

    /* By hub: `first_mark` plus the place of its signpost in a block. Each lookup takes marks
     * above those of the last. */
    uint32_t *hub_marks;
    uint32_t first_mark, next_mark;
    pf_meeting *meetings;

    pf_obstacle *obstacles;
    uint32_t searched_obstacles; /* how many the last search round any took in */
    uint16_t *in_fan;            /* those that one scan has to reckon with */
    pf_ruler ruler;
} pf_workspace;

/* Release it whether or not this succeeds. */
pf_status pf_workspace_create(const pf_hooks *hooks, uint32_t cells, pf_workspace *space);
void pf_workspace_release(const pf_hooks *hooks, pf_workspace *space);

/* Makes room for this many more marks, and forgets the earlier ones. */
void pf_workspace_take_marks(pf_workspace *space, uint32_t count);

/* Forgets all waypoints but the ends. */
void pf_waypoints_begin(pf_workspace *space, pf_position start, pf_position goal);

/* The number of a waypoint. A new one has no successor, and PF_NO_MEASURE as its mark. */
PF_INLINE uint32_t pf_waypoint_named(pf_workspace *space, uint32_t name, pf_position at) {
    uint32_t place = space->places[name];
    if (place >= space->waypoint_count || space->waypoints[place].name != name) {
        place = space->places[name] = space->waypoint_count++;
        space->waypoints[place] = (pf_waypoint){.at = at, .name = name};
        space->open.nodes[place] = (pf_node){.mark = PF_NO_MEASURE, .tree.parent = PF_NO_WAYPOINT};
    }
    return place;
}

/* Whether an offer of `next` would be taken. */
bool pf_waypoint_prefers(const pf_workspace *space, uint32_t waypoint, uint32_t next);

/* Makes `next` the successor, unless the waypoint has one that comes first. */
void pf_waypoint_offer(pf_workspace *space, uint32_t waypoint, uint32_t next);

/* Makes the route by following successors from the start. False if they do not lead to the goal. */
bool pf_waypoints_trace(pf_workspace *space);

#endif
