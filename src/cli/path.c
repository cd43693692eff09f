/* pfbake path: finds paths as a game would, and prints them. */
#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "cli/game.h"
#include "cli/places.h"
#include "cli/print.h"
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

static int report_answer(const pf_arguments *arguments, const pf_game *game, pf_status status) {
    if (!pf_is_answer(status)) {
        return pf_game_failure(game, status);
    }
    const bool found = status == PF_OK;
    (pf_option_value(arguments, "json") ? print_json : print_words)(
        game, found ? "found" : pf_status_name(status), found);
    return found ? PF_EXIT_DONE : PF_EXIT_NO;
}

static int answer_scenario(const pf_arguments *arguments, pf_game *game) {
    pf_trip *trips = NULL;
    size_t count = 0;
    int status = pf_game_read_trips(arguments, game, &trips, &count);
    for (size_t index = 0; status == PF_EXIT_DONE && index < count; index++) {
        status =
            report_answer(arguments, game,
                          pf_game_find(game, trips[index].start, pf_cell_rect(trips[index].goal)));
        status = status == PF_EXIT_NO ? PF_EXIT_DONE : status;
    }
    pf_release(NULL, trips);
    return status;
}

static int answer_one(const pf_arguments *arguments, pf_game *game) {
    pf_cell start;
    pf_rect goal;
    if (!pf_read_start(game->map, pf_option_value(arguments, "from"), &start) ||
        !pf_read_goal(game->map, pf_option_value(arguments, "to"), &goal)) {
        return PF_EXIT_BAD_INPUT;
    }
    return report_answer(arguments, game, pf_game_find(game, start, goal));
}

static int run(const pf_arguments *arguments) {
    const bool scenario = pf_option_value(arguments, "scen");
    if (!pf_option_value(arguments, "from") != scenario ||
        !pf_option_value(arguments, "to") != scenario) {
        return pf_usage_error(arguments, "give either --from and --to, or --scen");
    }
    pf_game game;
    int status = pf_game_open(arguments, &game);
    if (status == PF_EXIT_DONE) {
        status = (scenario ? answer_scenario : answer_one)(arguments, &game);
    }
    pf_game_close(&game);
    return status;
}

static const pf_option OPTIONS[] = {
    {"from", "X,Y", "the start", 0, false},
    {"to", "X,Y|GOAL", "a cell, an area X,Y,W,H, or a hot goal", 0, false},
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
