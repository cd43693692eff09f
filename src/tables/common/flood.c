/* Dijkstra's algorithm without a heap. Cells wait in buckets no wider than the cheapest step, so
 * nothing in a bucket can improve another cell in it, and each bucket is taken in any order. */
#include "tables/common/flood.h"

#include <string.h>

#include "base/memory.h"
#include "grid/canonical.h"

/* A diagonal costs less than two straight steps, so a step leads one or two buckets on. */
enum { NARROW_BUCKETS = 3 };

static unsigned wide_shift(const pf_view *view) {
    return pf_highest_bit(view->straight_cost * view->least_weight);
}

pf_status pf_flood_prepare(const pf_hooks *hooks, const pf_view *view, pf_flood *flood) {
    const bool narrow =
        pf_view_is_uniform(view) &&
        ((uint64_t)view->cell_count + NARROW_BUCKETS) * view->diagonal_cost < UINT32_MAX;
    const uint32_t span = (view->diagonal_cost * view->most_weight >> wide_shift(view)) + 1;
    const uint32_t bucket_count = narrow ? NARROW_BUCKETS : 2U << pf_highest_bit(span);
    if (flood->bucket_count != bucket_count) {
        pf_flood_release(flood);
        flood->hooks = hooks;
        flood->narrow =
            narrow ? pf_allocate_dense(hooks, view->cell_count, sizeof *flood->narrow) : NULL;
        flood->wide =
            narrow ? NULL : pf_allocate_dense(hooks, view->cell_count, sizeof *flood->wide + 1);
        flood->taken = flood->wide ? (uint8_t *)(flood->wide + view->cell_count) : NULL;
        flood->buckets = pf_allocate_zeroed(hooks, bucket_count, sizeof *flood->buckets);
        flood->bucket_count = flood->buckets && (flood->narrow || flood->wide) ? bucket_count : 0;
    }
    flood->view = view;
    return flood->bucket_count ? PF_OK : PF_OUT_OF_MEMORY;
}

void pf_flood_release(pf_flood *flood) {
    for (uint32_t index = 0; flood->buckets && index < flood->bucket_count; index++) {
        pf_release(flood->hooks, flood->buckets[index].entries);
    }
    pf_release(flood->hooks, flood->buckets);
    pf_release(flood->hooks, flood->narrow);
    pf_release(flood->hooks, flood->wide);
    *flood = (pf_flood){0};
}

static inline bool make_room(const pf_flood *flood, pf_bucket *bucket, size_t more) {
    return PF_RESERVE(flood->hooks, bucket->entries, bucket->capacity, bucket->count + more);
}

/* Takes one bucket, whose costs are below `far` less a straight step, trying only the moves that
 * can continue a diagonal-first path. */
static void spread_narrow(const pf_flood *flood, const pf_bucket *from, uint32_t far,
                          pf_bucket *next, pf_bucket *after) {
    const pf_view view = *flood->view;
    uint32_t *restrict costs = flood->narrow;
    uint32_t *restrict next_end = next->entries + next->count;
    uint32_t *restrict after_end = after->entries + after->count;
    enum { NEVER = 256, STEPS_AHEAD = 3 };
    static const unsigned straight_on[] = {1 << PF_NORTH, NEVER,         1 << PF_EAST,
                                           NEVER,         1 << PF_SOUTH, NEVER,
                                           1 << PF_WEST,  NEVER,         NEVER};
    const uint32_t *end = from->entries + from->count;
    for (const uint32_t *entry = from->entries; entry < end; entry++) {
        const uint32_t index = *entry >> PF_ARRIVAL_BITS;
        const unsigned arrival = *entry & PF_ARRIVAL_MASK;
        const uint32_t here = costs[index];
        const unsigned onward = PF_ONWARD_MOVES[arrival][view.moves[index]];
        if (!PF_UNLIKELY(onward != straight_on[arrival])) {
            /* Most cells only carry a straight run on, so what it will need can be sent for. */
            const uint32_t step = (uint32_t)view.offsets[arrival];
            if (!PF_UNLIKELY(here + view.straight_cost >= costs[index + step])) {
                costs[index + step] = here + view.straight_cost;
                *next_end++ = *entry + (step << PF_ARRIVAL_BITS);
                const uint32_t ahead = PF_MIN(index + STEPS_AHEAD * step, view.cell_count - 1);
                PF_PREFETCH(costs + ahead);
                PF_PREFETCH(view.moves + ahead);
            }
            continue;
        }
        for (unsigned left = onward; left; left &= left - 1) {
            const unsigned direction = pf_lowest_bit(left);
            const uint32_t neighbour = pf_view_neighbour(&view, index, direction);
            const uint32_t before = costs[neighbour];
            const uint32_t cost =
                here + (pf_is_diagonal(direction) ? view.diagonal_cost : view.straight_cost);
            costs[neighbour] = PF_MIN(cost, before);
            *next_end = *after_end = neighbour << PF_ARRIVAL_BITS | direction;
            next_end += (cost < before) & (cost < far);
            after_end += (cost < before) & (cost >= far);
        }
    }
    next->count = (size_t)(next_end - next->entries);
    after->count = (size_t)(after_end - after->entries);
}

static pf_status run_narrow(pf_flood *flood) {
    pf_bucket *from = &flood->buckets[0];
    pf_bucket *next = &flood->buckets[1];
    pf_bucket *after = &flood->buckets[2];
    const uint32_t width = flood->view->straight_cost;
    for (uint32_t far = 2 * width; from->count || next->count; far += width) {
        if (pf_is_cancelled(flood->cancel)) {
            return PF_CANCELLED;
        }
        size_t most = from->count * PF_DIRECTIONS + 1;
        if (!make_room(flood, next, most) || !make_room(flood, after, most)) {
            return PF_OUT_OF_MEMORY;
        }
        spread_narrow(flood, from, far, next, after);
        pf_bucket *emptied = from;
        emptied->count = 0;
        from = next;
        next = after;
        after = emptied;
    }
    return PF_OK;
}

/* Tries the moves that can continue the path, for each way of arriving at the least cost. On the
 * edge of a weight, and where steps are rounded, that is all of them. Returns how many cells it
 * queued, or -1 if out of memory. */
PF_INLINE int spread_wide(const pf_flood *flood, const pf_view *view, uint32_t entry,
                          unsigned shift) {
    uint64_t *costs = flood->wide;
    const uint32_t index = entry >> PF_ARRIVAL_BITS;
    const uint64_t here = costs[index];
    const bool prunes = !flood->shift && view->stops[index] != PF_WEIGHT_EDGE;
    unsigned moves =
        prunes ? pf_onward_moves(view, index, entry & PF_ARRIVAL_MASK) : view->moves[index];
    moves &= ~(unsigned)flood->taken[index];
    flood->taken[index] |= (uint8_t)moves;
    int queued = 0;
    for (; moves; moves &= moves - 1) {
        const unsigned direction = pf_lowest_bit(moves);
        const uint32_t neighbour = pf_view_neighbour(view, index, direction);
        const uint64_t cost = here + (pf_view_step_cost(view, index, direction) >> flood->shift);
        if (cost <= costs[neighbour]) {
            pf_bucket *into = &flood->buckets[cost >> shift & (flood->bucket_count - 1)];
            if (!make_room(flood, into, 1)) {
                return -1;
            }
            costs[neighbour] = cost;
            into->entries[into->count++] = neighbour << PF_ARRIVAL_BITS | direction;
            queued++;
        }
    }
    return queued;
}

static pf_status run_wide(const pf_flood *shared) {
    const pf_flood flood = *shared;
    const pf_view view = *flood.view;
    const unsigned shift = wide_shift(&view) - flood.shift;
    size_t waiting = flood.buckets[0].count;
    for (uint64_t number = 0; waiting; number++) {
        if (pf_is_cancelled(flood.cancel)) {
            return PF_CANCELLED;
        }
        pf_bucket *from = &flood.buckets[number & (flood.bucket_count - 1)];
        for (size_t position = 0; position < from->count; position++) {
            const uint32_t entry = from->entries[position];
            const int queued = flood.wide[entry >> PF_ARRIVAL_BITS] >> shift == number
                                   ? spread_wide(&flood, &view, entry, shift)
                                   : 0;
            if (queued < 0) {
                return PF_OUT_OF_MEMORY;
            }
            waiting += (size_t)queued;
        }
        waiting -= from->count;
        from->count = 0;
    }
    return PF_OK;
}

static bool begin(pf_flood *flood, size_t source_count) {
    size_t cells = flood->view->cell_count;
    if (flood->narrow) {
        memset(flood->narrow, 0xFF, cells * sizeof *flood->narrow);
    } else {
        memset(flood->wide, 0xFF, cells * sizeof *flood->wide);
        memset(flood->taken, 0, cells);
    }
    for (uint32_t index = 0; index < flood->bucket_count; index++) {
        flood->buckets[index].count = 0;
    }
    return make_room(flood, flood->buckets, source_count);
}

static void add_source(pf_flood *flood, uint32_t index) {
    if (flood->narrow) {
        flood->narrow[index] = 0;
    } else {
        flood->wide[index] = 0;
    }
    pf_bucket *first = flood->buckets;
    first->entries[first->count++] = index << PF_ARRIVAL_BITS | PF_NO_ARRIVAL;
}

static pf_status finish(pf_flood *flood) {
    return flood->narrow ? run_narrow(flood) : run_wide(flood);
}

pf_status pf_flood_from_cells(pf_flood *flood, const uint32_t *cells, size_t count) {
    if (!begin(flood, count)) {
        return PF_OUT_OF_MEMORY;
    }
    for (size_t position = 0; position < count; position++) {
        add_source(flood, cells[position]);
    }
    return finish(flood);
}

pf_status pf_flood_from_area(pf_flood *flood, pf_rect area) {
    if (!begin(flood, (size_t)area.width * (size_t)area.height)) {
        return PF_OUT_OF_MEMORY;
    }
    PF_FOR_CELLS (cell, area) {
        uint32_t index = pf_view_index(flood->view, cell);
        if (flood->view->weights[index]) {
            add_source(flood, index);
        }
    }
    return finish(flood);
}
