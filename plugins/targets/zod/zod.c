/* The `zod` target: a TypeScript module with a Zod 4 schema and a type for each definition. */
#include "plugins/targets/zod/zod.h"

#include "plugins/common/typescript/types.h"

enum { MANY_LAZY_PATHS = 32 };

static pm_status prepare(module *plan) {
    static const unsigned char helpers[] = {
#include "plugins/targets/zod/helpers.ts.inc"
    };
    static const char *const introducers[] = {"function", "interface", "type", "let", NULL};
    plan->data = pm_code_support_new(plan->arena, (const char *)helpers, introducers);
    pm_code_support_reserve(plan->data, plan->foreign_names);
    return pm_code_rewrite_for_checks(plan->conversion, plan->arena, "Zod", "expression");
}

static bool fills_defaults(module *plan) {
    const json_t *settings = pm_conversion_options(plan->conversion)->settings;
    const json_t *given = json_object_get(settings, "defaults");
    const char *choice = json_string_value(json_array_get(given, json_array_size(given) - 1));
    if (!choice || !strcmp(choice, "annotate")) return false;
    if (!strcmp(choice, "fill")) return true;
    pm_finding finding = {.severity = PM_ERROR, .code = "unknown-name"};
    plan->status = pm_report_add(pm_conversion_report(plan->conversion), &finding,
                                 "the setting \"defaults\" must be \"annotate\" or \"fill\"");
    return false;
}

/* Zod's first parse takes time in step with this count, which can be exponential. */
static void note_lazy_paths(zod_writer *writer, form *of) {
    bool is_tangled = writer->lazy_paths >= MANY_LAZY_PATHS;
    of->lazy_paths = is_tangled ? 0 : writer->lazy_paths;
    writer->lazy_paths = 0;
    if (is_tangled) pm_list_push(&writer->tangled, writer->arena, js_name(writer->arena, of->name));
}

static const doc *statement(pm_arena *arena, const expr *call) {
    return DOC(arena, js_layout(arena, call), doc_text(arena, ";"));
}

/* TypeScript cannot infer a type from a constant that refers to itself, so a recursive form has
 * its type written out, and one that is used early or ends a long stretch is annotated with it. */
static const doc *declaration(zod_writer *writer, form *of) {
    pm_arena *arena = writer->arena;
    const char *name = of->name;
    writer->position = of->position;
    const expr *schema = zod_declared(writer, of);
    note_lazy_paths(writer, of);
    const doc *left = doc_text(arena, pm_arena_printf(arena, "export const %s", name));
    if (of->is_annotated) {
        left = DOC(arena, left, doc_text(arena, pm_arena_printf(arena, ": z.ZodType<%s>", name)));
    }
    const doc *constant =
        DOC(arena, js_assignment(arena, DOC(arena, left, doc_text(arena, " =")), schema),
            doc_text(arena, ";"), doc_hard_line);
    if (of->recursive) {
        return DOC(arena, constant, type_declaration(&(type_printer){.plan = writer->plan}, of));
    }
    const doc *argument = doc_text(arena, pm_arena_printf(arena, "typeof %s", name));
    return DOC(arena, constant, doc_text(arena, pm_arena_printf(arena, "export type %s = ", name)),
               doc_group(arena, doc_bracket(arena, "z.infer<", doc_soft_line, argument, ">;")));
}

static void print(module *plan, pm_buffer *out) {
    pm_arena *arena = plan->arena;
    zod_writer writer = {.plan = plan,
                         .arena = arena,
                         .z = js_name(arena, "z"),
                         .fills_defaults = fills_defaults(plan),
                         .patterns = pm_map_new(arena),
                         .helpers = plan->data};
    for (size_t i = 0; i < plan->mappings.count; i++) {
        form_mapping *mapping = plan->mappings.items[i];
        mapping->name = module_constant_name(plan, mapping->info->name, "format");
        const char *line = pm_arena_printf(arena, "const %s = %s;", mapping->name, mapping->code);
        pm_list_push(&writer.constants, arena, doc_text(arena, line));
    }
    pm_buffer body = {0};
    for (size_t i = 0; i < plan->declarations.count && !pm_arena_failed(arena); i++) {
        module_print(&body, declaration(&writer, plan->declarations.items[i]));
    }
    if (writer.tangled.count) {
        const expr *call = HELPER(&writer, "resolveLazies", js_array(arena, &writer.tangled));
        module_print(&body, statement(arena, call));
    }
    pm_buffer_puts(out, body.size ? "\nimport * as z from \"zod\";\n" : "\nexport {};\n");
    const expr *version_check = zod_version_check(&writer);
    if (version_check) module_print(out, statement(arena, version_check));
    for (size_t i = 0; i < writer.constants.count; i++)
        module_print(out, writer.constants.items[i]);
    pm_buffer_append(out, body.bytes, body.size);
    pm_code_support_write(writer.helpers, out);
    out->failed |= body.failed;
    pm_buffer_release(&body);
}

static pm_status write_module(pm_conversion *conversion, pm_buffer *out) {
    static const module_target target = {.prepare = prepare, .print = print};
    return module_write(conversion, &target, out);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const settings[] = {"defaults", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "zod",
                                     .summary = "Zod 4 schemas, with their TypeScript types",
                                     .write = write_module,
                                     .settings = settings};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("zod", PM_VERSION, start);
