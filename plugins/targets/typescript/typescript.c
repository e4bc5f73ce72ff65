/* The `typescript` target: a module of types that never refuse a valid value.
 *
 * Types are printed only for what a value must match, never for what it must not, so leaving
 * anything out can only widen. Each such place is a note in the report, and one warning sums up. */
#include "plugins/targets/typescript/unsaid.h"

/* The rest need no rewrite: they are tags and notes. */
static bool supports(const pm_constraint *constraint, void *data, pm_buffer *reason) {
    const module *plan = data;
    (void)reason;
    return pm_term_of(constraint) != PM_TERM_OTHER || !pm_constraint_expansion(constraint) ||
           pm_code_of_keyword(plan->conversion, constraint, plan->arena);
}

static pm_status prepare(module *plan) { return pm_code_rewrite(plan->conversion, supports, plan); }

static void report_unsaid(module *plan) {
    pm_report *report = pm_conversion_report(plan->conversion);
    pm_finding finding = {PM_NOTE, PM_EFFECT_WIDENED, .code = "not-expressible"};
    pm_map *seen = pm_map_new(plan->arena);
    size_t count = 0;
    for (size_t i = 0; i < plan->forms.count; i++) {
        const form *of = plan->forms.items[i];
        pm_list found = unsaid_of(plan, of);
        for (size_t j = 0; j < found.count; j++) {
            const unsaid *entry = found.items[j];
            finding.constraint =
                entry->source ? entry->source : pm_shape_source(of->shape, entry->keyword, 0);
            finding.place = finding.constraint ? NULL : pm_node_place(pm_shape_origin(of->shape));
            const void *key[] = {finding.constraint, finding.place};
            if (pm_map_get(seen, key, sizeof key)) continue;
            pm_map_set(seen, key, sizeof key, entry);
            pm_report_add(report, &finding, "%s", entry->reason);
            count++;
        }
    }
    if (!count) return;
    const pm_node *root = pm_schema_root(pm_conversion_schema(plan->conversion));
    finding = (pm_finding){PM_WARNING, PM_EFFECT_WIDENED, .code = "types-accept-more",
                           .place = pm_node_place(root)};
    pm_report_add(report, &finding,
                  "the types accept more than the schema in %zu place%s, which the report lists",
                  count, count == 1 ? "" : "s");
}

static void write_imports(module *plan, pm_buffer *out) {
    pm_map *written = pm_map_new(plan->arena);
    size_t size = out->size;
    for (size_t i = 0; i < plan->mappings.count; i++) {
        const char *import = ((const form_mapping *)plan->mappings.items[i])->import;
        if (!import || pm_map_get(written, import, strlen(import))) continue;
        pm_map_set(written, import, strlen(import), import);
        pm_buffer_printf(out, "\n%s", import);
    }
    if (out->size > size) pm_buffer_puts(out, "\n");
}

/* Types need no order, so the root comes first and the definitions follow as they were written. */
static void print(module *plan, pm_buffer *out) {
    const type_printer printer = {plan, jsdoc_of_use};
    write_imports(plan, out);
    for (size_t i = 0; i < plan->forms.count; i++) {
        const form *of = plan->forms.items[i];
        if (!of->name) continue;
        const doc *comment = jsdoc_of_declaration(plan, of);
        module_print(
            out, DOC(plan->arena, comment ? comment : doc_empty, type_declaration(&printer, of)));
    }
    if (!plan->declarations.count) pm_buffer_puts(out, "\nexport {};\n");
    report_unsaid(plan);
}

static pm_status write_module(pm_conversion *conversion, pm_buffer *out) {
    static const module_target target = {.types_only = true, .prepare = prepare, .print = print};
    return module_write(conversion, &target, out);
}

static pm_status start(pm_registrar *registrar) {
    static const pm_target target = {.size = sizeof target,
                                     .name = "typescript",
                                     .summary = "TypeScript interfaces and type aliases",
                                     .write = write_module};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("typescript", PM_VERSION, start);
