/* The list of table kinds, and what each is built from. */
#include "tables/kinds.h"

#include <string.h>

#include "grid/hash.h"
#include "tables/flow/flow.h"
#include "tables/jump/jump.h"
#include "tables/labels/build.h"
#include "tables/landmarks/landmarks.h"
#include "tables/visibility/build.h"
#include "tables/zones/zones.h"

typedef struct kind {
    const char *name;
    uint32_t revision; /* part of the key: raise it whenever the builder's bytes change */
    uint32_t effort;   /* for each cell */
    pf_status (*validate)(const pf_hooks *, const pf_recipe *, const pf_blob *);
} kind;

static const kind KINDS[PF_TABLE_KINDS] = {
    [PF_TABLE_TERRAIN] = {.name = "terrain"},
    [PF_TABLE_JUMP] = {"jump", 1, 20, pf_jump_validate},
    [PF_TABLE_ZONES] = {"zones", 1, 100, pf_zones_validate},
    [PF_TABLE_FLOW] = {"flow", 1, 2, pf_flow_validate},
    [PF_TABLE_LABELS] = {"labels", 2, 150, pf_labels_validate},
    [PF_TABLE_LANDMARKS] = {"landmarks", 1, 90, pf_landmarks_validate},
    [PF_TABLE_VISIBILITY] = {"visibility", 1, 200, pf_visibility_validate},
};

const char *pf_table_name(pf_table table) {
    return (size_t)table < PF_TABLE_KINDS ? KINDS[table].name : NULL;
}

pf_status pf_table_applies(const pf_recipe *recipe) {
    switch (recipe->kind) {
    case PF_TABLE_LANDMARKS:
        return pf_view_is_uniform(recipe->view) ? PF_NOT_APPLICABLE : PF_OK;
    case PF_TABLE_VISIBILITY:
        return pf_view_has_one_weight(recipe->view) ? PF_OK : PF_NOT_APPLICABLE;
    case PF_TABLE_FLOW:
        return pf_view_open_cells(recipe->view, recipe->goal) ? PF_OK : PF_BLOCKED_GOAL;
    default:
        return PF_OK;
    }
}

static pf_hash key_of(const pf_recipe *recipe, uint32_t revision, const pf_hash *view_hash) {
    const pf_view *view = recipe->view;
    const kind *of = &KINDS[recipe->kind];
    pf_hash key = {0};
    pf_hash_field(&key, "kind", of->name, strlen(of->name));
    pf_hash_number(&key, "revision", revision);
    pf_hash_field(&key, "view", view_hash->bytes, sizeof view_hash->bytes);
    if (recipe->kind != PF_TABLE_VISIBILITY) {
        pf_hash_number(&key, "diagonals", view->diagonals);
    }
    if (recipe->kind != PF_TABLE_JUMP && recipe->kind != PF_TABLE_VISIBILITY) {
        pf_hash_number(&key, "straight", view->straight_cost);
        pf_hash_number(&key, "diagonal", view->diagonal_cost);
    }
    if (recipe->kind == PF_TABLE_ZONES && view->kings) {
        pf_hash_number(&key, "step", view->class_cost);
    }
    if (recipe->kind == PF_TABLE_FLOW) {
        pf_hash_field(&key, "goal", &recipe->goal, sizeof recipe->goal);
    }
    if (pf_table_has_budget(recipe->kind) && recipe->budget_level) {
        pf_hash_number(&key, "budget", recipe->budget_level);
    }
    return key;
}

pf_hash pf_table_key(const pf_recipe *recipe, const pf_hash *view_hash) {
    return key_of(recipe, KINDS[recipe->kind].revision, view_hash);
}

bool pf_table_usable_key(pf_recipe *recipe, const pf_hash *view_hash, uint32_t turn, pf_hash *key) {
    const uint32_t levels = pf_table_has_budget(recipe->kind) ? PF_MAX_BUDGET_LEVEL + 1 : 1;
    const uint32_t earlier = turn < levels ? 0 : turn - levels + 1;
    if (earlier >= KINDS[recipe->kind].revision) {
        return false;
    }
    recipe->budget_level = earlier ? 0 : turn;
    *key = key_of(recipe, KINDS[recipe->kind].revision - earlier, view_hash);
    return true;
}

/* Apart from KINDS, so that a game which builds nothing links no builder. */
pf_status pf_table_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table) {
    static pf_status (*const builders[PF_TABLE_KINDS])(const pf_hooks *, const pf_recipe *,
                                                       pf_blob **) = {
        [PF_TABLE_JUMP] = pf_jump_build,           [PF_TABLE_ZONES] = pf_zones_build,
        [PF_TABLE_FLOW] = pf_flow_build,           [PF_TABLE_LABELS] = pf_labels_build,
        [PF_TABLE_LANDMARKS] = pf_landmarks_build, [PF_TABLE_VISIBILITY] = pf_visibility_build,
    };
    return builders[recipe->kind](hooks, recipe, table);
}

uint64_t pf_table_effort(const pf_recipe *recipe) {
    return (uint64_t)KINDS[recipe->kind].effort *
           pf_view_open_cells(recipe->view, pf_view_bounds(recipe->view));
}

uint64_t pf_table_size_limit(const pf_recipe *recipe) {
    switch (recipe->kind) {
    case PF_TABLE_JUMP:
        return pf_jump_size(recipe->view);
    case PF_TABLE_LABELS:
        return pf_labels_size(
            recipe->view,
            (pf_labels_header){.node_count = PF_MIN(recipe->view->cell_count, PF_MAX_HUBS),
                               .word_count =
                                   pf_labels_most_words(recipe->view, recipe->budget_level),
                               .layout = PF_LABELS_BY_ARRIVAL});
    case PF_TABLE_LANDMARKS:
        return pf_landmarks_size(recipe->view);
    case PF_TABLE_VISIBILITY:
        return pf_visibility_most_bytes(recipe->view, recipe->budget_level);
    case PF_TABLE_ZONES:
        return pf_zones_size(recipe->view, PF_MAX_ZONES);
    default:
        return recipe->view->cell_count;
    }
}

pf_status pf_table_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table) {
    return KINDS[recipe->kind].validate(hooks, recipe, table);
}
