/* Showing what a report says about schemas and plugins. */
#include "tools/pmconv/files/location.h"
#include "tools/pmconv/output/text.h"
#include "tools/pmconv/session/session.h"

enum { MOST_WARNINGS_OF_A_KIND = 10 };

/* The file last quoted from. It is read again, since a report keeps no source text. */
typedef struct quoted_file {
    const char *name;
    pm_input *input;
} quoted_file;

static pm_text source_line(const session *self, quoted_file *last, const pm_diagnostic *about) {
    if (!about->file || !about->position.line) return (pm_text){0};
    if (!last->name || strcmp(last->name, about->file)) {
        pm_input_free(last->input);
        *last = (quoted_file){.name = about->file};
        if (is_ordinary_file(about->file)) {
            pm_read_options options = session_file_options(self);
            last->input = pm_input_open(self->context, about->file, &options, NULL);
        }
        const pm_document *unused = NULL;
        if (last->input) pm_input_next(last->input, &unused, NULL);
    }
    return last->input ? pm_input_line_text(last->input, about->position.line) : (pm_text){0};
}

/* For each warning or hint from `first` on, how many it stands for: zero for a repeat. */
static size_t *count_repeats(pm_arena *arena, const pm_report *report, size_t first) {
    size_t *counts = pm_arena_alloc(arena, pm_report_count(report), sizeof *counts);
    pm_map *by_message = pm_map_new(arena);
    for (size_t i = first; counts && i < pm_report_count(report); i++) {
        const pm_diagnostic *diagnostic = pm_report_at(report, i);
        if (diagnostic->severity != PM_WARNING && !diagnostic->is_hint) continue;
        pm_text key = text_of(diagnostic->message);
        /* A warning about a whole file, such as a plugin, must name each one. */
        bool folds = diagnostic->position.line || diagnostic->location;
        size_t *count = folds ? pm_map_get(by_message, key.bytes, key.size) : NULL;
        if (folds && !count) pm_map_set(by_message, key.bytes, key.size, &counts[i]);
        ++*(count ? count : &counts[i]);
    }
    return counts;
}

void show_diagnostics(session *self, const pm_report *report, size_t first, pm_buffer *results) {
    if (first == pm_report_count(report)) return;
    pm_arena *arena = pm_arena_new();
    const size_t *counts = count_repeats(arena, report, first);
    quoted_file last = {0};
    for (size_t i = first; i < pm_report_count(report); i++) {
        const pm_diagnostic *diagnostic = pm_report_at(report, i);
        message said = message_of_diagnostic(diagnostic);
        if (said.severity == PM_NOTE && !diagnostic->is_hint) continue;
        if (said.severity != PM_ERROR) {
            self->warnings += said.severity == PM_WARNING;
            if (self->is_quiet || (counts && !counts[i])) continue;
            said.repeats = counts ? counts[i] - 1 : 0;
        }
        bool is_result = results && said.severity == PM_ERROR;
        if ((is_result ? self->out : self->err).is_terminal) {
            said.source_line = source_line(self, &last, diagnostic);
        }
        if (is_result) write_message(results, &said, self->out);
        if (!is_result) print_message(self, &said);
    }
    pm_input_free(last.input);
    pm_arena_free(arena);
}

exit_status show_report(session *self) {
    show_diagnostics(self, self->report, self->shown, NULL);
    self->shown = pm_report_count(self->report);
    return pm_report_status(self->report) == PM_OK ? EXIT_DONE : EXIT_TROUBLE;
}

bool admits_data_warning(session *self, const char *code) {
    self->warnings++;
    if (self->is_quiet || self->err.is_github) return !self->is_quiet;
    if (!self->data_warnings) self->data_warnings = pm_map_new(self->given.arena);
    size_t *count = pm_map_get(self->data_warnings, code, strlen(code));
    if (!count) {
        count = pm_arena_alloc(self->given.arena, 1, sizeof *count);
        if (!count || !pm_map_set(self->data_warnings, code, strlen(code), count)) return true;
    }
    bool admits = ++*count <= MOST_WARNINGS_OF_A_KIND;
    self->warnings_left_out += !admits;
    return admits;
}

void tell_of_warnings_left_out(const session *self) {
    size_t count = self->warnings_left_out;
    if (!count) return;
    remark(self, PM_NOTE, NULL, "%zu more warning%s of the same kinds; --report lists all", count,
           plural(count));
}

exit_status apply_strict(const session *self) {
    if (!self->warnings || !option_value(&self->given, OPTION_STRICT)) return EXIT_DONE;
    remark(self, PM_ERROR, NULL, "%zu warning%s, and --strict allows none", self->warnings,
           plural(self->warnings));
    return EXIT_INVALID;
}
