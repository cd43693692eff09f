/* What the suites of the readers share. */
#include "support/reading.h"

#include "grid/definition.h"

static const char *lines;
static pf_report report;
static const char *config_text;

static void collect(void *context, const char *line) {
    (void)context;
    lines = text_of("%s%s\n", lines, line);
}

const char *reported(void) {
    return lines;
}

pf_report *new_report(void) {
    lines = "";
    report = (pf_report){.emit = collect};
    return &report;
}

pf_config *config_of(const char *text) {
    if (text) {
        write_text("config.yaml", text);
    }
    pf_config *config = NULL;
    pf_status status = pf_config_read(NULL, text ? "config.yaml" : NULL, new_report(), &config);
    require(status == PF_OK && !*lines, "%s", lines);
    return config;
}

void extend_config(const char *keys) {
    config_text = text_of("%s%s", run_ok("cat \"$PFBAKE_ROOT/configs/default.yaml\""), keys);
    write_text("config.yaml", config_text);
}

const char *goals_of(const char *path) {
    pf_config *config = config_of(config_text);
    pf_map_file *map = NULL;
    const char *result =
        pf_map_file_read(NULL, path, config, new_report(), &map) == PF_OK ? "" : lines;
    for (uint32_t index = 0; map && index < map->definition.goal_count; index++) {
        const pf_goal *goal = &map->definition.goals[index];
        result = text_of("%s%s=%d,%d,%d,%d ", result, goal->name, goal->area.x, goal->area.y,
                         goal->area.width, goal->area.height);
    }
    pf_map_file_destroy(map);
    pf_config_destroy(config);
    return result;
}

const char *read_rows(const char *path) {
    pf_config *config = config_of(config_text);
    pf_map_file *map = NULL;
    pf_status status = pf_map_file_read(NULL, path, config, new_report(), &map);
    require(map ? status == PF_OK && !report.errors
                : status == PF_INVALID_ARGUMENT && report.errors,
            "%s: %s", pf_status_name(status), lines);
    const char *result = lines;
    if (map) {
        const pf_map_definition *read = &map->definition;
        require(!pf_definition_fault(read), "%s", pf_definition_fault(read));
        char *end = keep(calloc((size_t)read->height + 1, (size_t)read->width + 1));
        result = end;
        for (int32_t cell = 0; cell < read->width * read->height; cell++) {
            *end++ = ".~^,+#"[read->terrain[cell]];
            end = stpcpy(end, (cell + 1) % read->width ? "" : "/");
        }
    }
    pf_map_file_destroy(map);
    pf_config_destroy(config);
    return result;
}

const char *rows_of(const char *path, const char *text) {
    write_text(path, text);
    return read_rows(path);
}

char *replaced(const char *text, const char *old, const char *fresh) {
    char *result = keep(calloc(strlen(text) + 1, strlen(fresh) + 1));
    char *end = result;
    for (const char *found; (found = strstr(text, old)); text = found + strlen(old)) {
        end = stpcpy(mempcpy(end, text, (size_t)(found - text)), fresh);
    }
    stpcpy(end, text);
    return result;
}

char *repeated(const char *format, int count) {
    size_t most = strlen(format) + sizeof "2147483647";
    char *result = keep(calloc((size_t)count + 1, most));
    char *end = result;
    for (int index = 0; index < count; index++) {
        end += snprintf(end, most, format, index);
    }
    return result;
}

void assert_one_error(const char *path, const mistake *wanted) {
    const char *start = text_of("%s:%s: error: ", path, wanted->place);
    ck_assert_msg(report.errors == 1 && strncmp(lines, start, strlen(start)) == 0 &&
                      strstr(lines, wanted->words),
                  "wanted %s...%s, got: %.1500s", start, wanted->words, lines);
}

void assert_warning(const char *words) {
    ck_assert_msg(words ? report.warnings == 1 && strstr(lines, words) : !report.warnings,
                  "wanted %s, got: %.1500s", words ? words : "no warning", lines);
}
