/* pfbake render: draws a map as a class sees it. */
#include <errno.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/attached_map.h"
#include "cli/coordinates.h"
#include "cli/print.h"
#include "cli/shortest.h"
#include "draw/picture.h"

enum { USUAL_SIDE = 1024, LARGEST_USUAL_SCALE = 48, LONGEST_SIDE = 16384 };

typedef struct render_job {
    const pf_arguments *arguments;
    pf_attached_map classes[PF_MOST_ROUTES];
    size_t class_count;
    pf_picture picture;
} render_job;

static bool has(const render_job *work, const char *option) {
    return pf_option_value(work->arguments, option);
}

static int open_classes(render_job *work) {
    size_t position = 0;
    const char *name = pf_option_next(work->arguments, "class", &position);
    int status = PF_EXIT_DONE;
    do {
        if (work->class_count == PF_MOST_ROUTES) {
            return pf_usage_error(work->arguments, "a picture has room for %d classes",
                                  PF_MOST_ROUTES);
        }
        status = pf_attached_open(work->arguments, name, &work->classes[work->class_count++]);
    } while (status == PF_EXIT_DONE && name &&
             (name = pf_option_next(work->arguments, "class", &position)));
    return status;
}

static int make_canvas(render_job *work) {
    const pf_map_definition *definition = pf_map_describe(work->classes->map);
    const int32_t side = PF_MAX(definition->width, definition->height);
    const char *given = pf_option_value(work->arguments, "scale");
    int64_t scale = PF_MAX(PF_MIN(USUAL_SIDE / side, LARGEST_USUAL_SCALE), 1);
    const char *rest = given ? pf_scan_number(given, 1, LONGEST_SIDE / side, &scale) : "";
    if (!rest || *rest) {
        return pf_usage_error(work->arguments,
                              "--scale takes a number from 1 to %d for this map, not '%s'",
                              LONGEST_SIDE / side, given);
    }
    pf_picture *picture = &work->picture;
    picture->map = work->classes->map;
    picture->scale = (int32_t)scale;
    picture->canvas = (pf_canvas){.width = definition->width * picture->scale,
                                  .height = definition->height * picture->scale};
    picture->canvas.pixels =
        pf_allocate(NULL, (size_t)picture->canvas.width * (size_t)picture->canvas.height, 3);
    return pf_exit_status(picture->canvas.pixels ? PF_OK : PF_OUT_OF_MEMORY);
}

static int refuse(const char *what, pf_status status) {
    pf_print_error("cannot draw %s: %s", what, pf_status_text(status));
    return status == PF_OUT_OF_MEMORY ? PF_EXIT_SYSTEM : PF_EXIT_BAD_INPUT;
}

static int shade_range(render_job *work) {
    pf_move_range *range = NULL;
    pf_status answer = PF_OK;
    const int status = pf_attached_reach(work->arguments, work->classes, &range, &answer);
    if (status == PF_EXIT_DONE) {
        pf_draw_move_range(&work->picture, range);
    }
    pf_move_range_destroy(range);
    return status;
}

/* A table that is stale or missing is built, as it would have the same bytes. */
static int shade(render_job *work) {
    pf_map *map = work->classes->map;
    pf_status status = PF_OK;
    if (has(work, "reach")) {
        return shade_range(work);
    }
    if (has(work, "components")) {
        pf_draw_components(&work->picture);
    } else if (has(work, "zones")) {
        status = pf_map_rebuild(map, PF_TABLE_BIT(PF_TABLE_ZONES));
        status = status == PF_OK ? pf_map_table_status(map, 0, PF_TABLE_ZONES) : status;
        if (status != PF_OK) {
            return refuse("the zones", status);
        }
        pf_draw_zones(&work->picture);
    } else if (has(work, "flow")) {
        pf_rect goal;
        if (!pf_read_goal(map, pf_option_value(work->arguments, "flow"), &goal)) {
            return PF_EXIT_BAD_INPUT;
        }
        status = pf_draw_flow(&work->picture, goal);
    }
    return status == PF_OK ? PF_EXIT_DONE : refuse("the flow field", status);
}

static int draw_routes(render_job *work) {
    pf_cell start;
    pf_rect goal;
    if (!pf_read_start(work->classes->map, pf_option_value(work->arguments, "from"), &start) ||
        !pf_read_goal(work->classes->map, pf_option_value(work->arguments, "to"), &goal)) {
        return PF_EXIT_BAD_INPUT;
    }
    for (size_t index = 0; index < work->class_count; index++) {
        pf_attached_map *attached = &work->classes[index];
        const pf_status status = pf_attached_find(attached, start, goal);
        if (!pf_is_answer(status)) {
            return pf_attached_failure(attached, status);
        }
        pf_draw_route(&work->picture, pf_map_describe(attached->map)->classes->name, status,
                      &attached->path, index, work->class_count);
    }
    return PF_EXIT_DONE;
}

static int draw_shortest_routes(render_job *work) {
    int status = PF_EXIT_DONE;
    for (size_t index = 0; status == PF_EXIT_DONE && index < work->class_count; index++) {
        pf_shortest_job job;
        status = pf_shortest_open(work->arguments, &work->classes[index], &job);
        status = status == PF_EXIT_DONE ? pf_shortest_find(&job, &(pf_status){PF_OK}) : status;
        if (status == PF_EXIT_DONE) {
            pf_draw_shapes(&work->picture, job.shapes, index ? 0 : job.query.shape_count);
            pf_draw_shortest(&work->picture, pf_map_describe(job.attached->map)->classes->name,
                             &job.path, index);
        }
        pf_shortest_close(&job);
    }
    return status;
}

static int draw_visibility(render_job *work) {
    pf_map *map = work->classes->map;
    pf_status status = pf_view_is_even(&map->layers->view)
                           ? pf_map_rebuild(map, PF_TABLE_BIT(PF_TABLE_VISIBILITY))
                           : PF_NOT_APPLICABLE;
    status = status == PF_OK ? pf_slot_status(&map->layers->slots[PF_TABLE_VISIBILITY]) : status;
    status = status == PF_OK ? pf_draw_visibility(&work->picture) : status;
    return status == PF_OK ? PF_EXIT_DONE : refuse("the visibility graph", status);
}

static int draw(render_job *work, bool shaded) {
    const pf_map *maps[PF_MOST_ROUTES];
    for (size_t index = 0; index < work->class_count; index++) {
        maps[index] = work->classes[index].map;
    }
    pf_draw_terrain(&work->picture, maps, work->class_count, !shaded);
    int status = shade(work);
    if (work->classes->terms.overlay) {
        pf_draw_overlay(&work->picture, work->classes->terms.overlay);
    }
    if (status == PF_EXIT_DONE && has(work, "jump-points")) {
        pf_draw_jump_points(&work->picture);
    }
    status = status == PF_EXIT_DONE && has(work, "visibility") ? draw_visibility(work) : status;
    if (status == PF_EXIT_DONE && has(work, "to")) {
        status = (pf_wants_shortest(work->arguments) ? draw_shortest_routes : draw_routes)(work);
    }
    if (status == PF_EXIT_DONE && has(work, "goals")) {
        pf_draw_goals(&work->picture);
    }
    return status;
}

static int save(const pf_picture *picture, const char *path) {
    pf_canvas framed;
    pf_status status = pf_picture_frame(picture, &framed);
    status = status == PF_OK ? pf_canvas_save(&framed, path) : status;
    if (status == PF_IO_ERROR) {
        pf_print_error("cannot write %s: %s", path, strerror(errno));
    }
    pf_release(NULL, framed.pixels);
    return pf_exit_status(status);
}

static int run(const pf_arguments *arguments) {
    render_job work = {.arguments = arguments};
    const char *output = pf_option_value(arguments, "output");
    const int shadings =
        has(&work, "components") + has(&work, "zones") + has(&work, "flow") + has(&work, "reach");
    if (!output || pf_name_compare(pf_file_extension(output), ".png") != 0) {
        return pf_usage_error(arguments, "name a .png file with -o");
    }
    if (!pf_canvas_may_replace(output)) {
        pf_print_error("%s was not drawn by pfbake, so it is left as it is; name another file",
                       output);
        return PF_EXIT_BAD_INPUT;
    }
    if (shadings > 1) {
        return pf_usage_error(arguments, "choose one of --components, --zones, --flow and --reach");
    }
    if (has(&work, "from") != (has(&work, "to") || has(&work, "reach"))) {
        return pf_usage_error(arguments, "--from and --to go together, as do --from and --reach");
    }
    if (pf_wants_shortest(arguments) && !has(&work, "to")) {
        return pf_usage_error(arguments, "--shortest and its shapes need --from and --to");
    }
    if (has(&work, "within") && !has(&work, "to")) {
        return pf_usage_error(arguments, "--within goes with --to");
    }
    int status = open_classes(&work);
    status = status == PF_EXIT_DONE ? make_canvas(&work) : status;
    status = status == PF_EXIT_DONE ? draw(&work, shadings) : status;
    status = status == PF_EXIT_DONE ? save(&work.picture, output) : status;
    pf_release(NULL, work.picture.canvas.pixels);
    while (work.class_count) {
        pf_attached_close(&work.classes[--work.class_count]);
    }
    return status;
}

static const pf_option OPTIONS[] = {
    {"output", "FILE.png", "the picture to write", 'o', false},
    PF_CONFIG_OPTION,
    {"class", "NAME", "the class (default: the first); may repeat, for a path each", 0, true},
    {"components", NULL, "colour the connected components", 0, false},
    {"zones", NULL, "colour the zones", 0, false},
    {"flow", "X,Y|GOAL", "shade the cost to a goal, with arrows", 0, false},
    {"reach", NULL, "shade the movement range from --from", 0, false},
    {"jump-points", NULL, "mark the jump points", 0, false},
    {"visibility", NULL, "draw the corners and lines of the visibility table", 0, false},
    {"goals", NULL, "mark and name the hot goals", 0, false},
    {"from", "X,Y", "draw the path from here", 0, false},
    {"to", "X,Y|GOAL", "to here", 0, false},
    {"max-cost", "N", "the most that the range or the path may cost", 0, false},
    PF_AVOID_OPTION,
    PF_TARGET_OPTIONS,
    PF_SHORTEST_OPTIONS,
    PF_EDIT_OPTION,
    {"scale", "N", "pixels to a cell (default: about 1024 across)", 0, false},
    {0},
};

const pf_command pf_render_command = {
    .name = "render",
    .summary = "draw a map, its tables and its paths",
    .usage = "CACHE MAP -o FILE.png [OPTION...]",
    .details =
        "Cells are light where the class can stand and dark where it cannot. MAP is a map's\n"
        "file, or the name of a map in the cache. Tables are drawn for the first class.\n",
    .options = OPTIONS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
