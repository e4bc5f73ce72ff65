/* Inputs: the instances of a file or a stream, one at a time and in bounded memory.
 *
 * Use an input from one thread at a time. */
#ifndef PMCONV_INPUT_H
#define PMCONV_INPUT_H

#include <pmconv/document.h>
#include <pmconv/support.h>

PM_BEGIN_DECLS

typedef struct pm_input pm_input;

/* "-" is standard input. `options` may be NULL. Each returns NULL on failure. */
PM_API pm_input *pm_input_open(pm_context *context, const char *path,
                               const pm_read_options *options, pm_report *report);
/* The text is copied. `name` stands in messages, and tells the syntax. */
PM_API pm_input *pm_input_from_text(pm_context *context, const char *name, const char *text,
                                    size_t size, const pm_read_options *options, pm_report *report);
PM_API void pm_input_free(pm_input *input);
/* True when a folder stands for this file: its extension belongs to JSON, or to a reader that is
 * not left out of folders. */
PM_API bool pm_context_reads_file(pm_context *context, const char *name);
/* The syntax that the extension belongs to, such as "jsonl" or "toml". Else NULL. */
PM_API const char *pm_context_file_syntax(pm_context *context, const char *name);
/* Appends a whole file that holds the value, in "json" or the syntax of a reader that writes. */
PM_API pm_status pm_context_write(pm_context *context, const char *syntax, const json_t *value,
                                  pm_buffer *out, pm_report *report);

typedef enum pm_step {
    PM_STEP_INSTANCE,  /* there may be warnings in the report */
    PM_STEP_MALFORMED, /* the report says why; more instances may follow */
    PM_STEP_FAILED,    /* a limit, a read or an allocation; after a limit more may follow */
    PM_STEP_END
} pm_step;

/* Reads the next instance. `*instance` is borrowed until the next call, and is NULL without one. */
PM_API pm_step pm_input_next(pm_input *input, const pm_document **instance, pm_report *report);
/* The line on which the last instance starts; for a malformed one of a reader, that of its fault.
 */
PM_API size_t pm_input_line(const pm_input *input);
/* One line of the last instance, without its ending, until the next one is read. Else empty. */
PM_API pm_text pm_input_line_text(pm_input *input, size_t line);
/* The schema that a comment names for the last instance, even a malformed one, until the next is
 * read. Else NULL. `at` may be NULL. */
PM_API const char *pm_input_schema(const pm_input *input, pm_position *at);
/* How many bytes have been taken from the file so far. */
PM_API uint64_t pm_input_offset(const pm_input *input);

/* True for JSON Lines, which pm_input_split can hand out to threads. */
PM_API bool pm_input_splits(const pm_input *input);
/* Moves the next run of whole lines into `*part`, an independent input that keeps the name and the
 * line numbers. A part that is already there is reused; free it at the end. Returns
 * PM_STEP_INSTANCE when there is a run, else PM_STEP_END or PM_STEP_FAILED. */
PM_API pm_step pm_input_split(pm_input *input, pm_input **part, pm_report *report);

PM_END_DECLS

#endif
