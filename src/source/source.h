/* Reads the files that users write: configs, maps and scenarios.
 *
 * Each reader returns PF_OK, PF_INVALID_ARGUMENT for bad input (a file that does not exist too),
 * PF_IO_ERROR or PF_OUT_OF_MEMORY. It has reported every failure but the last. */
#ifndef PF_SOURCE_SOURCE_H
#define PF_SOURCE_SOURCE_H

#include "base/os/file.h"
#include "source/draft/config.h"
#include "source/text/report.h"

/* A NULL path gives the built-in config. */
pf_status pf_config_read(const pf_hooks *hooks, const char *path, pf_report *report,
                         pf_config **config);
void pf_config_destroy(pf_config *config);

typedef struct pf_map_file {
    pf_map_definition definition; /* named and free of faults; borrows from the config */
    pf_place name_place;
    pf_place *goal_places; /* where each goal was written */
    char *level_path;   /* `file#level`, as the file of those places; NULL if no level was named */
    const char **paths; /* every file that was read, the map's own first */
    uint32_t path_count;
    pf_hooks hooks;
} pf_map_file;

/* A map's path may be `file#level`, for one level of an LDtk project. The file is the project, or a
 * YAML map with it as its `source`. This is the length of the file's part, or else of the whole. */
size_t pf_map_file_length(const char *path);

pf_status pf_map_file_read(const pf_hooks *hooks, const char *path, const pf_config *config,
                           pf_report *report, pf_map_file **map);
void pf_map_file_destroy(pf_map_file *map);

/* Appends `path` if it is a file. For a folder, appends the maps in it and below it, sorted: not
 * hidden files, configs, or grids that a YAML map there names as its `source`. A folder with no
 * map is bad input. If the config is the built-in one, a config there gets a warning that it is not
 * in use. A file that stands for all the levels of an LDtk project gives `file#level` for each.
 * `list` is for pf_path_list_release, after a failure too. So is `folders`, which gets every
 * folder that was searched, and may be NULL. */
pf_status pf_map_files_find(const pf_hooks *hooks, const char *path, const pf_config *config,
                            pf_report *report, pf_path_list *list, pf_path_list *folders);

typedef struct pf_trip {
    pf_cell start, goal;
} pf_trip;

/* A Moving AI .scen file, which must be for a map of this size and have a trip or more. `trips` is
 * for pf_release. */
pf_status pf_scenario_read(const pf_hooks *hooks, const char *path, int32_t width, int32_t height,
                           pf_report *report, pf_trip **trips, size_t *count);

#endif
