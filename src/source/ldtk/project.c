/* Reads an LDtk project file, and finds its levels. */
#include "source/ldtk/project.h"

#include "base/text.h"
#include "source/draft/locate.h"
#include "source/text/suggest.h"

/* The layers are read for one level at a time, and tiles only if the legend asks for them. The rest
 * is never read. */
static const char *const DEFERRED[] = {
    "layerInstances", "gridTiles", "autoLayerTiles", "intGrid", "autoRuleGroups",
    "tilesets",       "enums",     "externalEnums",  "toc",     "realEditorValues",
    "__neighbours",   NULL};

static const pf_element *load(pf_json *json, const char *path, pf_place named_at) {
    pf_text text;
    return pf_text_load(json->reader, path, named_at, &text) ? pf_json_parse(json, &text) : NULL;
}

/* `world` is the name of their world, or NULL if there is only one. */
static void add_levels(pf_ldtk_project *project, const pf_element *holder, const char *world) {
    pf_reader *reader = project->json.reader;
    for (const pf_element *node = pf_json_items(&project->json, holder, "levels");
         node && !pf_reader_exhausted(reader); node = node->next) {
        const char *name = pf_element_text(node, "identifier", "");
        if (project->level_count == PF_MAX_LEVELS) {
            pf_reader_error(reader, node->place, "the project has more than %d levels",
                            PF_MAX_LEVELS);
            return;
        }
        if (!*name || strpbrk(name, "#/") || (world && strpbrk(world, "#/"))) {
            pf_reader_error(reader, node->place,
                            "this level and its world need an `identifier` with no `#` or `/`");
        }
        name = world ? pf_reader_own(reader, pf_format(reader->hooks, "%s.%s", world, name)) : name;
        project->levels[project->level_count++] = (pf_ldtk_level){node, name};
    }
}

bool pf_ldtk_load(pf_reader *reader, const char *path, pf_place named_at,
                  pf_ldtk_project *project) {
    const uint32_t errors_before = reader->errors;
    *project = (pf_ldtk_project){.json = {.reader = reader, .deferred = DEFERRED}};
    project->levels = pf_reader_allocate(reader, PF_MAX_LEVELS, sizeof *project->levels);
    project->root = project->levels ? load(&project->json, path, named_at) : NULL;
    if (!project->root) {
        return false;
    }
    if (!pf_element_child(project->root, "defs")) {
        pf_reader_error(reader, project->root->place, "this is no LDtk project: it has no `defs`");
        return false;
    }
    add_levels(project, project->root, NULL);
    const pf_element *first = pf_json_items(&project->json, project->root, "worlds");
    for (const pf_element *world = first; world; world = world->next) {
        add_levels(project, world, first->next ? pf_element_text(world, "identifier", "") : NULL);
    }
    if (!project->level_count && reader->errors == errors_before) {
        pf_reader_error(reader, project->root->place, "the project has no level");
    }
    return reader->errors == errors_before && !pf_reader_exhausted(reader);
}

const pf_ldtk_level *pf_ldtk_find_level(const pf_ldtk_project *project, const char *name,
                                        pf_place named_at) {
    pf_reader *reader = project->json.reader;
    const char **names = pf_reader_allocate(reader, project->level_count, sizeof *names);
    const pf_ldtk_level *found = NULL;
    for (uint32_t index = 0; names && index < project->level_count; index++) {
        const pf_ldtk_level *level = &project->levels[index];
        names[index] = level->name;
        if (pf_name_compare(name, level->name) != 0 &&
            pf_name_compare(name, pf_element_text(level->node, "identifier", "")) != 0 &&
            strcmp(name, pf_element_text(level->node, "iid", level->name)) != 0) {
            continue;
        }
        if (found) {
            pf_reader_error(reader, named_at, "%s fits both the levels %s and %s",
                            pf_quote(name).text, pf_quote(found->name).text,
                            pf_quote(level->name).text);
            return NULL;
        }
        found = level;
    }
    if (names && !found) {
        pf_reader_error(reader, named_at, "the project has no level %s; %s", pf_quote(name).text,
                        pf_suggest(name, names, project->level_count).text);
    }
    return found;
}

const pf_element *pf_ldtk_open_level(pf_ldtk_project *project, const pf_ldtk_level *level) {
    pf_reader *reader = project->json.reader;
    const pf_element *node = level->node;
    const char *external = pf_element_text(node, "externalRelPath", NULL);
    if (external && !pf_element_child(node, "layerInstances")) {
        const char *path = pf_source_find(reader, node->place, external);
        node = path ? load(&project->json, path, node->place) : NULL;
    }
    if (node && !pf_element_child(node, "layerInstances")) {
        pf_reader_error(reader, node->place, "this level has no `layerInstances`");
        return NULL;
    }
    return node;
}
