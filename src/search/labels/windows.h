/* A map with a part of an overlay on it: windows on the overlaid view, and the jump table between
 * them. Each window is round a cluster of marks that has no other mark near it, so the two agree
 * where they meet. The goal has a window too, so that a scan comes upon it cell by cell. */
#ifndef PF_SEARCH_LABELS_WINDOWS_H
#define PF_SEARCH_LABELS_WINDOWS_H

#include "grid/overlaid.h"
#include "search/labels/guided.h"

enum { PF_MOST_WINDOWS = 32 };

typedef struct pf_cluster {
    pf_rect marks; /* round them */
    pf_rect area;  /* where they change weights, moves or stops */
    bool drawn;
    pf_window window;
} pf_cluster;

typedef struct pf_windows {
    pf_scanner scanner;
    const pf_overlaid *overlaid;
    pf_jumps jumps; /* of the view without the overlay */
    pf_goal_set goal;
    pf_rect goal_bounds;
    uint8_t *room;
    size_t room_left;
    int64_t work_left; /* cells to look at */
    bool full;         /* a cluster did not fit */
    bool has_goal;
    uint32_t count;
    pf_cluster clusters[PF_MOST_WINDOWS];
} pf_windows;

/* With no windows yet. */
void pf_windows_begin(pf_windows *windows, const pf_overlaid *overlaid, pf_jumps jumps,
                      pf_goal_set goal, pf_order_scratch *scratch);

/* Takes in the cluster that these marks belong to. */
void pf_windows_add(pf_windows *windows, pf_rect marks);

/* Makes them ready for a search. False if they do not fit. */
bool pf_windows_draw(pf_windows *windows);

/* The cluster whose area holds a cell, or NULL. */
static inline const pf_cluster *pf_windows_find(const pf_windows *windows, pf_cell cell) {
    for (uint32_t index = 0; index < windows->count; index++) {
        if (pf_rect_contains(windows->clusters[index].area, cell)) {
            return &windows->clusters[index];
        }
    }
    return NULL;
}

#endif
