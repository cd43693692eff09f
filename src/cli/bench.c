/* pfbake bench: times each query of a scenario alone, in one pass. */
#include "base/memory.h"
#include "base/os/thread.h"
#include "cli/attached_map.h"
#include "cli/print.h"
#include "grid/geometry.h"

static int by_value(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static void print_times(const pf_arguments *arguments, const pf_attached_map *attached,
                        double *times, size_t count, size_t found) {
    qsort(times, count, sizeof *times, by_value);
    double total = 0;
    for (size_t index = 0; index < count; index++) {
        total += times[index];
    }
    printf(
        pf_option_value(arguments, "json")
            ? "{\"via\":\"%s\",\"queries\":%zu,\"found\":%zu,\"mean_us\":%.3f,\"median_us\":%.3f,"
              "\"p99_us\":%.3f,\"max_us\":%.3f,\"load_ms\":%.3f}\n"
            : "via %s: %zu queries, %zu found\n"
              "mean %.2f us, median %.2f us, 99th percentile %.2f us, worst %.2f us\n"
              "open and attach: %.2f ms\n",
        pf_source_name(attached->source), count, found, total / (double)count, times[count / 2],
        times[count * 99 / 100], times[count - 1], (double)attached->load_nanoseconds / 1e6);
}

static int time_trips(const pf_arguments *arguments, pf_attached_map *attached,
                      const pf_trip *trips, size_t count) {
    double *times = pf_allocate(NULL, count, sizeof *times);
    pf_status status = times ? PF_OK : PF_OUT_OF_MEMORY;
    size_t found = 0;
    for (size_t index = 0; times && pf_is_answer(status) && index < count; index++) {
        const uint64_t began = pf_nanoseconds();
        status = pf_attached_find(attached, trips[index].start, pf_cell_rect(trips[index].goal));
        times[index] = (double)(pf_nanoseconds() - began) / 1e3;
        found += status == PF_OK;
    }
    if (times && pf_is_answer(status)) {
        print_times(arguments, attached, times, count, found);
    }
    pf_release(NULL, times);
    return pf_is_answer(status) ? PF_EXIT_DONE : pf_attached_failure(attached, status);
}

static int run(const pf_arguments *arguments) {
    if (!pf_option_value(arguments, "scen")) {
        return pf_usage_error(arguments, "--scen is required");
    }
    pf_attached_map attached;
    pf_trip *trips = NULL;
    size_t count = 0;
    int status = pf_attached_open(arguments, pf_option_value(arguments, "class"), &attached);
    status = status == PF_EXIT_DONE ? pf_attached_read_trips(arguments, &attached, &trips, &count)
                                    : status;
    if (status == PF_EXIT_DONE && !count) {
        pf_print_error("%s has no queries to time", pf_option_value(arguments, "scen"));
        status = PF_EXIT_BAD_INPUT;
    }
    status = status == PF_EXIT_DONE ? time_trips(arguments, &attached, trips, count) : status;
    pf_release(NULL, trips);
    pf_attached_close(&attached);
    return status;
}

static const pf_option OPTIONS[] = {PF_QUERY_OPTIONS, {0}};

const pf_command pf_bench_command = {
    .name = "bench",
    .summary = "time the queries of a scenario",
    .usage = "CACHE MAP --scen FILE [OPTION...]",
    .details = "Each query is timed alone, its path included, in one pass with no warm-up and no\n"
               "result kept. With --via flow, each one builds its field.\n",
    .options = OPTIONS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
