/* The scalars of YAML 1.2's core schema, and with `is_legacy` those of YAML 1.1. Every text here
 * has a NUL after it. */
#ifndef PM_YAML_SCALAR_H
#define PM_YAML_SCALAR_H

#include <pmconv/support.h>

typedef enum node_type {
    TYPE_NULL,
    TYPE_BOOLEAN,
    TYPE_INTEGER,
    TYPE_FLOAT,
    TYPE_NOT_FINITE,
    TYPE_STRING,
    TYPE_MERGE, /* `<<`, which is a string wherever it is no key */
    TYPE_SEQUENCE,
    TYPE_MAPPING
} node_type;

/* What a scalar without quotes or a tag is. */
node_type scalar_type(pm_text text, bool is_legacy);
/* For a boolean. */
bool scalar_is_true(pm_text text);
/* True for an integer after 0o or 0x. */
bool scalar_has_radix(pm_text text);
/* Appends the JSON spelling of an integer or a float. */
void scalar_write_number(pm_buffer *out, pm_text text, node_type type, bool is_legacy);
/* What to say when a scalar of this type in 1.2 may have been written for 1.1. Else NULL. */
const char *scalar_advice(pm_text text, node_type type);

#endif
