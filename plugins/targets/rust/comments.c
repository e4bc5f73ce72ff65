/* Doc comments from users' text. rustdoc reads them as Markdown and compiles their code blocks, so
 * paragraphs and lists are kept, a fenced block is marked as text, and all else that could open a
 * block is escaped. */
#include "plugins/targets/rust/rust.h"

typedef struct comment {
    pm_buffer *out;
    int indent;
    bool has_text;
    bool wants_gap;
    bool in_list;
    bool in_fence;
    size_t column; /* 0 between lines */
} comment;

static void end_line(comment *self) {
    if (self->column) pm_buffer_puts(self->out, "\n");
    self->column = 0;
}

static void start_line(comment *self, size_t hanging) {
    end_line(self);
    if (self->has_text && self->wants_gap)
        pm_buffer_printf(self->out, "%*s///\n", self->indent, "");
    pm_buffer_printf(self->out, "%*s///%*s", self->indent, "", (int)hanging, "");
    self->column = (size_t)self->indent + 3 + hanging;
    self->has_text = true;
    self->wants_gap = false;
}

/* The size of the "-" or "1." that the word is, or 0. */
static size_t list_marker(const char *word) {
    size_t digits = strspn(word, "0123456789");
    if (!word[digits] || digits > 9 || !strchr(digits ? ".)" : "-*+", word[digits])) return 0;
    return word[digits + 1] == ' ' || !word[digits + 1] ? digits + 1 : 0;
}

typedef struct span {
    bool in_code;
    bool has_links;
} span;

static void write_word(comment *self, pm_text word, bool is_first, span *state) {
    size_t marker = is_first ? list_marker(word.bytes) : 0;
    pm_buffer_puts(self->out, " ");
    for (size_t i = 0; i < word.size; i++) {
        char c = word.bytes[i];
        bool opens_block = is_first && !i &&
                           (strchr("#><=~", c) || !strncmp(word.bytes, "```", 3) ||
                            (strchr("-*_", c) && word.bytes[1] == c));
        bool is_markup = !state->in_code && (c == '<' || (c == '[' && !state->has_links));
        if (opens_block || is_markup || i + 1 == marker) pm_buffer_puts(self->out, "\\");
        state->in_code ^= c == '`';
        pm_buffer_append(self->out, &c, 1);
    }
    self->column += 1 + word.size;
}

static void write_prose(comment *self, const char *line) {
    size_t marker = list_marker(line);
    if (!line[marker + strspn(line + marker, " ")]) marker = 0;
    self->wants_gap |= self->in_list != (marker > 0);
    self->in_list = marker > 0;
    start_line(self, 0);
    if (marker) pm_buffer_printf(self->out, " %.*s", (int)marker, line);
    size_t hanging = marker ? marker + 1 : 0;
    self->column += hanging;
    span state = {.has_links = strstr(line, "](") != NULL};
    bool is_first = true;
    for (line += marker; *(line += strspn(line, " ")); is_first = false) {
        pm_text word = {line, strcspn(line, " ")};
        if (!is_first && self->column + word.size + 2 > LINE_WIDTH) {
            start_line(self, hanging);
            is_first = true;
        }
        write_word(self, word, is_first, &state);
        line += word.size;
    }
}

static void write_fence(comment *self) {
    self->wants_gap = !self->in_fence;
    start_line(self, 0);
    pm_buffer_puts(self->out, self->in_fence ? " ```" : " ```text");
    self->wants_gap = self->in_fence;
    self->in_fence = !self->in_fence;
    self->in_list = false;
}

static void write_source_line(comment *self, pm_buffer *line) {
    while (line->size && line->bytes[line->size - 1] == ' ')
        pm_buffer_truncate(line, line->size - 1);
    const char *whole = pm_buffer_text(line);
    const char *text = whole + strspn(whole, " ");
    if (!strncmp(text, "```", 3) && (self->in_fence || !strchr(text + strspn(text, "`"), '`'))) {
        write_fence(self);
    } else if (self->in_fence) {
        start_line(self, 0);
        pm_buffer_printf(self->out, "%s%s", *whole ? " " : "", whole);
    } else if (*text) {
        write_prose(self, text);
    } else {
        self->wants_gap = true;
    }
    self->out->failed |= line->failed;
    pm_buffer_release(line);
}

static void write_text(comment *self, const json_t *string) {
    if (!string || !pm_json_is_string(string)) return;
    pm_text text = pm_string_text(string);
    pm_buffer line = {0};
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        uint32_t c = pm_code_next_character(text, &at);
        if (c == '<' && !strncmp(text.bytes + at, "br>", 3)) {
            c = '\n';
            at += 3;
        }
        if (c == '\n') write_source_line(self, &line);
        if (c != '\n' && !pm_code_is_printable(c)) pm_buffer_puts(&line, " ");
        if (pm_code_is_printable(c)) pm_buffer_append(&line, text.bytes + start, at - start);
    }
    write_source_line(self, &line);
    if (self->in_fence) write_fence(self);
    self->wants_gap = true;
}

void write_comment(pm_buffer *out, const json_t *title, const json_t *description, int indent) {
    comment self = {.out = out, .indent = indent};
    if (!title || !description || !pm_json_equal(title, description)) write_text(&self, title);
    write_text(&self, description);
    end_line(&self);
}
