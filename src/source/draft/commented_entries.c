/* Finds entries of a legend that YAML took for comments. */
#include "source/draft/commented_entries.h"

#include <string.h>

#include "source/draft/colour.h"

pf_lines pf_lines_of_key(const pf_draft *draft, uint32_t key) {
    const pf_yaml *root = draft->document.root;
    uint32_t value_line = draft->values[key]->place.line;
    pf_lines found = {1, UINT32_MAX};
    for (uint32_t index = 0; index < root->count; index++) {
        uint32_t line = root->entries[index].key->place.line;
        if (line <= value_line) {
            found.first = PF_MAX(found.first, line);
        } else {
            found.end = PF_MIN(found.end, line);
        }
    }
    return found;
}

static bool looks_like_entry(const pf_config *config, pf_span comment) {
    size_t colon = 1 + strspn(comment.text + 1, " \t");
    if (*comment.text != '#' || comment.text[colon] != ':') {
        return false;
    }
    const char *value = comment.text + colon + 1;
    value += strspn(value, " \t\"'");
    pf_span name = pf_span_trim((pf_span){.text = value, .length = strcspn(value, "\"',}#\n")});
    for (uint32_t index = 0; index < config->terrain_count; index++) {
        if (pf_span_is(name, config->terrain_names[index])) {
            return true;
        }
    }
    return name.length && !memchr(name.text, ' ', name.length);
}

bool pf_report_commented_entry(const pf_draft *draft) {
    pf_lines range = pf_lines_of_key(draft, PF_KEY_LEGEND);
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        if (pf_lines_hold(range, comment) && looks_like_entry(draft->config, comment)) {
            pf_reader_error(draft->reader, comment.place,
                            "YAML reads this entry of the legend as a comment; put the glyph in "
                            "quotes: \"#\"");
            return true;
        }
    }
    return false;
}

bool pf_report_commented_colours(const pf_draft *draft) {
    pf_lines range =
        draft->values[PF_KEY_LEGEND] ? pf_lines_of_key(draft, PF_KEY_LEGEND) : (pf_lines){0};
    bool found = false;
    for (size_t index = 0; index < draft->document.comment_count; index++) {
        pf_span comment = draft->document.comments[index];
        pf_span key;
        pf_span value;
        int64_t colour = 0;
        if (pf_lines_hold(range, comment) && pf_span_split(comment, ':', &key, &value) &&
            pf_colour_parse(pf_span_trim(key), &colour)) {
            pf_reader_error(draft->reader, comment.place,
                            "YAML reads this entry of the legend as a comment; put the colour in "
                            "quotes: %s",
                            pf_span_quote(pf_span_trim(key)).text);
            found = true;
        }
    }
    return found;
}
