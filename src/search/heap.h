/* JPS+'s open list: a four-way heap whose nodes know their position in it. */
#ifndef PF_SEARCH_HEAP_H
#define PF_SEARCH_HEAP_H

#include "search/scratch.h"

enum { PF_HEAP_WAYS = 4 };

static inline void pf_heap_place(pf_scratch *scratch, uint32_t position, uint64_t key,
                                 uint32_t node) {
    scratch->heap_keys[position] = key;
    scratch->heap_nodes[position] = node;
    scratch->nodes[node].tree.heap_position = position;
}

/* Puts `node` at `position`, which is free or its own, or as far above as its key belongs. */
static inline void pf_heap_raise(pf_scratch *scratch, uint32_t position, uint64_t key,
                                 uint32_t node) {
    while (position) {
        uint32_t parent = (position - 1) / PF_HEAP_WAYS;
        if (scratch->heap_keys[parent] <= key) {
            break;
        }
        pf_heap_place(scratch, position, scratch->heap_keys[parent], scratch->heap_nodes[parent]);
        position = parent;
    }
    pf_heap_place(scratch, position, key, node);
}

/* Removes the top node, leaving `count`. */
static inline void pf_heap_pop(pf_scratch *scratch, uint32_t count) {
    const uint64_t *keys = scratch->heap_keys;
    const uint64_t key = keys[count];
    uint32_t position = 0;
    for (uint32_t first = 1; first < count; first = position * PF_HEAP_WAYS + 1) {
        uint32_t least = first;
        uint64_t least_key = keys[first];
        for (uint32_t way = 1; way < PF_HEAP_WAYS; way++) {
            /* Past the end it reads the moving node's own key, which cannot win below. */
            uint32_t child = PF_MIN(first + way, count);
            least = keys[child] < least_key ? child : least;
            least_key = PF_MIN(keys[child], least_key);
        }
        if (key <= least_key) {
            break;
        }
        pf_heap_place(scratch, position, least_key, scratch->heap_nodes[least]);
        position = least;
    }
    pf_heap_place(scratch, position, key, scratch->heap_nodes[count]);
}

#endif
