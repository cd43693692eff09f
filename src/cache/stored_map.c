/* Reads a map's definition back from the rows of a cache. */
#include "cache/stored_map.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cache/rows.h"
#include "grid/definition.h"
#include "grid/hash.h"

enum { MOST_NAMES = 1 + PF_MAX_TERRAINS + PF_MAX_CLASSES + PF_MAX_GOALS };

/* Room for the largest definition. A position that no row fills keeps a NULL name. */
typedef struct draft {
    pf_map_definition map;
    pf_hash map_hash;
    const char *terrain_names[PF_MAX_TERRAINS];
    pf_class classes[PF_MAX_CLASSES];
    pf_goal goals[PF_MAX_GOALS];
    size_t names_used;
    char names[MOST_NAMES * (PF_MAX_NAME + 1)];
} draft;

uint32_t pf_stored_class_index(const pf_map_definition *definition, const char *name) {
    uint32_t index = 0;
    while (index < definition->class_count &&
           pf_name_compare(definition->classes[index].name, name) != 0) {
        index++;
    }
    return index;
}

uint32_t pf_stored_goal_index(const pf_map_definition *definition, const char *name) {
    uint32_t index = 0;
    while (index < definition->goal_count &&
           pf_name_compare(definition->goals[index].name, name) != 0) {
        index++;
    }
    return index;
}

/* Every statement gives a name first. Each slot is filled once, which bounds the room for them. */
static void take_name(draft *into, pf_rows *rows, const char **slot) {
    const char *name = pf_row_name(rows, 0);
    if (pf_rows_expect(rows, !*slot)) {
        size_t size = strlen(name) + 1;
        *slot = memcpy(into->names + into->names_used, name, size);
        into->names_used += size;
    }
}

static int32_t small_number(pf_rows *rows, int column, int32_t most) {
    return (int32_t)pf_row_number(rows, column, 0, most);
}

static uint32_t take_position(pf_rows *rows, int32_t limit, uint32_t *count) {
    ++*count;
    return (uint32_t)small_number(rows, 1, limit - 1);
}

static void read_map(draft *into, pf_rows *rows) {
    take_name(into, rows, &into->map.name);
    into->map_hash = pf_row_hash(rows, 1);
    into->map.width = small_number(rows, 2, PF_MAX_SIDE);
    into->map.height = small_number(rows, 3, PF_MAX_SIDE);
}

static void read_terrain(draft *into, pf_rows *rows) {
    uint32_t byte = take_position(rows, PF_MAX_TERRAINS, &into->map.terrain_name_count);
    take_name(into, rows, &into->terrain_names[byte]);
}

static void read_class(draft *into, pf_rows *rows) {
    pf_class *rules = &into->classes[take_position(rows, PF_MAX_CLASSES, &into->map.class_count)];
    take_name(into, rows, &rules->name);
    rules->size = (uint32_t)small_number(rows, 2, PF_MAX_UNIT_SIZE);
    rules->straight_cost = (uint32_t)small_number(rows, 3, PF_MAX_STEP_COST);
    rules->diagonal_cost = (uint32_t)small_number(rows, 4, PF_MAX_STEP_COST);
    const char *rule = pf_row_name(rows, 5);
    for (const char *known;
         (known = pf_diagonals_name(rules->diagonals)) && strcmp(known, rule) != 0;) {
        rules->diagonals++;
    }
}

static void read_goal(draft *into, pf_rows *rows) {
    pf_goal *goal = &into->goals[take_position(rows, PF_MAX_GOALS, &into->map.goal_count)];
    take_name(into, rows, &goal->name);
    goal->area = (pf_rect){small_number(rows, 2, PF_MAX_SIDE), small_number(rows, 3, PF_MAX_SIDE),
                           small_number(rows, 4, PF_MAX_SIDE), small_number(rows, 5, PF_MAX_SIDE)};
}

static void read_weight(draft *into, pf_rows *rows) {
    uint32_t index = pf_stored_class_index(&into->map, pf_row_name(rows, 0));
    int32_t byte = small_number(rows, 1, PF_MAX_TERRAINS - 1);
    if (pf_rows_expect(rows,
                       index < into->map.class_count && !into->classes[index].weights[byte])) {
        into->classes[index].weights[byte] = (uint8_t)pf_row_number(rows, 2, 1, UINT8_MAX);
    }
}

static void read_goal_class(draft *into, pf_rows *rows) {
    uint32_t goal = pf_stored_goal_index(&into->map, pf_row_name(rows, 0));
    uint32_t index = pf_stored_class_index(&into->map, pf_row_name(rows, 1));
    if (pf_rows_expect(rows, goal < into->map.goal_count && index < into->map.class_count &&
                                 !(into->goals[goal].classes >> index & 1))) {
        into->goals[goal].classes |= UINT64_C(1) << index;
    }
}

typedef struct reader {
    void (*read)(draft *into, pf_rows *rows);
    const char *sql;
} reader;

static const reader PARTS[] = {
    {read_map, "SELECT name, map_hash, width, height FROM main.maps WHERE name = ?"},
    {read_terrain, "SELECT name, byte FROM main.terrains WHERE map = ?"},
    {read_class, "SELECT name, position, size, straight_cost, diagonal_cost, diagonals "
                 "FROM main.classes WHERE map = ?"},
    {read_goal, "SELECT name, position, x, y, width, height FROM main.goals WHERE map = ?"},
};

/* These refer to the parts by name, so the parts must be sound first. */
static const reader LINKS[] = {
    {read_weight, "SELECT class, byte, weight FROM main.weights WHERE map = ?"},
    {read_goal_class, "SELECT goal, class FROM main.goal_classes WHERE map = ?"},
};

static pf_status read_all(pf_database *database, const char *name, const reader *readers,
                          size_t count, draft *into) {
    pf_status status = PF_OK;
    for (size_t index = 0; status == PF_OK && index < count; index++) {
        pf_rows rows = pf_rows_start(database, readers[index].sql, "t", name);
        while (pf_rows_next(&rows)) {
            readers[index].read(into, &rows);
        }
        status = pf_rows_finish(&rows);
        status = status == PF_OK && !into->map.name ? PF_UNKNOWN_NAME : status;
    }
    return status;
}

static pf_status fill_draft(pf_database *database, const char *name, draft *into) {
    memset(into, 0, offsetof(draft, names));
    into->map.classes = into->classes;
    into->map.goals = into->goals;
    into->map.terrain_names = into->terrain_names;
    pf_status status = read_all(database, name, PARTS, PF_COUNT(PARTS), into);
    if (status != PF_OK) {
        return status;
    }
    /* The check asks for terrain, but does not read it. */
    pf_map_definition checked = into->map;
    checked.terrain = (const uint8_t *)"";
    return pf_definition_fault(&checked) ? PF_DAMAGED
                                         : read_all(database, name, LINKS, PF_COUNT(LINKS), into);
}

pf_status pf_stored_map_read(const pf_hooks *hooks, pf_database *database, const char *name,
                             pf_map_definition **definition, pf_hash *map_hash) {
    *definition = NULL;
    draft *whole = pf_allocate(hooks, 1, sizeof *whole);
    pf_status status = whole ? fill_draft(database, name, whole) : PF_OUT_OF_MEMORY;
    if (status == PF_OK) {
        *map_hash = whole->map_hash;
        *definition = pf_definition_copy(hooks, &whole->map, false);
        status = *definition ? PF_OK : PF_OUT_OF_MEMORY;
    }
    pf_release(hooks, whole);
    return status;
}

bool pf_stored_map_has_terrain(const pf_map_definition *definition, const pf_hash *map_hash,
                               const void *bytes, size_t size) {
    if (size != (size_t)definition->width * (size_t)definition->height) {
        return false;
    }
    pf_hash actual = pf_hash_grid(definition->width, definition->height, bytes);
    return pf_hash_equal(&actual, map_hash);
}
