/* pfbake bake: builds the tables of maps into a cache. */
#include "bake/depfile.h"
#include "bake/thread_pool.h"
#include "base/os/process.h"
#include "base/os/thread.h"
#include "cli/bake_summary.h"
#include "cli/command.h"
#include "cli/print.h"
#include "cli/progress.h"

static int read_numbers(const pf_arguments *arguments, pf_inputs *inputs) {
    const char *jobs = pf_option_value(arguments, "jobs");
    int64_t threads = pf_default_threads();
    const char *rest = jobs ? pf_scan_number(jobs, 1, PF_MAX_THREADS, &threads) : "";
    if (!rest || *rest) {
        return pf_usage_error(arguments, "--jobs takes a number from 1 to %d, not '%s'",
                              PF_MAX_THREADS, jobs);
    }
    const char *shard = pf_option_value(arguments, "shard");
    int64_t number = 1;
    int64_t count = 1;
    if (shard) {
        rest = pf_scan_number(shard, 1, INT32_MAX, &number);
        rest = rest && *rest == '/' ? pf_scan_number(rest + 1, number, INT32_MAX, &count) : NULL;
    }
    if (!rest || *rest) {
        return pf_usage_error(arguments, "--shard takes I/N, with I from 1 to N, not '%s'", shard);
    }
    inputs->threads = (uint32_t)threads;
    inputs->shard = (uint32_t)number - 1;
    inputs->shard_count = (uint32_t)count;
    return PF_EXIT_DONE;
}

typedef struct messages {
    pf_meter *meter;
    pf_seen_lines seen;
} messages;

static void print_over_meter(void *context, const char *line) {
    messages *printed = context;
    if (pf_line_is_new(&printed->seen, line)) {
        pf_meter_clear(printed->meter);
        pf_print_line(stderr, line);
    }
}

static int run(const pf_arguments *arguments) {
    pf_meter meter = {
        .stream = stderr, .terminal = pf_is_terminal(stderr), .clock = pf_nanoseconds};
    pf_bake_options options = {.inputs = {.config = pf_option_value(arguments, "config"),
                                          .maps = arguments->operands,
                                          .map_count = arguments->operand_count},
                               .cache = pf_option_value(arguments, "output"),
                               .prune = pf_option_value(arguments, "prune"),
                               .dry_run = pf_option_value(arguments, "dry-run"),
                               .strict = pf_option_value(arguments, "strict"),
                               .progress = {pf_meter_tell, &meter, PF_METER_PATIENCE}};
    if (read_numbers(arguments, &options.inputs) != PF_EXIT_DONE) {
        return PF_EXIT_BAD_INPUT;
    }
    if (!options.cache) {
        return pf_usage_error(arguments, "name the cache with -o");
    }
    pf_keep_freed_memory();
    pf_meter_start(&meter);
    pf_report report = {.emit = print_over_meter, .context = &(messages){.meter = &meter}};
    pf_bake_result result;
    pf_status status = pf_bake(NULL, &options, &report, &result);
    pf_meter_clear(&meter);
    const char *depfile = pf_option_value(arguments, "depfile");
    if (status == PF_OK && depfile && !options.dry_run) {
        status =
            pf_depfile_write(NULL, depfile, options.cache, &options.inputs, &result.plan, &report);
    }
    if (status == PF_OK) {
        (pf_option_value(arguments, "json") ? pf_print_bake_json : pf_print_bake_words)(&options,
                                                                                        &result);
    }
    pf_bake_result_release(NULL, &result);
    return pf_exit_status(status);
}

static const pf_option OPTIONS[] = {
    {"output", "CACHE", "the cache to make or update", 'o', false},
    PF_CONFIG_OPTION,
    {"jobs", "N", "threads to use (default: one for each core)", 'j', false},
    {"shard", "I/N", "bake only part I of N of the maps, for `pfbake merge`", 0, false},
    {"prune", NULL, "drop the cache's other maps", 0, false},
    {"strict", NULL, "fail on any warning", 0, false},
    {"dry-run", NULL, "say what would be built, and write nothing", 0, false},
    {"depfile", "FILE", "list the files that were read, for Make or Ninja", 0, false},
    {"json", NULL, "print the summary as JSON", 0, false},
    {0},
};

const pf_command pf_bake_command = {
    .name = "bake",
    .summary = "build the tables of maps into a cache",
    .usage = "-o CACHE [OPTION...] MAP...",
    .details = "Adds the maps to the cache, in place of any with the same names, and builds only\n"
               "the tables that it lacks. A MAP is a file, or a folder of them. After an error\n"
               "the cache is as it was.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
