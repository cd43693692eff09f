/* Checks what a config says for all maps. */
#include "source/map_defaults.h"

#include "source/draft/legend.h"
#include "source/tiled/goals.h"
#include "source/tiled/rules.h"
#include "source/tiled/settings.h"
#include "source/yaml/fields.h"

static void check_legend(const pf_draft *draft, pf_config *config) {
    const pf_yaml *node = config->values[PF_KEY_LEGEND];
    if (!pf_legend_check(draft->reader, node, "{layer Walls: wall, other: ignore}")) {
        return;
    }
    pf_rules rules = pf_rules_make(draft->reader, node->count);
    uint32_t count = 0;
    for (uint32_t index = 0; index < node->count && !pf_reader_exhausted(draft->reader); index++) {
        if (pf_key_is_for_plain_grids(node->entries[index].key)) {
            pf_draft_read_terrain(draft, node->entries[index].value);
        } else {
            config->has_editor_legend = true;
            pf_rules_add(draft, &rules, node->entries[index], &count);
        }
    }
}

void pf_config_check_defaults(pf_config *config) {
    if (!config->terrain_count) {
        return;
    }
    pf_draft draft = {.reader = &config->reader, .config = config};
    check_legend(&draft, config);
    pf_tiled_settings settings;
    pf_tiled_read_settings(&draft, &settings);
    const pf_yaml *goals = config->values[PF_KEY_GOALS];
    pf_rule selector;
    if (goals && !pf_goals_select(goals, &selector)) {
        pf_reader_error(draft.reader, goals->place,
                        "in a config, `goals` must be `layer NAME`, `class NAME` or `entity NAME`");
    }
}
