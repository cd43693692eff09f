/* pfbake's own XXH3-128 against xxHash's, which made the hashes in released caches. */
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/xxh3.h"
#include "support/test.h"

START_TEST(every_length_and_every_split_hashes_as_xxhash_does) {
    enum { EVERY_LENGTH = 2200, LONGEST = 1 << 20 };
    uint64_t seed = 1;
    uint8_t *bytes = keep(malloc(LONGEST));
    for (size_t index = 0; index < LONGEST; index++) {
        bytes[index] = (uint8_t)random_below(&seed, 256);
    }
    for (int32_t size = 0; size < LONGEST; size += size < EVERY_LENGTH ? 1 : size / 7) {
        const uint8_t *start = bytes + LONGEST - size;
        XXH128_canonical_t wanted;
        XXH128_canonicalFromHash(&wanted, XXH3_128bits(start, size));
        const int32_t first = random_below(&seed, size + 1);
        const int32_t second = random_below(&seed, PF_MIN(size - first, 100) + 1);
        const pf_bytes parts[] = {{start, first},
                                  {NULL, 0},
                                  {start + first, second},
                                  {start + first + second, size - first - second}};
        const pf_hash hashes[] = {pf_xxh3(&(pf_bytes){start, size}, 1, _i),
                                  pf_xxh3(parts, PF_COUNT(parts), _i)};
        for (size_t index = 0; index < PF_COUNT(hashes); index++) {
            require(memcmp(&hashes[index], &wanted, sizeof wanted) == 0, "%d bytes, split at %d",
                    size, index ? first : 0);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_length_and_every_split_hashes_as_xxhash_does, 0, 2);
}
