/* Collects the records of a labels table, and makes the table of them. */
#ifndef PF_TABLES_LABELS_WRITER_H
#define PF_TABLES_LABELS_WRITER_H

#include "tables/labels/hubs.h"
#include "tables/labels/labels.h"
#include "tables/labels/node_graph.h"

typedef struct pf_label_writer {
    const pf_hooks *hooks;
    const pf_view *view;
    const pf_node_graph *nodes;
    pf_labels_header header;
    uint32_t most_words;
    uint32_t *slots; /* `records` and `wholes` */
    uint32_t *order; /* the nodes, such that those near on the map are near in memory */
    pf_label_word *words;
    size_t word_capacity;
} pf_label_writer;

/* Release it whether or not this succeeds. */
pf_status pf_label_writer_create(const pf_hooks *hooks, const pf_recipe *recipe,
                                 const pf_node_graph *nodes, pf_labels_layout layout,
                                 pf_label_writer *writer);
void pf_label_writer_release(pf_label_writer *writer);

/* Starts a record of at most `size` words after its head, and puts its place in a slot. */
pf_status pf_label_writer_begin(pf_label_writer *writer, uint32_t slot, size_t size);

static inline void pf_label_writer_put(pf_label_writer *writer, uint32_t hub, uint32_t cost,
                                       uint32_t exit) {
    writer->words[writer->header.word_count++].entry =
        (pf_label_entry){hub | exit << PF_HUB_BITS, cost};
    writer->header.longest = PF_MAX(writer->header.longest, cost);
}

/* A record of a whole label alone. `names`, unless it is NULL, gives the table's number for each
 * node of the hubs' graph. */
pf_status pf_label_writer_put_label(pf_label_writer *writer, uint32_t slot, const pf_hubs *hubs,
                                    uint32_t node, const uint32_t *names);

pf_status pf_label_writer_finish(const pf_label_writer *writer, pf_blob **table);

#endif
