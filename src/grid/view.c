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

/* Turns the weights of single cells into those of size x size squares, in place. Each round joins
 * two overlapping squares, so it takes log(size) rounds. */
static void widen(uint8_t *weights, int32_t width, int32_t height, int32_t size) {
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

uint8_t pf_view_find_moves(const pf_view *view, pf_cell cell) {
    unsigned open = 0;
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        pf_cell next = pf_advance(cell, direction, 1);
        if (pf_rect_contains(pf_view_bounds(view), next) &&
            view->weights[pf_view_index(view, next)]) {
            open |= 1U << direction;
        }
    }
    return view->weights[pf_view_index(view, cell)] ? legal_moves((uint8_t)open, view->diagonals)
                                                    : 0;
}

static inline uint8_t bit_if(uint8_t weight, unsigned direction) {
    return (uint8_t)(weight ? 1U << direction : 0);
}

/* pf_view_find_moves for the inside of a row that has rows above and below, in a form that
 * vectorises. */
static void inner_moves(const uint8_t *restrict row, int32_t width, pf_diagonals rule,
                        uint8_t *restrict moves) {
    const uint8_t *above = row - width;
    const uint8_t *below = row + width;
    for (int32_t x = 1; x < width - 1; x++) {
        uint8_t open = bit_if(above[x], PF_NORTH) | bit_if(above[x + 1], PF_NORTH_EAST) |
                       bit_if(row[x + 1], PF_EAST) | bit_if(below[x + 1], PF_SOUTH_EAST) |
                       bit_if(below[x], PF_SOUTH) | bit_if(below[x - 1], PF_SOUTH_WEST) |
                       bit_if(row[x - 1], PF_WEST) | bit_if(above[x - 1], PF_NORTH_WEST);
        moves[x] = legal_moves(open, rule) & (row[x] ? PF_ALL_DIRECTIONS : 0);
    }
}

static void find_moves(pf_view *view) {
    for (int32_t y = 0; y < view->height; y++) {
        uint8_t *moves = view->moves + y * view->width;
        bool inner = y > 0 && y < view->height - 1 && view->width > 2;
        if (inner) {
            inner_moves(view->weights + y * view->width, view->width, view->diagonals, moves);
        }
        for (int32_t x = 0; x < view->width; x += inner ? view->width - 1 : 1) {
            moves[x] = pf_view_find_moves(view, (pf_cell){x, y});
        }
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

pf_status pf_view_create(const pf_hooks *hooks, const pf_map_definition *definition,
                         uint32_t class_index, bool allow_vector, pf_view *view) {
    const pf_class *rules = &definition->classes[class_index];
    *view = (pf_view){.width = definition->width,
                      .height = definition->height,
                      .cell_count = (uint32_t)(definition->width * definition->height),
                      .straight_cost = rules->straight_cost,
                      .diagonal_cost = rules->diagonal_cost,
                      .diagonals = rules->diagonals,
                      .vector = allow_vector && pf_vector_supported()};
    view->storage = pf_blob_create(hooks, 2 * (size_t)view->cell_count);
    if (!view->storage) {
        return PF_OUT_OF_MEMORY;
    }
    view->weights = view->storage->data;
    view->moves = view->weights + view->cell_count;
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        view->offsets[direction] = PF_STEP_Y[direction] * view->width + PF_STEP_X[direction];
    }
    PF_CHOOSE(view->vector, look_up)
    (definition->terrain, rules->weights, view->cell_count, view->weights);
    widen(view->weights, view->width, view->height, (int32_t)rules->size);
    find_moves(view);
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
