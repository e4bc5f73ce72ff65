/* The YAML reader: an instance for each document of a stream. */
#include <stdlib.h>
#include <string.h>

#include "plugins/readers/yaml/document.h"
#include "plugins/readers/yaml/splitter.h"

/* libyaml compares each with all before it. */
enum { MOST_DIRECTIVES = 100 };

typedef struct reader {
    stream stream;
    splitter splitter;
    bool has_ended;
} reader;

pm_finding document_warning(const document *self, pm_position at, const char *code) {
    return (pm_finding){PM_WARNING, .code = code, .file = self->stream->name, .position = at};
}

bool document_error(document *self, pm_position at, const char *code, const char *format, ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (message.failed) {
        document_no_memory(self);
    } else {
        pm_finding error = {PM_ERROR, .code = code, .file = self->stream->name, .position = at};
        pm_report_add(self->report, &error, "%s", pm_buffer_text(&message));
        self->step = PM_STEP_MALFORMED;
    }
    pm_buffer_release(&message);
    return false;
}

bool document_past_limit(document *self, pm_position at, pm_limit limit, const char *what) {
    pm_finding error = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit",
                        .file = self->stream->name, .position = at};
    pm_report_add(self->report, &error, "the document has %s than the %s limit of %zu allows", what,
                  pm_limit_name(limit), pm_context_limit(self->stream->context, limit));
    self->step = PM_STEP_FAILED;
    return false;
}

bool document_no_memory(document *self) {
    pm_report_no_memory(self->report);
    self->step = PM_STEP_FAILED;
    return false;
}

static void *open_stream(pm_context *context, pm_source *source) {
    reader *self = calloc(1, sizeof *self);
    if (!self) return NULL;
    self->stream = (stream){.context = context, .name = pm_source_name(source)};
    self->splitter.source = source;
    return self;
}

/* Most HTML is one long plain string to YAML. */
static bool is_web_page(const char *text) {
    static const char *const STARTS[] = {"<!DOCTYPE ", "<!doctype ", "<html", "<HTML"};
    for (size_t i = 0; i < sizeof STARTS / sizeof *STARTS; i++) {
        if (!strncmp(text, STARTS[i], strlen(STARTS[i]))) return true;
    }
    return false;
}

static pm_step next_document(void *state, pm_tree *tree, pm_report *report) {
    reader *self = state;
    if (self->has_ended) return PM_STEP_END;
    if (!splitter_next(&self->splitter)) {
        self->has_ended = true;
        if (!splitter_failed(&self->splitter)) return PM_STEP_END;
        pm_report_no_memory(report);
        return PM_STEP_FAILED;
    }
    if (self->splitter.directives > MOST_DIRECTIVES) {
        pm_finding error = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit",
                            .file = self->stream.name,
                            .position = {self->splitter.lines_before + 1, 1}};
        pm_report_add(report, &error, "the document is past the limit of %d directives",
                      MOST_DIRECTIVES);
        return PM_STEP_FAILED;
    }
    document current = {&self->stream, tree, report, PM_STEP_INSTANCE, .arena = pm_arena_new()};
    if (is_web_page(pm_buffer_text(&self->splitter.text))) {
        document_error(&current, (pm_position){self->splitter.lines_before + 1, 1}, "syntax",
                       "found HTML; this looks like a web page, such as an error page, saved in "
                       "place of the file");
    } else if (current.arena) {
        read_document(&current, &self->splitter.text, self->splitter.lines_before);
    } else {
        document_no_memory(&current);
    }
    pm_arena_free(current.arena);
    return current.step;
}

static void close_stream(void *state) {
    reader *self = state;
    splitter_release(&self->splitter);
    pm_buffer_release(&self->stream.number);
    free(self);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const EXTENSIONS[] = {"yaml", "yml", NULL};
    static const pm_reader YAML = {
        sizeof YAML,          "yaml", EXTENSIONS, .open = open_stream, .next = next_document,
        .close = close_stream};
    return pm_register_reader(registrar, &YAML);
}

PM_PLUGIN("yaml", PM_VERSION, start);
