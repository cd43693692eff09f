/* A map as one class sees it: for each cell a weight, its legal moves, and its stops. */
#ifndef PF_GRID_VIEW_H
#define PF_GRID_VIEW_H

#include "base/os/blob.h"
#include "grid/walk.h"
#include "pfbake/map.h"

/* The stops of a cell that has a neighbour of higher weight. */
enum { PF_WEIGHT_EDGE = PF_ALL_DIRECTIONS };

enum { PF_VIEW_PLANES = 3 };

/* With king moves a step counts as its weight times this, and a diagonal one as 1 more. The low
 * bits of a cost then count its diagonal steps, and break its ties. */
enum { PF_KING_BITS = 16, PF_KING_STEP = 1 << PF_KING_BITS };

/* Moves are symmetric: what is legal one way is legal, at the same cost, the other way. No move
 * leaves the map, so code that follows them needs no bounds checks.
 *
 * A cell that has stops is a node. Between two stops, the path is always the walk of grid/walk.h,
 * and all its steps have one weight. */
typedef struct pf_view {
    int32_t width, height;
    uint32_t cell_count;
    uint32_t straight_cost, diagonal_cost; /* as searches count them, at weight 1 */
    uint32_t class_cost;                   /* of a straight step, as callers count it */
    uint32_t kings;                        /* 1 for king moves: what no weight multiplies */
    pf_diagonals diagonals;
    bool four_way;        /* it has no diagonal moves */
    uint32_t corner_cost; /* to a diagonal neighbour on open ground: one step, or two */
    uint32_t least_weight, most_weight; /* over the open cells; both 1 if there is none */
    int32_t offsets[PF_DIRECTIONS];     /* from a cell's index to its neighbour's */
    uint8_t *weights;                   /* 0 where the class cannot stand */
    uint8_t *moves;                     /* bit d: the step in direction d is legal */
    uint8_t *stops;   /* bit d: a path that arrives going in direction d may leave its walk here */
    pf_blob *storage; /* of the three arrays */
    bool vector;      /* kernels that work on this view may use vector code */
} pf_view;

/* The definition must have no fault. Vector code is used if allowed and supported. */
pf_status pf_view_create(const pf_hooks *hooks, const pf_map_definition *definition,
                         uint32_t class_index, bool allow_vector, pf_view *view);

/* A second view of the same storage. Each is released on its own. */
pf_view pf_view_share(const pf_view *view);

/* Accepts a view that is all zero. */
void pf_view_release(pf_view *view);

/* Gives the view a size, and its three arrays in `planes`. */
void pf_view_lay_out(pf_view *view, int32_t width, int32_t height, uint8_t *planes);

void pf_look_up_weights(const uint8_t *terrain, const uint8_t *by_terrain, size_t count,
                        bool vector, uint8_t *weights);

/* Turns the weights of single cells into those of size x size squares, in place. */
void pf_view_widen(pf_view *view, int32_t size);

/* Works out the moves and stops of an area from the weights. */
void pf_view_derive(pf_view *view, pf_rect area);
void pf_view_find_weight_range(pf_view *view);

/* Over the size and the weights. */
pf_hash pf_view_hash(const pf_view *view);

/* How many cells of the area the class can stand on. */
uint32_t pf_view_open_cells(const pf_view *view, pf_rect area);

static inline pf_rect pf_view_bounds(const pf_view *view) {
    return (pf_rect){0, 0, view->width, view->height};
}

static inline bool pf_view_has_one_weight(const pf_view *view) {
    return view->least_weight == view->most_weight;
}

/* Whether every cost is one multiple of what it is at weight 1. */
static inline bool pf_view_is_even(const pf_view *view) {
    return pf_view_has_one_weight(view) && (!view->kings || view->most_weight == 1);
}

/* Equal weights and no corner cutting: the common case, for which searches have faster code. */
static inline bool pf_view_is_uniform(const pf_view *view) {
    return pf_view_is_even(view) && view->diagonals == PF_DIAGONALS_NO_CUT;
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

/* More than the runs from any cell and from the cells of its sweeps. */
static inline size_t pf_most_walks(const pf_view *view) {
    const int32_t sides = view->width + view->height;
    return PF_DIRECTIONS * (size_t)PF_MIN(view->width, view->height) +
           (view->four_way ? 2 * (size_t)sides : 0);
}

/* The cost of the walk between two cells, before weights. */
PF_INLINE uint32_t pf_view_span(const pf_view *view, pf_cell from, pf_cell to) {
    return pf_octile(from, to, view->straight_cost, view->corner_cost);
}

/* The same at one weight. */
PF_INLINE uint64_t pf_view_walk_cost(const pf_view *view, pf_cell from, pf_cell to,
                                     uint32_t weight) {
    const uint32_t ties = pf_octile(from, to, 0, view->kings);
    return (uint64_t)(pf_view_span(view, from, to) - ties) * weight + ties;
}

/* Of a diagonal step at one weight, or without those of the two straight ones. */
PF_INLINE uint32_t pf_view_corner_cost(const pf_view *view, uint32_t weight) {
    return (view->corner_cost - view->kings) * weight + view->kings;
}

/* The weight of a step, and so of any walk that begins with it and passes no stop. */
PF_INLINE uint32_t pf_view_step_weight(const pf_view *view, uint32_t index, unsigned direction) {
    return PF_MAX(view->weights[index], view->weights[pf_view_neighbour(view, index, direction)]);
}

/* The step must be legal. */
static inline uint32_t pf_view_step_cost(const pf_view *view, uint32_t index, unsigned direction) {
    const uint32_t tie = direction & view->kings;
    const uint32_t cost = pf_is_diagonal(direction) ? view->diagonal_cost : view->straight_cost;
    return (cost - tie) * pf_view_step_weight(view, index, direction) + tie;
}

/* From a search's cost to the caller's. UINT64_MAX stays as it is. */
static inline uint64_t pf_view_report(const pf_view *view, uint64_t cost) {
    return view->kings && cost != UINT64_MAX ? (cost >> PF_KING_BITS) * view->class_cost : cost;
}

/* The most that a search's cost can be and be reported as at most `reported`, up to `most`. */
static inline uint64_t pf_view_limit(const pf_view *view, uint64_t reported, uint64_t most) {
    if (!view->kings) {
        return PF_MIN(reported, most);
    }
    const uint64_t steps = reported / view->class_cost;
    return steps < most >> PF_KING_BITS ? (steps + 1) * PF_KING_STEP - 1 : most;
}

#endif
