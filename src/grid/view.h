/* A map as one class sees it: a weight and a set of legal moves for each cell. */
#ifndef PF_GRID_VIEW_H
#define PF_GRID_VIEW_H

#include "base/os/blob.h"
#include "grid/geometry.h"
#include "pfbake/map.h"

/* Moves are symmetric: what is legal one way is legal, at the same cost, the other way. No move
 * leaves the map, so code that follows them needs no bounds checks. */
typedef struct pf_view {
    int32_t width, height;
    uint32_t cell_count;
    uint32_t straight_cost, diagonal_cost;
    pf_diagonals diagonals;
    uint32_t least_weight, most_weight; /* over the open cells; both 1 if there is none */
    int32_t offsets[PF_DIRECTIONS];     /* from a cell's index to its neighbour's */
    uint8_t *weights;                   /* 0 where the class cannot stand */
    uint8_t *moves;                     /* bit d: the step in direction d is legal */
    pf_blob *storage;                   /* of both arrays */
    bool vector;                        /* kernels that work on this view may use vector code */
} pf_view;

/* The definition must have no fault. Vector code is used if allowed and supported. */
pf_status pf_view_create(const pf_hooks *hooks, const pf_map_definition *definition,
                         uint32_t class_index, bool allow_vector, pf_view *view);

/* A second view of the same storage. Each is released on its own. */
pf_view pf_view_share(const pf_view *view);

/* Accepts a view that is all zero. */
void pf_view_release(pf_view *view);

/* These work out from the weights what the view's other fields should hold. */
uint8_t pf_view_find_moves(const pf_view *view, pf_cell cell);
void pf_view_find_weight_range(pf_view *view);

/* Over the size and the weights. */
pf_hash pf_view_hash(const pf_view *view);

/* How many cells of the area the class can stand on. */
uint32_t pf_view_open_cells(const pf_view *view, pf_rect area);

static inline pf_rect pf_view_bounds(const pf_view *view) {
    return (pf_rect){0, 0, view->width, view->height};
}

/* Equal weights and no corner cutting: what jump point search needs. */
static inline bool pf_view_is_uniform(const pf_view *view) {
    return view->least_weight == view->most_weight && view->diagonals == PF_DIAGONALS_NO_CUT;
}

static inline uint32_t pf_view_index(const pf_view *view, pf_cell cell) {
    return (uint32_t)(cell.y * view->width + cell.x);
}

static inline pf_cell pf_view_cell(const pf_view *view, uint32_t index) {
    return (pf_cell){(int32_t)(index % (uint32_t)view->width),
                     (int32_t)(index / (uint32_t)view->width)};
}

static inline uint32_t pf_view_neighbour(const pf_view *view, uint32_t index, unsigned direction) {
    return index + (uint32_t)view->offsets[direction];
}

/* More than the straight runs from any cell and from the cells of its diagonals. */
static inline size_t pf_most_walks(const pf_view *view) {
    return PF_DIRECTIONS * (size_t)PF_MIN(view->width, view->height);
}

/* The step must be legal. */
static inline uint32_t pf_view_step_cost(const pf_view *view, uint32_t index, unsigned direction) {
    uint32_t here = view->weights[index];
    uint32_t there = view->weights[pf_view_neighbour(view, index, direction)];
    return (pf_is_diagonal(direction) ? view->diagonal_cost : view->straight_cost) *
           PF_MAX(here, there);
}

#endif
