/* What a command is, and how its arguments are read. */
#ifndef PF_CLI_COMMAND_H
#define PF_CLI_COMMAND_H

#include <stdio.h>

#include "cli/print.h"

typedef struct pf_option {
    const char *name;  /* without its dashes */
    const char *value; /* what the help calls its value; NULL for a flag */
    const char *help;
    char letter; /* 0 for none */
    bool repeats;
} pf_option;

#define PF_CONFIG_OPTION                                                                           \
    { "config", "CONFIG", "terrains and classes (default: the built-in config)", 'c', false }

typedef struct pf_command pf_command;

typedef struct pf_setting {
    const char *name, *value;
} pf_setting;

typedef struct pf_arguments {
    const pf_command *command;
    pf_setting *settings; /* the options, in the order given */
    size_t setting_count;
    const char **operands;
    size_t operand_count;
} pf_arguments;

struct pf_command {
    const char *name;
    const char *summary;      /* a line in the list of commands */
    const char *usage;        /* what follows the name */
    const char *details;      /* whole lines, for --help */
    const pf_option *options; /* ends with one that has no name; --help is implied */
    size_t least_operands, most_operands;
    int (*run)(const pf_arguments *arguments); /* returns the exit status */
};

extern const pf_command pf_init_command;
extern const pf_command pf_bake_command;
extern const pf_command pf_merge_command;
extern const pf_command pf_unpack_command;
extern const pf_command pf_gc_command;
extern const pf_command pf_ls_command;
extern const pf_command pf_verify_command;
extern const pf_command pf_path_command;
extern const pf_command pf_reach_command;
extern const pf_command pf_bench_command;
extern const pf_command pf_render_command;

/* Parses `words`, the first of which is the command's name, and runs the command. */
int pf_command_run(const pf_command *command, int count, char **words);

/* NULL if the option was not given, and "" for a flag that was. */
const char *pf_option_value(const pf_arguments *arguments, const char *name);

/* Each value of an option that repeats, then NULL. Start `position` at 0. */
const char *pf_option_next(const pf_arguments *arguments, const char *name, size_t *position);

/* Reads a decimal number from `least` to `most` at the start of `text`. Returns what follows it, or
 * NULL if there is no such number. */
const char *pf_scan_number(const char *text, int64_t least, int64_t most, int64_t *number);

/* Prints the error and how the command is used. Returns PF_EXIT_BAD_INPUT. */
PF_PRINTF(2, 3) int pf_usage_error(const pf_arguments *arguments, const char *format, ...);

#endif
