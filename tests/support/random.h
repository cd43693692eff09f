/* Seeded random numbers, the same on every machine. */
#ifndef PF_TESTS_RANDOM_H
#define PF_TESTS_RANDOM_H

#include <stdint.h>

/* A number from 0 to limit - 1, from the top bits of a 64-bit linear congruential generator. */
static inline int32_t random_below(uint64_t *seed, int32_t limit) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int32_t)((*seed >> 32) * (uint64_t)limit >> 32);
}

#endif
