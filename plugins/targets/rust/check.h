/* From shapes to the tests that check them. A test reads the Rust value where that is simple, and
 * else the same value as JSON. */
#ifndef PM_RUST_CHECK_H
#define PM_RUST_CHECK_H

#include "plugins/targets/rust/write.h"

/* The variable that a checked type makes from its value, if its tests hold this name. */
#define JSON_VARIABLE USE "json"

typedef struct subject {
    const char *json;
    const char *borrowed_json;
    const rust_type *typed; /* of the variable `value`, when that is not JSON */
    unsigned kinds;         /* that it can have */
    unsigned depth;         /* of shapes that are tested in line */
    bool is_guaranteed;     /* the shape is that of `typed`, so only what that lacks is tested */
    bool is_required;       /* a slot's test also refuses the other kinds */
} subject;

typedef struct check {
    const test *test;
    const char *demand; /* completes "it must ..." */
} check;

/* --- check.c */

void check_add(rust_writer *writer, pm_list *checks, const test *holds, const char *demand);
/* Adds what the shape asks of the subject. */
void check_shape(rust_writer *writer, const pm_shape *of, subject on, pm_list *checks);
void check_refinements(rust_writer *writer, const pm_shape_view *view, subject on, pm_list *checks);
/* The same as one test, which calls a function when it would be long. */
const test *check_in_place(rust_writer *writer, const pm_shape *of, subject on, const char *hint);
/* The same for a member, an item or a key, as the variable `value`. */
const test *check_within(rust_writer *writer, const pm_shape *of, subject on, pm_text hint);
const test *check_kinds(rust_module *module, subject on, unsigned kinds);
/* Whether `text`, a `&str`, matches. */
const test *check_pattern(rust_writer *writer, pm_text pattern, const char *text);
/* A test of the variable `key`, or a call in its place if it is long. */
const test *check_key_briefly(rust_writer *writer, const test *of, const char *hint);
void write_helper(rust_writer *writer, const rust_helper *helper);

/* --- check_scalar.c and check_container.c */

const test *check_values(rust_module *module, const pm_shape *of, subject on);
void check_number(rust_writer *writer, const pm_shape *of, subject on, pm_list *checks);
void check_string(rust_writer *writer, const pm_shape_string *string, subject on, pm_list *checks);
void check_array(rust_writer *writer, const pm_shape_array *array, subject on, pm_list *checks);
void check_object(rust_writer *writer, const pm_shape_object *object, subject on, pm_list *checks);
/* `counted` is an expression, and `collection` has `is_empty`, if it is given. */
const test *check_range(rust_module *module, const char *counted, const char *collection,
                        pm_shape_range range);
/* "have at most 3 items" */
const char *range_demand(rust_module *module, pm_shape_range range, const char *unit);

#endif
