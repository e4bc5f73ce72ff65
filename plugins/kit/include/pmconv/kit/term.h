/* The keywords whose meaning the shape library knows, and small facts about their operands. The
 * passes read constraints through these too. */
#ifndef PMCONV_KIT_TERM_H
#define PMCONV_KIT_TERM_H

#include <pmconv/kit/shape.h>
#include <string.h>

PM_BEGIN_DECLS

/* The list is fixed for good: any other keyword that applies is PM_TERM_OTHER. */
typedef enum pm_term {
    PM_TERM_NONE,  /* does not apply to the value */
    PM_TERM_OTHER, /* applies, with a meaning that is not known here */
    PM_TERM_REFERENCE,
    PM_TERM_ALL_OF,
    PM_TERM_ANY_OF,
    PM_TERM_ONE_OF,
    PM_TERM_NOT,
    PM_TERM_IF,
    PM_TERM_THEN,
    PM_TERM_ELSE,
    PM_TERM_TYPE,
    PM_TERM_ENUM,
    PM_TERM_CONST,
    PM_TERM_FORMAT,
    PM_TERM_MINIMUM,
    PM_TERM_EXCLUSIVE_MINIMUM,
    PM_TERM_MAXIMUM,
    PM_TERM_EXCLUSIVE_MAXIMUM,
    PM_TERM_MULTIPLE_OF,
    PM_TERM_MIN_LENGTH,
    PM_TERM_MAX_LENGTH,
    PM_TERM_PATTERN,
    PM_TERM_PREFIX_ITEMS,
    PM_TERM_ITEMS,
    PM_TERM_MIN_ITEMS,
    PM_TERM_MAX_ITEMS,
    PM_TERM_UNIQUE_ITEMS,
    PM_TERM_CONTAINS,
    PM_TERM_MIN_CONTAINS,
    PM_TERM_MAX_CONTAINS,
    PM_TERM_PROPERTIES,
    PM_TERM_PATTERN_PROPERTIES,
    PM_TERM_ADDITIONAL_PROPERTIES,
    PM_TERM_PROPERTY_NAMES,
    PM_TERM_REQUIRED,
    PM_TERM_MIN_PROPERTIES,
    PM_TERM_MAX_PROPERTIES,
    PM_TERM_DEPENDENT_REQUIRED,
    PM_TERM_DEPENDENT_SCHEMAS,
    PM_TERM_COUNT /* their number, for tables */
} pm_term;

/* PM_TERM_REFERENCE is a reference with exactly one target. */
PM_API pm_term pm_term_of(const pm_constraint *constraint);
/* The node's first constraint with that term, or NULL. */
PM_API pm_constraint *pm_term_find(const pm_node *node, pm_term term);

/* The PM_MASK that an operand of `type` allows. */
PM_API unsigned pm_term_kinds(const json_t *type);
/* A new operand of `type` for kinds that hold no fraction without the integers. */
PM_API json_t *pm_term_type(unsigned kinds);

/* A new number whose multiples are those of both. NULL when it has too many digits. */
PM_API json_t *pm_term_common_multiple(pm_shape_set *set, const json_t *a, const json_t *b);
/* PM_SHAPE_UNKNOWN when the pattern cannot be run, or runs out of steps. */
PM_API pm_shape_answer pm_term_pattern_matches(pm_shape_set *set, pm_text pattern, pm_text text);

/* A set of JSON values that keeps their order. Start from all zeros. It will not grow a member. */
typedef struct pm_value_set {
    pm_list values;
    pm_map *by_hash; /* NULL while it is short */
} pm_value_set;

/* Borrows the value. False when it was there already. */
PM_API bool pm_value_set_add(pm_value_set *set, pm_arena *arena, const json_t *value);
/* Adds it too, and returns the first value that was equal to it. */
PM_API const json_t *pm_value_set_intern(pm_value_set *set, pm_arena *arena, const json_t *value);
PM_API bool pm_value_set_has(const pm_value_set *set, const json_t *value);

static inline pm_text pm_string_text(const json_t *string) {
    pm_text text = {json_string_value(string), json_string_length(string)};
    return text;
}

static inline bool pm_same_text(pm_text a, pm_text b) {
    return a.size == b.size && (!a.size || !memcmp(a.bytes, b.bytes, a.size));
}

PM_END_DECLS

#endif
