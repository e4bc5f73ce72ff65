/* Guards for arrays and objects. */
#include "plugins/kit/guards/guard.h"

/* --- Arrays */

static void add_item_rules(subject on, const pm_shape_array *array, pm_list *rules) {
    for (size_t i = 0; i < array->position_count; i++) {
        const pm_guard *holds = guard_within(on, PM_MASK_ALL, array->positions[i], text_of("item"));
        if (holds == &GUARD_TRUE) continue;
        if (holds != &GUARD_FALSE)
            holds = guard_around(on, (pm_guard){PM_GUARD_ITEM, .range = {i, i}}, holds, NULL);
        if (i >= array->length.min)
            holds =
                guard_or(on, guard_count(on, PM_GUARD_COUNT, (pm_shape_range){0, i}, NULL), holds);
        add_rule(
            on, rules,
            (rule){holds, pm_types_format(on.plan, "have a valid item %zu", i), "prefixItems"});
    }
    if (array->length.max <= array->position_count) return;
    const pm_guard *holds = guard_within(on, PM_MASK_ALL, array->rest, text_of("item"));
    if (holds == &GUARD_TRUE) return;
    pm_guard made = {PM_GUARD_ITEMS, .range = {array->position_count, PM_SHAPE_UNBOUNDED}};
    add_rule(on, rules, (rule){guard_around(on, made, holds, NULL), "have valid items", "items"});
}

void add_array_rules(subject on, const pm_shape *of, pm_list *rules) {
    const pm_shape_array *array = pm_shape_view_of(of)->array;
    if (!on.holder || on.holder->kind == PM_FORM_LIST) {
        add_rule(on, rules,
                 (rule){guard_count(on, PM_GUARD_COUNT, array->length, NULL),
                        count_demand(on, array->length, "item"), "minItems maxItems items"});
    }
    if (!on.holder) add_item_rules(on, array, rules);
    if (array->unique) {
        add_rule(
            on, rules,
            (rule){guard_of(on, (pm_guard){PM_GUARD_UNIQUE}), "not repeat an item", "uniqueItems"});
    }
    for (size_t i = 0; i < array->contains_count; i++) {
        const pm_shape_contains *contains = &array->contains[i];
        const pm_guard *matches = guard_within(on, PM_MASK_ALL, contains->item, text_of("match"));
        add_rule(on, rules,
                 (rule){guard_count(on, PM_GUARD_CONTAINS, contains->count, matches),
                        count_demand(on, contains->count, "matching item"), "contains"});
    }
}

/* --- Members with names */

static const pm_shape_member *known_member(subject on, pm_text name) {
    for (size_t i = 0; on.base && i < on.base->member_count; i++) {
        if (pm_same_text(on.base->members[i].name, name)) return &on.base->members[i];
    }
    return NULL;
}

static const pm_guard *presence(subject on, pm_text name) {
    const pm_shape_member *known = known_member(on, name);
    if (known && known->required) return &GUARD_TRUE;
    return guard_of(on, (pm_guard){PM_GUARD_HAS, .text = name});
}

static const pm_guard *guard_member(subject on, const pm_shape_member *member) {
    const pm_shape_member *known = known_member(on, member->name);
    const pm_guard *is_present = presence(on, member->name);
    const pm_guard *holds = known && pm_shape_subsumes(member->value, known->value)
                                ? &GUARD_TRUE
                                : guard_within(on, PM_MASK_ALL, member->value, member->name);
    if (holds != &GUARD_TRUE && holds != &GUARD_FALSE)
        holds = guard_around(on, (pm_guard){PM_GUARD_MEMBER, .text = member->name}, holds, NULL);
    return member->required ? guard_and(on, is_present, holds)
                            : guard_or(on, guard_not(on, is_present), holds);
}

static void add_member_rules(subject on, const pm_shape_object *object, pm_list *rules) {
    pm_list guards = {0};
    /* Required members refuse most values soonest. */
    for (int is_required = 1; is_required >= 0; is_required--) {
        for (size_t i = 0; i < object->member_count; i++) {
            if (object->members[i].required == is_required)
                pm_list_push(&guards, on.plan->arena, guard_member(on, &object->members[i]));
        }
    }
    add_rule(on, rules,
             (rule){guard_all(on, &guards), "have valid members", "properties required"});
}

/* --- Other members */

/* Whether a name is one of the object's, or matches one of the patterns. */
static const pm_guard *is_covered(subject on, const pm_shape_object *object,
                                  const pm_text *patterns, size_t count) {
    pm_arena *arena = on.plan->arena;
    pm_guard named = {PM_GUARD_AMONG};
    for (size_t i = 0; i < object->member_count; i++) {
        pm_text name = object->members[i].name;
        json_t *value = pm_arena_keep(arena, json_stringn_nocheck(name.bytes, name.size));
        if (value && types_read_exactly(on.plan, value)) pm_list_push(&named.values, arena, value);
    }
    pm_list guards = {0};
    if (named.values.count) pm_list_push(&guards, arena, guard_of(on, named));
    for (size_t i = 0; i < count; i++) pm_list_push(&guards, arena, guard_pattern(on, patterns[i]));
    return guard_any(on, &guards);
}

static void add_chosen(subject on, const pm_guard *is_chosen, const pm_shape *value,
                       const char *keywords, pm_list *rules) {
    const pm_guard *holds = guard_within(on, PM_MASK_ALL, value, text_of("member"));
    if (holds == &GUARD_TRUE) return;
    add_rule(on, rules,
             (rule){guard_around(on, (pm_guard){PM_GUARD_MEMBERS}, is_chosen, holds),
                    holds == &GUARD_FALSE ? "have no other members" : "have valid members",
                    keywords});
}

static void add_unnamed_rules(subject on, const pm_shape_object *object, pm_list *rules) {
    pm_text *patterns = pm_arena_alloc(on.plan->arena, object->pattern_count + 1, sizeof *patterns);
    if (!patterns) return;
    for (size_t i = 0; i < object->pattern_count; i++) {
        patterns[i] = object->patterns[i].pattern;
        const pm_guard *is_chosen = guard_and(on, guard_not(on, is_covered(on, object, NULL, 0)),
                                              guard_pattern(on, patterns[i]));
        add_chosen(on, is_chosen, object->patterns[i].value, "patternProperties", rules);
    }
    if (!pm_shape_is_any(object->rest)) {
        add_chosen(on, guard_not(on, is_covered(on, object, patterns, object->pattern_count)),
                   object->rest, "additionalProperties", rules);
    }
    const pm_guard *name = guard_within(on, KINDS_STRING, object->names, text_of("key"));
    if (name == &GUARD_TRUE) return;
    add_rule(on, rules,
             (rule){guard_around(on, (pm_guard){PM_GUARD_NAMES}, name, NULL), "have valid keys",
                    "propertyNames"});
}

static void add_dependency_rules(subject on, const pm_shape_dependency *dependency,
                                 pm_list *rules) {
    pm_types *plan = on.plan;
    const pm_guard *is_absent = guard_not(on, presence(on, dependency->name));
    const char *name =
        pm_types_format(plan, "%.*s", (int)dependency->name.size, dependency->name.bytes);
    for (size_t i = 0; i < dependency->required_count; i++) {
        pm_text other = dependency->required[i];
        add_rule(on, rules,
                 (rule){guard_or(on, is_absent, presence(on, other)),
                        pm_types_format(plan, "have %.*s when it has %s", (int)other.size,
                                        other.bytes, name),
                        "dependentRequired"});
    }
    const pm_guard *whole =
        guard_in_place(on, dependency->whole, text_of(pm_types_format(plan, "with %s", name)));
    add_rule(on, rules,
             (rule){guard_or(on, is_absent, whole),
                    pm_types_format(plan, "meet what %s depends on", name), "dependentSchemas"});
}

void add_object_rules(subject on, const pm_shape *of, pm_list *rules) {
    const pm_shape_object *object = pm_shape_view_of(of)->object;
    if (!on.holder) add_member_rules(on, object, rules);
    add_rule(on, rules,
             (rule){guard_count(on, PM_GUARD_COUNT, object->size, NULL),
                    count_demand(on, object->size, "member"), "minProperties maxProperties"});
    if (!on.holder || on.owner->guards_for.unnamed) add_unnamed_rules(on, object, rules);
    for (size_t i = 0; i < object->remainder_count; i++) {
        const pm_shape_remainder *remainder = &object->remainders[i];
        const pm_guard *is_excepted =
            is_covered(on, object, remainder->except, remainder->except_count);
        add_chosen(on, guard_not(on, is_excepted), remainder->value, "additionalProperties", rules);
    }
    for (size_t i = 0; i < object->dependency_count; i++) {
        add_dependency_rules(on, &object->dependencies[i], rules);
    }
}
