/* pfbake path: finds paths as a game would, and prints them. */
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "cli/attached_map.h"
#include "cli/coordinates.h"
#include "cli/print.h"
#include "cli/shortest.h"
#include "cli/text_route.h"
#include "grid/geometry.h"

static void print_json(const pf_attached_map *attached, const char *status, bool found) {
    const pf_path *path = &attached->path;
    printf("{\"status\":\"%s\"", status);
    if (found) {
        printf(",\"cost\":%" PRIu64 ",\"via\":\"%s\"", path->cost, pf_source_name(path->source));
    }
    if (found && path->reason != PF_OK) {
        printf(",\"reason\":\"%s\"", pf_status_name(path->reason));
    }
    if (found && attached->detail != PF_DETAIL_COST) {
        printf(",\"%s\":[", pf_detail_name(attached->detail));
        for (uint32_t index = 0; index < path->count; index++) {
            printf("%s[%d,%d]", index ? "," : "", path->cells[index].x, path->cells[index].y);
        }
        putchar(']');
    }
    puts("}");
}

static void print_words(const pf_attached_map *attached, const char *status, bool found) {
    const pf_path *path = &attached->path;
    fputs(status, stdout);
    if (found) {
        printf(", cost %" PRIu64 ", via %s", path->cost, pf_source_name(path->source));
    }
    if (found && path->reason != PF_OK) {
        printf(" (%s)", pf_status_text(path->reason));
    }
    for (uint32_t index = 0; index < path->count; index++) {
        printf("%s %d,%d", index ? "" : ":", path->cells[index].x, path->cells[index].y);
    }
    putchar('\n');
}

static int report_answer(const pf_arguments *arguments, pf_attached_map *attached,
                         pf_status status) {
    const bool found = status == PF_OK || status == PF_NEAREST;
    if (!pf_is_answer(status)) {
        return pf_attached_failure(attached, status);
    }
    if (found && pf_option_value(arguments, "smooth")) {
        const pf_status smoothed = pf_smooth_path(attached->map, 0, &attached->path);
        if (smoothed != PF_OK) {
            return pf_attached_failure(attached, smoothed);
        }
    }
    (pf_option_value(arguments, "json") ? print_json : print_words)(
        attached, status == PF_OK ? "found" : pf_status_name(status), found);
    if (pf_option_value(arguments, "draw")) {
        pf_print_text_route(attached->map, attached->terms.overlay, &attached->path);
    }
    return found ? PF_EXIT_DONE : PF_EXIT_NO;
}

static pf_status find(const pf_arguments *arguments, pf_attached_map *attached, pf_cell start,
                      pf_rect goal) {
    const bool any_angle = pf_option_value(arguments, "any-angle");
    pf_query query = pf_attached_query(attached, start, goal);
    pf_status status = any_angle ? pf_find_any_angle_path(attached->searcher, attached->map, &query,
                                                          &attached->path)
                                 : pf_attached_find(attached, start, goal);
    if ((status != PF_BLOCKED_GOAL && status != PF_UNREACHABLE) ||
        !pf_option_value(arguments, "nearest")) {
        return status;
    }
    status = pf_find_nearest_path(attached->searcher, attached->map, &query, &attached->path);
    if (status == PF_NEAREST && any_angle) {
        query.goal = pf_cell_rect(attached->path.cells[attached->path.count - 1]);
        status = pf_find_any_angle_path(attached->searcher, attached->map, &query, &attached->path);
    }
    return status == PF_OK ? PF_NEAREST : status;
}

static int answer_scenario(const pf_arguments *arguments, pf_attached_map *attached) {
    pf_trip *trips = NULL;
    size_t count = 0;
    int status = pf_attached_read_trips(arguments, attached, &trips, &count);
    for (size_t index = 0; status == PF_EXIT_DONE && index < count; index++) {
        status = report_answer(
            arguments, attached,
            find(arguments, attached, trips[index].start, pf_cell_rect(trips[index].goal)));
        status = status == PF_EXIT_NO ? PF_EXIT_DONE : status;
    }
    pf_release(NULL, trips);
    return status;
}

static int answer_places(const pf_arguments *arguments, pf_attached_map *attached, pf_cell *starts,
                         pf_rect *goals) {
    pf_group_query query = {
        .starts = starts, .goals = goals, .detail = attached->detail, .source = attached->source};
    bool valid = true;
    const char *text = NULL;
    for (size_t position = 0; (text = pf_option_next(arguments, "from", &position));) {
        valid &= pf_read_start(attached->map, text, &starts[query.start_count++]);
    }
    for (size_t position = 0; (text = pf_option_next(arguments, "to", &position));) {
        valid &= pf_read_goal(attached->map, text, &goals[query.goal_count++]);
    }
    if (!valid) {
        return PF_EXIT_BAD_INPUT;
    }
    if (query.start_count == 1 && query.goal_count == 1) {
        return report_answer(arguments, attached, find(arguments, attached, *starts, *goals));
    }
    if (pf_option_value(arguments, "nearest") || pf_option_value(arguments, "any-angle")) {
        return pf_usage_error(arguments, "--nearest and --any-angle take one --from and one --to");
    }
    const pf_status status =
        attached->terms.given
            ? pf_find_best_path_with(attached->searcher, attached->map, &query,
                                     &attached->terms.order, &attached->path, NULL)
            : pf_find_best_path(attached->searcher, attached->map, &query, &attached->path, NULL);
    return report_answer(arguments, attached, status);
}

static int answer_one(const pf_arguments *arguments, pf_attached_map *attached) {
    pf_cell *starts = pf_allocate(NULL, arguments->setting_count, sizeof *starts);
    pf_rect *goals = pf_allocate(NULL, arguments->setting_count, sizeof *goals);
    int status = starts && goals ? answer_places(arguments, attached, starts, goals)
                                 : pf_exit_status(PF_OUT_OF_MEMORY);
    pf_release(NULL, starts);
    pf_release(NULL, goals);
    return status;
}

static int check_shape(const pf_arguments *arguments, const pf_attached_map *attached) {
    const bool any_angle = pf_option_value(arguments, "any-angle");
    if ((any_angle || pf_option_value(arguments, "smooth")) &&
        attached->detail != PF_DETAIL_WAYPOINTS) {
        return pf_usage_error(arguments,
                              "--smooth and --any-angle give waypoints, and no other --detail");
    }
    if (attached->terms.given && (any_angle || pf_option_value(arguments, "nearest"))) {
        return pf_usage_error(arguments,
                              "--nearest and --any-angle take no --avoid, --within or --max-cost");
    }
    if (attached->terms.overlay && pf_option_value(arguments, "smooth")) {
        return pf_usage_error(arguments, "--smooth would cut through the places of --avoid");
    }
    const pf_map_definition *map = pf_map_describe(attached->map);
    if (pf_option_value(arguments, "draw") &&
        (pf_option_value(arguments, "json") ||
         PF_MAX(map->width, map->height) > PF_TEXT_ROUTE_MAX_SIDE)) {
        return pf_usage_error(
            arguments,
            "--draw is for maps of up to %d cells a side, without --json; see `pfbake render`",
            PF_TEXT_ROUTE_MAX_SIDE);
    }
    if (pf_option_value(arguments, "draw") && attached->detail == PF_DETAIL_COST) {
        return pf_usage_error(arguments, "--detail cost leaves no route to draw");
    }
    if (any_angle && attached->source != PF_SOURCE_AUTO && attached->source != PF_SOURCE_ASTAR) {
        return pf_usage_error(arguments, "--any-angle has no source but astar");
    }
    return PF_EXIT_DONE;
}

static int run(const pf_arguments *arguments) {
    const bool scenario = pf_option_value(arguments, "scen");
    if (!pf_option_value(arguments, "from") != scenario ||
        !pf_option_value(arguments, "to") != scenario) {
        return pf_usage_error(arguments, "give either --from and --to, or --scen");
    }
    pf_attached_map attached;
    int status = pf_attached_open(arguments, pf_option_value(arguments, "class"), &attached);
    status = status == PF_EXIT_DONE ? check_shape(arguments, &attached) : status;
    if (status == PF_EXIT_DONE) {
        status = pf_wants_shortest(arguments)
                     ? pf_answer_shortest(arguments, &attached)
                     : (scenario ? answer_scenario : answer_one)(arguments, &attached);
    }
    pf_attached_close(&attached);
    return status;
}

static const pf_option OPTIONS[] = {
    {"from", "X,Y", "the start; of several, the cheapest wins", 0, true},
    {"to", "X,Y|GOAL", "a cell, an area X,Y,W,H, or a hot goal; may repeat", 0, true},
    PF_AVOID_OPTION,
    PF_TARGET_OPTIONS,
    {"max-cost", "N", "give up on a path that costs more", 0, false},
    {"nearest", NULL, "go as near as possible to a blocked or unreachable goal", 0, false},
    {"draw", NULL, "show the route on the map, if that is small", 0, false},
    {"smooth", NULL, "drop the waypoints that a straight line can skip", 0, false},
    {"any-angle", NULL, "search with lines at any angle (Theta*)", 0, false},
    PF_SHORTEST_OPTIONS,
    PF_QUERY_OPTIONS,
    {0},
};

const pf_command pf_path_command = {
    .name = "path",
    .summary = "find paths as a game would",
    .usage = "CACHE MAP (--from X,Y --to X,Y|GOAL | --scen FILE) [OPTION...]",
    .details =
        "MAP is a map's file, or the name of a map in the cache. With a file, a stale or\n"
        "missing cache only makes the answer slower. Exit status 1: a single query has no path.\n",
    .options = OPTIONS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
