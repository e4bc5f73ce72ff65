#include "plugins/readers/yaml/splitter.h"

#include <string.h>

typedef enum line_kind { BLANK, DIRECTIVE, START_MARKER, END_MARKER, CONTENT } line_kind;

static bool has_bytes(splitter *self) {
    if (self->block_at < self->block_size) return true;
    self->block_at = 0;
    self->block_size = pm_source_read(self->source, self->block, sizeof self->block);
    return self->block_size > 0;
}

/* A line ends in LF, CR or both, which it keeps. */
static bool read_line(splitter *self) {
    char last = 0;
    while (last != '\n' && !self->line.failed && has_bytes(self)) {
        const char *start = self->block + self->block_at;
        const char *end = self->block + self->block_size;
        if (last == '\r' && *start != '\n') break;
        const char *at = start;
        do last = *at++;
        while (at < end && last != '\n' && last != '\r');
        pm_buffer_append(&self->line, start, (size_t)(at - start));
        self->block_at += (size_t)(at - start);
    }
    return self->line.size && !self->line.failed;
}

static bool is_marker(const char *line, const char *marker) {
    return !strncmp(line, marker, 3) && strchr(" \t\r\n", line[3]);
}

static bool is_blank(const char *line, const char *end) {
    line += strspn(line, " \t\r\n");
    return line == end || *line == '#';
}

static line_kind classify(const char *line, const char *end) {
    if (is_marker(line, "---")) return START_MARKER;
    if (is_marker(line, "...")) return is_blank(line + 3, end) ? END_MARKER : CONTENT;
    if (*line == '%') return DIRECTIVE;
    return is_blank(line, end) ? BLANK : CONTENT;
}

static void start_text(splitter *self) {
    pm_buffer_truncate(&self->text, 0);
    self->lines_before = self->lines_taken;
}

bool splitter_next(splitter *self) {
    bool has_content = false;
    bool has_directive = false;
    self->directives = 0;
    start_text(self);
    while (!splitter_failed(self) && (self->line.size || read_line(self))) {
        const char *line = self->line.bytes;
        const char *end = line + self->line.size;
        /* Files that were joined may each bring a byte-order mark. */
        size_t mark = strncmp(line, "\xEF\xBB\xBF", 3) ? 0 : 3;
        line_kind kind = classify(line + mark, end);
        if (kind == START_MARKER && has_content) break;
        if (!has_content) line += mark;
        if (kind != END_MARKER) pm_buffer_append(&self->text, line, (size_t)(end - line));
        pm_buffer_truncate(&self->line, 0);
        self->lines_taken++;

        has_content |= kind == START_MARKER || kind == CONTENT;
        has_directive |= kind == DIRECTIVE;
        self->directives += kind == DIRECTIVE && !has_content;
        if (kind == END_MARKER && (has_content || has_directive)) break;
        if (!has_content && !has_directive) start_text(self);
    }
    return (has_content || has_directive) && !splitter_failed(self);
}

bool splitter_failed(const splitter *self) { return self->text.failed || self->line.failed; }

void splitter_release(splitter *self) {
    pm_buffer_release(&self->text);
    pm_buffer_release(&self->line);
}
