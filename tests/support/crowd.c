/* Fills an overlay and its model alike. */
#include "support/crowd.h"

#include "grid/geometry.h"

static size_t cells_of(const scene *model) {
    return (size_t)model->width * (size_t)model->height;
}

crowd crowd_create(scene *model, const pf_map *map) {
    const size_t cells = cells_of(model);
    uint8_t *block = keep(calloc(cells, 3));
    crowd made = {model, NULL, block, block + cells, block + 2 * cells};
    assert_ok(pf_overlay_create(map, &made.overlay));
    return made;
}

static void mark(crowd *of, pf_rect area, const uint8_t *bytes, uint8_t value, bool blocks) {
    PF_FOR_CELLS (cell, area) {
        if (pf_rect_contains((pf_rect){0, 0, of->model->width, of->model->height}, cell)) {
            const int32_t index = cell.y * of->model->width + cell.x;
            const uint8_t byte = bytes ? bytes[pf_rect_offset(area, cell)] : value;
            of->blocked[index] |= blocks && byte;
            of->added[index] = (uint8_t)PF_MIN(of->added[index] + (blocks ? 0 : byte), UINT8_MAX);
        }
    }
}

void crowd_block(crowd *of, pf_rect area) {
    require(pf_overlay_block(of->overlay, &area, 1) == PF_OK, "refused");
    mark(of, area, NULL, 1, true);
}

void crowd_refill(crowd *of, uint64_t *seed, int marks, bool blocks_only) {
    enum { LONGEST = 20 };
    static const uint8_t weights[] = {1, 1, 2, 7, 200, 255};
    pf_overlay_clear(of->overlay);
    memset(of->added, 0, 2 * cells_of(of->model));
    for (; marks; marks--) {
        const int kind = random_below(seed, blocks_only ? 9 : 16);
        pf_rect area = scene_random_area(of->model, seed, kind == 15 ? LONGEST : kind % 8 ? 2 : 6);
        area.x -= random_below(seed, 2);
        area.y += random_below(seed, 2);
        const uint8_t weight = weights[random_below(seed, sizeof weights)];
        uint8_t bytes[LONGEST * LONGEST] = {0};
        for (int32_t index = 0; index < area.width * area.height; index++) {
            bytes[index] = random_below(seed, 3) ? 0 : weight;
        }
        if (kind < 8) {
            crowd_block(of, area);
            continue;
        }
        const bool by_cells = kind == 8 || kind > 13;
        const pf_status status = kind == 8  ? pf_overlay_block_cells(of->overlay, area, bytes)
                                 : by_cells ? pf_overlay_add_cells(of->overlay, area, bytes)
                                            : pf_overlay_add(of->overlay, &area, 1, weight);
        require(status == PF_OK, "refused");
        mark(of, area, by_cells ? bytes : NULL, weight, kind == 8);
    }
}

void crowd_apply(crowd *of, const pf_cell *starts, uint32_t count) {
    scene *model = of->model;
    const pf_rect bounds = {0, 0, model->width, model->height};
    memcpy(of->applied, of->blocked, cells_of(model));
    for (uint32_t start = 0; start < count; start++) {
        const int32_t size = (int32_t)model->rules.size;
        const pf_rect covered = {starts[start].x, starts[start].y, size, size};
        PF_FOR_CELLS (cell, covered) {
            if (pf_rect_contains(bounds, cell)) {
                of->applied[cell.y * model->width + cell.x] = 0;
            }
        }
    }
    model->added = of->added;
    model->blocked = of->applied;
}

void crowd_lift(crowd *of) {
    of->model->added = of->model->blocked = NULL;
}
