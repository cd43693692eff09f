/* All that a cache says of one map, apart from the bytes of its tables. */
#ifndef PF_BAKE_ENTRY_H
#define PF_BAKE_ENTRY_H

#include "tables/kinds.h"

#define PF_NO_INDEX UINT32_MAX

/* Why a table is built, or from PF_CAUSE_UNCHANGED on, why it is not. */
typedef enum pf_cause {
    PF_CAUSE_NEW_MAP,
    PF_CAUSE_NEW_TABLE, /* a new class or goal, or a kind that was switched on */
    PF_CAUSE_TERRAIN,
    PF_CAUSE_GOAL,
    PF_CAUSE_RULES, /* of the class, or the builder's revision */
    PF_CAUSE_DAMAGED,
    PF_CAUSE_UNCHANGED,
    PF_CAUSE_RESUMED,
    PF_CAUSES
} pf_cause;

/* A place for one table: a row of `artifacts` or of `skipped`. */
typedef struct pf_slot {
    pf_table kind;
    uint32_t class_index, goal_index; /* PF_NO_INDEX where the kind has none */
    /* PF_OK if `blob_id` holds the table, PF_NOT_BAKED or PF_DAMAGED while it is still to be built,
     * or else the reason that it is skipped. */
    pf_status status;
    pf_hash key, blob_id;
    uint64_t effort;
    pf_cause cause; /* if it has to be built */
} pf_slot;

typedef struct pf_entry {
    pf_map_definition *definition; /* its terrain may be NULL */
    pf_hash map_hash;
    pf_slot *slots; /* in the order of pf_slot_compare */
    size_t slot_count, slot_capacity;
    uint64_t *facts; /* see facts.h; NULL until they are known */
} pf_entry;

static inline bool pf_needs_building(pf_status status) {
    return status == PF_NOT_BAKED || status == PF_DAMAGED;
}

/* The entry that a bake should leave for this map, with nothing built yet. `tables` has the kinds
 * to bake for each class, or is NULL for all. Release the entry even if this fails. */
pf_status pf_entry_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                        const uint32_t *tables, pf_entry *entry);

pf_status pf_entry_add_slot(const pf_hooks *hooks, pf_entry *entry, pf_slot slot);
void pf_entry_release(const pf_hooks *hooks, pf_entry *entry);

/* Whether both give the same rows. The facts follow from the rest, and are not compared. */
bool pf_entry_equal(const pf_entry *a, const pf_entry *b);

/* For qsort: the terrain, then by class, kind and goal. */
int pf_slot_compare(const void *a, const void *b);

/* NULL where the slot has none. */
const char *pf_slot_class_name(const pf_entry *entry, const pf_slot *slot);
const char *pf_slot_goal_name(const pf_entry *entry, const pf_slot *slot);

typedef struct pf_label {
    char text[3 * PF_MAX_NAME + 100];
} pf_label;

/* For messages: "map 'a', class 'b', jump table". */
pf_label pf_slot_label(const pf_entry *entry, const pf_slot *slot);

/* Gives recipes for the slots of one map, and keeps the last view for the next slot. Start it with
 * `definition` alone, which must have its terrain. */
typedef struct pf_viewer {
    pf_map_definition definition;
    pf_view view;
    uint32_t class_index;
} pf_viewer;

/* The recipe lasts until the next call. Not for the terrain's slot. */
pf_status pf_viewer_recipe(const pf_hooks *hooks, pf_viewer *viewer, const pf_slot *slot,
                           pf_recipe *recipe);
void pf_viewer_release(pf_viewer *viewer);

#endif
