/* The tests of a Kubernetes schema, but for numbers and objects.
 *
 * A test cannot name a type, but a keyword speaks of one type only, so bounds that contradict each
 * other refuse just that type: {"minLength": 1, "maxLength": 0} is "no string". A null passes every
 * test that has no `enum` of its own. */
#include <math.h>

#include "plugins/kit/fitting/stores/kubernetes.h"

json_t *kubernetes_refusing(store *self, unsigned kinds) {
    static const pm_shape_range none = {1, 0};
    pm_arena *arena = self->arena;
    json_t *schema = fit_object(arena);
    if (kinds & FIT_STRINGS) store_range(self, schema, none, "minLength", "maxLength");
    if (kinds & FIT_ARRAYS) store_range(self, schema, none, "minItems", "maxItems");
    if (kinds & FIT_OBJECTS) store_range(self, schema, none, "minProperties", "maxProperties");
    if (kinds & PM_MASK_INTEGERS) {
        store_range(self, schema, none, "minimum", "maximum");
    } else if (kinds & PM_MASK(PM_FRACTION)) {
        fit_put(arena, schema, "multipleOf", fit_count(arena, 1));
        self->divides_doubles = true;
    }
    if (kinds & FIT_BOOLEANS) {
        json_t *both = fit_only(arena, json_true());
        fit_push(arena, both, json_false());
        fit_put(arena, schema, "not", fit_with(arena, "enum", both));
    }
    return schema;
}

static unsigned possible_kinds(const test *in) {
    return ((const site *)in->site)->kinds & ~FIT_NULLS;
}

json_t *kubernetes_only_for(store *self, const test *in, unsigned kind, const json_t *check) {
    bool has_others = possible_kinds(in) & pm_shape_view_of(in->shape)->kinds & ~kind;
    return has_others ? store_either(self, kubernetes_refusing(self, kind), check)
                      : (json_t *)check;
}

bool kubernetes_implies(const site *at, const pm_shape *shape) {
    for (size_t i = 0; i < at->shapes.count; i++) {
        const pm_shape *own = at->shapes.items[i];
        if (pm_shape_canonical(own) != pm_shape_canonical(shape) && !pm_shape_subsumes(shape, own))
            return false;
    }
    return at->shapes.count || pm_shape_is_any(shape);
}

/* So that a null passes it. */
static json_t *with_enum_inside(store *self, json_t *schema) {
    if (!json_object_get(schema, "enum")) return schema;
    return fit_with(self->arena, "allOf", fit_only(self->arena, schema));
}

json_t *kubernetes_part(store *self, const pm_shape *shape, way towards, site *at,
                        bool *takes_null) {
    *takes_null = false;
    if (kubernetes_implies(at, shape)) return fit_object(self->arena);
    json_t *schema = towards == WIDE ? fit_object(self->arena) : store_false(self);
    pm_shape_answer null = pm_shape_accepts(shape, json_null());
    if (store_enter(self, shape)) {
        schema = store_test(self, shape, towards, at);
        store_leave(self);
    }
    if (!(at->kinds & FIT_NULLS)) return schema;
    if (null == PM_SHAPE_YES || (null == PM_SHAPE_UNKNOWN && towards == WIDE)) {
        return with_enum_inside(self, schema);
    }
    *takes_null = !json_object_get(schema, "enum");
    return schema;
}

/* "Not every item is something else". */
static void write_contains(store *self, test *into, const pm_shape_contains *contains,
                           site *items) {
    bool takes_null = false;
    bool may_be_null =
        (items->kinds & FIT_NULLS) && pm_shape_accepts(contains->item, json_null()) != PM_SHAPE_NO;
    if (contains->count.min && !may_be_null) {
        json_t *item = kubernetes_part(self, contains->item, into->way, items, &takes_null);
        json_t *other = with_enum_inside(self, store_not(self, item));
        json_t *some = store_not(self, fit_with(self->arena, "items", other));
        store_also(self, into->schema, kubernetes_only_for(self, into, FIT_ARRAYS, some));
    }
    if (contains->count.min > 1 || contains->count.max != PM_SHAPE_UNBOUNDED || may_be_null) {
        store_gap(self, into, "contains");
    }
}

static void write_array(store *self, test *into, const pm_shape_array *rules) {
    site *array = into->site;
    store_range(self, into->schema, rules->length, "minItems", "maxItems");
    if (rules->unique && !array->is_set) store_gap(self, into, "uniqueItems");
    bool has_rest = rules->length.max > rules->position_count && !pm_shape_is_any(rules->rest);
    site *items = has_rest || rules->position_count || rules->contains_count
                      ? kubernetes_items(self, array)
                      : NULL;
    if (!items) return;
    if (rules->position_count) {
        bool is_implied = !has_rest || kubernetes_implies(items, rules->rest);
        for (size_t i = 0; i < rules->position_count; i++) {
            is_implied &= kubernetes_implies(items, rules->positions[i]);
        }
        if (!is_implied) store_gap(self, into, "prefixItems");
    } else if (has_rest) {
        bool takes_null = false;
        json_t *item = kubernetes_part(self, rules->rest, into->way, items, &takes_null);
        if (json_object_size(item))
            store_also(self, into->schema, fit_with(self->arena, "items", item));
        if (takes_null) store_gap(self, into, "items");
    }
    for (size_t i = 0; i < rules->contains_count; i++) {
        write_contains(self, into, &rules->contains[i], items);
    }
}

/* The server casts a value to each entry's type before it compares: 1.5 equals 1, and 65 "A". */
static void write_values(store *self, test *into, const pm_shape_view *view) {
    unsigned possible = possible_kinds(into);
    unsigned kinds = 0;
    bool has_whole = false;
    bool has_unsafe = false;
    bool is_exact = true;
    for (size_t i = 0; i < view->value_count; i++) {
        const json_t *value = view->values[i];
        kinds |= PM_MASK(pm_json_kind(value));
        has_unsafe |= kubernetes_is_unsafe(value);
        /* No fraction is cut to a large integer. A double past 64 bits may become the last one. */
        has_whole |= (PM_MASK(pm_json_kind(value)) & PM_MASK_INTEGERS) &&
                     (!kubernetes_is_unsafe(value) || fabs(json_number_value(value)) >= 0x1p63);
        is_exact &= !json_is_object(value) && !json_is_array(value);
    }
    if (!is_exact) {
        /* It compares what lies inside by Go's types, so 1.0 would not equal 1. */
        store_also(self, into->schema, kubernetes_refusing(self, possible & ~view->kinds));
        store_gap(self, into, fit_source(into->shape, "const") ? "const" : "enum");
        return;
    }
    store_values(self, into);
    bool has_letter = false;
    for (size_t i = 0; i < view->value_count; i++) {
        pm_text text = pm_string_text(view->values[i]);
        has_letter |= text.size == 1 || (text.size && text.size <= 4 && (text.bytes[0] & 0x80));
    }
    bool lets_numbers_in = has_letter && (possible & PM_MASK_INTEGERS);
    bool lets_fractions_in = has_whole && (possible & PM_MASK(PM_FRACTION));
    if ((lets_numbers_in && (kinds & PM_MASK_NUMBERS)) ||
        (lets_fractions_in && (has_unsafe || (kinds & PM_MASK(PM_FRACTION))))) {
        store_gap(self, into, "enum");
    } else if (lets_numbers_in || lets_fractions_in) {
        store_also(
            self, into->schema,
            kubernetes_refusing(self, lets_numbers_in ? PM_MASK_NUMBERS : PM_MASK(PM_FRACTION)));
    }
}

void kubernetes_write_view(store *self, test *into) {
    const pm_shape_view *view = pm_shape_view_of(into->shape);
    unsigned possible = possible_kinds(into);
    if (!(possible & view->kinds)) {
        store_also(self, into->schema, store_false(self));
        return;
    }
    if (view->listed) {
        write_values(self, into, view);
    } else {
        store_also(self, into->schema, kubernetes_refusing(self, possible & ~view->kinds));
    }
    unsigned constrained = view->constrained & possible;
    if (constrained & PM_MASK_NUMBERS) kubernetes_number(self, into);
    kubernetes_check_range(self, into);
    if (constrained & FIT_STRINGS) store_string(self, into);
    if (constrained & FIT_ARRAYS) write_array(self, into, view->array);
    if (constrained & FIT_OBJECTS) kubernetes_object(self, into);
    store_formats(self, into);
}

static unsigned whole_types(unsigned kinds) {
    return (kinds & PM_MASK_NUMBERS ? kinds | PM_MASK_NUMBERS : kinds) & ~FIT_NULLS;
}

/* Leaves of different types need no `anyOf`, since each keyword speaks of one type. */
static json_t *test_by_type(store *self, site *at, const pm_list *leaves, unsigned covered) {
    static const char *const logic[] = {"enum", "allOf", "anyOf", "oneOf", "not"};
    unsigned possible = at->kinds;
    json_t *schema = kubernetes_refusing(self, possible & ~covered);
    for (size_t i = 0; i < leaves->count; i++) {
        unsigned own = whole_types(pm_shape_kinds(leaves->items[i]));
        if (!own) continue;
        at->kinds = possible & own;
        json_t *check = store_test(self, leaves->items[i], WIDE, at);
        at->kinds = possible;
        bool is_general = false;
        for (size_t j = 0; j < sizeof logic / sizeof *logic; j++) {
            is_general |= json_object_get(check, logic[j]) != NULL;
        }
        if (is_general && own != covered) {
            check = store_either(self, kubernetes_refusing(self, own), check);
        }
        store_also(self, schema, check);
    }
    return schema;
}

void kubernetes_add_tests(store *self, site *at, const pm_list *leaves, bool are_apart) {
    unsigned covered = 0;
    for (size_t i = 0; i < leaves->count; i++) {
        unsigned own = whole_types(pm_shape_kinds(leaves->items[i]));
        are_apart &= !(own & covered);
        covered |= own;
    }
    json_t *alternatives = fit_array(self->arena);
    for (size_t i = 0; !are_apart && i < at->shapes.count; i++) {
        fit_push(self->arena, alternatives, store_test(self, at->shapes.items[i], WIDE, at));
    }
    json_t *tests =
        are_apart ? test_by_type(self, at, leaves, covered) : store_any_of(self, alternatives);
    if (json_object_get(at->schema, "nullable")) {
        tests = with_enum_inside(self, tests);
    } else if ((at->kinds & FIT_NULLS) && !json_object_get(tests, "enum")) {
        store_declare(self, PM_EFFECT_WIDENED, at->shapes.items[0], NULL,
                      "kubernetes cannot refuse a null among items that have several types");
    }
    /* A test of a member must not be taken for the member's structure. */
    if (json_object_get(tests, "properties") || json_object_get(tests, "items")) {
        tests = fit_with(self->arena, "allOf", fit_only(self->arena, tests));
    }
    fit_put_all(self->arena, at->schema, tests);
}
