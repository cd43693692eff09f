/* Keeps the copied tiles and the pauses of an edited jump table. */
#include "tables/jump/edits.h"

#include <string.h>

#include "base/memory.h"
#include "base/os/pages.h"

enum { TILE_SIZE = PF_TILE_ENTRIES * sizeof(int16_t), CACHE_LINE = 64 };

/* A few edits take a small chunk. After that, each just fits a large page where there are such. */
enum { SMALL_CHUNK = 32, LARGE_CHUNK = PF_LARGE_PAGE / TILE_SIZE - 1 };

typedef struct pf_tile_chunk {
    struct pf_tile_chunk *next;
    uint32_t capacity;
    char *tiles;
} chunk;

static size_t count_tiles(const pf_jump_edits *edits) {
    return (size_t)edits->across * (size_t)pf_tiles_along(edits->sides[1]);
}

static void lift_pauses(pf_jump_edits *edits) {
    for (int axis = 0; axis < 2; axis++) {
        memset(edits->pauses[axis], 0, (size_t)edits->sides[axis]);
        for (int32_t place = 0; place < 3 * edits->sides[axis]; place++) {
            edits->gaps[axis][0][place] = INT16_MAX;
        }
    }
    edits->paused = false;
}

pf_jump_edits *pf_jump_edits_create(const pf_hooks *hooks, const pf_view *view) {
    const size_t tiles = pf_tile_count(view);
    const size_t lines = (size_t)view->width + (size_t)view->height;
    pf_jump_edits *edits =
        pf_allocate_zeroed(hooks, 1,
                           sizeof *edits + tiles * (sizeof *edits->tiles + sizeof *edits->copied) +
                               lines * (3 * sizeof(int16_t) + sizeof(bool)));
    if (!edits) {
        return NULL;
    }
    edits->across = pf_tiles_along(view->width);
    edits->sides[0] = view->width;
    edits->sides[1] = view->height;
    edits->tiles = (int16_t **)(edits + 1);
    edits->copied = (uint32_t *)(edits->tiles + tiles);
    int16_t *next = (int16_t *)(edits->copied + tiles);
    for (int list = 0; list < 2 * 3; list++) {
        edits->gaps[list / 3][list % 3] = next;
        next += edits->sides[list / 3];
    }
    edits->pauses[0] = (bool *)next;
    edits->pauses[1] = edits->pauses[0] + view->width;
    lift_pauses(edits);
    return edits;
}

void pf_jump_edits_clear(pf_jump_edits *edits) {
    if (!edits) {
        return;
    }
    while (edits->copy_count) {
        edits->tiles[edits->copied[--edits->copy_count]] = NULL;
    }
    edits->chunk = edits->chunks;
    edits->chunk_used = 0;
    if (edits->paused) {
        lift_pauses(edits);
    }
}

void pf_jump_edits_destroy(const pf_hooks *hooks, pf_jump_edits *edits) {
    while (edits && edits->chunks) {
        chunk *first = edits->chunks;
        edits->chunks = first->next;
        pf_release(hooks, first);
    }
    pf_release(hooks, edits);
}

static chunk *make_chunk(const pf_hooks *hooks, const pf_jump_edits *edits, bool large) {
    large = large && pf_dense_is_fast(hooks, PF_LARGE_PAGE);
    const size_t capacity = PF_MIN(count_tiles(edits), large ? LARGE_CHUNK : SMALL_CHUNK);
    chunk *made = pf_allocate_dense(hooks, 1, sizeof *made + CACHE_LINE + capacity * TILE_SIZE);
    if (made) {
        char *after = (char *)(made + 1);
        *made = (chunk){NULL, (uint32_t)capacity, after + -(uintptr_t)after % CACHE_LINE};
    }
    return made;
}

bool pf_jump_edits_reserve(const pf_hooks *hooks, pf_jump_edits *edits) {
    if (!edits->chunks && (edits->chunk = edits->chunks = make_chunk(hooks, edits, true))) {
        memset(edits->chunk->tiles, 0, (size_t)edits->chunk->capacity * TILE_SIZE);
        memset(edits->tiles, 0, count_tiles(edits) * sizeof *edits->tiles);
    }
    return edits->chunks;
}

static int16_t *take_tile(const pf_hooks *hooks, pf_jump_edits *edits, uint32_t tile) {
    if (!edits->chunk || edits->chunk_used == edits->chunk->capacity) {
        chunk **link = edits->chunk ? &edits->chunk->next : &edits->chunks;
        if (!*link && !(*link = make_chunk(hooks, edits, edits->chunk && !edits->frugal))) {
            return NULL;
        }
        edits->chunk = *link;
        edits->chunk_used = 0;
    }
    edits->copied[edits->copy_count++] = tile;
    return edits->tiles[tile] =
               (int16_t *)(edits->chunk->tiles + (size_t)edits->chunk_used++ * TILE_SIZE);
}

bool pf_jump_edits_copy_tile(const pf_hooks *hooks, pf_jump_edits *edits, const int16_t *jumps,
                             pf_cell cell) {
    int16_t *copy = take_tile(hooks, edits, pf_jump_edits_tile(edits, cell));
    const pf_rect tile = pf_tile_round(cell, (pf_rect){0, 0, edits->sides[0], edits->sides[1]});
    for (int32_t y = tile.y; copy && y < tile.y + tile.height; y++) {
        memcpy(copy + pf_offset_in_tile((pf_cell){0, y}),
               pf_jumps_at(jumps, (uint32_t)(y * edits->sides[0] + tile.x)),
               (size_t)tile.width * PF_DIRECTIONS * sizeof *copy);
    }
    return copy;
}

void pf_jump_edits_pause(pf_jump_edits *edits, int axis, int32_t coordinate) {
    edits->paused = edits->pauses[axis][coordinate] = true;
    for (int32_t step = -1; step <= 1; step += 2) {
        int16_t *gaps = edits->gaps[axis][1 + step];
        for (int32_t at = coordinate - step, gap = 1;
             at >= 0 && at < edits->sides[axis] && gap < gaps[at]; at -= step, gap++) {
            gaps[at] = (int16_t)gap;
        }
    }
}

pf_jump_edits *pf_jump_edits_copy(const pf_hooks *hooks, const pf_view *view,
                                  const pf_jump_edits *from) {
    pf_jump_edits *edits = pf_jump_edits_create(hooks, view);
    if (edits) {
        edits->frugal = from->copy_count < LARGE_CHUNK / 2;
    }
    for (uint32_t copy = 0; edits && copy < from->copy_count; copy++) {
        int16_t *tile = take_tile(hooks, edits, from->copied[copy]);
        if (!tile) {
            pf_jump_edits_destroy(hooks, edits);
            return NULL;
        }
        memcpy(tile, from->tiles[from->copied[copy]], TILE_SIZE);
    }
    for (int axis = 0; edits && from->paused && axis < 2; axis++) {
        for (int32_t coordinate = 0; coordinate < from->sides[axis]; coordinate++) {
            if (from->pauses[axis][coordinate]) {
                pf_jump_edits_pause(edits, axis, coordinate);
            }
        }
    }
    return edits;
}
