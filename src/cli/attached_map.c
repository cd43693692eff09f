/* One class of one map, attached and queried through the public API. */
#include "cli/attached_map.h"

#include <string.h>

#include "archive/catalog.h"
#include "base/memory.h"
#include "base/os/output.h"
#include "base/os/thread.h"
#include "base/text.h"
#include "cli/coordinates.h"
#include "cli/print.h"
#include "grid/definition.h"
#include "grid/hash.h"
#include "source/text/suggest.h"

const char *pf_detail_name(pf_detail detail) {
    static const char *const names[] = {"waypoints", "cells", "cost"};
    return (size_t)detail < PF_COUNT(names) ? names[detail] : NULL;
}

static int read_choices(const pf_arguments *arguments, pf_attached_map *attached) {
    const char *via = pf_option_value(arguments, "via");
    for (; via; attached->source++) {
        const char *name = pf_source_name(attached->source);
        if (!name) {
            return pf_usage_error(
                arguments, "--via takes auto, labels, jps, flow, visibility or astar, not '%s'",
                via);
        }
        if (attached->source != PF_SOURCE_COMPONENTS && strcmp(via, name) == 0) {
            break;
        }
    }
    const char *detail = pf_option_value(arguments, "detail");
    for (; detail; attached->detail++) {
        const char *name = pf_detail_name(attached->detail);
        if (!name) {
            return pf_usage_error(arguments, "--detail takes waypoints, cells or cost, not '%s'",
                                  detail);
        }
        if (strcmp(detail, name) == 0) {
            break;
        }
    }
    return PF_EXIT_DONE;
}

static int check_class(const pf_map_definition *definition, const char *name) {
    uint32_t index = 0;
    if (pf_definition_find_class(definition, name, &index) == PF_OK) {
        return PF_EXIT_DONE;
    }
    char known[512] = "";
    for (size_t used = 0; index < definition->class_count && used < sizeof known; index++) {
        used += (size_t)snprintf(known + used, sizeof known - used, "%s%s", index ? ", " : "",
                                 definition->classes[index].name);
    }
    pf_print_error("there is no class '%s'; the classes are %s", name, known);
    return PF_EXIT_BAD_INPUT;
}

static int attach(const pf_arguments *arguments, const pf_map_definition *definition,
                  const char *class_name, pf_attached_map *attached) {
    class_name = class_name ? class_name : definition->classes[0].name;
    int exit_status = check_class(definition, class_name);
    if (exit_status != PF_EXIT_DONE) {
        return exit_status;
    }
    pf_map_options options = pf_map_defaults();
    options.class_names = &class_name;
    options.class_name_count = 1;
    pf_cache *cache = NULL;
    const uint64_t began = pf_nanoseconds();
    pf_status status = pf_cache_open(arguments->operands[0], NULL, &cache);
    status = status == PF_OK ? pf_map_attach(cache, definition, &options, &attached->map) : status;
    attached->load_nanoseconds = pf_nanoseconds() - began;
    pf_cache_close(cache);
    return pf_exit_status(status);
}

static int attach_file(const pf_arguments *arguments, const pf_config *config,
                       const char *class_name, pf_attached_map *attached) {
    pf_report report = pf_stream_report(stderr);
    pf_map_file *file = NULL;
    int status =
        pf_exit_status(pf_map_file_read(NULL, arguments->operands[1], config, &report, &file));
    if (status == PF_EXIT_DONE) {
        status = attach(arguments, &file->definition, class_name, attached);
    }
    pf_map_file_destroy(file);
    return status;
}

static bool is_baked_with(const pf_map *stored, const pf_config *config) {
    pf_map_definition configured = *pf_map_describe(stored);
    configured.classes = config->classes;
    configured.class_count = config->class_count;
    const pf_hash map_hash = pf_map_hash(stored);
    const pf_hash wanted = pf_definition_digest(&configured, &map_hash);
    const pf_hash found = pf_definition_digest(pf_map_describe(stored), &map_hash);
    return pf_hash_equal(&wanted, &found);
}

typedef struct name_search {
    pf_guess guess;
    char best[PF_MAX_NAME + 1]; /* a visited name does not last */
} name_search;

/* Whether the name is `project/level`, and one of those parts is all that was written. */
static bool is_part_of(const char *written, const char *name) {
    const char *slash = strrchr(name, '/');
    const size_t length = strlen(written);
    return slash && (pf_name_compare(slash + 1, written) == 0 ||
                     (length == (size_t)(slash - name) && pf_start_alike(name, written, length)));
}

static pf_status consider_name(void *context, const char *name) {
    name_search *search = context;
    pf_guess *guess = &search->guess;
    if (is_part_of(guess->written, name) && (!guess->best || guess->slips)) {
        guess->best = name;
        guess->slips = 0;
    }
    pf_guess_offer(guess, name);
    if (guess->best == name) {
        snprintf(search->best, sizeof search->best, "%s", name);
        guess->best = search->best;
    }
    return PF_OK;
}

static pf_suggestion suggest_map(const char *cache, const char *written) {
    name_search search = {.guess.written = written};
    pf_database database;
    if (pf_database_open(NULL, cache, &database) == PF_OK) {
        (void)pf_catalog_visit(&database, consider_name, &search);
        pf_database_close(&database);
    }
    return pf_guess_text(&search.guess, "`pfbake ls` lists its maps");
}

/* A first attach, with no tables, tells which classes the stored map has. */
static int attach_stored(const pf_arguments *arguments, const pf_config *config,
                         const char *class_name, pf_attached_map *attached) {
    pf_map_options options = pf_map_defaults();
    options.tables = 0;
    pf_cache *cache = NULL;
    pf_map *stored = NULL;
    pf_status status = pf_cache_open(arguments->operands[0], NULL, &cache);
    status = status == PF_OK ? pf_map_attach_named(cache, arguments->operands[1], &options, &stored)
                             : status;
    pf_cache_close(cache);
    if (status == PF_UNKNOWN_NAME) {
        pf_print_error("'%s' is not a file, nor a map in %s; %s", arguments->operands[1],
                       arguments->operands[0],
                       suggest_map(arguments->operands[0], arguments->operands[1]).text);
        return PF_EXIT_BAD_INPUT;
    }
    if (status != PF_OK) {
        pf_print_error("'%s' is not a file, nor a map that can be read from %s: %s",
                       arguments->operands[1], arguments->operands[0], pf_status_text(status));
        return status == PF_IO_ERROR || status == PF_OUT_OF_MEMORY ? PF_EXIT_SYSTEM
                                                                   : PF_EXIT_BAD_INPUT;
    }
    const pf_map_definition *definition = pf_map_describe(stored);
    int exit_status = PF_EXIT_BAD_INPUT;
    if (pf_option_value(arguments, "config") && !is_baked_with(stored, config)) {
        pf_print_error("map '%s' was baked with other classes than those of %s; name the map's "
                       "file, or leave out -c",
                       definition->name, pf_option_value(arguments, "config"));
    } else {
        exit_status = attach(arguments, definition, class_name, attached);
    }
    pf_map_destroy(stored);
    return exit_status;
}

static int apply_edits(const pf_arguments *arguments, pf_map *map) {
    int status = PF_EXIT_DONE;
    const char *text = NULL;
    for (size_t position = 0;
         status == PF_EXIT_DONE && (text = pf_option_next(arguments, "edit", &position));) {
        pf_rect area;
        uint8_t terrain = 0;
        status = pf_read_edit(map, text, &area, &terrain)
                     ? pf_exit_status(pf_map_fill_terrain(map, area, terrain))
                     : PF_EXIT_BAD_INPUT;
    }
    return status;
}

int pf_attached_open(const pf_arguments *arguments, const char *class_name,
                     pf_attached_map *attached) {
    *attached = (pf_attached_map){0};
    pf_report report = pf_stream_report(stderr);
    pf_config *config = NULL;
    int status = read_choices(arguments, attached);
    if (status == PF_EXIT_DONE) {
        status = pf_exit_status(
            pf_config_read(NULL, pf_option_value(arguments, "config"), &report, &config));
    }
    if (status == PF_EXIT_DONE) {
        status = (pf_path_occupant(arguments->operands[1]) == PF_OCCUPANT_FILE ||
                          arguments->operands[1][pf_map_file_length(arguments->operands[1])]
                      ? attach_file
                      : attach_stored)(arguments, config, class_name, attached);
    }
    pf_config_destroy(config);
    status = status == PF_EXIT_DONE ? apply_edits(arguments, attached->map) : status;
    if (status == PF_EXIT_DONE) {
        status = pf_order_options_read(arguments, attached->map, &attached->terms);
    }
    if (status != PF_EXIT_DONE) {
        return status;
    }
    const pf_map_definition *definition = pf_map_describe(attached->map);
    const uint32_t cells = (uint32_t)(definition->width * definition->height);
    attached->path = pf_path_in(pf_allocate(NULL, cells, sizeof(pf_cell)), cells);
    return pf_exit_status(attached->path.cells
                              ? pf_searcher_create(attached->map, &attached->searcher)
                              : PF_OUT_OF_MEMORY);
}

void pf_attached_close(pf_attached_map *attached) {
    pf_release(NULL, attached->path.cells);
    pf_order_options_release(&attached->terms);
    pf_searcher_destroy(attached->searcher);
    pf_map_destroy(attached->map);
}

int pf_attached_read_trips(const pf_arguments *arguments, const pf_attached_map *attached,
                           pf_trip **trips, size_t *count) {
    const pf_map_definition *definition = pf_map_describe(attached->map);
    pf_report report = pf_stream_report(stderr);
    return pf_exit_status(pf_scenario_read(NULL, pf_option_value(arguments, "scen"),
                                           definition->width, definition->height, &report, trips,
                                           count));
}

static pf_status find_by_new_field(pf_attached_map *attached, pf_cell start, pf_rect goal) {
    pf_flow *flow = NULL;
    pf_status status = pf_map_reachable(attached->map, 0, start, start);
    status = status == PF_OK ? pf_flow_acquire(attached->map, 0, goal, &flow) : status;
    attached->path = pf_path_in(attached->path.cells, attached->path.capacity);
    status =
        status == PF_OK ? pf_flow_path(flow, start, attached->detail, &attached->path) : status;
    pf_flow_release(flow);
    return status;
}

pf_query pf_attached_query(const pf_attached_map *attached, pf_cell start, pf_rect goal) {
    pf_query query = pf_query_to_area(0, start, goal);
    query.source = attached->source;
    query.detail = attached->detail;
    return query;
}

pf_status pf_attached_find(pf_attached_map *attached, pf_cell start, pf_rect goal) {
    const pf_query query = pf_attached_query(attached, start, goal);
    if (attached->terms.given) {
        return pf_find_path_with(attached->searcher, attached->map, &query, &attached->terms.order,
                                 &attached->path);
    }
    pf_status status = pf_find_path(attached->searcher, attached->map, &query, &attached->path);
    return status == PF_UNAVAILABLE && attached->source == PF_SOURCE_FLOW
               ? find_by_new_field(attached, start, goal)
               : status;
}

int pf_attached_reach(const pf_arguments *arguments, const pf_attached_map *attached,
                      pf_move_range **range, pf_status *answer) {
    pf_cell *starts = pf_allocate(NULL, arguments->setting_count, sizeof *starts);
    pf_move_query query = pf_move_query_from(0, starts, 0, attached->terms.order.max_cost);
    query.avoid = attached->terms.overlay;
    query.costs_only = true;
    *range = NULL;
    int status =
        pf_exit_status(starts ? pf_move_range_create(attached->map, range) : PF_OUT_OF_MEMORY);
    const char *text = NULL;
    for (size_t position = 0;
         status == PF_EXIT_DONE && (text = pf_option_next(arguments, "from", &position));) {
        status = pf_read_start(attached->map, text, &starts[query.start_count++])
                     ? PF_EXIT_DONE
                     : PF_EXIT_BAD_INPUT;
    }
    if (status == PF_EXIT_DONE) {
        *answer = pf_find_move_range(attached->searcher, attached->map, &query, *range);
    }
    pf_release(NULL, starts);
    return status;
}

int pf_attached_failure(const pf_attached_map *attached, pf_status status) {
    if (status == PF_UNAVAILABLE) {
        pf_print_error("--via %s is refused: %s", pf_source_name(attached->source),
                       pf_status_text(attached->path.reason));
    } else {
        pf_print_error("%s", pf_status_text(status));
    }
    return status == PF_OUT_OF_MEMORY ? PF_EXIT_SYSTEM : PF_EXIT_BAD_INPUT;
}
