/* New walls make no path shorter, so the table's measures stay lower bounds for all paths that keep
 * out of the gaps. If the table's path is untouched it is still the path, and otherwise the table
 * guides a search. Either holds only if every path through a gap is longer. */
#include "search/plane/edited.h"

#include "search/plane/unpack.h"

/* With more gaps in question, or longer rims, a live search is likely to be needed anyway. */
enum { MOST_WEIGHED_GAPS = 8, LONGEST_RIM = 256, CELLS_PER_SAMPLE = 4 };

static pf_extent extent_at(pf_position point) {
    return (pf_extent){point, point};
}

static uint64_t measure_between(const pf_plane_trip *trip, pf_extent a, pf_extent b) {
    return pf_measure(&trip->space->ruler, pf_separation(a, b));
}

/* The cells round an area, clockwise, with each next to the last. */
static pf_cell rim_cell(pf_rect area, int32_t place) {
    const int32_t width = area.width + 1, height = area.height + 1;
    const int32_t back = PF_MAX(place - width - height, 0);
    return (pf_cell){area.x - 1 + PF_MIN(place, width) - PF_MIN(back, width),
                     area.y - 1 + PF_MIN(PF_MAX(place - width, 0), height) -
                         PF_MAX(back - width, 0)};
}

static int32_t rim_length(pf_rect area) {
    return 2 * (area.width + area.height + 2);
}

/* No more than the measure from the fixed end to the gap, over ground that was open. A path gets
 * there through a cell of the rim, and one sample serves a few such cells in a row. */
static uint64_t bound_to_gap(const pf_plane_trip *trip, pf_lookup *lookup, pf_rect area) {
    const pf_view *view = lookup->view;
    const uint64_t straight =
        measure_between(trip, extent_at(lookup->ends[PF_FIXED_END].at), pf_extent_of_cells(area));
    uint64_t least = straight ? PF_NO_MEASURE : 0;
    for (int32_t place = 0, served = 0; least && place < rim_length(area); place++) {
        const pf_cell cell = rim_cell(area, place);
        if (!pf_rect_contains(pf_view_bounds(view), cell) ||
            !view->weights[pf_view_index(view, cell)]) {
            served = 0;
        } else if (served++ % CELLS_PER_SAMPLE == 0) {
            const pf_position corner = pf_position_of(cell);
            const uint64_t measure =
                pf_lookup_measure(lookup, (pf_position){corner.x + PF_CELL_LENGTH / 2,
                                                        corner.y + PF_CELL_LENGTH / 2});
            least = PF_MIN(least, measure);
        }
    }
    return PF_MAX(least - PF_MIN(least, CELLS_PER_SAMPLE * PF_CELL_MEASURE), straight);
}

/* Whether a path that touches a gap could measure `measure` or less. It goes over old ground to its
 * first gap, and from its last. This begins lookups of its own, for up to `most` gaps. */
static bool gaps_matter(const pf_plane_trip *trip, const pf_plane_table *table, uint64_t measure,
                        uint32_t most) {
    pf_rect near[MOST_WEIGHED_GAPS];
    uint32_t count = 0;
    for (uint32_t index = 0; index < table->gaps->count; index++) {
        const pf_rect area = table->gaps->areas[index];
        if (measure_between(trip, extent_at(trip->start), pf_extent_of_cells(area)) +
                measure_between(trip, extent_at(trip->goal), pf_extent_of_cells(area)) <=
            measure) {
            if (count == most || rim_length(area) > LONGEST_RIM) {
                return true;
            }
            near[count++] = area;
        }
    }
    uint64_t bounds[2][MOST_WEIGHED_GAPS];
    for (int end = 0; count && end < 2; end++) {
        pf_lookup lookup;
        pf_lookup_begin(&lookup, trip->space, table->changes.before, table->blob,
                        end ? trip->goal : trip->start);
        for (uint32_t index = 0; index < count; index++) {
            bounds[end][index] = bound_to_gap(trip, &lookup, near[index]);
        }
    }
    bool matter = false;
    for (uint32_t first = 0; first < count; first++) {
        for (uint32_t last = 0; last < count; last++) {
            const uint64_t between = measure_between(trip, pf_extent_of_cells(near[first]),
                                                     pf_extent_of_cells(near[last]));
            matter |= bounds[1][last] <= measure &&
                      bounds[0][first] + between <= measure - bounds[1][last];
        }
    }
    return matter;
}

/* A path that keeps within one facet of the ruler is as short as the straight line, so a new corner
 * that is merely close to the route could give a tie. The margin takes in all such paths. */
static bool route_is_spared(const pf_workspace *space, const pf_changes *changes,
                            uint64_t measure) {
    const uint64_t margin = (measure >> PF_RULER_BITS) / PF_FACETS + 1;
    bool spared = margin <= PF_TILE_SIDE * PF_CELL_LENGTH;
    for (uint32_t index = 1; spared && index < space->route_count; index++) {
        spared = pf_changes_spare_line(changes, space->route[index - 1], space->route[index],
                                       (int32_t)margin);
    }
    return spared;
}

bool pf_plane_find_after_edits(const pf_plane_trip *trip, const pf_plane_table *table) {
    pf_lookup lookup;
    pf_lookup_begin(&lookup, trip->space, table->changes.before, table->blob, trip->start);
    const uint64_t before = pf_lookup_measure(&lookup, trip->goal);
    if (before == PF_NO_MEASURE) {
        return false;
    }
    const bool stands = pf_lookup_unpack(&lookup) && !lookup.tied &&
                        route_is_spared(trip->space, &table->changes, before);
    if (pf_lookup_is_on_open_ground(&lookup)) {
        return stands && !gaps_matter(trip, table, before, 0);
    }
    if (gaps_matter(trip, table, before, MOST_WEIGHED_GAPS)) {
        return false;
    }
    if (stands) {
        return true;
    }
    pf_lookup_begin(&lookup, trip->space, table->changes.before, table->blob, trip->start);
    const uint64_t now = pf_plane_search(trip, 0, &lookup);
    return now == before ||
           (now != PF_NO_MEASURE && !gaps_matter(trip, table, now, MOST_WEIGHED_GAPS));
}
