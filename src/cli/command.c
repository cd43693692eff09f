/* Reads a command's arguments and prints its help. */
#include "cli/command.h"

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/print.h"

enum { MOST_OPTIONS = 32, HELP_COLUMN = 30, KEEP_GOING = -1 };
/* What getopt returns for an operand, and for the first option if it has no letter. */
enum { OPERAND_CODE = 1, FIRST_CODE = 256 };

static const pf_option HELP = {"help", NULL, "show this help", 'h', false};

/* A command's options and --help, also in the two forms that getopt takes. */
typedef struct grammar {
    const pf_option *options[MOST_OPTIONS + 1];
    struct option names[MOST_OPTIONS + 2];
    char letters[sizeof "-:" + 2 * (MOST_OPTIONS + 1)];
    int count;
} grammar;

static void add_option(grammar *rules, const pf_option *option) {
    int code = option->letter ? option->letter : FIRST_CODE + rules->count;
    rules->options[rules->count] = option;
    rules->names[rules->count++] =
        (struct option){option->name, option->value ? required_argument : no_argument, NULL, code};
    if (option->letter) {
        char *end = strchr(rules->letters, '\0');
        end[0] = option->letter;
        end[1] = option->value ? ':' : '\0';
    }
}

static const pf_option *option_for(const grammar *rules, int code) {
    for (int index = 0; index < rules->count; index++) {
        if (rules->names[index].val == code) {
            return rules->options[index];
        }
    }
    return NULL;
}

static void print_usage(FILE *stream, const pf_command *command) {
    fprintf(stream, "usage: pfbake %s %s\n", command->name, command->usage);
}

static int print_help(const pf_command *command, const grammar *rules) {
    print_usage(stdout, command);
    printf("\n%s\noptions:\n", command->details);
    for (int index = 0; index < rules->count; index++) {
        const pf_option *option = rules->options[index];
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->value ? option->value : "");
        printf("%*s%s\n", PF_MAX(HELP_COLUMN - width, 1), "", option->help);
    }
    return PF_EXIT_DONE;
}

int pf_usage_error(const pf_arguments *arguments, const char *format, ...) {
    va_list values;
    va_start(values, format);
    pf_print_error_list(format, values);
    va_end(values);
    print_usage(stderr, arguments->command);
    return PF_EXIT_BAD_INPUT;
}

static int refuse_option(const pf_arguments *arguments, const grammar *rules, const char *word) {
    const pf_option *option = option_for(rules, optopt);
    if (option) {
        return pf_usage_error(arguments, "--%s %s value", option->name,
                              option->value ? "needs a" : "takes no");
    }
    return optopt ? pf_usage_error(arguments, "unknown option '-%c'", optopt)
                  : pf_usage_error(arguments, "unknown option '%s'", word);
}

static int add_setting(pf_arguments *arguments, const pf_option *option, const char *value) {
    if (option->value && !option->repeats && pf_option_value(arguments, option->name)) {
        return pf_usage_error(arguments, "--%s is given twice", option->name);
    }
    if (option->value && !*value) {
        return pf_usage_error(arguments, "--%s needs a value", option->name);
    }
    arguments->settings[arguments->setting_count++] = (pf_setting){option->name, value};
    return KEEP_GOING;
}

static int check_operands(const pf_arguments *arguments) {
    const pf_command *command = arguments->command;
    if (arguments->operand_count > command->most_operands) {
        return pf_usage_error(arguments, "unexpected argument '%s'",
                              arguments->operands[command->most_operands]);
    }
    return arguments->operand_count < command->least_operands
               ? pf_usage_error(arguments, "too few arguments")
               : KEEP_GOING;
}

static int parse(pf_arguments *arguments, int count, char **words) {
    const pf_command *command = arguments->command;
    grammar rules = {.letters = "-:"};
    while (command->options && rules.count < MOST_OPTIONS && command->options[rules.count].name) {
        add_option(&rules, &command->options[rules.count]);
    }
    add_option(&rules, &HELP);
    int verdict = KEEP_GOING;
    for (int code; verdict == KEEP_GOING &&
                   (code = getopt_long(count, words, rules.letters, rules.names, NULL)) != -1;) {
        const pf_option *option = option_for(&rules, code);
        if (code == OPERAND_CODE) {
            arguments->operands[arguments->operand_count++] = optarg;
        } else if (!option) {
            verdict = refuse_option(arguments, &rules, words[optind - 1]);
        } else if (option == &HELP) {
            verdict = print_help(command, &rules);
        } else {
            verdict = add_setting(arguments, option, option->value ? optarg : "");
        }
    }
    while (optind < count) {
        arguments->operands[arguments->operand_count++] = words[optind++];
    }
    return verdict == KEEP_GOING ? check_operands(arguments) : verdict;
}

int pf_command_run(const pf_command *command, int count, char **words) {
    /* Flags can share a word, as in -ab, but each takes a character. */
    size_t characters = 0;
    for (int index = 0; index < count; index++) {
        characters += strlen(words[index]);
    }
    pf_arguments arguments = {.command = command,
                              .settings = pf_allocate(NULL, characters, sizeof(pf_setting)),
                              .operands = pf_allocate(NULL, (size_t)count, sizeof(char *))};
    int status = arguments.settings && arguments.operands ? parse(&arguments, count, words)
                                                          : pf_exit_status(PF_OUT_OF_MEMORY);
    if (status == KEEP_GOING) {
        status = command->run(&arguments);
    }
    pf_release(NULL, arguments.settings);
    pf_release(NULL, arguments.operands);
    return status;
}

const char *pf_option_next(const pf_arguments *arguments, const char *name, size_t *position) {
    while (*position < arguments->setting_count) {
        const pf_setting *setting = &arguments->settings[(*position)++];
        if (strcmp(setting->name, name) == 0) {
            return setting->value;
        }
    }
    return NULL;
}

const char *pf_option_value(const pf_arguments *arguments, const char *name) {
    return pf_option_next(arguments, name, &(size_t){0});
}

const char *pf_scan_number(const char *text, int64_t least, int64_t most, int64_t *number) {
    const char *digits = text + (*text == '-');
    char *end = NULL;
    errno = 0;
    *number = strtoll(text, &end, 10);
    bool valid = *digits >= '0' && *digits <= '9' && !errno && *number >= least && *number <= most;
    return valid ? end : NULL;
}
