/* Forms as Python types. A guard becomes an argument of Pydantic's Field where that means the same,
 * and a Rule where not. */
#include <inttypes.h>
#include <pmconv/kit/view.h>

#include "python.h"

/* Each rule by itself is one more validator around the last, and takes a level of the stack. */
enum { MOST_SEPARATE_RULES = 4 };
enum { DEEPEST_SEARCH = 16, GREATEST_LENGTH = 0x7FFFFFFF };

/* --- What a form is in Python */

const pm_form *record_of(const pm_form *form) {
    if (pm_form_kind_of(form) == PM_FORM_RECORD) return form;
    const pm_form *held = pm_form_kind_of(form) == PM_FORM_GUARDED ? pm_form_part(form, 0) : NULL;
    return held && pm_form_kind_of(held) == PM_FORM_RECORD && !pm_form_name(held) ? held : NULL;
}

/* The kit names a number by its digits, unless the schema gives it a name. */
static bool has_own_name(const pm_use *value) {
    const char *name = pm_use_name(value);
    return strncmp(name, "MINUS_", 6) && !(name[0] == 'N' && name[1] >= '0' && name[1] <= '9');
}

const char *enum_base(const pm_form *form) {
    if (pm_form_kind_of(form) != PM_FORM_ENUM || pm_form_use_count(form) < 2) return NULL;
    bool are_strings = pm_form_is(form, PM_FORM_DEFINED);
    bool are_named_integers = true;
    const pm_use *use = NULL;
    for (size_t i = 0; (use = pm_form_use(form, i)); i++) {
        are_strings &= pm_json_is_string(pm_use_value(use, 0));
        are_named_integers &= json_is_integer(pm_use_value(use, 0)) && has_own_name(use);
    }
    if (!pm_form_name(form)) return NULL;
    return are_strings ? "StrEnum" : are_named_integers ? "JsonIntEnum" : NULL;
}

static bool reaches_none(const pm_form *form, size_t depth) {
    pm_form_kind kind = pm_form_kind_of(form);
    if (kind == PM_FORM_ANY || kind == PM_FORM_NULL || kind == PM_FORM_NULLABLE) return true;
    if (kind != PM_FORM_ALIAS && kind != PM_FORM_GUARDED && kind != PM_FORM_UNION) return false;
    if (!(pm_form_kinds(form) & PM_MASK(PM_NULL)) && kind != PM_FORM_GUARDED) return false;
    for (size_t i = 0; pm_form_part(form, i); i++) {
        if (depth == DEEPEST_SEARCH || reaches_none(pm_form_part(form, i), depth + 1)) return true;
    }
    return false;
}

bool holds_none(const pm_form *form) { return reaches_none(form, 0); }

/* --- Guarded forms */

static const char *length_arguments(module *self, pm_shape_range range) {
    bool has_max = range.max != PM_SHAPE_UNBOUNDED;
    if ((has_max ? range.max : range.min) > GREATEST_LENGTH) return NULL;
    return join(self, range.min ? TEXT("min_length=%" PRIu64, range.min) : "", ", ",
                has_max ? TEXT("max_length=%" PRIu64, range.max) : "");
}

/* Pydantic divides floats inexactly, and an integer without bounds may come as one, such as 1e30.
 */
static bool holds_only_ints(const pm_form *form) {
    const pm_shape_number *number = pm_shape_view_of(pm_form_shape(form))->number;
    return pm_form_kind_of(form) == PM_FORM_INTEGER && is_modest(number->min.value) &&
           is_modest(number->max.value);
}

/* NULL where Field has no argument that means the same. */
static const char *field_argument(module *self, const pm_guard *guard, const pm_form *form) {
    pm_form_kind held = pm_form_kind_of(form);
    static const char *const bounds[] = {"ge", "gt", "le", "lt"};
    pm_guard_kind kind = pm_guard_kind_of(guard);
    const json_t *number = pm_guard_value(guard, 0);
    bool is_number = held == PM_FORM_INTEGER || held == PM_FORM_NUMBER;
    /* Pydantic's own int takes only ints as bounds. */
    bool suits = is_modest(number) && (json_is_integer(number) || !refuses_floats(self, form));
    if (kind >= PM_GUARD_AT_LEAST && kind <= PM_GUARD_BELOW && is_number && suits)
        return TEXT("%s=%s", bounds[kind - PM_GUARD_AT_LEAST], number_text(self, number));
    if (kind == PM_GUARD_MULTIPLE && holds_only_ints(form) && json_is_integer(number))
        return TEXT("multiple_of=%s", number_text(self, number));
    bool has_length = held == PM_FORM_STRING || held == PM_FORM_LIST || held == PM_FORM_MAP;
    if (kind == PM_GUARD_COUNT && has_length) return length_arguments(self, pm_guard_range(guard));
    const char *pattern =
        kind == PM_GUARD_PATTERN && held == PM_FORM_STRING ? field_pattern(self, guard) : NULL;
    return pattern ? TEXT("pattern=%s", pattern) : NULL;
}

static spelling spell_guarded(module *self, const pm_form *form) {
    const pm_form *held = pm_form_part(form, 0);
    spelling made = {spell(self, held), "", ""};
    unsigned taken = 0; /* Field has each argument once */
    pm_buffer rules = {0};
    size_t rule_count = 0;
    const pm_guard *guard = NULL;
    for (size_t i = 0; (guard = pm_form_guard(form, i)); i++) {
        unsigned bit = 1U << pm_guard_kind_of(guard);
        bool is_free = !(taken & bit) && !pm_form_name(held);
        const char *argument = is_free ? field_argument(self, guard, held) : NULL;
        if (argument) {
            taken |= bit;
            made.arguments = join(self, made.arguments, ", ", argument);
        } else {
            add_rule(self, &rules, form, i);
            rule_count++;
        }
    }
    made.markers = pm_types_keep(self->plan, &rules);
    if (rule_count > MOST_SEPARATE_RULES) made.markers = TEXT("AllRules(%s)", made.markers);
    return made;
}

/* --- The other forms */

/* A Literal takes True for 1, and cannot list fractions, arrays or objects. */
static const char *spell_values(module *self, const pm_form *form) {
    pm_buffer list = {0};
    unsigned kinds = 0;
    bool are_literals = true;
    for (size_t i = 0; pm_form_use(form, i); i++) {
        const json_t *value = pm_use_value(pm_form_use(form, i), 0);
        kinds |= PM_MASK(pm_json_kind(value));
        are_literals &=
            pm_json_is_string(value) || json_is_integer(value) || json_is_boolean(value);
        add_part(&list, ", ", value_literal(self, value));
    }
    const char *values = pm_types_keep(self->plan, &list);
    if (kinds == PM_MASK(PM_STRING)) return TEXT("Literal[%s]", values);
    const char *more = kinds & PM_MASK_NUMBERS && refuses_floats(self, form) ? ", NO_FLOAT" : "";
    if (are_literals) return TEXT("Annotated[Literal[%s], Among()%s]", values, more);
    return TEXT("Annotated[%s, Among(%s)%s]", kinds & ~PM_MASK_NUMBERS ? "Any" : "JsonNumber",
                values, more);
}

static const char *spell_generic(module *self, const char *name, const pm_form *form) {
    pm_buffer parts = {0};
    for (size_t i = 0; pm_form_part(form, i); i++)
        add_part(&parts, ", ", spell(self, pm_form_part(form, i)));
    const char *list = pm_types_keep(self->plan, &parts);
    return TEXT("%s[%s]", name, *list ? list : "()");
}

const char *spell_definition(module *self, const pm_form *form) {
    switch (pm_form_kind_of(form)) {
    case PM_FORM_NEVER: return "JsonNever";
    case PM_FORM_NULL: return "None";
    case PM_FORM_BOOLEAN: return "StrictBool";
    case PM_FORM_INTEGER: return refuses_floats(self, form) ? "StrictInt" : "JsonInt";
    case PM_FORM_NUMBER: return "JsonNumber";
    case PM_FORM_STRING: return "str";
    case PM_FORM_FOREIGN: return pm_form_code(form);
    case PM_FORM_ALIAS: return spell(self, pm_form_part(form, 0));
    case PM_FORM_LIST: return spell_generic(self, "list", form);
    case PM_FORM_TUPLE: return spell_generic(self, "tuple", form);
    case PM_FORM_MAP: return spell_generic(self, "dict", form);
    case PM_FORM_ENUM: return spell_values(self, form);
    case PM_FORM_NULLABLE:
    case PM_FORM_UNION: return spell_union(self, form);
    case PM_FORM_GUARDED: return annotated(self, spell_guarded(self, form));
    default: return "Any";
    }
}

const char *annotated(module *self, spelling parts) {
    const char *field = *parts.arguments ? TEXT("Field(%s)", parts.arguments) : "";
    const char *metadata = join(self, field, ", ", parts.markers);
    return *metadata ? TEXT("Annotated[%s, %s]", parts.base, metadata) : parts.base;
}

spelling spell_parts(module *self, const pm_form *form) {
    const char *name = pm_form_name(form);
    if (!name && pm_form_kind_of(form) == PM_FORM_GUARDED) return spell_guarded(self, form);
    if (!name) return (spelling){spell_definition(self, form), "", ""};
    const form_state *state = &self->states[pm_form_index(form)];
    self->weight += state->weight;
    if (state->height > self->height) self->height = state->height;
    self->looks_ahead |= state->progress != PRINTED;
    return (spelling){name, "", ""};
}

const char *spell(module *self, const pm_form *form) {
    return annotated(self, spell_parts(self, form));
}
