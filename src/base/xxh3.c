/* XXH3-128 with no seed. The constants and the steps are those of xxHash's specification, and
 * tests/hash_test.c holds the result to xxHash's own. */
#include "base/xxh3.h"

#include <string.h>

#include "base/compiler.h"

#if PF_HAS_VECTOR
#include <immintrin.h>
#endif

#define PRIME32_1 UINT64_C(0x9E3779B1)
#define PRIME32_2 UINT64_C(0x85EBCA77)
#define PRIME32_3 UINT64_C(0xC2B2AE3D)
#define PRIME64_1 UINT64_C(0x9E3779B185EBCA87)
#define PRIME64_2 UINT64_C(0xC2B2AE3D27D4EB4F)
#define PRIME64_3 UINT64_C(0x165667B19E3779F9)
#define PRIME64_4 UINT64_C(0x85EBCA77C2B2AE63)
#define PRIME64_5 UINT64_C(0x27D4EB2F165667C5)
#define MIXER_1 UINT64_C(0x165667919E3779F9)
#define MIXER_2 UINT64_C(0x9FB21C651E98DF25)

enum { LONGEST_SHORT = 240, LANES = 8, STRIPE = 64, STRIPES_IN_BLOCK = 16, SECRET_STEP = 8 };

/* Places in the secret. */
enum { SCRAMBLE_KEY = 128, LAST_STRIPE_KEY = 121, LOW_KEY = 11, HIGH_KEY = 117 };

static const char SECRET[] = "\xB8\xFE\x6C\x39\x23\xA4\x4B\xBE\x7C\x01\x81\x2C\xF7\x21\xAD\x1C"
                             "\xDE\xD4\x6D\xE9\x83\x90\x97\xDB\x72\x40\xA4\xA4\xB7\xB3\x67\x1F"
                             "\xCB\x79\xE6\x4E\xCC\xC0\xE5\x78\x82\x5A\xD0\x7D\xCC\xFF\x72\x21"
                             "\xB8\x08\x46\x74\xF7\x43\x24\x8E\xE0\x35\x90\xE6\x81\x3A\x26\x4C"
                             "\x3C\x28\x52\xBB\x91\xC3\x00\xCB\x88\xD0\x65\x8B\x1B\x53\x2E\xA3"
                             "\x71\x64\x48\x97\xA2\x0D\xF9\x4E\x38\x19\xEF\x46\xA9\xDE\xAC\xD8"
                             "\xA8\xFA\x76\x3F\xE3\x9C\x34\x3F\xF9\xDC\xBB\xC7\xC7\x0B\x4F\x1D"
                             "\x8A\x51\xE0\x4B\xCD\xB4\x59\x31\xC8\x9F\x7E\xC9\xD9\x78\x73\x64"
                             "\xEA\xC5\xAC\x83\x34\xD3\xEB\xC3\xC5\x81\xA0\xFF\xFA\x13\x63\xEB"
                             "\x17\x0D\xDD\x51\xB7\xF0\xDA\x49\xD3\x16\x55\x26\x29\xD4\x68\x9E"
                             "\x2B\x16\xBE\x58\x7D\x47\xA1\xFC\x8F\xF8\xB8\xD1\x7A\xD0\x31\xCE"
                             "\x45\xCB\x3A\x8F\x95\x16\x04\x28\xAF\xD7\xFB\xCA\xBB\x4B\x40\x7E";

static uint64_t word_at(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static uint64_t half_word_at(const char *bytes) {
    uint32_t half;
    memcpy(&half, bytes, sizeof half);
    return half;
}

static uint64_t secret_pair(size_t at) {
    return word_at(SECRET + at) ^ word_at(SECRET + at + 8);
}

static uint64_t avalanche(uint64_t value) {
    value = (value ^ value >> 37) * MIXER_1;
    return value ^ value >> 32;
}

static uint64_t avalanche_twice(uint64_t value) {
    value = (value ^ value >> 33) * PRIME64_2;
    value = (value ^ value >> 29) * PRIME64_3;
    return value ^ value >> 32;
}

static pf_uint128 hash_1_to_3(const char *bytes, size_t size) {
    const uint8_t *at = (const uint8_t *)bytes;
    const uint32_t packed =
        at[size - 1] | (uint32_t)size << 8 | (uint32_t)at[0] << 16 | (uint32_t)at[size / 2] << 24;
    const uint32_t swapped = (uint32_t)(pf_swap_bytes(packed) >> 32);
    return (pf_uint128){avalanche_twice(packed ^ half_word_at(SECRET) ^ half_word_at(SECRET + 4)),
                        avalanche_twice((swapped << 13 | swapped >> 19) ^ half_word_at(SECRET + 8) ^
                                        half_word_at(SECRET + 12))};
}

static pf_uint128 hash_4_to_8(const char *bytes, size_t size) {
    const uint64_t ends = half_word_at(bytes) | half_word_at(bytes + size - 4) << 32;
    pf_uint128 mixed = pf_multiply_wide(ends ^ secret_pair(16), PRIME64_1 + 4 * size);
    mixed.high += 2 * mixed.low;
    mixed.low ^= mixed.high >> 3;
    mixed.low = (mixed.low ^ mixed.low >> 35) * MIXER_2;
    return (pf_uint128){mixed.low ^ mixed.low >> 28, avalanche(mixed.high)};
}

static pf_uint128 hash_9_to_16(const char *bytes, size_t size) {
    const uint64_t last = word_at(bytes + size - 8);
    const uint64_t keyed = last ^ secret_pair(48);
    pf_uint128 mixed = pf_multiply_wide(word_at(bytes) ^ last ^ secret_pair(32), PRIME64_1);
    mixed.low += (uint64_t)(size - 1) << 54;
    mixed.high += keyed + (uint32_t)keyed * (PRIME32_2 - 1);
    const pf_uint128 again = pf_multiply_wide(mixed.low ^ pf_swap_bytes(mixed.high), PRIME64_2);
    return (pf_uint128){avalanche(again.low), avalanche(again.high + mixed.high * PRIME64_2)};
}

/* Folds 16 bytes into a word. */
static uint64_t fold(const char *bytes, size_t key) {
    const pf_uint128 product = pf_multiply_wide(word_at(bytes) ^ word_at(SECRET + key),
                                                word_at(bytes + 8) ^ word_at(SECRET + key + 8));
    return product.low ^ product.high;
}

static pf_uint128 absorb(pf_uint128 state, const char *first, const char *second, size_t key) {
    return (pf_uint128){(state.low + fold(first, key)) ^ (word_at(second) + word_at(second + 8)),
                        (state.high + fold(second, key + 16)) ^
                            (word_at(first) + word_at(first + 8))};
}

static pf_uint128 hash_17_to_240(const char *bytes, size_t size) {
    enum { ROUND = 32, FIRST_ROUNDS = 128, LATER_KEY = 3, LAST_KEY = 103 };
    pf_uint128 state = {size * PRIME64_1, 0};
    if (size <= FIRST_ROUNDS) {
        for (size_t round = (size - 1) / ROUND + 1; round--;) {
            state =
                absorb(state, bytes + 16 * round, bytes + size - 16 * (round + 1), ROUND * round);
        }
    } else {
        for (size_t at = 0; at + ROUND <= size; at += ROUND) {
            state = absorb(state, bytes + at, bytes + at + 16,
                           at < FIRST_ROUNDS ? at : at - FIRST_ROUNDS + LATER_KEY);
            if (at + ROUND == FIRST_ROUNDS) {
                state = (pf_uint128){avalanche(state.low), avalanche(state.high)};
            }
        }
        state = absorb(state, bytes + size - 16, bytes + size - ROUND, LAST_KEY);
    }
    return (pf_uint128){
        avalanche(state.low + state.high),
        0 - avalanche(state.low * PRIME64_1 + state.high * PRIME64_4 + size * PRIME64_2)};
}

static pf_uint128 hash_short(const char *bytes, size_t size) {
    return size > 16  ? hash_17_to_240(bytes, size)
           : size > 8 ? hash_9_to_16(bytes, size)
           : size > 3 ? hash_4_to_8(bytes, size)
           : size
               ? hash_1_to_3(bytes, size)
               : (pf_uint128){avalanche_twice(secret_pair(64)), avalanche_twice(secret_pair(80))};
}

/* Adds stripes to the lanes, each with the secret from one step further on. A block ends when that
 * reaches SCRAMBLE_KEY, and the lanes are then scrambled. */
static void accumulate_plain(uint64_t *restrict lanes, const char *restrict bytes, size_t stripes,
                             size_t key) {
    for (; stripes--; bytes += STRIPE) {
        PF_UNROLL(8)
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint64_t keyed = word_at(bytes + 8 * lane) ^ word_at(SECRET + key + 8 * lane);
            lanes[lane] += word_at(bytes + 8 * (lane ^ 1)) + (uint32_t)keyed * (keyed >> 32);
        }
        key += SECRET_STEP;
        if (key == SCRAMBLE_KEY) {
            for (size_t lane = 0; lane < LANES; lane++) {
                lanes[lane] ^= lanes[lane] >> 47 ^ word_at(SECRET + key + 8 * lane);
                lanes[lane] *= PRIME32_1;
            }
            key = 0;
        }
    }
}

#if PF_HAS_VECTOR
PF_VECTOR PF_INLINE __m256i load(const void *from) {
    return _mm256_loadu_si256(from);
}

PF_VECTOR PF_INLINE __m256i product_of_halves(__m256i words, const char *secret) {
    const __m256i keyed = _mm256_xor_si256(words, load(secret));
    return _mm256_mul_epu32(keyed, _mm256_srli_epi64(keyed, 32));
}

PF_VECTOR PF_INLINE __m256i scramble(__m256i lanes, const char *secret) {
    const __m256i prime = _mm256_set1_epi64x(PRIME32_1);
    lanes = _mm256_xor_si256(_mm256_xor_si256(lanes, _mm256_srli_epi64(lanes, 47)), load(secret));
    const __m256i upper = _mm256_mul_epu32(_mm256_srli_epi64(lanes, 32), prime);
    return _mm256_add_epi64(_mm256_mul_epu32(lanes, prime), _mm256_slli_epi64(upper, 32));
}

/* The words go to their neighbours' lanes, so they are summed apart and swapped once a block. */
PF_VECTOR static void accumulate_vector(uint64_t *lanes, const char *bytes, size_t stripes,
                                        size_t key) {
    enum { AHEAD = 6 * STRIPE, HALF = STRIPE / 2, SWAP_WORDS = 0x4E };
    __m256i first = load(lanes), second = load(lanes + 4);
    while (stripes) {
        const size_t taken = PF_MIN(stripes, STRIPES_IN_BLOCK - key / SECRET_STEP);
        __m256i first_sum = _mm256_setzero_si256(), second_sum = first_sum;
        for (const char *end = bytes + taken * STRIPE; bytes < end;
             bytes += STRIPE, key += SECRET_STEP) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): it can lie past the end */
            PF_PREFETCH((const void *)((uintptr_t)bytes + AHEAD));
            const __m256i early = load(bytes), late = load(bytes + HALF);
            first = _mm256_add_epi64(first, product_of_halves(early, SECRET + key));
            second = _mm256_add_epi64(second, product_of_halves(late, SECRET + key + HALF));
            first_sum = _mm256_add_epi64(first_sum, early);
            second_sum = _mm256_add_epi64(second_sum, late);
        }
        first = _mm256_add_epi64(first, _mm256_shuffle_epi32(first_sum, SWAP_WORDS));
        second = _mm256_add_epi64(second, _mm256_shuffle_epi32(second_sum, SWAP_WORDS));
        if (key == SCRAMBLE_KEY) {
            first = scramble(first, SECRET + SCRAMBLE_KEY);
            second = scramble(second, SECRET + SCRAMBLE_KEY + HALF);
            key = 0;
        }
        stripes -= taken;
    }
    _mm256_storeu_si256((void *)lanes, first);
    _mm256_storeu_si256((void *)(lanes + 4), second);
}
#endif

/* Copies `size` bytes, from `offset` into the whole of the parts. */
static const char *gather(const pf_bytes *parts, size_t offset, size_t size, char *buffer) {
    for (size_t done = 0; done < size; parts++) {
        const size_t skipped = PF_MIN(offset, parts->size);
        const size_t taken = PF_MIN(size - done, parts->size - skipped);
        if (taken) {
            memcpy(buffer + done, (const char *)parts->start + skipped, taken);
        }
        offset -= skipped;
        done += taken;
    }
    return buffer;
}

static uint64_t merge(const uint64_t *lanes, uint64_t sum, size_t key) {
    for (size_t lane = 0; lane < LANES; lane += 2) {
        sum += fold((const char *)(lanes + lane), key + 8 * lane);
    }
    return avalanche(sum);
}

static pf_uint128 hash_long(const pf_bytes *parts, size_t size, bool vector) {
    uint64_t lanes[LANES] = {PRIME32_3, PRIME64_1, PRIME64_2, PRIME64_3,
                             PRIME64_4, PRIME32_2, PRIME64_5, PRIME32_1};
    char buffer[STRIPE];
    const pf_bytes *part = parts;
    const size_t stripes = (size - 1) / STRIPE;
    for (size_t done = 0, offset = 0; done < stripes;) {
        while (offset >= part->size) {
            offset -= part++->size;
        }
        const size_t whole = PF_MIN(stripes - done, (part->size - offset) / STRIPE);
        const size_t taken = whole ? whole : 1;
        const char *bytes =
            whole ? (const char *)part->start + offset : gather(part, offset, STRIPE, buffer);
        PF_CHOOSE(vector, accumulate)(lanes, bytes, taken, done % STRIPES_IN_BLOCK * SECRET_STEP);
        done += taken;
        offset += taken * STRIPE;
    }
    gather(parts, size - STRIPE, STRIPE, buffer);
    PF_CHOOSE(vector, accumulate)(lanes, buffer, 1, LAST_STRIPE_KEY);
    return (pf_uint128){merge(lanes, size * PRIME64_1, LOW_KEY),
                        merge(lanes, ~(size * PRIME64_2), HIGH_KEY)};
}

pf_hash pf_xxh3(const pf_bytes *parts, size_t count, bool vector) {
    size_t size = 0;
    for (size_t index = 0; index < count; index++) {
        size += parts[index].size;
    }
    char buffer[LONGEST_SHORT];
    const pf_uint128 value = size <= LONGEST_SHORT
                                 ? hash_short(gather(parts, 0, size, buffer), size)
                                 : hash_long(parts, size, vector && pf_vector_supported());
    const uint64_t big_endian[] = {pf_swap_bytes(value.high), pf_swap_bytes(value.low)};
    pf_hash hash;
    memcpy(hash.bytes, big_endian, sizeof hash.bytes);
    return hash;
}
