/* The scalars of YAML 1.2's core schema. Every text here has a NUL after it. */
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
node_type scalar_type(pm_text text);
/* True for an integer in octal or hexadecimal. */
bool scalar_has_radix(pm_text text);
/* Appends the JSON spelling of an integer or a float. With a radix it takes quadratic time. */
void scalar_write_number(pm_buffer *out, pm_text text, node_type type);

#endif
