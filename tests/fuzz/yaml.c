/* Fuzzes the readers of YAML: each input is read as a map and as a config. */
#include "fuzz/files.h"

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    prepare("maps");
    put_file("input.yaml", input, size);
    read_map("input.yaml", built_in);
    pf_report report = {.emit = check_line};
    pf_config *config = NULL;
    check_outcome(pf_config_read(NULL, scratch("input.yaml"), &report, &config), &report);
    if (config) {
        read_map("outpost.map", config);
    }
    pf_config_destroy(config);
    return 0;
}
