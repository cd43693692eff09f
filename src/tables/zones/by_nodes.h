/* Measures the costs between zones over the graph of the nodes, which on most maps is far smaller
 * than the grid. */
#ifndef PF_TABLES_ZONES_BY_NODES_H
#define PF_TABLES_ZONES_BY_NODES_H

#include "tables/zones/zones.h"

/* The border cells by zone: zone z has those from starts[z] to starts[z + 1]. */
typedef struct pf_borders {
    uint32_t *cells;
    uint32_t starts[PF_MAX_ZONES + 2];
} pf_borders;

/* Lowers the entries of the cost matrix above its diagonal, to the costs as searches count them.
 * PF_OVER_BUDGET where floods would be faster. */
pf_status pf_zones_measure_by_nodes(const pf_hooks *hooks, const pf_recipe *recipe, pf_zones zones,
                                    const pf_borders *borders);

#endif
