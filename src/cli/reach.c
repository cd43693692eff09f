/* pfbake reach: lists the cells that a unit can get to within a cost. */
#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "cli/attached_map.h"
#include "cli/print.h"

static int print_cells(const pf_move_range *range, bool json, pf_status answer) {
    uint32_t count = 0;
    pf_move_range_cells(range, NULL, 0, &count);
    pf_reached_cell *cells = pf_allocate(NULL, count, sizeof *cells);
    if (!cells) {
        return pf_exit_status(PF_OUT_OF_MEMORY);
    }
    pf_move_range_cells(range, cells, count, &count);
    if (answer != PF_OK) {
        printf(json ? "{\"status\":\"%s\"," : "%s\n", pf_status_name(answer));
    }
    fputs(!json ? "" : answer == PF_OK ? "{\"cells\":[" : "\"cells\":[", stdout);
    for (uint32_t index = 0; index < count; index++) {
        printf(json ? "%s[%d,%d,%" PRIu64 "]" : "%s%d,%d %" PRIu64 "\n", json && index ? "," : "",
               cells[index].cell.x, cells[index].cell.y, cells[index].cost);
    }
    fputs(json ? "]}\n" : "", stdout);
    pf_release(NULL, cells);
    return pf_exit_status(answer);
}

static int run(const pf_arguments *arguments) {
    if (!pf_option_value(arguments, "from")) {
        return pf_usage_error(arguments, "give a start with --from");
    }
    pf_attached_map attached;
    pf_move_range *range = NULL;
    pf_status answer = PF_OK;
    int status = pf_attached_open(arguments, pf_option_value(arguments, "class"), &attached);
    if (status == PF_EXIT_DONE) {
        status = pf_attached_reach(arguments, &attached, &range, &answer);
    }
    if (status == PF_EXIT_DONE) {
        status = print_cells(range, pf_option_value(arguments, "json"), answer);
    }
    pf_move_range_destroy(range);
    pf_attached_close(&attached);
    return status;
}

static const pf_option OPTIONS[] = {
    {"from", "X,Y", "the start; of several, the cheapest counts", 0, true},
    {"max-cost", "N", "the most that a cell may cost (default: no limit)", 0, false},
    PF_AVOID_OPTION,
    PF_CONFIG_OPTION,
    PF_CLASS_OPTION,
    PF_EDIT_OPTION,
    {"json", NULL, "print JSON", 0, false},
    {0},
};

const pf_command pf_reach_command = {
    .name = "reach",
    .summary = "list the cells within a cost of a start",
    .usage = "CACHE MAP --from X,Y [--max-cost N] [OPTION...]",
    .details =
        "Prints each cell and its cost, row by row. MAP is a map's file, or the name of a map in\n"
        "the cache. Exit status 1: the class cannot stand on any start.\n",
    .options = OPTIONS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
