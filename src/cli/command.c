/* Reads a command's arguments and prints its help. */
#include "cli/command.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/print.h"

enum { MOST_OPTIONS = 32, HELP_COLUMN = 30, KEEP_GOING = -1 };

static const pf_option HELP = {"help", NULL, "show this help", 'h', false};

/* A command's options and --help. */
typedef struct grammar {
    const pf_option *options[MOST_OPTIONS + 1];
    int count;
} grammar;

static const pf_option *option_lettered(const grammar *rules, char letter) {
    for (int index = 0; index < rules->count; index++) {
        if (rules->options[index]->letter == letter) {
            return rules->options[index];
        }
    }
    return NULL;
}

/* The start of a name will do, if only one option has it. */
static const pf_option *option_named(const grammar *rules, const char *name, size_t length) {
    const pf_option *found = NULL;
    int matches = 0;
    for (int index = 0; index < rules->count; index++) {
        if (strncmp(rules->options[index]->name, name, length) == 0) {
            found = rules->options[index];
            matches++;
            if (!found->name[length]) {
                return found;
            }
        }
    }
    return matches == 1 ? found : NULL;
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

static int add_setting(pf_arguments *arguments, const pf_option *option, const char *value) {
    if (option->value && value && !option->repeats && pf_option_value(arguments, option->name)) {
        return pf_usage_error(arguments, "--%s is given twice", option->name);
    }
    if (option->value && (!value || !*value)) {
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

typedef struct parser {
    pf_arguments *arguments;
    grammar rules;
    char **next, **end;
} parser;

/* `attached` is a value in the option's own word, or NULL. */
static int take_option(parser *state, const pf_option *option, const char *attached) {
    if (!option->value && attached) {
        return pf_usage_error(state->arguments, "--%s takes no value", option->name);
    }
    if (option == &HELP) {
        return print_help(state->arguments->command, &state->rules);
    }
    if (option->value && !attached && state->next < state->end) {
        attached = *state->next++;
    }
    return add_setting(state->arguments, option, option->value ? attached : "");
}

static int take_name(parser *state, const char *word) {
    const char *name = word + 2;
    const size_t length = strcspn(name, "=");
    const pf_option *option = option_named(&state->rules, name, length);
    return option ? take_option(state, option, name[length] ? name + length + 1 : NULL)
                  : pf_usage_error(state->arguments, "unknown option '%s'", word);
}

static int take_letters(parser *state, const char *letters) {
    int verdict = KEEP_GOING;
    for (; verdict == KEEP_GOING && *letters; letters++) {
        const pf_option *option = option_lettered(&state->rules, *letters);
        if (!option) {
            return pf_usage_error(state->arguments, "unknown option '-%c'", *letters);
        }
        if (option->value) {
            return take_option(state, option, letters[1] ? letters + 1 : NULL);
        }
        verdict = take_option(state, option, NULL);
    }
    return verdict;
}

/* By GNU's conventions, which not every C library has a function for. */
static int parse(pf_arguments *arguments, int count, char **words) {
    parser state = {.arguments = arguments, .next = words + 1, .end = words + count};
    grammar *rules = &state.rules;
    for (const pf_option *option = arguments->command->options;
         option && option->name && rules->count < MOST_OPTIONS; option++) {
        rules->options[rules->count++] = option;
    }
    rules->options[rules->count++] = &HELP;
    int verdict = KEEP_GOING;
    for (bool options_ended = false; verdict == KEEP_GOING && state.next < state.end;) {
        const char *word = *state.next++;
        if (options_ended || word[0] != '-' || !word[1]) {
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            verdict = word[1] == '-' ? take_name(&state, word) : take_letters(&state, word + 1);
        }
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
