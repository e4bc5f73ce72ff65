/* One error or warning, written for a terminal, a pipe or GitHub Actions. */
#ifndef PMCONV_TOOL_MESSAGE_H
#define PMCONV_TOOL_MESSAGE_H

#include <pmconv/pmconv.h>

typedef struct style {
    bool is_terminal; /* show source lines */
    bool is_dumb;     /* it takes no escape sequences */
    bool has_color;
    bool is_github;
} style;

/* Only `text` is required. */
typedef struct message {
    pm_severity severity;
    const char *file;
    pm_position position;
    const char *path;
    const char *text;
    const char *code;
    size_t repeats; /* how many more places have the same message */
    pm_text source_line;
} message;

/* `when` is the value of --color, or NULL. */
style style_of_stream(int descriptor, const char *when);
message message_of_diagnostic(const pm_diagnostic *diagnostic);
void write_message(pm_buffer *out, const message *said, style how);
/* Appends the line, or the part of it around the position, and a marker below. */
void write_excerpt(pm_buffer *out, pm_text line, pm_position position, const char *marker);

#endif
