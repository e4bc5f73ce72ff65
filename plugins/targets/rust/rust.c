/* The `rust` target: a module of serde types that hold exactly the schema's values. */
#include "plugins/common/rewrite/rewrite.h"
#include "plugins/targets/rust/plan.h"
#include "plugins/targets/rust/write.h"

static const char support_source[] = {
#include "plugins/targets/rust/support.rs.inc"
};

static const char *format_type(rust_module *module, const pm_constraint *format,
                               const pm_format_info **info) {
    *info = plan_format_info(module, format);
    return pm_format_code(*info, "rust", "type");
}

static bool supports(const pm_constraint *constraint, void *module, pm_buffer *reason) {
    shape_term term = term_of(constraint);
    if (term == TERM_OTHER) return rust_keyword_code(module, constraint);
    if (term != TERM_FORMAT || pm_constraint_expansion(constraint)) return true;
    const pm_format_info *info = NULL;
    if (format_type(module, constraint, &info) || !info || !info->handler) return true;
    pm_buffer_printf(reason, "no mapping gives Rust an exact check for \"%s\"", info->name);
    return false;
}

/* A format without an exact check will be left out. The pattern that approximates it changes no
 * verdict, so it is added first, and stays. */
static void add_approximations(rust_module *module) {
    const pm_node *root = pm_schema_root(pm_conversion_schema(module->conversion));
    pm_list nodes = pm_node_reach(root, PM_REACH_ALL, module->arena);
    for (size_t i = 0; i < nodes.count; i++) {
        for (size_t j = 0; j < pm_node_size(nodes.items[i]); j++) {
            pm_constraint *format = pm_node_at(nodes.items[i], j);
            const pm_format_info *info = NULL;
            if (term_of(format) != TERM_FORMAT || pm_constraint_expansion(format)) continue;
            if (format_type(module, format, &info) || !info || !info->approximation) continue;
            pm_constraint_add_sibling(format, "pattern", json_string(info->approximation));
        }
    }
}

static bool is_sound(rust_module *module) {
    pm_report *report = pm_conversion_report(module->conversion);
    if (module->status == PM_OK && pm_arena_failed(module->arena))
        module->status = pm_report_no_memory(report);
    if (module->status == PM_OK && module->shapes)
        module->status = shape_set_status(module->shapes, report);
    return module->status == PM_OK;
}

static void rewrite(rust_module *module) {
    pm_status status = pm_conversion_run_pass(module->conversion, "static-references");
    if (status == PM_OK) add_approximations(module);
    if (status == PM_OK) status = rewrite_unevaluated(module->conversion);
    if (status == PM_OK) status = rewrite_unsupported(module->conversion, supports, module);
    if (status != PM_OK) module->status = status;
    if (status == PM_OK) module->shapes = shape_set_new(pm_conversion_schema(module->conversion));
    if (status == PM_OK && !module->shapes) pm_arena_keep(module->arena, NULL);
}

static pm_status write_rust(pm_conversion *conversion, pm_buffer *out) {
    static const char *const introducers[] = {"fn", "struct", "enum", "macro_rules", NULL};
    static void (*const steps[])(rust_module *) = {rust_read_settings, rewrite,
                                                   rust_plan,          rust_break_cycles,
                                                   rust_find_traits,   rust_give_names};
    rust_module module = {.conversion = conversion, .arena = pm_arena_new()};
    if (!module.arena) return pm_report_no_memory(pm_conversion_report(conversion));
    module.known = pm_map_new(module.arena);
    module.replacements = pm_map_new(module.arena);
    module.scope = code_scope_new(module.arena);
    module.support = code_support_new(module.arena, support_source, introducers);
    for (size_t i = 0; i < sizeof steps / sizeof *steps && is_sound(&module); i++)
        steps[i](&module);
    if (is_sound(&module)) write_module(&module, out);
    if (module.has_lost_text) {
        rust_loss(&module, shape_any(module.shapes), (const char *const[]){NULL}, PM_EFFECT_CHANGED,
                  "a name holds half of a surrogate pair, which a Rust string cannot");
    }
    if (out->failed) pm_arena_keep(module.arena, NULL);
    is_sound(&module);
    shape_set_free(module.shapes);
    pm_arena_free(module.arena);
    return module.status;
}

static pm_status start(pm_registrar *registrar) {
    static const pm_target target = {.size = sizeof target,
                                     .name = "rust",
                                     .summary = "Rust types for serde",
                                     .write = write_rust,
                                     .settings = RUST_SETTINGS};
    return pm_register_target(registrar, &target);
}

PM_PLUGIN("rust", PM_VERSION, start);
