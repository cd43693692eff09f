/* What `path`, `reach`, `bench` and `render` share: one class of one map, attached and queried as a
 * game would. */
#ifndef PF_CLI_ATTACHED_MAP_H
#define PF_CLI_ATTACHED_MAP_H

#include "base/status.h"
#include "cli/order_options.h"
#include "pfbake/pfbake.h"
#include "source/source.h"

#define PF_EDIT_OPTION                                                                             \
    { "edit", "X,Y,W,H=TERRAIN", "change the map first, as a match would; may repeat", 0, true }

#define PF_CLASS_OPTION                                                                            \
    { "class", "NAME", "the locomotor class (default: the first)", 0, false }

#define PF_QUERY_OPTIONS                                                                           \
    PF_CONFIG_OPTION, PF_CLASS_OPTION,                                                             \
        {"via", "SOURCE",                                                                          \
         "auto (default), labels, jps, flow, visibility or astar: used or refused", 0, false},     \
        {"detail", "WHAT", "waypoints (default), cells or cost", 0, false}, PF_EDIT_OPTION,        \
        {"scen", "FILE", "the queries of a Moving AI scenario", 0, false}, {                       \
        "json", NULL, "print JSON", 0, false                                                       \
    }

/* The chosen class is the map's only one, so its index is 0. */
typedef struct pf_attached_map {
    pf_map *map;
    pf_searcher *searcher;
    pf_source source;
    pf_detail detail;
    pf_order_options terms;
    pf_path path;              /* the last answer; it has room for any path */
    uint64_t load_nanoseconds; /* to open the cache and attach the class */
} pf_attached_map;

/* The operands are CACHE and MAP, and a NULL class is the first. Returns an exit status; close it
 * whatever that is. */
int pf_attached_open(const pf_arguments *arguments, const char *class_name,
                     pf_attached_map *attached);
void pf_attached_close(pf_attached_map *attached);

/* Reads the scenario of --scen, for pf_release. Returns an exit status. */
int pf_attached_read_trips(const pf_arguments *arguments, const pf_attached_map *attached,
                           pf_trip **trips, size_t *count);

pf_query pf_attached_query(const pf_attached_map *attached, pf_cell start, pf_rect goal);

/* Asks for one path. Where flow is forced and the field is not baked, it builds the field. */
pf_status pf_attached_find(pf_attached_map *attached, pf_cell start, pf_rect goal);

/* The movement range from each --from, within --max-cost. Returns an exit status, and gives the
 * query's own through `answer`. Destroy the range whatever they are. */
int pf_attached_reach(const pf_arguments *arguments, const pf_attached_map *attached,
                      pf_move_range **range, pf_status *answer);

/* Prints why a query failed, and returns the exit status. */
int pf_attached_failure(const pf_attached_map *attached, pf_status status);

const char *pf_detail_name(pf_detail detail);

#endif
