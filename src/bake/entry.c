/* Lists the tables that a map should have, and compares such lists. */
#include "bake/entry.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "grid/definition.h"
#include "grid/hash.h"

pf_status pf_viewer_recipe(const pf_hooks *hooks, pf_viewer *viewer, const pf_slot *slot,
                           pf_recipe *recipe) {
    *recipe = (pf_recipe){.kind = slot->kind, .view = &viewer->view};
    if (slot->goal_index != PF_NO_INDEX) {
        recipe->goal = viewer->definition.goals[slot->goal_index].area;
    }
    if (viewer->view.storage && viewer->class_index == slot->class_index) {
        return PF_OK;
    }
    pf_viewer_release(viewer);
    viewer->class_index = slot->class_index;
    return pf_view_create(hooks, &viewer->definition, slot->class_index, true, &viewer->view);
}

void pf_viewer_release(pf_viewer *viewer) {
    pf_view_release(&viewer->view);
}

pf_status pf_entry_add_slot(const pf_hooks *hooks, pf_entry *entry, pf_slot slot) {
    pf_slot *slots =
        pf_grow(hooks, entry->slots, &entry->slot_capacity, entry->slot_count + 1, sizeof slot);
    if (!slots) {
        return PF_OUT_OF_MEMORY;
    }
    entry->slots = slots;
    slots[entry->slot_count++] = slot;
    return PF_OK;
}

static pf_status add_class_slots(const pf_hooks *hooks, pf_entry *entry, uint32_t class_index) {
    const pf_map_definition *map = entry->definition;
    pf_status status = PF_OK;
    for (unsigned kind = PF_FIRST_CLASS_TABLE; kind < PF_TABLE_KINDS; kind++) {
        bool per_goal = kind == PF_TABLE_FLOW;
        for (uint32_t goal = 0; status == PF_OK && goal < (per_goal ? map->goal_count : 1);
             goal++) {
            if (!per_goal || pf_goal_serves(&map->goals[goal], class_index)) {
                status = pf_entry_add_slot(hooks, entry,
                                           (pf_slot){.kind = (pf_table)kind,
                                                     .class_index = class_index,
                                                     .goal_index = per_goal ? goal : PF_NO_INDEX});
            }
        }
    }
    return status;
}

static void plan_slot(pf_slot *slot, const pf_recipe *recipe, const pf_hash *view_hash,
                      uint32_t tables) {
    slot->key = pf_table_key(recipe, view_hash);
    slot->status = pf_table_applies(recipe);
    if (slot->status == PF_OK) {
        slot->status = tables & PF_TABLE_BIT(slot->kind) ? PF_NOT_BAKED : PF_SWITCHED_OFF;
        slot->effort = pf_table_effort(recipe);
    }
}

static pf_status plan_slots(const pf_hooks *hooks, const pf_map_definition *definition,
                            const uint32_t *tables, pf_entry *entry) {
    pf_viewer viewer = {.definition = *definition};
    pf_hash view_hash = {0};
    pf_status status = PF_OK;
    for (size_t index = 1; status == PF_OK && index < entry->slot_count; index++) {
        pf_slot *slot = &entry->slots[index];
        pf_recipe recipe;
        status = pf_viewer_recipe(hooks, &viewer, slot, &recipe);
        if (status == PF_OK) {
            view_hash =
                slot[-1].class_index == slot->class_index ? view_hash : pf_view_hash(recipe.view);
            plan_slot(slot, &recipe, &view_hash,
                      tables ? tables[slot->class_index] : PF_ALL_TABLES);
        }
    }
    pf_viewer_release(&viewer);
    return status;
}

pf_status pf_entry_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                        const uint32_t *tables, pf_entry *entry) {
    *entry = (pf_entry){
        .definition = pf_definition_copy(hooks, definition, false),
        .map_hash = pf_hash_grid(definition->width, definition->height, definition->terrain)};
    if (!entry->definition) {
        return PF_OUT_OF_MEMORY;
    }
    entry->definition->terrain = NULL;
    pf_status status = pf_entry_add_slot(hooks, entry,
                                         (pf_slot){.kind = PF_TABLE_TERRAIN,
                                                   .class_index = PF_NO_INDEX,
                                                   .goal_index = PF_NO_INDEX,
                                                   .status = PF_NOT_BAKED,
                                                   .key = entry->map_hash});
    for (uint32_t index = 0; status == PF_OK && index < definition->class_count; index++) {
        status = add_class_slots(hooks, entry, index);
    }
    return status == PF_OK ? plan_slots(hooks, definition, tables, entry) : status;
}

void pf_entry_release(const pf_hooks *hooks, pf_entry *entry) {
    pf_release(hooks, entry->definition);
    pf_release(hooks, entry->slots);
    pf_release(hooks, entry->facts);
    *entry = (pf_entry){0};
}

static bool same_class(const pf_class *a, const pf_class *b) {
    return strcmp(a->name, b->name) == 0 &&
           memcmp(a->weights, b->weights, sizeof a->weights) == 0 &&
           a->straight_cost == b->straight_cost && a->diagonal_cost == b->diagonal_cost &&
           a->size == b->size && a->diagonals == b->diagonals;
}

static bool same_goal(const pf_goal *a, const pf_goal *b) {
    return strcmp(a->name, b->name) == 0 && pf_same_rect(a->area, b->area) &&
           a->classes == b->classes;
}

static bool same_definition(const pf_map_definition *a, const pf_map_definition *b) {
    bool same = strcmp(a->name, b->name) == 0 && a->width == b->width && a->height == b->height &&
                a->class_count == b->class_count && a->goal_count == b->goal_count &&
                a->terrain_name_count == b->terrain_name_count;
    for (uint32_t index = 0; same && index < a->class_count; index++) {
        same = same_class(&a->classes[index], &b->classes[index]);
    }
    for (uint32_t index = 0; same && index < a->goal_count; index++) {
        same = same_goal(&a->goals[index], &b->goals[index]);
    }
    for (uint32_t index = 0; same && index < a->terrain_name_count; index++) {
        same = strcmp(a->terrain_names[index], b->terrain_names[index]) == 0;
    }
    return same;
}

static bool same_slot(const pf_slot *a, const pf_slot *b) {
    return pf_slot_compare(a, b) == 0 && a->status == b->status &&
           pf_hash_equal(&a->key, &b->key) &&
           (a->status != PF_OK || pf_hash_equal(&a->blob_id, &b->blob_id));
}

bool pf_entry_equal(const pf_entry *a, const pf_entry *b) {
    bool same = pf_hash_equal(&a->map_hash, &b->map_hash) && a->slot_count == b->slot_count &&
                same_definition(a->definition, b->definition);
    for (size_t index = 0; same && index < a->slot_count; index++) {
        same = same_slot(&a->slots[index], &b->slots[index]);
    }
    return same;
}

/* Adding one wraps PF_NO_INDEX round to the front. */
static uint32_t rank(const pf_slot *slot) {
    uint32_t table = (slot->class_index + 1) * PF_TABLE_KINDS + slot->kind;
    return table * (PF_MAX_GOALS + 1) + (slot->goal_index + 1);
}

int pf_slot_compare(const void *a, const void *b) {
    return (rank(a) > rank(b)) - (rank(a) < rank(b));
}

const char *pf_slot_class_name(const pf_entry *entry, const pf_slot *slot) {
    return slot->class_index == PF_NO_INDEX ? NULL
                                            : entry->definition->classes[slot->class_index].name;
}

const char *pf_slot_goal_name(const pf_entry *entry, const pf_slot *slot) {
    return slot->goal_index == PF_NO_INDEX ? NULL : entry->definition->goals[slot->goal_index].name;
}

pf_label pf_slot_label(const pf_entry *entry, const pf_slot *slot) {
    const char *class_name = pf_slot_class_name(entry, slot);
    const char *goal_name = pf_slot_goal_name(entry, slot);
    pf_label label;
    snprintf(label.text, sizeof label.text, "map '%s%s%s%s%s', %s table", entry->definition->name,
             class_name ? "', class '" : "", class_name ? class_name : "",
             goal_name ? "', goal '" : "", goal_name ? goal_name : "", pf_table_name(slot->kind));
    return label;
}
