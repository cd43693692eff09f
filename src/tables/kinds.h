/* One interface to every kind of table that a class can have: all kinds but the terrain. */
#ifndef PF_TABLES_KINDS_H
#define PF_TABLES_KINDS_H

#include "tables/common/recipe.h"

enum { PF_FIRST_CLASS_TABLE = PF_TABLE_JUMP, PF_TABLE_KINDS = PF_TABLE_VISIBILITY + 1 };

/* The kinds that a class has only if it asks for them. */
#define PF_OPTIONAL_TABLES PF_TABLE_BIT(PF_TABLE_VISIBILITY)

/* The optional kinds that a set asks for by name. One that was made from PF_ALL_TABLES has its top
 * bit, and may be from a program that has never heard of them. */
static inline uint32_t pf_tables_named(uint32_t tables) {
    return tables >> 31 ? 0 : tables & PF_OPTIONAL_TABLES;
}

/* Whether a class's budget applies to the kind. */
static inline bool pf_table_has_budget(pf_table kind) {
    return kind == PF_TABLE_LABELS || kind == PF_TABLE_VISIBILITY;
}

/* What a config asks to be baked for one class. */
typedef struct pf_table_choice {
    uint32_t kinds; /* PF_TABLE_BIT of each */
    uint32_t budget_level;
} pf_table_choice;

/* PF_OK; PF_NOT_APPLICABLE if the kind does not suit the view; PF_BLOCKED_GOAL for a flow field
 * whose goal has no open cell. The calls below need PF_OK, except for the key. */
pf_status pf_table_applies(const pf_recipe *recipe);

/* Equal keys mean equal tables. `view_hash` is pf_view_hash of the recipe's view. */
pf_hash pf_table_key(const pf_recipe *recipe, const pf_hash *view_hash);

/* The keys under which a cache may hold a table that serves: for each budget, and from each earlier
 * revision. It gives one for each `turn` from 0, with its budget in the recipe, until it is false.
 */
bool pf_table_usable_key(pf_recipe *recipe, const pf_hash *view_hash, uint32_t turn, pf_hash *key);

/* PF_OK, PF_OVER_BUDGET, PF_CANCELLED or PF_OUT_OF_MEMORY. The first two depend on the recipe
 * alone. */
pf_status pf_table_build(const pf_hooks *hooks, const pf_recipe *recipe, pf_blob **table);

/* A rough, relative measure of the time that the build takes, to start long ones first. */
uint64_t pf_table_effort(const pf_recipe *recipe);

/* No valid table is larger. */
uint64_t pf_table_size_limit(const pf_recipe *recipe);

/* PF_OK, PF_DAMAGED or PF_OUT_OF_MEMORY. After PF_OK no query can read outside the table or fail
 * to end. */
pf_status pf_table_validate(const pf_hooks *hooks, const pf_recipe *recipe, const pf_blob *table);

#endif
