/* The labels table: hub labels over the jump points. docs/tables.md has the layout and the reasons.
 *
 * A header is followed by the arrays of pf_labels, in their order. */
#ifndef PF_TABLES_LABELS_LABELS_H
#define PF_TABLES_LABELS_LABELS_H

#include "tables/common/recipe.h"
#include "tables/labels/nodes.h"

enum {
    PF_HUB_BITS = 20,
    PF_MAX_HUBS = 1 << PF_HUB_BITS,
    PF_NO_EXIT = (1 << (32 - PF_HUB_BITS)) - 1,
    PF_SPARE_WORDS = 8, /* zeros after the last record, which a vector may overrun into */
    PF_MAX_HEIGHT = 64, /* of the contracted nodes; it bounds a query's recursion */
};

/* Which records a node has. */
typedef enum pf_labels_layout {
    PF_LABELS_1_0,        /* one for each straight arrival. Hubs are not numbered as nodes are */
    PF_LABELS_BY_SIDE,    /* one for each straight arrival, and its whole label */
    PF_LABELS_BY_ARRIVAL, /* one for each arrival, and its whole label */
    PF_LABELS_BY_NODE,    /* one, for any arrival */
    PF_LABELS_ON_CORE,    /* one with no exits: its whole label, or else its upward edges */
    PF_LABELS_LAYOUTS
} pf_labels_layout;

typedef struct pf_labels_header {
    uint32_t node_count;
    uint32_t word_count;
    uint32_t
        longest; /* no entry costs more, nor any chain of upward edges with an entry after it */
    uint32_t layout;
} pf_labels_header;

/* The head of a record. Its entries follow, and then its exits. */
typedef struct pf_label_head {
    uint16_t label_count; /* the first entries, which are the label proper */
    uint16_t entry_count;
    uint16_t exit_count;
    union {
        uint16_t longest_exit; /* in steps, of those that are not on the edge of a weight */
        uint16_t height; /* on a core: an upward edge leads higher. PF_MAX_HEIGHT in the core */
    };
} pf_label_head;

typedef struct pf_label_entry {
    uint32_t route; /* the hub; above it, the exit that leads there, or PF_NO_EXIT */
    uint32_t cost;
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

/* A record is known by where it starts in `words`. Word 0 is an empty one. */
typedef struct pf_labels {
    pf_labels_header *header;
    uint32_t *records; /* by node and arrival: see pf_labels_slot */
    uint32_t *wholes;  /* by node: a record with all of its label; NULL in PF_LABELS_1_0 */
    pf_node_block *blocks;
    pf_label_word *words;
    unsigned arrival_shift;
} pf_labels;

static inline unsigned pf_labels_arrival_shift(uint32_t layout) {
    return layout <= PF_LABELS_BY_SIDE ? 1 : layout == PF_LABELS_BY_ARRIVAL ? 0 : 3;
}

static inline bool pf_labels_have_wholes_apart(uint32_t layout) {
    return layout == PF_LABELS_BY_SIDE || layout == PF_LABELS_BY_ARRIVAL;
}

/* The length of `records` and `wholes` together, which is made even to align the words. */
static inline uint64_t pf_labels_slot_count(pf_labels_header header) {
    const uint64_t each = ((unsigned)PF_DIRECTIONS >> pf_labels_arrival_shift(header.layout)) +
                          pf_labels_have_wholes_apart(header.layout);
    return (each * header.node_count + 1) / 2 * 2;
}

static inline uint64_t pf_labels_size(const pf_view *view, pf_labels_header header) {
    return sizeof header + pf_labels_slot_count(header) * sizeof(uint32_t) +
           pf_node_block_count(view) * sizeof(pf_node_block) +
           ((uint64_t)header.word_count + PF_SPARE_WORDS) * sizeof(pf_label_word);
}

PF_INLINE uint32_t pf_labels_slot(unsigned arrival_shift, uint32_t node, unsigned arrival) {
    return (node * PF_DIRECTIONS + arrival) >> arrival_shift;
}

PF_INLINE pf_labels pf_labels_in(const pf_view *view, const pf_blob *table) {
    pf_labels parts = {.header = table->data};
    const pf_labels_header header = *parts.header;
    parts.arrival_shift = pf_labels_arrival_shift(header.layout);
    parts.records = (uint32_t *)(parts.header + 1);
    if (pf_labels_have_wholes_apart(header.layout)) {
        parts.wholes = parts.records + pf_labels_slot(parts.arrival_shift, header.node_count, 0);
    } else if (header.layout != PF_LABELS_1_0) {
        parts.wholes = parts.records;
    }
    parts.blocks = (pf_node_block *)(parts.records + pf_labels_slot_count(header));
    parts.words = (pf_label_word *)(parts.blocks + pf_node_block_count(view));
    return parts;
}

static inline uint32_t pf_entry_hub(pf_label_entry entry) {
    return entry.route & (PF_MAX_HUBS - 1);
}

/* On even ground the table's costs leave the one weight out. This is what it is. */
static inline uint32_t pf_labels_unit(const pf_view *view) {
    return pf_view_is_even(view) ? view->least_weight : 1;
}

/* A borrowed copy of the view whose walks cost what the table counts. */
PF_INLINE pf_view pf_labels_view(const pf_view *view) {
    pf_view counted = *view;
    if (pf_view_is_even(view)) {
        counted.least_weight = counted.most_weight = 1;
    }
    return counted;
}

/* More than any path costs: a walk and an entry at each end. Queries need it to fit an int32. */
static inline uint64_t pf_labels_range(const pf_view *view, uint32_t longest) {
    const uint64_t walk = (uint64_t)PF_MAX(view->width, view->height) * view->corner_cost *
                          (pf_view_is_even(view) ? 1 : view->most_weight);
    return 2 * (longest + walk) + 1;
}

/* The budgets grow with the map, from that of one 256 x 256. */
static inline uint32_t pf_labels_allowance(const pf_view *view, uint32_t budget_level) {
    return PF_MAX(view->cell_count, 256 * 256) << budget_level;
}

/* The budget of size. */
static inline uint32_t pf_labels_most_words(const pf_view *view, uint32_t budget_level) {
    return PF_MIN(pf_labels_allowance(view, budget_level), 4096 * 4096) * 16;
}

pf_status pf_labels_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
