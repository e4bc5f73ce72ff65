/* Choosing how to write a string: plain, in single quotes, as a block, or with escapes. */
#include "plugins/readers/common/cursor.h"
#include "plugins/readers/yaml/scalar.h"
#include "plugins/readers/yaml/write.h"

enum { WIDTH = 80, NARROWEST = 40 };

/* The size of the character, and in `code` the character or a lone surrogate. */
static size_t take_character(const char *at, uint32_t *code) {
    size_t size = utf8_decode(at, code);
    return size ? size : is_surrogate(*code) ? 3 : 1;
}

/* YAML 1.1 breaks lines at U+0085, U+2028 and U+2029. */
static bool needs_escape(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029 ||
           code == 0xFEFF || (code | 1) == 0xFFFF || is_surrogate(code);
}

static bool is_printable(pm_text text, const char *also) {
    for (size_t at = 0; at < text.size;) {
        uint32_t code = 0;
        at += take_character(text.bytes + at, &code);
        if (needs_escape(code) && !(code < ' ' && is_one_of((int)code, also))) return false;
    }
    return true;
}

/* Readers differ over numbers, dates and times, so whatever looks like one of them is quoted. */
static bool may_be_number(pm_text text) {
    bool is_date = strspn(text.bytes, "0123456789") == 4 && text.bytes[4] == '-';
    return is_date || (!is_letter(*text.bytes) &&
                       strspn(text.bytes, "0123456789abcdefABCDEFoOxX_.,:+-") == text.size);
}

/* A text that starts with "<" could be taken for an HTML page. */
static bool can_be_plain(pm_text text) {
    const char *bytes = text.bytes;
    if (!text.size || is_one_of(*bytes, "-?:,[]{}#&*!|<>'\"%@` =")) return false;
    if (is_one_of(bytes[text.size - 1], " :") || strstr(bytes, ": ") || strstr(bytes, " #")) {
        return false;
    }
    return strncmp(bytes, "...", 3) && !may_be_number(text) &&
           scalar_type(text, false) == TYPE_STRING && scalar_type(text, true) == TYPE_STRING;
}

static void write_escaped(pm_buffer *out, pm_text text) {
    static const char ESCAPED[] = "\"\\\n\r\t";
    static const char LETTERS[] = "\"\\nrt";
    pm_buffer_puts(out, "\"");
    for (size_t at = 0, size = 0; at < text.size; at += size) {
        uint32_t code = 0;
        size = take_character(text.bytes + at, &code);
        if (code < 0x80 && is_one_of((int)code, ESCAPED)) {
            pm_buffer_printf(out, "\\%c", LETTERS[strchr(ESCAPED, (int)code) - ESCAPED]);
        } else if (needs_escape(code)) {
            pm_buffer_printf(out, "\\u%04X", code);
        } else {
            pm_buffer_append(out, text.bytes + at, size);
        }
    }
    pm_buffer_puts(out, "\"");
}

void write_short_string(pm_buffer *out, pm_text text) {
    if (!is_printable(text, "")) {
        write_escaped(out, text);
    } else if (can_be_plain(text)) {
        pm_buffer_append(out, text.bytes, text.size);
    } else {
        pm_buffer_puts(out, "'");
        for (size_t i = 0; i < text.size; i++) {
            pm_buffer_append(out, text.bytes[i] == '\'' ? "''" : text.bytes + i,
                             text.bytes[i] == '\'' ? 2 : 1);
        }
        pm_buffer_puts(out, "'");
    }
}

/* The first line sets a block's indentation. A blank at the very end would be hard to see. */
static bool can_be_block(pm_text text) {
    const char *first = text.bytes + strspn(text.bytes, "\n");
    return is_printable(text, "\n\t") && *first && !is_blank(*first) &&
           !is_blank(text.bytes[text.size - 1]);
}

static void write_literal(pm_buffer *out, pm_text text, size_t indent) {
    const char *end = text.bytes + text.size;
    pm_buffer_puts(out, end[-1] != '\n' ? "|-\n" : end[-2] == '\n' ? "|+\n" : "|\n");
    for (const char *line = text.bytes; line < end;) {
        size_t size = strcspn(line, "\n");
        if (size) pm_buffer_printf(out, "%*s", (int)indent, "");
        pm_buffer_append(out, line, size);
        pm_buffer_puts(out, "\n");
        line += size + 1;
    }
}

/* The last lone space within `width`, else the first after it, else the end. */
static const char *find_fold(const char *line, size_t width) {
    const char *fold = NULL;
    const char *at = line + 1;
    for (; *at && (!fold || (size_t)(at - line) <= width); at++) {
        if (*at == ' ' && !is_blank(at[-1]) && !is_blank(at[1])) fold = at;
    }
    return fold && (*at || (size_t)(at - line) > width) ? fold : at;
}

static void write_folded(pm_buffer *out, const char *line, size_t indent, size_t width) {
    pm_buffer_puts(out, ">-\n");
    while (*line) {
        const char *fold = find_fold(line, width);
        pm_buffer_printf(out, "%*s", (int)indent, "");
        pm_buffer_append(out, line, (size_t)(fold - line));
        pm_buffer_puts(out, "\n");
        line = fold + (*fold == ' ');
    }
}

void write_string(pm_buffer *out, pm_text text, size_t indent) {
    size_t width = indent < WIDTH - NARROWEST ? WIDTH - indent : NARROWEST;
    bool has_lines = memchr(text.bytes, '\n', text.size);
    bool is_block = (has_lines || text.size > width) && can_be_block(text);
    if (is_block && has_lines) {
        write_literal(out, text, indent);
    } else if (is_block && *find_fold(text.bytes, width)) {
        write_folded(out, text.bytes, indent, width);
    } else {
        write_short_string(out, text);
        pm_buffer_puts(out, "\n");
    }
}
