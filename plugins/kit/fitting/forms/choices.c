/* The form of a list of shapes: a union with an alternative for each type of each leaf, and one
 * for all the listed values. */
#include "plugins/kit/fitting/forms/form.h"

static const json_t *text_or_null(const json_t *value) {
    return pm_json_is_string(value) && json_string_length(value) ? value : NULL;
}

static notes notes_of(const pm_shape *shape) {
    if (!shape) return (notes){0};
    const pm_shape *target = pm_shape_reference(shape);
    const json_t *fallback = pm_shape_annotation(shape, "default");
    return (notes){
        .title = text_or_null(pm_shape_annotation(shape, "title")),
        .description = text_or_null(target ? pm_shape_own_annotation(shape, "description")
                                           : pm_shape_annotation(shape, "description")),
        .inherited = target ? text_or_null(pm_shape_annotation(target, "description")) : NULL,
        .fallback = fallback && pm_shape_accepts(shape, fallback) != PM_SHAPE_NO ? fallback : NULL};
}

static pm_text name_of(const pm_shape *shape, pm_text otherwise) {
    for (; shape; shape = pm_shape_reference(shape)) {
        const pm_node *node = pm_shape_node(shape);
        if (node && pm_node_name(node).size) return pm_node_name(node);
    }
    return otherwise;
}

/* What the alternatives of one list of shapes are made from. */
typedef struct choice {
    fit_plan *plan;
    form *joined;
    const json_t *format;
    pm_list literals; /* the leaves that list their values */
} choice;

static void add_alternative(choice *self, form *value, const leaf *from) {
    for (size_t i = 0; i < self->joined->slots.count; i++) {
        const form *other = slot_at(self->joined, i)->value;
        if (other == value || (value && value->kinds == FIT_NULLS && other->kinds == FIT_NULLS))
            return;
    }
    notes said = notes_of(from ? from->written : NULL);
    said.fallback = NULL;
    if (value && !value->description) value->description = said.inherited;
    fit_add_slot(self->plan, self->joined, (slot){SLOT_ALTERNATIVE, value, said});
}

static form *typed_form(choice *self, const leaf *from, unsigned kinds, bool is_untyped) {
    fit_plan *plan = self->plan;
    const pm_shape *shape = from->shape;
    if (pm_shape_view_of(shape)->kinds != kinds && !is_untyped) {
        shape = pm_shape_intersect(shape, pm_shape_of_kinds(plan->job->shapes, kinds));
    }
    if (pm_shape_is_empty(shape)) return NULL;
    const json_t *format = from->written ? pm_shape_annotation(from->written, "format") : NULL;
    if (!format) format = self->format;
    if (kinds != FIT_STRINGS) format = NULL;
    const void *key[] = {pm_shape_canonical(shape), format, is_untyped ? plan : NULL, self->plan};
    form *made = pm_map_get(plan->known, key, sizeof key);
    if (made) return made;
    made = fit_new_form(plan, FORM_SCALAR, shape, name_of(from->written, self->joined->name));
    if (!made) return NULL;
    made->kinds = kinds;
    made->format = text_or_null(format);
    made->is_untyped = is_untyped;
    pm_map_set(plan->known, key, sizeof key, made);
    pm_list_push(&plan->unfilled, plan->arena, made);
    return made;
}

static size_t count_types(unsigned kinds) {
    size_t count = 0;
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) count += (kinds & FIT_TYPES[i]) != 0;
    return count;
}

static void add_whole(choice *self, const leaf *from) {
    fit_plan *plan = self->plan;
    form *any = fit_new_form(plan, plan_is_open(plan) ? FORM_ANY : FORM_TEXT, from->shape,
                             self->joined->name);
    if (!any) return;
    any->kinds = PM_MASK_ALL;
    if (any->kind == FORM_TEXT) fit_say(plan, any, "Any JSON value, written as JSON text.");
    fit_say_rest(plan, any);
    add_alternative(self, any, from);
}

/* A schema without `type` that speaks only of objects was written for objects. */
static void add_leaf(choice *self, const leaf *from) {
    fit_plan *plan = self->plan;
    const pm_shape_view *view = pm_shape_view_of(from->shape);
    bool is_untyped = view->kinds == PM_MASK_ALL;
    bool can_nest = plan->job->profile.recursion == FIT_ANY_CYCLES && !plan_is_open(plan);
    if (is_untyped && !view->constrained && !can_nest) {
        add_whole(self, from);
        return;
    }
    bool is_meant = is_untyped && view->constrained &&
                    (!plan_is_open(plan) || count_types(view->constrained) == 1);
    if (is_meant && !plan_is_open(plan)) {
        fit_declare(plan, self->joined, PM_EFFECT_NARROWED, NULL,
                    "%s needs a type, so a schema without one takes only the types that its "
                    "keywords speak of",
                    plan->job->consumer);
    }
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) {
        unsigned kinds = FIT_TYPES[i] & (is_meant ? view->constrained : view->kinds);
        if (!kinds) continue;
        add_alternative(self, typed_form(self, from, kinds, is_meant && plan_is_open(plan)), from);
    }
}

static void add_values(choice *self, const json_t *values, bool is_spelled) {
    fit_plan *plan = self->plan;
    const leaf *only = self->literals.count == 1 ? self->literals.items[0] : NULL;
    if (!json_array_size(values)) return;
    const void *key[] = {only ? pm_shape_canonical(only->shape) : NULL, is_spelled ? plan : NULL,
                         plan->known, plan->known};
    form *made = only ? pm_map_get(plan->known, key, sizeof key) : NULL;
    if (!made) {
        made = fit_new_form(plan, FORM_LITERALS, only ? only->shape : self->joined->shape,
                            name_of(only ? only->written : NULL, self->joined->name));
        if (!made) return;
        made->values = values;
        made->is_spelled = is_spelled;
        fit_fill_literals(plan, made);
        if (only) pm_map_set(plan->known, key, sizeof key, made);
    }
    add_alternative(self, made, only);
}

/* All the listed values make one enum, and what the branches said of them goes into words. */
static void add_literals(choice *self) {
    fit_plan *plan = self->plan;
    pm_value_set seen = {0};
    json_t *groups[2] = {fit_array(plan->arena), fit_array(plan->arena)};
    for (size_t i = 0; i < self->literals.count; i++) {
        const leaf *from = self->literals.items[i];
        const pm_shape_view *view = pm_shape_view_of(from->shape);
        for (size_t j = 0; j < view->value_count; j++) {
            pm_value_set_add(&seen, plan->arena, view->values[j]);
        }
        notes said = notes_of(from->written);
        const json_t *about = said.description ? said.description : said.inherited;
        if (!about && view->value_count == 1) about = said.title;
        if (about && self->literals.count > 1) fit_say_meaning(plan, self->joined, view, about);
        if (view->constrained || view->refinement_count || view->format_count) {
            fit_declare(plan, self->joined, PM_EFFECT_WIDENED, NULL,
                        "some of the listed values may break the schema's other keywords");
        }
    }
    unsigned whole = pm_value_set_has(&seen, json_null()) ? FIT_NULLS : 0;
    if (pm_value_set_has(&seen, json_true()) && pm_value_set_has(&seen, json_false())) {
        whole |= FIT_BOOLEANS;
    }
    for (size_t i = 0; i < seen.values.count; i++) {
        unsigned kind = PM_MASK(pm_json_kind(seen.values.items[i]));
        if (kind & whole) continue;
        fit_push(plan->arena, groups[!(kind & plan->job->profile.literals)], seen.values.items[i]);
    }
    add_values(self, groups[0], false);
    add_values(self, groups[1], true);
    if (whole) add_leaf(self, &(leaf){pm_shape_of_kinds(plan->job->shapes, whole)});
}

static void fill_choice(choice *self, const pm_list *shapes) {
    fit_plan *plan = self->plan;
    leaves found = {0};
    for (size_t i = 0; i < shapes->count; i++) fit_split(plan, shapes->items[i], &found);
    for (size_t i = 0; i < found.overlaps.count; i++) {
        fit_declare(plan, self->joined, PM_EFFECT_WIDENED, found.overlaps.items[i],
                    "%s has no \"oneOf\", so a value may match several of its branches",
                    plan->job->consumer);
    }
    for (size_t i = 0; i < found.leaves.count; i++) {
        const leaf *each = found.leaves.items[i];
        if (pm_shape_view_of(each->shape)->listed) pm_list_push(&self->literals, plan->arena, each);
    }
    for (size_t i = 0; i < found.leaves.count; i++) {
        const leaf *each = found.leaves.items[i];
        if (!pm_shape_view_of(each->shape)->listed) add_leaf(self, each);
        if (self->literals.count && each == self->literals.items[0]) add_literals(self);
    }
}

static form *form_of(fit_plan *plan, const pm_list *shapes, pm_text name, const json_t *inherited) {
    const pm_shape *first = shapes->items[0];
    const json_t *format = pm_shape_annotation(first, "format");
    /* Its odd size keeps this key apart from those of the leaves. */
    pm_buffer key = {0};
    pm_buffer_append(&key, (const char *)&format, sizeof format);
    for (size_t i = 0; i < shapes->count; i++) {
        const pm_shape *canonical = pm_shape_canonical(shapes->items[i]);
        pm_buffer_append(&key, (const char *)&canonical, sizeof canonical);
    }
    pm_buffer_puts(&key, "+");
    if (key.failed) pm_arena_keep(plan->arena, NULL);
    form *made = pm_map_get(plan->known, key.bytes, key.size);
    bool is_any = pm_shape_is_any(first);
    choice self = {plan, NULL, format};
    if (!made) {
        self.joined = fit_new_form(plan, FORM_UNION, first,
                                   is_any ? fit_text("AnyValue") : name_of(first, name));
    }
    if (self.joined) {
        fill_choice(&self, shapes);
        made = self.joined;
        const slot *only = made->slots.count == 1 ? slot_at(made, 0) : NULL;
        if (only && !made->losses.count && !made->words.count && !only->notes.description &&
            !only->notes.inherited) {
            made = only->value;
        }
        if (!made->description && !is_any) made->description = inherited;
        pm_map_set(plan->known, key.bytes, key.size, made);
    }
    pm_buffer_release(&key);
    return made;
}

slot fit_slot_of(fit_plan *plan, slot_role role, const pm_list *shapes, pm_text name) {
    if (!shapes->count) return (slot){role, fit_new_form(plan, FORM_NEVER, NULL, name), {0}, name};
    for (size_t i = 0; shapes->count > 1 && i < shapes->count; i++) {
        if (!pm_shape_is_any(shapes->items[i])) continue;
        return fit_slot_of_one(plan, role, shapes->items[i], name);
    }
    notes said = notes_of(shapes->items[0]);
    return (slot){role, form_of(plan, shapes, name, said.inherited), said, name};
}

slot fit_slot_of_one(fit_plan *plan, slot_role role, const pm_shape *shape, pm_text name) {
    void *items[] = {(void *)shape};
    return fit_slot_of(plan, role, &(pm_list){items, 1, 1}, name);
}
