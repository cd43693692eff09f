/* Lists the tables that a map should have, and compares such lists. */
#include "archive/manifest.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "grid/definition.h"
#include "grid/hash.h"

pf_status pf_view_cache_recipe(const pf_hooks *hooks, pf_view_cache *views,
                               const pf_artifact *artifact, pf_recipe *recipe) {
    *recipe = (pf_recipe){
        .kind = artifact->kind, .view = &views->view, .budget_level = artifact->budget_level};
    if (artifact->goal_index != PF_NO_INDEX) {
        recipe->goal = views->definition.goals[artifact->goal_index].area;
    }
    if (views->view.storage && views->class_index == artifact->class_index) {
        return PF_OK;
    }
    pf_view_cache_release(views);
    views->class_index = artifact->class_index;
    return pf_view_create(hooks, &views->definition, artifact->class_index, true, &views->view);
}

void pf_view_cache_release(pf_view_cache *views) {
    pf_view_release(&views->view);
}

pf_status pf_manifest_add_artifact(const pf_hooks *hooks, pf_manifest *manifest,
                                   pf_artifact artifact) {
    pf_artifact *artifacts = pf_grow(hooks, manifest->artifacts, &manifest->artifact_capacity,
                                     manifest->artifact_count + 1, sizeof artifact);
    if (!artifacts) {
        return PF_OUT_OF_MEMORY;
    }
    manifest->artifacts = artifacts;
    artifacts[manifest->artifact_count++] = artifact;
    return PF_OK;
}

static pf_status add_class_artifacts(const pf_hooks *hooks, pf_manifest *manifest,
                                     uint32_t class_index) {
    const pf_map_definition *map = manifest->definition;
    pf_status status = PF_OK;
    for (unsigned kind = PF_FIRST_CLASS_TABLE; kind < PF_TABLE_KINDS; kind++) {
        bool per_goal = kind == PF_TABLE_FLOW;
        for (uint32_t goal = 0; status == PF_OK && goal < (per_goal ? map->goal_count : 1);
             goal++) {
            if (!per_goal || pf_goal_serves(&map->goals[goal], class_index)) {
                status = pf_manifest_add_artifact(
                    hooks, manifest,
                    (pf_artifact){.kind = (pf_table)kind,
                                  .class_index = class_index,
                                  .goal_index = per_goal ? goal : PF_NO_INDEX});
            }
        }
    }
    return status;
}

static void plan_artifact(pf_artifact *artifact, const pf_recipe *recipe, const pf_hash *view_hash,
                          uint32_t tables) {
    artifact->key = pf_table_key(recipe, view_hash);
    artifact->status = pf_table_applies(recipe);
    if (artifact->status == PF_OK) {
        artifact->status = tables & PF_TABLE_BIT(artifact->kind) ? PF_NOT_BAKED : PF_SWITCHED_OFF;
        artifact->effort = pf_table_effort(recipe);
        artifact->standby = artifact->kind == PF_TABLE_LANDMARKS &&
                            artifact->status == PF_NOT_BAKED && artifact[-1].status == PF_NOT_BAKED;
    }
}

static pf_status plan_artifacts(const pf_hooks *hooks, const pf_map_definition *definition,
                                const pf_table_choice *tables, pf_manifest *manifest) {
    pf_view_cache views = {.definition = *definition};
    pf_hash view_hash = {0};
    pf_status status = PF_OK;
    for (size_t index = 1; status == PF_OK && index < manifest->artifact_count; index++) {
        pf_artifact *artifact = &manifest->artifacts[index];
        artifact->budget_level = tables ? tables[artifact->class_index].budget_level : 0;
        pf_recipe recipe;
        status = pf_view_cache_recipe(hooks, &views, artifact, &recipe);
        if (status == PF_OK) {
            view_hash = artifact[-1].class_index == artifact->class_index
                            ? view_hash
                            : pf_view_hash(recipe.view);
            plan_artifact(artifact, &recipe, &view_hash,
                          tables ? tables[artifact->class_index].kinds : PF_ALL_TABLES);
        }
    }
    pf_view_cache_release(&views);
    return status;
}

pf_status pf_manifest_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                           const pf_table_choice *tables, pf_manifest *manifest) {
    *manifest = (pf_manifest){
        .definition = pf_definition_copy(hooks, definition, false),
        .map_hash = pf_hash_grid(definition->width, definition->height, definition->terrain)};
    if (!manifest->definition) {
        return PF_OUT_OF_MEMORY;
    }
    manifest->definition->terrain = NULL;
    pf_status status = pf_manifest_add_artifact(hooks, manifest,
                                                (pf_artifact){.kind = PF_TABLE_TERRAIN,
                                                              .class_index = PF_NO_INDEX,
                                                              .goal_index = PF_NO_INDEX,
                                                              .status = PF_NOT_BAKED,
                                                              .key = manifest->map_hash});
    for (uint32_t index = 0; status == PF_OK && index < definition->class_count; index++) {
        status = add_class_artifacts(hooks, manifest, index);
    }
    return status == PF_OK ? plan_artifacts(hooks, definition, tables, manifest) : status;
}

void pf_manifest_release(const pf_hooks *hooks, pf_manifest *manifest) {
    pf_release(hooks, manifest->definition);
    pf_release(hooks, manifest->artifacts);
    pf_release(hooks, manifest->statistics);
    *manifest = (pf_manifest){0};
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

static bool same_artifact(const pf_artifact *a, const pf_artifact *b) {
    return pf_artifact_compare(a, b) == 0 && a->status == b->status &&
           pf_hash_equal(&a->key, &b->key) &&
           (a->status != PF_OK || pf_hash_equal(&a->blob_id, &b->blob_id));
}

bool pf_manifest_equal(const pf_manifest *a, const pf_manifest *b) {
    bool same = pf_hash_equal(&a->map_hash, &b->map_hash) &&
                a->artifact_count == b->artifact_count &&
                same_definition(a->definition, b->definition);
    for (size_t index = 0; same && index < a->artifact_count; index++) {
        same = same_artifact(&a->artifacts[index], &b->artifacts[index]);
    }
    return same;
}

/* Adding one wraps PF_NO_INDEX round to the front. */
static uint32_t rank(const pf_artifact *artifact) {
    uint32_t table = (artifact->class_index + 1) * PF_TABLE_KINDS + artifact->kind;
    return table * (PF_MAX_GOALS + 1) + (artifact->goal_index + 1);
}

int pf_artifact_compare(const void *a, const void *b) {
    return (rank(a) > rank(b)) - (rank(a) < rank(b));
}

const char *pf_artifact_class_name(const pf_manifest *manifest, const pf_artifact *artifact) {
    return artifact->class_index == PF_NO_INDEX
               ? NULL
               : manifest->definition->classes[artifact->class_index].name;
}

const char *pf_artifact_goal_name(const pf_manifest *manifest, const pf_artifact *artifact) {
    return artifact->goal_index == PF_NO_INDEX
               ? NULL
               : manifest->definition->goals[artifact->goal_index].name;
}

pf_label pf_artifact_label(const pf_manifest *manifest, const pf_artifact *artifact) {
    const char *class_name = pf_artifact_class_name(manifest, artifact);
    const char *goal_name = pf_artifact_goal_name(manifest, artifact);
    pf_label label;
    snprintf(label.text, sizeof label.text, "map '%s%s%s%s%s', %s table",
             manifest->definition->name, class_name ? "', class '" : "",
             class_name ? class_name : "", goal_name ? "', goal '" : "", goal_name ? goal_name : "",
             pf_table_name(artifact->kind));
    return label;
}
