/* Shares and releases the tables in slots. */
#include "runtime/slot.h"

#include "base/memory.h"

void pf_slot_share(pf_slot *slot, const pf_slot *from) {
    slot->reason = from->reason;
    pf_blob_release(atomic_exchange(&slot->table, pf_blob_retain(pf_slot_table(from))));
}

pf_slot *pf_slots_create(const pf_hooks *hooks, const pf_slot *from, uint32_t count) {
    pf_slot *slots = pf_allocate_zeroed(hooks, count, sizeof *slots);
    for (uint32_t slot = 0; slots && slot < count; slot++) {
        pf_slot_share(&slots[slot], from ? &from[slot] : &(pf_slot){.reason = PF_STALE});
    }
    return slots;
}

void pf_slots_release(const pf_hooks *hooks, pf_slot *slots, uint32_t count) {
    for (uint32_t slot = 0; slots && slot < count; slot++) {
        pf_blob_release(pf_slot_table(&slots[slot]));
    }
    pf_release(hooks, slots);
}
