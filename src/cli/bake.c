/* pfbake bake: builds the tables of maps into a cache. */
#include "bake/bake.h"
#include "bake/workers.h"
#include "cli/command.h"
#include "cli/print.h"

static void print_summary(const char *cache, const pf_bake_summary *summary) {
    pf_print_text(stdout, cache);
    printf(": %zu map%s, %zu table%s built", summary->maps, pf_plural(summary->maps),
           summary->built, pf_plural(summary->built));
    if (summary->repaired) {
        printf(" (%zu damaged)", summary->repaired);
    }
    printf(", %zu reused", summary->reused);
    if (summary->over_budget) {
        printf(", %zu over budget", summary->over_budget);
    }
    puts(summary->written ? "" : "; already up to date");
}

static int run(const pf_arguments *arguments) {
    const char *jobs = pf_option_value(arguments, "jobs");
    int64_t threads = pf_default_threads();
    const char *rest = jobs ? pf_scan_number(jobs, 1, PF_MAX_THREADS, &threads) : "";
    if (!rest || *rest) {
        return pf_usage_error(arguments, "--jobs takes a number from 1 to %d, not '%s'",
                              PF_MAX_THREADS, jobs);
    }
    const pf_bake_options options = {.inputs = {pf_option_value(arguments, "config"),
                                                arguments->operands, arguments->operand_count,
                                                (uint32_t)threads},
                                     .cache = pf_option_value(arguments, "output")};
    if (!options.cache) {
        return pf_usage_error(arguments, "name the cache with -o");
    }
    pf_report report = pf_stream_report(stderr);
    pf_bake_summary summary;
    pf_status status = pf_bake(NULL, &options, &report, &summary);
    if (status == PF_OK) {
        print_summary(options.cache, &summary);
    }
    return pf_exit_status(status);
}

static const pf_option OPTIONS[] = {
    {"output", "CACHE", "the cache to make or update", 'o', false},
    PF_CONFIG_OPTION,
    {"jobs", "N", "threads to use (default: one for each core)", 'j', false},
    {0},
};

const pf_command pf_bake_command = {
    .name = "bake",
    .summary = "build the tables of maps into a cache",
    .usage = "-o CACHE [-c CONFIG] [-j N] MAP...",
    .details = "Adds the maps to the cache, in place of any with the same names, and builds only\n"
               "the tables that it lacks. A MAP is a file, or a folder of them. After an error\n"
               "the cache is as it was.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
