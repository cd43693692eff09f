/* Follows a flow field. */
#include "search/follow.h"

uint64_t pf_follow_field(const pf_view *view, const uint8_t *field, pf_trail *trail) {
    uint32_t index = pf_view_index(view, trail->end);
    uint64_t cost = 0;
    while (field[index] < PF_DIRECTIONS) {
        const unsigned direction = field[index];
        int32_t steps = 0;
        for (; field[index] == direction; steps++) {
            cost += pf_view_step_cost(view, index, direction);
            index = pf_view_neighbour(view, index, direction);
        }
        pf_trail_run(trail, direction, steps);
    }
    return field[index] == PF_AT_GOAL ? cost : PF_UNSEEN;
}
