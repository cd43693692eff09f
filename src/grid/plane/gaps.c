/* What edits mean to paths in the plane. */
#include "grid/plane/gaps.h"

static pf_rect tiles_under(pf_rect cells) {
    const pf_cell first = {cells.x >> PF_TILE_BITS, cells.y >> PF_TILE_BITS};
    return (pf_rect){first.x, first.y, pf_tiles_along(cells.x + cells.width) - first.x,
                     pf_tiles_along(cells.y + cells.height) - first.y};
}

static bool is_marked(const pf_changes *changes, pf_cell tile) {
    return changes->tiles[tile.y * pf_tiles_along(changes->live->width) + tile.x];
}

/* Round the cells of a tile that have opened; its width is 0 if there is none. */
static pf_rect opened_in(const pf_changes *changes, pf_cell tile, pf_rect within) {
    pf_rect opened = {0};
    if (is_marked(changes, tile)) {
        const pf_rect whole = {tile.x * PF_TILE_SIDE, tile.y * PF_TILE_SIDE, PF_TILE_SIDE,
                               PF_TILE_SIDE};
        const pf_rect cells = pf_rect_grown(whole, 0, within);
        PF_FOR_CELLS (cell, cells) {
            const uint32_t index = pf_view_index(changes->live, cell);
            if (changes->live->weights[index] && !changes->before->weights[index]) {
                opened = pf_rect_with(opened, cell);
            }
        }
    }
    return opened;
}

static int32_t rim_of(pf_rect area) {
    return area.width + area.height;
}

/* It joins the gap that it stretches least, if that is no worse than a gap of its own or there is
 * no room for one. */
static void add_gap(pf_gaps *gaps, pf_rect area) {
    pf_rect *nearest = NULL;
    int32_t least = gaps->count < PF_MOST_GAPS ? rim_of(area) + 1 : INT32_MAX;
    for (pf_rect *gap = gaps->areas; gap < gaps->areas + gaps->count; gap++) {
        const int32_t growth = rim_of(pf_rect_union(*gap, area)) - rim_of(*gap);
        nearest = growth < least ? gap : nearest;
        least = PF_MIN(growth, least);
    }
    if (nearest) {
        *nearest = pf_rect_union(*nearest, area);
    } else {
        gaps->areas[gaps->count++] = area;
    }
}

static void add_opened(const pf_changes *changes, pf_rect area, pf_gaps *gaps) {
    const pf_rect tiles = tiles_under(area);
    PF_FOR_CELLS (tile, tiles) {
        const pf_rect opened = opened_in(changes, tile, area);
        if (opened.width) {
            add_gap(gaps, opened);
        }
    }
}

void pf_gaps_update(const pf_changes *changes, pf_rect changed, pf_gaps *gaps) {
    pf_rect touched[PF_MOST_GAPS];
    uint32_t touched_count = 0;
    for (uint32_t index = gaps->count; index--;) {
        if (pf_rects_overlap(gaps->areas[index], changed)) {
            touched[touched_count++] = gaps->areas[index];
            gaps->areas[index] = gaps->areas[--gaps->count];
        }
    }
    while (touched_count) {
        add_opened(changes, touched[--touched_count], gaps);
    }
    add_opened(changes, changed, gaps);
}

static bool tiles_spared(const pf_changes *changes, pf_rect cells) {
    const pf_rect tiles = tiles_under(cells);
    bool marked = false;
    PF_FOR_CELLS (tile, tiles) {
        marked |= is_marked(changes, tile);
    }
    return !marked;
}

static bool cells_spared(const pf_changes *changes, pf_rect cells) {
    bool same = true;
    PF_FOR_CELLS (cell, cells) {
        const uint32_t index = pf_view_index(changes->live, cell);
        same &= !changes->live->weights[index] == !changes->before->weights[index];
    }
    return same;
}

/* Halves the line until the cells round a part tell. The margin grows by what rounding may lose. */
bool pf_changes_spare_line(const pf_changes *changes, pf_position from, pf_position to,
                           int32_t margin) {
    const pf_extent line = pf_extent_of(from, to);
    const int32_t length = PF_MAX(line.most.x - line.least.x, line.most.y - line.least.y);
    if (length <= 2 * PF_TILE_SIDE * PF_CELL_LENGTH) {
        const pf_cell first = pf_cell_at((pf_position){PF_MAX(line.least.x - margin - 1, 0),
                                                       PF_MAX(line.least.y - margin - 1, 0)});
        const pf_cell last = pf_cell_at((pf_position){line.most.x + margin, line.most.y + margin});
        const pf_rect cells =
            pf_rect_with(pf_cell_rect(first), pf_rect_clamp(pf_view_bounds(changes->live), last));
        if (tiles_spared(changes, cells)) {
            return true;
        }
        const bool same = cells_spared(changes, cells);
        if (same || length <= PF_CELL_LENGTH) {
            return same;
        }
    }
    const pf_position middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    return pf_changes_spare_line(changes, from, middle, margin + 1) &&
           pf_changes_spare_line(changes, middle, to, margin + 1);
}
