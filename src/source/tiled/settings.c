/* Reads the keys that say how to read a map from an editor. */
#include "source/tiled/settings.h"

#include "source/markup/element.h"
#include "source/yaml/fields.h"

static double read_min_cover(pf_reader *reader, const pf_yaml *node) {
    const char *text = pf_yaml_text(reader, node, "`min_cover`");
    double share = 0;
    if (text && (!pf_take_number(&text, &share) || *text || share < 0 || share > 1)) {
        pf_reader_error(reader, node->place,
                        "`min_cover` must be a share of a cell from 0 to 1, such as 0.25, not %s",
                        pf_quote(node->text).text);
        return 0;
    }
    return share;
}

void pf_tiled_read_settings(pf_draft *draft, pf_tiled_settings *settings) {
    static const char *const overlaps[] = {"top", "blocking"};
    pf_reader *reader = draft->reader;
    const pf_yaml **values = draft->values;
    if (!values[PF_KEY_FILL]) {
        draft->fill = pf_draft_read_terrain(draft, draft->config->values[PF_KEY_FILL]);
    }
    for (uint32_t key = PF_FIRST_CONFIG_KEY; key < PF_MAP_KEY_COUNT; key++) {
        /* The two legends are merged instead. */
        if (!values[key] && key != PF_KEY_LEGEND) {
            values[key] = draft->config->values[key];
        }
    }
    uint32_t overlap = PF_OVERLAP_UNSTATED;
    pf_yaml_choice(reader, values[PF_KEY_OVERLAP], "overlap rule", overlaps, PF_COUNT(overlaps),
                   &overlap);
    settings->overlap = (pf_overlap)overlap;
    bool inherit = false;
    settings->inherit = pf_yaml_boolean(reader, values[PF_KEY_INHERIT], "`inherit`", &inherit)
                            ? (pf_inherit)inherit
                            : PF_INHERIT_UNSTATED;
    settings->min_cover = read_min_cover(reader, values[PF_KEY_MIN_COVER]);
    settings->project =
        pf_yaml_text(reader, values[PF_KEY_PROJECT], "`project`") ? values[PF_KEY_PROJECT] : NULL;
}
