/* Reads an order from the command line. */
#include "cli/order_options.h"

#include <stdlib.h>
#include <string.h>

#include "cli/coordinates.h"
#include "cli/print.h"

static int read_places(const pf_arguments *arguments, const pf_map *map, pf_overlay **overlay) {
    const char *text = NULL;
    for (size_t position = 0; (text = pf_option_next(arguments, "avoid", &position));) {
        pf_rect area;
        int32_t added = 0;
        if (!pf_read_avoided(map, text, &area, &added)) {
            return PF_EXIT_BAD_INPUT;
        }
        pf_status status = *overlay ? PF_OK : pf_overlay_create(map, overlay);
        if (status == PF_OK) {
            status = added < 0 ? pf_overlay_block(*overlay, &area, 1)
                               : pf_overlay_add(*overlay, &area, 1, (uint8_t)added);
        }
        if (status != PF_OK) {
            return pf_exit_status(status);
        }
    }
    return PF_EXIT_DONE;
}

/* Squared distances between cells are whole, so the square is rounded down. */
static bool read_distance(const char *text, uint32_t *squared) {
    static const char DIGITS[] = "0123456789";
    const size_t whole = strspn(text, DIGITS);
    const size_t fraction = text[whole] == '.' ? strspn(text + whole + 1, DIGITS) : 0;
    const double distance = strtod(text, NULL);
    const bool valid = whole + fraction && !text[whole + (fraction ? fraction + 1 : 0)];
    *squared = valid && distance < UINT16_MAX ? (uint32_t)(distance * distance) : UINT32_MAX;
    return valid;
}

int pf_order_options_read(const pf_arguments *arguments, const pf_map *map,
                          pf_order_options *options) {
    const char *within = pf_option_value(arguments, "within");
    const char *most = pf_option_value(arguments, "max-cost");
    const bool sight = pf_option_value(arguments, "sight");
    *options = (pf_order_options){.given = within || most || pf_option_value(arguments, "avoid"),
                                  .order = pf_order_defaults(),
                                  .range = pf_target_range_of(0)};
    if (sight && !within) {
        return pf_usage_error(arguments, "--sight goes with --within");
    }
    if (within && !read_distance(within, &options->range.squared_distance)) {
        return pf_usage_error(arguments, "--within takes a number of cells, such as 1.5, not '%s'",
                              within);
    }
    int64_t cost = 0;
    const char *rest = most ? pf_scan_number(most, 0, INT64_MAX, &cost) : "";
    if (!rest || *rest) {
        return pf_usage_error(arguments, "--max-cost takes a whole number from 0, not '%s'", most);
    }
    const int status = read_places(arguments, map, &options->overlay);
    options->range.needs_sight = sight;
    options->order.avoid = options->overlay;
    options->order.within = within ? &options->range : NULL;
    options->order.max_cost = most ? (uint64_t)cost : PF_ANY_COST;
    return status;
}

void pf_order_options_release(pf_order_options *options) {
    pf_overlay_destroy(options->overlay);
}
