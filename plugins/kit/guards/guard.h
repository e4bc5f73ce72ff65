/* Making guards. Each is interned, so simplifying needs only to compare pointers. */
#ifndef PM_KIT_GUARDS_GUARD_H
#define PM_KIT_GUARDS_GUARD_H

#include "plugins/kit/types/internal.h"

struct pm_guard {
    pm_guard_kind kind;
    unsigned kinds;
    pm_shape_range range;
    pm_text text;
    pm_list values;
    pm_list operands;
    size_t weight; /* its leaves, roughly */

    /* These are from the first time that it was made. */
    const pm_shape *shape;
    const pm_form *owner; /* gives a helper its name, with the hint */
    pm_text hint;
    const char *name;
};

extern const pm_guard GUARD_TRUE, GUARD_FALSE;

/* What is known of the value that a guard is for. */
typedef struct subject {
    pm_types *plan;
    const pm_form *owner;
    unsigned kinds;
    unsigned depth;              /* of the shapes that are tested in line around it */
    const pm_form *holder;       /* has accepted it as this very shape, or NULL */
    const pm_shape_object *base; /* its members have been accepted as these, or NULL */
} subject;

/* --- logic.c */

const pm_guard *guard_of(subject on, pm_guard made);
/* The same with one operand, or two. */
const pm_guard *guard_around(subject on, pm_guard made, const pm_guard *first,
                             const pm_guard *second);
const pm_guard *guard_not(subject on, const pm_guard *of);
const pm_guard *guard_all(subject on, const pm_list *operands);
const pm_guard *guard_any(subject on, const pm_list *operands);
const pm_guard *guard_and(subject on, const pm_guard *a, const pm_guard *b);
const pm_guard *guard_or(subject on, const pm_guard *a, const pm_guard *b);
/* It is of one of those kinds. */
const pm_guard *guard_kinds(subject on, unsigned kinds);

/* --- shapes.c */

void add_rule(subject on, pm_list *rules, rule added);
/* The guard of a shape for the same value, and for a part of it of those kinds. */
const pm_guard *guard_in_place(subject on, const pm_shape *of, pm_text hint);
const pm_guard *guard_within(subject on, unsigned kinds, const pm_shape *of, pm_text hint);
/* The body of a call. */
const pm_guard *guard_whole(subject on, const pm_shape *of);

/* --- scalars.c and containers.c. The subject is known to have the type. */

const pm_guard *guard_values(subject on, const pm_shape *of);
const pm_guard *guard_pattern(subject on, pm_text pattern);
const pm_guard *guard_count(subject on, pm_guard_kind kind, pm_shape_range range,
                            const pm_guard *counted);
/* "have at most 3 items" */
const char *count_demand(subject on, pm_shape_range range, const char *unit);
void add_pattern_rule(subject on, pm_text pattern, const char *keywords, pm_list *rules);
void add_number_rules(subject on, const pm_shape *of, pm_list *rules);
void add_string_rules(subject on, const pm_shape *of, pm_list *rules);
void add_array_rules(subject on, const pm_shape *of, pm_list *rules);
void add_object_rules(subject on, const pm_shape *of, pm_list *rules);

#endif
