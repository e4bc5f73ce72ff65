/* dependentRequired and dependentSchemas. Each makes one pass over the members, and looks their
 * names up among those that ask for something. */
#include "plugins/common/keyword/wording.h"
#include "plugins/keywords/object/members.h"

/* Up to this many members, looking for a name among them beats an index of them. */
enum { MOST_SCANNED = 64 };

/* `index` may be NULL. */
static bool has_member(const pm_value *object, const pm_map *index, const member_key *key) {
    return index ? pm_map_get(index, key->text, key->size) != NULL
                 : find_member(object, key) != NULL;
}

COLD static void report_missing(const member_key *key, const pm_member *cause, pm_run *run) {
    pm_text name = {key->text, key->size};
    pm_fail_with(run, &(pm_failure){.expected = name_to_json(run, name)},
                 "missing property %s, which %s requires", pm_show_text(run, name),
                 pm_show_text(run, member_name(cause)));
}

/* An entry's value is its `count` member_keys. */
static bool has_all_dependents(const name_table *causes, const pm_value *object,
                               const pm_map *index, pm_run *run) {
    bool passes = true;
    for (size_t i = 0; i < object->size; i++) {
        const name_entry *cause = names_find_key(causes, &object->as.members[i]);
        for (size_t j = 0; cause && j < cause->count; j++) {
            const member_key *needed = (const member_key *)cause->value + j;
            pm_charge(run, 4);
            if (has_member(object, index, needed)) continue;
            if (!pm_explaining(run)) return false;
            report_missing(needed, &object->as.members[i], run);
            passes = false;
        }
    }
    return passes;
}

static bool test_dependent_required(const void *data, const pm_value *object, pm_run *run) {
    const name_table *causes = data;
    if (object->size <= MOST_SCANNED || causes->count <= MOST_SCANNED) {
        return has_all_dependents(causes, object, NULL, run);
    }
    pm_arena *arena = pm_arena_new();
    const pm_map *index = index_members(run, arena, object).by_name;
    bool passes = pm_arena_failed(arena) ? pm_halt(run, PM_ERROR_MEMORY, "out of memory")
                                         : has_all_dependents(causes, object, index, run);
    pm_arena_free(arena);
    return passes;
}

static name_table *new_table(pm_arena *arena, size_t capacity) {
    name_table *table = pm_arena_alloc(arena, 1, sizeof *table);
    return table && names_start(table, arena, capacity) ? table : NULL;
}

static pm_status compile_dependent_required(pm_compiler *compiler,
                                            const pm_constraint *constraint) {
    pm_arena *arena = pm_compile_arena(compiler);
    json_t *operand = pm_constraint_operand(constraint);
    name_table *causes = new_table(arena, json_object_size(operand));
    if (!causes) return PM_ERROR_MEMORY;
    pm_text name;
    json_t *names;
    json_object_keylen_foreach (operand, name.bytes, name.size, names) {
        name_entry *cause = names_add_key(causes, arena, name);
        member_key *keys = pm_arena_alloc(arena, json_array_size(names), sizeof *keys);
        if (!cause || !keys) return PM_ERROR_MEMORY;
        cause->value = keys;
        for (; cause->count < json_array_size(names); cause->count++) {
            keys[cause->count] =
                member_key_new(arena, operand_text(json_array_get(names, cause->count)));
        }
    }
    return pm_compile_test(compiler, test_dependent_required, causes);
}

COLD static void give_cause(const pm_member *cause, pm_run *run) {
    pm_because(run, phrase(run, "%s is present", pm_show_text(run, member_name(cause))));
}

/* An entry's value is its node. */
static bool test_dependent_schemas(const void *causes, const pm_value *object, pm_run *run) {
    bool passes = true;
    for (size_t i = 0; i < object->size && (passes || pm_explaining(run)); i++) {
        const pm_member *member = &object->as.members[i];
        const name_entry *cause = names_find_key(causes, member);
        if (!cause) continue;
        const pm_compiled *node = cause->value;
        if (node->refuses == PM_MASK_ALL) {
            passes =
                pm_fail_with(run, &(pm_failure){.part = &member->value, .at_key = true},
                             "property %s is not allowed", pm_show_text(run, member_name(member)));
        } else {
            if (pm_explaining(run)) give_cause(member, run);
            passes &= pm_apply(node, object, run);
        }
    }
    return passes;
}

static pm_status compile_dependent_schemas(pm_compiler *compiler, const pm_constraint *constraint) {
    pm_arena *arena = pm_compile_arena(compiler);
    name_table *causes = new_table(arena, pm_constraint_child_count(constraint));
    if (!causes) return PM_ERROR_MEMORY;
    for (size_t i = 0; i < pm_constraint_child_count(constraint); i++) {
        name_entry *cause = names_add_key(causes, arena, pm_constraint_key(constraint, i));
        if (!cause) return PM_ERROR_MEMORY;
        cause->value = pm_compile_child(compiler, pm_constraint_child(constraint, i));
    }
    return ADD_CHECK(compiler, .cost = PM_COST_HIGH, .test = test_dependent_schemas,
                     .data = causes);
}

static const char *expect_name_lists(const json_t *operand) {
    bool are_lists = json_is_object(operand);
    for (void *at = json_object_iter((json_t *)operand); at;
         at = json_object_iter_next((json_t *)operand, at)) {
        are_lists &= !expect_name_list(json_object_iter_value(at));
    }
    return are_lists ? NULL : "an object whose members are arrays of property names";
}

const pm_keyword DEPENDENT_KEYWORDS[] = {
    {STANDARD("dependentRequired", 0),
     .value_schema = "{\"type\": \"object\", \"additionalProperties\": " NAME_LIST_SCHEMA "}",
     .check_value = expect_name_lists, .kinds = MASK_OBJECT, .compile = compile_dependent_required},
    {STANDARD("dependentSchemas", PM_KEYWORD_IN_PLACE), .subschemas = PM_SUBSCHEMAS_MAP,
     .kinds = MASK_OBJECT, .compile = compile_dependent_schemas},
    {0},
};
