/* What a pf_map holds. */
#ifndef PF_RUNTIME_MAP_H
#define PF_RUNTIME_MAP_H

#include "base/os/thread.h"
#include "pfbake/path.h"
#include "runtime/baseline.h"
#include "search/labels/query.h"
#include "tables/common/components_repair.h"

/* All that belongs to one class. */
typedef struct pf_layer {
    pf_view view;
    uint32_t *components;
    uint32_t last_component;    /* no number is higher */
    pf_blob *component_storage; /* the zones table, or components that were found live */
    /* The tables of the view as it is now: a slot for each kind, with that of PF_TABLE_FLOW unused,
     * and then one for each goal. */
    pf_slot *slots;
    pf_jump_edits *jump_edits; /* to the jump table in its slot; NULL until the first edit */
    pf_blob *epoch;        /* of no content. Whoever holds the same one has seen the same edits */
    uint32_t budget_level; /* that its labels were baked with */

    uint64_t revision;  /* counts the edits that the class has seen */
    pf_baseline *first; /* the layer as it was attached; NULL until its first edit */
    /* The one whose labels or landmarks serve after edits: `first`, or that of the last rebuild. It
     * holds a reference of its own. */
    _Atomic(pf_baseline *) latest;
    pf_baseline *resting; /* that of the last rebuild, while `first` serves again */
    pf_baseline *retired; /* a list of those that a query may still be reading */
} pf_layer;

enum { PF_GOAL_FILTER_WORDS = 64 };

struct pf_map {
    pf_hooks hooks;
    pf_map_definition *definition;
    pf_blob *terrain; /* which the definition points into */
    pf_layer *layers;
    uint64_t revision;                          /* counts all edits */
    pf_copying copying;                         /* for its first edits */
    uint32_t tables;                            /* from the options */
    uint64_t goal_filter[PF_GOAL_FILTER_WORDS]; /* spares most queries the search for a hot goal */
    pf_mutex mutex;               /* keeps an edit and a rebuild apart; queries do not take it */
    pf_repair_space repair_space; /* from the first edit on */
    pf_label_scratch label_scratch;
};

/* With no terrain, and layers that are all zero. NULL if out of memory. */
pf_map *pf_map_create(const pf_hooks *hooks, const pf_map_definition *definition, uint32_t tables);

/* What a slot's table is built from, given the class's view. False if it can have none. */
bool pf_slot_recipe(const pf_map *map, uint32_t class_index, uint32_t slot, const pf_view *view,
                    pf_recipe *recipe);

static inline uint32_t pf_slot_count(const pf_map *map) {
    return PF_TABLE_KINDS + map->definition->goal_count;
}

/* The goal whose field a slot holds, or NULL. */
static inline const pf_goal *pf_slot_goal(const pf_map *map, uint32_t slot) {
    return slot >= PF_TABLE_KINDS ? &map->definition->goals[slot - PF_TABLE_KINDS] : NULL;
}

/* NULL if there is no map or no such class. */
static inline const pf_layer *pf_map_layer(const pf_map *map, uint32_t class_index) {
    return map && class_index < map->definition->class_count ? &map->layers[class_index] : NULL;
}

static inline const pf_baseline *pf_layer_baseline(const pf_layer *layer) {
    return atomic_load_explicit(&layer->latest, memory_order_acquire);
}

/* Its entries are NULL if there is no table. */
static inline pf_jumps pf_layer_jumps(const pf_layer *layer) {
    const pf_blob *table = pf_slot_table(&layer->slots[PF_TABLE_JUMP]);
    return table ? (pf_jumps){table->data, pf_jump_edits_if_any(layer->jump_edits)}
                 : (pf_jumps){NULL, NULL};
}

/* The baseline that the view equals and that has a table in this slot, or NULL. */
const pf_baseline *pf_layer_twin(const pf_layer *layer, uint32_t slot);

/* Fills in the tables of a query by labels, fresh or from before edits. False if there are none. */
bool pf_layer_labels(const pf_layer *layer, pf_label_query *query);

pf_landmarks pf_layer_landmarks(const pf_layer *layer);

/* PF_OK if a kind of table other than flow fields is in use, or else why not. */
pf_status pf_layer_table_status(const pf_layer *layer, pf_table kind);

/* A set of PF_TABLE_BIT, with the kinds that those need. */
static inline uint32_t pf_tables_with_needs(uint32_t tables) {
    return tables | (tables & PF_TABLE_BIT(PF_TABLE_LABELS) ? PF_TABLE_BIT(PF_TABLE_JUMP) : 0);
}

static inline bool pf_layer_holds(const pf_layer *layer, pf_rect area) {
    return pf_rect_inside(area, layer->view.width, layer->view.height);
}

static inline uint32_t pf_layer_component(const pf_layer *layer, pf_cell cell) {
    return layer->components[pf_view_index(&layer->view, cell)];
}

/* Makes the layer's view and components, and fills its slots from the cache. Release it whether or
 * not this succeeds. */
pf_status pf_layer_attach(pf_map *map, uint32_t class_index, pf_cache *cache,
                          const pf_map_options *options);
void pf_layer_release(const pf_map *map, pf_layer *layer);

/* PF_OK, PF_BLOCKED_START, PF_BLOCKED_GOAL or PF_UNREACHABLE, from the components alone. */
pf_status pf_layer_reaches(const pf_layer *layer, pf_cell start, pf_rect goal);
pf_status pf_layer_reaches_set(const pf_layer *layer, pf_cell start, pf_goal_set goal);

/* The same for arguments that are not checked yet. */
pf_status pf_map_check_trip(const pf_map *map, uint32_t class_index, pf_cell start, pf_rect goal);

/* The slot of the class's hot goal with exactly this area, or NULL. */
const pf_slot *pf_map_hot_slot(const pf_map *map, uint32_t class_index, pf_rect area);

static inline uint32_t pf_goal_filter_bit(pf_rect area) {
    return (uint32_t)(area.x * 67 + area.y) % (PF_GOAL_FILTER_WORDS * 64);
}

#endif
