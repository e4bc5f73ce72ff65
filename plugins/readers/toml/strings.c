/* TOML's keys and its four kinds of string. */
#include "plugins/readers/toml/toml.h"

static bool scan_escape(parser *p, bool has_lines) {
    static const char LETTERS[] = "btnfre\"\\";
    static const char CHARACTERS[] = "\b\t\n\f\r\x1B\"\\";
    cursor *in = p->in;
    char letter = in->at[1];
    if (has_lines && is_break(in->at[1 + strspn(in->at + 1, " \t")])) {
        in->at++;
        do cursor_skip_blanks(in);
        while (cursor_take_break(in));
        return true;
    }
    size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    uint32_t code = 0;
    if (is_one_of(letter, LETTERS)) {
        code = (uint32_t)CHARACTERS[strchr(LETTERS, letter) - LETTERS];
    } else if (!digits || !read_hex(in->at + 2, digits, &code)) {
        return cursor_fail(in, "unknown escape; double the backslash, or use single quotes");
    }
    if (code > LAST_CODE_POINT || is_surrogate(code)) {
        return cursor_fail(in, "this escape names no Unicode character");
    }
    utf8_append(&p->text, code);
    in->at += 2 + digits;
    return true;
}

/* Two quotes may stand just inside the three that close. True when the string ends here. */
static bool scan_quotes(parser *p) {
    const char *start = p->in->at;
    size_t count = 1;
    while (count < 5 && start[count] == *start) count++;
    pm_buffer_append(&p->text, start, count < 3 ? count : count - 3);
    p->in->at += count;
    return count >= 3;
}

static bool scan_quoted(parser *p, bool has_lines) {
    cursor *in = p->in;
    pm_position start = cursor_position(in);
    char quote = *in->at;
    in->at += has_lines ? 3 : 1;
    if (has_lines) cursor_take_break(in);
    pm_buffer_truncate(&p->text, 0);
    for (;;) {
        size_t size = strcspn(in->at, quote == '"' ? "\"\\\r\n" : "'\r\n");
        pm_buffer_append(&p->text, in->at, size);
        in->at += size;
        if (*in->at == '\\') {
            if (!scan_escape(p, has_lines)) return false;
        } else if (*in->at == quote) {
            in->at += !has_lines;
            if (!has_lines || scan_quotes(p)) return true;
        } else if (has_lines && cursor_take_break(in)) {
            pm_buffer_puts(&p->text, "\n");
        } else {
            return cursor_error(in, start, "syntax", "the string has no closing quote%s",
                                has_lines ? "s" : " on its line");
        }
    }
}

bool scan_string(parser *p) {
    const char *at = p->in->at;
    return scan_quoted(p, at[1] == *at && at[2] == *at);
}

bool scan_key(parser *p) {
    cursor *in = p->in;
    if (*in->at == '"' || *in->at == '\'') return scan_quoted(p, false);
    const char *start = in->at;
    while (is_letter(*in->at) || is_digit(*in->at) || *in->at == '_' || *in->at == '-') in->at++;
    if (in->at == start) return cursor_expected(in, "a key");
    pm_buffer_truncate(&p->text, 0);
    pm_buffer_append(&p->text, start, (size_t)(in->at - start));
    return true;
}
