/* Which moves can continue the path after a step. Any other move is beaten, or matched earlier in
 * the tie-break, by a route through the cells around this one. */
#ifndef PF_GRID_CANONICAL_H
#define PF_GRID_CANONICAL_H

#include "grid/view.h"

/* In place of the direction of arrival, where a search begins: every legal move continues it. */
enum { PF_NO_ARRIVAL = PF_DIRECTIONS, PF_ARRIVAL_BITS = 4, PF_ARRIVAL_MASK = 15 };

/* On a uniform view: by direction of arrival, then by the cell's legal moves. */
extern const uint8_t PF_ONWARD_MOVES[PF_NO_ARRIVAL + 1][256];

/* Compares the routes round the cell one by one. It is right on any view, and slow. */
unsigned pf_onward_moves_compared(const pf_view *view, uint32_t index, unsigned arrival);

/* The step that arrives must be legal. */
PF_INLINE unsigned pf_onward_moves(const pf_view *view, uint32_t index, unsigned arrival) {
    const unsigned moves = view->moves[index];
    if (arrival == PF_NO_ARRIVAL) {
        return moves;
    }
    if (view->stops[index] == PF_WEIGHT_EDGE) {
        return pf_onward_moves_compared(view, index, arrival);
    }
    if (view->diagonals == PF_DIAGONALS_NO_CUT) {
        return PF_ONWARD_MOVES[arrival][moves];
    }
    const unsigned ahead = 1U << arrival;
    if (view->diagonals == PF_DIAGONALS_NONE) {
        /* A turn to a direction that comes earlier could have been made a step sooner. */
        const unsigned sooner = view->moves[pf_view_neighbour(view, index, pf_turn(arrival, 4))];
        return moves & ~(sooner & (ahead - 1)) & ~(1U << pf_turn(arrival, 4));
    }
    const int wide = pf_is_diagonal(arrival);
    unsigned onward = ahead | (wide ? 1U << pf_turn(arrival, 1) | 1U << pf_turn(arrival, -1) : 0);
    onward |= (~moves >> pf_turn(arrival, 2 + wide) & 1) << pf_turn(arrival, 1 + wide);
    onward |= (~moves >> pf_turn(arrival, -2 - wide) & 1) << pf_turn(arrival, -1 - wide);
    return onward & moves;
}

#endif
