/* The `rust` target: a module of serde types that hold exactly the schema's values. */
#include "plugins/targets/rust/plan.h"
#include "plugins/targets/rust/write.h"

static const char support_source[] = {
#include "plugins/targets/rust/support.rs.inc"
};

static bool is_sound(rust_module *module) {
    pm_report *report = pm_conversion_report(module->conversion);
    if (module->status == PM_OK && pm_arena_failed(module->arena))
        module->status = pm_report_no_memory(report);
    if (module->status == PM_OK && module->shapes)
        module->status = pm_shape_set_status(module->shapes, report);
    return module->status == PM_OK;
}

static void rewrite(rust_module *module) {
    module->status = pm_code_rewrite_for_checks(module->conversion, module->arena, "Rust", "type");
    if (module->status != PM_OK) return;
    module->shapes = pm_shape_set_new(pm_conversion_schema(module->conversion));
    if (!module->shapes) pm_arena_keep(module->arena, NULL);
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
    module.scope = pm_code_scope_new(module.arena);
    module.support = pm_code_support_new(module.arena, support_source, introducers);
    for (size_t i = 0; i < sizeof steps / sizeof *steps && is_sound(&module); i++)
        steps[i](&module);
    if (is_sound(&module)) write_module(&module, out);
    if (module.has_lost_text) {
        rust_loss(&module, pm_shape_any(module.shapes), (const char *const[]){NULL},
                  PM_EFFECT_CHANGED,
                  "a name holds half of a surrogate pair, which a Rust string cannot");
    }
    if (out->failed) pm_arena_keep(module.arena, NULL);
    is_sound(&module);
    pm_shape_set_free(module.shapes);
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
