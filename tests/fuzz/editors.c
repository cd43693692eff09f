/* Fuzzes the readers of Tiled's JSON and of LDtk: each input stands in for one of the fixtures. */
#include "fuzz/files.h"

/* Its entries need not fit, so that most maps get as far as their cells and their goals. */
static const char CONFIG[] =
    "classes: {ground: {passes: [clear]}}\nfill: clear\ngoals: layer Things\noverlap: "
    "blocking\nmin_cover: 0.3\ninherit: true\n"
    "legend: {collision shapes: wall, property nav.deep: wall, value 1: wall, field locked: wall, "
    "layer Things: wall, layer Crates: wall, other: ignore}";

/* This one draws the warnings instead. */
static const char DOUBTFUL[] = "source: yard.tmj\nfill: clear\nlegend: {collision: wall, property "
                               "nav.deep: clear, layer Town: ignore, other: clear}";

static void read_all(const char *name, const pf_config *config) {
    pf_path_list list = {0};
    pf_map_files_find(NULL, scratch(name), config, NULL, &list, NULL);
    for (size_t index = 0; index < list.count; index++) {
        read_map(pf_file_name(list.paths[index]), config);
    }
    pf_path_list_release(NULL, &list);
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    static const char *const roles[][2] = {{"\"defs\"", "keep.ldtk"},
                                           {"\"pxWid\"", "cellar.ldtkl"},
                                           {"\"layers\"", "yard.tmj"},
                                           {"\"object\"", "post.tj"},
                                           {"\"members\"", "yard.tiled-project"},
                                           {"", "yard.tsj"}};
    static pf_config *lenient;
    prepare("tests/fixtures/editors");
    if (!lenient) {
        put_file("config.yaml", CONFIG, strlen(CONFIG));
        put_file("doubtful.yaml", DOUBTFUL, strlen(DOUBTFUL));
        insist(pf_config_read(NULL, scratch("config.yaml"), NULL, &lenient) == PF_OK);
    }
    size_t role = 0;
    while (role + 1 < PF_COUNT(roles) && !holds(input, size, roles[role][0])) {
        role++;
    }
    put_file(roles[role][1], input, size);
    if (strstr(roles[role][1], ".ldtk")) {
        read_all("keep.ldtk", lenient);
        read_all("keep.yaml", built_in);
    } else {
        read_all("yard.tmj", lenient);
        read_map("yard.yaml", built_in);
        read_map("doubtful.yaml", built_in);
    }
    put_sample(roles[role][1]);
    return 0;
}
