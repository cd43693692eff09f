/* Fills and empties overlays. */
#include "grid/overlay.h"

#include <string.h>

#include "base/memory.h"

enum { TILE_ROW_BYTES = PF_TILE_SIDE * sizeof(uint16_t) };

pf_overlay *pf_overlay_allocate(const pf_hooks *hooks, int32_t width, int32_t height) {
    const size_t across = (size_t)pf_tiles_along(width);
    const size_t marks = across * PF_TILE_SIDE * (size_t)height;
    const size_t tiles = across * (size_t)pf_tiles_along(height);
    pf_overlay *overlay =
        pf_allocate_zeroed(hooks, 1, sizeof *overlay + (marks + tiles) * sizeof(uint16_t));
    if (overlay) {
        *overlay = (pf_overlay){.hooks = *hooks,
                                .bounds = {0, 0, width, height},
                                .across = (int32_t)across,
                                .marks = (uint16_t *)(overlay + 1),
                                .rows = (uint16_t *)(overlay + 1) + marks,
                                .first_tile = UINT32_MAX};
    }
    return overlay;
}

void pf_overlay_destroy(pf_overlay *overlay) {
    if (overlay) {
        pf_release(&overlay->hooks, overlay);
    }
}

/* Makes the rows of `into` that `marked` has marks in those of `from`, or with NULL empty. */
static void transfer(pf_overlay *into, const pf_overlay *marked, const pf_overlay *from) {
    enum { GLANCE = 4 };
    const uint32_t across = (uint32_t)marked->across;
    for (uint32_t tile = marked->first_tile; tile < marked->end_tile; tile++) {
        if (tile + GLANCE < marked->end_tile &&
            !memcmp(marked->rows + tile, (const uint16_t[GLANCE]){0}, sizeof(uint16_t[GLANCE]))) {
            tile += GLANCE - 1;
            continue;
        }
        const size_t corner =
            ((size_t)tile + tile / across * (PF_TILE_SIDE - 1) * across) * PF_TILE_SIDE;
        for (unsigned left = marked->rows[tile]; left; left &= left - 1) {
            const size_t first = corner + (size_t)pf_lowest_bit(left) * across * PF_TILE_SIDE;
            if (from) {
                memcpy(into->marks + first, from->marks + first, TILE_ROW_BYTES);
            } else {
                memset(into->marks + first, 0, TILE_ROW_BYTES);
            }
        }
        into->rows[tile] = from ? from->rows[tile] : 0;
    }
    into->first_tile = from ? from->first_tile : UINT32_MAX;
    into->end_tile = from ? from->end_tile : 0;
    into->most_added = from ? from->most_added : 0;
    into->blocks = from && from->blocks;
}

void pf_overlay_clear(pf_overlay *overlay) {
    if (overlay) {
        transfer(overlay, overlay, NULL);
    }
}

void pf_overlay_copy(pf_overlay *into, const pf_overlay *from) {
    pf_overlay_clear(into);
    transfer(into, from, from);
}

/* Marks a row's cells in one tile: with `bytes`, or else all with `value`. */
PF_INLINE void mark_piece(pf_overlay *overlay, pf_cell first, int32_t count,
                          const uint8_t *restrict bytes, uint8_t value, bool blocks) {
    uint16_t *restrict marks = pf_overlay_row(overlay, first.y) + first.x;
    uint8_t any = 0;
    uint8_t most = 0;
    for (int32_t x = 0; x < count; x++) {
        const uint8_t byte = bytes ? bytes[x] : value;
        const uint16_t sum = (uint16_t)((marks[x] & UINT8_MAX) + (blocks ? 0 : byte));
        const uint8_t added = (uint8_t)PF_MIN(sum, UINT8_MAX);
        marks[x] = (uint16_t)(added | (blocks && byte ? PF_BLOCK_MARK : marks[x] & PF_BLOCK_MARK));
        any |= byte;
        most = PF_MAX(most, added);
    }
    if (any) {
        const uint32_t tile =
            (uint32_t)((first.y >> PF_TILE_BITS) * overlay->across + (first.x >> PF_TILE_BITS));
        overlay->rows[tile] |= (uint16_t)pf_tile_rows(first.y, first.y + 1);
        overlay->first_tile = PF_MIN(overlay->first_tile, tile);
        overlay->end_tile = PF_MAX(overlay->end_tile, tile + 1);
        overlay->most_added = PF_MAX(overlay->most_added, most);
        overlay->blocks |= blocks;
    }
}

PF_INLINE void mark_area(pf_overlay *overlay, pf_rect area, const uint8_t *bytes, uint8_t value,
                         bool blocks) {
    const pf_rect part = pf_rect_clipped(area, overlay->bounds);
    for (int32_t y = part.y; y < part.y + part.height; y++) {
        for (int32_t x = part.x; x < part.x + part.width; x = pf_next_tile(x)) {
            const uint8_t *piece = bytes ? bytes +
                                               (size_t)((int64_t)y - area.y) * (size_t)area.width +
                                               (size_t)((int64_t)x - area.x)
                                         : NULL;
            const int32_t count = PF_MIN(pf_next_tile(x), part.x + part.width) - x;
            if (count == PF_TILE_SIDE) { /* a constant, for vector code */
                mark_piece(overlay, (pf_cell){x, y}, PF_TILE_SIDE, piece, value, blocks);
            } else {
                mark_piece(overlay, (pf_cell){x, y}, count, piece, value, blocks);
            }
        }
    }
}

static bool areas_valid(const pf_overlay *overlay, const pf_rect *areas, uint32_t count) {
    bool valid = overlay && (areas || !count);
    for (uint32_t index = 0; valid && index < count; index++) {
        valid = areas[index].width >= 0 && areas[index].height >= 0;
    }
    return valid;
}

PF_INLINE pf_status mark_areas(pf_overlay *overlay, const pf_rect *areas, uint32_t count,
                               uint8_t value, bool blocks) {
    if (!areas_valid(overlay, areas, count)) {
        return PF_INVALID_ARGUMENT;
    }
    for (uint32_t index = 0; index < count; index++) {
        mark_area(overlay, areas[index], NULL, value, blocks);
    }
    return PF_OK;
}

PF_INLINE pf_status mark_cells(pf_overlay *overlay, pf_rect area, const uint8_t *bytes,
                               bool blocks) {
    if (!bytes || !areas_valid(overlay, &area, 1)) {
        return PF_INVALID_ARGUMENT;
    }
    mark_area(overlay, area, bytes, 0, blocks);
    return PF_OK;
}

pf_status pf_overlay_block(pf_overlay *overlay, const pf_rect *areas, uint32_t count) {
    return mark_areas(overlay, areas, count, 1, true);
}

pf_status pf_overlay_add(pf_overlay *overlay, const pf_rect *areas, uint32_t count,
                         uint8_t weight) {
    return mark_areas(overlay, areas, count, weight, false);
}

pf_status pf_overlay_block_cells(pf_overlay *overlay, pf_rect area, const uint8_t *blocked) {
    return mark_cells(overlay, area, blocked, true);
}

pf_status pf_overlay_add_cells(pf_overlay *overlay, pf_rect area, const uint8_t *weights) {
    return mark_cells(overlay, area, weights, false);
}

static unsigned mark_at(const pf_overlay *overlay, pf_cell cell) {
    return overlay && pf_rect_contains(overlay->bounds, cell)
               ? pf_overlay_row(overlay, cell.y)[cell.x]
               : 0;
}

bool pf_overlay_blocks(const pf_overlay *overlay, pf_cell cell) {
    return mark_at(overlay, cell) & PF_BLOCK_MARK;
}

uint8_t pf_overlay_adds(const pf_overlay *overlay, pf_cell cell) {
    return (uint8_t)mark_at(overlay, cell);
}
