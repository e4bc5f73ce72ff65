/* Arrays, tuples, objects and records. */
#include "plugins/targets/zod/zod.h"

static void add(zod_writer *writer, pm_list *list, const expr *added) {
    pm_list_push(list, writer->arena, added);
}

const expr *zod_range(zod_writer *writer, pm_shape_range range, uint64_t default_min) {
    pm_arena *arena = writer->arena;
    pm_list ends = {0};
    if (range.min != default_min) {
        add(writer, &ends, js_property(arena, text_of("min"), js_count(arena, range.min)));
    }
    if (range.max != PM_SHAPE_UNBOUNDED) {
        add(writer, &ends, js_property(arena, text_of("max"), js_count(arena, range.max)));
    }
    return ends.count ? js_object(arena, &ends) : NULL;
}

/* --- Arrays */

static const expr *tuple_of(zod_writer *writer, const pm_form *of, pm_list *checks) {
    pm_arena *arena = writer->arena;
    pm_shape_range length = pm_form_shape_view(of)->array->length;
    pm_list positions = {0};
    zod_needs(writer, ZOD_MISSING_IS_NOT_UNDEFINED);
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        add(writer, &positions, zod_part(writer, pm_form_use(of, i), false));
    }
    if (pm_form_is(of, PM_FORM_CLOSED)) return ZOD(writer, "tuple", js_array(arena, &positions));

    /* With a rest, Zod notices a missing position only by its refusal of `undefined`. */
    if (length.min > pm_form_part_count(of)) {
        add(writer, checks, ZOD(writer, "minLength", js_count(arena, length.min)));
    } else if (length.min) {
        pm_form_kind last = pm_form_kind_of(pm_form_resolve(pm_form_part(of, length.min - 1)));
        if (last == PM_FORM_ANY || last == PM_FORM_UNION) {
            add(writer, checks, HELPER(writer, "minItems", js_count(arena, length.min)));
        }
    }
    if (length.max != PM_SHAPE_UNBOUNDED) {
        add(writer, checks, ZOD(writer, "maxLength", js_count(arena, length.max)));
    }
    return ZOD(writer, "tuple", js_array(arena, &positions), zod_use(writer, pm_form_rest(of)));
}

const expr *zod_array(zod_writer *writer, const pm_form *of, pm_list *checks) {
    const pm_shape_array *array = pm_form_shape_view(of)->array;
    const expr *schema =
        pm_form_part_count(of)
            ? tuple_of(writer, of, checks)
            : zod_lengths(writer, ZOD(writer, "array", zod_use(writer, pm_form_rest(of))),
                          array->length);
    if (array->unique) add(writer, checks, HELPER(writer, "uniqueItems", NULL));
    for (size_t i = 0; i < pm_form_count_in(of, PM_IN_CONTAINS); i++) {
        const expr *item = zod_bare(writer, pm_use_form(pm_form_use_in(of, PM_IN_CONTAINS, i)));
        const expr *count = zod_range(writer, array->contains[i].count, 1);
        add(writer, checks, HELPER(writer, "contains", item, count));
    }
    return schema;
}

/* --- Objects */

static const expr *pattern_entry(zod_writer *writer, pm_text pattern, const expr *schema) {
    pm_list pair = {0};
    add(writer, &pair, js_regex(writer->arena, pattern));
    add(writer, &pair, schema);
    return js_array(writer->arena, &pair);
}

static void check_patterns(zod_writer *writer, const pm_form *of, pm_list *checks) {
    pm_list entries = {0};
    for (size_t i = 0; i < pm_form_pattern_count(of); i++) {
        const pm_use *pattern = pm_form_use_in(of, PM_IN_PATTERNS, i);
        add(writer, &entries, pattern_entry(writer, pm_use_key(pattern), zod_use(writer, pattern)));
    }
    const expr *rest = pm_form_is(of, PM_FORM_OPEN) ? NULL : zod_use(writer, pm_form_rest(of));
    add(writer, checks,
        HELPER(writer, "patternProperties", js_array(writer->arena, &entries), rest));
}

static void check_remainder(zod_writer *writer, const pm_shape_remainder *remainder,
                            const pm_use *value, pm_list *checks) {
    pm_list entries = {0};
    for (size_t i = 0; i < remainder->except_count; i++) {
        const expr *anything = ZOD(writer, "unknown", NULL);
        add(writer, &entries, pattern_entry(writer, remainder->except[i], anything));
    }
    const expr *excepted = js_array(writer->arena, &entries);
    add(writer, checks, HELPER(writer, "patternProperties", excepted, zod_use(writer, value)));
}

static void check_dependency(zod_writer *writer, const pm_shape_dependency *dependency,
                             const pm_form *whole, pm_list *checks) {
    const expr *key = js_string(writer->arena, dependency->name);
    pm_list required = {0};
    for (size_t i = 0; i < dependency->required_count; i++) {
        add(writer, &required, js_string(writer->arena, dependency->required[i]));
    }
    if (required.count) {
        const expr *keys = js_array(writer->arena, &required);
        add(writer, checks, HELPER(writer, "dependentRequired", key, keys));
    }
    if (!pm_form_is(whole, PM_FORM_ALLOWS_ALL)) {
        add(writer, checks, HELPER(writer, "dependentSchema", key, zod_bare(writer, whole)));
    }
}

static void check_rules(zod_writer *writer, const pm_form *of, pm_list *checks) {
    const pm_shape_object *object = pm_form_shape_view(of)->object;
    if (object->size.min) {
        const expr *least = js_count(writer->arena, object->size.min);
        add(writer, checks, HELPER(writer, "minProperties", least));
    }
    if (object->size.max != PM_SHAPE_UNBOUNDED) {
        const expr *most = js_count(writer->arena, object->size.max);
        add(writer, checks, HELPER(writer, "maxProperties", most));
    }
    for (size_t i = 0; i < pm_form_count_in(of, PM_IN_REMAINDERS); i++) {
        check_remainder(writer, &object->remainders[i], pm_form_use_in(of, PM_IN_REMAINDERS, i),
                        checks);
    }
    for (size_t i = 0; i < pm_form_count_in(of, PM_IN_DEPENDENCIES); i++) {
        check_dependency(writer, &object->dependencies[i],
                         pm_use_form(pm_form_use_in(of, PM_IN_DEPENDENCIES, i)), checks);
    }
}

/* Zod tries a key that its schema refuses again as a number, so the schema must refuse those. */
static bool is_key_schema(const pm_form *names) {
    const pm_form *resolved = pm_form_resolve(names);
    return !pm_form_is(names, PM_FORM_RECURSIVE) && !pm_form_mapping_at(resolved, 0) &&
           (pm_form_kind_of(resolved) == PM_FORM_STRING ||
            pm_form_is(resolved, PM_FORM_LISTS_STRINGS));
}

static void check_proto_key(zod_writer *writer, const pm_form *of, pm_list *checks) {
    if (pm_types_are_native(writer->plan)) {
        pm_types_loss(writer->plan, pm_form_shape(of),
                      "additionalProperties patternProperties propertyNames",
                      pm_form_effect(of, PM_EFFECT_WIDENED),
                      "Zod does not check a member named \"__proto__\"");
    } else {
        add(writer, checks, HELPER(writer, "protoKey", NULL));
    }
}

/* Sets `*names` to NULL when the record checks them. */
static const expr *record_of(zod_writer *writer, const pm_form *of, const pm_form **names,
                             pm_list *checks) {
    const pm_use *value =
        pm_form_use_in(of, pm_form_pattern_count(of) ? PM_IN_PATTERNS : PM_IN_REST, 0);
    const expr *key = ZOD(writer, "string", NULL);
    bool is_partial = false;
    bool is_checked =
        pm_form_pattern_count(of) || !pm_form_is(pm_use_form(value), PM_FORM_ALLOWS_ALL);
    if (pm_form_pattern_count(of)) {
        key = JS_METHOD(writer->arena, key, "regex", js_regex(writer->arena, pm_use_key(value)));
    } else if (*names && is_key_schema(*names)) {
        key = zod_use(writer, pm_form_use_in(of, PM_IN_NAMES, 0));
        is_partial = pm_form_is(*names, PM_FORM_LISTS_STRINGS);
        is_checked = true;
        *names = NULL;
    }
    zod_needs(writer, ZOD_RECORD_OF_ANY_KEYS);
    if (is_checked) check_proto_key(writer, of, checks);
    return ZOD(writer, is_partial ? "partialRecord" : "record", key, zod_use(writer, value));
}

static const expr *members_of(zod_writer *writer, const pm_form *of, pm_list *checks) {
    pm_arena *arena = writer->arena;
    bool is_loose = pm_form_pattern_count(of) || pm_form_is(of, PM_FORM_OPEN);
    bool is_strict = !is_loose && pm_form_is(of, PM_FORM_CLOSED);
    bool lists_proto = false;
    bool hides_inherited = false;
    pm_list members = {0};
    for (size_t i = 0; i < pm_form_part_count(of); i++) {
        const pm_use *member = pm_form_use(of, i);
        bool is_proto = pm_same_text(pm_use_key(member), text_of("__proto__"));
        lists_proto |= is_proto;
        if (!pm_use_is(member, PM_USE_OPTIONAL) && zod_may_accept_undefined(pm_use_form(member)))
            zod_needs(writer, ZOD_MISSING_IS_NOT_UNDEFINED);
        hides_inherited |= !is_proto && pm_js_is_inherited(pm_use_key(member));
        add(writer, &members,
            js_property(arena, pm_use_key(member), zod_part(writer, member, true)));
    }
    writer->has_strict_object |= is_strict;
    if (lists_proto) add(writer, checks, HELPER(writer, "protoKey", NULL));
    if (!lists_proto && !is_loose && !is_strict) check_proto_key(writer, of, checks);
    if (hides_inherited) add(writer, checks, HELPER(writer, "ownKeys", NULL));
    if (pm_form_pattern_count(of)) check_patterns(writer, of, checks);

    const expr *listed = js_object(arena, &members);
    if (pm_form_is(of, PM_FORM_LISTS_ALL)) {
        pm_types_loss(writer->plan, pm_form_shape(of), "properties", PM_EFFECT_NONE,
                      "z.object() accepts members that it does not list, and parse() drops them");
        return ZOD(writer, "object", listed);
    }
    if (is_loose || is_strict)
        return ZOD(writer, is_loose ? "looseObject" : "strictObject", listed);
    return JS_METHOD(arena, ZOD(writer, "object", listed), "catchall",
                     zod_use(writer, pm_form_rest(of)));
}

const expr *zod_object(zod_writer *writer, const pm_form *of, pm_list *checks) {
    const pm_form *names = pm_form_in(of, PM_IN_NAMES);
    const expr *schema = pm_form_is(of, PM_FORM_IS_MAP) ? record_of(writer, of, &names, checks)
                                                        : members_of(writer, of, checks);
    if (names) add(writer, checks, HELPER(writer, "propertyNames", zod_bare(writer, names)));
    check_rules(writer, of, checks);
    return schema;
}
