/* The values that several parts of a map have in common: terrains and areas. */
#include "source/draft.h"

#include "grid/geometry.h"
#include "source/yaml/fields.h"

uint8_t pf_draft_read_terrain(const pf_draft *draft, const pf_yaml *node) {
    uint32_t terrain = 0;
    pf_yaml_choice(draft->reader, node, "terrain", draft->config->terrain_names,
                   draft->config->terrain_count, &terrain);
    return (uint8_t)terrain;
}

bool pf_draft_check_area(const pf_draft *draft, pf_rect area, pf_place place, const char *what) {
    if (!draft->width || pf_rect_inside(area, draft->width, draft->height)) {
        return true;
    }
    pf_reader_error(
        draft->reader, place, "%s reaches %d,%d, outside the map, whose last cell is %d,%d", what,
        area.x < 0 ? area.x : area.x + area.width - 1,
        area.y < 0 ? area.y : area.y + area.height - 1, draft->width - 1, draft->height - 1);
    return false;
}

bool pf_draft_read_area(const pf_draft *draft, const pf_yaml *at, const pf_yaml *rect,
                        const char *what, pf_rect *area) {
    bool valid = at ? pf_yaml_cell(draft->reader, at, "`at`", area)
                    : pf_yaml_rect(draft->reader, rect, "`rect`", area);
    return valid && pf_draft_check_area(draft, *area, (at ? at : rect)->place, what);
}
