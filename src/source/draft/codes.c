/* Reads a legend whose keys stand for numbers. */
#include "source/draft/codes.h"

/* The first range that ends at the code or later. */
static uint32_t position_of(const pf_code_list *codes, int64_t code) {
    uint32_t low = 0;
    for (uint32_t count = codes->count; count;) {
        uint32_t half = count / 2;
        bool later = codes->ranges[low + half].last < code;
        low += later ? half + 1 : 0;
        count = later ? count - half - 1 : half;
    }
    return low;
}

static uint16_t find_in(const pf_code_list *codes, int64_t code) {
    uint32_t at = position_of(codes, code);
    return at < codes->count && codes->ranges[at].first <= code ? codes->ranges[at].terrain
                                                                : PF_UNLISTED;
}

uint16_t pf_codes_find(const pf_codes *codes, int64_t code) {
    const uint16_t terrain = find_in(&codes->own, code);
    return terrain == PF_UNLISTED ? find_in(&codes->shared, code) : terrain;
}

static bool add_range(pf_reader *reader, pf_code_list *codes, pf_code_range range) {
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

/* The config's legend is for every kind of source, so keys of another form are no error there. */
static bool read_list(const pf_draft *draft, const pf_code_syntax *syntax, const pf_yaml *node,
                      pf_code_list *list) {
    const bool shared = node == draft->config->values[PF_KEY_LEGEND];
    list->ranges =
        node ? pf_reader_allocate(draft->reader, node->count, sizeof *list->ranges) : NULL;
    bool complete = list->ranges;
    for (uint32_t index = 0; list->ranges && index < node->count; index++) {
        pf_code_range range = {.key = node->entries[index].key};
        const bool parsed = syntax->parse(pf_yaml_span(range.key), &range.first, &range.last);
        if (!parsed && shared) {
            continue;
        }
        range.terrain = pf_draft_read_terrain(draft, node->entries[index].value);
        if (!parsed) {
            pf_reader_error(draft->reader, range.key->place,
                            "a key of this legend must be %s, not %s", syntax->form,
                            pf_quote(range.key->text).text);
        }
        complete &= parsed && add_range(draft->reader, list, range);
    }
    return complete;
}

void pf_codes_read(const pf_draft *draft, const pf_code_syntax *syntax, pf_codes *codes) {
    *codes = (pf_codes){0};
    read_list(draft, syntax, draft->config->values[PF_KEY_LEGEND], &codes->shared);
    codes->complete = read_list(
        draft, syntax, pf_legend_require(draft, codes->shared.count, syntax->example), &codes->own);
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
