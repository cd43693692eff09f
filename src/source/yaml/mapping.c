/* The keys of a mapping: `<<` merges, duplicates and look-up. */
#include "source/yaml/mapping.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

typedef struct candidate {
    pf_yaml_entry entry;
    uint32_t position;
    bool merged;
} candidate;

static bool is_merge(const pf_yaml *key) {
    return key->style == PF_YAML_PLAIN && strcmp(key->text, "<<") == 0;
}

/* Lists the mapping's entries with each merge written out, or with `into` NULL counts them. */
static uint32_t gather(pf_reader *reader, const pf_yaml *mapping, candidate *into) {
    uint32_t count = 0;
    for (uint32_t index = 0; index < mapping->count; index++) {
        const pf_yaml_entry *entry = &mapping->entries[index];
        if (!is_merge(entry->key)) {
            if (into) {
                into[count] = (candidate){*entry, count, false};
            }
            count++;
            continue;
        }
        bool several = entry->value->kind == PF_YAML_LIST;
        for (uint32_t which = 0; which < (several ? entry->value->count : 1); which++) {
            const pf_yaml *from = several ? entry->value->entries[which].value : entry->value;
            if (from->kind != PF_YAML_MAPPING) {
                if (into) {
                    pf_reader_error(reader, entry->key->place,
                                    "`<<` takes a mapping or a list of them, as in `<<: *name`");
                }
                continue;
            }
            for (uint32_t at = 0; into && at < from->count; at++) {
                into[count + at] = (candidate){from->entries[at], count + at, true};
            }
            count += from->count;
        }
    }
    return count;
}

static int by_position(const void *a, const void *b) {
    return (int)((const candidate *)a)->position - (int)((const candidate *)b)->position;
}

/* Among equal keys the one that holds comes first: the mapping's own, or else the earliest. */
static int by_key(const void *a, const void *b) {
    const candidate *first = a;
    const candidate *second = b;
    int order = strcmp(first->entry.key->text, second->entry.key->text);
    order = order ? order : first->merged - second->merged;
    return order ? order : by_position(a, b);
}

static uint32_t drop_repeats(pf_reader *reader, candidate *sorted, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t index = 0; index < count; index++) {
        const pf_yaml *key = sorted[index].entry.key;
        candidate *holder = kept ? &sorted[kept - 1] : NULL;
        if (!holder || strcmp(holder->entry.key->text, key->text) != 0) {
            sorted[kept++] = sorted[index];
        } else if (sorted[index].merged) {
            holder->position = PF_MIN(holder->position, sorted[index].position);
        } else {
            pf_yaml_report_duplicate(reader, "key", key, holder->entry.key);
        }
    }
    return kept;
}

bool pf_yaml_settle_keys(pf_reader *reader, pf_yaml *mapping) {
    uint32_t count = gather(reader, mapping, NULL);
    candidate *candidates = pf_reader_allocate(reader, count, sizeof *candidates);
    pf_yaml_entry *entries = pf_reader_allocate(reader, count, sizeof *entries);
    if (!candidates || !entries) {
        return false;
    }
    gather(reader, mapping, candidates);
    qsort(candidates, count, sizeof *candidates, by_key);
    count = drop_repeats(reader, candidates, count);
    qsort(candidates, count, sizeof *candidates, by_position);
    for (uint32_t index = 0; index < count; index++) {
        entries[index] = candidates[index].entry;
    }
    mapping->entries = entries;
    mapping->count = count;
    return true;
}

void pf_yaml_report_duplicate(pf_reader *reader, const char *what, const pf_yaml *again,
                              const pf_yaml *first) {
    pf_reader_error(reader, again->place, "duplicate %s %s; the first is on line %u%s", what,
                    pf_quote(again->text).text, first->place.line,
                    strcmp(again->text, first->text) != 0 ? ", spelt another way" : "");
}

const pf_yaml_entry *pf_yaml_find(const pf_yaml *mapping, const char *key) {
    for (uint32_t index = 0; mapping->kind == PF_YAML_MAPPING && index < mapping->count; index++) {
        if (pf_name_compare(mapping->entries[index].key->text, key) == 0) {
            return &mapping->entries[index];
        }
    }
    return NULL;
}
