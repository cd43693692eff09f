/* Allocation through the caller's hooks. */
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "base/os/pages.h"

enum { FIRST_CAPACITY = 16 };

static bool has_allocator(const pf_hooks *hooks) {
    return hooks && hooks->allocate;
}

static bool product_fits(size_t count, size_t size) {
    const pf_uint128 product = pf_multiply_wide(count, size);
    return !product.high && product.low == (size_t)product.low;
}

bool pf_hooks_valid(const pf_hooks *hooks) {
    return !hooks || !hooks->allocate == !hooks->release;
}

void *pf_allocate(const pf_hooks *hooks, size_t count, size_t size) {
    if (!product_fits(count, size)) {
        return NULL;
    }
    const size_t bytes = PF_MAX(count * size, 1);
    return has_allocator(hooks) ? hooks->allocate(hooks->context, bytes) : malloc(bytes);
}

void *pf_allocate_zeroed(const pf_hooks *hooks, size_t count, size_t size) {
    if (!has_allocator(hooks)) {
        /* calloc leaves the pages of a large block untouched until they are used. */
        return calloc(PF_MAX(count, 1), size);
    }
    void *block = pf_allocate(hooks, count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

bool pf_dense_is_fast(const pf_hooks *hooks, size_t bytes) {
    return !has_allocator(hooks) && pf_large_pages_suit(bytes);
}

void *pf_allocate_dense(const pf_hooks *hooks, size_t count, size_t size) {
    return product_fits(count, size) && pf_dense_is_fast(hooks, count * size)
               ? pf_large_pages_allocate(count * size)
               : pf_allocate(hooks, count, size);
}

void *pf_duplicate(const pf_hooks *hooks, const void *items, size_t count, size_t size) {
    void *block = pf_allocate(hooks, count, size);
    return block && count ? memcpy(block, items, count * size) : block;
}

char *pf_duplicate_text(const pf_hooks *hooks, const char *text) {
    return pf_duplicate(hooks, text, strlen(text) + 1, 1);
}

void pf_release(const pf_hooks *hooks, const void *block) {
    if (!block) {
        return;
    }
    if (has_allocator(hooks)) {
        hooks->release(hooks->context, (void *)block);
    } else {
        free((void *)block);
    }
}

void *pf_grow(const pf_hooks *hooks, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    size_t larger = PF_MAX(needed, *capacity + *capacity / 2 + FIRST_CAPACITY);
    /* Only an array that has been filled once is likely to be filled again. */
    void *block = (items ? pf_allocate_dense : pf_allocate)(hooks, larger, size);
    if (!block) {
        return NULL;
    }
    if (items) {
        memcpy(block, items, *capacity * size);
        pf_release(hooks, items);
    }
    *capacity = larger;
    return block;
}
