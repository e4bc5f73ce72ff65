#include "plugins/readers/common/cursor.h"

bool cursor_error(cursor *self, pm_position at, const char *code, const char *format, ...) {
    pm_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    pm_buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    pm_finding error = {PM_ERROR, .code = code, .file = self->file, .position = at};
    self->step = PM_STEP_MALFORMED;
    if (message.failed) cursor_no_memory(self);
    if (!message.failed) pm_report_add(self->report, &error, "%s", pm_buffer_text(&message));
    pm_buffer_release(&message);
    return false;
}

bool cursor_fail(cursor *self, const char *message) {
    return cursor_error(self, cursor_position(self), "syntax", "%s", message);
}

static const char *name_of(const char *at, uint32_t code) {
    if (!code) return "the end of the text";
    if (is_break((int)code)) return "the end of the line";
    if (!strncmp(at, "<<<<<<<", 7)) return "the marker of a merge conflict";
    if (code == 0xA0) return "a no-break space (U+00A0); replace it with an ordinary space";
    if (code >= 0x2018 && code <= 0x201E) return "a curly quote; use a straight one";
    return NULL;
}

bool cursor_expected(cursor *self, const char *what) {
    enum { LONGEST_SHOWN_WORD = 24 };
    pm_position at = cursor_position(self);
    uint32_t code = 0;
    utf8_decode(self->at, &code);
    const char *name = name_of(self->at, code);
    if (name) return cursor_error(self, at, "syntax", "expected %s, found %s", what, name);
    if (code <= ' ' || code > '~') {
        return cursor_error(self, at, "syntax", "expected %s, found the character U+%04X", what,
                            code);
    }
    int size = 0;
    while (size < LONGEST_SHOWN_WORD && (is_letter(self->at[size]) || is_digit(self->at[size]))) {
        size++;
    }
    return cursor_error(self, at, "syntax", "expected %s, found \"%.*s\"", what, size ? size : 1,
                        self->at);
}

bool cursor_past_limit(cursor *self, pm_position at, pm_limit limit, const char *what) {
    pm_finding error = {PM_ERROR, .status = PM_ERROR_LIMIT, .code = "limit", .file = self->file,
                        .position = at};
    pm_report_add(self->report, &error, "the document has %s than the %s limit of %zu allows", what,
                  pm_limit_name(limit), pm_context_limit(self->context, limit));
    return cursor_accepted(self, false);
}

bool cursor_no_memory(cursor *self) {
    pm_report_no_memory(self->report);
    return cursor_accepted(self, false);
}

bool cursor_accepted(cursor *self, bool is_accepted) {
    if (!is_accepted) self->step = PM_STEP_FAILED;
    return is_accepted;
}

bool cursor_not_finite(cursor *self, pm_position at, pm_text spelling) {
    return cursor_error(self, at, "not-json",
                        "JSON cannot hold %.*s; write a finite number, or quote it as a string",
                        (int)spelling.size, spelling.bytes);
}

pm_finding cursor_warning(const cursor *self, pm_position at, const char *code) {
    return (pm_finding){PM_WARNING, .code = code, .file = self->file, .position = at};
}

bool cursor_check_text(cursor *self, const char *end,
                       const char *(*objection)(uint32_t code, const char *at)) {
    for (const char *at = self->at; at < end;) {
        if ((*at >= ' ' && *at <= '~') || *at == '\n' || *at == '\t') {
            at++;
            continue;
        }
        uint32_t code = 0;
        size_t size = utf8_decode(at, &code);
        const char *reason = size ? objection(code, at) : "";
        if (!reason) {
            at += size;
            continue;
        }
        while (self->at < at) {
            if (!cursor_take_break(self)) self->at++;
        }
        if (size) {
            return cursor_error(self, cursor_position(self), "syntax", "the character U+%04X %s",
                                code, reason);
        }
        return cursor_error(self, cursor_position(self), "encoding",
                            "the text is not UTF-8; name its encoding with --encoding");
    }
    return true;
}
