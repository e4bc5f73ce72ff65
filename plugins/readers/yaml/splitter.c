#include "plugins/readers/yaml/splitter.h"

#include "plugins/readers/common/cursor.h"

typedef enum line_kind { BLANK, DIRECTIVE, START_MARKER, END_MARKER, CONTENT } line_kind;

/* The line that starts so far into the unread text, with its LF, CR or both. */
static pm_text line_at(pm_source *source, size_t offset) {
    for (size_t end = offset;;) {
        pm_text unread = pm_source_peek(source, end + 1);
        if (end == unread.size) return (pm_text){unread.bytes + offset, end - offset};
        end += strcspn(unread.bytes + end, "\r\n");
        if (end == unread.size) continue;
        char last = unread.bytes[end++];
        if (!last) continue;
        if (last == '\r') unread = pm_source_peek(source, end + 1);
        end += last == '\r' && unread.bytes[end] == '\n';
        return (pm_text){unread.bytes + offset, end - offset};
    }
}

static bool is_marker(const char *line, const char *marker) {
    return !strncmp(line, marker, 3) && strchr(" \t\r\n", line[3]);
}

static const char *skip_blanks(const char *at) {
    while (is_blank(*at)) at++;
    return at;
}

static bool holds_nothing(const char *at, const char *end) {
    at = skip_blanks(at);
    return at == end || is_break(*at) || *at == '#';
}

static line_kind classify(const char *line, const char *end) {
    if (*line == '-' && is_marker(line, "---")) return START_MARKER;
    if (*line == '.' && is_marker(line, "...")) return END_MARKER;
    if (*line == '%') return DIRECTIVE;
    return holds_nothing(line, end) ? BLANK : CONTENT;
}

/* `# yaml-language-server: $schema=URL`, or JetBrains' `# $schema: URL`. */
static void note_schema(splitter *self, const char *line) {
    cursor in = {0};
    cursor_start_line(&in, line, self->lines_taken + 1);
    cursor_skip_blanks(&in);
    if (!cursor_take(&in, "#")) return;
    cursor_skip_blanks(&in);
    if (cursor_take(&in, "yaml-language-server")) {
        in.at = memmem(in.at, strcspn(in.at, "\r\n"), "$schema=", strlen("$schema="));
        if (!in.at) return;
        in.at += strlen("$schema=");
    } else if (!cursor_take(&in, "$schema:")) {
        return;
    }
    cursor_skip_blanks(&in);
    pm_buffer_truncate(&self->next_schema, 0);
    pm_buffer_append(&self->next_schema, in.at, strcspn(in.at, " \t\r\n"));
    self->next_schema_at = cursor_position(&in);
}

static void name_schema(splitter *self) {
    pm_buffer *name = &self->next_schema;
    if (!name->size) return;
    pm_source_name_schema(self->source, (pm_text){name->bytes, name->size}, self->next_schema_at);
    pm_buffer_truncate(name, 0);
}

bool splitter_next(splitter *self, piece *out) {
    bool has_started = false;
    size_t size = 0;
    size_t end_marker_size = 0;
    *out = (piece){.first_line = self->lines_taken + 1, .is_empty = true};
    for (pm_text line; !end_marker_size;) {
        if (!(line = line_at(self->source, size)).size) {
            name_schema(self);
            break;
        }
        const char *end = line.bytes + line.size;
        /* Files that were joined may each bring a byte-order mark. */
        const char *start = line.bytes + (strncmp(line.bytes, "\xEF\xBB\xBF", 3) ? 0 : 3);
        line_kind kind = classify(start, end);
        if (kind == START_MARKER && has_started) break;
        /* An indented comment further down may be part of a block scalar. */
        if (kind == BLANK && (out->is_empty || *start == '#')) note_schema(self, start);
        if (kind != BLANK) name_schema(self);
        self->lines_taken++;

        bool is_marker_line = kind == START_MARKER || kind == END_MARKER;
        bool is_bare = is_marker_line ? holds_nothing(start + 3, end) : kind == BLANK;
        has_started |= kind == START_MARKER || kind == CONTENT;
        out->is_empty &= is_bare || (kind == DIRECTIVE && !has_started);
        if (kind == END_MARKER && !is_bare) {
            out->after_the_end =
                (pm_position){self->lines_taken, (size_t)(skip_blanks(start + 3) - start) + 1};
        }
        if (!size && is_bare && kind != START_MARKER) {
            pm_source_skip(self->source, line.size);
            out->first_line++;
        } else {
            *(kind == END_MARKER ? &end_marker_size : &size) += line.size;
        }
    }
    out->is_empty &= has_started;
    out->text = (pm_text){pm_source_peek(self->source, 0).bytes, size};
    pm_source_skip(self->source, size + end_marker_size);
    return size || end_marker_size;
}
