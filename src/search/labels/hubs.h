/* The best way on through a record's hubs. `scores` is as in kernels.h. The vector twins need a
 * header that is slow to compile, so only the files that call them include this one. */
#ifndef PF_SEARCH_LABELS_HUBS_H
#define PF_SEARCH_LABELS_HUBS_H

#include "tables/labels/labels.h"

/* The greatest scores through any entry, and at least 0. */
static inline int32_t pf_best_entry_plain(const pf_label_word *entries, uint32_t count,
                                          const int32_t *scores) {
    int32_t nearest = 0;
    for (uint32_t index = 0; index < count; index++) {
        int32_t offered =
            scores[pf_entry_hub(entries[index].entry)] - (int32_t)entries[index].entry.cost;
        nearest = PF_MAX(nearest, offered);
    }
    return nearest;
}

/* The least exit of the entries that give exactly the scores `wanted`, or PF_NO_EXIT. */
static inline uint32_t pf_first_exit_plain(const pf_label_word *entries, uint32_t count,
                                           const int32_t *scores, int32_t wanted) {
    uint32_t first = UINT32_MAX;
    for (uint32_t index = 0; index < count; index++) {
        pf_label_entry entry = entries[index].entry;
        uint32_t route =
            entry.route | (0U - (scores[pf_entry_hub(entry)] - (int32_t)entry.cost != wanted));
        first = PF_MIN(first, route);
    }
    return first >> PF_HUB_BITS;
}

#if PF_HAS_VECTOR
#include <immintrin.h>

/* Eight entries, in shuffled order. Lanes past the `left` entries that remain have a scores of 0
 * and no exit. The table ends in PF_SPARE_WORDS, so that they can be read. */
typedef struct pf_lanes {
    __m256i routes, scores;
} pf_lanes;

PF_VECTOR static inline pf_lanes pf_read_lanes(const pf_label_word *entries, int32_t left,
                                               const int32_t *scores) {
    const __m256 low = _mm256_castsi256_ps(_mm256_loadu_si256((const __m256i *)entries));
    const __m256 high = _mm256_castsi256_ps(_mm256_loadu_si256((const __m256i *)(entries + 4)));
    const __m256i beyond =
        _mm256_cmpgt_epi32(_mm256_setr_epi32(1, 2, 5, 6, 3, 4, 7, 8), _mm256_set1_epi32(left));
    const __m256i routes = _mm256_castps_si256(_mm256_shuffle_ps(low, high, 0x88));
    const __m256i costs = _mm256_castps_si256(_mm256_shuffle_ps(low, high, 0xDD));
    const __m256i hubs =
        _mm256_andnot_si256(beyond, _mm256_and_si256(routes, _mm256_set1_epi32(PF_MAX_HUBS - 1)));
    const __m256i through =
        _mm256_sub_epi32(_mm256_i32gather_epi32(scores, hubs, sizeof *scores), costs);
    return (pf_lanes){_mm256_or_si256(routes, beyond), _mm256_andnot_si256(beyond, through)};
}

PF_VECTOR static inline int32_t pf_best_entry_vector(const pf_label_word *entries, uint32_t count,
                                                     const int32_t *scores) {
    __m256i nearest = _mm256_setzero_si256();
    for (int32_t left = (int32_t)count; left > 0; left -= 8, entries += 8) {
        nearest = _mm256_max_epi32(nearest, pf_read_lanes(entries, left, scores).scores);
    }
    __m128i half =
        _mm_max_epi32(_mm256_castsi256_si128(nearest), _mm256_extracti128_si256(nearest, 1));
    half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0x4E));
    return _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0xB1)));
}

PF_VECTOR static inline uint32_t pf_first_exit_vector(const pf_label_word *entries, uint32_t count,
                                                      const int32_t *scores, int32_t wanted) {
    __m256i inverted = _mm256_setzero_si256();
    for (int32_t left = (int32_t)count; left > 0; left -= 8, entries += 8) {
        const pf_lanes lanes = pf_read_lanes(entries, left, scores);
        const __m256i exact = _mm256_cmpeq_epi32(lanes.scores, _mm256_set1_epi32(wanted));
        inverted = _mm256_max_epu32(inverted, _mm256_andnot_si256(lanes.routes, exact));
    }
    __m128i half =
        _mm_max_epu32(_mm256_castsi256_si128(inverted), _mm256_extracti128_si256(inverted, 1));
    half = _mm_max_epu32(half, _mm_shuffle_epi32(half, 0x4E));
    return ~(uint32_t)_mm_cvtsi128_si32(_mm_max_epu32(half, _mm_shuffle_epi32(half, 0xB1))) >>
           PF_HUB_BITS;
}
#endif

#endif
