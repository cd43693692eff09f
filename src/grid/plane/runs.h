/* Counts open or blocked cells along a row, eight at a time. */
#ifndef PF_GRID_PLANE_RUNS_H
#define PF_GRID_PLANE_RUNS_H

#include <string.h>

#include "grid/view.h"

enum { PF_WORD_CELLS = sizeof(uint64_t) };

/* The top bit of each byte is set where that one of eight cells is not as `open` says. */
PF_INLINE uint64_t pf_cells_unlike(const uint8_t *weights, bool open) {
    const uint64_t low_bits = UINT64_C(0x7F7F7F7F7F7F7F7F);
    uint64_t word;
    memcpy(&word, weights, sizeof word);
    const uint64_t standing = ((word & low_bits) + low_bits) | word;
    return (open ? ~standing : standing) & ~low_bits;
}

/* How many cells in a row are all open, or all blocked, from `index` on and up to `most`. */
PF_INLINE int32_t pf_run_length(const pf_view *view, int32_t index, int32_t most, bool westward,
                                bool open) {
    const int32_t last_word = (int32_t)view->cell_count - PF_WORD_CELLS;
    int32_t length = 0;
    for (; length < most; length += PF_WORD_CELLS) {
        const int32_t word = westward ? index - length - (PF_WORD_CELLS - 1) : index + length;
        if (PF_UNLIKELY(westward ? word < 0 : word > last_word)) {
            while (length < most &&
                   !view->weights[westward ? index - length : index + length] != open) {
                length++;
            }
            return length;
        }
        const uint64_t unlike = pf_cells_unlike(view->weights + word, open);
        if (unlike) {
            length +=
                (int32_t)(westward ? 63 - pf_highest_bit64(unlike) : pf_lowest_bit64(unlike)) / 8;
            break;
        }
    }
    return PF_MIN(length, most);
}

#endif
