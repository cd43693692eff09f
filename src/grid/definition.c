/* Checks and copies a map's definition. */
#include "grid/definition.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "grid/geometry.h"
#include "grid/hash.h"

pf_class pf_class_defaults(const char *name) {
    return (pf_class){.name = name, .straight_cost = 10, .diagonal_cost = 14, .size = 1};
}

const char *pf_diagonals_name(pf_diagonals rule) {
    static const char *const names[] = {"no_cut", "no_squeeze", "free", "none"};
    return (size_t)rule < PF_COUNT(names) ? names[rule] : NULL;
}

bool pf_costs_valid(uint64_t straight, uint64_t diagonal) {
    return straight <= diagonal && diagonal <= PF_MAX_STEP_COST && diagonal < 2 * straight;
}

static const char RESERVED_FAULT[] = "a reserved field is not 0";

static bool name_valid(const char *name) {
    return name && *name && pf_length_within(name, PF_MAX_NAME + 1) <= PF_MAX_NAME;
}

static const char *class_fault(const pf_class *classes, uint32_t index) {
    const pf_class *rules = &classes[index];
    if (!name_valid(rules->name)) {
        return "a class's name is missing or too long";
    }
    if (!PF_ALL_ZERO(rules->reserved)) {
        return RESERVED_FAULT;
    }
    if (!pf_costs_valid(rules->straight_cost, rules->diagonal_cost)) {
        return "a class's step costs are out of range";
    }
    if (rules->size < 1 || rules->size > PF_MAX_UNIT_SIZE) {
        return "a class's size is out of range";
    }
    for (uint32_t earlier = 0; earlier < index; earlier++) {
        if (pf_name_compare(classes[earlier].name, rules->name) == 0) {
            return "two classes have one name";
        }
    }
    return pf_diagonals_name(rules->diagonals) ? NULL : "a class has an unknown diagonal rule";
}

static const char *goal_fault(const pf_map_definition *definition, uint32_t index) {
    const pf_goal *goal = &definition->goals[index];
    if (!PF_ALL_ZERO(goal->reserved)) {
        return RESERVED_FAULT;
    }
    if (!name_valid(goal->name)) {
        return "a goal's name is missing or too long";
    }
    for (uint32_t earlier = 0; earlier < index; earlier++) {
        if (pf_name_compare(definition->goals[earlier].name, goal->name) == 0) {
            return "two goals have one name";
        }
    }
    return pf_rect_inside(goal->area, definition->width, definition->height)
               ? NULL
               : "a goal is not inside the map";
}

static bool list_valid(const void *items, uint32_t count, uint32_t most) {
    return count <= most && (items || !count);
}

const char *pf_definition_fault(const pf_map_definition *definition) {
    if (!pf_rect_inside((pf_rect){0, 0, definition->width, definition->height}, PF_MAX_SIDE,
                        PF_MAX_SIDE)) {
        return "the width or the height is out of range";
    }
    if (!PF_ALL_ZERO(definition->reserved)) {
        return RESERVED_FAULT;
    }
    if (!definition->terrain) {
        return "there is no terrain";
    }
    if (definition->name && !name_valid(definition->name)) {
        return "the map's name is empty or too long";
    }
    if (!definition->class_count ||
        !list_valid(definition->classes, definition->class_count, PF_MAX_CLASSES) ||
        !list_valid(definition->goals, definition->goal_count, PF_MAX_GOALS) ||
        !list_valid(definition->terrain_names, definition->terrain_name_count, PF_MAX_TERRAINS)) {
        return "the number of classes, goals or terrain names is out of range";
    }
    const char *fault = NULL;
    for (uint32_t index = 0; !fault && index < definition->class_count; index++) {
        fault = class_fault(definition->classes, index);
    }
    for (uint32_t index = 0; !fault && index < definition->goal_count; index++) {
        fault = goal_fault(definition, index);
    }
    for (uint32_t index = 0; !fault && index < definition->terrain_name_count; index++) {
        fault = name_valid(definition->terrain_names[index])
                    ? NULL
                    : "a terrain's name is missing or too long";
    }
    return fault;
}

pf_status pf_definition_find_class(const pf_map_definition *definition, const char *name,
                                   uint32_t *class_index) {
    if (!definition || !name || !class_index) {
        return PF_INVALID_ARGUMENT;
    }
    for (uint32_t index = 0; index < definition->class_count; index++) {
        if (pf_name_compare(definition->classes[index].name, name) == 0) {
            *class_index = index;
            return PF_OK;
        }
    }
    return PF_UNKNOWN_NAME;
}

pf_hash pf_definition_digest(const pf_map_definition *definition, const pf_hash *map_hash) {
    pf_hash digest = *map_hash;
    for (uint32_t index = 0; index < definition->class_count; index++) {
        const pf_class *rules = &definition->classes[index];
        const uint32_t numbers[] = {rules->straight_cost, rules->diagonal_cost, rules->size,
                                    rules->diagonals};
        pf_hash_field(&digest, "weights", rules->weights, sizeof rules->weights);
        pf_hash_field(&digest, "rules", numbers, sizeof numbers);
    }
    return digest;
}

/* Lays parts out one after another. With no block yet it only adds up their sizes. */
typedef struct packer {
    char *block;
    size_t used;
} packer;

static void *pack(packer *into, const void *bytes, size_t size) {
    void *place = into->block && size ? memcpy(into->block + into->used, bytes, size) : NULL;
    into->used += (size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
    return place;
}

static const char *pack_name(packer *into, const char *name) {
    return name ? pack(into, name, strlen(name) + 1) : NULL;
}

static void pack_definition(packer *into, const pf_map_definition *from, bool with_terrain) {
    pf_map_definition *placed = pack(into, from, sizeof *from);
    pf_class *classes = pack(into, from->classes, from->class_count * sizeof *classes);
    pf_goal *goals = pack(into, from->goals, from->goal_count * sizeof *goals);
    const char **names = pack(into, from->terrain_names, from->terrain_name_count * sizeof *names);
    const char *unused = NULL;
    for (uint32_t index = 0; index < from->class_count; index++) {
        *(classes ? &classes[index].name : &unused) = pack_name(into, from->classes[index].name);
    }
    for (uint32_t index = 0; index < from->goal_count; index++) {
        *(goals ? &goals[index].name : &unused) = pack_name(into, from->goals[index].name);
    }
    for (uint32_t index = 0; index < from->terrain_name_count; index++) {
        *(names ? &names[index] : &unused) = pack_name(into, from->terrain_names[index]);
    }
    pf_map_definition copy = *from;
    copy.name = pack_name(into, from->name);
    copy.classes = classes;
    copy.goals = goals;
    copy.terrain_names = names;
    if (with_terrain) {
        copy.terrain = pack(into, from->terrain, (size_t)from->width * (size_t)from->height);
    }
    if (placed) {
        *placed = copy;
    }
}

pf_map_definition *pf_definition_copy(const pf_hooks *hooks, const pf_map_definition *definition,
                                      bool with_terrain) {
    packer measure = {0};
    pack_definition(&measure, definition, with_terrain);
    void *block = pf_allocate(hooks, measure.used, 1);
    if (block) {
        pack_definition(&(packer){.block = block}, definition, with_terrain);
    }
    return block;
}
