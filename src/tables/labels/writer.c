/* Collects the records of a labels table, and makes the table of them. */
#include "tables/labels/writer.h"

#include "base/priority_queue.h"

/* Interleaves the bits of x and y. */
static uint64_t z_order(pf_cell cell) {
    uint64_t order = 0;
    for (unsigned bit = 0; 1 << bit < PF_MAX_SIDE; bit++) {
        order |= (uint64_t)((cell.x >> bit & 1) | (cell.y >> bit & 1) << 1) << 2 * bit;
    }
    return order;
}

pf_status pf_label_writer_create(const pf_hooks *hooks, const pf_recipe *recipe,
                                 const pf_node_graph *nodes, pf_labels_layout layout,
                                 pf_label_writer *writer) {
    const uint32_t count = nodes->graph.count;
    *writer =
        (pf_label_writer){.hooks = hooks,
                          .view = recipe->view,
                          .nodes = nodes,
                          .header = {.node_count = count, .word_count = 1, .layout = layout},
                          .most_words = pf_labels_most_words(recipe->view, recipe->budget_level)};
    writer->slots = pf_allocate_zeroed(hooks, (size_t)pf_labels_slot_count(writer->header),
                                       sizeof *writer->slots);
    writer->order = pf_allocate(hooks, count, sizeof *writer->order);
    pf_queue queue = {0};
    if (!writer->slots || !writer->order ||
        !PF_RESERVE(hooks, writer->words, writer->word_capacity, 1) ||
        !pf_queue_reserve(hooks, &queue, count)) {
        return PF_OUT_OF_MEMORY;
    }
    writer->words->head = (pf_label_head){0};
    for (uint32_t node = 0; node < count; node++) {
        pf_queue_push(&queue, z_order(nodes->cells[node]) << 32 | node);
    }
    for (uint32_t place = 0; place < count; place++) {
        writer->order[place] = (uint32_t)pf_queue_pop(&queue);
    }
    pf_release(hooks, queue.keys);
    return PF_OK;
}

void pf_label_writer_release(pf_label_writer *writer) {
    pf_release(writer->hooks, writer->slots);
    pf_release(writer->hooks, writer->order);
    pf_release(writer->hooks, writer->words);
}

pf_status pf_label_writer_begin(pf_label_writer *writer, uint32_t slot, size_t size) {
    const size_t end = writer->header.word_count + 1 + size;
    if (size > UINT16_MAX || end > writer->most_words) {
        return PF_OVER_BUDGET;
    }
    if (!PF_RESERVE(writer->hooks, writer->words, writer->word_capacity, end)) {
        return PF_OUT_OF_MEMORY;
    }
    writer->slots[slot] = writer->header.word_count++;
    return PF_OK;
}

pf_status pf_label_writer_put_label(pf_label_writer *writer, uint32_t slot, const pf_hubs *hubs,
                                    uint32_t node, const uint32_t *names) {
    const uint32_t size = pf_hubs_label_size(hubs, node);
    const pf_status status = pf_label_writer_begin(writer, slot, size);
    if (status != PF_OK) {
        return status;
    }
    writer->words[writer->slots[slot]].head = (pf_label_head){
        .label_count = (uint16_t)size, .entry_count = (uint16_t)size, .height = PF_MAX_HEIGHT};
    const pf_edge *label = pf_hubs_label(hubs, node);
    for (uint32_t index = 0; index < size; index++) {
        const uint32_t hub = hubs->by_rank[label[index].node];
        pf_label_writer_put(writer, names ? names[hub] : hub, label[index].cost, 0);
    }
    return pf_budget_status(hubs->budget);
}

pf_status pf_label_writer_finish(const pf_label_writer *writer, pf_blob **table) {
    const pf_labels_header header = writer->header;
    if (pf_labels_range(writer->view, header.longest) > INT32_MAX) {
        return PF_OVER_BUDGET;
    }
    *table = pf_blob_create(writer->hooks, (size_t)pf_labels_size(writer->view, header));
    if (!*table) {
        return PF_OUT_OF_MEMORY;
    }
    *(pf_labels_header *)(*table)->data = header;
    const pf_labels labels = pf_labels_in(writer->view, *table);
    memcpy(labels.records, writer->slots,
           (size_t)pf_labels_slot_count(header) * sizeof *writer->slots);
    memcpy(labels.blocks, writer->nodes->blocks,
           pf_node_block_count(writer->view) * sizeof *labels.blocks);
    memcpy(labels.words, writer->words, header.word_count * sizeof *labels.words);
    memset(labels.words + header.word_count, 0, PF_SPARE_WORDS * sizeof *labels.words);
    return PF_OK;
}
