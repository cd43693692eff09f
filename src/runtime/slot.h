/* The place of one table, which a rebuild may fill while queries read it. */
#ifndef PF_RUNTIME_SLOT_H
#define PF_RUNTIME_SLOT_H

#include "base/os/blob.h"

typedef struct pf_slot {
    _Atomic(pf_blob *) table;
    _Atomic(pf_status) reason; /* why not, while there is no table */
} pf_slot;

static inline pf_blob *pf_slot_table(const pf_slot *slot) {
    return atomic_load_explicit(&slot->table, memory_order_acquire);
}

static inline pf_status pf_slot_status(const pf_slot *slot) {
    return pf_slot_table(slot) ? PF_OK : slot->reason;
}

/* Makes `slot` hold what `from` does. No query may be reading `slot`, unless it is empty. */
void pf_slot_share(pf_slot *slot, const pf_slot *from);

/* Slots that share the tables of `from`, or with NULL are PF_STALE. NULL if out of memory. */
pf_slot *pf_slots_create(const pf_hooks *hooks, const pf_slot *from, uint32_t count);
void pf_slots_release(const pf_hooks *hooks, pf_slot *slots, uint32_t count);

#endif
