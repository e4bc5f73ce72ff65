/* In the native style, forms without a definition that would be printed alike become one. A large
 * API repeats "a string of at most 5000 characters" more than a thousand times.
 *
 * Each form is described by its own traits and the numbers of the forms that it uses. The walk
 * meets those first, so they have been replaced already and equal forms get equal descriptions. */
#include "plugins/kit/nominal/nominal.h"

static void describe_text(pm_buffer *out, pm_text text) {
    pm_string_write(out, text.size ? text.bytes : "", text.size);
}

static void describe_value(pm_buffer *out, const json_t *value) {
    if (value) pm_json_write(out, value, PM_LAYOUT_COMPACT);
    pm_buffer_puts(out, ";");
}

static void describe_use(pm_buffer *out, const pm_use *use) {
    pm_buffer_printf(out, "(%zu %u", use->form ? use->form->index + 1 : 0, use->flags);
    describe_text(out, use->key);
    describe_text(out, use->label);
    for (size_t i = 0; i < use->value_count; i++) describe_value(out, use->values[i]);
    if (use->flags & PM_USE_FILLED) describe_value(out, pm_use_default(use));
    describe_value(out, pm_use_annotation(use, "description"));
    describe_value(out, pm_use_annotation(use, "deprecated"));
}

static void describe_form(pm_buffer *out, const pm_form *form) {
    pm_buffer_printf(out, "%d %u %u %u %d %zu %s", (int)form->kind, form->flags, form->kinds,
                     form->bits, (int)form->tagging, pm_form_length(form),
                     form->code ? form->code : "");
    describe_text(out, form->tag);
    describe_text(out, form->content);
    for (size_t i = 0; i < form->rules.count; i++) {
        const rule *each = form->rules.items[i];
        pm_buffer_append(out, (const char *)&each->guard, sizeof each->guard);
    }
    for (size_t i = 0; i < form->uses.count; i++) describe_use(out, use_at(form, i));
}

static void redirect(const pm_list *uses) {
    for (size_t i = 0; i < uses->count; i++) {
        pm_use *use = uses->items[i];
        if (use->form && use->form->same_as) use->form = use->form->same_as;
    }
}

static void share(pm_form *form, bool is_on_cycle, void *known) {
    redirect(&form->uses);
    if (form->definition || form->is_unused || form->views.count || is_on_cycle) return;
    pm_buffer description = {0};
    describe_form(&description, form);
    if (description.failed) pm_arena_keep(form->plan->arena, NULL);
    form->same_as = pm_map_get(known, pm_buffer_text(&description), description.size);
    if (form->same_as) form->same_as->is_shared = form->same_as->is_unannotated = true;
    if (!form->same_as) pm_map_set(known, pm_buffer_text(&description), description.size, form);
    pm_buffer_release(&description);
}

void nominal_share(pm_types *plan) {
    if (!plan->is_native) return;
    nominal_find_unused(plan);
    types_walk(plan, (walk){.finish = share, .data = pm_map_new(plan->arena)});
    for (size_t i = 0; i < plan->forms.count; i++) {
        pm_form *form = form_at(plan, i);
        redirect(&form->uses);
        redirect(&form->views);
        /* A member's comment is not repeated on its form. */
        for (size_t j = 0; form->kind == PM_FORM_RECORD && j < form->uses.count; j++) {
            pm_form *member = use_at(form, j)->form;
            if (member && !member->definition) member->is_unannotated = true;
        }
    }
}
