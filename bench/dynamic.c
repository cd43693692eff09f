/* Runs a scenario of the dynamic track of the Grid-based Path Planning Competition, and checks each
 * length. Prints JSON, with the seconds spent on edits and on queries.
 *
 *     dynamic SCENARIO PATCHES together|singly [labels]
 *
 * The patches before the first query make the map, and its tables are built untimed. With
 * -DONLY_1_0 it builds against release 1.0, which can only edit singly. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pfbake/pfbake.h"

enum { MOST_WAYPOINTS = 1 << 16, STRAIGHT = 2378, DIAGONAL = 3363 };

typedef struct patch {
    pf_rect area;
    uint8_t *terrain;
} patch;

typedef struct contest {
    pf_map_definition definition;
    uint8_t *first;
    patch *patches, *pending;
    size_t patch_count, pending_count, pending_capacity;
    bool together;
    pf_map *map;
    pf_searcher *searcher;
    double edit_seconds, query_seconds;
} contest;

static void must(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "benchmark failed: %s\n", what);
        exit(1);
    }
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The next word, or "" at the end. It lasts until the next call. */
static const char *word(FILE *file) {
    static char text[PF_MAX_SIDE + 1];
    return fscanf(file, "%8192s", text) == 1 ? text : "";
}

static double number(FILE *file) {
    char *end = NULL;
    const char *text = word(file);
    const double value = strtod(text, &end);
    must(*text && !*end, "a number");
    return value;
}

static int32_t number_after(FILE *file, const char *key) {
    for (const char *text = word(file); strcmp(text, key) != 0; text = word(file)) {
        must(*text, key);
    }
    return (int32_t)number(file);
}

static void read_patches(contest *run, const char *path) {
    FILE *file = fopen(path, "r");
    must(file, path);
    run->patch_count = (size_t)number_after(file, "patches");
    run->patches = calloc(run->patch_count + 1, sizeof *run->patches);
    must(run->patches, "memory");
    for (patch *each = run->patches; each < run->patches + run->patch_count; each++) {
        each->area.height = number_after(file, "height");
        each->area.width = number_after(file, "width");
        each->terrain = malloc((size_t)each->area.width * (size_t)each->area.height);
        must(each->terrain && !strcmp(word(file), "map"), "a patch");
        for (int32_t y = 0; y < each->area.height; y++) {
            const char *row = word(file);
            must(strlen(row) == (size_t)each->area.width, "a row");
            for (int32_t x = 0; x < each->area.width; x++) {
                each->terrain[y * each->area.width + x] = !strchr(".GS", row[x]);
            }
        }
    }
    fclose(file);
}

static void read_edit(contest *run, FILE *file) {
    const size_t index = (size_t)number(file);
    must(index < run->patch_count, "a patch's number");
    patch placed = run->patches[index];
    placed.area.x = (int32_t)number(file);
    placed.area.y = (int32_t)number(file);
    must(placed.area.x >= 0 && placed.area.x + placed.area.width <= run->definition.width &&
             placed.area.y >= 0 && placed.area.y + placed.area.height <= run->definition.height,
         "a patch's place");
    if (run->pending_count == run->pending_capacity) {
        run->pending_capacity = 2 * run->pending_capacity + 1;
        patch *larger = realloc(run->pending, run->pending_capacity * sizeof *larger);
        must(larger, "memory");
        run->pending = larger;
    }
    run->pending[run->pending_count++] = placed;
}

static void attach(contest *run, uint32_t tables) {
    for (const patch *each = run->pending; each < run->pending + run->pending_count; each++) {
        for (int32_t y = 0; y < each->area.height; y++) {
            memcpy(run->first + (each->area.y + y) * run->definition.width + each->area.x,
                   each->terrain + y * each->area.width, (size_t)each->area.width);
        }
    }
    run->pending_count = 0;
    must(pf_map_attach(NULL, &run->definition, NULL, &run->map) == PF_OK &&
             pf_map_rebuild(run->map, tables) == PF_OK &&
             pf_searcher_create(run->map, &run->searcher) == PF_OK,
         "attach");
}

static void edit(contest *run) {
    const double began = seconds();
#ifndef ONLY_1_0
    if (run->together && run->pending_count) {
        pf_terrain_edit *edits = calloc(run->pending_count, sizeof *edits);
        must(edits, "memory");
        for (size_t index = 0; index < run->pending_count; index++) {
            edits[index].area = run->pending[index].area;
            edits[index].terrain = run->pending[index].terrain;
        }
        must(pf_map_edit(run->map, edits, (uint32_t)run->pending_count) == PF_OK, "edit");
        free(edits);
        run->pending_count = 0;
    }
#endif
    for (const patch *each = run->pending; each < run->pending + run->pending_count; each++) {
        must(pf_map_write_terrain(run->map, each->area, each->terrain) == PF_OK, "edit");
    }
    run->pending_count = 0;
    run->edit_seconds += seconds() - began;
}

static void ask(contest *run, FILE *file) {
    static pf_cell waypoints[MOST_WAYPOINTS];
    pf_cell ends[2];
    for (int end = 0; end < 2; end++) {
        ends[end].x = (int32_t)number(file);
        ends[end].y = (int32_t)number(file);
    }
    const double length = number(file);
    const pf_query query = pf_query_to_cell(0, ends[0], ends[1]);
    pf_path path = pf_path_in(waypoints, MOST_WAYPOINTS);
    const double began = seconds();
    const pf_status status = pf_find_path(run->searcher, run->map, &query, &path);
    run->query_seconds += seconds() - began;
    must(status == PF_OK ? fabs((double)path.cost / STRAIGHT - length) < 1e-3 : length <= 0,
         "a length");
}

int main(int count, char **words) {
    must(count == 4 || count == 5, "usage: dynamic SCENARIO PATCHES together|singly [labels]");
    static contest run;
    pf_class ground = pf_class_defaults("ground");
    ground.weights[0] = 1;
    ground.straight_cost = STRAIGHT;
    ground.diagonal_cost = DIAGONAL;
    run.together = !strcmp(words[3], "together");
    read_patches(&run, words[2]);
    FILE *file = fopen(words[1], "r");
    must(file, words[1]);
    const int32_t height = number_after(file, "height");
    const int32_t width = number_after(file, "width");
    must(number_after(file, "cost") == 1, "one cost for each query");
    run.first = calloc((size_t)width, (size_t)height);
    must(run.first, "memory");
    run.definition = (pf_map_definition){.width = width,
                                         .height = height,
                                         .terrain = run.first,
                                         .classes = &ground,
                                         .class_count = 1};
    for (const char *text = word(file); *text; text = word(file)) {
        const bool edits = !strcmp(text, "P");
        if (!edits && strcmp(text, "Q") != 0) {
            continue;
        }
        number(file); /* its bucket */
        if (edits) {
            read_edit(&run, file);
            continue;
        }
        if (!run.map) {
            attach(&run, PF_TABLE_BIT(count == 5 ? PF_TABLE_LABELS : PF_TABLE_JUMP));
        }
        edit(&run);
        ask(&run, file);
    }
    fclose(file);
    printf("{\"edits_s\":%.4f,\"queries_s\":%.4f}\n", run.edit_seconds, run.query_seconds);
    return 0;
}
