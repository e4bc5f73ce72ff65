/* MongoDB takes draft-04 without references, and with types of its own. */
#include "plugins/kit/fitting/stores/mongodb.h"

#include <math.h>

static json_t *type_names(store *self, unsigned kinds, const char *object_type) {
    const char *const names[FIT_TYPE_COUNT] = {"string", "number",    "bool",
                                               "array",  object_type, "null"};
    json_t *types = fit_array(self->arena);
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) {
        if ((kinds & FIT_TYPES[i]) == PM_MASK_INTEGERS && self->job->has_bson_integers) {
            fit_push(self->arena, types, fit_word(self->arena, "int"));
            fit_push(self->arena, types, fit_word(self->arena, "long"));
        } else if (kinds & FIT_TYPES[i]) {
            fit_push(self->arena, types, fit_word(self->arena, names[i]));
        }
    }
    return json_array_size(types) == 1 ? json_array_get(types, 0) : types;
}

json_t *mongodb_part(store *self, const pm_shape *shape, way towards) {
    json_t *schema = NULL;
    if (store_enter(self, shape)) {
        schema = store_test(self, shape, towards, NULL);
        store_leave(self);
    } else if (towards == WIDE) {
        const pm_shape *kinds = pm_shape_of_kinds(self->job->shapes, pm_shape_kinds(shape));
        schema = store_test(self, kinds, towards, NULL);
    } else {
        schema = store_false(self);
    }
    return towards == WIDE && !store_is_false(schema) ? store_annotated(self, shape, schema)
                                                      : schema;
}

static void write_bound(store *self, test *into, pm_shape_bound bound, const char *keyword,
                        const char *exclusive) {
    pm_value number;
    if (!bound.value || !pm_json_as_number(bound.value, &number)) return;
    json_t *both = fit_object(self->arena);
    if (json_is_number(bound.value)) {
        fit_put(self->arena, both, keyword, bound.value);
        if (bound.exclusive) fit_put(self->arena, both, exclusive, json_true());
    } else {
        /* No stored number lies between this bound and the nearest double. */
        double nearest = pm_number_to_double(&number);
        if (isfinite(nearest) && fabs(nearest) > (double)INT64_MAX) {
            fit_put(self->arena, both, keyword, pm_arena_keep(self->arena, json_real(nearest)));
        }
        store_gap(self, into, bound.exclusive ? exclusive : keyword);
    }
    store_also(self, into->schema, both);
}

static void write_number(store *self, test *into, const pm_shape_view *view) {
    const pm_shape_number *rules = view->number;
    bool needs_whole = !(view->kinds & PM_MASK(PM_FRACTION)) && !view->listed;
    if (needs_whole && self->job->has_bson_integers) {
        store_declare(self, PM_EFFECT_CHANGED, into->shape, "type",
                      "with integers=bson, a double such as 1.0 is no integer");
        needs_whole = false;
    }
    write_bound(self, into, rules->min, "minimum", "exclusiveMinimum");
    write_bound(self, into, rules->max, "maximum", "exclusiveMaximum");
    for (size_t i = 0; i < rules->multiple_count; i++) {
        const json_t *step = rules->multiples[i];
        if (json_is_number(step)) {
            store_also(self, into->schema, fit_with(self->arena, "multipleOf", step));
            needs_whole &= pm_json_kind(step) == PM_FRACTION;
        }
        /* It rounds a double to 15 digits first, so 0.30000000000000004 is a multiple of 0.1. */
        if (!json_is_number(step) || pm_json_kind(step) == PM_FRACTION) {
            store_gap(self, into, "multipleOf");
        }
    }
    if (!needs_whole) return;
    if (!self->doubtful_integers) self->doubtful_integers = into->shape;
    store_also(self, into->schema, fit_with(self->arena, "multipleOf", fit_count(self->arena, 1)));
}

/* "Not an array whose every item is something else". */
static void write_contains(store *self, test *into, const pm_shape_contains *contains) {
    if (contains->count.min) {
        json_t *without = fit_with(self->arena, "bsonType", fit_word(self->arena, "array"));
        fit_put(self->arena, without, "items",
                store_not(self, mongodb_part(self, contains->item, into->way)));
        store_also(self, into->schema, store_not(self, without));
    }
    if (!contains->count.max) {
        json_t *item = mongodb_part(self, contains->item, opposite(into->way));
        store_also(self, into->schema, fit_with(self->arena, "items", store_not(self, item)));
    } else if (contains->count.max != PM_SHAPE_UNBOUNDED) {
        store_gap(self, into, "maxContains");
    }
    if (contains->count.min > 1) store_gap(self, into, "minContains");
}

static void write_array(store *self, test *into, const pm_shape_array *rules) {
    json_t *items = fit_object(self->arena);
    json_t *positions = fit_array(self->arena);
    for (size_t i = 0; i < rules->position_count; i++) {
        fit_push(self->arena, positions, mongodb_part(self, rules->positions[i], into->way));
        fit_put(self->arena, items, "items", positions);
    }
    if (!pm_shape_is_any(rules->rest) && rules->length.max > rules->position_count) {
        fit_put(self->arena, items, rules->position_count ? "additionalItems" : "items",
                mongodb_part(self, rules->rest, into->way));
    }
    if (rules->unique) fit_put(self->arena, items, "uniqueItems", json_true());
    store_also(self, into->schema, items);
    store_range(self, into->schema, rules->length, "minItems", "maxItems");
    for (size_t i = 0; i < rules->contains_count; i++)
        write_contains(self, into, &rules->contains[i]);
}

static void write_view(store *self, test *into) {
    const pm_shape_view *view = pm_shape_view_of(into->shape);
    const char *extended = into->site ? NULL : mongodb_extended_type(view);
    bool has_every_type = !extended;
    for (size_t i = 0; i < FIT_TYPE_COUNT; i++) has_every_type &= (view->kinds & FIT_TYPES[i]) != 0;
    if (!view->listed &&
        (!has_every_type || (self->job->has_bson_integers && view->kinds != PM_MASK_ALL))) {
        fit_put(self->arena, into->schema, "bsonType",
                type_names(self, view->kinds, extended ? extended : "object"));
    }
    if (view->listed && into->site && (view->kinds & FIT_OBJECTS)) {
        /* No stored document equals a listed one, since it has an `_id`. */
        store_gap(self, into, fit_source(into->shape, "const") ? "const" : "enum");
    } else if (view->listed) {
        store_values(self, into);
    }
    if (view->kinds & PM_MASK_NUMBERS) write_number(self, into, view);
    if (view->constrained & FIT_STRINGS) store_string(self, into);
    if (view->constrained & FIT_ARRAYS) write_array(self, into, view->array);
    if ((view->constrained & FIT_OBJECTS) && !extended) mongodb_object(self, into);
    store_formats(self, into);
}

static json_t *write_validator(store *self) {
    const pm_shape *root = self->job->root;
    if (!store_enter(self, root)) return fit_object(self->arena);
    json_t *schema = store_annotated(self, root, store_test(self, root, WIDE, self));
    if (self->has_allowed_id) {
        store_declare(self, PM_EFFECT_NONE, root, NULL,
                      "every stored document has an \"_id\", so the root allows one of any type");
    }
    if (self->doubtful_integers) {
        store_declare(self, PM_EFFECT_NONE, self->doubtful_integers, NULL,
                      "mongodb rounds a double to 15 digits, so 1.0000000000000002 passes for an "
                      "integer; --set integers=bson refuses every double");
    }
    if (!(pm_shape_kinds(root) & FIT_OBJECTS)) {
        store_warn_of_root(
            self, "a document is an object, so this schema can serve only for a member of one");
    }
    return fit_with(self->arena, "$jsonSchema", schema);
}

pm_status fit_mongodb(fit_job *job, json_t **schema) {
    return store_run(job, write_view, write_validator, schema);
}
