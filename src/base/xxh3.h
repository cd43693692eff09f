/* XXH3-128 with no seed, so that the runtime needs no library for it. */
#ifndef PF_BASE_XXH3_H
#define PF_BASE_XXH3_H

#include "pfbake/base.h"

typedef struct pf_bytes {
    const void *start;
    size_t size;
} pf_bytes;

/* The hash of the parts, one after another. `vector` allows AVX2, where the processor has it. */
pf_hash pf_xxh3(const pf_bytes *parts, size_t count, bool vector);

#endif
