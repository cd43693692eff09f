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

PF_VECTOR static inline __m256i four_bytes(const uint8_t *bytes) {
    int32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return _mm256_set1_epi32(word);
}

/* What each of the sixteen entries of two cells reads, as the operands of vector instructions. */
typedef struct wiring {
    int16_t step_bits[2][PF_DIRECTIONS];
    /* Among the stops from x - 1 to x + 2 of the rows above (0-3), here (4-7) and below (8-11). */
    int16_t stop_places[2][PF_DIRECTIONS];
    /* By sweep: puts its two branches in its own lane and the one before. -1 gives 0. */
    int16_t branches[PF_DIRECTIONS / 2][2][PF_DIRECTIONS];
    ptrdiff_t offsets[PF_DIRECTIONS];
} wiring;

static void wire(const pf_view *view, wiring *wires) {
    memset(wires, 0xFF, sizeof *wires);
    for (int cell = 0; cell < 2; cell++) {
        for (unsigned lane = 0; lane < PF_DIRECTIONS; lane++) {
            const unsigned step = pf_lane_step(view->four_way, lane);
            wires->step_bits[cell][lane] = (int16_t)(1 << step);
            wires->stop_places[cell][lane] =
                (int16_t)(5 + cell + PF_STEP_X[step] + 4 * PF_STEP_Y[step]);
            wires->branches[lane / 2][cell][lane] =
                (int16_t)(0x0100 + 0x0202 * pf_lane_branch(view->four_way, lane | 1, lane & 1));
            wires->offsets[lane] = (ptrdiff_t)view->offsets[step] * PF_DIRECTIONS;
        }
    }
}

/* cells_valid for an even number of cells. It reads all eight neighbours, so the cells must be more
 * than a row from both ends of the table. Where a neighbour is across the map's edge the move is
 * illegal, and what was read is ignored. */
PF_VECTOR static bool cells_valid_vector(const pf_view *view, const int16_t *jumps, uint32_t first,
                                         uint32_t end) {
    wiring wires;
    wire(view, &wires);
    const ptrdiff_t width = view->width;
    const __m256i zero = _mm256_setzero_si256();
    const __m256i one = _mm256_set1_epi16(1);
    const __m256i step_bits = two_cells(*wires.step_bits);
    const __m256i own = _mm256_setr_epi16(1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2);
    __m256i wrong = zero;
    for (uint32_t index = first; index < end; index += 2) {
        const uint8_t *stops = view->stops + index - 1;
        __m256i around = _mm256_blend_epi32(four_bytes(stops - width), four_bytes(stops), 0x22);
        around = _mm256_blend_epi32(around, four_bytes(stops + width), 0x44);
        __m256i ends =
            _mm256_and_si256(_mm256_shuffle_epi8(around, two_cells(*wires.stop_places)), step_bits);

        /* A 32-bit lane holds a run and the sweep after it. */
        const int16_t *cell = pf_jumps_at(jumps, index);
        __m256i ahead[PF_DIRECTIONS];
        __m256i branches = zero;
        PF_UNROLL(8)
        for (unsigned lane = 0; lane < PF_DIRECTIONS; lane++) {
            ahead[lane] = two_cells(cell + wires.offsets[lane]);
            if (pf_is_diagonal(lane)) {
                branches = _mm256_or_si256(
                    branches,
                    _mm256_shuffle_epi8(ahead[lane], two_cells(*wires.branches[lane / 2])));
            }
        }
        branches = _mm256_max_epi16(branches, _mm256_slli_epi32(branches, 16));
        ends = _mm256_max_epi16(ends, _mm256_blend_epi16(zero, branches, PF_DIAGONAL_DIRECTIONS));
        const __m256i runs = _mm256_blend_epi32(_mm256_blend_epi32(ahead[0], ahead[2], 0x22),
                                                _mm256_blend_epi32(ahead[4], ahead[6], 0x88), 0xCC);
        const __m256i sweeps =
            _mm256_blend_epi32(_mm256_blend_epi32(ahead[1], ahead[3], 0x22),
                               _mm256_blend_epi32(ahead[5], ahead[7], 0x88), 0xCC);
        const __m256i next = _mm256_blend_epi16(runs, sweeps, PF_DIAGONAL_DIRECTIONS);
        const __m256i extended =
            _mm256_sub_epi16(next, _mm256_or_si256(_mm256_cmpgt_epi16(next, zero), one));
        const __m256i moves = _mm256_shuffle_epi8(four_bytes(view->moves + index - 1), own);
        const __m256i illegal = _mm256_cmpeq_epi16(_mm256_and_si256(moves, step_bits), zero);
        const __m256i wanted = _mm256_andnot_si256(
            illegal, _mm256_blendv_epi8(extended, one, _mm256_cmpgt_epi16(ends, zero)));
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
