/* Makes baselines, and keeps their labels and landmarks in use through edits. */
#include "runtime/baseline.h"

#include "base/memory.h"

static pf_baseline *allocate(const pf_hooks *hooks, const pf_view *view, const pf_slot *slots,
                             uint32_t slot_count) {
    pf_baseline *baseline = pf_allocate_zeroed(hooks, 1, sizeof *baseline);
    if (baseline) {
        atomic_init(&baseline->references, 1);
        baseline->view = pf_view_share(view);
        baseline->slots = pf_slots_create(hooks, slots, slot_count);
        baseline->slot_count = slot_count;
    }
    return baseline;
}

pf_baseline *pf_baseline_create(const pf_hooks *hooks, const pf_view *view, const pf_slot *slots,
                                uint32_t slot_count) {
    pf_baseline *baseline = allocate(hooks, view, slots, slot_count);
    if (!baseline || !baseline->slots ||
        !(baseline->tiles = pf_blob_create(hooks, pf_tile_count(view)))) {
        pf_baseline_release(hooks, baseline);
        return NULL;
    }
    pf_baseline_reset(hooks, baseline);
    return baseline;
}

pf_baseline *pf_baseline_copy(const pf_hooks *hooks, const pf_baseline *from) {
    pf_baseline *copy = allocate(hooks, &from->view, from->slots, from->slot_count);
    if (!copy || !copy->slots || !pf_openings_copy(hooks, &from->openings, &copy->openings)) {
        pf_baseline_release(hooks, copy);
        return NULL;
    }
    copy->differences = from->differences;
    copy->gaps = from->gaps;
    copy->tiles = pf_blob_retain(from->tiles);
    copy->landmarks =
        (pf_landmarks){pf_blob_retain(from->landmarks.table), from->landmarks.dropped};
    return copy;
}

pf_baseline *pf_baseline_retain(pf_baseline *baseline) {
    if (baseline) {
        atomic_fetch_add_explicit(&baseline->references, 1, memory_order_relaxed);
    }
    return baseline;
}

void pf_baseline_release(const pf_hooks *hooks, pf_baseline *baseline) {
    if (baseline &&
        atomic_fetch_sub_explicit(&baseline->references, 1, memory_order_acq_rel) == 1) {
        pf_view_release(&baseline->view);
        pf_slots_release(hooks, baseline->slots, baseline->slot_count);
        pf_blob_release(baseline->tiles);
        pf_blob_release(baseline->landmarks.table);
        pf_openings_release(hooks, &baseline->openings);
        pf_release(hooks, baseline);
    }
}

void pf_baseline_release_list(const pf_hooks *hooks, pf_baseline **list) {
    while (*list) {
        pf_baseline *first = *list;
        *list = first->next;
        pf_baseline_release(hooks, first);
    }
}

void pf_baseline_reset(const pf_hooks *hooks, pf_baseline *baseline) {
    memset(baseline->tiles->data, 0, baseline->tiles->size);
    pf_openings_release(hooks, &baseline->openings);
    baseline->gaps.count = 0;
    pf_blob_release(baseline->landmarks.table);
    baseline->landmarks =
        (pf_landmarks){pf_blob_retain(pf_slot_table(&baseline->slots[PF_TABLE_LANDMARKS])), 0};
}

void pf_baseline_follow(const pf_hooks *hooks, pf_baseline *baseline, const pf_view *live,
                        pf_rect changed, bool again, pf_label_scratch *scratch) {
    if (!baseline->differences) {
        pf_baseline_reset(hooks, baseline);
        return;
    }
    const pf_labelled_grid baked = pf_labels_of(&baseline->view, baseline->slots);
    const pf_changes changes = {&baseline->view, live, baseline->tiles->data};
    /* A rebuild may add that table to a baseline that is serving already. */
    const bool in_plane = pf_slot_status(&baseline->slots[PF_TABLE_VISIBILITY]) != PF_SWITCHED_OFF;
    if (baked.table || in_plane) {
        pf_changes_update(&changes, changed);
    }
    if (in_plane) {
        pf_gaps_update(&changes, changed, &baseline->gaps);
    }
    if (baked.table) {
        pf_openings_update(hooks, &baked, &changes, changed, again, scratch, &baseline->openings);
    }
    if (baseline->landmarks.table) {
        pf_landmarks_repair(hooks, live, changed, &baseline->landmarks);
    }
}
