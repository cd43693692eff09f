/* Builds a flow field: floods from the goal, then applies the tie-break to every cell. */
#include <string.h>

#include "tables/flow/flow.h"

static uint8_t direction_at(const pf_flood *flood, uint32_t index) {
    const pf_view *view = flood->view;
    uint64_t here = pf_flood_cost(flood, index);
    if (here == 0) {
        return PF_AT_GOAL;
    }
    for (unsigned rank = 0; here != PF_NO_COST && rank < PF_DIRECTIONS; rank++) {
        uint8_t direction = PF_TIE_ORDER[rank];
        if (view->moves[index] >> direction & 1 &&
            pf_flood_cost(flood, pf_view_neighbour(view, index, direction)) ==
                here - pf_view_step_cost(view, index, direction)) {
            return direction;
        }
    }
    return PF_NO_ROUTE;
}

static void point_cells(const pf_flood *flood, uint32_t first, uint32_t end, uint8_t *field) {
    for (uint32_t index = first; index < end; index++) {
        field[index] = direction_at(flood, index);
    }
}

#if PF_HAS_VECTOR
#include <immintrin.h>

enum { LANES = 8 };

/* point_cells for narrow costs and a multiple of LANES cells, which must be more than a row from
 * both ends of the map. */
PF_VECTOR static void point_cells_vector(const pf_flood *flood, uint32_t first, uint32_t end,
                                         uint8_t *field) {
    const pf_view view = *flood->view;
    const uint32_t *costs = flood->narrow;
    const __m256i straight = _mm256_set1_epi32((int32_t)view.straight_cost);
    const __m256i diagonal = _mm256_set1_epi32((int32_t)view.diagonal_cost);
    for (uint32_t index = first; index < end; index += LANES) {
        __m256i here = _mm256_loadu_si256((const __m256i *)(costs + index));
        if (_mm256_testc_si256(here, _mm256_set1_epi32(-1))) {
            memset(field + index, PF_NO_ROUTE, LANES);
            continue;
        }
        __m256i moves =
            _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)(view.moves + index)));
        __m256i wanted[] = {_mm256_sub_epi32(here, straight), _mm256_sub_epi32(here, diagonal)};
        __m256 chosen = _mm256_castsi256_ps(_mm256_set1_epi32(PF_NO_ROUTE));
        PF_UNROLL(8)
        for (int rank = PF_DIRECTIONS - 1; rank >= 0; rank--) {
            int direction = PF_TIE_ORDER[rank];
            __m256i there =
                _mm256_loadu_si256((const __m256i *)(costs + index + view.offsets[direction]));
            /* The blend goes by each lane's top bit, so the move's bit is shifted there. */
            __m256i fits = _mm256_and_si256(_mm256_cmpeq_epi32(there, wanted[direction & 1]),
                                            _mm256_slli_epi32(moves, 31 - direction));
            chosen = _mm256_blendv_ps(chosen, _mm256_castsi256_ps(_mm256_set1_epi32(direction)),
                                      _mm256_castsi256_ps(fits));
        }
        __m256i lanes =
            _mm256_blendv_epi8(_mm256_castps_si256(chosen), _mm256_set1_epi32(PF_AT_GOAL),
                               _mm256_cmpeq_epi32(here, _mm256_setzero_si256()));
        __m128i words =
            _mm_packus_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
        _mm_storel_epi64((__m128i *)(field + index), _mm_packus_epi16(words, words));
    }
}
#endif

static void point_all(const pf_flood *flood, uint8_t *field) {
    const pf_view *view = flood->view;
    uint32_t done = 0;
#if PF_HAS_VECTOR
    uint32_t margin = (uint32_t)view->width + 1;
    if (view->vector && flood->narrow && view->cell_count > 2 * margin) {
        done = margin + (view->cell_count - 2 * margin) / LANES * LANES;
        point_cells(flood, 0, margin, field);
        point_cells_vector(flood, margin, done, field);
    }
#endif
    point_cells(flood, done, view->cell_count, field);
}

pf_status pf_flow_build_with(const pf_hooks *hooks, const pf_recipe *recipe, pf_flood *flood,
                             pf_blob **table) {
    *table = NULL;
    pf_status status = pf_flood_prepare(hooks, recipe->view, flood);
    flood->cancel = recipe->cancel;
    status = status == PF_OK ? pf_flood_from_area(flood, recipe->goal) : status;
    if (status != PF_OK) {
        return status;
    }
    *table = pf_blob_create(hooks, recipe->view->cell_count);
    if (!*table) {
        return PF_OUT_OF_MEMORY;
    }
    point_all(flood, (*table)->data);
    return PF_OK;
}

pf_status pf_flow_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    pf_flood flood = {0};
    pf_status status = pf_flow_build_with(hooks, recipe, &flood, table);
    pf_flood_release(&flood);
    return status;
}
