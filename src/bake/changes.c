/* How a plan differs from the cache that is there. */
#include "bake/changes.h"

#include "bake/catalog.h"
#include "base/memory.h"
#include "base/text.h"
#include "cache/stored_map.h"
#include "grid/hash.h"

/* The stored slot for the same class, kind and goal, which go by their names; or NULL. */
static const pf_slot *counterpart(const pf_entry *planned, const pf_slot *slot,
                                  const pf_entry *stored) {
    const char *class_name = pf_slot_class_name(planned, slot);
    const char *goal_name = pf_slot_goal_name(planned, slot);
    const pf_slot wanted = {
        .kind = slot->kind,
        .class_index =
            class_name ? pf_stored_class_index(stored->definition, class_name) : PF_NO_INDEX,
        .goal_index =
            goal_name ? pf_stored_goal_index(stored->definition, goal_name) : PF_NO_INDEX};
    if (!stored->slots || (class_name && wanted.class_index >= stored->definition->class_count) ||
        (goal_name && wanted.goal_index >= stored->definition->goal_count)) {
        return NULL;
    }
    return bsearch(&wanted, stored->slots, stored->slot_count, sizeof wanted, pf_slot_compare);
}

static pf_cause cause_of(const pf_entry *planned, const pf_slot *slot, const pf_entry *stored) {
    const pf_slot *before = counterpart(planned, slot, stored);
    if (!before || pf_hash_equal(&before->key, &slot->key)) {
        return PF_CAUSE_NEW_TABLE;
    }
    if (slot->kind == PF_TABLE_FLOW &&
        !pf_same_rect(planned->definition->goals[slot->goal_index].area,
                      stored->definition->goals[before->goal_index].area)) {
        return PF_CAUSE_GOAL;
    }
    return pf_hash_equal(&planned->map_hash, &stored->map_hash) ? PF_CAUSE_RULES : PF_CAUSE_TERRAIN;
}

/* A file that is not sealed is trusted for nothing, so that its history leaves no trace. */
static pf_status compare(const pf_hooks *hooks, pf_database *old, pf_entry *planned) {
    pf_entry stored = {0};
    const pf_status status = old->handle
                                 ? pf_catalog_read(hooks, old, planned->definition->name, &stored)
                                 : PF_UNKNOWN_NAME;
    for (pf_slot *slot = planned->slots; slot < planned->slots + planned->slot_count; slot++) {
        slot->cause = status == PF_OK             ? cause_of(planned, slot, &stored)
                      : status == PF_UNKNOWN_NAME ? PF_CAUSE_NEW_MAP
                                                  : PF_CAUSE_DAMAGED;
    }
    pf_release(hooks, planned->facts);
    planned->facts = NULL;
    if (status == PF_OK && old->sealed && pf_entry_equal(planned, &stored)) {
        planned->facts = stored.facts;
        stored.facts = NULL;
    }
    pf_entry_release(hooks, &stored);
    return pf_system_failed(status) ? status : PF_OK;
}

pf_status pf_changes_find(const pf_hooks *hooks, pf_database *old, pf_plan *plan, bool *same) {
    pf_status status = PF_OK;
    *same = old->sealed;
    for (size_t index = 0; status == PF_OK && index < plan->map_count; index++) {
        status = compare(hooks, old, &plan->maps[index].entry);
        *same &= plan->maps[index].entry.facts != NULL;
    }
    return status;
}

typedef struct listing {
    const pf_hooks *hooks;
    const pf_plan *plan;
    pf_path_list *others;
} listing;

static int compare_name(const void *name, const void *map) {
    return pf_name_compare(name, ((const pf_planned_map *)map)->entry.definition->name);
}

static pf_status note_if_other(void *context, const char *name) {
    const listing *list = context;
    const pf_plan *plan = list->plan;
    return (plan->map_count &&
            bsearch(name, plan->maps, plan->map_count, sizeof *plan->maps, compare_name)) ||
                   pf_path_list_add(list->hooks, list->others, name)
               ? PF_OK
               : PF_OUT_OF_MEMORY;
}

pf_status pf_changes_list_others(const pf_hooks *hooks, pf_database *old, const pf_plan *plan,
                                 pf_path_list *others) {
    pf_path_list_release(hooks, others);
    const pf_status status =
        old->handle ? pf_catalog_visit(old, note_if_other, &(listing){hooks, plan, others}) : PF_OK;
    return pf_system_failed(status) ? status : PF_OK;
}
