/* Reads a legend whose keys stand for numbers. */
#include "source/draft/codes.h"

/* The first range that ends at the code or later. */
static uint32_t position_of(const pf_codes *codes, int64_t code) {
    uint32_t low = 0;
    for (uint32_t count = codes->count; count;) {
        uint32_t half = count / 2;
        bool later = codes->ranges[low + half].last < code;
        low += later ? half + 1 : 0;
        count = later ? count - half - 1 : half;
    }
    return low;
}

uint16_t pf_codes_find(const pf_codes *codes, int64_t code) {
    uint32_t at = position_of(codes, code);
    return at < codes->count && codes->ranges[at].first <= code ? codes->ranges[at].terrain
                                                                : PF_UNLISTED;
}

static bool add_range(pf_reader *reader, pf_codes *codes, pf_code_range range) {
    uint32_t at = position_of(codes, range.first);
    if (at < codes->count && codes->ranges[at].first <= range.last) {
        const pf_yaml *earlier = codes->ranges[at].key;
        pf_reader_error(reader, range.key->place, "%s repeats what %s lists on line %u",
                        pf_quote(range.key->text).text, pf_quote(earlier->text).text,
                        earlier->place.line);
        return false;
    }
    memmove(&codes->ranges[at + 1], &codes->ranges[at], (codes->count++ - at) * sizeof range);
    codes->ranges[at] = range;
    return true;
}

void pf_codes_read(const pf_draft *draft, const pf_code_syntax *syntax, pf_codes *codes) {
    const pf_yaml *node = pf_legend_require(draft, syntax->example);
    *codes = (pf_codes){0};
    codes->ranges =
        node ? pf_reader_allocate(draft->reader, node->count, sizeof *codes->ranges) : NULL;
    codes->complete = codes->ranges;
    for (uint32_t index = 0; codes->ranges && index < node->count; index++) {
        pf_code_range range = {.key = node->entries[index].key};
        range.terrain = pf_draft_read_terrain(draft, node->entries[index].value);
        if (syntax->parse(pf_yaml_span(range.key), &range.first, &range.last)) {
            codes->complete &= add_range(draft->reader, codes, range);
        } else {
            pf_reader_error(draft->reader, range.key->place,
                            "a key of this legend must be %s, not %s", syntax->form,
                            pf_quote(range.key->text).text);
            codes->complete = false;
        }
    }
}

bool pf_codes_first_miss(pf_codes *codes, int64_t code) {
    for (uint32_t index = 0; index < codes->missed_count; index++) {
        if (codes->missed[index] == code) {
            return false;
        }
    }
    if (!codes->complete || codes->missed_count == PF_COUNT(codes->missed)) {
        return false;
    }
    codes->missed[codes->missed_count++] = code;
    return true;
}
