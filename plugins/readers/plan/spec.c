/* From a plan's specs to outlines. A spec is an object with one member that names its kind. */
#include <string.h>

#include "plugins/readers/plan/plan.h"

#define A_SPEC (A_STRING | AN_OBJECT)
#define TEXT(literal) ((pm_text){literal, sizeof(literal) - 1})

static outline *read_type(derivation *plan, const site *name) {
    static const char *const NAMES[] = {"string", "number",   "boolean", "null",
                                        "date",   "datetime", "integer", NULL};
    static const char *const FORMATS[sizeof NAMES / sizeof *NAMES] = {
        [4] = "date", [5] = "date-time"};
    int which = expect_word(plan, name, NAMES);
    if (which < 0) return NULL;
    outline *shape = outline_scalar(plan, FORMATS[which] ? "string" : NAMES[which]);
    if (FORMATS[which]) outline_set(plan, shape, TEXT("format"), json_string(FORMATS[which]));
    return shape;
}

static outline *read_extract(derivation *plan, const site *type) {
    outline *shape = read_type(plan, type);
    site fallback = site_member(type->parent, "default");
    if (!shape || !fallback.value) return shape;
    /* The default is an output too, so null widens the type, and no other kind may differ. */
    if (fallback.value->kind == PM_NULL) {
        shape = outline_either(plan, shape, outline_scalar(plan, "null"));
    } else if (!expect_kinds(plan, &fallback, outline_kinds(plan, shape))) {
        return NULL;
    }
    outline_set(plan, shape, TEXT("default"), pm_value_to_json(fallback.value));
    return shape;
}

static outline *read_literal(derivation *plan, const site *value) {
    outline *shape = outline_new(plan, OUTLINE_LITERAL);
    outline_set(plan, shape, TEXT("const"), pm_value_to_json(value->value));
    return shape;
}

static outline *read_array(derivation *plan, const site *items) {
    return outline_around(plan, OUTLINE_ARRAY, read_spec(plan, items));
}

static outline *read_object(derivation *plan, const site *fields) {
    outline *shape = outline_new(plan, OUTLINE_OBJECT);
    for (size_t i = 0; i < fields->value->size; i++) {
        site member = site_part(fields, i);
        field_put(plan, shape, (field){member.key, read_spec(plan, &member), true});
    }
    return shape;
}

static outline *read_union(derivation *plan, const site *branches) {
    pm_list choices = {0};
    for (size_t i = 0; i < branches->value->size; i++) {
        site branch = site_part(branches, i);
        pm_list_push(&choices, plan->arena, read_spec(plan, &branch));
    }
    return outline_union(plan, &choices);
}

/* The items of a literal array are literals. */
static void add_literal_items(derivation *plan, pm_list *items, const json_t *array) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        outline *item = outline_new(plan, OUTLINE_LITERAL);
        outline_set(plan, item, TEXT("const"), json_incref(json_array_get(array, i)));
        pm_list_push(items, plan->arena, item);
    }
}

static outline *read_concat(derivation *plan, const site *parts) {
    pm_list items = {0};
    for (size_t i = 0; i < parts->value->size; i++) {
        site part = site_part(parts, i);
        pm_list choices = outline_choices(plan, read_spec(plan, &part));
        for (size_t j = 0; j < choices.count; j++) {
            const outline *choice = choices.items[j];
            const json_t *literal = json_object_get(choice->keywords, "const");
            if (choice->kind == OUTLINE_ARRAY) {
                pm_list_push(&items, plan->arena, choice->items);
            } else if (json_is_array(literal)) {
                add_literal_items(plan, &items, literal);
            } else {
                FAIL_AT(plan, &part, "plan-kind", "concat joins arrays, but this can be %s",
                        outline_noun(choice));
            }
        }
    }
    return outline_around(plan, OUTLINE_ARRAY, outline_union(plan, &items));
}

static outline *read_panic(derivation *plan, const site *message) {
    (void)message;
    return outline_new(plan, OUTLINE_NOTHING);
}

static const struct spec_kind {
    const char *name;
    unsigned operand_kinds;
    outline *(*read)(derivation *plan, const site *operand);
} KINDS[] = {
    {"extract", A_STRING, read_extract}, {"literal", PM_MASK_ALL, read_literal},
    {"array", A_SPEC, read_array},       {"object", AN_OBJECT, read_object},
    {"match", AN_ARRAY, read_union},     {"concat", AN_ARRAY, read_concat},
    {"try", AN_ARRAY, read_union},       {"map", A_SPEC, read_spec},
    {"guard", A_SPEC, read_spec},        {"panic", A_STRING, read_panic},
};

static outline *read_kind(derivation *plan, const site *spec, const struct spec_kind *kind) {
    /* The three strings are for the program that runs the plan, and for its reader. */
    const setting settings[] = {{kind->name, kind->operand_kinds, true},
                                {"from", A_STRING, false},
                                {"when", A_STRING, false},
                                {"using", A_STRING, false},
                                {kind->read == read_extract ? "default" : NULL, PM_MASK_ALL, false},
                                {0}};
    if (!expect_settings(plan, spec, settings) || !plan_descend(plan)) return NULL;
    site operand = site_member(spec, kind->name);
    outline *shape = kind->read(plan, &operand);
    plan->depth--;
    return plan_failed(plan) ? NULL : shape;
}

outline *read_spec(derivation *plan, const site *spec) {
    if (!plan_spend(plan, 1) || !expect_kinds(plan, spec, A_SPEC)) return NULL;
    if (spec->value->kind == PM_STRING) return read_type(plan, spec);
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++) {
        if (site_member(spec, KINDS[i].name).value) return read_kind(plan, spec, &KINDS[i]);
    }
    FAIL_AT(plan, spec, "bad-plan",
            "a spec needs one of extract, literal, array, object, match, concat, try, map, guard "
            "and panic");
    return NULL;
}
