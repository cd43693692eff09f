/* Cells and areas as the command line writes them. */
#include "cli/coordinates.h"

#include "cli/command.h"
#include "cli/print.h"
#include "grid/geometry.h"
#include "source/text/suggest.h"

/* Reads `count` numbers with commas between them: a cell, or an area. Returns what follows. */
static const char *scan_area(const char *text, int count, pf_rect *area) {
    int64_t numbers[] = {0, 0, 1, 1};
    for (int index = 0; text && index < count; index++) {
        text = !index || *text++ == ','
                   ? pf_scan_number(text, INT32_MIN, INT32_MAX, &numbers[index])
                   : NULL;
    }
    *area = (pf_rect){(int32_t)numbers[0], (int32_t)numbers[1], (int32_t)numbers[2],
                      (int32_t)numbers[3]};
    return text;
}

static bool is_area(const char *text, int count, pf_rect *area) {
    const char *rest = scan_area(text, count, area);
    return rest && !*rest;
}

static bool check_inside(const pf_map *map, const char *text, pf_rect area) {
    const pf_map_definition *definition = pf_map_describe(map);
    if (pf_rect_inside(area, definition->width, definition->height)) {
        return true;
    }
    pf_print_error("'%s' is not inside the map, which runs from 0,0 to %d,%d", text,
                   definition->width - 1, definition->height - 1);
    return false;
}

bool pf_read_start(const pf_map *map, const char *text, pf_cell *start) {
    pf_rect area;
    const bool named = pf_map_find_goal(map, text, &area) == PF_OK;
    if (named ? area.width > 1 || area.height > 1 : !is_area(text, 2, &area)) {
        pf_print_error("a start is a cell, X,Y, or a hot goal of one cell, not '%s'", text);
        return false;
    }
    *start = (pf_cell){area.x, area.y};
    return check_inside(map, text, area);
}

bool pf_read_goal(const pf_map *map, const char *text, pf_rect *goal) {
    if (pf_map_find_goal(map, text, goal) == PF_OK) {
        return true;
    }
    if (!is_area(text, 2, goal) && !is_area(text, 4, goal)) {
        const pf_map_definition *definition = pf_map_describe(map);
        const char *names[PF_MAX_GOALS];
        for (uint32_t index = 0; index < definition->goal_count; index++) {
            names[index] = definition->goals[index].name;
        }
        pf_print_error("'%s' is not a cell X,Y, an area X,Y,W,H, or a hot goal; %s", text,
                       definition->goal_count ? pf_suggest(text, names, definition->goal_count).text
                                              : "the map has none");
        return false;
    }
    return check_inside(map, text, *goal);
}

bool pf_read_edit(const pf_map *map, const char *text, pf_rect *area, uint8_t *terrain) {
    const char *rest = scan_area(text, 4, area);
    if (!rest || *rest != '=') {
        pf_print_error("an edit is X,Y,W,H=TERRAIN, not '%s'", text);
        return false;
    }
    if (pf_map_find_terrain(map, rest + 1, terrain) != PF_OK) {
        pf_print_error("there is no terrain '%s'", rest + 1);
        return false;
    }
    return check_inside(map, text, *area);
}

bool pf_read_avoided(const pf_map *map, const char *text, pf_rect *area, int32_t *added) {
    const char *rest = scan_area(text, 4, area);
    rest = rest ? rest : scan_area(text, 2, area);
    int64_t weight = -1;
    rest = rest && *rest == '=' ? pf_scan_number(rest + 1, 0, UINT8_MAX, &weight) : rest;
    if (!rest || *rest) {
        pf_print_error("a place to avoid is X,Y,W,H, or X,Y,W,H=N with N up to 255, not '%s'",
                       text);
        return false;
    }
    *added = (int32_t)weight;
    return check_inside(map, text, *area);
}
