/* Fills the zone matrices. The cheapest route between two zones runs from a border cell of one to a
 * border cell of the other, so one flood from each zone's border gives its row. That is
 * for maps with too many nodes to go by those. */
#include <string.h>

#include "base/memory.h"
#include "tables/common/flood.h"
#include "tables/zones/by_nodes.h"

/* Whether a move leads from the cell to another zone. Each such contact is noted as one hop. */
static bool note_contacts(const pf_view *view, pf_zones zones, uint32_t index) {
    uint16_t zone = zones.zones[index];
    bool border = false;
    for (unsigned left = zone == PF_NO_ZONE ? 0 : view->moves[index]; left; left &= left - 1) {
        uint16_t other = zones.zones[pf_view_neighbour(view, index, pf_lowest_bit(left))];
        if (other != zone) {
            zones.hops[zone * zones.header->zone_count + other] = 1;
            border = true;
        }
    }
    return border;
}

/* Counts the border cells of each zone, or with `cells` lists them. They are on the sectors' rims.
 */
static void visit_borders(const pf_view *view, pf_zones zones, uint32_t *starts, uint32_t *cells) {
    const int32_t side = (int32_t)zones.header->sector_side;
    for (int32_t y = 0; y < view->height; y++) {
        const bool whole_row = y % side == 0 || y % side == side - 1;
        for (int32_t x = 0; x < view->width; x += whole_row || x % side ? 1 : side - 1) {
            const uint32_t index = pf_view_index(view, (pf_cell){x, y});
            if (note_contacts(view, zones, index)) {
                if (cells) {
                    cells[starts[zones.zones[index]]] = index;
                }
                starts[zones.zones[index]]++;
            }
        }
    }
}

/* False if out of memory. */
static bool list_borders(const pf_hooks *hooks, const pf_view *view, pf_zones zones,
                         pf_borders *borders) {
    uint32_t *starts = borders->starts;
    visit_borders(view, zones, starts + 2, NULL);
    for (uint32_t zone = 1; zone < PF_MAX_ZONES + 2; zone++) {
        starts[zone] += starts[zone - 1];
    }
    borders->cells = pf_allocate(hooks, starts[PF_MAX_ZONES + 1], sizeof *borders->cells);
    if (borders->cells) {
        visit_borders(view, zones, starts + 1, borders->cells);
    }
    return borders->cells;
}

/* Floyd and Warshall's algorithm. */
static void close_hops(uint16_t *hops, uint32_t count) {
    for (uint32_t via = 0; via < count; via++) {
        for (uint32_t from = 0; from < count; from++) {
            uint32_t first = hops[from * count + via];
            for (uint32_t to = 0; first != PF_NO_HOPS && to < count; to++) {
                uint32_t both = first + hops[via * count + to];
                hops[from * count + to] = (uint16_t)PF_MIN(both, hops[from * count + to]);
            }
        }
    }
}

static pf_status measure_row(pf_flood *flood, pf_zones zones, const uint32_t *cells,
                             const uint32_t *starts, uint32_t from) {
    const uint32_t count = zones.header->zone_count;
    if (starts[from] == starts[from + 1]) {
        return PF_OK;
    }
    pf_status status =
        pf_flood_from_cells(flood, cells + starts[from], starts[from + 1] - starts[from]);
    for (uint32_t to = from + 1; status == PF_OK && to < count; to++) {
        uint64_t least = PF_NO_COST;
        for (uint32_t position = starts[to]; position < starts[to + 1]; position++) {
            uint64_t cost = pf_flood_cost(flood, cells[position]);
            least = PF_MIN(least, cost);
        }
        zones.costs[from * count + to] = least;
    }
    return status;
}

static pf_status measure_by_floods(const pf_hooks *hooks, const pf_recipe *recipe, pf_zones zones,
                                   const pf_borders *borders) {
    pf_flood flood = {0};
    pf_status status = pf_flood_prepare(hooks, recipe->view, &flood);
    flood.cancel = recipe->cancel;
    for (uint32_t from = 0; status == PF_OK && from + 1 < zones.header->zone_count; from++) {
        status = measure_row(&flood, zones, borders->cells, borders->starts, from);
    }
    pf_flood_release(&flood);
    return status;
}

pf_status pf_zones_measure(const pf_hooks *hooks, const pf_recipe *recipe, pf_zones zones) {
    const pf_view *view = recipe->view;
    const uint32_t count = zones.header->zone_count;
    memset(zones.costs, 0xFF, (size_t)count * count * sizeof *zones.costs);
    memset(zones.hops, 0xFF, (size_t)count * count * sizeof *zones.hops);
    for (uint32_t zone = 0; zone < count; zone++) {
        zones.costs[zone * count + zone] = zones.hops[zone * count + zone] = 0;
    }
    pf_borders borders = {0};
    if (!list_borders(hooks, view, zones, &borders)) {
        return PF_OUT_OF_MEMORY;
    }
    close_hops(zones.hops, count);
    pf_status status = pf_zones_measure_by_nodes(hooks, recipe, zones, &borders);
    status = status == PF_OVER_BUDGET ? measure_by_floods(hooks, recipe, zones, &borders) : status;
    for (uint32_t from = 0; from < count; from++) {
        for (uint32_t to = from + 1; to < count; to++) {
            zones.costs[to * count + from] = zones.costs[from * count + to] =
                pf_view_report(view, zones.costs[from * count + to]);
        }
    }
    pf_release(hooks, borders.cells);
    return status;
}
