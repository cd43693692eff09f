/* Tells maps from configs by their keys. */
#include "source/draft/keys.h"

static bool has_any(const pf_yaml *root, uint32_t first, uint32_t end) {
    for (uint32_t key = first; key < end; key++) {
        if (pf_yaml_find(root, PF_KEYS[key])) {
            return true;
        }
    }
    return false;
}

bool pf_yaml_is_map(const pf_yaml *root) {
    return has_any(root, 0, PF_FIRST_CONFIG_KEY) && !has_any(root, PF_MAP_KEY_COUNT, PF_KEY_COUNT);
}

bool pf_yaml_is_config(const pf_yaml *root) {
    return has_any(root, PF_MAP_KEY_COUNT, PF_KEY_COUNT) && !has_any(root, 0, PF_FIRST_CONFIG_KEY);
}
