/* pfbake unpack and pfbake gc: fill and tidy the folder of unpacked tables. */
#include "archive/unpack_folder.h"
#include "cli/command.h"
#include "cli/print.h"

typedef pf_status folder_action(const pf_hooks *hooks, const char *cache, const char *folder,
                                pf_report *report, size_t *count);

static int run_on_folder(const pf_arguments *arguments, folder_action *work, const char *done) {
    const char *folder = pf_option_value(arguments, "folder");
    if (folder && !*folder) {
        return pf_usage_error(arguments, "--folder is empty");
    }
    pf_report report = pf_stream_report(stderr);
    size_t count = 0;
    const pf_status status = work(NULL, arguments->operands[0], folder, &report, &count);
    if (status == PF_OK) {
        pf_print_text(stdout, arguments->operands[0]);
        printf(": %zu file%s %s\n", count, pf_plural(count), done);
    }
    return pf_exit_status(status);
}

static int unpack(const pf_arguments *arguments) {
    return run_on_folder(arguments, pf_unpack, "unpacked");
}

static int collect(const pf_arguments *arguments) {
    return run_on_folder(arguments, pf_collect_garbage, "removed");
}

static const pf_option OPTIONS[] = {
    {"folder", "FOLDER", "where the tables are unpacked (default: CACHE.d)", 0, false},
    {0},
};

const pf_command pf_unpack_command = {
    .name = "unpack",
    .summary = "unpack a cache's tables ahead of time",
    .usage = "CACHE [--folder FOLDER]",
    .details = "A game that is installed read-only can then map them all the same.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = unpack,
};

const pf_command pf_gc_command = {
    .name = "gc",
    .summary = "remove unpacked tables that a cache no longer has",
    .usage = "CACHE [--folder FOLDER]",
    .details =
        "Also removes what killed bakes left beside the cache. Running games are not harmed.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = collect,
};
