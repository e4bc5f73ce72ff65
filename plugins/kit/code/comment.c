/* Users' text as line comments. Its lines stay lines, so that Markdown's lists, tables and code
 * keep their shape. A long one is wrapped, and prose that follows it then fills the remainder. */
#include <pmconv/kit/source.h>
#include <pmconv/kit/term.h>

#include "plugins/common/pattern/utf8.h"

enum { LINE_WIDTH = 100, DEEPEST_INDENT = 24 };

bool pm_code_is_printable(uint32_t c) {
    bool is_control = c < ' ' || (c >= 0x7F && c <= 0xA0) || c == 0xAD || c == 0x61C;
    bool is_layout = (c >= 0x2000 && c <= 0x200F) || (c >= 0x2028 && c <= 0x202F) ||
                     (c >= 0x205F && c <= 0x206F) || c == 0x3000 || c == 0xFEFF;
    return !is_control && !is_layout && !is_surrogate(c) && (c & 0xFFFE) != 0xFFFE;
}

uint32_t pm_code_next_character(pm_text text, size_t *at) {
    const char *next = text.bytes + *at;
    uint32_t character = utf8_take(&next, text.bytes + text.size);
    *at = (size_t)(next - text.bytes);
    return character;
}

typedef struct comment {
    pm_buffer *out;
    const char *prefix;
    size_t column;  /* 0 before the first word */
    size_t hanging; /* the indentation of a wrapped line's remainder */
    bool is_in_remainder, is_in_fence, wants_gap;
} comment;

static bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

/* Moves past the next line, and returns it with spaces for what is not printable. */
static pm_buffer take_line(pm_text text, size_t *at) {
    pm_buffer line = {0};
    size_t kept = 0;
    while (*at < text.size) {
        size_t start = *at;
        uint32_t c = pm_code_next_character(text, at);
        if (c == '\n') break;
        bool is_shown = c != ' ' && pm_code_is_printable(c);
        pm_buffer_append(&line, is_shown ? text.bytes + start : " ", is_shown ? *at - start : 1);
        if (is_shown) kept = line.size;
    }
    pm_buffer_truncate(&line, kept);
    return line;
}

/* The columns of a leading "- " or "1. ", or 0. */
static size_t list_marker(const char *line) {
    size_t digits = strspn(line, "0123456789");
    bool is_marked = line[digits] && strchr(digits ? ".)" : "-*+", line[digits]);
    return is_marked && line[digits + 1] == ' ' ? digits + 2 : 0;
}

static void start_line(comment *self, size_t indent, const char *first_word) {
    size_t bare = strlen(self->prefix);
    while (bare && self->prefix[bare - 1] == ' ') bare--;
    if (self->column && self->wants_gap)
        pm_buffer_printf(self->out, "\n%.*s", (int)bare, self->prefix);
    if (indent > DEEPEST_INDENT) indent = DEEPEST_INDENT;
    bool is_directive = bare && strchr("+@", first_word[0]) && is_lower(first_word[1]);
    pm_buffer_printf(self->out, "%s%s%*s%s", self->column ? "\n" : "", self->prefix, (int)indent,
                     "", is_directive ? "\\" : "");
    self->column = strlen(self->prefix) + indent + is_directive;
    self->is_in_remainder = self->wants_gap = false;
}

static void put(comment *self, const char *text, size_t size) {
    pm_buffer_append(self->out, text, size);
    self->column += size;
}

static void write_prose(comment *self, size_t indent, const char *words) {
    bool starts = !self->is_in_remainder || self->wants_gap || !is_lower(*words);
    if (starts) {
        start_line(self, indent, words);
        self->hanging = indent + list_marker(words);
    }
    for (; *words; words += strspn(words, " "), starts = false) {
        size_t size = strcspn(words, " ");
        if (!starts && self->column + 1 + size > LINE_WIDTH) {
            start_line(self, self->hanging, words);
            self->is_in_remainder = true;
        } else if (!starts) {
            put(self, " ", 1);
        }
        put(self, words, size);
        words += size;
    }
}

static void write_line(comment *self, const char *line) {
    const char *words = line + strspn(line, " ");
    size_t indent = self->column ? (size_t)(words - line) : 0;
    bool is_fence = !strncmp(words, "```", 3) && !strchr(words + strspn(words, "`"), '`');
    self->is_in_fence ^= is_fence;
    if (!*words) {
        self->wants_gap = true;
    } else if (is_fence || self->is_in_fence || *words == '|') {
        start_line(self, indent, words);
        put(self, words, strlen(words));
    } else {
        write_prose(self, indent, words);
    }
}

void pm_code_write_comment(pm_buffer *out, const char *prefix, const json_t *string) {
    if (!string || !pm_json_is_string(string)) return;
    comment self = {out, prefix};
    pm_text text = pm_string_text(string);
    for (size_t at = 0; at < text.size;) {
        pm_buffer line = take_line(text, &at);
        write_line(&self, pm_buffer_text(&line));
        out->failed |= line.failed;
        pm_buffer_release(&line);
    }
    if (self.column) pm_buffer_puts(out, "\n");
}
