/* A hash table, and a list by age. */
#include "runtime/flows/store.h"

#include <string.h>

#include "base/memory.h"

/* However small the map, since a whole field counts only as its directions. */
enum { MOST_WHOLE_FIELDS = 4096 };
enum { BYTES_PER_BUCKET = 2048, LEAST_BUCKETS = 64, MOST_BUCKETS = 1 << 16 };

bool pf_flow_store_create(const pf_hooks *hooks, size_t most_bytes, pf_flow_store *store) {
    const size_t buckets = PF_MIN(LEAST_BUCKETS + most_bytes / BYTES_PER_BUCKET, MOST_BUCKETS);
    *store =
        (pf_flow_store){.hooks = hooks,
                        .most_bytes = most_bytes,
                        .bucket_count = (uint32_t)buckets,
                        .buckets = pf_allocate_zeroed(hooks, buckets, sizeof(pf_flow_entry *))};
    return store->buckets;
}

/* Where the entry with this key is linked, or would be. */
static pf_flow_entry **link_of(const pf_flow_store *store, pf_flow_key key) {
    const int32_t parts[] = {key.goal.x, key.goal.y, key.goal.width, key.goal.height, key.tile};
    uint32_t hash = key.class_index;
    for (size_t part = 0; part < PF_COUNT(parts); part++) {
        hash = (hash + (uint32_t)parts[part]) * UINT32_C(0x9E3779B1);
    }
    pf_flow_entry **link = &store->buckets[(uint64_t)hash * store->bucket_count >> 32];
    while (*link && memcmp(&(*link)->key, &key, sizeof key) != 0) {
        link = &(*link)->next;
    }
    return link;
}

static void unlist(pf_flow_store *store, const pf_flow_entry *entry) {
    *(entry->newer ? &entry->newer->older : &store->newest) = entry->older;
    *(entry->older ? &entry->older->newer : &store->oldest) = entry->newer;
}

static void list_first(pf_flow_store *store, pf_flow_entry *entry) {
    entry->newer = NULL;
    entry->older = store->newest;
    *(entry->older ? &entry->older->newer : &store->oldest) = entry;
    store->newest = entry;
}

/* Returns the next newer one. */
static pf_flow_entry *remove_entry(pf_flow_store *store, pf_flow_entry *entry) {
    pf_flow_entry *newer = entry->newer;
    unlist(store, entry);
    *link_of(store, entry->key) = entry->next;
    store->bytes -= entry->size;
    store->whole_count -= entry->flow != NULL;
    pf_flow_release(entry->flow);
    pf_release(store->hooks, entry);
    return newer;
}

void pf_flow_store_drop(pf_flow_store *store, uint64_t classes) {
    for (pf_flow_entry *entry = store->oldest; entry;) {
        entry = classes >> entry->key.class_index & 1 ? remove_entry(store, entry) : entry->newer;
    }
}

void pf_flow_store_release(pf_flow_store *store) {
    pf_flow_store_drop(store, UINT64_MAX);
    pf_release(store->hooks, store->buckets);
}

const pf_flow_entry *pf_flow_store_find(pf_flow_store *store, pf_flow_key key) {
    pf_flow_entry *entry = *link_of(store, key);
    if (entry) {
        unlist(store, entry);
        list_first(store, entry);
    }
    return entry;
}

void pf_flow_store_add(pf_flow_store *store, pf_flow_key key, pf_flow *flow,
                       const uint8_t *directions, size_t count) {
    const size_t size = flow ? flow->field->size : sizeof(pf_flow_entry) + count;
    pf_flow_entry *entry =
        size <= store->most_bytes ? pf_allocate(store->hooks, 1, sizeof *entry + count) : NULL;
    if (!entry) {
        return;
    }
    for (pf_flow_entry *oldest = store->oldest;
         oldest && (store->bytes > store->most_bytes - size ||
                    (flow && store->whole_count == MOST_WHOLE_FIELDS));) {
        oldest = remove_entry(store, oldest);
    }
    *entry = (pf_flow_entry){.key = key, .size = size, .flow = flow};
    if (flow) {
        atomic_fetch_add_explicit(&flow->references, 1, memory_order_relaxed);
        store->whole_count++;
    } else {
        memcpy(entry->directions, directions, count);
    }
    store->bytes += size;
    *link_of(store, key) = entry;
    list_first(store, entry);
}

const pf_flow *pf_flow_store_any(const pf_flow_store *store, uint32_t class_index) {
    for (const pf_flow_entry *entry = store->newest; entry; entry = entry->older) {
        if (entry->flow && entry->key.class_index == class_index) {
            return entry->flow;
        }
    }
    return NULL;
}
