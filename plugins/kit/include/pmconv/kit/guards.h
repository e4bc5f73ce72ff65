/* Guards: what no type can hold, as boolean expressions over a JSON value.
 *
 * A guarded form's guards are to run on the input, not on what was made from it, and after the
 * form that it holds has accepted that input. They are simplified already, and each leaf stands
 * behind whatever makes it safe, so that printing from left to right with short circuits is all
 * there is to do:
 *
 *     {"not": {"properties": {"a": {"minLength": 2}}}}     on an object
 *     ALL(HAS "a", MEMBER "a" (ALL(IS string, COUNT 0..1)))
 *     "a" in value and isinstance(value["a"], str) and len(value["a"]) <= 1
 *
 * Equal guards are one pointer. Nesting is shallow: what is deep, large, named or recursive is a
 * PM_GUARD_CALL. */
#ifndef PMCONV_KIT_GUARDS_H
#define PMCONV_KIT_GUARDS_H

#include <pmconv/kit/types.h>

PM_BEGIN_DECLS

typedef struct pm_guard pm_guard;

typedef enum pm_guard_kind {
    PM_GUARD_TRUE,
    PM_GUARD_FALSE,
    PM_GUARD_ALL,
    PM_GUARD_ANY,
    PM_GUARD_ONE,  /* exactly one operand holds */
    PM_GUARD_NOT,  /* never of ALL, ANY or NOT */
    PM_GUARD_IF,   /* the condition, then, else */
    PM_GUARD_CALL, /* a helper: the function pm_guard_name, whose body is the operand */

    /* Any value may come to these. */
    PM_GUARD_IS,      /* pm_guard_kinds: one JSON type, or PM_MASK_INTEGERS, which holds 1.0 */
    PM_GUARD_AMONG,   /* it equals a pm_guard_value: 1 equals 1.0, and true does not */
    PM_GUARD_KEYWORD, /* a helper: pm_guard_text is a plugin's expression in `value` */

    /* The value is known to be of a type that these apply to. */
    PM_GUARD_FORMAT,   /* pm_guard_text is the mapping's code */
    PM_GUARD_AT_LEAST, /* numbers, with pm_guard_value */
    PM_GUARD_ABOVE,
    PM_GUARD_AT_MOST,
    PM_GUARD_BELOW,
    PM_GUARD_MULTIPLE,
    PM_GUARD_COUNT,    /* its code points, items or members (pm_guard_kinds) are in the range */
    PM_GUARD_PATTERN,  /* a helper: pm_guard_text, valid under JavaScript's u flag */
    PM_GUARD_UNIQUE,   /* no two items are equal */
    PM_GUARD_ITEM,     /* the item at the range's `min` is there, and the operand holds for it */
    PM_GUARD_ITEMS,    /* it holds for each item from the range's `min` on */
    PM_GUARD_CONTAINS, /* the number of items that it holds for is in the range */
    PM_GUARD_HAS,      /* there is a member pm_guard_text */
    PM_GUARD_MEMBER,   /* that member is known to be there, and the operand holds for it */
    /* For each member: if the first operand holds for its name, the second does for its value. */
    PM_GUARD_MEMBERS,
    PM_GUARD_NAMES /* the operand holds for each member's name */
} pm_guard_kind;

/* All of a guarded form's guards must hold. Each is one rule of the schema, such as a bound, so a
 * printer can pick out those that its language has a word for. */
PM_API const pm_guard *pm_form_guard(const pm_form *form, size_t index);
/* Completes "it must ...": "have at most 3 items". It may hold users' text. */
PM_API const char *pm_form_demand(const pm_form *form, size_t index);

PM_API pm_guard_kind pm_guard_kind_of(const pm_guard *guard);
/* A call has its operand only once pm_types_helper has returned it. */
PM_API const pm_guard *pm_guard_operand(const pm_guard *guard, size_t index);
PM_API unsigned pm_guard_kinds(const pm_guard *guard);
PM_API const json_t *pm_guard_value(const pm_guard *guard, size_t index);
PM_API pm_shape_range pm_guard_range(const pm_guard *guard);
PM_API pm_text pm_guard_text(const pm_guard *guard);
/* The shape that a call tests, or that a leaf about numbers, a pattern or a format came from. */
PM_API const pm_shape *pm_guard_shape(const pm_guard *guard);
/* The declared form of the definition that a call tests, or NULL. */
PM_API const pm_form *pm_guard_form(const pm_guard *guard);

/* A PM_GUARD_PATTERN for a pattern of the form's own, such as the key of a sorted map. */
PM_API const pm_guard *pm_form_pattern(const pm_form *form, pm_text pattern);

/* Names a helper in the module's scope, and queues it the first time: "is_pet", "ZIP_PATTERN". */
PM_API const char *pm_guard_name(pm_types *plan, const pm_guard *helper, pm_code_case style);
/* The queue, by index. Printing one helper may add others, so go on until it returns NULL. */
PM_API const pm_guard *pm_types_helper(pm_types *plan, size_t index);

PM_END_DECLS

#endif
