/* Tells maps from configs by their keys. */
#include "source/draft/keys.h"

static bool has_any(const pf_yaml *root, const char *const *keys, uint32_t count) {
    for (uint32_t index = 0; index < count; index++) {
        if (pf_yaml_find(root, keys[index])) {
            return true;
        }
    }
    return false;
}

bool pf_yaml_is_map(const pf_yaml *root) {
    return has_any(root, PF_MAP_KEYS, PF_MAP_KEY_COUNT) &&
           !has_any(root, PF_CONFIG_KEYS, PF_CONFIG_KEY_COUNT);
}

bool pf_yaml_is_config(const pf_yaml *root) {
    return has_any(root, PF_CONFIG_KEYS, PF_CONFIG_KEY_COUNT) &&
           !has_any(root, PF_MAP_KEYS, PF_MAP_KEY_COUNT);
}
