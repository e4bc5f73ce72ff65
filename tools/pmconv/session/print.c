/* The session's two streams. */
#include <errno.h>
#include <unistd.h>

#include "tools/pmconv/output/annotations.h"
#include "tools/pmconv/output/write.h"
#include "tools/pmconv/session/session.h"
#include "tools/pmconv/output/text.h"

exit_status complain_of_memory(void) {
    write_all(STDERR_FILENO, text_of("pmconv: error: out of memory\n"));
    return EXIT_TROUBLE;
}

static int write_lines(int descriptor, pm_text lines, style how) {
    return how.is_github ? write_annotations(descriptor, lines) : write_all(descriptor, lines);
}

void print_message(const session *self, const message *said) {
    pm_buffer text = {0};
    write_message(&text, said, self->err);
    if (text.failed) complain_of_memory();
    if (!text.failed) write_lines(STDERR_FILENO, (pm_text){text.bytes, text.size}, self->err);
    pm_buffer_release(&text);
}

exit_status complain(const session *self, const char *file, const char *format, ...) {
    pm_buffer text = {0};
    va_list values;
    va_start(values, format);
    pm_buffer_vprintf(&text, format, values);
    va_end(values);
    if (text.failed) complain_of_memory();
    if (!text.failed) {
        print_message(self, &(message){.severity = PM_ERROR, .file = file, .text = text.bytes});
    }
    pm_buffer_release(&text);
    return EXIT_TROUBLE;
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
        int error = replace_file(path, whole);
        if (error) status = complain(self, path, "cannot write: %s", strerror(error));
    }
    pm_buffer_release(text);
    return status;
}
