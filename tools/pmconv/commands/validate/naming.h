/* `validate --auto`: finding the schema that an instance names, and compiling each schema once.
 * Any thread may do this. */
#ifndef PMCONV_TOOL_NAMING_H
#define PMCONV_TOOL_NAMING_H

#include <pthread.h>

#include "tools/pmconv/session/session.h"

typedef struct named_schema {
    const char *location;
    pm_validator *validator; /* NULL when it cannot be used */
    pm_report *report;       /* on importing it */
    bool is_shown;           /* the report; this belongs to the publisher */
} named_schema;

typedef struct schema_shelf {
    pm_context *context;
    pm_import_options options;
    pthread_mutex_t lock; /* guards the rest */
    pm_arena *arena;
    pm_map *by_location;
} schema_shelf;

/* An instance's word on its schema. */
typedef struct naming {
    pm_text reference; /* empty when there is none */
    pm_position at;    /* of a comment; else zero */
} naming;

/* A comment comes before the `$schema` member. `instance` is NULL when it is malformed. */
naming find_naming(const pm_input *input, const pm_document *instance);
/* Whether the text of a malformed instance looks as if it has such a member. */
bool mentions_schema_member(pm_input *input);

/* The schema that `reference` means in a file, or with `file` NULL by itself. NULL when memory runs
 * out. */
named_schema *shelf_get(schema_shelf *self, const char *file, pm_text reference);

/* The `$schema` member speaks to tools, so a schema that allows only its own members is not held to
 * refuse it. Where that matters, this sets `*without` to the root without it, whose members are in
 * `members`, and returns true. */
bool spare_schema_member(const pm_validator *validator, const pm_value *root, pm_value *without,
                         pm_buffer *members);
bool is_about_schema_member(const pm_document *instance, const pm_error *error);

#endif
