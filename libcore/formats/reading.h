/* The state that the files which read a mapping share. */
#ifndef PM_FORMATS_READING_H
#define PM_FORMATS_READING_H

#include "libcore/formats/mapping.h"

typedef struct reading {
    pm_context *context;
    mapping *result;
    pm_report *report;
    pm_buffer pointer;         /* to the value being read */
    json_t *patterns;          /* the named patterns so far, each written out */
    json_t *uses;              /* the formats that the entry being read refers to */
    const char *const *fields; /* that the target being examined reads */
    bool out_of_memory;
} reading;

pm_finding reading_finding(const reading *r, pm_severity severity, pm_part part);
/* Reports a mistake in the value being read, or in its key. */
void reading_fail(reading *r, pm_part part, const char *format, ...) PM_PRINTF(3, 4);

typedef void member_reader(reading *r, const char *key, json_t *value);
/* Reads each member of an object, or each item of an array with a NULL key. */
void reading_each(reading *r, json_t *container, member_reader *read);

/* Replaces each `(?&name)` in the strings of a value. */
void write_out_patterns(reading *r, const char *key, json_t *value);
/* Imports a check to find its mistakes, and notes the formats that it uses. */
void examine_check(reading *r, const json_t *check);
/* Warns when the key being read looks misspelt. */
void examine_dialect_name(reading *r, const char *name);

#endif
