/* Checks that a zones table's numbers are in range, and that no move leaves a component. */
#include "tables/zones/zones.h"

/* Few enough cells that the passes over them share the processor's first cache. */
enum { BLOCK = 2048 };

PF_INLINE bool numbers_valid(const pf_view *view, pf_zones zones, size_t first, size_t end) {
    const uint32_t component_count = zones.header->component_count;
    const uint16_t zone_count = (uint16_t)zones.header->zone_count;
    const uint8_t *weights = view->weights;
    uint32_t wrong = 0;
    for (size_t index = first; index < end; index++) {
        uint32_t component = zones.components[index];
        wrong |= (uint32_t)(!component != !weights[index]) | (component > component_count);
    }
    uint16_t top = 0;
    for (size_t index = first; index < end; index++) {
        uint16_t from_none = (uint16_t)(zones.zones[index] + 1);
        top = PF_MAX(top, from_none);
    }
    return !wrong && top <= zone_count;
}

PF_INLINE bool moves_stay(const pf_view *view, const uint32_t *components, unsigned direction,
                          size_t first, size_t end) {
    const uint8_t *moves = view->moves;
    const size_t offset = (size_t)view->offsets[direction];
    const uint8_t bit = (uint8_t)(1U << direction);
    end = PF_MIN(end, view->cell_count - PF_MIN(offset, view->cell_count));
    uint32_t wrong = 0;
    for (size_t index = first; index < end; index++) {
        wrong |= (components[index] ^ components[index + offset]) & (moves[index] & bit ? ~0U : 0);
    }
    return !wrong;
}

PF_INLINE bool cells_valid(const pf_view *view, pf_zones zones) {
    bool valid = true;
    for (size_t first = 0; valid && first < view->cell_count; first += BLOCK) {
        size_t end = PF_MIN(first + BLOCK, view->cell_count);
        valid = numbers_valid(view, zones, first, end);
        /* Moves are symmetric, and only free diagonals connect what straight steps do not. */
        unsigned stride = view->diagonals == PF_DIAGONALS_FREE ? 1 : 2;
        for (unsigned direction = PF_EAST; direction < PF_WEST; direction += stride) {
            valid &= moves_stay(view, zones.components, direction, first, end);
        }
    }
    return valid;
}

PF_TWINS(bool, cells_valid, (const pf_view *view, pf_zones zones), (view, zones))

pf_status pf_zones_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table) {
    (void)hooks;
    const pf_view *view = recipe->view;
    const pf_zones_header *header = table->data;
    bool valid = table->size >= sizeof *header && header->zone_count <= PF_MAX_ZONES &&
                 header->component_count <= view->cell_count &&
                 table->size == pf_zones_size(view, header->zone_count) &&
                 PF_CHOOSE(view->vector, cells_valid)(view, pf_zones_in(view, table));
    return valid ? PF_OK : PF_DAMAGED;
}
