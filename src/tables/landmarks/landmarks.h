/* The landmarks table: each cell's distances to 32 landmarks of its component. Two cells are
 * at least as far apart as their distances to any one landmark differ, which gives A* a good
 * heuristic where weights make the straight line a poor one.
 *
 * A header is followed by a row for each cell. */
#ifndef PF_TABLES_LANDMARKS_LANDMARKS_H
#define PF_TABLES_LANDMARKS_LANDMARKS_H

#include "tables/common/recipe.h"
#include "tables/landmarks/row.h"

typedef struct pf_landmarks_header {
    uint32_t shift;        /* a step counts as its cost >> shift */
    uint32_t reserved[15]; /* 0 */
} pf_landmarks_header;

/* A table in use. */
typedef struct pf_landmarks {
    pf_blob *table;   /* NULL if there is none */
    uint32_t dropped; /* a bit for each landmark that edits have spoiled */
} pf_landmarks;

static inline uint64_t pf_landmarks_size(const pf_view *view) {
    return sizeof(pf_landmarks_header) + (uint64_t)view->cell_count * sizeof(pf_landmark_row);
}

static inline pf_landmark_row *pf_landmark_rows(const pf_blob *table) {
    return (pf_landmark_row *)((pf_landmarks_header *)table->data + 1);
}

pf_status pf_landmarks_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* Keeps the heuristic consistent after the weights in an area have changed. Where steps have become
 * cheaper it lowers distances, in a private copy. A landmark for which that spreads too far is
 * dropped, and the table goes with the last one. */
void pf_landmarks_repair(const pf_hooks *hooks, const pf_view *view, pf_rect changed,
                         pf_landmarks *landmarks);

/* Accepts a table only if no step changes a distance by more than it costs. Then the heuristic is
 * never too high, so a forgery can slow A* down but cannot change a path. */
pf_status pf_landmarks_validate(const pf_hooks *hooks, const pf_recipe *recipe,
                                const pf_blob *table);

#endif
