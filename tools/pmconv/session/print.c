/* The session's two streams. */
#include <errno.h>
#include <unistd.h>

#include "tools/pmconv/output/annotations.h"
#include "tools/pmconv/output/progress.h"
#include "tools/pmconv/output/text.h"
#include "tools/pmconv/output/write.h"
#include "tools/pmconv/session/session.h"

static int write_lines(int descriptor, pm_text lines, style how) {
    if (!lines.size) return 0;
    progress_hold(how.is_terminal);
    int error = how.is_github ? write_annotations(descriptor, lines) : write_all(descriptor, lines);
    progress_release();
    return error;
}

exit_status complain_of_memory(void) {
    write_lines(STDERR_FILENO, text_of("pmconv: error: out of memory\n"),
                (style){.is_terminal = true});
    return EXIT_TROUBLE;
}

void print_message(const session *self, const message *said) {
    pm_buffer text = {0};
    write_message(&text, said, self->err);
    if (text.failed) complain_of_memory();
    if (!text.failed) write_lines(STDERR_FILENO, (pm_text){text.bytes, text.size}, self->err);
    pm_buffer_release(&text);
}

static void say(const session *self, message said, const char *format, va_list values)
    PM_PRINTF(3, 0);

static void say(const session *self, message said, const char *format, va_list values) {
    pm_buffer text = {0};
    pm_buffer_vprintf(&text, format, values);
    said.text = pm_buffer_text(&text);
    if (text.failed) complain_of_memory();
    if (!text.failed) print_message(self, &said);
    pm_buffer_release(&text);
}

exit_status complain(const session *self, const char *file, const char *format, ...) {
    va_list values;
    va_start(values, format);
    say(self, (message){PM_ERROR, file}, format, values);
    va_end(values);
    return EXIT_TROUBLE;
}

void remark(const session *self, pm_severity severity, const char *file, const char *format, ...) {
    if (self->is_quiet) return;
    va_list values;
    va_start(values, format);
    say(self, (message){severity, file}, format, values);
    va_end(values);
}

exit_status refuse_options(const session *self, const option_id *ids, const char *reason) {
    while (*ids != OPTION_COUNT && !option_value(&self->given, *ids)) ids++;
    return *ids == OPTION_COUNT ? EXIT_DONE
                                : complain(self, NULL, "--%s %s", OPTIONS[*ids].name, reason);
}

void print_annotation_totals(const session *self) {
    if (!self->out.is_github || self->is_quiet) return;
    progress_hold(self->out.is_terminal);
    write_annotation_totals(STDOUT_FILENO);
    progress_release();
}

exit_status print_text(session *self, pm_text text) {
    if (self->output_failed) return EXIT_TROUBLE;
    int error = write_lines(STDOUT_FILENO, text, self->out);
    self->output_failed = error != 0;
    /* A reader such as head has had enough, and needs no message. */
    if (error && error != EPIPE) {
        complain(self, NULL, "cannot write to standard output: %s", strerror(error));
    }
    return error ? EXIT_TROUBLE : EXIT_DONE;
}

exit_status deliver(session *self, const char *path, pm_buffer *text) {
    pm_text whole = {pm_buffer_text(text), text->size};
    exit_status status = EXIT_DONE;
    if (text->failed) {
        status = complain_of_memory();
    } else if (!path || !strcmp(path, "-")) {
        status = print_text(self, whole);
    } else {
        /* The file may be the terminal. */
        progress_hold(true);
        progress_release();
        int error = replace_file(path, whole);
        if (error) status = complain(self, path, "cannot write: %s", strerror(error));
    }
    pm_buffer_release(text);
    return status;
}
