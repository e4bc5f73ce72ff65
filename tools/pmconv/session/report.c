/* The file that --report asks for. It joins the reports on each of several schemas. */
#include "tools/pmconv/session/session.h"

/* Each of these returns non-zero when memory ran out. */
static int add_missing(json_t *names, const json_t *more) {
    json_t *known = json_object();
    int failed = !known;
    size_t index = 0;
    json_t *name = NULL;
    json_array_foreach (names, index, name) {
        failed |= json_object_setn_nocheck(known, json_string_value(name), json_string_length(name),
                                           json_true());
    }
    json_array_foreach (more, index, name) {
        if (json_object_getn(known, json_string_value(name), json_string_length(name))) continue;
        failed |= json_array_append(names, name);
    }
    json_decref(known);
    return failed;
}

static int join(json_t *whole, json_t *part) {
    int failed = json_array_extend(json_object_get(whole, "diagnostics"),
                                   json_object_get(part, "diagnostics"));
    if (json_is_false(json_object_get(part, "exact"))) {
        failed |= json_object_set_new(whole, "exact", json_false());
    }
    const char *treatment = NULL;
    json_t *names = NULL;
    json_object_foreach (json_object_get(whole, "keywords"), treatment, names) {
        failed |= add_missing(names, json_object_get(json_object_get(part, "keywords"), treatment));
    }
    return failed;
}

exit_status keep_report(session *self, const pm_report *report) {
    if (!option_value(&self->given, OPTION_REPORT)) return EXIT_DONE;
    json_t *part = pm_report_to_json(report);
    bool failed = !part || (self->report_file && join(self->report_file, part));
    if (!self->report_file) self->report_file = json_incref(part);
    json_decref(part);
    return failed ? complain_of_memory() : EXIT_DONE;
}

exit_status record_message(session *self, const message *said) {
    if (!option_value(&self->given, OPTION_REPORT)) return EXIT_DONE;
    pm_finding finding = {said->severity, .code = said->code, .file = said->file,
                          .position = said->position};
    pm_status status = pm_report_add(self->report, &finding, "%s", said->text);
    return status == PM_ERROR_MEMORY ? complain_of_memory() : EXIT_DONE;
}

exit_status write_report(session *self) {
    const char *path = option_value(&self->given, OPTION_REPORT);
    if (!path || !self->report) return EXIT_DONE;
    exit_status status = keep_report(self, self->report);
    self->given.values[OPTION_REPORT].count = 0;
    if (status != EXIT_DONE) return status;
    pm_buffer text = {0};
    pm_json_write(&text, self->report_file, PM_LAYOUT_INDENTED);
    pm_buffer_puts(&text, "\n");
    return deliver(self, path, &text);
}

exit_status approve_output(session *self) {
    exit_status status = show_report(self) ? EXIT_TROUBLE : apply_strict(self);
    return worst(status, write_report(self));
}
