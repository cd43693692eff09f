/* Keeps the whole fields and the tiles that were used last, within a budget. */
#ifndef PF_RUNTIME_FLOWS_STORE_H
#define PF_RUNTIME_FLOWS_STORE_H

#include "runtime/flows/flow.h"

enum { PF_WHOLE_FIELD = -1 };

typedef struct pf_flow_key {
    uint32_t class_index;
    pf_rect goal;
    int32_t tile; /* or PF_WHOLE_FIELD */
} pf_flow_key;

typedef struct pf_flow_entry {
    pf_flow_key key;
    struct pf_flow_entry *next; /* in its bucket */
    struct pf_flow_entry *newer, *older;
    size_t size;
    pf_flow *flow;        /* of a whole field */
    uint8_t directions[]; /* of a tile */
} pf_flow_entry;

typedef struct pf_flow_store {
    const pf_hooks *hooks;
    size_t most_bytes;
    size_t bytes;
    uint32_t whole_count;
    uint32_t bucket_count;
    pf_flow_entry **buckets;
    pf_flow_entry *newest, *oldest;
} pf_flow_store;

/* False if out of memory. Release it even then. */
bool pf_flow_store_create(const pf_hooks *hooks, size_t most_bytes, pf_flow_store *store);
void pf_flow_store_release(pf_flow_store *store);

/* NULL if it is not kept. Otherwise it becomes the newest. */
const pf_flow_entry *pf_flow_store_find(pf_flow_store *store, pf_flow_key key);

/* Keeps a reference to a whole field, or a copy of a tile's directions, if budget and memory allow.
 */
void pf_flow_store_add(pf_flow_store *store, pf_flow_key key, pf_flow *flow,
                       const uint8_t *directions, size_t count);

/* `classes` has a bit for each. */
void pf_flow_store_drop(pf_flow_store *store, uint64_t classes);

/* Any whole field of the class, or NULL. */
const pf_flow *pf_flow_store_any(const pf_flow_store *store, uint32_t class_index);

#endif
