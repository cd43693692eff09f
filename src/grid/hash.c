/* XXH3-128 hashes of blobs, of grids and of records. */
#include "grid/hash.h"

#include <string.h>

#include "grid/hash_vector.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

static const char HEX_DIGITS[] = "0123456789abcdef";

static pf_hash canonical(XXH128_hash_t value) {
    XXH128_canonical_t bytes;
    XXH128_canonicalFromHash(&bytes, value);
    pf_hash hash;
    memcpy(hash.bytes, bytes.digest, sizeof hash.bytes);
    return hash;
}

typedef struct part {
    const void *bytes;
    size_t size;
} part;

/* Not inlined, as that would copy all of xxHash into each caller. */
__attribute__((noinline)) static pf_hash hash_parts(const part *parts, size_t count) {
    XXH3_state_t state;
    XXH3_INITSTATE(&state);
    XXH3_128bits_reset(&state);
    for (size_t index = 0; index < count; index++) {
        XXH3_128bits_update(&state, parts[index].bytes, parts[index].size);
    }
    return canonical(XXH3_128bits_digest(&state));
}

pf_hash pf_hash_bytes(const void *bytes, size_t size) {
#if PF_HAS_VECTOR
    if (size >= PF_LONG_HASH_INPUT && pf_vector_supported()) {
        return pf_hash_long_vector(bytes, size);
    }
#endif
    return hash_parts(&(part){bytes, size}, 1);
}

pf_hash pf_hash_grid(int32_t width, int32_t height, const uint8_t *cells) {
    const int32_t size[] = {width, height};
    const part parts[] = {{size, sizeof size}, {cells, (size_t)width * (size_t)height}};
    return hash_parts(parts, 2);
}

void pf_hash_field(pf_hash *record, const char *tag, const void *bytes, size_t size) {
    const uint64_t length = size;
    const part parts[] = {{record->bytes, sizeof record->bytes},
                          {tag, strlen(tag) + 1},
                          {&length, sizeof length},
                          {bytes, size}};
    *record = hash_parts(parts, 4);
}

void pf_hash_number(pf_hash *record, const char *tag, uint64_t number) {
    pf_hash_field(record, tag, &number, sizeof number);
}

bool pf_hash_equal(const pf_hash *a, const pf_hash *b) {
    return memcmp(a->bytes, b->bytes, sizeof a->bytes) == 0;
}

void pf_hash_text(const pf_hash *hash, char text[PF_HASH_TEXT_SIZE]) {
    for (size_t index = 0; index < sizeof hash->bytes; index++) {
        text[2 * index] = HEX_DIGITS[hash->bytes[index] >> 4];
        text[2 * index + 1] = HEX_DIGITS[hash->bytes[index] & 15];
    }
    text[PF_HASH_TEXT_SIZE - 1] = '\0';
}

bool pf_hash_parse(const char *text, pf_hash *hash) {
    const size_t digits = PF_HASH_TEXT_SIZE - 1;
    if (!text || strspn(text, HEX_DIGITS) != digits || text[digits]) {
        return false;
    }
    for (size_t index = 0; index < sizeof hash->bytes; index++) {
        ptrdiff_t high = strchr(HEX_DIGITS, text[2 * index]) - HEX_DIGITS;
        ptrdiff_t low = strchr(HEX_DIGITS, text[2 * index + 1]) - HEX_DIGITS;
        hash->bytes[index] = (uint8_t)(high << 4 | low);
    }
    return true;
}
