/* The parts of the reader of MongoDB validators. */
#ifndef PM_MONGODB_READER_H
#define PM_MONGODB_READER_H

#include <pmconv/plugin.h>
#include <string.h>

typedef struct reading {
    const pm_document *source;
    pm_report *report;
    pm_buffer at;        /* the JSON Pointer of what is being read */
    json_t *definitions; /* of the BSON types that JSON lacks; NULL until one is used */
    size_t room;         /* for further levels of schemas */
    pm_status status;
    bool failed; /* to allocate */
} reading;

/* These take the value that they add. */
void reading_put(reading *self, json_t *object, const char *key, json_t *value);
void reading_push(reading *self, json_t *array, json_t *item);
/* Makes `more` apply too. */
void reading_also(reading *self, json_t *schema, json_t *more);
void reading_tell(reading *self, pm_severity severity, pm_effect effect, const char *message);
/* Each returns the size to cut `at` back to. */
size_t reading_enter(reading *self, pm_text key);
size_t reading_enter_index(reading *self, size_t index);

/* Each returns a new schema. */
json_t *read_schema(reading *self, const json_t *schema);
json_t *read_types(reading *self, const json_t *names);
/* A new ECMA-262 pattern for one of PCRE2's, or NULL, with a warning, when there is none. */
json_t *read_pattern(reading *self, pm_text pattern);

#endif
