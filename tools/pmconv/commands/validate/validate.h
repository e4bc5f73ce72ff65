/* The parts of `pmconv validate`.
 *
 * The data is cut into batches: a file, or a run of lines from one. Threads judge batches into
 * text (judge.c) without touching the streams. The batches are then published (publish.c) one at a
 * time and in input order (schedule.c), so the output does not depend on the threads. */
#ifndef PMCONV_TOOL_VALIDATION_H
#define PMCONV_TOOL_VALIDATION_H

#include "tools/pmconv/commands/commands.h"
#include "tools/pmconv/commands/validate/naming.h"
#include "tools/pmconv/files/walk.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/session/results.h"

typedef enum form { FORM_NONE, FORM_TEXT, FORM_JSON, FORM_SPECIFICATION } form;

/* Threads only read this. The session changes as batches are published, so judging takes only its
 * arguments and context. */
typedef struct validation {
    session *session;
    const pm_validator *validator;
    schema_shelf *shelf; /* in its place, for --auto */
    file_list files;
    form form;
    pm_output output; /* for FORM_SPECIFICATION */
    style out;
    bool is_quiet;
    bool has_terminal; /* on either stream */
    size_t jobs;
} validation;

/* A diagnostic about data. */
typedef struct notice {
    message said;
    size_t offset;        /* where it falls among the batch's results */
    bool is_shown;        /* false when the results tell of it, and it is only for --report */
    named_schema *schema; /* in place of a message: one whose report is due */
} notice;

/* The file that a batch is from. */
typedef struct origin {
    const char *path;
    const char *catalog_schema; /* or NULL */
    bool is_counted_unnamed;
} origin;

typedef struct batch {
    origin file;
    const named_schema *last_schema;
    pm_buffer results;
    pm_arena *arena; /* for the notices; NULL until there is one */
    pm_list notices;
    tally counts;
} batch;

static inline bool batch_is_full(const batch *self) {
    enum { MOST_BYTES = 512 * 1024, MOST_NOTICES = 1024 };
    return self->results.size > MOST_BYTES || self->notices.count > MOST_NOTICES;
}

/* Copies the message. NULL when memory runs out, which fails the batch. */
notice *add_notice(batch *into, message said, bool is_shown);

/* For --auto, after a step. False when no schema is named: the file is then counted, and what the
 * report said of it is dropped. `*chosen` stays NULL for a schema that cannot be used. */
bool choose_schema(const validation *self, pm_input *input, pm_step step,
                   const pm_document *instance, batch *into, pm_report **report,
                   const named_schema **chosen);

/* Judges up to `most` instances, or until the batch is full. False when no more can follow.
 * `*report` is empty before and after; it is replaced once used, and is NULL when that failed. */
bool judge_some(const validation *self, pm_input *input, size_t most, batch *into,
                pm_report **report);
/* Takes what the report says of a step into the batch. `input` is NULL when it did not open. */
bool judge_step(const validation *self, pm_input *input, pm_step step, batch *into,
                pm_report **report);

typedef struct publisher {
    session *session;
    tally counts;
    pm_list hints;   /* the first message with each text */
    bool has_failed; /* there is no point in going on */
} publisher;

/* Prints what the batch holds so far, and empties it. */
void publish(publisher *self, batch *done);
void publisher_finish(publisher *self);
void batch_release(batch *self);

void validate_files(const validation *self, publisher *out);

typedef struct timings {
    uint64_t import_ns;
    uint64_t compile_ns;
} timings;

exit_status run_benchmark(const validation *self, timings setup);

#endif
