/* Reads a map's `fill`, and the rectangles that it paints over its grid. */
#include "source/paint.h"

#include <string.h>

#include "source/yaml/fields.h"

enum { AT, RECT, TERRAIN, KEY_COUNT };
static const char *const KEYS[KEY_COUNT] = {"at", "rect", "terrain"};

/* All rectangles together may cover the largest map so many times. */
enum { MOST_COATS = 64 };

void pf_draft_read_plain(pf_draft *draft) {
    if (draft->stated_width && draft->stated_height) {
        pf_draft_make_grid(draft, draft->stated_width, draft->stated_height);
    } else if (!draft->values[PF_KEY_WIDTH] || !draft->values[PF_KEY_HEIGHT]) {
        pf_reader_error(draft->reader, draft->values[PF_KEY_FILL]->place,
                        "a map with `fill` and no `source` needs `width` and `height`");
    }
}

/* Returns the number of cells painted. */
static int64_t paint_one(pf_draft *draft, const pf_yaml *node) {
    pf_reader *reader = draft->reader;
    const pf_yaml *values[KEY_COUNT];
    uint32_t errors_before = reader->errors;
    pf_yaml_fields(reader, node, "an item of `paint`", "{rect: [0, 0, 4, 1], terrain: wall}", KEYS,
                   KEY_COUNT, values);
    if (!values[AT] == !values[RECT] || !values[TERRAIN]) {
        if (reader->errors == errors_before) {
            pf_reader_error(reader, node->place,
                            "an item of `paint` needs `terrain`, and either `at: [x, y]` or "
                            "`rect: [x, y, width, height]`");
        }
        return 0;
    }
    pf_rect area;
    uint8_t terrain = pf_draft_read_terrain(draft, values[TERRAIN]);
    if (!pf_draft_read_area(draft, values[AT], values[RECT], "the paint", &area) ||
        reader->status != PF_OK || !draft->terrain) {
        return 0;
    }
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        memset(&draft->terrain[y * draft->width + area.x], terrain, (size_t)area.width);
    }
    return (int64_t)area.width * area.height;
}

void pf_draft_read_paint(pf_draft *draft) {
    const pf_yaml *node = draft->values[PF_KEY_PAINT];
    if (!node || pf_yaml_is_null(node) ||
        !pf_yaml_expect(draft->reader, node, PF_YAML_LIST, "`paint`",
                        "[{rect: [0, 0, 4, 1], terrain: wall}]")) {
        return;
    }
    int64_t allowance = (int64_t)MOST_COATS * PF_MAX_SIDE * PF_MAX_SIDE;
    for (uint32_t index = 0; index < node->count && allowance >= 0; index++) {
        allowance -= paint_one(draft, node->entries[index].value);
    }
    if (allowance < 0) {
        pf_reader_error(draft->reader, node->place,
                        "`paint` covers more cells than %d maps of the largest size have",
                        MOST_COATS);
    }
}
