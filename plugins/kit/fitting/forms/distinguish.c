/* Keeping the alternatives of a union apart once they are reshaped.
 *
 * A map and an array both travel as lists, so the reply [] could be either. Where two alternatives
 * might read one reply as different values, the later one goes into a box: {"entries": []}. Two
 * that only overlap, as "a string" and "a long string" do, are left alone. */
#include "plugins/kit/fitting/forms/form.h"

enum { DEEPEST_COMPARISON = 60 };

/* A pair that is met again counts as clear: if it is not, its first visit says so. */
typedef struct comparison {
    fit_plan *plan;
    pm_map *seen;
    size_t depth;
} comparison;

/* The types of the replies. */
static unsigned travels_as(const form *of) {
    switch (of->kind) {
    case FORM_TEXT: return FIT_STRINGS;
    case FORM_ENTRIES: return FIT_ARRAYS;
    case FORM_TUPLE:
    case FORM_BOX: return FIT_OBJECTS;
    default: return of->is_spelled ? FIT_STRINGS : of->kinds;
    }
}

static bool is_always_there(const slot *member) {
    return !member->is_optional || member->is_null_when_absent;
}

static bool is_tag(const slot *a, const slot *b) {
    const form *x = a->value;
    const form *y = b->value;
    if ((a->is_optional && b->is_optional) || x->kind != FORM_LITERALS ||
        y->kind != FORM_LITERALS || x->is_spelled || y->is_spelled) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(x->values); i++) {
        if (pm_value_set_has(&y->listed, json_array_get(x->values, i))) return false;
    }
    return true;
}

/* No reply to `a` has the members that `b` allows. */
static bool tells_apart(const form *a, const form *b) {
    for (size_t i = 0; i < a->slots.count; i++) {
        const slot *own = slot_at(a, i);
        const slot *other = fit_member_named(b, own->name);
        if (other ? is_tag(own, other) : is_always_there(own)) return true;
    }
    return false;
}

static bool are_confusable(comparison *self, const form *a, const form *b);

static bool are_objects_confusable(comparison *self, const form *a, const form *b) {
    if (tells_apart(a, b) || tells_apart(b, a)) return false;
    if (a->kind != b->kind) return true;
    for (size_t i = 0; i < a->slots.count; i++) {
        slot *own = slot_at(a, i);
        slot *other = fit_member_named(b, own->name);
        if (!other) continue;
        const slot *present = own->is_null_when_absent ? other : own;
        if (own->is_null_when_absent != other->is_null_when_absent &&
            fit_takes_null(present->value)) {
            return true;
        }
        if (fit_takes_null(own->value) || fit_takes_null(other->value)) {
            own->is_pinned = other->is_pinned = true;
        }
        if (own->role != other->role || are_confusable(self, own->value, other->value)) return true;
    }
    return false;
}

static bool are_parts_confusable(comparison *self, const form *a, const form *b) {
    if (b->kind == FORM_UNION && a->kind != FORM_UNION) return are_parts_confusable(self, b, a);
    if (a->kind == FORM_UNION) {
        for (size_t i = 0; i < a->slots.count; i++) {
            if (are_confusable(self, slot_at(a, i)->value, b)) return true;
        }
        return false;
    }
    unsigned shared = travels_as(a) & travels_as(b);
    if (shared == FIT_OBJECTS) return are_objects_confusable(self, a, b);
    if (shared != FIT_ARRAYS) {
        return shared &&
               (a->kind == FORM_TEXT || a->is_spelled) != (b->kind == FORM_TEXT || b->is_spelled);
    }
    for (size_t i = 0; a->kind == b->kind && i < a->slots.count * b->slots.count; i++) {
        const slot *own = slot_at(a, i / b->slots.count);
        if (are_confusable(self, own->value, slot_at(b, i % b->slots.count)->value)) return true;
    }
    return a->kind != b->kind;
}

static bool are_confusable(comparison *self, const form *a, const form *b) {
    const form *key[] = {a, b};
    if (a == b || pm_map_get(self->seen, key, sizeof key)) return false;
    if (self->depth == DEEPEST_COMPARISON || !pm_map_set(self->seen, key, sizeof key, a))
        return true;
    self->depth++;
    bool result = are_parts_confusable(self, a, b);
    self->depth--;
    return result;
}

static void box(fit_plan *plan, slot *alternative, size_t number) {
    form *content = alternative->value;
    const char *word = content->kind == FORM_ENTRIES        ? "entries"
                       : travels_as(content) == FIT_STRINGS ? "json"
                                                            : "option";
    const char *name = number ? pm_arena_printf(plan->arena, "%s%zu", word, number + 1) : word;
    form *made = name ? fit_new_form(plan, FORM_BOX, content->shape, content->name) : NULL;
    if (!made) return;
    fit_add_slot(plan, made, (slot){SLOT_CONTENT, content, .name = fit_free_name(plan, name)});
    alternative->value = made;
}

static bool is_reshaped(const form *of) {
    return of->kind == FORM_ENTRIES || of->kind == FORM_TEXT || of->is_spelled;
}

/* The usual case, which needs no memory. */
static bool are_plainly_apart(const form *a, const form *b) {
    unsigned shared = travels_as(a) & travels_as(b);
    return !shared || (shared == FIT_OBJECTS && tells_apart(a, b));
}

static void distinguish(fit_plan *plan, form *choice, pm_arena **scratch) {
    size_t boxes = 0;
    for (size_t i = 1; i < choice->slots.count; i++) {
        for (size_t j = 0; j < i && slot_at(choice, i)->value->kind != FORM_BOX; j++) {
            slot *later = slot_at(choice, i);
            slot *earlier = slot_at(choice, j);
            if (are_plainly_apart(earlier->value, later->value)) continue;
            comparison self = {plan, pm_map_new(*scratch)};
            if (!are_confusable(&self, earlier->value, later->value)) continue;
            bool is_earlier = is_reshaped(earlier->value) && !is_reshaped(later->value);
            box(plan, is_earlier ? earlier : later, boxes++);
        }
        fit_drop(plan->arena, scratch);
    }
}

void fit_distinguish(fit_plan *plan) {
    pm_list forms = fit_reached(plan);
    pm_arena **scratch = plan_is_open(plan) ? NULL : fit_scratch(plan->arena);
    for (size_t i = forms.count; scratch && i-- && !pm_arena_failed(plan->arena);) {
        form *each = forms.items[i];
        if (each->kind == FORM_UNION) distinguish(plan, each, scratch);
    }
}
