/* A growing binary heap of 64-bit keys, least first. A key usually carries its item in its low
 * bits, which also makes the order among equals the same everywhere. */
#ifndef PF_BASE_PRIORITY_QUEUE_H
#define PF_BASE_PRIORITY_QUEUE_H

#include "base/memory.h"

typedef struct pf_queue {
    uint64_t *keys; /* for pf_release */
    size_t count, capacity;
} pf_queue;

/* Makes room for `more` pushes. */
static inline bool pf_queue_reserve(const pf_hooks *hooks, pf_queue *queue, size_t more) {
    return PF_RESERVE(hooks, queue->keys, queue->capacity, queue->count + more);
}

static inline void pf_queue_settle(pf_queue *queue, size_t position, uint64_t key) {
    for (; position && queue->keys[(position - 1) / 2] > key; position = (position - 1) / 2) {
        queue->keys[position] = queue->keys[(position - 1) / 2];
    }
    queue->keys[position] = key;
}

static inline void pf_queue_push(pf_queue *queue, uint64_t key) {
    pf_queue_settle(queue, queue->count++, key);
}

/* Sinks the hole to the bottom before it places the last key, which spares a hard branch a level.
 */
static inline uint64_t pf_queue_pop(pf_queue *queue) {
    uint64_t *keys = queue->keys;
    const uint64_t least = keys[0];
    const size_t count = --queue->count;
    size_t position = 0;
    for (size_t child = 1; child < count; child = 2 * position + 1) {
        child += keys[child + 1] < keys[child];
        keys[position] = keys[child];
        position = child;
    }
    pf_queue_settle(queue, position, keys[count]);
    return least;
}

#endif
