/* Reads a Tiled map's tilesets, and finds tiles in them. */
#include "source/tiled/tilesets.h"

#include <stdlib.h>

static int compare_ids(const void *left, const void *right) {
    uint32_t a = ((const pf_tile_node *)left)->id;
    uint32_t b = ((const pf_tile_node *)right)->id;
    return (a > b) - (a < b);
}

static void index_tiles(pf_reader *reader, pf_tileset *tileset) {
    const pf_element *first = pf_element_child(tileset->node, "tile");
    pf_tile_node *tiles = tileset->described =
        pf_reader_allocate(reader, pf_element_count(first), sizeof *tiles);
    if (!tiles) {
        return;
    }
    for (const pf_element *tile = first; tile; tile = pf_element_next(tile)) {
        int64_t id = 0;
        if (pf_element_require(reader, tile, "id", 0, PF_TILE_ID_MASK, &id)) {
            tiles[tileset->described_count++] = (pf_tile_node){(uint32_t)id, tile};
        }
    }
    qsort(tiles, tileset->described_count, sizeof *tiles, compare_ids);
    for (uint32_t index = 1; index < tileset->described_count; index++) {
        if (tiles[index].id == tiles[index - 1].id) {
            pf_reader_error(reader, tiles[index].node->place, "tile %u is described twice",
                            tiles[index].id);
        }
    }
}

static const pf_tileset *find_tileset(const pf_tiled *map, const pf_element *node) {
    for (uint32_t index = 0; index < map->tileset_count; index++) {
        if (map->tilesets[index].node == node) {
            return &map->tilesets[index];
        }
    }
    return NULL;
}

static const pf_tileset *add_tileset(pf_tiled *map, const pf_element *node, uint32_t first_id) {
    if (map->tileset_count == PF_MAX_TILESETS) {
        pf_reader_error(map->reader, node->place, "the map has more than %d tilesets",
                        PF_MAX_TILESETS);
        return NULL;
    }
    const pf_tileset *same = find_tileset(map, node);
    pf_tileset *tileset = &map->tilesets[map->tileset_count++];
    if (same) {
        *tileset = *same;
    } else {
        /* Old files do not give the count. */
        int64_t count = PF_TILE_ID_MASK;
        pf_element_integer(map->reader, node, "tilecount", 0, PF_TILE_ID_MASK, &count);
        *tileset = (pf_tileset){.node = node, .tile_count = (uint32_t)count};
        index_tiles(map->reader, tileset);
    }
    tileset->first_id = first_id;
    return tileset;
}

static const pf_element *resolve(pf_tiled *map, const pf_element *reference) {
    return pf_element_text(reference, "source", NULL)
               ? pf_document_follow(&map->files, reference, "source", "tileset")
               : reference;
}

void pf_tiled_read_tilesets(pf_tiled *map) {
    int64_t least = 1;
    for (const pf_element *reference = pf_element_child(map->root, "tileset");
         reference && !pf_reader_exhausted(map->reader); reference = pf_element_next(reference)) {
        int64_t first_id = 0;
        const pf_element *node = resolve(map, reference);
        if (pf_element_require(map->reader, reference, "firstgid", least, PF_TILE_ID_MASK,
                               &first_id) &&
            node) {
            add_tileset(map, node, (uint32_t)first_id);
            /* An empty tileset shares its first id with the next. */
            least = first_id;
        }
    }
}

const pf_tileset *pf_tiled_template_tileset(pf_tiled *map, const pf_element *reference) {
    const pf_element *node = reference ? resolve(map, reference) : NULL;
    const pf_tileset *known = find_tileset(map, node);
    return known || !node ? known : add_tileset(map, node, UINT32_MAX);
}

bool pf_tileset_find(const pf_tileset *tileset, uint32_t id, pf_item *item) {
    const pf_tile_node *tile = tileset->described_count
                                   ? bsearch(&(pf_tile_node){.id = id}, tileset->described,
                                             tileset->described_count, sizeof *tile, compare_ids)
                                   : NULL;
    item->nodes[PF_TILE_NODE] = tile ? tile->node : NULL;
    item->tileset = tileset;
    item->tile = id;
    return tile || id < tileset->tile_count;
}

bool pf_tiled_find_tile(const pf_tiled *map, uint32_t global_id, pf_item *item) {
    for (uint32_t index = map->tileset_count; index-- > 0;) {
        const pf_tileset *tileset = &map->tilesets[index];
        if (tileset->first_id <= global_id) {
            return pf_tileset_find(tileset, global_id - tileset->first_id, item);
        }
    }
    return false;
}
