/* The `zod` target: a TypeScript module with a Zod 4 schema and a type for each definition. */
#include "plugins/targets/zod/zod.h"

static pm_status read_defaults(pm_conversion *conversion, bool *fills) {
    const json_t *given = json_object_get(pm_conversion_options(conversion)->settings, "defaults");
    const char *choice = json_string_value(json_array_get(given, json_array_size(given) - 1));
    *fills = choice && !strcmp(choice, "fill");
    if (!choice || *fills || !strcmp(choice, "annotate")) return PM_OK;
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-name"};
    return pm_report_add(pm_conversion_report(conversion), &finding,
                         "the setting \"defaults\" must be \"annotate\" or \"fill\"");
}

static const pm_doc *statement(pm_arena *arena, const expr *call) {
    return PM_DOC(arena, js_layout(arena, call), pm_doc_text(arena, ";"));
}

static void print_heading(zod_writer *writer, pm_buffer *out) {
    pm_types *plan = writer->plan;
    pm_buffer_puts(out, pm_types_declaration(plan, 0) ? "\nimport * as z from \"zod\";\n"
                                                      : "\nexport {};\n");
    for (size_t i = 0; pm_types_need(plan, i); i++)
        pm_buffer_printf(out, "%s\n", pm_types_need(plan, i));
    const expr *version_check = zod_version_check(writer);
    if (version_check) pm_typescript_print(out, statement(writer->arena, version_check));
    const pm_form_mapping *mapping = NULL;
    for (size_t i = 0; (mapping = pm_types_mapping_at(plan, i)); i++)
        pm_buffer_printf(out, "\nconst %s = %s;\n", mapping->name, mapping->code);
    for (size_t i = 0; i < writer->constants.count; i++)
        pm_typescript_print(out, writer->constants.items[i]);
}

static void print(pm_types *plan, pm_buffer *out) {
    pm_arena *arena = pm_types_arena(plan);
    zod_writer *writer = pm_types_data(plan);
    writer->plan = plan;
    writer->arena = arena;
    writer->z = js_name(arena, "z");
    writer->patterns = pm_map_new(arena);
    writer->helpers = pm_types_support(plan);
    writer->notes = pm_arena_alloc(arena, pm_types_form_count(plan) + 1, sizeof *writer->notes);
    if (!writer->notes) return;
    zod_limit_inferred_types(writer);
    pm_buffer body = {0};
    for (size_t i = 0; pm_types_declaration(plan, i) && !pm_arena_failed(arena); i++)
        pm_typescript_print(&body, zod_declaration(writer, pm_types_declaration(plan, i)));
    if (writer->tangled.count) {
        const expr *call = HELPER(writer, "resolveLazies", js_array(arena, &writer->tangled));
        pm_typescript_print(&body, statement(arena, call));
    }
    print_heading(writer, out);
    pm_buffer_append(out, body.bytes, body.size);
    pm_code_support_write(writer->helpers, out);
    out->failed |= body.failed;
    pm_buffer_release(&body);
}

static pm_status write_module(pm_conversion *conversion, pm_buffer *out) {
    static const unsigned char helpers[] = {
#include "plugins/targets/zod/helpers.ts.inc"
    };
    static const char *const introducers[] = {"function", "interface", "type", "let", NULL};
    static const pm_language zod = {.size = sizeof zod,
                                    .name = "Zod",
                                    .features = PM_HAS_GUARDS,
                                    .print = print,
                                    .support = (const char *)helpers,
                                    .introducers = introducers,
                                    .format_field = "expression",
                                    .needs_field = "import",
                                    .native_formats = ZOD_FORMATS};
    zod_writer writer = {0};
    pm_status status = read_defaults(conversion, &writer.fills_defaults);
    return status == PM_OK ? pm_typescript_write(conversion, &zod, &writer, out) : status;
}

static pm_status start(pm_registrar *registrar) {
    static const char *const settings[] = {"defaults", "style", NULL};
    static const char *const fields[] = {"expression", "import", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "zod",
                                     .summary = "Zod 4 schemas, with their TypeScript types",
                                     .write = write_module,
                                     .settings = settings,
                                     .format_fields = fields};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("zod", PM_VERSION, start);
