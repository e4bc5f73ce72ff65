/* Every way in which a printed type accepts more than its form. It mirrors the type printer, and
 * asks that wherever the printer has a choice. */
#include "plugins/targets/typescript/unsaid.h"

#include <inttypes.h>

#include "plugins/common/typescript/literal.h"

typedef struct finder {
    module *plan;
    const form *of;
    pm_list found;
} finder;

static void add(finder *state, unsaid entry) {
    unsaid *copy = pm_arena_alloc(state->plan->arena, 1, sizeof *copy);
    if (!entry.reason) entry.reason = "a type cannot check this";
    if (copy && pm_list_push(&state->found, state->plan->arena, copy)) *copy = entry;
}

static void add_tag(finder *state, const char *keyword, const pm_constraint *source,
                    pm_text value) {
    pm_buffer tag = {0};
    js_write_comment(&tag, source ? pm_constraint_spelling(source) : text_of(keyword));
    if (value.size) pm_buffer_puts(&tag, " ");
    js_write_comment(&tag, value);
    add(state, (unsaid){keyword, source, keep_text(state->plan->arena, &tag), NULL});
}

static void add_value(finder *state, const char *keyword, const pm_constraint *source,
                      const json_t *value) {
    pm_buffer text = {0};
    if (value) pm_json_write(&text, value, PM_LAYOUT_SPACED);
    add_tag(state, keyword, source, text_of(keep_text(state->plan->arena, &text)));
}

static void add_count(finder *state, const char *keyword, uint64_t count) {
    const char *digits = pm_arena_printf(state->plan->arena, "%" PRIu64, count);
    if (digits) add_tag(state, keyword, NULL, text_of(digits));
}

static void add_range(finder *state, pm_shape_range range, pm_shape_range enforced, const char *min,
                      const char *max) {
    if (range.min != enforced.min) add_count(state, min, range.min);
    if (range.max != enforced.max) add_count(state, max, range.max);
}

static const pm_shape_range any_count = {0, PM_SHAPE_UNBOUNDED};

static void find_in_number(finder *state) {
    const pm_shape_number *number = state->of->view->number;
    if (!(state->of->kinds & PM_MASK(PM_FRACTION))) {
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
    const pm_shape_string *string = state->of->view->string;
    add_range(state, string->length, any_count, "minLength", "maxLength");
    for (size_t i = 0; i < string->pattern_count; i++) {
        add_tag(state, "pattern", NULL, string->patterns[i]);
    }
}

static void find_in_array(finder *state) {
    const pm_shape_array *array = state->of->view->array;
    add_range(state, array->length, type_array_length(state->of), "minItems", "maxItems");
    if (array->unique) add_value(state, "uniqueItems", NULL, NULL);
    if (array->contains_count) add_value(state, "contains", NULL, NULL);
}

static void find_in_members(finder *state) {
    const form *of = state->of;
    for (size_t i = 0; i < of->parts.count; i++) {
        if (!type_is_inherited(of->parts.at[i].name)) continue;
        add(state, (unsaid){"properties", .reason = "every object inherits one of these members"});
        break;
    }
    if (form_is_never(of->rest.form) && (of->parts.count || of->patterns.count)) {
        add(state, (unsaid){"additionalProperties",
                            .reason = "TypeScript refuses other members only in some literals"});
    } else if (!form_is_open(of->rest.form) && (of->parts.count || of->patterns.count)) {
        add(state, (unsaid){"additionalProperties",
                            .reason = "the index signature also accepts the other members' types"});
    }
    bool spells_patterns = type_spells_patterns(of);
    for (size_t i = 0; !spells_patterns && i < of->patterns.count; i++) {
        add_tag(state, "patternProperties", NULL, of->patterns.at[i].name);
    }
}

static void find_in_object(finder *state) {
    const pm_shape_object *object = state->of->view->object;
    find_in_members(state);
    add_range(state, object->size, any_count, "minProperties", "maxProperties");
    if (type_spells_names(state->of)) {
        add(state, (unsaid){"propertyNames",
                            .reason = "TypeScript refuses other members only in some literals"});
    } else if (state->of->names.form) {
        const pm_shape_string *names = pm_shape_view_of(object->names)->string;
        add_tag(state, "propertyNames", NULL,
                names->pattern_count ? *names->patterns : (pm_text){0});
    }
    if (object->remainder_count) add(state, (unsaid){.keyword = "additionalProperties"});
    for (size_t i = 0; i < object->dependency_count; i++) {
        const pm_shape_dependency *dependency = &object->dependencies[i];
        pm_buffer text = {0};
        js_write_key(&text, dependency->name);
        for (size_t j = 0; j < dependency->required_count; j++) {
            pm_buffer_puts(&text, j ? ", " : " needs ");
            js_write_key(&text, dependency->required[j]);
        }
        add_tag(state, dependency->required_count ? "dependentRequired" : "dependentSchemas", NULL,
                text_of(keep_text(state->plan->arena, &text)));
    }
}

static void find_in_values(finder *state) {
    const pm_shape_view *view = state->of->view;
    bool is_exact = !view->constrained;
    for (size_t i = 0; is_exact && i < view->value_count; i++) {
        const json_t *value = view->values[i];
        is_exact = !json_is_object(value) && !json_array_size(value) && js_holds_exactly(value);
    }
    if (is_exact) return;
    add(state, (unsaid){pm_shape_source(state->of->shape, "const", 0) ? "const" : "enum",
                        .reason = "the literal types also accept some values that differ"});
}

static void find_in_checks(finder *state) {
    static const char *const keywords[] = {
        [PM_SHAPE_ANY_OF] = "anyOf", [PM_SHAPE_ONE_OF] = "oneOf", [PM_SHAPE_NOT] = "not",
        [PM_SHAPE_CONDITION] = "if", [PM_SHAPE_ALSO] = "allOf",   [PM_SHAPE_OTHER] = ""};
    static const char overlap[] = "a union also accepts a value that matches several branches";
    const form *of = state->of;
    if (of->exactly_one) add(state, (unsaid){"oneOf", of->exactly_one, NULL, overlap});
    for (size_t i = 0; i < of->checks.count; i++) {
        const form_check *check = of->checks.items[i];
        if (check->rule == PM_SHAPE_OTHER) {
            bool is_plain = !pm_constraint_child_count(check->source) &&
                            pm_constraint_role(check->source) == PM_ROLE_ASSERTION;
            add_value(state, pm_constraint_id(check->source), check->source,
                      is_plain ? pm_constraint_operand(check->source) : NULL);
        } else if (!check->branches.count) {
            add(state, (unsaid){keywords[check->rule], check->source, NULL, NULL});
        } else if (check->may_overlap) {
            add(state, (unsaid){"oneOf", check->source, NULL, overlap});
        } else if (of->kinds & KINDS_OBJECT && of->kinds != KINDS_OBJECT) {
            add(state, (unsaid){keywords[check->rule], check->source, NULL,
                                "in an intersection, other types of value may pass for objects"});
        }
    }
}

pm_list unsaid_of(module *plan, const form *of) {
    finder state = {.plan = plan, .of = of};
    if (of->kind == FORM_NUMBER) find_in_number(&state);
    if (of->kind == FORM_STRING) find_in_string(&state);
    if (of->kind == FORM_ARRAY) find_in_array(&state);
    if (of->kind == FORM_OBJECT) find_in_object(&state);
    if (of->kind == FORM_VALUES) find_in_values(&state);
    for (size_t i = 0; of->kind != FORM_UNION && i < of->view->format_count; i++) {
        add(&state, (unsaid){"format", of->view->formats[i], NULL, NULL});
    }
    find_in_checks(&state);
    return state.found;
}
