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

static inline bool is_marked(const uint8_t *heads, uint32_t word, uint32_t word_count) {
    word = PF_MIN(word, word_count);
    return heads[word / 8] >> word % 8 & 1;
}

/* Also marks the head of each record. */
PF_INLINE bool entries_valid(pf_labels labels, uint8_t *heads) {
    const uint32_t word_count = labels.header->word_count;
    uint32_t top_hub = 0;
    uint32_t top_cost = 0;
    for (uint32_t start = 0; start < word_count;) {
        const pf_label_head head = labels.words[start].head;
        const pf_label_word *entries = labels.words + start + 1;
        heads[start / 8] |= (uint8_t)(1U << start % 8);
        start += 1U + head.entry_count + head.exit_count;
        if (start > word_count || head.label_count > head.entry_count ||
            head.exit_count >= PF_NO_EXIT) {
            return false;
        }
        for (uint32_t index = 0; index < head.entry_count; index++) {
            uint32_t hubs_needed = pf_entry_hub(entries[index].entry) + 1;
            top_hub = PF_MAX(top_hub, hubs_needed);
            top_cost = PF_MAX(top_cost, entries[index].entry.cost);
        }
    }
    return top_hub <= labels.header->node_count && top_cost <= labels.header->longest;
}

PF_INLINE bool links_valid(const pf_view *view, pf_labels labels, const uint8_t *heads) {
    const uint32_t word_count = labels.header->word_count;
    bool valid = true;
    for (uint64_t slot = 0; slot < pf_labels_slot_count(*labels.header); slot++) {
        valid &= is_marked(heads, labels.records[slot], word_count);
    }
    for (const pf_label_word *word = labels.words; word < labels.words + word_count;) {
        const pf_label_head head = word->head;
        word += 1 + head.entry_count;
        for (const pf_label_word *end = word + head.exit_count; word < end; word++) {
            valid &= (word->exit.x < view->width) & (word->exit.y < view->height) &
                     is_marked(heads, word->exit.record, word_count);
        }
    }
    return valid;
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
    return blocks_valid(view, labels) && entries_valid(labels, heads) &&
           links_valid(view, labels, heads) &&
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
    uint8_t *heads = pf_allocate_zeroed(hooks, header->word_count / 8 + 1, 1);
    if (!heads) {
        return PF_OUT_OF_MEMORY;
    }
    bool valid = PF_CHOOSE(view->vector, parts_valid)(view, pf_labels_in(view, table), heads);
    pf_release(hooks, heads);
    return valid ? PF_OK : PF_DAMAGED;
}
