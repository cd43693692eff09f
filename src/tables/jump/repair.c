/* An entry depends only on the next cell along its lane, so each change is carried backward until
 * an entry comes out as it was. Runs come out exact. A sweep's entry may be 1 where it need not be,
 * and leaves out the branches along pauses. */
#include "tables/jump/repair.h"

/* The entries that an area's repair may spend on showing sweeps their changed branches. A run that
 * would go past that becomes a pause instead. */
enum { MOST_WORK_FOR_SWEEPS = 40000 };

/* About how many entries an area's repair takes besides its own, and how many cells can be built
 * afresh in the time that one entry is repaired. */
enum { USUAL_WORK = 2000, CELLS_PER_ENTRY = 2, LEAST_WORK = 1 << 16 };

typedef struct repair {
    const pf_hooks *hooks;
    pf_view view;
    int16_t *jumps;
    pf_jump_edits *edits;
    bool in_place;
    int64_t work_left;  /* below 0, the repair is given up */
    int64_t sweeps_end; /* the work left at which sweeps get no more */
} repair;

typedef struct place {
    pf_cell cell;
    uint32_t index;
} place;

PF_INLINE place moved(const repair *work, place from, unsigned direction) {
    return (place){pf_advance(from.cell, direction, 1),
                   pf_view_neighbour(&work->view, from.index, direction)};
}

PF_INLINE const int16_t *entries_at(const repair *work, place at) {
    return pf_edited_jumps_at(work->jumps, work->edits, at.index, at.cell);
}

/* Returns the cell's entries, which may have moved. */
PF_INLINE const int16_t *write_entry(repair *work, place at, unsigned lane, int16_t entry) {
    int16_t *const *tile = &work->edits->tiles[pf_jump_edits_tile(work->edits, at.cell)];
    if (!*tile && !work->in_place &&
        !pf_jump_edits_copy_tile(work->hooks, work->edits, work->jumps, at.cell)) {
        work->work_left = -1;
        return entries_at(work, at);
    }
    int16_t *entries =
        *tile ? *tile + pf_offset_in_tile(at.cell) : work->jumps + (size_t)at.index * PF_DIRECTIONS;
    entries[lane] = entry;
    return entries;
}

PF_INLINE bool *pause_along(const repair *work, pf_cell cell, unsigned run) {
    return PF_STEP_X[run] ? &work->edits->pauses[1][cell.y] : &work->edits->pauses[0][cell.x];
}

/* The entry of the cell before `next`, whose own entries are given. */
PF_INLINE int16_t entry_before(const repair *work, place next, const int16_t *entries,
                               unsigned lane, bool sweeps) {
    const bool four_way = work->view.four_way;
    bool ends = work->view.stops[next.index] >> pf_lane_step(four_way, lane) & 1;
    for (int side = 0; sweeps && side < 2; side++) {
        const unsigned run = pf_lane_branch(four_way, lane, side);
        ends |= entries[run] > 0 && !*pause_along(work, next.cell, run);
    }
    return (int16_t)(ends ? 1 : pf_jump_extend(entries[lane]));
}

PF_INLINE int16_t entry_at(const repair *work, place at, unsigned lane, bool sweeps) {
    const unsigned step = pf_lane_step(work->view.four_way, lane);
    if (!(work->view.moves[at.index] >> step & 1)) {
        return 0;
    }
    const place next = moved(work, at, step);
    return entry_before(work, next, entries_at(work, next), lane, sweeps);
}

/* Carries a cell's entry backward. Returns how far back the last cell is that changed sign. */
PF_INLINE int32_t carry(repair *work, place at, unsigned lane, bool sweeps) {
    const unsigned back = pf_turn(pf_lane_step(work->view.four_way, lane), 4);
    int32_t flipped = 0;
    int32_t steps = 0;
    for (const int16_t *entries = entries_at(work, at);
         work->view.moves[at.index] >> back & 1 && work->work_left-- >= 0;) {
        const int16_t entry = entry_before(work, at, entries, lane, sweeps);
        at = moved(work, at, back);
        const int16_t before = entries_at(work, at)[lane];
        if (entry == before) {
            break;
        }
        steps++;
        flipped = (entry > 0) != (before > 0) ? steps : flipped;
        entries = write_entry(work, at, lane, entry);
    }
    return flipped;
}

static void carry_sweep(repair *work, place at, unsigned lane) {
    carry(work, at, lane, true);
}

/* Tells the sweeps that branch into a run, from `at` back over some cells, that it has changed. */
static void show_to_sweeps(repair *work, place at, unsigned run, int32_t cells) {
    bool *paused = pause_along(work, at.cell, run);
    const int64_t work_before = work->work_left;
    bool affordable = true;
    for (int32_t done = 0; done < cells && !*paused; done++) {
        const int64_t expected = done ? (work_before - work->work_left) * (cells - done) / done : 0;
        affordable &= work->work_left - expected > work->sweeps_end;
        if (affordable) {
            for (int turn = -1; turn <= 1; turn += 2) {
                const unsigned lane = pf_turn(run, turn);
                if (!work->view.four_way || pf_lane_branch(true, lane, 0) == run) {
                    carry_sweep(work, at, lane);
                }
            }
        } else if (entries_at(work, at)[run] > 0) {
            pf_jump_edits_pause(work->edits, PF_STEP_X[run] != 0,
                                PF_STEP_X[run] ? at.cell.y : at.cell.x);
        }
        at = moved(work, at, pf_turn(run, 4));
    }
}

/* Takes the area from the side that the lane points to, so each entry is made once. */
PF_INLINE void repair_lane(repair *work, pf_rect area, unsigned lane, bool sweeps) {
    const unsigned step = pf_lane_step(work->view.four_way, lane);
    PF_FOR_CELLS (turn, area) {
        const pf_cell cell = {PF_STEP_X[step] > 0 ? 2 * area.x + area.width - 1 - turn.x : turn.x,
                              PF_STEP_Y[step] > 0 ? 2 * area.y + area.height - 1 - turn.y : turn.y};
        const place at = {cell, pf_view_index(&work->view, cell)};
        if (work->work_left-- < 0) {
            return;
        }
        const int16_t entry = entry_at(work, at, lane, sweeps);
        if (entry != entries_at(work, at)[lane]) {
            write_entry(work, at, lane, entry);
        }
        if (pf_rect_contains(area, pf_advance(cell, step, -1))) {
            continue;
        }
        if (sweeps) {
            carry_sweep(work, at, lane);
        } else {
            const int32_t flipped = carry(work, at, lane, false);
            show_to_sweeps(work, moved(work, at, pf_turn(lane, 4)), lane, flipped);
        }
    }
}

static bool repair_areas(repair *work, const pf_rect *changed, uint32_t count) {
    const pf_rect bounds = pf_view_bounds(&work->view);
    int64_t expected = 0;
    for (const pf_rect *area = changed; area < changed + count; area++) {
        expected +=
            area->width ? USUAL_WORK + (int64_t)area->width * area->height * PF_DIRECTIONS : 0;
    }
    if (expected > work->work_left) {
        return false;
    }
    for (const pf_rect *area = changed; area < changed + count; area++) {
        work->sweeps_end = work->work_left - MOST_WORK_FOR_SWEEPS;
        for (unsigned lane = 0; area->width && lane < PF_DIRECTIONS; lane += 2) {
            /* Moves and stops change one cell out. An entry beyond that is carried to. */
            repair_lane(work, pf_rect_grown(*area, 1, bounds), lane, false);
        }
        for (unsigned lane = 1; area->width && lane < PF_DIRECTIONS; lane += 2) {
            repair_lane(work, pf_rect_grown(*area, 1, bounds), lane, true);
        }
    }
    return work->work_left >= 0;
}

void pf_jump_repair(const pf_hooks *hooks, const pf_view *view, const pf_rect *changed,
                    uint32_t count, pf_live_jumps *live) {
    repair work = {.hooks = hooks,
                   .view = *view,
                   .jumps = live->table->data,
                   .edits = live->edits,
                   .in_place = pf_blob_is_private(live->table),
                   .work_left = LEAST_WORK + view->cell_count / CELLS_PER_ENTRY};
    if (repair_areas(&work, changed, count)) {
        return;
    }
    pf_jump_edits_clear(live->edits);
    const pf_recipe recipe = {.view = view};
    if (!work.in_place || pf_jump_fill(hooks, &recipe, work.jumps) != PF_OK) {
        pf_blob_release(live->table);
        pf_jump_build(hooks, &recipe, &live->table);
    }
}
