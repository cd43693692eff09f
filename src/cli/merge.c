/* pfbake merge: joins caches into one. */
#include "archive/merge.h"
#include "cli/command.h"
#include "cli/print.h"

static int run(const pf_arguments *arguments) {
    const pf_merge_options options = {pf_option_value(arguments, "output"), arguments->operands,
                                      arguments->operand_count,
                                      pf_option_value(arguments, "prune")};
    if (!options.cache) {
        return pf_usage_error(arguments, "name the cache with -o");
    }
    pf_report report = pf_stream_report(stderr);
    pf_merge_result result;
    const pf_status status = pf_merge(NULL, &options, &report, &result);
    if (status == PF_OK) {
        pf_print_text(stdout, options.cache);
        printf(": %zu map%s merged", result.merged, pf_plural(result.merged));
        if (result.dropped) {
            printf(", %zu map%s dropped", result.dropped, pf_plural(result.dropped));
        }
        putchar('\n');
    }
    return pf_exit_status(status);
}

static const pf_option OPTIONS[] = {
    {"output", "CACHE", "the cache to make or update", 'o', false},
    {"prune", NULL, "drop the cache's other maps", 0, false},
    {0},
};

const pf_command pf_merge_command = {
    .name = "merge",
    .summary = "join caches, such as the shards of a bake",
    .usage = "-o CACHE [--prune] CACHE...",
    .details = "Gives the bytes that one bake of all the maps would. It refuses inputs that are\n"
               "damaged, or that hold different maps of one name.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
