/* What the readers of all formats do with a draft: its grid, terrains, areas and goals. */
#include "source/draft/draft.h"

#include <string.h>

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
    const char *outer = pf_draft_blame_level(draft);
    pf_reader_error(
        draft->reader, place, "%s reaches %d,%d, outside the map, whose last cell is %d,%d", what,
        area.x < 0 ? area.x : area.x + area.width - 1,
        area.y < 0 ? area.y : area.y + area.height - 1, draft->width - 1, draft->height - 1);
    draft->reader->level = outer;
    return false;
}

bool pf_draft_read_area(const pf_draft *draft, const pf_yaml *at, const pf_yaml *rect,
                        const char *what, pf_rect *area) {
    bool valid = at ? pf_yaml_cell(draft->reader, at, "`at`", area)
                    : pf_yaml_rect(draft->reader, rect, "`rect`", area);
    return valid && pf_draft_check_area(draft, *area, (at ? at : rect)->place, what);
}

bool pf_draft_make_grid(pf_draft *draft, int32_t width, int32_t height) {
    draft->terrain = pf_reader_allocate(draft->reader, (size_t)width, (size_t)height);
    if (draft->terrain) {
        draft->width = width;
        draft->height = height;
        memset(draft->terrain, draft->fill, (size_t)width * (size_t)height);
    }
    return draft->terrain;
}

static bool is_padded_integer(const char *text, size_t length) {
    pf_span rest = pf_span_trim((pf_span){.text = text, .length = length});
    pf_span word;
    int64_t value = 0;
    return pf_span_next_word(&rest, &word) && !rest.length && pf_span_integer(word, &value);
}

static bool looks_like_cell(const char *name) {
    const char *comma = strchr(name, ',');
    return comma && is_padded_integer(name, (size_t)(comma - name)) &&
           is_padded_integer(comma + 1, strlen(comma + 1));
}

void pf_check_goal_name(pf_reader *reader, const char *name, pf_place place) {
    if (looks_like_cell(name)) {
        pf_reader_error(reader, place,
                        "the goal's name %s would be taken for a cell; choose another",
                        pf_quote(name).text);
    }
}

bool pf_draft_make_goals(pf_draft *draft, uint32_t count) {
    draft->goals = pf_reader_allocate(draft->reader, count, sizeof *draft->goals);
    draft->goal_places = pf_reader_allocate(draft->reader, count, sizeof *draft->goal_places);
    return draft->goals && draft->goal_places;
}
