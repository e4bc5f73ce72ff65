/* Tests of arrays and objects. */
#include "plugins/targets/rust/check.h"

enum { MOST_MATCHED_VARIANTS = 3, MOST_SEARCHED_VARIANTS = 512 };

static bool is_typed_as(subject on, rust_kind kind) { return on.typed && on.typed->kind == kind; }

/* A test that passes every other kind of value. */
static const test *only_for(rust_module *module, subject on, unsigned kinds, const test *holds) {
    return test_or(module, check_kinds(module, on, ~kinds), holds);
}

static const test *size_test(rust_module *module, subject on, pm_shape_range range, bool is_array) {
    if (is_typed_as(on, is_array ? RUST_VEC : RUST_MAP)) {
        return check_range(module, "value.len()", "value", range);
    }
    const char *variable = is_array ? "items" : "members";
    const char *option = rust_format(module, "%s.as_%s()", on.json, is_array ? "array" : "object");
    const test *body =
        check_range(module, rust_format(module, "%s.len()", variable), variable, range);
    return test_within(module, option, variable, body, false);
}

/* --- Arrays */

static void check_items(rust_writer *writer, const pm_shape_array *array, subject on,
                        pm_list *checks) {
    rust_module *module = writer->module;
    for (size_t i = 0; i < array->position_count; i++) {
        const test *item = check_within(writer, array->positions[i], on, text_of("item"));
        const char *option = rust_format(module, "%s.get(%zu)", on.json, i);
        check_add(writer, checks, test_within(module, option, "value", item, false),
                  rust_format(module, "have a valid item %zu", i));
    }
    if (array->length.max <= array->position_count || pm_shape_is_any(array->rest)) return;
    const char *rest =
        test_closure(module, "value", check_within(writer, array->rest, on, text_of("item")));
    const char *call = rust_format(module, USE "all_items(%s, %zu, %s)", on.borrowed_json,
                                   array->position_count, rest);
    check_add(writer, checks, test_atom(module, call), "have valid items");
}

void check_array(rust_writer *writer, const pm_shape_array *array, subject on, pm_list *checks) {
    rust_module *module = writer->module;
    if (!on.is_guaranteed || is_typed_as(on, RUST_VEC)) {
        check_add(writer, checks, size_test(module, on, array->length, true),
                  range_demand(module, array->length, "item"));
    }
    if (!on.is_guaranteed) check_items(writer, array, on, checks);
    if (array->unique) {
        const test *distinct = test_atom(module, USE "all_distinct(&value)");
        if (!is_typed_as(on, RUST_VEC) && !is_typed_as(on, RUST_ARRAY)) {
            distinct = test_within(module, rust_format(module, "%s.as_array()", on.json), "items",
                                   test_atom(module, USE "all_distinct(items)"), false);
        }
        check_add(writer, checks, distinct, "not repeat an item");
    }
    for (size_t i = 0; i < array->contains_count; i++) {
        const pm_shape_contains *contains = &array->contains[i];
        const char *matches = test_closure(
            module, "value", check_within(writer, contains->item, on, text_of("match")));
        const char *count =
            rust_format(module, USE "count_items(%s, %s)", on.borrowed_json, matches);
        check_add(
            writer, checks,
            only_for(module, on, KINDS_ARRAY, check_range(module, count, NULL, contains->count)),
            range_demand(module, contains->count, "matching item"));
    }
}

/* --- Members with names */

static const rust_part *field_of(subject on, pm_text name) {
    for (size_t i = 0; is_typed_as(on, RUST_STRUCT) && i < on.typed->parts.count; i++) {
        const rust_part *field = part_at(on.typed, i);
        if (!field->flattened && pm_same_text(field->key, name)) return field;
    }
    return NULL;
}

static const test *presence(rust_module *module, subject on, pm_text name) {
    const rust_part *field = field_of(on, name);
    if (field && !field->optional) return &TEST_TRUE;
    const char *option =
        field ? rust_format(module, "value.%s", spell_name(module, field))
              : rust_format(module, "%s.get(%s)", on.json, spell_string(module, name));
    return test_within(module, option, "value", &TEST_TRUE, true);
}

/* For a field that holds a small enum: whether it is there, with a value in `wanted`. Or NULL. */
static const test *variant_test(rust_module *module, const rust_part *field,
                                const pm_shape *wanted) {
    const rust_type *type = field->type->resolved;
    if (type->kind != RUST_VALUES || type->parts.count > MOST_SEARCHED_VARIANTS ||
        !pm_shape_view_of(wanted)->listed) {
        return NULL;
    }
    pm_buffer variants = {0};
    size_t count = 0;
    for (size_t i = 0; i < type->parts.count && count <= MOST_MATCHED_VARIANTS; i++) {
        pm_shape_answer answer = pm_shape_accepts(wanted, part_at(type, i)->values[0]);
        if (answer == PM_SHAPE_NO) continue;
        pm_buffer_printf(&variants, "%s%s::%s", count ? " | " : "", spell_type(module, type),
                         spell_name(module, part_at(type, i)));
        count += answer == PM_SHAPE_YES ? 1 : MOST_MATCHED_VARIANTS + 1;
    }
    const char *listed = rust_keep(module, &variants);
    if (!count || count > MOST_MATCHED_VARIANTS) return count ? NULL : &TEST_FALSE;
    const char *place = rust_format(module, "value.%s", spell_name(module, field));
    if (field->optional) listed = rust_format(module, "Some(%s)", listed);
    if (count == 1) return test_compare(module, place, "==", listed);
    return test_atom(module, rust_format(module, "matches!(%s, %s)", place, listed));
}

static const test *member_test(rust_writer *writer, const pm_shape_member *member, subject on) {
    rust_module *module = writer->module;
    const rust_part *field = field_of(on, member->name);
    const test *is_present = presence(module, on, member->name);
    const test *holds = NULL;
    if (pm_shape_is_any(member->value) ||
        (field && pm_shape_subsumes(member->value, field->written))) {
        holds = is_present;
    } else if (pm_shape_is_empty(member->value)) {
        holds = &TEST_FALSE;
    } else if (field) {
        holds = variant_test(module, field, member->value);
    }
    if (holds)
        return member->required ? holds : test_or(module, test_not(module, is_present), holds);
    const char *option =
        rust_format(module, "%s.get(%s)", on.json, spell_string(module, member->name));
    return test_within(module, option, "value",
                       check_within(writer, member->value, on, member->name), member->required);
}

static void check_members(rust_writer *writer, const pm_shape_object *object, subject on,
                          pm_list *checks) {
    rust_module *module = writer->module;
    pm_list tests[2] = {{0}}; /* by whether the member is required */
    for (size_t i = 0; i < object->member_count; i++) {
        const pm_shape_member *member = &object->members[i];
        pm_list_push(&tests[member->required], module->arena, member_test(writer, member, on));
    }
    const test *required = only_for(module, on, KINDS_OBJECT, test_all(module, &tests[true]));
    check_add(writer, checks, test_and(module, required, test_all(module, &tests[false])),
              "have valid members");
}

/* --- Other members */

/* Whether `key` is one of the object's names. */
static const test *is_named(rust_module *module, const pm_shape_object *object) {
    pm_list tests = {0};
    pm_buffer names = {0};
    for (size_t i = 0; i < object->member_count; i++) {
        pm_buffer_printf(&names, "%s%s", names.size ? " | " : "",
                         spell_string(module, object->members[i].name));
        if (names.size < LINE_WIDTH / 2 && i + 1 < object->member_count) continue;
        const char *matches = rust_format(module, "matches!(key, %s)", rust_keep(module, &names));
        pm_list_push(&tests, module->arena, test_atom(module, matches));
    }
    return test_any(module, &tests);
}

static void check_chosen(rust_writer *writer, subject on, const test *is_chosen,
                         const pm_shape *value, pm_list *checks) {
    rust_module *module = writer->module;
    if (pm_shape_is_any(value)) return;
    const test *holds = check_within(writer, value, on, text_of("member"));
    pm_list arguments = {0};
    pm_list_push(&arguments, module->arena, test_atom(module, on.borrowed_json));
    pm_list_push(&arguments, module->arena, test_as_closure(module, "key", is_chosen));
    pm_list_push(&arguments, module->arena, test_as_closure(module, "value", holds));
    check_add(writer, checks, test_call(module, USE "all_members(", arguments, ")"),
              "have valid members");
}

static void check_unnamed(rust_writer *writer, const pm_shape_object *object, subject on,
                          pm_list *checks) {
    rust_module *module = writer->module;
    const test *named = check_key_briefly(writer, is_named(module, object), "name");
    const test *unnamed = test_not(module, named);
    pm_list others = {0};
    pm_list_push(&others, module->arena, named);
    for (size_t i = 0; !on.is_guaranteed && i < object->pattern_count; i++) {
        const pm_shape_pattern *each = &object->patterns[i];
        const test *matches = check_pattern(writer, each->pattern, "key");
        check_chosen(writer, on, test_and(module, unnamed, matches), each->value, checks);
        pm_list_push(&others, module->arena, matches);
    }
    if (!on.is_guaranteed)
        check_chosen(writer, on, test_not(module, test_any(module, &others)), object->rest, checks);
    for (size_t i = 0; i < object->remainder_count; i++) {
        const pm_shape_remainder *remainder = &object->remainders[i];
        others = (pm_list){0};
        pm_list_push(&others, module->arena, named);
        for (size_t j = 0; j < remainder->except_count; j++) {
            pm_list_push(&others, module->arena,
                         check_pattern(writer, remainder->except[j], "key"));
        }
        check_chosen(writer, on, test_not(module, test_any(module, &others)), remainder->value,
                     checks);
    }
    if (on.is_guaranteed || pm_shape_is_any(object->names)) return;
    const char *name =
        test_closure(module, "value", check_within(writer, object->names, on, text_of("key")));
    const char *call = rust_format(module, USE "all_keys(%s, %s)", on.borrowed_json, name);
    check_add(writer, checks, test_atom(module, call), "have valid keys");
}

static void check_dependency(rust_writer *writer, const pm_shape_dependency *dependency, subject on,
                             pm_list *checks) {
    rust_module *module = writer->module;
    const test *is_absent = test_not(module, presence(module, on, dependency->name));
    const char *name =
        rust_format(module, "%.*s", (int)dependency->name.size, dependency->name.bytes);
    on.kinds = KINDS_OBJECT;
    for (size_t i = 0; i < dependency->required_count; i++) {
        pm_text other = dependency->required[i];
        check_add(
            writer, checks, test_or(module, is_absent, presence(module, on, other)),
            rust_format(module, "have %.*s when it has %s", (int)other.size, other.bytes, name));
    }
    const test *whole =
        check_in_place(writer, dependency->whole, on, rust_format(module, "with %s", name));
    check_add(writer, checks, test_or(module, is_absent, whole),
              rust_format(module, "meet what %s depends on", name));
}

void check_object(rust_writer *writer, const pm_shape_object *object, subject on, pm_list *checks) {
    rust_module *module = writer->module;
    if (!on.is_guaranteed) check_members(writer, object, on, checks);
    check_add(writer, checks, size_test(module, on, object->size, false),
              range_demand(module, object->size, "member"));
    check_unnamed(writer, object, on, checks);
    for (size_t i = 0; i < object->dependency_count; i++) {
        check_dependency(writer, &object->dependencies[i], on, checks);
    }
}
