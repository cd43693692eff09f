/* Checks that every number in a labels table leads somewhere within it or within the map. */
#include "base/memory.h"
#include "tables/labels/labels.h"

/* With the true nodes, the number of every jump point is in range. */
PF_INLINE bool blocks_valid(const pf_view *view, pf_labels labels) {
    uint32_t count = 0;
    bool valid = true;
    for (uint32_t block = 0; block < pf_node_block_count(view); block++) {
        valid &= labels.blocks[block].before == count;
        valid &= labels.blocks[block].nodes == pf_nodes_of_block(view, block);
        count += pf_count_bits(labels.blocks[block].nodes);
    }
    return valid && count == labels.header->node_count;
}

/* A bit for each word, and one for all that are past the end. */
PF_INLINE void mark(uint8_t *bits, uint32_t word, uint32_t word_count) {
    word = PF_MIN(word, word_count);
    bits[word / 8] |= (uint8_t)(1U << word % 8);
}

/* In one pass, as the table is too large to stay in the processor's cache. It marks the head of
 * each record, and each word that an exit leads to. */
PF_INLINE bool records_valid(const pf_view *view, pf_labels labels, uint8_t *restrict heads,
                             uint8_t *restrict targets) {
    enum { AHEAD = 128 };
    const uint32_t word_count = labels.header->word_count;
    uint32_t top_hub = 0;
    uint32_t top_cost = 0;
    bool inside = true;
    for (uint32_t start = 0; start < word_count;) {
        const pf_label_head head = labels.words[start].head;
        const pf_label_word *entries = labels.words + start + 1;
        mark(heads, start, word_count);
        start += 1U + head.entry_count + head.exit_count;
        if (start > word_count || head.label_count > head.entry_count ||
            head.exit_count >= PF_NO_EXIT) {
            return false;
        }
        PF_PREFETCH(labels.words + PF_MIN(start + AHEAD, word_count));
        for (uint32_t index = 0; index < head.entry_count; index++) {
            uint32_t hubs_needed = pf_entry_hub(entries[index].entry) + 1;
            top_hub = PF_MAX(top_hub, hubs_needed);
            top_cost = PF_MAX(top_cost, entries[index].entry.cost);
        }
        for (const pf_label_word *word = entries + head.entry_count; word < labels.words + start;
             word++) {
            inside &= (word->exit.x < view->width) & (word->exit.y < view->height);
            mark(targets, word->exit.record, word_count);
        }
    }
    return inside && top_hub <= labels.header->node_count && top_cost <= labels.header->longest;
}

static size_t marks_size(const pf_labels_header *header) {
    return header->word_count / 8 + 1;
}

PF_INLINE bool links_valid(pf_labels labels, const uint8_t *heads, uint8_t *targets) {
    for (uint64_t slot = 0, count = pf_labels_slot_count(*labels.header); slot < count; slot++) {
        mark(targets, labels.records[slot], labels.header->word_count);
    }
    uint8_t astray = 0;
    for (size_t index = 0, size = marks_size(labels.header); index < size; index++) {
        astray |= targets[index] & (uint8_t)~heads[index];
    }
    return !astray;
}

/* Upward edges must lead higher, so that a query comes to the core. */
PF_INLINE bool heights_valid(pf_labels labels) {
    bool valid = true;
    for (uint32_t node = 0; node < labels.header->node_count; node++) {
        const pf_label_word *record = labels.words + labels.records[node];
        const pf_label_head head = record->head;
        valid &= head.height <= PF_MAX_HEIGHT;
        for (uint32_t place = 1; head.height < PF_MAX_HEIGHT && place <= head.entry_count;
             place++) {
            valid &= labels.words[labels.records[pf_entry_hub(record[place].entry)]].head.height >
                     head.height;
        }
    }
    return valid;
}

PF_INLINE bool parts_valid(const pf_view *view, pf_labels labels, uint8_t *heads) {
    uint8_t *targets = heads + marks_size(labels.header);
    return blocks_valid(view, labels) && records_valid(view, labels, heads, targets) &&
           links_valid(labels, heads, targets) &&
           (labels.header->layout != PF_LABELS_ON_CORE || heights_valid(labels));
}

PF_TWINS(bool, parts_valid, (const pf_view *view, pf_labels labels, uint8_t *heads),
         (view, labels, heads))

pf_status pf_labels_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table) {
    const pf_view *view = recipe->view;
    const pf_labels_header *header = table->data;
    if (table->size < sizeof *header || header->node_count > PF_MAX_HUBS ||
        header->layout >= PF_LABELS_LAYOUTS ||
        (header->layout == PF_LABELS_1_0 && !pf_view_is_uniform(view)) ||
        header->word_count > pf_labels_most_words(view, PF_MAX_BUDGET_LEVEL) ||
        table->size != pf_labels_size(view, *header) ||
        pf_labels_range(view, header->longest) > INT32_MAX) {
        return PF_DAMAGED;
    }
    uint8_t *heads = pf_allocate_dense(hooks, 2, marks_size(header));
    if (!heads) {
        return PF_OUT_OF_MEMORY;
    }
    memset(heads, 0, 2 * marks_size(header));
    bool valid = PF_CHOOSE(view->vector, parts_valid)(view, pf_labels_in(view, table), heads);
    pf_release(hooks, heads);
    return valid ? PF_OK : PF_DAMAGED;
}
