/* The keywords whose meaning the shape library knows, and small facts about their operands. The
 * passes read constraints through these too. */
#ifndef PM_COMMON_SHAPE_TERM_H
#define PM_COMMON_SHAPE_TERM_H

#include <string.h>

#include "plugins/common/shape/shape.h"

PM_BEGIN_DECLS

typedef enum shape_term {
    TERM_NONE,  /* does not apply to the value */
    TERM_OTHER, /* applies, with a meaning that is not known here */
    TERM_REFERENCE,
    TERM_ALL_OF,
    TERM_ANY_OF,
    TERM_ONE_OF,
    TERM_NOT,
    TERM_IF,
    TERM_THEN,
    TERM_ELSE,
    TERM_TYPE,
    TERM_ENUM,
    TERM_CONST,
    TERM_FORMAT,
    TERM_MINIMUM,
    TERM_EXCLUSIVE_MINIMUM,
    TERM_MAXIMUM,
    TERM_EXCLUSIVE_MAXIMUM,
    TERM_MULTIPLE_OF,
    TERM_MIN_LENGTH,
    TERM_MAX_LENGTH,
    TERM_PATTERN,
    TERM_PREFIX_ITEMS,
    TERM_ITEMS,
    TERM_MIN_ITEMS,
    TERM_MAX_ITEMS,
    TERM_UNIQUE_ITEMS,
    TERM_CONTAINS,
    TERM_MIN_CONTAINS,
    TERM_MAX_CONTAINS,
    TERM_PROPERTIES,
    TERM_PATTERN_PROPERTIES,
    TERM_ADDITIONAL_PROPERTIES,
    TERM_PROPERTY_NAMES,
    TERM_REQUIRED,
    TERM_MIN_PROPERTIES,
    TERM_MAX_PROPERTIES,
    TERM_DEPENDENT_REQUIRED,
    TERM_DEPENDENT_SCHEMAS,
    TERM_COUNT
} shape_term;

/* TERM_REFERENCE is a reference with exactly one target. */
shape_term term_of(const pm_constraint *constraint);
/* The node's first constraint with that term, or NULL. */
pm_constraint *term_find(const pm_node *node, shape_term term);

/* The PM_MASK that an operand of `type` allows. */
unsigned term_kinds(const json_t *type);
/* A new operand of `type` for kinds that hold no fraction without the integers. */
json_t *term_type(unsigned kinds);
/* The kinds of the narrowest `type` that allows the value. */
unsigned term_kinds_of_value(const json_t *value);
/* An operand such as that of `minLength`. */
uint64_t term_count(const json_t *operand);

shape_answer term_is_multiple(shape_set *set, const json_t *number, const json_t *divisor);
/* A new number whose multiples are those of both. NULL when it has too many digits. */
json_t *term_common_multiple(shape_set *set, const json_t *a, const json_t *b);
shape_answer term_pattern_matches(shape_set *set, pm_text pattern, pm_text text);

/* A set of JSON values that keeps their order. Start from all zeros. */
typedef struct value_set {
    pm_list values;
    pm_map *by_hash; /* NULL while it is short */
} value_set;

/* Borrows the value. False when it was there already. */
bool value_set_add(value_set *set, pm_arena *arena, const json_t *value);
/* Adds it too, and returns the first value that was equal to it. */
const json_t *value_set_intern(value_set *set, pm_arena *arena, const json_t *value);
bool value_set_has(const value_set *set, const json_t *value);

static inline pm_text string_text(const json_t *string) {
    pm_text text = {json_string_value(string), json_string_length(string)};
    return text;
}

static inline bool same_text(pm_text a, pm_text b) {
    return a.size == b.size && (!a.size || !memcmp(a.bytes, b.bytes, a.size));
}

PM_END_DECLS

#endif
