/* The layers of a picture that colour whole cells. */
#include <math.h>

#include "draw/picture.h"
#include "pfbake/flow.h"
#include "tables/common/flood.h"
#include "tables/zones/zones.h"

enum { GRID_FROM_SCALE = 12, ARROW_SPACING = 30 };

/* Each with the terrains that a reader expects it on. */
static const struct {
    pf_colour hue;
    const char *names[4];
} TERRAIN_HUES[] = {{0xD9D4C2, {"clear", "road", "floor", "ground"}},
                    {0x3C8FDB, {"water", "sea", "river", "ocean"}},
                    {0xB5722F, {"cliff", "mud", "dirt", "hill"}},
                    {0x9C86B0, {"rubble", "ruins", "swamp", "marsh"}},
                    {0xE3CF3A, {"fence", "sand", "desert", "beach"}},
                    {0x55585E, {"wall", "rock", "stone", "mountain"}},
                    {0x3FAE8C, {"grass", "forest", "tree", "trees"}},
                    {0xD9667A, {"lava", "fire", "brick", "building"}}};

/* Paul Tol's light scheme, for regions. */
static const pf_colour REGION_COLOURS[] = {0x77AADD, 0xEE8866, 0xEEDD88, 0xFFAABB,
                                           0x99DDFF, 0x44BB99, 0xBBCC33, 0xDDDDDD};

/* From the goal outward. */
static const pf_colour COST_RAMP[] = {0xFFF7C2, 0xBFE3A0, 0x6CC3B5, 0x4E93C8, 0x7A6BC0};

static void fill_cell(pf_picture *picture, pf_cell cell, pf_colour colour) {
    pf_rect area = pf_picture_area(picture, pf_cell_rect(cell));
    if (picture->scale >= GRID_FROM_SCALE) {
        pf_canvas_fill(&picture->canvas, area, pf_mix(colour, PF_INK, 0.12));
        area.width--;
        area.height--;
    }
    pf_canvas_fill(&picture->canvas, area, colour);
}

/* A hue goes to one terrain that expects it. The rest share out the hues left, and then all in
 * turn. */
static void choose_hues(const pf_map *map, pf_colour hues[PF_MAX_TERRAINS]) {
    bool taken[PF_COUNT(TERRAIN_HUES)] = {false};
    for (size_t each = 0; each < PF_COUNT(TERRAIN_HUES); each++) {
        for (size_t name = 0; !taken[each] && name < PF_COUNT(TERRAIN_HUES->names); name++) {
            uint8_t terrain = 0;
            taken[each] =
                pf_map_find_terrain(map, TERRAIN_HUES[each].names[name], &terrain) == PF_OK;
            hues[terrain] = taken[each] ? TERRAIN_HUES[each].hue : hues[terrain];
        }
    }
    for (size_t terrain = 0, next = 0; terrain < PF_MAX_TERRAINS; terrain++) {
        while (next < PF_COUNT(taken) && taken[next]) {
            next++;
        }
        hues[terrain] =
            hues[terrain] ? hues[terrain] : TERRAIN_HUES[next++ % PF_COUNT(TERRAIN_HUES)].hue;
    }
}

static pf_colour terrain_colour(pf_colour hue, size_t passing, size_t count, uint32_t weight,
                                uint32_t least) {
    if (!passing) {
        return pf_mix(hue, PF_INK, 0.68);
    }
    if (passing < count) {
        return pf_mix(hue, PF_WHITE, 0.3);
    }
    return pf_mix(hue, PF_WHITE, 0.2 + 0.45 * PF_MIN((double)least / weight, 1));
}

void pf_draw_terrain(pf_picture *picture, const pf_map *const *maps, size_t count, bool keyed) {
    const pf_map_definition *definition = picture->map->definition;
    const pf_view *view = &picture->map->layers->view;
    const pf_rect bounds = pf_view_bounds(view);
    bool present[PF_MAX_TERRAINS] = {false};
    pf_colour hues[PF_MAX_TERRAINS] = {0};
    choose_hues(picture->map, hues);
    PF_FOR_CELLS (cell, bounds) {
        const uint32_t index = pf_view_index(view, cell);
        size_t passing = 0;
        for (size_t each = 0; each < count; each++) {
            passing += maps[each]->layers->view.weights[index] != 0;
        }
        present[definition->terrain[index]] = true;
        fill_cell(picture, cell,
                  terrain_colour(hues[definition->terrain[index]], passing, count,
                                 view->weights[index], view->least_weight));
    }
    for (uint32_t terrain = 0; terrain < definition->terrain_name_count; terrain++) {
        size_t passing = 0;
        for (size_t each = 0; each < count; each++) {
            passing += maps[each]->definition->classes->weights[terrain] != 0;
        }
        if (present[terrain] && (keyed || !passing)) {
            pf_picture_key(picture,
                           terrain_colour(hues[terrain], passing, count,
                                          definition->classes->weights[terrain],
                                          view->least_weight),
                           "%s", definition->terrain_names[terrain]);
        }
    }
}

void pf_draw_components(pf_picture *picture) {
    const pf_layer *layer = picture->map->layers;
    const pf_rect bounds = pf_view_bounds(&layer->view);
    uint32_t count = 0;
    PF_FOR_CELLS (cell, bounds) {
        const uint32_t component = pf_layer_component(layer, cell);
        if (component) {
            fill_cell(picture, cell, REGION_COLOURS[(component - 1) % PF_COUNT(REGION_COLOURS)]);
            count = PF_MAX(count, component);
        }
    }
    pf_picture_key(picture, REGION_COLOURS[0], "components: %u", count);
}

/* Gives each zone in turn a colour that the fewest of its neighbours have. */
static void colour_zones(pf_zones zones, size_t colours[PF_MAX_ZONES]) {
    const uint32_t count = zones.header->zone_count;
    for (uint32_t zone = 0; zone < count; zone++) {
        uint32_t clashes[PF_COUNT(REGION_COLOURS)] = {0};
        for (uint32_t other = 0; other < zone; other++) {
            clashes[colours[other]] += zones.hops[zone * count + other] == 1;
        }
        colours[zone] = zone % PF_COUNT(REGION_COLOURS);
        for (size_t colour = 0; colour < PF_COUNT(REGION_COLOURS); colour++) {
            colours[zone] = clashes[colour] < clashes[colours[zone]] ? colour : colours[zone];
        }
    }
}

void pf_draw_zones(pf_picture *picture) {
    const pf_view *view = &picture->map->layers->view;
    const pf_zones zones =
        pf_zones_in(view, pf_slot_table(&picture->map->layers->slots[PF_TABLE_ZONES]));
    const pf_rect bounds = pf_view_bounds(view);
    size_t colours[PF_MAX_ZONES];
    colour_zones(zones, colours);
    PF_FOR_CELLS (cell, bounds) {
        const uint32_t index = pf_view_index(view, cell);
        const uint16_t zone = zones.zones[index];
        if (zone == PF_NO_ZONE) {
            continue;
        }
        const pf_rect area = pf_picture_area(picture, pf_cell_rect(cell));
        const pf_colour colour = REGION_COLOURS[colours[zone]];
        const int32_t border = 1 + picture->scale / 16;
        fill_cell(picture, cell, colour);
        if (view->moves[index] >> PF_WEST & 1 && zones.zones[index - 1] != zone) {
            pf_canvas_fill(&picture->canvas, (pf_rect){area.x, area.y, border, area.height},
                           pf_mix(colour, PF_INK, 0.6));
        }
        if (view->moves[index] >> PF_NORTH & 1 &&
            zones.zones[pf_view_neighbour(view, index, PF_NORTH)] != zone) {
            pf_canvas_fill(&picture->canvas, (pf_rect){area.x, area.y, area.width, border},
                           pf_mix(colour, PF_INK, 0.6));
        }
    }
    pf_picture_key(picture, REGION_COLOURS[0], "zones: %u", zones.header->zone_count);
}

/* A cell's cost, or PF_NO_COST. */
typedef uint64_t cost_reader(const void *source, pf_cell cell);

static void shade_costs(pf_picture *picture, cost_reader *cost_of, const void *source) {
    const pf_rect bounds = pf_view_bounds(&picture->map->layers->view);
    const size_t spans = PF_COUNT(COST_RAMP) - 1;
    uint64_t most = 0;
    PF_FOR_CELLS (cell, bounds) {
        const uint64_t cost = cost_of(source, cell);
        most = cost == PF_NO_COST ? most : PF_MAX(most, cost);
    }
    PF_FOR_CELLS (cell, bounds) {
        const uint64_t cost = cost_of(source, cell);
        if (cost != PF_NO_COST) {
            const double position = (double)(cost * spans) / (double)PF_MAX(most, 1);
            const size_t span = PF_MIN((size_t)position, spans - 1);
            fill_cell(picture, cell,
                      pf_mix(COST_RAMP[span], COST_RAMP[span + 1], position - (double)span));
        }
    }
    for (size_t span = 0; span <= spans; span += 2) {
        pf_picture_key(picture, COST_RAMP[span], "cost %llu",
                       (unsigned long long)(most * span / spans));
    }
}

static uint64_t flood_cost(const void *source, pf_cell cell) {
    const pf_flood *flood = source;
    return pf_flood_reported_cost(flood, pf_view_index(flood->view, cell));
}

static uint64_t range_cost(const void *range, pf_cell cell) {
    return pf_move_range_cost(range, cell);
}

void pf_draw_move_range(pf_picture *picture, const pf_move_range *range) {
    const pf_rect bounds = pf_view_bounds(&picture->map->layers->view);
    bool any = false;
    PF_FOR_CELLS (cell, bounds) {
        any |= !pf_move_range_cost(range, cell);
    }
    if (!any) {
        pf_picture_key(picture, PF_INK, "the start is blocked");
        return;
    }
    shade_costs(picture, range_cost, range);
    PF_FOR_CELLS (cell, bounds) {
        if (!pf_move_range_cost(range, cell)) {
            const pf_point centre = pf_picture_centre(picture, cell);
            pf_canvas_line(&picture->canvas, centre, centre, fmax(4, picture->scale / 2.0), PF_INK);
        }
    }
    pf_picture_key(picture, PF_INK, "start");
}

/* A block fills most of its cell, and an added weight a square in the middle. */
void pf_draw_overlay(pf_picture *picture, const pf_overlay *overlay) {
    const pf_colour colours[] = {0xE69F00, 0xA01030};
    const pf_rect bounds = pf_view_bounds(&picture->map->layers->view);
    bool drawn[] = {false, false};
    PF_FOR_CELLS (cell, bounds) {
        const bool blocks = pf_overlay_blocks(overlay, cell);
        if (blocks || pf_overlay_adds(overlay, cell)) {
            const pf_rect area = pf_picture_area(picture, pf_cell_rect(cell));
            pf_canvas_fill(&picture->canvas,
                           pf_rect_grown(area, -(picture->scale / (blocks ? 8 : 3)), area),
                           colours[blocks]);
            drawn[blocks] = true;
        }
    }
    for (int blocks = 0; blocks < 2; blocks++) {
        if (drawn[blocks]) {
            pf_picture_key(picture, colours[blocks], "%s", blocks ? "avoided" : "weight added");
        }
    }
}

static void draw_arrow(pf_canvas *canvas, pf_point centre, unsigned direction, double size) {
    const double unit = size / hypot(PF_STEP_X[direction], PF_STEP_Y[direction]);
    const pf_point ahead = {PF_STEP_X[direction] * unit, PF_STEP_Y[direction] * unit};
    const pf_point tip = {centre.x + ahead.x, centre.y + ahead.y};
    const double width = fmax(1.2, size / 7);
    pf_canvas_line(canvas, (pf_point){centre.x - ahead.x, centre.y - ahead.y}, tip, width, PF_INK);
    for (int side = -1; side <= 1; side += 2) {
        pf_canvas_line(canvas,
                       (pf_point){centre.x + 0.3 * ahead.x + 0.45 * side * ahead.y,
                                  centre.y + 0.3 * ahead.y - 0.45 * side * ahead.x},
                       tip, width, PF_INK);
    }
}

/* Where cells are small, only every so many get an arrow. */
static void draw_arrows(pf_picture *picture, const pf_flow *flow, const pf_view *view) {
    const int32_t stride = (ARROW_SPACING + picture->scale - 1) / picture->scale;
    for (int32_t y = stride / 2; y < view->height; y += stride) {
        for (int32_t x = stride / 2; x < view->width; x += stride) {
            const unsigned direction = pf_flow_direction(flow, (pf_cell){x, y});
            if (direction < PF_DIRECTIONS) {
                draw_arrow(&picture->canvas, pf_picture_centre(picture, (pf_cell){x, y}), direction,
                           (stride > 1 ? 0.2 : 0.27) * stride * picture->scale);
            }
        }
    }
}

pf_status pf_draw_flow(pf_picture *picture, pf_rect goal) {
    const pf_view *view = &picture->map->layers->view;
    pf_flow *flow = NULL;
    pf_flood flood = {0};
    pf_status status = pf_flow_acquire(picture->map, 0, goal, &flow);
    status = status == PF_OK ? pf_flood_prepare(NULL, view, &flood) : status;
    status = status == PF_OK ? pf_flood_from_area(&flood, goal) : status;
    if (status == PF_OK) {
        shade_costs(picture, flood_cost, &flood);
        draw_arrows(picture, flow, view);
    }
    pf_flood_release(&flood);
    pf_flow_release(flow);
    return status;
}
