/* Typed values from a YAML tree.
 *
 * Each call reports what is wrong, calling the value `what`. Given a NULL node, which stands for a
 * key that was left out, it fails without a word. A call that fails leaves its result alone. */
#ifndef PF_SOURCE_YAML_FIELDS_H
#define PF_SOURCE_YAML_FIELDS_H

#include "source/yaml/tree.h"

/* Whether the value was left empty, or is `null` or `~` without quotes. */
bool pf_yaml_is_null(const pf_yaml *node);

/* `example` shows a right value in the message. */
bool pf_yaml_expect(pf_reader *reader, const pf_yaml *node, pf_yaml_kind kind, const char *what,
                    const char *example);

/* Sets values[i] to the value of keys[i], or NULL. Any other key is an error, except for those that
 * start with `x-`, which are there to hold anchors, and `$schema`. */
bool pf_yaml_fields(pf_reader *reader, const pf_yaml *node, const char *what, const char *example,
                    const char *const *keys, uint32_t count, const pf_yaml **values);

bool pf_yaml_integer(pf_reader *reader, const pf_yaml *node, const char *what, int32_t least,
                     int32_t most, int32_t *value);
bool pf_yaml_boolean(pf_reader *reader, const pf_yaml *node, const char *what, bool *value);

/* A text that is not empty, or NULL. */
const char *pf_yaml_text(pf_reader *reader, const pf_yaml *node, const char *what);

/* The same, of up to PF_MAX_NAME bytes. */
const char *pf_yaml_name(pf_reader *reader, const pf_yaml *node, const char *what);

/* The position of the node's text among the names, in any case. `what` is a bare noun. */
bool pf_yaml_choice(pf_reader *reader, const pf_yaml *node, const char *what,
                    const char *const *names, uint32_t count, uint32_t *index);

/* The same for a choice that can be made once. `chosen` has a slot for each name, NULL at first. */
bool pf_yaml_new_choice(pf_reader *reader, const pf_yaml *node, const char *what,
                        const char *const *names, uint32_t count, const pf_yaml **chosen,
                        uint32_t *index);

/* Checks that a list's items, or a mapping's keys, are from 1 to `most` names that differ in more
 * than case. False only if their number is wrong. `what` is a bare noun. */
bool pf_yaml_declare_names(pf_reader *reader, const pf_yaml *node, const char *what, uint32_t most);

/* `[x, y]` as one cell, and `[x, y, width, height]`. Each number is within what the largest map
 * allows. */
bool pf_yaml_cell(pf_reader *reader, const pf_yaml *node, const char *what, pf_rect *rect);
bool pf_yaml_rect(pf_reader *reader, const pf_yaml *node, const char *what, pf_rect *rect);

/* The key of a mapping's entry, or a list's item. */
static inline const pf_yaml *pf_yaml_label(const pf_yaml *node, uint32_t index) {
    return node->kind == PF_YAML_MAPPING ? node->entries[index].key : node->entries[index].value;
}

#endif
