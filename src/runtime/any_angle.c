/* The public face of Theta*. */
#include "pfbake/line.h"
#include "runtime/searcher.h"
#include "search/theta.h"

pf_status pf_find_any_angle_path(pf_searcher *searcher, const pf_map *map, const pf_query *query,
                                 pf_path *path) {
    pf_status status = pf_query_check_for_astar(searcher, map, query, path);
    if (status != PF_OK || query->detail == PF_DETAIL_CELLS) {
        return status == PF_OK ? PF_INVALID_ARGUMENT : status;
    }
    pf_trail trail = pf_trail_begin(path, query->detail, query->start);
    const uint64_t cost = pf_theta_search(&searcher->scratch, &map->layers[query->class_index].view,
                                          query->goal, &trail);
    path->source = PF_SOURCE_ASTAR;
    return cost == PF_UNSEEN ? PF_UNREACHABLE : pf_trail_finish(&trail, cost, path);
}
