/* What the benchmark programs share: a map with its scenario, and statistics over times. */
#ifndef PF_BENCH_WORKLOAD_H
#define PF_BENCH_WORKLOAD_H

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/os/thread.h"
#include "source/source.h"

typedef struct workload {
    pf_config *config;
    pf_map_file *file;
    pf_map_definition definition; /* with the built-in config's first class alone */
    pf_trip *trips;
    size_t trip_count;
} workload;

static inline void must(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "benchmark failed: %s\n", what);
        exit(1);
    }
}

static inline void print_line(void *context, const char *line) {
    fprintf(context, "%s\n", line);
}

static inline workload workload_read(const char *map, const char *scenario) {
    workload made = {0};
    pf_report report = {.emit = print_line, .context = stderr};
    must(pf_config_read(NULL, NULL, &report, &made.config) == PF_OK &&
             pf_map_file_read(NULL, map, made.config, &report, &made.file) == PF_OK,
         map);
    made.definition = made.file->definition;
    made.definition.class_count = 1;
    must(pf_scenario_read(NULL, scenario, made.definition.width, made.definition.height, &report,
                          &made.trips, &made.trip_count) == PF_OK &&
             made.trip_count,
         scenario);
    return made;
}

static inline void workload_release(workload *of) {
    pf_release(NULL, of->trips);
    pf_map_file_destroy(of->file);
    pf_config_destroy(of->config);
}

static inline double microseconds_since(uint64_t began) {
    return (double)(pf_nanoseconds() - began) / 1e3;
}

static inline int by_time(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* Sorts `times`. */
static inline double percentile(double *times, size_t count, size_t percent) {
    qsort(times, count, sizeof *times, by_time);
    return times[count * percent / 100];
}

#endif
