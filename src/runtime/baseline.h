/* A class's view at one moment, its tables, and what edits have done since. */
#ifndef PF_RUNTIME_BASELINE_H
#define PF_RUNTIME_BASELINE_H

#include "grid/plane/gaps.h"
#include "runtime/slot.h"
#include "search/labels/openings.h"
#include "tables/kinds.h"
#include "tables/landmarks/landmarks.h"

typedef struct pf_baseline {
    atomic_uint references;
    struct pf_baseline *next; /* among the retired */
    pf_view view;
    pf_slot *slots; /* as in a layer */
    uint32_t slot_count;

    int32_t differences; /* cells in which the live view differs; with 0, its tables are fresh */
    pf_blob *tiles;      /* those of pf_changes */
    pf_openings openings;
    pf_gaps gaps;           /* for the visibility table */
    pf_landmarks landmarks; /* as repaired for the live view */
} pf_baseline;

/* With no edits since. `slots` is as for pf_slots_create. NULL if out of memory. */
pf_baseline *pf_baseline_create(const pf_hooks *hooks, const pf_view *view, const pf_slot *slots,
                                uint32_t slot_count);

/* One that is edited apart from it. NULL if out of memory. */
pf_baseline *pf_baseline_copy(const pf_hooks *hooks, const pf_baseline *from);

/* Both accept NULL. */
pf_baseline *pf_baseline_retain(pf_baseline *baseline);
void pf_baseline_release(const pf_hooks *hooks, pf_baseline *baseline);

/* Releases a list of retired ones. */
void pf_baseline_release_list(const pf_hooks *hooks, pf_baseline **list);

/* Goes back to the state of no edits, as when `differences` has come to 0. */
void pf_baseline_reset(const pf_hooks *hooks, pf_baseline *baseline);

/* Takes in a change to the live view's weights. `differences` must be right already, and the tiles
 * private. `again` is as for pf_openings_update. It cannot fail: short of memory, the tables go out
 * of use. */
void pf_baseline_follow(const pf_hooks *hooks, pf_baseline *baseline, const pf_view *live,
                        pf_rect changed, bool again, pf_label_scratch *scratch);

/* Its `table` is NULL unless there are labels, and the jump table that they need. */
static inline pf_labelled_grid pf_labels_of(const pf_view *view, const pf_slot *slots) {
    const pf_blob *jumps = pf_slot_table(&slots[PF_TABLE_JUMP]);
    return (pf_labelled_grid){view, jumps ? jumps->data : NULL,
                              jumps ? pf_slot_table(&slots[PF_TABLE_LABELS]) : NULL};
}

/* Whether it has tables that go on serving after edits: on the grid, or at all. */
static inline bool pf_baseline_guides_grid(const pf_baseline *baseline) {
    return pf_labels_of(&baseline->view, baseline->slots).table ||
           pf_slot_table(&baseline->slots[PF_TABLE_LANDMARKS]);
}

static inline bool pf_baseline_guides(const pf_baseline *baseline) {
    return pf_baseline_guides_grid(baseline) ||
           pf_slot_table(&baseline->slots[PF_TABLE_VISIBILITY]);
}

#endif
