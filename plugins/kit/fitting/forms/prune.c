/* Taking out what no value fits: forbidden members, branches that contradict themselves, and all
 * that needs what lies past a cut. No consumer has a schema for "nothing". */
#include "plugins/kit/fitting/forms/form.h"

static bool is_needed(const form *of, const slot *part) {
    if (part->role == SLOT_REST) {
        return of->kind == FORM_LIST && of->length.min >= of->slots.count;
    }
    return part->role != SLOT_ENTRY && !part->is_optional;
}

static bool has_value(const form *of, const bool *is_live) {
    if (of->is_untyped) return true;
    bool has_live_slot = false;
    for (size_t i = 0; i < of->slots.count; i++) {
        const slot *part = slot_at(of, i);
        has_live_slot |= is_live[part->value->index];
        if (of->kind != FORM_UNION && !is_live[part->value->index] && is_needed(of, part)) {
            return false;
        }
    }
    bool needs_one = of->kind == FORM_UNION || (of->kind == FORM_ENTRIES && of->length.min);
    return of->kind != FORM_NEVER && (has_live_slot || !needs_one);
}

static bool *find_live(fit_plan *plan, const pm_list *forms) {
    bool *is_live = pm_arena_alloc(plan->arena, plan->forms.count, sizeof *is_live);
    for (bool changed = is_live; changed;) {
        changed = false;
        for (size_t i = forms->count; i--;) {
            const form *each = forms->items[i];
            if (is_live[each->index] || !has_value(each, is_live)) continue;
            is_live[each->index] = changed = true;
        }
    }
    return is_live;
}

/* A closed consumer wants `items` even where none may stand, so the empty array is a literal. */
static void end_list(fit_plan *plan, form *list) {
    static const char *const lengths[] = {"minItems", "maxItems"};
    if (plan_is_open(plan)) {
        if (list->length.max <= list->slots.count) return;
        fit_fill_range(plan, list, (pm_shape_range){0, list->slots.count}, lengths, "item");
        return;
    }
    *list = (form){.kind = FORM_LITERALS,
                   .index = list->index,
                   .shape = list->shape,
                   .name = list->name,
                   .is_spelled = true,
                   .values = fit_only(plan->arena, fit_array(plan->arena)),
                   .keywords = fit_object(plan->arena)};
    fit_fill_literals(plan, list);
}

static void prune_slots(fit_plan *plan, form *of, const bool *is_live) {
    size_t count = of->slots.count;
    const slot *last = count ? slot_at(of, count - 1) : NULL;
    bool stays_open = last && last->role == SLOT_REST && is_live[last->value->index];
    bool is_sequence = of->kind == FORM_LIST || of->kind == FORM_TUPLE;
    size_t kept = 0;
    for (size_t i = 0; i < count && (kept == i || !is_sequence); i++) {
        slot *part = slot_at(of, i);
        bool is_empty_list = part->role == SLOT_EXTRAS && !part->value->slots.count;
        if (is_live[part->value->index] && !is_empty_list) {
            of->slots.items[kept++] = part;
        } else if (of->is_untyped && is_needed(of, part)) {
            fit_unenforced(plan, of, "required");
            fit_say(plan, of, "It must not be %s.", is_sequence ? "an array" : "an object");
        } else if (part->role == SLOT_MEMBER && stays_open) {
            fit_unenforced(plan, of, "properties");
            fit_say(plan, of, "%s must be absent.", fit_quoted(plan, part->name));
        }
    }
    of->slots.count = kept;
    if (of->kind == FORM_LIST && kept < count) end_list(plan, of);
    if (of->kind != FORM_ENTRIES || kept) return;
    of->kind = FORM_RECORD;
    of->keywords = fit_object(plan->arena);
    of->words = (pm_list){0};
}

void fit_prune(fit_plan *plan) {
    pm_list forms = fit_reached(plan);
    const bool *is_live = find_live(plan, &forms);
    if (!is_live || !forms.count) return;
    /* Children first, since a list of extras that is left empty goes too. */
    for (size_t i = forms.count; i--;) {
        form *each = forms.items[i];
        /* It may have narrowed until nothing was left. */
        for (size_t j = 0; !is_live[each->index] && j < each->losses.count; j++) {
            const fit_loss *loss = each->losses.items[j];
            if (loss->effect & PM_EFFECT_NARROWED) pm_list_push(&plan->losses, plan->arena, loss);
        }
        if (is_live[each->index]) prune_slots(plan, each, is_live);
        fit_index_slots(plan, each);
    }
    if (is_live[plan->root.value->index]) return;
    form *nothing = fit_new_form(plan, FORM_RECORD, plan->job->root, plan->root.name);
    if (!nothing) return;
    fit_declare(plan, nothing, PM_EFFECT_WIDENED, NULL,
                "no value fits, which %s cannot say, so the schema takes an empty object",
                plan->job->consumer);
    plan->root.value = nothing;
}
