/* The parts of `pmconv reshape`. */
#ifndef PMCONV_TOOL_RESHAPE_H
#define PMCONV_TOOL_RESHAPE_H

#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/session/results.h"

typedef struct reshaping {
    session *session;
    const pm_schema *schema;
    pm_convert_options options;
    pm_list paths;
    pm_report *reading; /* on the instance at hand */
    json_t *values;     /* that wait to be moved */
    json_t *origins;    /* for each: [the index of its file, the steps before it there, its line] */
    uint64_t waiting_bytes;
    pm_buffer lines; /* for the output */
    tally counts;
    bool does_fit; /* the schema is known to fit the consumer */
    bool has_failed;
    /* A file that is read a second time, for the positions of errors. */
    pm_input *again;
    size_t again_file;
    size_t again_steps;
    const pm_document *again_instance;
} reshaping;

/* Counts one result, and writes its line or shows its errors. */
void show_reshaped(reshaping *self, json_t *result, const json_t *origin);
void show_undecided(reshaping *self, const pm_report *report, const json_t *origin);
/* The same for what reading an instance brought up. `input` is NULL when the file did not open. */
void show_reading(reshaping *self, const char *path, pm_input *input, pm_step outcome,
                  const pm_report *report);

#endif
