/* Checks every entry of a JPS+ table against the recurrence that defines it. Each run ends at a
 * wall, where the entry must be 0, so only the true table passes. */
#include <string.h>

#include "tables/jump/jump.h"

static bool cells_valid(const pf_view *view, const int16_t *jumps, uint32_t first, uint32_t end) {
    bool valid = true;
    for (uint32_t index = first; index < end; index++) {
        for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
            valid &= pf_jumps_at(jumps, index)[direction] ==
                     pf_jump_entry(view, jumps, index, direction);
        }
    }
    return valid;
}

#if PF_HAS_VECTOR
#include <immintrin.h>

PF_VECTOR static inline __m256i two_cells(const int16_t *entries) {
    return _mm256_loadu_si256((const __m256i *)entries);
}

PF_VECTOR static inline __m256i four_moves(const uint8_t *moves) {
    int32_t bytes = 0;
    memcpy(&bytes, moves, sizeof bytes);
    return _mm256_set1_epi32(bytes);
}

/* cells_valid for an even number of cells, a lane for each entry. It reads all eight neighbours,
 * so the cells must be more than a row from both ends of the table. Where a neighbour is across the
 * map's edge the move is illegal, and what was read is ignored. */
PF_VECTOR static bool cells_valid_vector(const pf_view *view, const int16_t *jumps, uint32_t first,
                                         uint32_t end) {
    const ptrdiff_t width = view->width;
    const ptrdiff_t row = width * PF_DIRECTIONS;
    const __m256i zero = _mm256_setzero_si256();
    const __m256i one = _mm256_set1_epi16(1);
    const __m256i move_bits =
        _mm256_broadcastsi128_si256(_mm_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128));
    const __m256i sides = _mm256_set1_epi64x(0x0000001100000044);
    /* Indexes into the moves from x - 1 to x + 2 of the rows above (0-3), here (4-7) and below
     * (8-11); the high byte of each lane is masked off later. */
    const __m256i own = _mm256_setr_epi16(5, 5, 5, 5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6);
    const __m256i ahead = _mm256_setr_epi16(1, 0, 6, 0, 9, 0, 4, 0, 2, 0, 7, 0, 10, 0, 5, 0);
    __m256i wrong = zero;
    for (uint32_t index = first; index < end; index += 2) {
        const uint8_t *moves = view->moves + index - 1;
        __m256i around = _mm256_blend_epi32(four_moves(moves - width), four_moves(moves), 0x22);
        around = _mm256_blend_epi32(around, four_moves(moves + width), 0x44);
        __m256i here = _mm256_shuffle_epi8(around, own);
        __m256i opened =
            _mm256_and_si256(_mm256_andnot_si256(here, sides), _mm256_shuffle_epi8(around, ahead));

        /* A 32-bit lane holds a straight direction and the diagonal after it. */
        const int16_t *cell = pf_jumps_at(jumps, index);
        __m256i north_east = two_cells(cell - row + PF_DIRECTIONS);
        __m256i south_east = two_cells(cell + row + PF_DIRECTIONS);
        __m256i south_west = two_cells(cell + row - PF_DIRECTIONS);
        __m256i north_west = two_cells(cell - row - PF_DIRECTIONS);
        __m256i diagonals =
            _mm256_blend_epi32(_mm256_blend_epi32(north_east, south_east, 0x22),
                               _mm256_blend_epi32(south_west, north_west, 0x88), 0xCC);
        __m256i clockwise =
            _mm256_blend_epi32(_mm256_blend_epi32(north_west, north_east, 0x22),
                               _mm256_blend_epi32(south_east, south_west, 0x88), 0xCC);
        __m256i straights = _mm256_blend_epi32(
            _mm256_blend_epi32(two_cells(cell - row), two_cells(cell + PF_DIRECTIONS), 0x22),
            _mm256_blend_epi32(two_cells(cell + row), two_cells(cell - PF_DIRECTIONS), 0x88), 0xCC);
        __m256i parts = _mm256_max_epi16(_mm256_slli_epi32(diagonals, 16),
                                         _mm256_alignr_epi8(clockwise, clockwise, 2));

        __m256i next = _mm256_blend_epi16(straights, diagonals, PF_DIAGONAL_DIRECTIONS);
        __m256i stops =
            _mm256_cmpgt_epi16(_mm256_blend_epi16(opened, parts, PF_DIAGONAL_DIRECTIONS), zero);
        __m256i extended =
            _mm256_sub_epi16(next, _mm256_or_si256(_mm256_cmpgt_epi16(next, zero), one));
        __m256i illegal = _mm256_cmpeq_epi16(_mm256_and_si256(here, move_bits), zero);
        __m256i wanted = _mm256_andnot_si256(illegal, _mm256_blendv_epi8(extended, one, stops));
        wrong = _mm256_or_si256(wrong, _mm256_xor_si256(wanted, two_cells(cell)));
    }
    return _mm256_testz_si256(wrong, wrong);
}
#endif

static bool table_valid(const pf_view *view, const int16_t *jumps) {
#if PF_HAS_VECTOR
    uint32_t margin = (uint32_t)view->width + 1;
    if (view->vector && view->cell_count > 2 * margin) {
        uint32_t end = margin + (view->cell_count - 2 * margin) / 2 * 2;
        return cells_valid(view, jumps, 0, margin) &&
               cells_valid_vector(view, jumps, margin, end) &&
               cells_valid(view, jumps, end, view->cell_count);
    }
#endif
    return cells_valid(view, jumps, 0, view->cell_count);
}

pf_status pf_jump_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table) {
    (void)hooks;
    return table->size == pf_jump_size(recipe->view) && table_valid(recipe->view, table->data)
               ? PF_OK
               : PF_DAMAGED;
}
