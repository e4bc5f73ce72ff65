/* Recognising keywords, and reading their operands. */
#include <pmconv/keyword.h>

#include "plugins/kit/shape/internal.h"

static const char *const term_ids[PM_TERM_COUNT] = {
    [PM_TERM_ALL_OF] = "allOf",
    [PM_TERM_ANY_OF] = "anyOf",
    [PM_TERM_ONE_OF] = "oneOf",
    [PM_TERM_NOT] = "not",
    [PM_TERM_IF] = "if",
    [PM_TERM_THEN] = "then",
    [PM_TERM_ELSE] = "else",
    [PM_TERM_TYPE] = "type",
    [PM_TERM_ENUM] = "enum",
    [PM_TERM_CONST] = "const",
    [PM_TERM_FORMAT] = "format",
    [PM_TERM_MINIMUM] = "minimum",
    [PM_TERM_EXCLUSIVE_MINIMUM] = "exclusiveMinimum",
    [PM_TERM_MAXIMUM] = "maximum",
    [PM_TERM_EXCLUSIVE_MAXIMUM] = "exclusiveMaximum",
    [PM_TERM_MULTIPLE_OF] = "multipleOf",
    [PM_TERM_MIN_LENGTH] = "minLength",
    [PM_TERM_MAX_LENGTH] = "maxLength",
    [PM_TERM_PATTERN] = "pattern",
    [PM_TERM_PREFIX_ITEMS] = "prefixItems",
    [PM_TERM_ITEMS] = "items",
    [PM_TERM_MIN_ITEMS] = "minItems",
    [PM_TERM_MAX_ITEMS] = "maxItems",
    [PM_TERM_UNIQUE_ITEMS] = "uniqueItems",
    [PM_TERM_CONTAINS] = "contains",
    [PM_TERM_MIN_CONTAINS] = "minContains",
    [PM_TERM_MAX_CONTAINS] = "maxContains",
    [PM_TERM_PROPERTIES] = "properties",
    [PM_TERM_PATTERN_PROPERTIES] = "patternProperties",
    [PM_TERM_ADDITIONAL_PROPERTIES] = "additionalProperties",
    [PM_TERM_PROPERTY_NAMES] = "propertyNames",
    [PM_TERM_REQUIRED] = "required",
    [PM_TERM_MIN_PROPERTIES] = "minProperties",
    [PM_TERM_MAX_PROPERTIES] = "maxProperties",
    [PM_TERM_DEPENDENT_REQUIRED] = "dependentRequired",
    [PM_TERM_DEPENDENT_SCHEMAS] = "dependentSchemas",
};

pm_term pm_term_of(const pm_constraint *constraint) {
    if (!pm_constraint_applies(constraint)) return PM_TERM_NONE;
    if (pm_constraint_role(constraint) != PM_ROLE_ASSERTION) {
        return pm_constraint_child_count(constraint) == 1 ? PM_TERM_REFERENCE : PM_TERM_OTHER;
    }
    const pm_keyword *keyword = pm_constraint_keyword(constraint);
    if (keyword->flags & PM_KEYWORD_VALIDATION_ONLY) return PM_TERM_NONE;
    for (pm_term term = PM_TERM_ALL_OF; term < PM_TERM_COUNT; term++) {
        if (term_ids[term][0] == keyword->id[0] && !strcmp(term_ids[term], keyword->id)) {
            return term;
        }
    }
    return PM_TERM_OTHER;
}

pm_constraint *pm_term_find(const pm_node *node, pm_term term) {
    for (size_t i = 0; i < pm_node_size(node); i++) {
        if (pm_term_of(pm_node_at(node, i)) == term) return pm_node_at(node, i);
    }
    return NULL;
}

/* "number" stands before "integer", which it includes. */
static const struct {
    const char *name;
    unsigned kinds;
} types[] = {
    {"object", MASK_OBJECT},     {"array", MASK_ARRAY},         {"string", MASK_STRING},
    {"number", PM_MASK_NUMBERS}, {"integer", PM_MASK_INTEGERS}, {"boolean", PM_MASK(PM_BOOLEAN)},
    {"null", PM_MASK(PM_NULL)},
};

enum { TYPE_COUNT = sizeof types / sizeof *types };

unsigned pm_term_kinds(const json_t *type) {
    unsigned kinds = 0;
    for (size_t i = 0; i < json_array_size(type); i++)
        kinds |= pm_term_kinds(json_array_get(type, i));
    for (size_t i = 0; json_is_string(type) && i < TYPE_COUNT; i++) {
        if (!strcmp(json_string_value(type), types[i].name)) return types[i].kinds;
    }
    return kinds;
}

json_t *pm_term_type(unsigned kinds) {
    json_t *names = json_array();
    for (size_t i = 0; i < TYPE_COUNT; i++) {
        if (kinds == types[i].kinds && !json_array_size(names)) {
            json_decref(names);
            return json_string(types[i].name);
        }
        if ((kinds & types[i].kinds) != types[i].kinds) continue;
        kinds &= ~types[i].kinds;
        if (json_array_append_new(names, json_string(types[i].name))) {
            json_decref(names);
            return NULL;
        }
    }
    return names;
}

unsigned pm_term_kinds_of_value(const json_t *value) {
    pm_kind kind = pm_json_kind(value);
    if (kind == PM_FRACTION) return PM_MASK_NUMBERS;
    return kind == PM_INTEGER || kind == PM_WHOLE ? PM_MASK_INTEGERS : PM_MASK(kind);
}

uint64_t pm_term_count(const json_t *operand) {
    pm_shape_number exactly = {.min = {operand, false}};
    int64_t count = 0;
    return pm_shape_least_integer(&exactly, &count) ? (uint64_t)count : PM_SHAPE_UNBOUNDED;
}

enum { SHORT_SET = 8 };

/* Values whose hashes clash take the following keys. Leaves `*key` at the first that is free. */
static const json_t *find_value(const pm_value_set *set, const json_t *value, uint64_t *key) {
    if (!set->by_hash) {
        for (size_t i = 0; i < set->values.count; i++) {
            if (pm_json_equal(set->values.items[i], value)) return set->values.items[i];
        }
        return NULL;
    }
    for (*key = pm_json_hash(value);; ++*key) {
        const json_t *held = pm_map_get(set->by_hash, key, sizeof *key);
        if (!held || pm_json_equal(held, value)) return held;
    }
}

bool pm_value_set_has(const pm_value_set *set, const json_t *value) {
    uint64_t key = 0;
    return find_value(set, value, &key) != NULL;
}

const json_t *pm_value_set_intern(pm_value_set *set, pm_arena *arena, const json_t *value) {
    uint64_t key = 0;
    if (!set->by_hash && set->values.count == SHORT_SET) {
        set->by_hash = pm_map_new(arena);
        for (size_t i = 0; i < SHORT_SET; i++) {
            find_value(set, set->values.items[i], &key);
            pm_map_set(set->by_hash, &key, sizeof key, set->values.items[i]);
        }
    }
    const json_t *held = find_value(set, value, &key);
    if (held) return held;
    pm_map_set(set->by_hash, &key, sizeof key, value);
    pm_list_push(&set->values, arena, value);
    return value;
}

bool pm_value_set_add(pm_value_set *set, pm_arena *arena, const json_t *value) {
    size_t before = set->values.count;
    pm_value_set_intern(set, arena, value);
    return set->values.count > before;
}
