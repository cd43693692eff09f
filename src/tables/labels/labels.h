/* The labels table: hub labels over the jump points. docs/tables.md has the layout and the reasons.
 *
 * A header is followed by three arrays, in the order of pf_labels and without padding. */
#ifndef PF_TABLES_LABELS_LABELS_H
#define PF_TABLES_LABELS_LABELS_H

#include "tables/common/recipe.h"
#include "tables/labels/corners.h"

enum {
    PF_HUB_BITS = 20,
    PF_MAX_HUBS = 1 << PF_HUB_BITS,
    PF_NO_EXIT = (1 << (32 - PF_HUB_BITS)) - 1,
    PF_ARRIVALS = 4,   /* the straight directions */
    PF_SPARE_WORDS = 8 /* zeros after the last record, which a vector may overrun into */
};

typedef struct pf_labels_header {
    uint32_t corner_count;
    uint32_t word_count;
    uint32_t longest;  /* no entry costs more */
    uint32_t reserved; /* 0 */
} pf_labels_header;

/* The head of one jump point's record: a corner, and the direction in which a path arrives there.
 * Its entries follow, and then its exits. */
typedef struct pf_label_head {
    uint16_t label_count; /* the first entries, which are the label proper */
    uint16_t entry_count;
    uint16_t exit_count;
    uint16_t longest_exit; /* in steps */
} pf_label_head;

typedef struct pf_label_entry {
    uint32_t route; /* the hub; above it, the exit that leads there, or PF_NO_EXIT */
    uint32_t cost;  /* to the hub, before weights */
} pf_label_entry;

/* A jump point that can come next. A record lists them in the order of the tie-break. */
typedef struct pf_label_exit {
    uint16_t x, y;
    uint32_t record;
} pf_label_exit;

typedef union pf_label_word {
    pf_label_head head;
    pf_label_entry entry;
    pf_label_exit exit;
} pf_label_word;

typedef struct pf_labels {
    pf_labels_header *header;
    /* By corner and arrival: where its record starts in `words`. Word 0 is an empty record, for
     * arrivals that make no jump point. */
    uint32_t (*records)[PF_ARRIVALS];
    pf_corner_block *blocks;
    pf_label_word *words;
} pf_labels;

static inline uint64_t pf_labels_size(const pf_view *view, uint64_t corner_count,
                                      uint64_t word_count) {
    return sizeof(pf_labels_header) + corner_count * PF_ARRIVALS * sizeof(uint32_t) +
           pf_corner_block_count(view) * sizeof(pf_corner_block) +
           (word_count + PF_SPARE_WORDS) * sizeof(pf_label_word);
}

static inline pf_labels pf_labels_in(const pf_view *view, const pf_blob *table) {
    pf_labels parts = {.header = table->data};
    parts.records = (uint32_t(*)[PF_ARRIVALS])(parts.header + 1);
    parts.blocks = (pf_corner_block *)(parts.records + parts.header->corner_count);
    parts.words = (pf_label_word *)(parts.blocks + pf_corner_block_count(view));
    return parts;
}

static inline uint32_t pf_entry_hub(pf_label_entry entry) {
    return entry.route & (PF_MAX_HUBS - 1);
}

/* More than any path costs, before weights: a walk and an entry at each end. Queries need it to
 * fit an int32. */
static inline uint64_t pf_labels_range(const pf_view *view, uint32_t longest) {
    return 2 * ((uint64_t)longest +
                (uint64_t)PF_MAX(view->width, view->height) * view->diagonal_cost) +
           1;
}

/* The budgets grow with the map, from that of one 256 x 256. */
static inline uint32_t pf_labels_allowance(const pf_view *view) {
    return PF_MAX(view->cell_count, 256 * 256);
}

/* The budget of size. */
static inline uint32_t pf_labels_most_words(const pf_view *view) {
    return PF_MIN(pf_labels_allowance(view), 4096 * 4096) * 16;
}

pf_status pf_labels_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);
pf_status pf_labels_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
