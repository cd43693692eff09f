/* Derives a class's view from the terrain. */
#include "grid/view.h"

#include <string.h>

#include "base/memory.h"
#include "grid/hash.h"

/* The weight of a unit that covers both: blocked if either is, or else the larger. Taking one away
 * wraps "blocked" round to the top, so that this is a plain maximum. */
static inline uint8_t cover(uint8_t a, uint8_t b) {
    uint8_t first = (uint8_t)(a - 1);
    uint8_t second = (uint8_t)(b - 1);
    return (uint8_t)(PF_MAX(first, second) + 1);
}

/* Each round joins two overlapping squares, so it takes log(size) rounds. */
void pf_view_widen(pf_view *view, int32_t size) {
    uint8_t *weights = view->weights;
    const int32_t width = view->width;
    const int32_t height = view->height;
    for (int32_t side = 1; side < size;) {
        int32_t shift = PF_MIN(side, size - side);
        for (int32_t y = 0; y < height; y++) {
            uint8_t *row = weights + y * width;
            int32_t fitting = y + shift < height ? PF_MAX(width - shift, 0) : 0;
            for (int32_t x = 0; x < fitting; x++) {
                const uint8_t *below = row + shift * width;
                row[x] = cover(cover(row[x], row[x + shift]), cover(below[x], below[x + shift]));
            }
            memset(row + fitting, 0, (size_t)(width - fitting));
        }
        side += shift;
    }
}

/* `open` has a bit for each neighbour that is open. */
static inline uint8_t legal_moves(uint8_t open, pf_diagonals rule) {
    uint8_t before = (uint8_t)(open << 1);
    uint8_t after = (uint8_t)(open >> 1 | open << 7);
    uint8_t always = rule == PF_DIAGONALS_FREE ? PF_ALL_DIRECTIONS : 0;
    uint8_t on_one = rule == PF_DIAGONALS_NO_SQUEEZE ? PF_ALL_DIRECTIONS : 0;
    uint8_t on_both = rule == PF_DIAGONALS_NO_CUT ? PF_ALL_DIRECTIONS : 0;
    uint8_t diagonals =
        (uint8_t)(always | (on_one & (before | after)) | (on_both & before & after));
    return (uint8_t)(open & (diagonals | ~PF_DIAGONAL_DIRECTIONS));
}

/* Bit d of the result is that of the direction which is so many eighths clockwise from d. */
static inline uint8_t turned(uint8_t directions, unsigned eighths) {
    return (uint8_t)(directions >> eighths | directions << (PF_DIRECTIONS - eighths));
}

/* Where the end of a wall has just been passed, so that the path may turn round it. */
static inline uint8_t wall_stops(uint8_t open, uint8_t moves, bool cuts) {
    const uint8_t closed = (uint8_t)~open;
    const uint8_t past =
        (turned(open, 2) & turned(closed, 3)) | (turned(open, 6) & turned(closed, 5));
    const uint8_t beside =
        (turned(moves, 1) & turned(closed, 2)) | (turned(moves, 7) & turned(closed, 6));
    const uint8_t round =
        (turned(moves, 2) & turned(closed, 3)) | (turned(moves, 6) & turned(closed, 5));
    const uint8_t straight = cuts ? beside : past;
    const uint8_t diagonal = cuts ? round : 0;
    return (uint8_t)(((straight & ~PF_DIAGONAL_DIRECTIONS) | (diagonal & PF_DIAGONAL_DIRECTIONS)) &
                     turned(moves, 4));
}

/* From the weights of three rows, each of which has a cell more on both sides. It vectorises. */
PF_INLINE bool derive_cells(const uint8_t *restrict above, const uint8_t *restrict row,
                            const uint8_t *restrict below, int32_t count, pf_diagonals rule,
                            uint8_t *restrict moves, uint8_t *restrict stops) {
    const bool cuts = rule == PF_DIAGONALS_FREE || rule == PF_DIAGONALS_NO_SQUEEZE;
    for (int32_t x = 0; x < count; x++) {
        const uint8_t around[PF_DIRECTIONS] = {above[x], above[x + 1], row[x + 1], below[x + 1],
                                               below[x], below[x - 1], row[x - 1], above[x - 1]};
        uint8_t open = 0;
        uint8_t most = 0;
        PF_UNROLL(8)
        for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
            open |= (uint8_t)(around[direction] ? 1U << direction : 0);
            most = PF_MAX(most, around[direction]);
        }
        const uint8_t standing = row[x] ? PF_ALL_DIRECTIONS : 0;
        const uint8_t legal = legal_moves(open, rule) & standing;
        const uint8_t edge = most > row[x] ? PF_WEIGHT_EDGE : 0;
        moves[x] = legal;
        stops[x] = wall_stops(open, legal, cuts) | (edge & standing);
    }
    return true;
}

PF_TWINS(bool, derive_cells,
         (const uint8_t *restrict above, const uint8_t *restrict row, const uint8_t *restrict below,
          int32_t count, pf_diagonals rule, uint8_t *restrict moves, uint8_t *restrict stops),
         (above, row, below, count, rule, moves, stops))

/* Rows are copied a stretch at a time, with walls for whatever is off the map. */
void pf_view_derive(pf_view *view, pf_rect area) {
    enum { STRETCH = 1024 };
    uint8_t rows[3][STRETCH + 2];
    for (int32_t x = area.x; x < area.x + area.width; x += STRETCH) {
        const int32_t count = PF_MIN(STRETCH, area.x + area.width - x);
        const int32_t first = PF_MAX(x - 1, 0);
        const int32_t end = PF_MIN(x + count + 1, view->width);
        for (int32_t y = area.y - 1, turn = 0; y <= area.y + area.height; y++, turn++) {
            uint8_t *below = memset(rows[turn % 3], 0, (size_t)count + 2);
            if (y >= 0 && y < view->height) {
                memcpy(below + first - x + 1, view->weights + y * view->width + first,
                       (size_t)(end - first));
            }
            if (turn >= 2) {
                const int32_t index = (y - 1) * view->width + x;
                PF_CHOOSE(view->vector, derive_cells)
                (rows[(turn + 1) % 3] + 1, rows[(turn + 2) % 3] + 1, below + 1, count,
                 view->diagonals, view->moves + index, view->stops + index);
            }
        }
    }
}

void pf_view_lay_out(pf_view *view, int32_t width, int32_t height, uint8_t *planes) {
    view->width = width;
    view->height = height;
    view->cell_count = (uint32_t)(width * height);
    view->weights = planes;
    view->moves = view->weights + view->cell_count;
    view->stops = view->moves + view->cell_count;
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        view->offsets[direction] = PF_STEP_Y[direction] * width + PF_STEP_X[direction];
    }
}

void pf_view_find_weight_range(pf_view *view) {
    const uint8_t *weights = view->weights;
    uint8_t least_less_one = UINT8_MAX;
    uint8_t most = 0;
    for (size_t index = 0, count = view->cell_count; index < count; index++) {
        uint8_t less_one = (uint8_t)(weights[index] - 1);
        least_less_one = PF_MIN(least_less_one, less_one);
        most = PF_MAX(most, weights[index]);
    }
    view->least_weight = most ? least_less_one + 1U : 1;
    view->most_weight = most ? most : 1;
}

static void look_up_plain(const uint8_t *restrict terrain, const uint8_t *restrict by_terrain,
                          size_t count, uint8_t *restrict weights) {
    for (size_t index = 0; index < count; index++) {
        weights[index] = by_terrain[terrain[index]];
    }
}

#if PF_HAS_VECTOR
#include <immintrin.h>

/* A shuffle looks up the first sixteen terrains, which are all that most maps have. */
PF_VECTOR static void look_up_vector(const uint8_t *terrain, const uint8_t *by_terrain,
                                     size_t count, uint8_t *weights) {
    const __m256i table = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)by_terrain));
    size_t done = 0;
    for (; done + sizeof table <= count; done += sizeof table) {
        const __m256i bytes = _mm256_loadu_si256((const __m256i *)(terrain + done));
        if (!_mm256_testz_si256(bytes, _mm256_set1_epi8(~15))) {
            break;
        }
        _mm256_storeu_si256((__m256i *)(weights + done), _mm256_shuffle_epi8(table, bytes));
    }
    look_up_plain(terrain + done, by_terrain, count - done, weights + done);
}
#endif

void pf_look_up_weights(const uint8_t *terrain, const uint8_t *by_terrain, size_t count,
                        bool vector, uint8_t *weights) {
    PF_CHOOSE(vector, look_up)(terrain, by_terrain, count, weights);
}

pf_status pf_view_create(const pf_hooks *hooks, const pf_map_definition *definition,
                         uint32_t class_index, bool allow_vector, pf_view *view) {
    const pf_class *rules = &definition->classes[class_index];
    const bool kings =
        rules->straight_cost == rules->diagonal_cost && rules->diagonals != PF_DIAGONALS_NONE;
    *view = (pf_view){.straight_cost = kings ? PF_KING_STEP : rules->straight_cost,
                      .diagonal_cost = kings ? PF_KING_STEP + 1 : rules->diagonal_cost,
                      .class_cost = rules->straight_cost,
                      .kings = kings,
                      .diagonals = rules->diagonals,
                      .four_way = rules->diagonals == PF_DIAGONALS_NONE,
                      .vector = allow_vector && pf_vector_supported()};
    view->corner_cost = view->four_way ? 2 * view->straight_cost : view->diagonal_cost;
    view->storage =
        pf_blob_create(hooks, PF_VIEW_PLANES * (size_t)(definition->width * definition->height));
    if (!view->storage) {
        return PF_OUT_OF_MEMORY;
    }
    pf_view_lay_out(view, definition->width, definition->height, view->storage->data);
    pf_look_up_weights(definition->terrain, rules->weights, view->cell_count, view->vector,
                       view->weights);
    pf_view_widen(view, (int32_t)rules->size);
    pf_view_derive(view, pf_view_bounds(view));
    pf_view_find_weight_range(view);
    return PF_OK;
}

pf_view pf_view_share(const pf_view *view) {
    pf_blob_retain(view->storage);
    return *view;
}

void pf_view_release(pf_view *view) {
    pf_blob_release(view->storage);
    *view = (pf_view){0};
}

pf_hash pf_view_hash(const pf_view *view) {
    return pf_hash_grid(view->width, view->height, view->weights);
}

uint32_t pf_view_open_cells(const pf_view *view, pf_rect area) {
    uint32_t count = 0;
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        const uint8_t *row = view->weights + y * view->width + area.x;
        uint16_t in_row = 0; /* narrow, for twice the lanes */
        for (int32_t x = 0; x < area.width; x++) {
            in_row = (uint16_t)(in_row + (row[x] != 0));
        }
        count += in_row;
    }
    return count;
}
