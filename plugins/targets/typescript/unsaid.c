/* Every way in which a printed type accepts more than its form. It mirrors the type printer, and
 * asks that wherever the printer has a choice. */
#include "plugins/targets/typescript/unsaid.h"

#include <inttypes.h>

typedef struct finder {
    pm_types *plan;
    const pm_form *of;
    pm_list found;
} finder;

static void add(finder *state, unsaid entry) {
    unsaid *copy = pm_arena_alloc(pm_types_arena(state->plan), 1, sizeof *copy);
    if (!entry.reason) entry.reason = "a type cannot check this";
    if (copy && pm_list_push(&state->found, pm_types_arena(state->plan), copy)) *copy = entry;
}

static void add_tag(finder *state, const char *keyword, const pm_constraint *source,
                    pm_text value) {
    pm_buffer tag = {0};
    pm_js_write_comment(&tag, source ? pm_constraint_spelling(source) : text_of(keyword));
    if (value.size) pm_buffer_puts(&tag, " ");
    pm_js_write_comment(&tag, value);
    add(state,
        (unsaid){keyword, source, pm_doc_keep_text(pm_types_arena(state->plan), &tag), NULL});
}

static void add_value(finder *state, const char *keyword, const pm_constraint *source,
                      const json_t *value) {
    pm_buffer text = {0};
    if (value) pm_json_write(&text, value, PM_LAYOUT_SPACED);
    add_tag(state, keyword, source, text_of(pm_doc_keep_text(pm_types_arena(state->plan), &text)));
}

static void add_count(finder *state, const char *keyword, uint64_t count) {
    const char *digits = pm_arena_printf(pm_types_arena(state->plan), "%" PRIu64, count);
    if (digits) add_tag(state, keyword, NULL, text_of(digits));
}

static void add_range(finder *state, pm_shape_range range, pm_shape_range enforced, const char *min,
                      const char *max) {
    if (range.min != enforced.min) add_count(state, min, range.min);
    if (range.max != enforced.max) add_count(state, max, range.max);
}

static const pm_shape_range any_count = {0, PM_SHAPE_UNBOUNDED};

static void find_in_number(finder *state) {
    const pm_shape_number *number = pm_form_shape_view(state->of)->number;
    if (!(pm_form_kinds(state->of) & PM_MASK(PM_FRACTION))) {
        add(state, (unsaid){"type", NULL, "integer", "`number` also accepts fractions"});
    }
    if (number->min.value) {
        add_value(state, number->min.exclusive ? "exclusiveMinimum" : "minimum", NULL,
                  number->min.value);
    }
    if (number->max.value) {
        add_value(state, number->max.exclusive ? "exclusiveMaximum" : "maximum", NULL,
                  number->max.value);
    }
    for (size_t i = 0; i < number->multiple_count; i++) {
        add_value(state, "multipleOf", NULL, number->multiples[i]);
    }
}

static void find_in_string(finder *state) {
    const pm_shape_string *string = pm_form_shape_view(state->of)->string;
    add_range(state, string->length, any_count, "minLength", "maxLength");
    for (size_t i = 0; i < string->pattern_count; i++) {
        add_tag(state, "pattern", NULL, string->patterns[i]);
    }
}

static void find_in_array(finder *state) {
    const pm_shape_array *array = pm_form_shape_view(state->of)->array;
    add_range(state, array->length, pm_typescript_length(state->of), "minItems", "maxItems");
    if (array->unique) add_value(state, "uniqueItems", NULL, NULL);
    if (array->contains_count) add_value(state, "contains", NULL, NULL);
}

static void find_in_members(finder *state) {
    const pm_form *of = state->of;
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        if (!pm_typescript_inherits(pm_use_key(pm_form_use(of, i)))) continue;
        add(state, (unsaid){"properties", .reason = "every object inherits one of these members"});
        break;
    }
    if (pm_form_is(of, PM_FORM_CLOSED) && (pm_form_part_count(of) || pm_form_pattern_count(of))) {
        add(state, (unsaid){"additionalProperties",
                            .reason = "TypeScript refuses other members only in some literals"});
    } else if (!pm_form_is(of, PM_FORM_OPEN) &&
               (pm_form_part_count(of) || pm_form_pattern_count(of))) {
        add(state, (unsaid){"additionalProperties",
                            .reason = "the index signature also accepts the other members' types"});
    }
    bool spells_patterns = pm_typescript_spells_patterns(of);
    for (size_t i = 0; !spells_patterns && i < pm_form_pattern_count(of); i++) {
        add_tag(state, "patternProperties", NULL, pm_form_pattern_at(of, i));
    }
}

static void find_in_object(finder *state) {
    const pm_shape_object *object = pm_form_shape_view(state->of)->object;
    find_in_members(state);
    add_range(state, object->size, any_count, "minProperties", "maxProperties");
    if (pm_typescript_spells_names(state->of)) {
        add(state, (unsaid){"propertyNames",
                            .reason = "TypeScript refuses other members only in some literals"});
    } else if (pm_form_in(state->of, PM_IN_NAMES)) {
        const pm_shape_string *names = pm_shape_view_of(object->names)->string;
        add_tag(state, "propertyNames", NULL,
                names->pattern_count ? *names->patterns : (pm_text){0});
    }
    if (object->remainder_count) add(state, (unsaid){.keyword = "additionalProperties"});
    for (size_t i = 0; i < object->dependency_count; i++) {
        const pm_shape_dependency *dependency = &object->dependencies[i];
        pm_buffer text = {0};
        pm_js_write_key(&text, dependency->name);
        for (size_t j = 0; j < dependency->required_count; j++) {
            pm_buffer_puts(&text, j ? ", " : " needs ");
            pm_js_write_key(&text, dependency->required[j]);
        }
        add_tag(state, dependency->required_count ? "dependentRequired" : "dependentSchemas", NULL,
                text_of(pm_doc_keep_text(pm_types_arena(state->plan), &text)));
    }
}

static void find_in_values(finder *state) {
    const pm_shape_view *view = pm_form_shape_view(state->of);
    bool is_exact = !view->constrained;
    for (size_t i = 0; is_exact && i < view->value_count; i++) {
        const json_t *value = view->values[i];
        is_exact = !json_is_object(value) && !json_array_size(value) && pm_js_holds_exactly(value);
    }
    if (is_exact) return;
    add(state, (unsaid){pm_shape_source(pm_form_shape(state->of), "const", 0) ? "const" : "enum",
                        .reason = "the literal types also accept some values that differ"});
}

static void find_in_checks(finder *state) {
    static const char *const keywords[] = {
        [PM_SHAPE_ANY_OF] = "anyOf", [PM_SHAPE_ONE_OF] = "oneOf", [PM_SHAPE_NOT] = "not",
        [PM_SHAPE_CONDITION] = "if", [PM_SHAPE_ALSO] = "allOf",   [PM_SHAPE_OTHER] = ""};
    static const char overlap[] = "a union also accepts a value that matches several branches";
    const pm_form *of = state->of;
    if (pm_form_one_of(of)) add(state, (unsaid){"oneOf", pm_form_one_of(of), NULL, overlap});
    for (size_t i = 0; pm_form_check_at(of, i); i++) {
        const pm_form_check *check = pm_form_check_at(of, i);
        if (check->rule == PM_SHAPE_OTHER) {
            bool is_plain = !pm_constraint_child_count(check->source) &&
                            pm_constraint_role(check->source) == PM_ROLE_ASSERTION;
            add_value(state, pm_constraint_id(check->source), check->source,
                      is_plain ? pm_constraint_operand(check->source) : NULL);
        } else if (!check->branch_count) {
            add(state, (unsaid){keywords[check->rule], check->source, NULL, NULL});
        } else if (check->may_overlap) {
            add(state, (unsaid){"oneOf", check->source, NULL, overlap});
        } else if (pm_form_kinds(of) & PM_MASK(PM_OBJECT) &&
                   pm_form_kinds(of) != PM_MASK(PM_OBJECT)) {
            add(state, (unsaid){keywords[check->rule], check->source, NULL,
                                "in an intersection, other types of value may pass for objects"});
        }
    }
}

pm_list unsaid_of(pm_types *plan, const pm_form *of) {
    finder state = {.plan = plan, .of = of};
    if (pm_form_kind_of(of) == PM_FORM_NUMBER) find_in_number(&state);
    if (pm_form_kind_of(of) == PM_FORM_STRING) find_in_string(&state);
    if (pm_form_kind_of(of) == PM_FORM_LIST) find_in_array(&state);
    if (pm_form_kind_of(of) == PM_FORM_RECORD) find_in_object(&state);
    if (pm_form_kind_of(of) == PM_FORM_ENUM) find_in_values(&state);
    for (size_t i = 0;
         pm_form_kind_of(of) != PM_FORM_UNION && i < pm_form_shape_view(of)->format_count; i++) {
        add(&state, (unsaid){"format", pm_form_shape_view(of)->formats[i], NULL, NULL});
    }
    find_in_checks(&state);
    return state.found;
}
