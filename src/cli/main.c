/* The entry point of the tool: picks the command. */
#include <errno.h>
#include <string.h>

#include "base/os/process.h"
#include "cli/command.h"
#include "cli/print.h"

static const pf_command *const COMMANDS[] = {
    &pf_init_command,   &pf_bake_command,   &pf_merge_command, &pf_ls_command,
    &pf_verify_command, &pf_path_command,   &pf_reach_command, &pf_bench_command,
    &pf_render_command, &pf_unpack_command, &pf_gc_command,    NULL,
};

static void print_overview(FILE *stream) {
    fputs("usage: pfbake COMMAND [ARGUMENT...]\n\n"
          "Bakes grid maps into a cache of pathfinding tables.\n\ncommands:\n",
          stream);
    for (const pf_command *const *command = COMMANDS; *command; command++) {
        fprintf(stream, "  %-8s%s\n", (*command)->name, (*command)->summary);
    }
    fputs("\n`pfbake COMMAND --help` describes a command. `pfbake --version` gives the version.\n",
          stream);
}

static int dispatch(int count, char **words) {
    if (count < 1) {
        print_overview(stderr);
        return PF_EXIT_BAD_INPUT;
    }
    for (const pf_command *const *command = COMMANDS; *command; command++) {
        if (strcmp(*words, (*command)->name) == 0) {
            return pf_command_run(*command, count, words);
        }
    }
    if (strcmp(*words, "--version") == 0) {
        printf("pfbake %s\n", pf_version());
        return PF_EXIT_DONE;
    }
    if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0) {
        print_overview(stdout);
        return PF_EXIT_DONE;
    }
    pf_print_error("unknown %s '%s'; see `pfbake --help`", **words == '-' ? "option" : "command",
                   *words);
    return PF_EXIT_BAD_INPUT;
}

int main(int count, char **words) {
    if (!pf_process_start(&count, &words)) {
        return pf_exit_status(PF_OUT_OF_MEMORY);
    }
    /* Whole lines, so that tools that run side by side do not mix their messages. */
    pf_buffer_lines(stderr);
    int status = dispatch(count - 1, words + 1);
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        pf_print_error("cannot write the output: %s", strerror(errno));
        return PF_EXIT_SYSTEM;
    }
    return status;
}
