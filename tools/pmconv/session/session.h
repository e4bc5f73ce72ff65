/* What every command shares: its arguments, the context, the two streams and the report. */
#ifndef PMCONV_TOOL_SESSION_H
#define PMCONV_TOOL_SESSION_H

#include "tools/pmconv/output/message.h"
#include "tools/pmconv/usage/options.h"

struct session {
    arguments given;
    pm_context *context;
    pm_validator *validator; /* never freed; see main */
    pm_report *report;
    size_t shown;        /* how many of the report's diagnostics have been shown */
    json_t *report_file; /* what --report will hold */
    size_t warnings;
    pm_map *data_warnings; /* how many there were with each code */
    size_t warnings_left_out;
    bool is_quiet;
    bool output_failed;
    style out;
    style err;
};

/* Makes the context that the options ask for, runs the command with it, and writes --report. */
exit_status session_run(session *self);
exit_status run_with_enough_stack(session *self, exit_status (*run)(session *self));
/* Sets up the directories and the disabled plugins. False when memory runs out. */
bool choose_plugins(pm_context *context, const arguments *given);
pm_import_options session_import_options(const session *self);
/* For a file that is read whole and is no data, such as a catalog. */
pm_read_options session_file_options(const session *self);
pm_read_options session_data_options(const session *self, const char *path);

/* Prints an error to standard error, and returns EXIT_TROUBLE. `file` may be NULL. */
exit_status complain(const session *self, const char *file, const char *format, ...)
    PM_PRINTF(3, 4);
exit_status complain_of_memory(void);
/* The same for what --quiet leaves out. */
void remark(const session *self, pm_severity severity, const char *file, const char *format, ...)
    PM_PRINTF(4, 5);
/* Complains of the first of `ids`, which end in OPTION_COUNT, that was given. */
exit_status refuse_options(const session *self, const option_id *ids, const char *reason);
/* Says so when there were more annotations than GitHub shows. */
void print_annotation_totals(const session *self);
void print_message(const session *self, const message *said);
/* Writes to standard output. The first failure is reported, and nothing more is written. */
exit_status print_text(session *self, pm_text text);
/* Writes the buffer to a file, or to standard output for NULL and "-", and releases it. */
exit_status deliver(session *self, const char *path, pm_buffer *text);

/* Shows and counts the diagnostics from `first` on, with repeats of a warning folded. Errors go to
 * `results` when it is given. */
void show_diagnostics(session *self, const pm_report *report, size_t first, pm_buffer *results);
/* The same for what is new in the session's report. EXIT_TROUBLE when it holds an error. */
exit_status show_report(session *self);
/* Keeps a message about data for --report. */
exit_status record_message(session *self, const message *said);
/* Counts a warning about data. False when it is not to be shown: a stream may bring the same one on
 * every line, so only the first few are. */
bool admits_data_warning(session *self, const char *code);
void tell_of_warnings_left_out(const session *self);
/* EXIT_INVALID, with a word of why, when --strict has met a warning. */
exit_status apply_strict(const session *self);

/* Adds a report to what --report will hold. */
exit_status keep_report(session *self, const pm_report *report);
/* Writes the file, with the session's own report. Later calls do nothing. */
exit_status write_report(session *self);
/* For a command that makes something: shows the session's report, applies --strict and writes
 * --report. The product comes after EXIT_DONE, so that -o replaces a file only when all went well.
 */
exit_status approve_output(session *self);

#endif
