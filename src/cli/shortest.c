/* pfbake path --shortest: finds the shortest paths in the plane, and prints them. */
#include "cli/shortest.h"

#include <math.h>

#include "base/memory.h"
#include "cli/positions.h"
#include "cli/print.h"
#include "grid/plane/vector.h"
#include "search/plane/obstacles.h"

bool pf_wants_shortest(const pf_arguments *arguments) {
    return pf_option_value(arguments, "shortest") || pf_option_value(arguments, "circle") ||
           pf_option_value(arguments, "box") || pf_option_value(arguments, "radius");
}

static int read_shapes(const pf_arguments *arguments, pf_shortest_job *job) {
    static const char *const options[] = {[PF_SHAPE_CIRCLE] = "circle", [PF_SHAPE_BOX] = "box"};
    for (size_t kind = 0; kind < PF_COUNT(options); kind++) {
        const char *text = NULL;
        for (size_t place = 0; (text = pf_option_next(arguments, options[kind], &place));) {
            if (job->query.shape_count == PF_MAX_SHAPES) {
                return pf_usage_error(arguments, "a query has room for %d shapes", PF_MAX_SHAPES);
            }
            if (!pf_read_shape((pf_shape_kind)kind, text, &job->shapes[job->query.shape_count++])) {
                return PF_EXIT_BAD_INPUT;
            }
        }
    }
    return PF_EXIT_DONE;
}

static int read_radius(const pf_arguments *arguments, pf_shortest_query *query) {
    const char *text = pf_option_value(arguments, "radius");
    if (text && !(pf_read_decimal(text, &query->radius) && pf_shapes_are_valid(query))) {
        return pf_usage_error(
            arguments, "--radius is in cells, from 0, and may grow no shape beyond %d, not '%s'",
            PF_MAX_SIDE, text);
    }
    return PF_EXIT_DONE;
}

static int read_end(const pf_arguments *arguments, const pf_map *map, const char *option,
                    pf_position *end) {
    size_t place = 0;
    const char *text = pf_option_next(arguments, option, &place);
    if (text && pf_option_next(arguments, option, &place)) {
        return pf_usage_error(arguments, "--shortest takes one --from and one --to");
    }
    return !text || pf_read_position(map, text, end) ? PF_EXIT_DONE : PF_EXIT_BAD_INPUT;
}

static int check_options(const pf_arguments *arguments, const pf_attached_map *attached) {
    static const char *const on_grid[] = {"nearest", "draw",  "smooth",   "any-angle", "avoid",
                                          "within",  "sight", "max-cost", "reach"};
    for (size_t index = 0; index < PF_COUNT(on_grid); index++) {
        if (pf_option_value(arguments, on_grid[index])) {
            return pf_usage_error(arguments, "--%s is for paths on the grid, not for --shortest",
                                  on_grid[index]);
        }
    }
    return attached->detail == PF_DETAIL_CELLS
               ? pf_usage_error(arguments, "--shortest gives points, not cells")
               : PF_EXIT_DONE;
}

int pf_shortest_open(const pf_arguments *arguments, const pf_attached_map *attached,
                     pf_shortest_job *job) {
    *job = (pf_shortest_job){.attached = attached};
    job->query.source = attached->source;
    job->query.shapes = job->shapes;
    if (!pf_option_value(arguments, "shortest")) {
        return pf_usage_error(arguments, "--circle, --box and --radius need --shortest");
    }
    if (attached->source != PF_SOURCE_AUTO && attached->source != PF_SOURCE_ASTAR &&
        attached->source != PF_SOURCE_VISIBILITY) {
        return pf_usage_error(arguments, "--shortest has no sources but visibility and astar");
    }
    int status = check_options(arguments, attached);
    status = status ? status : read_shapes(arguments, job);
    status = status ? status : read_radius(arguments, &job->query);
    status = status ? status : read_end(arguments, attached->map, "from", &job->query.start);
    status = status ? status : read_end(arguments, attached->map, "to", &job->query.goal);
    return status ? status
                  : pf_exit_status(pf_shortest_searcher_create(attached->map, &job->searcher));
}

void pf_shortest_close(pf_shortest_job *job) {
    pf_release(NULL, job->path.points);
    pf_shortest_searcher_destroy(job->searcher);
}

int pf_shortest_find(pf_shortest_job *job, pf_status *answer) {
    enum { USUAL_POINTS = 1024 };
    const pf_map *map = job->attached->map;
    while ((*answer = pf_find_shortest_path(job->searcher, map, &job->query, &job->path)) ==
           PF_BUFFER_TOO_SMALL) {
        const uint32_t capacity = job->path.count + USUAL_POINTS;
        pf_release(NULL, job->path.points);
        job->path = pf_shortest_path_in(pf_allocate(NULL, capacity, sizeof(pf_position)), capacity);
        if (!job->path.points) {
            return pf_exit_status(PF_OUT_OF_MEMORY);
        }
    }
    if (*answer == PF_NOT_APPLICABLE) {
        pf_print_error("--shortest needs ground of one weight, but class '%s' has several here; "
                       "try --any-angle",
                       pf_map_describe(map)->classes->name);
    } else if (*answer == PF_UNAVAILABLE) {
        pf_print_error("--via visibility is refused: %s", pf_status_text(job->path.reason));
    } else if (!pf_is_answer(*answer)) {
        pf_print_error("%s", pf_status_text(*answer));
    }
    return pf_is_answer(*answer) ? PF_EXIT_DONE : PF_EXIT_BAD_INPUT;
}

/* From the points, for one decimal more than the path's own length has. */
static double length_in_cells(const pf_shortest_path *path) {
    double length = 0;
    for (uint32_t index = 1; index < path->count; index++) {
        const pf_vector line = pf_toward(path->points[index - 1], path->points[index]);
        length += sqrt((double)pf_dot(line, line));
    }
    return length / PF_CELL_LENGTH;
}

static void print_json(const pf_shortest_path *path, bool with_points) {
    printf("{\"status\":\"found\",\"length\":%.4f", length_in_cells(path));
    for (uint32_t index = 0; with_points && index < path->count; index++) {
        printf("%s[%s]%s", index ? "," : ",\"points\":[",
               pf_position_text(path->points[index]).text, index + 1 < path->count ? "" : "]");
    }
    printf(",\"via\":\"%s\"", pf_source_name(path->source));
    if (path->reason != PF_OK) {
        printf(",\"reason\":\"%s\"", pf_status_name(path->reason));
    }
    puts("}");
}

static void print_words(const pf_shortest_path *path, bool with_points) {
    printf("found, length %.4f, via %s", length_in_cells(path), pf_source_name(path->source));
    if (path->reason != PF_OK) {
        printf(" (%s)", pf_status_text(path->reason));
    }
    for (uint32_t index = 0; with_points && index < path->count; index++) {
        printf("%s %s", index ? "" : ":", pf_position_text(path->points[index]).text);
    }
    putchar('\n');
}

static int answer(const pf_arguments *arguments, pf_shortest_job *job) {
    const bool json = pf_option_value(arguments, "json");
    pf_status status = PF_OK;
    const int exit_status = pf_shortest_find(job, &status);
    if (exit_status != PF_EXIT_DONE) {
        return exit_status;
    }
    if (status != PF_OK) {
        printf(json ? "{\"status\":\"%s\"}\n" : "%s\n", pf_status_name(status));
        return PF_EXIT_NO;
    }
    (json ? print_json : print_words)(&job->path, job->attached->detail != PF_DETAIL_COST);
    return PF_EXIT_DONE;
}

static int answer_scenario(const pf_arguments *arguments, pf_shortest_job *job) {
    pf_trip *trips = NULL;
    size_t count = 0;
    int status = pf_attached_read_trips(arguments, job->attached, &trips, &count);
    for (size_t index = 0; status == PF_EXIT_DONE && index < count; index++) {
        job->query.start = pf_position_of(trips[index].start);
        job->query.goal = pf_position_of(trips[index].goal);
        status = answer(arguments, job);
        status = status == PF_EXIT_NO ? PF_EXIT_DONE : status;
    }
    pf_release(NULL, trips);
    return status;
}

int pf_answer_shortest(const pf_arguments *arguments, const pf_attached_map *attached) {
    pf_shortest_job job;
    int status = pf_shortest_open(arguments, attached, &job);
    if (status == PF_EXIT_DONE) {
        status = (pf_option_value(arguments, "scen") ? answer_scenario : answer)(arguments, &job);
    }
    pf_shortest_close(&job);
    return status;
}
