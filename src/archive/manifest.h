/* All that a cache says of one map, apart from the bytes of its tables. */
#ifndef PF_ARCHIVE_MANIFEST_H
#define PF_ARCHIVE_MANIFEST_H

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
typedef struct pf_artifact {
    pf_table kind;
    uint32_t class_index, goal_index; /* PF_NO_INDEX where the kind has none */
    /* PF_OK if `blob_id` holds the table, PF_NOT_BAKED or PF_DAMAGED while it is still to be built,
     * or else the reason that it is skipped. */
    pf_status status;
    pf_hash key, blob_id;
    uint32_t budget_level;
    /* Landmarks that are built only if the labels before them turn out to be over budget. */
    bool standby;
    uint64_t effort;
    pf_cause cause; /* if it has to be built */
} pf_artifact;

typedef struct pf_manifest {
    pf_map_definition *definition; /* its terrain may be NULL */
    pf_hash map_hash;
    pf_artifact *artifacts; /* in the order of pf_artifact_compare */
    size_t artifact_count, artifact_capacity;
    uint64_t *statistics; /* see statistics.h; NULL until they are known */
} pf_manifest;

static inline bool pf_needs_building(pf_status status) {
    return status == PF_NOT_BAKED || status == PF_DAMAGED;
}

/* The manifest that a bake should leave for this map, with nothing built yet. `tables` has the
 * kinds to bake for each class, or is NULL for all. Release the manifest even if this fails. */
pf_status pf_manifest_plan(const pf_hooks *hooks, const pf_map_definition *definition,
                           const pf_table_choice *tables, pf_manifest *manifest);

pf_status pf_manifest_add_artifact(const pf_hooks *hooks, pf_manifest *manifest,
                                   pf_artifact artifact);
void pf_manifest_release(const pf_hooks *hooks, pf_manifest *manifest);

/* Whether both give the same rows. The statistics follow from the rest, and are not compared. */
bool pf_manifest_equal(const pf_manifest *a, const pf_manifest *b);

/* For qsort: the terrain, then by class, kind and goal. */
int pf_artifact_compare(const void *a, const void *b);

/* NULL where the artifact has none. */
const char *pf_artifact_class_name(const pf_manifest *manifest, const pf_artifact *artifact);
const char *pf_artifact_goal_name(const pf_manifest *manifest, const pf_artifact *artifact);

typedef struct pf_label {
    char text[3 * PF_MAX_NAME + 100];
} pf_label;

/* For messages: "map 'a', class 'b', jump table". */
pf_label pf_artifact_label(const pf_manifest *manifest, const pf_artifact *artifact);

/* Gives recipes for the artifacts of one map, and keeps the last view for the next artifact. Start
 * it with `definition` alone, which must have its terrain. */
typedef struct pf_view_cache {
    pf_map_definition definition;
    pf_view view;
    uint32_t class_index;
} pf_view_cache;

/* The recipe lasts until the next call. Not for the terrain's artifact. */
pf_status pf_view_cache_recipe(const pf_hooks *hooks, pf_view_cache *views,
                               const pf_artifact *artifact, pf_recipe *recipe);
void pf_view_cache_release(pf_view_cache *views);

#endif
