/* pfbake path: finds paths as a game would, and prints them. */
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "cli/game.h"
#include "cli/places.h"
#include "cli/print.h"
#include "cli/sketch.h"
#include "grid/geometry.h"

static void print_json(const pf_game *game, const char *status, bool found) {
    const pf_path *path = &game->path;
    printf("{\"status\":\"%s\"", status);
    if (found) {
        printf(",\"cost\":%" PRIu64 ",\"via\":\"%s\"", path->cost, pf_source_name(path->source));
    }
    if (found && path->reason != PF_OK) {
        printf(",\"reason\":\"%s\"", pf_status_name(path->reason));
    }
    if (found && game->detail != PF_DETAIL_COST) {
        printf(",\"%s\":[", pf_detail_name(game->detail));
        for (uint32_t index = 0; index < path->count; index++) {
            printf("%s[%d,%d]", index ? "," : "", path->cells[index].x, path->cells[index].y);
        }
        putchar(']');
    }
    puts("}");
}

static void print_words(const pf_game *game, const char *status, bool found) {
    const pf_path *path = &game->path;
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

static int report_answer(const pf_arguments *arguments, pf_game *game, pf_status status) {
    const bool found = status == PF_OK || status == PF_NEAREST;
    if (!pf_is_answer(status)) {
        return pf_game_failure(game, status);
    }
    if (found && pf_option_value(arguments, "smooth")) {
        const pf_status smoothed = pf_smooth_path(game->map, 0, &game->path);
        if (smoothed != PF_OK) {
            return pf_game_failure(game, smoothed);
        }
    }
    (pf_option_value(arguments, "json") ? print_json : print_words)(
        game, status == PF_OK ? "found" : pf_status_name(status), found);
    if (pf_option_value(arguments, "draw")) {
        pf_print_sketch(game->map, &game->path);
    }
    return found ? PF_EXIT_DONE : PF_EXIT_NO;
}

static pf_status find(const pf_arguments *arguments, pf_game *game, pf_cell start, pf_rect goal) {
    const bool any_angle = pf_option_value(arguments, "any-angle");
    pf_query query = pf_game_query(game, start, goal);
    pf_status status = any_angle
                           ? pf_find_any_angle_path(game->searcher, game->map, &query, &game->path)
                           : pf_game_find(game, start, goal);
    if ((status != PF_BLOCKED_GOAL && status != PF_UNREACHABLE) ||
        !pf_option_value(arguments, "nearest")) {
        return status;
    }
    status = pf_find_nearest_path(game->searcher, game->map, &query, &game->path);
    if (status == PF_NEAREST && any_angle) {
        query.goal = pf_cell_rect(game->path.cells[game->path.count - 1]);
        status = pf_find_any_angle_path(game->searcher, game->map, &query, &game->path);
    }
    return status == PF_OK ? PF_NEAREST : status;
}

static int answer_scenario(const pf_arguments *arguments, pf_game *game) {
    pf_trip *trips = NULL;
    size_t count = 0;
    int status = pf_game_read_trips(arguments, game, &trips, &count);
    for (size_t index = 0; status == PF_EXIT_DONE && index < count; index++) {
        status = report_answer(
            arguments, game,
            find(arguments, game, trips[index].start, pf_cell_rect(trips[index].goal)));
        status = status == PF_EXIT_NO ? PF_EXIT_DONE : status;
    }
    pf_release(NULL, trips);
    return status;
}

static int answer_places(const pf_arguments *arguments, pf_game *game, pf_cell *starts,
                         pf_rect *goals) {
    pf_group_query query = {
        .starts = starts, .goals = goals, .detail = game->detail, .source = game->source};
    bool valid = true;
    const char *text = NULL;
    for (size_t position = 0; (text = pf_option_next(arguments, "from", &position));) {
        valid &= pf_read_start(game->map, text, &starts[query.start_count++]);
    }
    for (size_t position = 0; (text = pf_option_next(arguments, "to", &position));) {
        valid &= pf_read_goal(game->map, text, &goals[query.goal_count++]);
    }
    if (!valid) {
        return PF_EXIT_BAD_INPUT;
    }
    if (query.start_count == 1 && query.goal_count == 1) {
        return report_answer(arguments, game, find(arguments, game, *starts, *goals));
    }
    if (pf_option_value(arguments, "nearest") || pf_option_value(arguments, "any-angle")) {
        return pf_usage_error(arguments, "--nearest and --any-angle take one --from and one --to");
    }
    return report_answer(arguments, game,
                         pf_find_best_path(game->searcher, game->map, &query, &game->path, NULL));
}

static int answer_one(const pf_arguments *arguments, pf_game *game) {
    pf_cell *starts = pf_allocate(NULL, arguments->setting_count, sizeof *starts);
    pf_rect *goals = pf_allocate(NULL, arguments->setting_count, sizeof *goals);
    int status = starts && goals ? answer_places(arguments, game, starts, goals)
                                 : pf_exit_status(PF_OUT_OF_MEMORY);
    pf_release(NULL, starts);
    pf_release(NULL, goals);
    return status;
}

static int check_shape(const pf_arguments *arguments, const pf_game *game) {
    const bool any_angle = pf_option_value(arguments, "any-angle");
    if ((any_angle || pf_option_value(arguments, "smooth")) &&
        game->detail != PF_DETAIL_WAYPOINTS) {
        return pf_usage_error(arguments,
                              "--smooth and --any-angle give waypoints, and no other --detail");
    }
    const pf_map_definition *map = pf_map_describe(game->map);
    if (pf_option_value(arguments, "draw") &&
        (pf_option_value(arguments, "json") ||
         PF_MAX(map->width, map->height) > PF_MOST_SKETCH_SIDE)) {
        return pf_usage_error(
            arguments,
            "--draw is for maps of up to %d cells a side, without --json; see `pfbake render`",
            PF_MOST_SKETCH_SIDE);
    }
    if (pf_option_value(arguments, "draw") && game->detail == PF_DETAIL_COST) {
        return pf_usage_error(arguments, "--detail cost leaves no route to draw");
    }
    if (any_angle && game->source != PF_SOURCE_AUTO && game->source != PF_SOURCE_ASTAR) {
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
    pf_game game;
    int status = pf_game_open(arguments, pf_option_value(arguments, "class"), &game);
    status = status == PF_EXIT_DONE ? check_shape(arguments, &game) : status;
    if (status == PF_EXIT_DONE) {
        status = (scenario ? answer_scenario : answer_one)(arguments, &game);
    }
    pf_game_close(&game);
    return status;
}

static const pf_option OPTIONS[] = {
    {"from", "X,Y", "the start; of several, the cheapest wins", 0, true},
    {"to", "X,Y|GOAL", "a cell, an area X,Y,W,H, or a hot goal; may repeat", 0, true},
    {"nearest", NULL, "go as near as possible to a blocked or unreachable goal", 0, false},
    {"draw", NULL, "show the route on the map, if that is small", 0, false},
    {"smooth", NULL, "drop the waypoints that a straight line can skip", 0, false},
    {"any-angle", NULL, "search with lines at any angle (Theta*)", 0, false},
    PF_GAME_OPTIONS,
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
