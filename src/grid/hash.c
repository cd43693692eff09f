/* XXH3-128 hashes of blobs, of grids and of records. */
#include "grid/hash.h"

#include <string.h>

#include "base/xxh3.h"

static const char HEX_DIGITS[] = "0123456789abcdef";

pf_hash pf_hash_bytes(const void *bytes, size_t size) {
    return pf_xxh3(&(pf_bytes){bytes, size}, 1, true);
}

pf_hash pf_hash_grid(int32_t width, int32_t height, const uint8_t *cells) {
    const int32_t size[] = {width, height};
    const pf_bytes parts[] = {{size, sizeof size}, {cells, (size_t)width * (size_t)height}};
    return pf_xxh3(parts, 2, true);
}

void pf_hash_field(pf_hash *record, const char *tag, const void *bytes, size_t size) {
    const uint64_t length = size;
    const pf_bytes parts[] = {{record->bytes, sizeof record->bytes},
                              {tag, strlen(tag) + 1},
                              {&length, sizeof length},
                              {bytes, size}};
    *record = pf_xxh3(parts, 4, true);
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
