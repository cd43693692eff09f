/* Says what a bake built and reused, and why. */
#include "cli/bake_summary.h"

#include "cli/print.h"

static const struct {
    const char *name, *words;
} CAUSES[PF_CAUSES] = {
    [PF_CAUSE_NEW_MAP] = {"new_map", "new map"},
    [PF_CAUSE_NEW_TABLE] = {"new_table", "new table"},
    [PF_CAUSE_TERRAIN] = {"terrain_changed", "terrain changed"},
    [PF_CAUSE_GOAL] = {"goal_moved", "goal moved"},
    [PF_CAUSE_RULES] = {"rules_changed", "rules changed"},
    [PF_CAUSE_DAMAGED] = {"damaged", "damaged"},
    [PF_CAUSE_UNCHANGED] = {"unchanged", "unchanged"},
    [PF_CAUSE_RESUMED] = {"resumed", "from an unfinished bake"},
};

typedef struct tally {
    size_t by_cause[PF_CAUSES];
    size_t built, reused, over_budget;
} tally;

static bool is_built(const pf_task *task) {
    return task->status != PF_OVER_BUDGET && pf_task_cause(task) < PF_CAUSE_UNCHANGED;
}

static tally count(const pf_tasks *tasks) {
    tally counts = {0};
    for (const pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        if (task->status == PF_OVER_BUDGET) {
            counts.over_budget++;
        } else {
            counts.by_cause[pf_task_cause(task)]++;
            *(is_built(task) ? &counts.built : &counts.reused) += 1;
        }
    }
    return counts;
}

static void print_causes(const tally *counts, pf_cause first, pf_cause last) {
    bool any = false;
    for (pf_cause cause = first; cause <= last; cause++) {
        if (counts->by_cause[cause]) {
            printf("%s%zu %s", any ? ", " : " (", counts->by_cause[cause], CAUSES[cause].words);
            any = true;
        }
    }
    fputs(any ? ")" : "", stdout);
}

static void print_intentions(const pf_bake_result *result) {
    for (const pf_task *task = result->tasks.items;
         task < result->tasks.items + result->tasks.count; task++) {
        if (is_built(task)) {
            fputs("would build ", stdout);
            pf_print_text(stdout, pf_artifact_label(&task->map->manifest, task->artifact).text);
            printf(": %s\n", CAUSES[pf_task_cause(task)].words);
        }
    }
    for (size_t index = 0; index < result->dropped.count; index++) {
        fputs("would drop map '", stdout);
        pf_print_text(stdout, result->dropped.paths[index]);
        puts("'");
    }
}

void pf_print_bake_words(const pf_bake_options *options, const pf_bake_result *result) {
    const tally counts = count(&result->tasks);
    if (options->dry_run) {
        print_intentions(result);
    }
    pf_print_text(stdout, options->cache);
    printf(": %zu map%s, %zu table%s %s", result->plan.maps.count,
           pf_plural(result->plan.maps.count), counts.built, pf_plural(counts.built),
           options->dry_run ? "to build" : "built");
    print_causes(&counts, PF_CAUSE_NEW_MAP, PF_CAUSE_DAMAGED);
    printf(", %zu reused", counts.reused);
    print_causes(&counts, PF_CAUSE_RESUMED, PF_CAUSE_RESUMED);
    if (counts.over_budget) {
        printf(", %zu over budget", counts.over_budget);
    }
    if (result->dropped.count) {
        printf(", %zu map%s %s", result->dropped.count, pf_plural(result->dropped.count),
               options->dry_run ? "to drop" : "dropped");
    }
    puts(result->up_to_date ? "; already up to date" : "");
}

static void print_tables(const pf_tasks *tasks) {
    const char *opening = "{";
    for (const pf_task *task = tasks->items; task < tasks->items + tasks->count; task++) {
        const pf_manifest *manifest = &task->map->manifest;
        if (is_built(task)) {
            pf_print_json_member(opening, "map", manifest->definition->name);
            pf_print_json_member(",", "class", pf_artifact_class_name(manifest, task->artifact));
            pf_print_json_member(",", "kind", pf_table_name(task->artifact->kind));
            pf_print_json_member(",", "goal", pf_artifact_goal_name(manifest, task->artifact));
            pf_print_json_member(",", "cause", CAUSES[pf_task_cause(task)].name);
            putchar('}');
            opening = ",{";
        }
    }
}

void pf_print_bake_json(const pf_bake_options *options, const pf_bake_result *result) {
    const tally counts = count(&result->tasks);
    pf_print_json_member("{", "cache", options->cache);
    printf(",\"dry_run\":%s,\"up_to_date\":%s,\"maps\":%zu,\"built\":%zu,\"reused\":%zu,\"over_"
           "budget\":%zu,\"causes\":",
           options->dry_run ? "true" : "false", result->up_to_date ? "true" : "false",
           result->plan.maps.count, counts.built, counts.reused, counts.over_budget);
    for (int cause = 0; cause < PF_CAUSES; cause++) {
        printf("%s\"%s\":%zu", cause ? "," : "{", CAUSES[cause].name, counts.by_cause[cause]);
    }
    fputs("},\"tables\":[", stdout);
    print_tables(&result->tasks);
    fputs("],\"dropped\":[", stdout);
    for (size_t index = 0; index < result->dropped.count; index++) {
        fputs(index ? "," : "", stdout);
        pf_print_json_string(stdout, result->dropped.paths[index]);
    }
    puts("]}");
}
