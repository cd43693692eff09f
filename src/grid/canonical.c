/* The table of onward moves, worked out by the compiler. */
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
