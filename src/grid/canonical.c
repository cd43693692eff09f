/* The onward moves: a table that the compiler works out for uniform views, and the general rule. */
#include "grid/canonical.h"

#define BIT(arrival, turn) (1U << ((arrival) + (turn)) % PF_DIRECTIONS)

/* A straight run may turn to a side that is open here but was walled one cell back. */
#define TURNS(arrival, moves, half, side, back)                                                    \
    (((moves) & (BIT(arrival, side) | BIT(arrival, back))) == BIT(arrival, side)                   \
         ? BIT(arrival, side) | BIT(arrival, half)                                                 \
         : 0)
#define STRAIGHT(arrival, moves)                                                                   \
    ((moves) & (BIT(arrival, 0) | TURNS(arrival, moves, 1, 2, 3) | TURNS(arrival, moves, 7, 6, 5)))
#define DIAGONAL(arrival, moves) ((moves) & (BIT(arrival, 7) | BIT(arrival, 0) | BIT(arrival, 1)))
#define ANY(arrival, moves) (moves)

#define CELLS_4(rule, arrival, first)                                                              \
    rule(arrival, first), rule(arrival, (first) + 1), rule(arrival, (first) + 2),                  \
        rule(arrival, (first) + 3)
#define CELLS_16(rule, arrival, first)                                                             \
    CELLS_4(rule, arrival, first), CELLS_4(rule, arrival, (first) + 4),                            \
        CELLS_4(rule, arrival, (first) + 8), CELLS_4(rule, arrival, (first) + 12)
#define CELLS_64(rule, arrival, first)                                                             \
    CELLS_16(rule, arrival, first), CELLS_16(rule, arrival, (first) + 16),                         \
        CELLS_16(rule, arrival, (first) + 32), CELLS_16(rule, arrival, (first) + 48)
#define ROW(rule, arrival)                                                                         \
    [arrival] = {CELLS_64(rule, arrival, 0), CELLS_64(rule, arrival, 64),                          \
                 CELLS_64(rule, arrival, 128), CELLS_64(rule, arrival, 192)}

const uint8_t PF_ONWARD_MOVES[PF_NO_ARRIVAL + 1][256] = {
    ROW(STRAIGHT, PF_NORTH),      ROW(DIAGONAL, PF_NORTH_EAST), ROW(STRAIGHT, PF_EAST),
    ROW(DIAGONAL, PF_SOUTH_EAST), ROW(STRAIGHT, PF_SOUTH),      ROW(DIAGONAL, PF_SOUTH_WEST),
    ROW(STRAIGHT, PF_WEST),       ROW(DIAGONAL, PF_NORTH_WEST), ROW(ANY, PF_NO_ARRIVAL),
};

/* By a straight and then a diagonal first step, and by the turn from it to a second direction: the
 * direction from the first neighbour to the second, as a turn too. APART if they do not touch. */
enum { APART = PF_DIRECTIONS };
static const uint8_t BETWEEN[2][PF_DIRECTIONS] = {{APART, 2, 3, APART, APART, APART, 5, 6},
                                                  {APART, 3, APART, APART, APART, APART, APART, 5}};

unsigned pf_onward_moves_compared(const pf_view *view, uint32_t index, unsigned arrival) {
    /* Each route is a key: its cost, and below that the tie rank of its first step. */
    enum { RANK_BITS = 3 };
    const unsigned back = pf_turn(arrival, 4);
    const uint32_t before = pf_view_neighbour(view, index, back);
    const uint32_t own = pf_view_step_cost(view, index, back) << RANK_BITS | pf_tie_rank(arrival);
    const unsigned moves = view->moves[index] & ~(1U << back);
    uint32_t rivals[PF_DIRECTIONS];
    for (unsigned direction = 0; direction < PF_DIRECTIONS; direction++) {
        rivals[direction] = UINT32_MAX;
    }
    /* A rival steps to a neighbour `side` of both cells, and may go on to one that touches it. */
    for (int turn = -2; turn <= 2; turn++) {
        const unsigned link = BETWEEN[back & 1][pf_turn(0, turn)];
        const unsigned first = pf_turn(back, (int)link);
        if (link == APART || !(view->moves[before] >> first & 1)) {
            continue;
        }
        const unsigned side = pf_turn(back, turn);
        const uint32_t middle = pf_view_neighbour(view, index, side);
        const uint32_t key =
            pf_view_step_cost(view, before, first) << RANK_BITS | pf_tie_rank(first);
        rivals[side] = PF_MIN(rivals[side], key);
        for (int further = 1; further <= 2; further++) {
            const int onward = turn < 0 ? -further : further;
            const unsigned next_link = BETWEEN[side & 1][pf_turn(0, onward)];
            const unsigned second = pf_turn(side, (int)next_link);
            if (next_link != APART && view->moves[middle] >> second & 1) {
                uint32_t *rival = &rivals[pf_turn(side, onward)];
                *rival =
                    PF_MIN(*rival, key + (pf_view_step_cost(view, middle, second) << RANK_BITS));
            }
        }
    }
    unsigned onward = 0;
    for (unsigned left = moves; left; left &= left - 1) {
        const unsigned direction = pf_lowest_bit(left);
        const uint32_t key = own + (pf_view_step_cost(view, index, direction) << RANK_BITS);
        onward |= (unsigned)(key < rivals[direction]) << direction;
    }
    return onward;
}
