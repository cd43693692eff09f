/* Puts a level of LDtk into the form of a Tiled map. */
#include "source/ldtk/level.h"

#include "base/text.h"

static const pf_element *first_definition(pf_ldtk_project *project, const char *kind) {
    return pf_json_items(&project->json, pf_element_child(project->root, "defs"), kind);
}

static const pf_element *with_uid(const pf_element *node, const char *uid) {
    while (node && strcmp(pf_element_text(node, "uid", ""), uid) != 0) {
        node = node->next;
    }
    return node;
}

static void add_property(pf_json *json, pf_element *list, const char *name, const char *value,
                         const pf_element *from) {
    pf_element_derive(json->reader, list, "property", PF_ATTRIBUTES("name", name, "value", value),
                      from);
}

static void add_tags(pf_json *json, pf_element *list, const pf_element *definition) {
    for (const pf_element *tag = pf_json_items(json, definition, "tags"); tag; tag = tag->next) {
        add_property(json, list, tag->text.text, "true", tag);
    }
}

/* What the legend may ask for, whether or not this level has it. */
static void add_definitions(pf_ldtk_project *project, pf_element *root) {
    pf_json *json = &project->json;
    pf_element *definitions =
        pf_element_derive(json->reader, root, "definitions", NULL, project->root);
    for (const pf_element *entity = first_definition(project, "entities"); entity;
         entity = entity->next) {
        pf_element *object = pf_element_derive(
            json->reader, definitions, "object",
            PF_ATTRIBUTES("class", pf_element_text(entity, "identifier", "")), entity);
        pf_element *list = pf_element_derive(json->reader, object, "properties", NULL, entity);
        for (const pf_element *field = pf_json_items(json, entity, "fieldDefs"); field;
             field = field->next) {
            add_property(json, list, pf_element_text(field, "identifier", ""), "true", field);
        }
        add_tags(json, list, entity);
    }
}

static const char *name_of(const pf_element *entity, const pf_element *first_field) {
    for (const pf_element *field = first_field; field; field = field->next) {
        if (pf_name_compare(pf_element_text(field, "__identifier", ""), "name") == 0 &&
            *pf_element_text(field, "__value", "")) {
            return pf_element_text(field, "__value", "");
        }
    }
    return pf_element_text(entity, "__identifier", "");
}

/* Old versions leave an entity's size and pivot to its definition. */
static void add_entity(pf_ldtk_project *project, pf_element *group, const pf_element *entity) {
    pf_json *json = &project->json;
    pf_reader *reader = json->reader;
    const pf_element *definition =
        with_uid(first_definition(project, "entities"), pf_element_text(entity, "defUid", ""));
    double position[2] = {0};
    double pivot[2] = {0};
    double size[2] = {0};
    pf_element_number(reader, definition, "pivotX", &pivot[0]);
    pf_element_number(reader, definition, "pivotY", &pivot[1]);
    pf_json_pair(reader, entity, "__pivot", pivot);
    pf_element_number(reader, pf_element_text(entity, "width", NULL) ? entity : definition, "width",
                      &size[0]);
    pf_element_number(reader, pf_element_text(entity, "height", NULL) ? entity : definition,
                      "height", &size[1]);
    if (!pf_element_child(entity, "px")) {
        pf_reader_error(reader, entity->place, "this entity has no `px`");
    }
    pf_json_pair(reader, entity, "px", position);
    const pf_element *fields = pf_json_items(json, entity, "fieldInstances");
    pf_element *object = pf_element_derive(
        json->reader, group, "object",
        PF_ATTRIBUTES("id", pf_element_text(entity, "iid", ""), "name", name_of(entity, fields),
                      "class", pf_element_text(entity, "__identifier", ""), "x",
                      pf_print_number(position[0] - pivot[0] * size[0]).text, "y",
                      pf_print_number(position[1] - pivot[1] * size[1]).text, "width",
                      pf_print_number(size[0]).text, "height", pf_print_number(size[1]).text),
        entity);
    pf_element *list = pf_element_derive(json->reader, object, "properties", NULL, entity);
    for (const pf_element *field = fields; field; field = field->next) {
        const pf_element *compound = pf_element_child(field, "__value");
        const bool filled = compound && (!compound->is_list || compound->child ||
                                         pf_span_trim(compound->text).length);
        add_property(json, list, pf_element_text(field, "__identifier", ""),
                     pf_element_text(field, "__value", filled ? "true" : ""), field);
    }
    /* Each entity gets a copy of its definition's tags, so they count against the limit. */
    for (size_t count = pf_element_count(pf_json_items(json, definition, "tags")); count; count--) {
        if (!pf_element_admit(reader, entity->place, 1, &json->elements)) {
            return;
        }
    }
    add_tags(json, list, definition);
}

/* Old versions number the values by their order. */
static void add_values(pf_json *json, pf_element *root, const pf_element *layer,
                       const pf_element *definition) {
    pf_element *tileset =
        pf_element_derive(json->reader, root, "tileset", PF_ATTRIBUTES("firstgid", "1"), layer);
    const pf_element *groups = pf_json_items(json, definition, "intGridValuesGroups");
    const pf_element *first = pf_ldtk_layer_is(layer, "IntGrid")
                                  ? pf_json_items(json, definition, "intGridValues")
                                  : NULL;
    uint32_t number = 0;
    for (const pf_element *value = first;
         value && pf_element_admit(json->reader, value->place, 1, &json->elements);
         value = value->next) {
        const pf_number_text position = pf_print_number(++number);
        const pf_element *group = with_uid(groups, pf_element_text(value, "groupUid", "none"));
        pf_element_derive(json->reader, tileset, "tile",
                          PF_ATTRIBUTES("id", pf_element_text(value, "value", position.text),
                                        "value", pf_element_text(value, "identifier", ""), "group",
                                        pf_element_text(group, "identifier", "")),
                          value);
    }
}

static void add_layer(pf_ldtk_project *project, pf_element *root, const pf_element *layer) {
    pf_json *json = &project->json;
    const pf_element *definition =
        with_uid(first_definition(project, "layers"), pf_element_text(layer, "layerDefUid", ""));
    const bool of_entities = pf_ldtk_layer_is(layer, "Entities");
    double parallax[2] = {0};
    pf_element_number(json->reader, definition, "parallaxFactorX", &parallax[0]);
    pf_element_number(json->reader, definition, "parallaxFactorY", &parallax[1]);
    pf_element *node = pf_element_derive(
        json->reader, root, of_entities ? "objectgroup" : "layer",
        PF_ATTRIBUTES("name", pf_element_text(layer, "__identifier", ""), "width",
                      pf_element_text(layer, "__cWid", ""), "height",
                      pf_element_text(layer, "__cHei", ""), "offsetx",
                      pf_element_text(layer, "__pxTotalOffsetX", "0"), "offsety",
                      pf_element_text(layer, "__pxTotalOffsetY", "0"), "parallaxx",
                      parallax[0] == 0 && parallax[1] == 0 ? "1" : "0", "draworder", "index"),
        layer);
    add_values(json, root, layer, definition);
    const pf_element *cells = pf_element_child(layer, "intGridCsv");
    pf_element *data = cells && pf_ldtk_layer_is(layer, "IntGrid")
                           ? pf_element_derive(json->reader, node, "data", NULL, cells)
                           : NULL;
    if (data) {
        data->text = cells->text;
    }
    for (const pf_element *entity = of_entities ? pf_json_items(json, layer, "entityInstances")
                                                : NULL;
         entity && !pf_reader_exhausted(json->reader); entity = entity->next) {
        add_entity(project, node, entity);
    }
}

bool pf_ldtk_translate(pf_ldtk_translation *translation) {
    pf_ldtk_project *project = translation->project;
    pf_reader *reader = project->json.reader;
    const pf_element *level = translation->level;
    const uint32_t errors_before = reader->errors;
    const pf_element *layer = pf_json_items(&project->json, level, "layerInstances");
    const size_t count = pf_element_count(layer);
    if (count > PF_MAX_LAYERS) {
        pf_reader_error(reader, level->place, "the level has more than %d layers", PF_MAX_LAYERS);
        return false;
    }
    translation->layer_count = (uint32_t)count;
    for (size_t index = count; layer && index; layer = layer->next) {
        translation->layers[--index] = layer;
    }
    const char *size = pf_element_text(project->root, "defaultGridSize", "16");
    translation->root = pf_element_add(
        reader, NULL, "map", PF_ATTRIBUTES("tilewidth", size, "tileheight", size), level->place);
    add_definitions(project, translation->root);
    for (size_t index = 0; index < count && !pf_reader_exhausted(reader); index++) {
        add_layer(project, translation->root, translation->layers[index]);
    }
    return reader->errors == errors_before && !pf_reader_exhausted(reader);
}
