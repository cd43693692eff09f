/* Reads a Tiled map's tilesets, and finds tiles in them. */
#include <stdlib.h>

#include "source/tmx.h"

static int compare_ids(const void *left, const void *right) {
    uint32_t a = ((const pf_tile_node *)left)->id;
    uint32_t b = ((const pf_tile_node *)right)->id;
    return (a > b) - (a < b);
}

static void index_tiles(pf_reader *reader, pf_tileset *tileset) {
    const pf_xml *first = pf_xml_child(tileset->node, "tile");
    pf_tile_node *tiles = tileset->described =
        pf_reader_allocate(reader, pf_xml_count(first), sizeof *tiles);
    if (!tiles) {
        return;
    }
    for (const pf_xml *tile = first; tile; tile = pf_xml_next(tile)) {
        int64_t id = 0;
        if (pf_xml_require(reader, tile, "id", 0, PF_TMX_ID_MASK, &id)) {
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

static const pf_tileset *find_tileset(const pf_tmx *map, const pf_xml *node) {
    for (uint32_t index = 0; index < map->tileset_count; index++) {
        if (map->tilesets[index].node == node) {
            return &map->tilesets[index];
        }
    }
    return NULL;
}

static const pf_tileset *add_tileset(pf_tmx *map, const pf_xml *node, uint32_t first_id) {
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
        int64_t count = PF_TMX_ID_MASK;
        pf_xml_integer(map->reader, node, "tilecount", 0, PF_TMX_ID_MASK, &count);
        *tileset = (pf_tileset){.node = node, .tile_count = (uint32_t)count};
        index_tiles(map->reader, tileset);
    }
    tileset->first_id = first_id;
    return tileset;
}

static const pf_xml *resolve(pf_tmx *map, const pf_xml *reference) {
    return pf_xml_text(reference, "source", NULL)
               ? pf_xml_follow(&map->files, reference, "source", "tileset")
               : reference;
}

void pf_tmx_read_tilesets(pf_tmx *map) {
    int64_t least = 1;
    for (const pf_xml *reference = pf_xml_child(map->root, "tileset");
         reference && !pf_reader_exhausted(map->reader); reference = pf_xml_next(reference)) {
        int64_t first_id = 0;
        const pf_xml *node = resolve(map, reference);
        if (pf_xml_require(map->reader, reference, "firstgid", least, PF_TMX_ID_MASK, &first_id) &&
            node) {
            add_tileset(map, node, (uint32_t)first_id);
            /* An empty tileset shares its first id with the next. */
            least = first_id;
        }
    }
}

const pf_tileset *pf_tmx_template_tileset(pf_tmx *map, const pf_xml *reference) {
    const pf_xml *node = reference ? resolve(map, reference) : NULL;
    const pf_tileset *known = find_tileset(map, node);
    return known || !node ? known : add_tileset(map, node, UINT32_MAX);
}

bool pf_tileset_find(const pf_tileset *tileset, uint32_t id, pf_piece *piece) {
    const pf_tile_node *tile = tileset->described_count
                                   ? bsearch(&(pf_tile_node){.id = id}, tileset->described,
                                             tileset->described_count, sizeof *tile, compare_ids)
                                   : NULL;
    piece->nodes[PF_TILE_NODE] = tile ? tile->node : NULL;
    piece->tileset = tileset;
    piece->tile = id;
    return tile || id < tileset->tile_count;
}

bool pf_tmx_find_tile(const pf_tmx *map, uint32_t global_id, pf_piece *piece) {
    for (uint32_t index = map->tileset_count; index-- > 0;) {
        const pf_tileset *tileset = &map->tilesets[index];
        if (tileset->first_id <= global_id) {
            return pf_tileset_find(tileset, global_id - tileset->first_id, piece);
        }
    }
    return false;
}
