/* pfbake init: writes a config and a map to start from. */
#include <errno.h>
#include <string.h>

#include "base/memory.h"
#include "base/os/file.h"
#include "base/os/output.h"
#include "cli/command.h"
#include "cli/print.h"

static const unsigned char CONFIG[] = {
#include "src/cli/init_config.yaml.inc"
};

static const unsigned char MAP[] = {
#include "src/cli/init_map.yaml.inc"
};

static const struct starter {
    const char *name;
    const unsigned char *bytes;
    size_t size;
} STARTERS[] = {{"config.yaml", CONFIG, sizeof CONFIG - 1}, {"map.yaml", MAP, sizeof MAP - 1}};

enum { FILES = PF_COUNT(STARTERS) };

/* Goes by the folder's list as well, so that a link to nothing counts as a file. */
static pf_status check_vacant(const char *folder, char *const *paths) {
    pf_path_list names = {0};
    const char *cause = NULL;
    pf_status status = pf_file_kind_of(folder) == PF_FILE_ABSENT
                           ? PF_OK
                           : pf_folder_list(NULL, folder, &names, &cause);
    if (status != PF_OK && status != PF_OUT_OF_MEMORY) {
        pf_print_error("cannot use '%s' as a folder: %s", folder, cause);
    }
    for (size_t index = 0; index < FILES && status == PF_OK; index++) {
        if (pf_path_list_has(&names, STARTERS[index].name) ||
            pf_file_kind_of(paths[index]) != PF_FILE_ABSENT) {
            pf_print_error("'%s' exists, so nothing was written; name another folder",
                           paths[index]);
            status = PF_INVALID_ARGUMENT;
        }
    }
    pf_path_list_release(NULL, &names);
    return status;
}

/* All of the files, or none. */
static pf_status write_files(char *const *paths) {
    pf_status status = pf_make_parents(NULL, paths[0]);
    size_t written = 0;
    while (status == PF_OK && written < FILES) {
        status =
            pf_write_whole(NULL, paths[written], STARTERS[written].bytes, STARTERS[written].size);
        written += status == PF_OK;
    }
    if (status == PF_IO_ERROR) {
        pf_print_error("cannot write '%s': %s", paths[written], strerror(errno));
    }
    while (status != PF_OK && written) {
        pf_remove_file(paths[--written]);
    }
    return status;
}

static void print_next_step(const char *folder) {
    printf("Wrote %s and %s in '", STARTERS[0].name, STARTERS[1].name);
    pf_print_text(stdout, folder);
    printf("'. From there, try:\n"
           "  pfbake bake -c %s -o maps.db %s\n"
           "  pfbake path maps.db first --from 1,1 --to base --draw\n",
           STARTERS[0].name, STARTERS[1].name);
}

static int run(const pf_arguments *arguments) {
    const char *folder = arguments->operand_count ? arguments->operands[0] : ".";
    if (!*folder) {
        return pf_usage_error(arguments, "the folder's name is empty");
    }
    char *paths[FILES];
    pf_status status = PF_OK;
    for (size_t index = 0; index < FILES; index++) {
        paths[index] = pf_file_within(NULL, folder, STARTERS[index].name);
        status = paths[index] ? status : PF_OUT_OF_MEMORY;
    }
    status = status == PF_OK ? check_vacant(folder, paths) : status;
    status = status == PF_OK ? write_files(paths) : status;
    if (status == PF_OK) {
        print_next_step(folder);
    }
    for (size_t index = 0; index < FILES; index++) {
        pf_release(NULL, paths[index]);
    }
    return pf_exit_status(status);
}

static const pf_option OPTIONS[] = {{0}};

const pf_command pf_init_command = {
    .name = "init",
    .summary = "write a config and a map to start from",
    .usage = "[FOLDER]",
    .details = "Writes config.yaml and map.yaml, with comments, in FOLDER or else in the current\n"
               "folder. They bake as they are. If either exists, it writes nothing.\n",
    .options = OPTIONS,
    .most_operands = 1,
    .run = run,
};
