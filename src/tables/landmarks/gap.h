/* The bound that rows of landmarks give. The vector twin needs a header that is slow to compile, so
 * it stands apart from landmarks.h. */
#ifndef PF_TABLES_LANDMARKS_GAP_H
#define PF_TABLES_LANDMARKS_GAP_H

#include "tables/common/recipe.h"
#include "tables/landmarks/row.h"

/* The most by which any distance of `row` lies outside the span from `low` to `high`. */
static inline uint32_t pf_landmark_gap_plain(const pf_landmark_row *row, const pf_landmark_row *low,
                                             const pf_landmark_row *high) {
    uint16_t gap = 0;
    for (int landmark = 0; landmark < PF_LANDMARKS; landmark++) {
        const uint16_t distance = row->distances[landmark];
        uint16_t below = (uint16_t)(PF_MAX(low->distances[landmark], distance) - distance);
        uint16_t above = (uint16_t)(distance - PF_MIN(high->distances[landmark], distance));
        gap = PF_MAX(gap, (uint16_t)(below | above));
    }
    return gap;
}

#if PF_HAS_VECTOR
#include <immintrin.h>

PF_VECTOR static inline uint32_t pf_landmark_gap_vector(const pf_landmark_row *row,
                                                        const pf_landmark_row *low,
                                                        const pf_landmark_row *high) {
    __m256i gaps = _mm256_setzero_si256();
    for (int part = 0; part < PF_LANDMARKS / 16; part++) {
        const __m256i distances = _mm256_loadu_si256((const __m256i *)row + part);
        const __m256i below =
            _mm256_subs_epu16(_mm256_loadu_si256((const __m256i *)low + part), distances);
        const __m256i above =
            _mm256_subs_epu16(distances, _mm256_loadu_si256((const __m256i *)high + part));
        gaps = _mm256_max_epu16(gaps, _mm256_or_si256(below, above));
    }
    const __m128i half =
        _mm_max_epu16(_mm256_castsi256_si128(gaps), _mm256_extracti128_si256(gaps, 1));
    return (uint16_t)~_mm_cvtsi128_si32(_mm_minpos_epu16(_mm_xor_si128(half, _mm_set1_epi8(-1))));
}
#endif

#endif
