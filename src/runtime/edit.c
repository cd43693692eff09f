/* Edits a map. All that can fail is done first, so edits happen whole or not at all. */
#include "pfbake/edit.h"

#include <string.h>

#include "base/memory.h"
#include "runtime/layer_edit.h"

/* The edits of one call, and the memory that they work in. */
typedef struct batch {
    pf_terrain_edit *edits; /* the start of one block. Their terrain is never the map's own */
    uint32_t count;
    pf_rect *changed;
    uint8_t *saved; /* the terrain that each edit wrote over */
    uint8_t *room;
} batch;

static size_t cells_in(pf_rect area) {
    return (size_t)area.width * (size_t)area.height;
}

static bool is_in_terrain(const pf_map *map, const uint8_t *bytes) {
    return (uintptr_t)bytes - (uintptr_t)map->terrain->data < map->terrain->size;
}

static pf_status make_batch(const pf_map *map, const pf_terrain_edit *edits, uint32_t count,
                            batch *work) {
    uint64_t bytes = 0;
    size_t room = 0;
    for (const pf_terrain_edit *edit = edits; edit < edits + count; edit++) {
        if (!PF_ALL_ZERO(edit->reserved)) {
            return PF_INVALID_ARGUMENT;
        }
        if (!pf_layer_holds(map->layers, edit->area)) {
            return PF_OUT_OF_BOUNDS;
        }
        bytes += (1U + is_in_terrain(map, edit->terrain)) * cells_in(edit->area) + sizeof *edit +
                 sizeof(pf_rect);
        for (uint32_t index = 0; index < map->definition->class_count; index++) {
            const size_t own = pf_patch_room(map->definition, index, edit->area);
            room = PF_MAX(room, own);
        }
    }
    work->edits =
        bytes + room <= PTRDIFF_MAX ? pf_allocate(&map->hooks, (size_t)bytes + room, 1) : NULL;
    if (!work->edits) {
        return PF_OUT_OF_MEMORY;
    }
    work->count = count;
    work->changed = (pf_rect *)(work->edits + count);
    work->room = (uint8_t *)(work->changed + count);
    work->saved = work->room + room;
    for (uint32_t index = 0; index < count; index++) {
        work->edits[index] = edits[index];
        if (is_in_terrain(map, edits[index].terrain)) {
            const size_t size = cells_in(edits[index].area);
            work->edits[index].terrain = memcpy(work->saved, edits[index].terrain, size);
            work->saved += size;
        }
    }
    return PF_OK;
}

static uint8_t *row_of(const pf_map *map, pf_rect area, int32_t y) {
    return (uint8_t *)map->terrain->data + (area.y + y) * map->definition->width + area.x;
}

static void write_terrain(const pf_map *map, batch *work) {
    for (const pf_terrain_edit *edit = work->edits; edit < work->edits + work->count; edit++) {
        const size_t width = (size_t)edit->area.width;
        for (int32_t y = 0; y < edit->area.height; y++, work->saved += width) {
            uint8_t *row = row_of(map, edit->area, y);
            memcpy(work->saved, row, width);
            if (edit->terrain) {
                memcpy(row, edit->terrain + (size_t)y * width, width);
            } else {
                memset(row, edit->fill, width);
            }
        }
    }
}

static void restore_terrain(const pf_map *map, batch *work) {
    for (uint32_t index = work->count; index-- > 0;) {
        const pf_rect area = work->edits[index].area;
        for (int32_t y = area.height; y-- > 0;) {
            work->saved -= area.width;
            memcpy(row_of(map, area, y), work->saved, (size_t)area.width);
        }
    }
}

static pf_status prepare_map(pf_map *map) {
    map->revision++;
    if (!pf_repair_space_make(&map->hooks, &map->layers->view, &map->repair_space)) {
        return PF_OUT_OF_MEMORY;
    }
    const pf_status status = pf_blob_make_private(&map->hooks, map->copying, &map->terrain);
    map->definition->terrain = map->terrain->data;
    return status;
}

static bool class_sees(const pf_map *map, uint32_t class_index, const batch *work) {
    for (const pf_terrain_edit *edit = work->edits; edit < work->edits + work->count; edit++) {
        if (pf_patch_plan(map->definition, class_index, &map->layers[class_index].view, edit->area,
                          work->room)
                .changed.width) {
            return true;
        }
    }
    return false;
}

static pf_status edit_locked(pf_map *map, batch *work) {
    const uint32_t class_count = map->definition->class_count;
    pf_status status = prepare_map(map);
    if (status != PF_OK) {
        return status;
    }
    write_terrain(map, work);
    bool seen[PF_MAX_CLASSES] = {false};
    for (uint32_t index = 0; status == PF_OK && index < class_count; index++) {
        seen[index] = class_sees(map, index, work);
        status = seen[index] ? pf_layer_prepare(map, &map->layers[index]) : PF_OK;
    }
    if (status != PF_OK) {
        restore_terrain(map, work);
    }
    for (uint32_t index = 0; status == PF_OK && index < class_count; index++) {
        if (seen[index]) {
            pf_layer_follow(map, index, work->edits, work->count, work->room, work->changed);
        }
    }
    return status;
}

pf_status pf_map_edit(pf_map *map, const pf_terrain_edit *edits, uint32_t count) {
    if (!map || !edits || !count) {
        return map && !count ? PF_OK : PF_INVALID_ARGUMENT;
    }
    batch work = {0};
    pf_status status = make_batch(map, edits, count, &work);
    if (status == PF_OK) {
        pf_mutex_lock(&map->mutex);
        status = edit_locked(map, &work);
        pf_mutex_unlock(&map->mutex);
    }
    pf_release(&map->hooks, work.edits);
    return status;
}

pf_status pf_map_fill_terrain(pf_map *map, pf_rect area, uint8_t terrain) {
    return pf_map_edit(map, &(pf_terrain_edit){.area = area, .fill = terrain}, 1);
}

pf_status pf_map_write_terrain(pf_map *map, pf_rect area, const uint8_t *terrain) {
    return terrain ? pf_map_edit(map, &(pf_terrain_edit){.area = area, .terrain = terrain}, 1)
                   : PF_INVALID_ARGUMENT;
}

pf_status pf_map_prepare_edits(pf_map *map) {
    if (!map) {
        return PF_INVALID_ARGUMENT;
    }
    pf_mutex_lock(&map->mutex);
    map->copying = PF_COPY_WHOLE;
    pf_status status = prepare_map(map);
    for (uint32_t index = 0; status == PF_OK && index < map->definition->class_count; index++) {
        pf_layer *layer = &map->layers[index];
        status = pf_layer_prepare(map, layer);
        if (status == PF_OK && pf_layer_jumps(layer).entries &&
            !pf_jump_edits_reserve(&map->hooks, layer->jump_edits)) {
            status = PF_OUT_OF_MEMORY;
        }
    }
    pf_mutex_unlock(&map->mutex);
    return status;
}
