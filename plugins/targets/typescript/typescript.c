/* The `typescript` target: a module of types that never refuse a valid value.
 *
 * Types are printed only for what a value must match, never for what it must not, so leaving
 * anything out can only widen. Each such place is a note in the report, and one warning sums up. */
#include "plugins/targets/typescript/unsaid.h"

static void report_unsaid(pm_types *plan) {
    pm_report *report = pm_conversion_report(pm_types_conversion(plan));
    pm_finding finding = {PM_NOTE, PM_EFFECT_WIDENED, .code = "not-expressible"};
    pm_map *seen = pm_map_new(pm_types_arena(plan));
    size_t count = 0;
    for (size_t i = 0; i < pm_types_form_count(plan); i++) {
        const pm_form *of = pm_types_form(plan, i);
        pm_list found = unsaid_of(plan, of);
        for (size_t j = 0; j < found.count; j++) {
            const unsaid *entry = found.items[j];
            finding.constraint = entry->source
                                     ? entry->source
                                     : pm_shape_source(pm_form_shape(of), entry->keyword, 0);
            finding.place =
                finding.constraint ? NULL : pm_node_place(pm_shape_origin(pm_form_shape(of)));
            const void *key[] = {finding.constraint, finding.place};
            if (pm_map_get(seen, key, sizeof key)) continue;
            pm_map_set(seen, key, sizeof key, entry);
            pm_report_add(report, &finding, "%s", entry->reason);
            count++;
        }
    }
    if (!count) return;
    const pm_node *root = pm_schema_root(pm_conversion_schema(pm_types_conversion(plan)));
    finding = (pm_finding){PM_WARNING, PM_EFFECT_WIDENED, .code = "types-accept-more",
                           .place = pm_node_place(root)};
    pm_report_add(report, &finding,
                  "the types accept more than the schema in %zu place%s, which the report lists",
                  count, count == 1 ? "" : "s");
}

/* Types need no order, so the root comes first and the definitions follow as they were written. */
static void print(pm_types *plan, pm_buffer *out) {
    static const pm_typescript_hooks hooks = {.size = sizeof hooks, .comment = jsdoc_of_use};
    for (size_t i = 0; pm_types_need(plan, i); i++)
        pm_buffer_printf(out, "%s%s\n", i ? "" : "\n", pm_types_need(plan, i));
    for (size_t i = 0; i < pm_types_form_count(plan); i++) {
        const pm_form *of = pm_types_form(plan, i);
        if (pm_form_is(of, PM_FORM_LISTS_ALL)) {
            pm_types_loss(
                plan, pm_form_shape(of), "properties", PM_EFFECT_NARROWED,
                "the type has no index signature, so a literal with other members is refused");
        }
        if (!pm_form_name(of)) continue;
        const pm_doc *comment = jsdoc_of_declaration(plan, of);
        pm_typescript_print(out, PM_DOC(pm_types_arena(plan), comment ? comment : pm_doc_empty,
                                        pm_typescript_declaration(of, &hooks)));
        if (pm_types_are_native(plan) && pm_typescript_value_names(of))
            pm_typescript_print(out, pm_typescript_value_constant(of, pm_form_name(of)));
    }
    if (!pm_types_declaration(plan, 0)) pm_buffer_puts(out, "\nexport {};\n");
    report_unsaid(plan);
}

static pm_status write_module(pm_conversion *conversion, pm_buffer *out) {
    static const pm_language typescript = {
        .size = sizeof typescript, .name = "TypeScript", .print = print, .needs_field = "import"};
    return pm_typescript_write(conversion, &typescript, NULL, out);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const settings[] = {"style", NULL};
    static const char *const fields[] = {"type", "import", NULL};
    static const pm_target target = {.size = sizeof target,
                                     .name = "typescript",
                                     .summary = "TypeScript interfaces and type aliases",
                                     .write = write_module,
                                     .settings = settings,
                                     .format_fields = fields};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("typescript", PM_VERSION, start);
