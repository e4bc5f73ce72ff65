/* Arrays, tuples, objects and records. */
#include "plugins/common/typescript/literal.h"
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

static const expr *tuple_of(zod_writer *writer, const form *of, pm_list *checks) {
    pm_arena *arena = writer->arena;
    pm_shape_range length = of->view->array->length;
    pm_list positions = {0};
    zod_needs(writer, ZOD_MISSING_IS_NOT_UNDEFINED);
    for (size_t i = 0; i < of->parts.count; i++) {
        add(writer, &positions, zod_part(writer, &of->parts.at[i], false));
    }
    if (form_is_never(of->rest.form)) return ZOD(writer, "tuple", js_array(arena, &positions));

    /* With a rest, Zod notices a missing position only by its refusal of `undefined`. */
    if (length.min > of->parts.count) {
        add(writer, checks, ZOD(writer, "minLength", js_count(arena, length.min)));
    } else if (length.min) {
        form_kind last = form_resolve(of->parts.at[length.min - 1].form)->kind;
        if (last == FORM_UNKNOWN || last == FORM_UNION) {
            add(writer, checks, HELPER(writer, "minItems", js_count(arena, length.min)));
        }
    }
    if (length.max != PM_SHAPE_UNBOUNDED) {
        add(writer, checks, ZOD(writer, "maxLength", js_count(arena, length.max)));
    }
    return ZOD(writer, "tuple", js_array(arena, &positions), zod_use(writer, &of->rest));
}

const expr *zod_array(zod_writer *writer, const form *of, pm_list *checks) {
    const pm_shape_array *array = of->view->array;
    const expr *schema =
        of->parts.count
            ? tuple_of(writer, of, checks)
            : zod_lengths(writer, ZOD(writer, "array", zod_use(writer, &of->rest)), array->length);
    if (array->unique) add(writer, checks, HELPER(writer, "uniqueItems", NULL));
    for (size_t i = 0; i < of->contains.count; i++) {
        const expr *item = zod_bare(writer, of->contains.at[i].form);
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

static void check_patterns(zod_writer *writer, const form *of, pm_list *checks) {
    pm_list entries = {0};
    for (size_t i = 0; i < of->patterns.count; i++) {
        const form_use *pattern = &of->patterns.at[i];
        add(writer, &entries, pattern_entry(writer, pattern->name, zod_use(writer, pattern)));
    }
    const expr *rest = form_is_open(of->rest.form) ? NULL : zod_use(writer, &of->rest);
    add(writer, checks,
        HELPER(writer, "patternProperties", js_array(writer->arena, &entries), rest));
}

static void check_remainder(zod_writer *writer, const pm_shape_remainder *remainder,
                            const form_use *value, pm_list *checks) {
    pm_list entries = {0};
    for (size_t i = 0; i < remainder->except_count; i++) {
        const expr *anything = ZOD(writer, "unknown", NULL);
        add(writer, &entries, pattern_entry(writer, remainder->except[i], anything));
    }
    const expr *excepted = js_array(writer->arena, &entries);
    add(writer, checks, HELPER(writer, "patternProperties", excepted, zod_use(writer, value)));
}

static void check_dependency(zod_writer *writer, const pm_shape_dependency *dependency, form *whole,
                             pm_list *checks) {
    const expr *key = js_string(writer->arena, dependency->name);
    pm_list required = {0};
    for (size_t i = 0; i < dependency->required_count; i++) {
        add(writer, &required, js_string(writer->arena, dependency->required[i]));
    }
    if (required.count) {
        const expr *keys = js_array(writer->arena, &required);
        add(writer, checks, HELPER(writer, "dependentRequired", key, keys));
    }
    if (!form_is_open(whole)) {
        add(writer, checks, HELPER(writer, "dependentSchema", key, zod_bare(writer, whole)));
    }
}

static void check_rules(zod_writer *writer, const form *of, pm_list *checks) {
    const pm_shape_object *object = of->view->object;
    if (object->size.min) {
        const expr *least = js_count(writer->arena, object->size.min);
        add(writer, checks, HELPER(writer, "minProperties", least));
    }
    if (object->size.max != PM_SHAPE_UNBOUNDED) {
        const expr *most = js_count(writer->arena, object->size.max);
        add(writer, checks, HELPER(writer, "maxProperties", most));
    }
    for (size_t i = 0; i < of->remainders.count; i++) {
        check_remainder(writer, &object->remainders[i], &of->remainders.at[i], checks);
    }
    for (size_t i = 0; i < of->dependencies.count; i++) {
        check_dependency(writer, &object->dependencies[i], of->dependencies.at[i].form, checks);
    }
}

/* Zod tries a key that its schema refuses again as a number, so the schema must refuse those. */
static bool is_key_schema(const form *names) {
    const form *resolved = form_resolve(names);
    return !names->recursive && !resolved->mappings.count &&
           (resolved->kind == FORM_STRING || form_is_enum(resolved));
}

/* Sets `*names` to NULL when the record checks them. */
static const expr *record_of(zod_writer *writer, const form *of, form **names, pm_list *checks) {
    const form_use *value = of->patterns.count ? of->patterns.at : &of->rest;
    const expr *key = ZOD(writer, "string", NULL);
    bool is_partial = false;
    bool is_checked = of->patterns.count || !form_is_open(value->form);
    if (of->patterns.count) {
        key = JS_METHOD(writer->arena, key, "regex", js_regex(writer->arena, value->name));
    } else if (*names && is_key_schema(*names)) {
        key = zod_use(writer, &of->names);
        is_partial = form_is_enum(*names);
        is_checked = true;
        *names = NULL;
    }
    zod_needs(writer, ZOD_RECORD_OF_ANY_KEYS);
    if (is_checked) add(writer, checks, HELPER(writer, "protoKey", NULL));
    return ZOD(writer, is_partial ? "partialRecord" : "record", key, zod_use(writer, value));
}

static const expr *members_of(zod_writer *writer, const form *of, pm_list *checks) {
    pm_arena *arena = writer->arena;
    bool is_loose = of->patterns.count || form_is_open(of->rest.form);
    bool is_strict = !is_loose && form_is_never(of->rest.form);
    bool checks_proto = !is_loose && !is_strict;
    bool hides_inherited = false;
    pm_list members = {0};
    for (size_t i = 0; i < of->parts.count; i++) {
        const form_use *member = &of->parts.at[i];
        bool is_proto = pm_same_text(member->name, text_of("__proto__"));
        checks_proto |= is_proto;
        if (member->required && zod_may_accept_undefined(member->form))
            zod_needs(writer, ZOD_MISSING_IS_NOT_UNDEFINED);
        hides_inherited |= !is_proto && js_is_inherited(member->name);
        add(writer, &members, js_property(arena, member->name, zod_part(writer, member, true)));
    }
    writer->has_strict_object |= is_strict;
    if (checks_proto) add(writer, checks, HELPER(writer, "protoKey", NULL));
    if (hides_inherited) add(writer, checks, HELPER(writer, "ownKeys", NULL));
    if (of->patterns.count) check_patterns(writer, of, checks);

    const expr *listed = js_object(arena, &members);
    if (is_loose || is_strict)
        return ZOD(writer, is_loose ? "looseObject" : "strictObject", listed);
    return JS_METHOD(arena, ZOD(writer, "object", listed), "catchall", zod_use(writer, &of->rest));
}

const expr *zod_object(zod_writer *writer, const form *of, pm_list *checks) {
    form *names = of->names.form;
    const expr *schema =
        form_is_record(of) ? record_of(writer, of, &names, checks) : members_of(writer, of, checks);
    if (names) add(writer, checks, HELPER(writer, "propertyNames", zod_bare(writer, names)));
    check_rules(writer, of, checks);
    return schema;
}
