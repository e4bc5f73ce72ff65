/* A reader's place in its text, and the errors that it reports there.
 *
 * Each function that reports returns false and sets `step`, so that a parser can end with
 * `return cursor_fail(...)`. */
#ifndef PM_READERS_CURSOR_H
#define PM_READERS_CURSOR_H

#include <pmconv/plugin.h>
#include <string.h>

#include "plugins/readers/common/unicode.h"

typedef struct cursor {
    const char *at; /* in text that ends in a NUL */
    const char *line_start;
    size_t line;
    const char *counted; /* how far along the line `column` has come */
    size_t column;

    pm_context *context;
    const char *file;
    pm_report *report;
    pm_step step;
} cursor;

/* Sets the place, to the start of a line. */
static inline void cursor_start_line(cursor *self, const char *start, size_t line) {
    self->at = self->line_start = self->counted = start;
    self->line = line;
    self->column = 1;
}

/* Within a line it must be asked in order, so that each byte is counted once. */
static inline pm_position cursor_position(cursor *self) {
    for (; self->counted < self->at; self->counted++) {
        self->column += (*self->counted & 0xC0) != 0x80;
    }
    return (pm_position){self->line, self->column};
}

static inline bool is_blank(int c) { return c == ' ' || c == '\t'; }
static inline bool is_break(int c) { return c == '\n' || c == '\r'; }
static inline bool is_one_of(int c, const char *set) { return c && strchr(set, c); }

static inline void cursor_skip_blanks(cursor *self) {
    while (is_blank(*self->at)) self->at++;
}

static inline bool cursor_take(cursor *self, const char *text) {
    bool is_there = !strncmp(self->at, text, strlen(text));
    if (is_there) self->at += strlen(text);
    return is_there;
}

/* Takes LF, CRLF or CR. */
static inline bool cursor_take_break(cursor *self) {
    if (!is_break(*self->at)) return false;
    const char *next = self->at + (self->at[0] == '\r' && self->at[1] == '\n' ? 2 : 1);
    cursor_start_line(self, next, self->line + 1);
    return true;
}

bool cursor_error(cursor *self, pm_position at, const char *code, const char *format, ...)
    PM_PRINTF(4, 5);
/* A syntax error at the cursor. */
bool cursor_fail(cursor *self, const char *message);
/* The same, saying what stands there instead. */
bool cursor_expected(cursor *self, const char *what);
/* `what` goes on from "the document has". */
bool cursor_past_limit(cursor *self, pm_position at, pm_limit limit, const char *what);
bool cursor_no_memory(cursor *self);
/* For what a tree answers. It refuses only for a limit or for memory, and has said which. */
bool cursor_accepted(cursor *self, bool is_accepted);
/* For infinity and NaN. */
bool cursor_not_finite(cursor *self, pm_position at, pm_text spelling);
pm_finding cursor_warning(const cursor *self, pm_position at, const char *code);

/* Refuses text from the cursor to `end` that is not UTF-8, or has a character other than printable
 * ASCII, a tab or LF to which `objection` gives a reason. The cursor moves only then. */
bool cursor_check_text(cursor *self, const char *end,
                       const char *(*objection)(uint32_t code, const char *at));

#endif
