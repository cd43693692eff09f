/* Describes a map, attaches it to whatever tables the cache has for it, and answers the questions
 * that need no search. */
#ifndef PFBAKE_MAP_H
#define PFBAKE_MAP_H

#include "base.h"
#include "cache.h"

/* When a diagonal step is legal, going by the two cells beside it. */
typedef enum pf_diagonals {
    PF_DIAGONALS_NO_CUT = 0,     /* both are open */
    PF_DIAGONALS_NO_SQUEEZE = 1, /* at least one is */
    PF_DIAGONALS_FREE = 2,       /* always */
    PF_DIAGONALS_NONE = 3        /* never */
} pf_diagonals;

/* How one kind of unit moves. A step costs straight_cost or diagonal_cost, times the larger weight
 * of its two cells. Equal costs give king moves: of the cheapest paths, those with the fewest
 * diagonal steps count. */
typedef struct pf_class { /* from pf_class_defaults */
    const char *name;
    uint8_t weights[PF_MAX_TERRAINS]; /* by terrain byte: 0 blocks, 1 to 255 is the weight */
    uint32_t straight_cost;           /* default 10 */
    uint32_t diagonal_cost;           /* default 14; from straight_cost to below twice it */
    uint32_t size; /* default 1: covers size x size cells from its top left, at their top weight */
    pf_diagonals diagonals; /* default PF_DIAGONALS_NO_CUT */
    uint64_t reserved[2];
} pf_class;

/* A class that passes no terrain yet. `name` is not copied until the map is attached. */
PF_API pf_class pf_class_defaults(const char *name);

/* A hot goal: a named area that gets a baked flow field. */
typedef struct pf_goal {
    const char *name;
    pf_rect area;
    uint64_t classes; /* bit i: class i has a field. 0 means every class */
    uint64_t reserved[2];
} pf_goal;

/* All that paths depend on. */
typedef struct pf_map_definition {
    const char *name;       /* optional: tells PF_STALE from PF_NOT_BAKED more surely */
    int32_t width, height;  /* 1 to PF_MAX_SIDE */
    const uint8_t *terrain; /* width * height bytes, row by row from the top */
    const pf_class *classes;
    uint32_t class_count; /* 1 to PF_MAX_CLASSES */
    const pf_goal *goals;
    uint32_t goal_count;              /* 0 to PF_MAX_GOALS */
    const char *const *terrain_names; /* optional, by terrain byte */
    uint32_t terrain_name_count;
    uint64_t reserved[4];
} pf_map_definition;

typedef enum pf_table {
    PF_TABLE_TERRAIN = 0,   /* the map itself; it belongs to no class */
    PF_TABLE_JUMP = 1,      /* JPS+ */
    PF_TABLE_ZONES = 2,     /* components, zones and the zone-distance matrix */
    PF_TABLE_FLOW = 3,      /* one field for each hot goal */
    PF_TABLE_LABELS = 4,    /* hub labels; asking for them asks for the jump table too */
    PF_TABLE_LANDMARKS = 5, /* a heuristic for A*, where a class has no labels */
    PF_TABLE_VISIBILITY = 6 /* shortest paths in the plane; only for classes that ask for it */
} pf_table;

/* PF_ALL_TABLES, also with some bits cleared, takes in PF_TABLE_VISIBILITY only for the classes
 * that were baked with it, and adding its bit changes nothing. A set that is put together from
 * PF_TABLE_BIT alone asks for it for every class. */
#define PF_TABLE_BIT(table) (UINT32_C(1) << (table))
#define PF_ALL_TABLES UINT32_MAX

/* "jump" and so on, as in the cache's `kind` column. NULL past the last kind. */
PF_API const char *pf_table_name(pf_table table);

typedef struct pf_map_options { /* from pf_map_defaults */
    pf_hooks hooks;
    /* Attach only these classes, numbered in this order. NULL: all, in their own order. */
    const char *const *class_names;
    uint32_t class_name_count;
    uint32_t tables; /* PF_TABLE_BIT of each kind to load; default PF_ALL_TABLES */
    bool plain_code; /* use no vector instructions; results are the same */
    uint64_t reserved[4];
} pf_map_options;

PF_API pf_map_options pf_map_defaults(void);

/* Any number of threads may pass one map to the calls that take it as const. */
typedef struct pf_map pf_map;

/* Attaches the game's live terrain. Each class gets the tables that were baked from the grid it
 * sees; without them it answers by live A*. `cache` and `options` may be NULL. */
PF_API pf_status pf_map_attach(pf_cache *cache, const pf_map_definition *definition,
                               const pf_map_options *options, pf_map **map);

/* Attaches a map with the terrain, classes and goals stored in the cache. With nothing to fall back
 * on, this fails with PF_UNKNOWN_NAME or with the reason that the cache cannot be read. */
PF_API pf_status pf_map_attach_named(pf_cache *cache, const char *name,
                                     const pf_map_options *options, pf_map **map);

PF_API void pf_map_destroy(pf_map *map);

/* The map's own copy of its definition, with the attached classes only. The map owns it. An edit
 * changes the terrain, and may move it. */
PF_API const pf_map_definition *pf_map_describe(const pf_map *map);

/* Of the size and the terrain as they are now: `map_hash` in the cache. */
PF_API pf_hash pf_map_hash(const pf_map *map);

/* Of that and the attached classes' rules, in order; not of names, goals or tables. Peers whose
 * digests are equal get the same cells and costs, though maybe from other sources. `pfbake ls`
 * prints it for all classes. */
PF_API pf_hash pf_map_digest(const pf_map *map);

/* These match names whatever the case of their ASCII letters, or return PF_UNKNOWN_NAME. */
PF_API pf_status pf_map_find_class(const pf_map *map, const char *name, uint32_t *class_index);
PF_API pf_status pf_map_find_goal(const pf_map *map, const char *name, pf_rect *area);
PF_API pf_status pf_map_find_terrain(const pf_map *map, const char *name, uint8_t *terrain);

/* PF_OK if the class is using that table, or else why not. For PF_TABLE_FLOW, PF_OK means that
 * every hot goal of the class has its field. */
PF_API pf_status pf_map_table_status(const pf_map *map, uint32_t class_index, pf_table table);

/* PF_OK, PF_BLOCKED_START, PF_BLOCKED_GOAL or PF_UNREACHABLE, in constant time, cache or no cache.
 */
PF_API pf_status pf_map_reachable(const pf_map *map, uint32_t class_index, pf_cell start,
                                  pf_cell goal);

/* What the zone-distance matrix knows of two cells. */
typedef struct pf_zone_bound {
    uint64_t cost; /* never more than the cost of the path */
    uint32_t hops; /* the fewest zone borders that a route crosses */
    uint64_t reserved[1];
} pf_zone_bound;

/* Constant time. Returns what pf_map_reachable does, or PF_UNAVAILABLE without a zones table:
 * a lockstep simulation must not depend on this call unless all its peers have that table. */
PF_API pf_status pf_map_zone_bound(const pf_map *map, uint32_t class_index, pf_cell start,
                                   pf_cell goal, pf_zone_bound *bound);

#endif
