/* Arrays. Where objects are closed, a tuple travels as {"item1": ..., "item2": ...}. */
#include <inttypes.h>

#include "plugins/kit/fitting/forms/form.h"

static const char *const LENGTHS[] = {"minItems", "maxItems"};

static slot items_of(fit_plan *plan, const form *array, const pm_list *shapes) {
    const char *name =
        pm_arena_printf(plan->arena, "%.*s item", (int)array->name.size, array->name.bytes);
    return fit_slot_of(plan, SLOT_REST, shapes, name ? fit_text(name) : array->name);
}

static void fill_list(fit_plan *plan, form *list, const pm_shape *item, pm_shape_range length) {
    void *items[] = {(void *)item};
    list->kind = FORM_LIST;
    list->kinds = FIT_ARRAYS;
    list->length = length;
    fit_fill_range(plan, list, length, LENGTHS, "item");
    fit_add_slot(plan, list, items_of(plan, list, &(pm_list){items, 1, 1}));
}

static uint64_t less(uint64_t count, size_t taken) {
    return count == PM_SHAPE_UNBOUNDED ? count : count > taken ? count - taken : 0;
}

static void add_positions(fit_plan *plan, form *tuple, const pm_shape_array *rules) {
    for (size_t i = 0; i < rules->position_count; i++) {
        const char *name = pm_arena_printf(plan->arena, "item%zu", i + 1);
        if (!name) return;
        slot position = fit_slot_of_one(plan, SLOT_POSITION, rules->positions[i], fit_text(name));
        position.is_optional = i >= rules->length.min;
        position.is_null_when_absent =
            position.is_optional && plan->job->profile.objects == FIT_ALL_REQUIRED;
        fit_add_slot(plan, tuple, position);
    }
}

static void fill_tuple(fit_plan *plan, form *tuple, const pm_shape_array *rules) {
    size_t count = rules->position_count;
    tuple->kind = FORM_TUPLE;
    add_positions(plan, tuple, rules);
    bool has_rest = !pm_shape_is_empty(rules->rest);
    if (has_rest && pm_shape_is_any(rules->rest) &&
        !fit_keeps_extras(plan, tuple->shape, "items") && rules->length.min <= count) {
        has_rest = false;
        fit_declare(plan, tuple, PM_EFFECT_NARROWED, fit_source(tuple->shape, "prefixItems"),
                    "a tuple takes no further items; --set extras=keep carries them");
    }
    form *rest = has_rest ? fit_new_form(plan, FORM_LIST, tuple->shape, tuple->name) : NULL;
    if (rest) {
        pm_shape_range length = {less(rules->length.min, count), less(rules->length.max, count)};
        fill_list(plan, rest, rules->rest, length);
        fit_say(plan, rest, "The items that follow item%zu.", count);
        fit_add_slot(plan, tuple, (slot){SLOT_EXTRAS, rest, .name = fit_text("rest")});
    }
    if (less(count, rules->length.min) + has_rest < 2) return;
    fit_say(plan, tuple, "An item may be left out only with all that follow it.");
    fit_declare(plan, tuple, PM_EFFECT_WIDENED, fit_source(tuple->shape, "prefixItems"),
                "a tuple travels as an object, so a reply can leave a gap in it");
}

/* Without `prefixItems`, each item may be what any of them may. */
static void fill_mixed(fit_plan *plan, form *list, const pm_shape_array *rules) {
    pm_list shapes = {0};
    for (size_t i = 0; i < rules->position_count; i++) {
        pm_list_push(&shapes, plan->arena, rules->positions[i]);
        const char *subject = pm_arena_printf(plan->arena, "Item %zu", i + 1);
        const char *clause = subject ? fit_clause(plan, rules->positions[i], subject) : NULL;
        if (clause && *clause) fit_say(plan, list, "%s.", clause);
    }
    pm_list_push(&shapes, plan->arena, rules->rest);
    list->kind = FORM_LIST;
    fit_fill_range(plan, list, rules->length, LENGTHS, "item");
    fit_add_slot(plan, list, items_of(plan, list, &shapes));
    fit_unenforced(plan, list, "prefixItems");
}

static void say_contains(fit_plan *plan, form *array, const pm_shape_contains *contains) {
    const char *clause = fit_clause(plan, contains->item, "it");
    pm_shape_range count = contains->count;
    fit_unenforced(plan, array, "contains");
    if (!clause || !*clause) {
        fit_say(plan, array, "Further rules say which items it must contain.");
    } else if (count.max == PM_SHAPE_UNBOUNDED) {
        fit_say(plan, array, "For at least %" PRIu64 " of the items, %s.", count.min, clause);
    } else {
        fit_say(plan, array, "For %" PRIu64 " to %" PRIu64 " of the items, %s.", count.min,
                count.max, clause);
    }
}

void fit_fill_array(fit_plan *plan, form *array) {
    const pm_shape_array *rules = pm_shape_view_of(array->shape)->array;
    if (!rules->position_count) {
        fill_list(plan, array, rules->rest, rules->length);
    } else if (!plan_is_open(plan)) {
        fill_tuple(plan, array, rules);
    } else if (fit_takes(plan->job, "prefixItems")) {
        add_positions(plan, array, rules);
        fill_list(plan, array, rules->rest, rules->length);
    } else {
        fill_mixed(plan, array, rules);
    }
    if (rules->unique && array->kind == FORM_LIST && fit_takes(plan->job, "uniqueItems")) {
        fit_put(plan->arena, array->keywords, "uniqueItems", json_true());
    } else if (rules->unique) {
        fit_unenforced(plan, array, "uniqueItems");
        fit_say(plan, array, "No two items may be equal.");
    }
    for (size_t i = 0; i < rules->contains_count; i++)
        say_contains(plan, array, &rules->contains[i]);
}
