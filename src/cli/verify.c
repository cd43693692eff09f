/* pfbake verify: looks for damage and staleness. */
#include "bake/staleness.h"
#include "bake/thread_pool.h"
#include "cli/command.h"
#include "cli/print.h"

static void print_once(void *seen, const char *line) {
    if (pf_line_is_new(seen, line)) {
        pf_print_line(stderr, line);
    }
}

static int run(const pf_arguments *arguments) {
    const char *cache = arguments->operands[0];
    const pf_inputs inputs = {.config = pf_option_value(arguments, "config"),
                              .maps = arguments->operands + 1,
                              .map_count = arguments->operand_count - 1,
                              .threads = pf_default_threads()};
    pf_seen_lines seen = {0};
    pf_report report = {.emit = print_once, .context = &seen};
    pf_findings findings = {.emit = pf_print_line, .context = stdout};
    pf_status status = pf_verify(NULL, cache, &inputs, &report, &findings);
    if (status != PF_OK) {
        return pf_exit_status(status);
    }
    if (findings.count) {
        return PF_EXIT_NO;
    }
    pf_print_text(stdout, cache);
    puts(": ok");
    return PF_EXIT_DONE;
}

static const pf_option OPTIONS[] = {PF_CONFIG_OPTION, {0}};

const pf_command pf_verify_command = {
    .name = "verify",
    .summary = "check a cache for damage and staleness",
    .usage = "CACHE [-c CONFIG] [MAP...]",
    .details = "Checks the hash and the content of every table, and the references between rows.\n"
               "With MAPs, it also checks that baking them would change nothing. It prints a\n"
               "line for each finding, and exits with 1 if there is any.\n",
    .options = OPTIONS,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
