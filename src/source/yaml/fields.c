/* Typed values from a YAML tree. */
#include "source/yaml/fields.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "source/text/suggest.h"
#include "source/text/unicode.h"

enum { PHRASE_SIZE = 64 };

static const char *const KIND_NAMES[] = {"a single value", "a list", "a mapping"};

bool pf_yaml_is_null(const pf_yaml *node) {
    return node->kind == PF_YAML_TEXT && node->style == PF_YAML_PLAIN &&
           (!node->length || strcmp(node->text, "~") == 0 ||
            pf_name_compare(node->text, "null") == 0);
}

bool pf_yaml_expect(pf_reader *reader, const pf_yaml *node, pf_yaml_kind kind, const char *what,
                    const char *example) {
    if (node && node->kind != kind) {
        pf_reader_error(reader, node->place, "%s must be %s, such as `%s`", what, KIND_NAMES[kind],
                        example);
    }
    return node && node->kind == kind;
}

const char *pf_yaml_text(pf_reader *reader, const pf_yaml *node, const char *what) {
    if (!node) {
        return NULL;
    }
    if (node->kind != PF_YAML_TEXT) {
        pf_reader_error(reader, node->place, "%s must be %s, not %s", what,
                        KIND_NAMES[PF_YAML_TEXT], KIND_NAMES[node->kind]);
    } else if (!node->length) {
        pf_reader_error(reader, node->place, "%s is empty", what);
    } else if (pf_yaml_is_null(node)) {
        pf_reader_error(reader, node->place,
                        "%s is %s, which to YAML is no value; give one, or "
                        "put this in quotes",
                        what, node->text);
    } else {
        return node->text;
    }
    return NULL;
}

const char *pf_yaml_name(pf_reader *reader, const pf_yaml *node, const char *what) {
    const char *name = pf_yaml_text(reader, node, what);
    if (name && node->length > PF_MAX_NAME) {
        pf_reader_error(reader, node->place, "%s is longer than %d bytes", what, PF_MAX_NAME);
        return NULL;
    }
    /* Every code page gives the same cells, but not the same names. */
    if (name && reader->report && node->place.file == reader->guessed_file &&
        !pf_is_ascii(name, node->length)) {
        reader->guessed_file = NULL;
        pf_report_warning(reader->report, node->place,
                          "the file is not Unicode, so this name is read as Windows-1252: %s; to "
                          "be sure, save the file as UTF-8",
                          pf_quote(name).text);
    }
    return name;
}

static const char *name_of(pf_reader *reader, const pf_yaml *node, const char *noun) {
    char what[PHRASE_SIZE];
    snprintf(what, sizeof what, "the %s's name", noun);
    return pf_yaml_name(reader, node, what);
}

bool pf_yaml_choice(pf_reader *reader, const pf_yaml *node, const char *what,
                    const char *const *names, uint32_t count, uint32_t *index) {
    if (pf_reader_exhausted(reader) || !name_of(reader, node, what)) {
        return false;
    }
    for (uint32_t at = 0; at < count; at++) {
        if (pf_name_compare(node->text, names[at]) == 0) {
            *index = at;
            return true;
        }
    }
    pf_reader_error(reader, node->place, "unknown %s %s; %s", what, pf_quote(node->text).text,
                    pf_suggest(node->text, names, count).text);
    return false;
}

bool pf_yaml_new_choice(pf_reader *reader, const pf_yaml *node, const char *what,
                        const char *const *names, uint32_t count, const pf_yaml **chosen,
                        uint32_t *index) {
    uint32_t found = 0;
    if (!pf_yaml_choice(reader, node, what, names, count, &found)) {
        return false;
    }
    if (chosen[found]) {
        pf_yaml_report_duplicate(reader, what, node, chosen[found]);
        return false;
    }
    chosen[found] = node;
    *index = found;
    return true;
}

bool pf_yaml_fields(pf_reader *reader, const pf_yaml *node, const char *what, const char *example,
                    const char *const *keys, uint32_t count, const pf_yaml **values) {
    memset(values, 0, count * sizeof *values);
    if (!pf_yaml_expect(reader, node, PF_YAML_MAPPING, what, example)) {
        return false;
    }
    const pf_yaml **chosen = pf_reader_allocate(reader, count, sizeof *chosen);
    for (uint32_t at = 0; chosen && at < node->count; at++) {
        const pf_yaml *key = node->entries[at].key;
        bool foreign = strncmp(key->text, "x-", 2) == 0 || strcmp(key->text, "$schema") == 0;
        uint32_t index = 0;
        if (!foreign && pf_yaml_new_choice(reader, key, "key", keys, count, chosen, &index)) {
            values[index] = node->entries[at].value;
        }
    }
    return chosen;
}

bool pf_yaml_integer(pf_reader *reader, const pf_yaml *node, const char *what, int32_t least,
                     int32_t most, int32_t *value) {
    return pf_yaml_text(reader, node, what) &&
           pf_span_read_integer(reader, pf_yaml_span(node), what, least, most, value);
}

bool pf_yaml_boolean(pf_reader *reader, const pf_yaml *node, const char *what, bool *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    if (!pf_yaml_text(reader, node, what)) {
        return false;
    }
    for (size_t index = 0; index < PF_COUNT(words); index++) {
        if (pf_name_compare(node->text, words[index]) == 0) {
            *value = index % 2;
            return true;
        }
    }
    pf_reader_error(reader, node->place, "%s must be true or false, not %s", what,
                    pf_quote(node->text).text);
    return false;
}

bool pf_yaml_declare_names(pf_reader *reader, const pf_yaml *node, const char *what,
                           uint32_t most) {
    if (!node->count) {
        pf_reader_error(reader, node->place, "there must be at least one %s", what);
        return false;
    }
    if (node->count > most) {
        pf_reader_error(reader, pf_yaml_label(node, most)->place, "this %s is past the limit of %u",
                        what, most);
        return false;
    }
    for (uint32_t index = 0; index < node->count; index++) {
        const pf_yaml *label = pf_yaml_label(node, index);
        const char *name = name_of(reader, label, what);
        for (uint32_t earlier = 0; name && earlier < index; earlier++) {
            if (pf_name_compare(name, pf_yaml_label(node, earlier)->text) == 0) {
                pf_yaml_report_duplicate(reader, what, label, pf_yaml_label(node, earlier));
                break;
            }
        }
    }
    return true;
}

static bool read_area(pf_reader *reader, const pf_yaml *node, const char *what, const char *form,
                      uint32_t count, pf_rect *rect) {
    static const char *const parts[] = {"x", "y", "the width", "the height"};
    if (!pf_yaml_expect(reader, node, PF_YAML_LIST, what, form)) {
        return false;
    }
    if (node->count != count) {
        pf_reader_error(reader, node->place, "%s must have %u numbers, `%s`, but has %u", what,
                        count, form, node->count);
        return false;
    }
    int32_t numbers[] = {0, 0, 1, 1};
    bool valid = true;
    for (uint32_t index = 0; index < count; index++) {
        int32_t least = numbers[index];
        valid &= pf_yaml_integer(reader, node->entries[index].value, parts[index], least,
                                 least + PF_MAX_SIDE - 1, &numbers[index]);
    }
    if (valid) {
        *rect = (pf_rect){numbers[0], numbers[1], numbers[2], numbers[3]};
    }
    return valid;
}

bool pf_yaml_cell(pf_reader *reader, const pf_yaml *node, const char *what, pf_rect *rect) {
    return read_area(reader, node, what, "[x, y]", 2, rect);
}

bool pf_yaml_rect(pf_reader *reader, const pf_yaml *node, const char *what, pf_rect *rect) {
    return read_area(reader, node, what, "[x, y, width, height]", 4, rect);
}
