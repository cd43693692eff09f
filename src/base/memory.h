/* Allocation through the caller's hooks. `hooks` may be NULL throughout. */
#ifndef PF_BASE_MEMORY_H
#define PF_BASE_MEMORY_H

#include <string.h>

#include "pfbake/base.h"

/* Whether a struct's `reserved` array, of up to 32 bytes, is all zero. */
#define PF_ALL_ZERO(reserved) (memcmp(reserved, (const uint64_t[4]){0}, sizeof(reserved)) == 0)

/* False if only one of `allocate` and `release` is set. */
bool pf_hooks_valid(const pf_hooks *hooks);

/* NULL if the product overflows or the allocator fails, but never because `count` is 0. */
void *pf_allocate(const pf_hooks *hooks, size_t count, size_t size);
void *pf_allocate_zeroed(const pf_hooks *hooks, size_t count, size_t size);

/* pf_allocate for a block that will all be written, which the default allocator can do faster. */
void *pf_allocate_dense(const pf_hooks *hooks, size_t count, size_t size);
bool pf_dense_is_fast(const pf_hooks *hooks, size_t bytes);

void *pf_duplicate(const pf_hooks *hooks, const void *items, size_t count, size_t size);
char *pf_duplicate_text(const pf_hooks *hooks, const char *text);

/* `hooks` may live inside `block`. */
void pf_release(const pf_hooks *hooks, const void *block);

/* Returns `items`, or a larger copy that replaces it, with room for at least `needed` items. On
 * failure it returns NULL and `items` is still valid. */
void *pf_grow(const pf_hooks *hooks, void *items, size_t *capacity, size_t needed, size_t size);

/* pf_grow in place, for an array and its capacity. False, with both unchanged, on failure. */
#define PF_RESERVE(hooks, items, capacity, needed)                                                 \
    (((items) && (needed) <= (capacity)) ||                                                        \
     ((items) = pf_grow_or_keep(hooks, items, &(capacity), needed, sizeof *(items)),               \
      (items) && (needed) <= (capacity)))

static inline void *pf_grow_or_keep(const pf_hooks *hooks, void *items, size_t *capacity,
                                    size_t needed, size_t size) {
    void *larger = pf_grow(hooks, items, capacity, needed, size);
    return larger ? larger : items;
}

#endif
