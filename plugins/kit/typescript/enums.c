/* The names that a schema gives the values of an enum. */
#include "plugins/kit/typescript/types.h"

const char *const *pm_typescript_value_names(const pm_form *form) {
    pm_types *plan = form->plan;
    const pm_shape_view *view = form->view;
    if (form->kind != PM_FORM_ENUM || !(view->kinds & ~KINDS_NULL)) return NULL;
    if (view->kinds & ~(KINDS_STRING | PM_MASK_NUMBERS | KINDS_NULL)) return NULL;
    given_names given = types_given_names(form->shape);
    if (!given.names) return NULL;
    const char **names = pm_arena_alloc(plan->arena, view->value_count, sizeof *names);
    pm_code_scope *taken = pm_code_scope_new(plan->arena);
    pm_code_reserve(taken, "__proto__");
    for (size_t i = 0; names && i < view->value_count; i++) {
        if (json_is_null(view->values[i])) continue;
        pm_text name = types_given_name(&given, view->values[i]);
        if (!name.size) return NULL;
        names[i] = pm_code_claim(taken, pm_js_is_word(name)
                                            ? pm_arena_copy(plan->arena, name.bytes, name.size)
                                            : pm_types_identifier(plan, name, PM_CODE_PASCAL));
    }
    return names;
}

const pm_doc *pm_typescript_value_constant(const pm_form *form, const char *name) {
    pm_types *plan = form->plan;
    const char *const *names = pm_typescript_value_names(form);
    pm_list lines = {0};
    for (size_t i = 0; names && i < form->view->value_count; i++) {
        if (!names[i]) continue;
        pm_buffer line = {0};
        pm_buffer_printf(&line, "%s: ", names[i]);
        pm_js_write_scalar(&line, form->view->values[i]);
        pm_buffer_puts(&line, ",");
        pm_list_push(&lines, plan->arena, pm_doc_take(plan->arena, &line));
    }
    return pm_doc_bracket(plan->arena, pm_types_format(plan, "export const %s = {", name),
                          pm_doc_hard_line, pm_doc_join(plan->arena, pm_doc_hard_line, &lines),
                          "} as const;");
}
