/* Lays a Tiled map's layers over one another, and reports where that would lose a wall. */
#include "source/tiled/paint.h"

#include "source/tiled/walk.h"

/* What set a cell. Layers and entries count from 1, and both are 0 where nothing has. */
typedef struct owner {
    uint16_t layer;
    uint16_t rule;
} owner;

/* Added to the layer of an owner that opened its cell, which may not be meant. */
enum { DOUBTFUL = 1 << 15 };

/* What became of the cells that a layer set. */
typedef struct coverage {
    uint32_t shown;
    const pf_tiled_layer *opener; /* one that made some of them passable */
    bool warned;
} coverage;

typedef struct painter {
    const pf_tiled *map;
    uint16_t layer;
    owner *owners; /* by cell */
    coverage layers[PF_MAX_LAYERS + 1];
    const pf_rule *rules[PF_MAX_RULES + 1]; /* those that have reached a cell */
    bool lasting[PF_MAX_RULES + 1];         /* some cell is as that entry would have it */
} painter;

static bool refuse_opening(const painter *state, pf_cell cell, uint16_t terrain, pf_place place) {
    const pf_draft *draft = state->map->draft;
    const char *const *names = draft->config->terrain_names;
    const char *layer = state->map->layers[state->layer - 1].name;
    pf_reader_error(
        draft->reader, place,
        "the layer %s would turn the %s at %d,%d into %s; if this is meant, give that layer a "
        "terrain in the legend, or else add `layer %.64s: {other: ignore}` or `overlap: blocking`",
        pf_quote(layer).text, names[draft->terrain[cell.y * draft->width + cell.x]], cell.x, cell.y,
        names[terrain], layer);
    return false;
}

static bool set_cell(painter *state, pf_cell cell, pf_effect effect, pf_place place) {
    const pf_tiled *map = state->map;
    const int32_t at = cell.y * map->draft->width + cell.x;
    owner below = state->owners[at];
    const bool was_doubtful = below.layer & DOUBTFUL;
    below.layer %= DOUBTFUL;
    const uint16_t terrain = effect.rule->terrain;
    const uint16_t before = map->draft->terrain[at];
    const bool opens = below.layer && pf_tiled_opens(map, terrain, before);
    const bool only_opens =
        effect.opening != PF_OPENING_MEANT && !pf_tiled_opens(map, before, terrain);
    if (opens && only_opens && map->settings.overlap == PF_OVERLAP_BLOCKING) {
        state->lasting[effect.rule->number] = true;
        return true;
    }
    if (opens && effect.opening == PF_OPENING_REFUSED) {
        return refuse_opening(state, cell, terrain, place);
    }
    if (opens) {
        state->layers[below.layer].opener = &map->layers[state->layer - 1];
    }
    state->lasting[below.rule] |= terrain == before;
    state->layers[below.layer].shown--;
    state->layers[state->layer].shown++;
    const bool doubtful = only_opens && (opens || was_doubtful);
    state->owners[at] =
        (owner){(uint16_t)(state->layer + doubtful * DOUBTFUL), effect.rule->number};
    map->draft->terrain[at] = (uint8_t)terrain;
    return true;
}

static bool set_cells(void *context, pf_cell_run run, pf_effect effect, pf_place place) {
    painter *state = context;
    state->rules[effect.rule->number] = effect.rule;
    for (int32_t x = run.x; x < run.x + run.length; x++) {
        if (!set_cell(state, (pf_cell){x, run.y}, effect, place)) {
            return false;
        }
    }
    return true;
}

/* A layer of collisions is often hidden, so nothing shows that it lies under the ground. */
static void check_buried(const painter *state) {
    const pf_tiled *map = state->map;
    for (uint32_t index = 0; index < map->layer_count; index++) {
        const coverage *end = &state->layers[index + 1];
        if (!end->shown && end->opener) {
            pf_reader_error(map->reader, map->layers[index].node->place,
                            "the layer %s blocks nothing, since %s and any others above it cover "
                            "it all; raise it in the editor, or list it with `ignore`",
                            pf_quote(map->layers[index].name).text,
                            pf_quote(end->opener->name).text);
        }
    }
}

static void warn_of_opening(painter *state, int32_t at) {
    const pf_tiled *map = state->map;
    const owner top = {state->owners[at].layer % DOUBTFUL, state->owners[at].rule};
    const pf_tiled_layer *layer = &map->layers[top.layer - 1];
    if (state->layers[top.layer].warned) {
        return;
    }
    state->layers[top.layer].warned = true;
    pf_reader_warning(map->reader, layer->node->place,
                      "the layer %s opens the cell %d,%d, which is blocked beneath it, since what "
                      "is there fits %s; add `overlap: blocking` to keep such cells blocked, or "
                      "`overlap: top` if this is meant",
                      pf_quote(layer->name).text, at % map->draft->width, at / map->draft->width,
                      pf_quote(state->rules[top.rule]->key->text).text);
}

static bool check_cells(painter *state) {
    const pf_draft *draft = state->map->draft;
    const bool unstated = state->map->settings.overlap == PF_OVERLAP_UNSTATED;
    for (int32_t at = 0; at < draft->width * draft->height; at++) {
        const owner top = state->owners[at];
        if (!top.layer && !draft->values[PF_KEY_FILL]) {
            pf_reader_error(
                draft->reader, draft->source_place,
                "no layer gives the cell %d,%d a terrain; give the map or the config a `fill`",
                at % draft->width, at / draft->width);
            return false;
        }
        state->lasting[top.rule] = true;
        if (top.layer & DOUBTFUL && unstated) {
            warn_of_opening(state, at);
        }
    }
    return true;
}

static void warn_of_idle_entries(const painter *state, const pf_walker *walker,
                                 const pf_rules *rules) {
    for (uint32_t index = 0; index < rules->count; index++) {
        const pf_rule *rule = &rules->items[index];
        if (rule->kind != PF_RULE_OTHER && pf_walker_used(walker, rule) &&
            !state->lasting[rule->number]) {
            pf_reader_warning(state->map->reader, rule->key->place,
                              "the entry %s leaves no cell of \"%s\" set: all that it fits is %s",
                              pf_quote(rule->key->text).text, state->map->root->place.file,
                              state->rules[rule->number]
                                  ? "covered by what lies above it"
                                  : "outside the map, or covers too little of any cell");
        }
        warn_of_idle_entries(state, walker, &rule->own);
    }
}

bool pf_tiled_paint(const pf_tiled *map) {
    pf_reader *reader = map->reader;
    const uint32_t errors_before = reader->errors;
    painter *state = pf_reader_allocate(reader, 1, sizeof *state);
    pf_walker *walker = pf_walker_create(map, set_cells, state);
    owner *owners = pf_reader_allocate(
        reader, (size_t)map->draft->width * (size_t)map->draft->height, sizeof *owners);
    if (!state || !walker || !owners) {
        return false;
    }
    state->map = map;
    state->owners = owners;
    while (state->layer < map->layer_count && !pf_reader_exhausted(reader)) {
        const pf_tiled_layer *layer = &map->layers[state->layer++];
        if (!layer->skipped) {
            pf_walk_layer(walker, layer);
        }
    }
    if (reader->errors == errors_before) {
        check_buried(state);
    }
    if (reader->errors != errors_before || pf_reader_exhausted(reader) || !check_cells(state)) {
        return false;
    }
    warn_of_idle_entries(state, walker, &map->rules);
    return true;
}
