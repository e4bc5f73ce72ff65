/* From specs to a schema: spell, import, attach. */
#include "libcore/builder/attach.h"
#include "libcore/builder/spell.h"

#include <pmconv/schema.h>

#include "libcore/model/model.h"
#include "libcore/support/text.h"

/* A root that is also a definition keeps its name, for the targets that need one. */
static void name_root(const building *run, pm_schema *schema) {
    const pm_list *definitions = &run->builder->definitions;
    for (size_t i = 0; i < definitions->count; i++) {
        const definition *named = definitions->items[i];
        if (named->spec != run->root) continue;
        pm_node_set_name(pm_schema_root(schema), named->name);
        return;
    }
}

static pm_schema *import_spelled(building *run) {
    json_t *document = spell_document(run);
    if (run->status != PM_OK || pm_arena_failed(run->arena)) return NULL;
    pm_import_options options = {.size = sizeof options, .assert_formats = true};
    pm_schema *schema = pm_import_json(run->builder->context, document, &options, run->report);
    if (!schema) return NULL;
    attach_all(run, document, schema);
    name_root(run, schema);
    if (run->status == PM_OK) run->status = schema_check_edits(schema, run->report);
    if (run->status == PM_OK && !pm_arena_failed(run->arena)) {
        return schema;
    }
    pm_schema_free(schema);
    return NULL;
}

/* Without a root, it builds every definition. */
static pm_schema *build_from(const pm_builder *builder, const pm_spec *root, pm_report *report) {
    pm_arena *arena = pm_arena_new();
    building run = {.builder = builder,
                    .root = root,
                    .report = report,
                    .arena = arena,
                    .reached = pm_map_new(arena),
                    .heavy = pm_map_new(arena),
                    .attachments = pm_map_new(arena)};
    for (size_t i = 0; !root && i < builder->definitions.count; i++) {
        reach_definition(&run, builder->definitions.items[i]);
    }
    pm_schema *schema = import_spelled(&run);
    if (pm_arena_failed(arena)) pm_report_no_memory(report);
    pm_arena_free(arena);
    return schema;
}

pm_schema *pm_build(const pm_builder *builder, const pm_spec *root, pm_report *report) {
    if (builder_status(builder, report) != PM_OK) return NULL;
    if (root && root->builder == builder) return build_from(builder, root, report);
    pm_report_add(report, &(pm_finding){.severity = PM_ERROR, .code = "bad-argument"},
                  "the spec to build is %s", root ? "of another builder" : "NULL");
    return NULL;
}

pm_schema *pm_build_definitions(const pm_builder *builder, pm_report *report) {
    return builder_status(builder, report) == PM_OK ? build_from(builder, NULL, report) : NULL;
}
