/* The loops over a record's entries. `scores` is by hub: a level, less the cost to the goal. */
#ifndef PF_SEARCH_LABELS_KERNELS_H
#define PF_SEARCH_LABELS_KERNELS_H

#include "tables/labels/labels.h"

enum { PF_LINE_WORDS = 8 }; /* in a cache line */

PF_INLINE void pf_prefetch_lines(const pf_label_word *words, int count) {
    PF_UNROLL(16)
    for (int line = 0; line < count; line++) {
        PF_PREFETCH(words + line * PF_LINE_WORDS);
    }
}

/* AVX2 cannot scatter, so this has no vector twin. */
PF_INLINE void pf_merge_entries(const pf_label_word *entries, uint32_t count, int32_t level,
                                int32_t *scores) {
    for (uint32_t index = 0; index < count; index++) {
        int32_t *of_hub = &scores[pf_entry_hub(entries[index].entry)];
        int32_t offered = level - (int32_t)entries[index].entry.cost;
        *of_hub = PF_MAX(*of_hub, offered);
    }
}

#endif
