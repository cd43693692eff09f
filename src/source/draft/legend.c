/* Reads a legend of glyphs. */
#include "source/draft/legend.h"

#include <string.h>

#include "base/text.h"
#include "source/draft/commented_entries.h"
#include "source/yaml/fields.h"

uint32_t pf_glyph_count(pf_span span) {
    if (!memchr(span.text, PF_SELECTOR[0], span.length)) {
        return pf_utf8_count(span.text, span.length);
    }
    uint32_t count = 0;
    uint32_t code = 0;
    for (size_t at = 0; at < span.length; at += pf_glyph_decode(span.text + at, &code)) {
        count++;
    }
    return count;
}

/* Where the code is, or belongs, among the glyphs past ASCII. */
static uint32_t position_of(const pf_legend *legend, uint32_t code) {
    uint32_t low = 0;
    uint32_t high = legend->other_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (legend->others[middle].code < code) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint16_t pf_legend_find(const pf_legend *legend, uint32_t code) {
    if (code < PF_ASCII_END) {
        return legend->by_byte[code];
    }
    uint32_t at = position_of(legend, code);
    bool listed = at < legend->other_count && legend->others[at].code == code;
    return listed ? legend->others[at].terrain : PF_UNLISTED;
}

uint16_t pf_config_find_terrain(const pf_config *config, const char *name) {
    for (uint32_t index = 0; index < config->terrain_count; index++) {
        if (pf_name_compare(config->terrain_names[index], name) == 0) {
            return (uint16_t)index;
        }
    }
    return PF_UNLISTED;
}

static void add_glyph(pf_legend *legend, pf_glyph glyph) {
    if (glyph.code < PF_ASCII_END) {
        legend->by_byte[glyph.code] = glyph.terrain;
        return;
    }
    uint32_t at = position_of(legend, glyph.code);
    memmove(&legend->others[at + 1], &legend->others[at],
            (legend->other_count++ - at) * sizeof glyph);
    legend->others[at] = glyph;
}

bool pf_is_glyph(const pf_yaml *key) {
    uint32_t code = 0;
    return key->length && pf_glyph_decode(key->text, &code) == key->length && !pf_is_control(code);
}

/* A glyph whose terrain is wrong is listed all the same, or each of its cells would be an error. */
static void read_entry(const pf_draft *draft, pf_yaml_entry entry, pf_legend *legend) {
    const pf_yaml *key = entry.key;
    uint32_t code = 0;
    uint8_t terrain = pf_draft_read_terrain(draft, entry.value);
    pf_glyph_decode(key->text, &code);
    if (!pf_is_glyph(key)) {
        pf_reader_error(draft->reader, key->place,
                        "a glyph must be one printable character in quotes, not %s",
                        pf_quote(key->text).text);
        legend->complete = false;
    } else if (pf_legend_find(legend, code) != PF_UNLISTED) {
        pf_reader_error(draft->reader, key->place, "duplicate glyph %s", pf_quote(key->text).text);
    } else {
        add_glyph(legend, (pf_glyph){code, terrain});
    }
}

static void add_shared_glyphs(const pf_draft *draft, pf_legend *legend) {
    const pf_yaml *node = draft->config->values[PF_KEY_LEGEND];
    for (uint32_t index = 0; node && index < node->count; index++) {
        const pf_yaml_entry entry = node->entries[index];
        uint32_t code = 0;
        pf_glyph_decode(entry.key->text, &code);
        if (pf_is_glyph(entry.key) && pf_legend_find(legend, code) == PF_UNLISTED) {
            add_glyph(legend, (pf_glyph){code, pf_draft_read_terrain(draft, entry.value)});
            legend->shared = true;
        }
    }
}

void pf_legend_read(const pf_draft *draft, pf_legend *legend) {
    const pf_yaml *node = draft->values[PF_KEY_LEGEND];
    for (size_t byte = 0; byte < PF_COUNT(legend->by_byte); byte++) {
        legend->by_byte[byte] = PF_UNLISTED;
    }
    legend->other_count = 0;
    legend->complete = !node;
    legend->shared = false;
    if (pf_yaml_expect(draft->reader, node, PF_YAML_MAPPING, "`legend`",
                       "{\".\": clear, \"#\": wall}")) {
        legend->complete = node->count <= PF_MAX_GLYPHS;
        if (!legend->complete) {
            pf_reader_error(draft->reader, node->place, "the legend has more than %d glyphs",
                            PF_MAX_GLYPHS);
        }
        for (uint32_t index = 0; index < PF_MIN(node->count, PF_MAX_GLYPHS); index++) {
            read_entry(draft, node->entries[index], legend);
        }
    }
    if (node && legend->by_byte['#'] == PF_UNLISTED && pf_report_commented_entry(draft)) {
        legend->by_byte['#'] = 0;
    }
    add_shared_glyphs(draft, legend);
}

bool pf_legend_check(pf_reader *reader, const pf_yaml *node, const char *example) {
    if (node && node->count > PF_MAX_GLYPHS) {
        pf_reader_error(reader, node->place, "the legend has more than %d entries", PF_MAX_GLYPHS);
        return false;
    }
    return pf_yaml_expect(reader, node, PF_YAML_MAPPING, "`legend`", example);
}

const pf_yaml *pf_legend_require(const pf_draft *draft, bool shared, const char *example) {
    static const pf_yaml empty = {.kind = PF_YAML_MAPPING, .text = ""};
    const pf_yaml *node = draft->values[PF_KEY_LEGEND];
    if (!node && shared) {
        return &empty;
    }
    if (!node) {
        pf_reader_error(draft->reader, draft->source_place,
                        "this source needs a `legend`, such as `legend: %s`", example);
    }
    return pf_legend_check(draft->reader, node, example) ? node : NULL;
}
