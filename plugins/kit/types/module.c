/* The frame around a planner: from a conversion to a printed module and its report. */
#include "plugins/kit/types/internal.h"

enum { DEEPEST_INLINE = 3 };

/* --- What a printer may ask */

void *pm_types_data(const pm_types *plan) { return plan->data; }
pm_conversion *pm_types_conversion(const pm_types *plan) { return plan->conversion; }
pm_arena *pm_types_arena(const pm_types *plan) { return plan->arena; }
pm_code_support *pm_types_support(const pm_types *plan) { return plan->support; }
pm_code_scope *pm_types_scope(const pm_types *plan) { return plan->scope; }
bool pm_types_are_native(const pm_types *plan) { return plan->is_native; }

const char *pm_types_keep(pm_types *plan, pm_buffer *text) {
    const char *kept = pm_arena_copy(plan->arena, pm_buffer_text(text), text->size);
    if (text->failed) pm_arena_keep(plan->arena, NULL);
    pm_buffer_release(text);
    return kept ? kept : "";
}

const char *pm_types_format(pm_types *plan, const char *format, ...) {
    pm_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    return pm_types_keep(plan, &text);
}

/* --- The steps */

static bool is_sound(pm_types *plan) {
    pm_report *report = pm_conversion_report(plan->conversion);
    if (plan->status == PM_OK && pm_arena_failed(plan->arena))
        plan->status = pm_report_no_memory(report);
    if (plan->status == PM_OK && plan->shapes)
        plan->status = pm_shape_set_status(plan->shapes, report);
    return plan->status == PM_OK;
}

static bool is_nominal(const pm_form *form) { return form->kind >= PM_FORM_RECORD; }

static void take_language(pm_types *plan, const pm_language *given) {
    pm_language *language = &plan->language;
    memcpy(language, given, given->size < sizeof *language ? given->size : sizeof *language);
    if (!language->name || !language->print) {
        pm_finding finding = {.severity = PM_ERROR, .code = "bad-plugin"};
        plan->status = pm_report_add(pm_conversion_report(plan->conversion), &finding,
                                     "the pm_language of the target %s lacks `size`, `name` or "
                                     "`print`",
                                     pm_conversion_options(plan->conversion)->target);
    }
    if (!language->reader) language->reader = language->name;
    if (!language->declares) language->declares = is_nominal;
    if (!language->deepest_inline) language->deepest_inline = DEEPEST_INLINE;
    if (!language->keywords) language->keywords = "";
    if (!language->reserved) language->reserved = "";
    if (!language->format_field) language->format_field = "type";
}

static void read_style(pm_types *plan) {
    const json_t *styles =
        json_object_get(pm_conversion_options(plan->conversion)->settings, "style");
    for (size_t i = 0; i < json_array_size(styles); i++) {
        const char *style = json_string_value(json_array_get(styles, i));
        plan->is_native = style && !strcmp(style, "native");
        if (plan->is_native || (style && !strcmp(style, "exact"))) continue;
        pm_finding finding = {.severity = PM_ERROR, .code = "bad-setting"};
        plan->status =
            pm_report_add(pm_conversion_report(plan->conversion), &finding,
                          "the setting \"style\" is \"%s\", and must be \"exact\" or \"native\"",
                          style ? style : "");
        return;
    }
}

static void rewrite(pm_types *plan) {
    const pm_language *language = &plan->language;
    pm_status status = plan->planner->rewrite
                           ? plan->planner->rewrite(plan)
                           : pm_code_rewrite_for_checks(plan->conversion, plan->arena,
                                                        language->name, language->format_field);
    if (status != PM_OK) plan->status = status;
}

static void queue_definitions(pm_types *plan) {
    const pm_schema *schema = pm_conversion_schema(plan->conversion);
    plan->shapes = pm_shape_set_new(schema);
    if (!plan->shapes) {
        pm_arena_keep(plan->arena, NULL);
        return;
    }
    if (!pm_schema_is_collection(schema))
        plan->root = types_definition(plan, pm_schema_root(schema));
    pm_list definitions = pm_code_definitions(plan->conversion, plan->arena);
    for (size_t i = 0; i < definitions.count; i++) types_definition(plan, definitions.items[i]);
}

static void report_names(pm_types *plan) {
    for (size_t i = 0; i < plan->forms.count; i++) {
        const pm_form *form = form_at(plan, i);
        if (form->definition && form->name)
            pm_conversion_name(plan->conversion, form->definition, form->name);
    }
    /* A root may have given way to the definition that it refers to. */
    const pm_node *root = pm_schema_root(pm_conversion_schema(plan->conversion));
    if (plan->root && plan->root->name && plan->root->definition != root)
        pm_conversion_name(plan->conversion, root, plan->root->name);
}

static void run_steps(pm_types *plan, void (*const *steps)(pm_types *)) {
    for (; *steps && is_sound(plan); steps++) (*steps)(plan);
}

pm_status types_write(pm_conversion *conversion, const pm_language *language, const planner *steps,
                      void *data, pm_buffer *out) {
    static void (*const opening[])(pm_types *) = {read_style, rewrite, types_tell_formats_apart,
                                                  queue_definitions, NULL};
    static void (*const closing[])(pm_types *) = {types_report_losses, report_names, NULL};
    pm_types plan = {.conversion = conversion, .planner = steps, .data = data};
    take_language(&plan, language);
    plan.arena = pm_arena_new();
    if (!plan.arena) return pm_report_no_memory(pm_conversion_report(conversion));
    plan.known = pm_map_new(plan.arena);
    plan.guards = pm_map_new(plan.arena);
    plan.losses_by_message = pm_map_new(plan.arena);
    plan.scope = pm_code_scope_new(plan.arena);
    plan.spare_form = pm_arena_alloc(plan.arena, 1, steps->form_size);
    if (plan.language.support) {
        plan.support =
            pm_code_support_new(plan.arena, plan.language.support, plan.language.introducers);
    }
    run_steps(&plan, opening);
    run_steps(&plan, steps->steps);
    if (is_sound(&plan)) plan.language.print(&plan, out);
    if (out->failed) pm_arena_keep(plan.arena, NULL);
    run_steps(&plan, closing);
    is_sound(&plan);
    pm_shape_set_free(plan.shapes);
    pm_arena_free(plan.arena);
    return plan.status;
}
