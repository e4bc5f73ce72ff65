/* A small schema in plain words, for the sentences about conditions:
 *
 *     {properties: {nights: {minimum: 7}}, required: [nights]}    "nights" is at least 7
 */
#include <inttypes.h>

#include "plugins/kit/fitting/forms/form.h"

enum { LONGEST_CLAUSE = 240, DEEPEST_CLAUSE = 5 };

typedef struct phrase {
    fit_plan *plan;
    pm_buffer text;
    size_t start; /* of the list of clauses that is being written */
    size_t depth;
    bool is_too_much;
} phrase;

static void add(phrase *self, const char *format, ...) PM_PRINTF(2, 3);

static void add(phrase *self, const char *format, ...) {
    if (self->text.size > self->start) pm_buffer_puts(&self->text, " and ");
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&self->text, format, arguments);
    va_end(arguments);
    self->is_too_much |= self->text.size > LONGEST_CLAUSE;
}

static void add_shape(phrase *self, const pm_shape *shape, const char *subject);

static void add_inner(phrase *self, const char *before, const pm_shape *shape, const char *subject,
                      const char *after) {
    size_t start = self->start;
    pm_buffer_puts(&self->text, before);
    self->start = self->text.size;
    add_shape(self, shape, subject);
    if (self->text.size == self->start) pm_buffer_printf(&self->text, "%s is anything", subject);
    pm_buffer_puts(&self->text, after);
    self->start = start;
}

static void add_range(phrase *self, pm_shape_range range, const char *subject, const char *unit) {
    if (range.min) {
        add(self, "%s has at least %" PRIu64 " %s%s", subject, range.min, unit,
            range.min == 1 ? "" : "s");
    }
    if (range.max == PM_SHAPE_UNBOUNDED) return;
    add(self, "%s has at most %" PRIu64 " %s%s", subject, range.max, unit,
        range.max == 1 ? "" : "s");
}

static void add_types(phrase *self, unsigned kinds, const char *subject) {
    static const char *const names[FIT_TYPE_COUNT] = {"a string", "a number",  "a boolean",
                                                      "an array", "an object", "null"};
    add(self, "%s is", subject);
    const char *joint = " ";
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) {
        if (!(kinds & FIT_TYPES[i])) continue;
        bool is_integer = (kinds & FIT_TYPES[i]) == PM_MASK_INTEGERS;
        pm_buffer_printf(&self->text, "%s%s", joint, is_integer ? "an integer" : names[i]);
        joint = " or ";
    }
}

static void add_scalars(phrase *self, const pm_shape_view *view, const char *subject) {
    const pm_shape_number *number = view->number;
    if (number->min.value) {
        add(self, "%s is %s %s", subject, number->min.exclusive ? "greater than" : "at least",
            fit_shown(self->plan, number->min.value));
    }
    if (number->max.value) {
        add(self, "%s is %s %s", subject, number->max.exclusive ? "less than" : "at most",
            fit_shown(self->plan, number->max.value));
    }
    for (size_t i = 0; i < number->multiple_count; i++) {
        add(self, "%s is a multiple of %s", subject, fit_shown(self->plan, number->multiples[i]));
    }
    add_range(self, view->string->length, subject, "character");
    for (size_t i = 0; i < view->string->pattern_count; i++) {
        pm_text pattern = view->string->patterns[i];
        add(self, "%s matches /%.*s/", subject, (int)pattern.size, pattern.bytes);
    }
    for (size_t i = 0; i < view->format_count; i++) {
        add(self, "%s has the format %s", subject,
            fit_shown(self->plan, pm_constraint_operand(view->formats[i])));
    }
}

static const char *joined(const phrase *self, const char *first, const char *second) {
    const char *text = pm_arena_printf(self->plan->arena, "%s%s", first, second);
    return text ? text : "";
}

static void add_array(phrase *self, const pm_shape_array *array, const char *subject) {
    add_range(self, array->length, subject, "item");
    if (array->unique) add(self, "%s has no equal items", subject);
    if (array->length.max) add_shape(self, array->rest, joined(self, "each item of ", subject));
    for (size_t i = 0; i < array->contains_count; i++) {
        add_shape(self, array->contains[i].item, joined(self, "some item of ", subject));
        self->is_too_much |=
            array->contains[i].count.min != 1 || array->contains[i].count.max != PM_SHAPE_UNBOUNDED;
    }
    self->is_too_much |= array->position_count > 0;
}

static void add_object(phrase *self, const pm_shape_object *object, const char *subject) {
    const char *owner = strcmp(subject, "it") ? joined(self, " in ", subject) : "";
    add_range(self, object->size, subject, "member");
    for (size_t i = 0; i < object->member_count && !self->is_too_much; i++) {
        const pm_shape_member *member = &object->members[i];
        const char *name = joined(self, fit_quoted(self->plan, member->name), owner);
        size_t size = self->text.size;
        if (pm_shape_is_empty(member->value)) {
            add(self, "%s is absent", name);
        } else {
            add_shape(self, member->value,
                      member->required ? name : joined(self, name, " (if given)"));
        }
        if (member->required && size == self->text.size) add(self, "%s is given", name);
    }
    bool is_closed = pm_shape_is_empty(object->rest);
    if (is_closed) add(self, "%s has no other members", subject);
    self->is_too_much |= object->pattern_count || object->dependency_count ||
                         !pm_shape_is_any(object->names) ||
                         !(is_closed || pm_shape_is_any(object->rest));
}

static void add_refinement(phrase *self, const pm_shape_refinement *each, const char *subject) {
    if (each->rule == PM_SHAPE_NOT) {
        add(self, "not");
        add_inner(self, " (", each->branches[0], subject, ")");
    } else if (each->rule == PM_SHAPE_ANY_OF || each->rule == PM_SHAPE_ONE_OF) {
        add(self, "(%s", each->rule == PM_SHAPE_ONE_OF ? "either " : "");
        for (size_t i = 0; i < each->branch_count && !self->is_too_much; i++) {
            add_inner(self, i ? ", or " : "", each->branches[i], subject, "");
        }
        pm_buffer_puts(&self->text, ")");
    } else {
        self->is_too_much = true;
    }
}

static void add_shape(phrase *self, const pm_shape *shape, const char *subject) {
    if (pm_shape_is_any(shape)) return;
    const pm_shape_view *view = pm_shape_view_of(shape);
    self->is_too_much |= self->depth == DEEPEST_CLAUSE;
    if (self->is_too_much) return;
    if (!view->kinds) add(self, "%s is not allowed", subject);
    if (view->listed) add(self, "%s is", subject);
    for (size_t i = 0; i < view->value_count && self->text.size <= LONGEST_CLAUSE; i++) {
        pm_buffer_printf(&self->text, "%s%s", i ? " or " : " ",
                         fit_shown(self->plan, view->values[i]));
    }
    if (!view->kinds || view->listed) return;
    self->depth++;
    bool is_implied =
        view->kinds == view->constrained && (view->kinds & PM_MASK_NUMBERS) != PM_MASK_INTEGERS;
    if (view->kinds != PM_MASK_ALL && !is_implied) add_types(self, view->kinds, subject);
    add_scalars(self, view, subject);
    if (view->constrained & FIT_ARRAYS) add_array(self, view->array, subject);
    if (view->constrained & FIT_OBJECTS) add_object(self, view->object, subject);
    for (size_t i = 0; i < view->refinement_count; i++) {
        add_refinement(self, &view->refinements[i], subject);
    }
    self->depth--;
}

const char *fit_clause(fit_plan *plan, const pm_shape *shape, const char *subject) {
    phrase self = {plan};
    add_shape(&self, shape, subject);
    bool is_short = !self.is_too_much && self.text.size <= LONGEST_CLAUSE;
    const char *clause = json_string_value(fit_string_from(plan->arena, &self.text));
    return is_short ? clause : NULL;
}
