/* xxHash compiled again for AVX2. It chooses its code when it is compiled, hence a file apart. */
#include "grid/hash_vector.h"

#if PF_HAS_VECTOR
#include <immintrin.h>
#include <stdlib.h>
#include <string.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2"))), apply_to = function)
#else
#pragma GCC target("avx2")
#endif

#define XXH_INLINE_ALL
#define XXH_VECTOR 2
#include <xxhash.h>

__attribute__((flatten)) pf_hash pf_hash_long_vector(const void *bytes, size_t size) {
    XXH128_canonical_t canonical;
    XXH128_canonicalFromHash(&canonical, XXH3_128bits(bytes, PF_MAX(size, PF_LONG_HASH_INPUT)));
    pf_hash hash;
    memcpy(hash.bytes, canonical.digest, sizeof hash.bytes);
    return hash;
}

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
