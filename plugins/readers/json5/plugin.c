/* The JSON5 reader: JSON with the comments, keys, strings and numbers of ECMAScript 5. */
#include "plugins/readers/common/numbers.h"
#include "plugins/readers/common/whole.h"

typedef struct parser {
    cursor *in;
    pm_tree *tree;
    pm_buffer text; /* the string, key or number being read */
} parser;

static bool is_separator(uint32_t code) { return code == 0x2028 || code == 0x2029; }

static bool is_space(uint32_t code) {
    return code == ' ' || (code >= '\t' && code <= '\r') || code == 0xA0 || code == 0x1680 ||
           (code >= 0x2000 && code <= 0x200A) || is_separator(code) || code == 0x202F ||
           code == 0x205F || code == 0x3000 || code == 0xFEFF;
}

static uint32_t peek(const cursor *in) {
    uint32_t code = 0;
    utf8_decode(in->at, &code);
    return code;
}

static void advance(cursor *in) {
    uint32_t code = 0;
    if (!cursor_take_break(in)) in->at += utf8_decode(in->at, &code);
}

static bool skip_space(cursor *in) {
    for (;;) {
        while (is_space(peek(in))) advance(in);
        if (*in->at != '/') return true;
        pm_position start = cursor_position(in);
        if (cursor_take(in, "//")) {
            while (*in->at && !is_break(*in->at) && !is_separator(peek(in))) advance(in);
        } else if (cursor_take(in, "/*")) {
            while (!cursor_take(in, "*/")) {
                if (!*in->at)
                    return cursor_error(in, start, "syntax", "the comment is never closed");
                advance(in);
            }
        } else {
            return true;
        }
    }
}

static bool add_text(parser *p, bool (*add)(pm_tree *, pm_text, pm_position), pm_position at) {
    if (p->text.failed) return cursor_no_memory(p->in);
    bool is_added = add(p->tree, (pm_text){pm_buffer_text(&p->text), p->text.size}, at);
    pm_buffer_truncate(&p->text, 0);
    return cursor_accepted(p->in, is_added);
}

/* After the backslash. */
static bool scan_escape(parser *p) {
    static const char LETTERS[] = "btnvfr"; /* from U+0008 on */
    cursor *in = p->in;
    char letter = *in->at;
    uint32_t code = peek(in);
    size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : 0;
    bool joins_lines = is_break(letter) || is_separator(code);
    if (!letter) return true;
    if (digits && !read_hex(in->at + 1, digits, &code)) {
        return cursor_fail(in, "\\x takes two hexadecimal digits, and \\u four");
    }
    if (is_digit(letter) && (letter != '0' || is_digit(in->at[1]))) {
        return cursor_fail(in, "JSON5 has no octal escapes");
    }
    if (letter == '0') code = 0;
    if (is_one_of(letter, LETTERS)) code = '\b' + (uint32_t)(strchr(LETTERS, letter) - LETTERS);
    if (!joins_lines) utf8_append(&p->text, code);
    advance(in);
    in->at += digits;
    return true;
}

static bool scan_string(parser *p, pm_position start) {
    cursor *in = p->in;
    const char *stops = *in->at++ == '"' ? "\"\\\r\n" : "'\\\r\n";
    for (;;) {
        size_t size = strcspn(in->at, stops);
        pm_buffer_append(&p->text, in->at, size);
        in->at += size;
        if (!*in->at || is_break(*in->at)) {
            return cursor_error(in, start, "syntax", "the string has no closing quote on its line");
        }
        if (*in->at++ != '\\') return true;
        if (!scan_escape(p)) return false;
    }
}

/* Past ASCII, whatever is no space or general punctuation is taken for a letter. */
static bool is_in_name(uint32_t code, bool is_first) {
    if (code == 0x200C || code == 0x200D || code == 0x203F || code == 0x2040) return !is_first;
    if (code >= 0x80) return code >= 0xAA && !is_space(code) && (code < 0x2000 || code > 0x206F);
    return is_letter((int)code) || code == '$' || code == '_' || (!is_first && is_digit((int)code));
}

static bool scan_name(parser *p) {
    cursor *in = p->in;
    for (bool is_first = true;; is_first = false) {
        uint32_t code = 0;
        bool is_escape = !strncmp(in->at, "\\u", 2) && read_hex(in->at + 2, 4, &code);
        size_t size = is_escape ? 6 : utf8_decode(in->at, &code);
        if (!is_in_name(code, is_first)) return !is_first || cursor_expected(in, "a key");
        utf8_append(&p->text, code);
        in->at += size;
    }
}

static size_t take_digits(cursor *in, unsigned radix) {
    const char *start = in->at;
    while (digit_value(*in->at) < radix) in->at++;
    return (size_t)(in->at - start);
}

static bool scan_hexadecimal(parser *p, pm_position at) {
    cursor *in = p->in;
    pm_text digits = {in->at};
    if (!(digits.size = take_digits(in, 16))) return cursor_expected(in, "a digit");
    if (digits.size > pm_context_limit(in->context, PM_LIMIT_NUMBER_DIGITS)) {
        return cursor_past_limit(in, at, PM_LIMIT_NUMBER_DIGITS, "a longer number");
    }
    write_from_radix(&p->text, digits, 16);
    return true;
}

static bool scan_number(parser *p, pm_position at) {
    cursor *in = p->in;
    const char *start = in->at;
    in->at += is_one_of(*in->at, "+-");
    if (cursor_take(in, "Infinity") || cursor_take(in, "NaN")) {
        return cursor_not_finite(in, at, (pm_text){start, (size_t)(in->at - start)});
    }
    if (cursor_take(in, "0x") || cursor_take(in, "0X")) {
        if (*start == '-') pm_buffer_puts(&p->text, "-");
        return scan_hexadecimal(p, at);
    }
    if (*in->at == '0' && is_digit(in->at[1])) {
        return cursor_error(in, at, "syntax", "a number cannot start with 0; quote it or drop it");
    }
    size_t digits = take_digits(in, 10);
    if (cursor_take(in, ".")) digits += take_digits(in, 10);
    if (!digits) return cursor_expected(in, in->at == start ? "a value" : "a digit");
    if (cursor_take(in, "e") || cursor_take(in, "E")) {
        in->at += is_one_of(*in->at, "+-");
        if (!take_digits(in, 10)) return cursor_expected(in, "a digit");
    }
    write_decimal(&p->text, (pm_text){start, (size_t)(in->at - start)}, false);
    return true;
}

static bool at_quote(const cursor *in) { return *in->at == '"' || *in->at == '\''; }

static bool parse_key(parser *p) {
    cursor *in = p->in;
    pm_position at = cursor_position(in);
    return (at_quote(in) ? scan_string(p, at) : scan_name(p)) && add_text(p, pm_tree_key, at) &&
           skip_space(in) && (cursor_take(in, ":") || cursor_expected(in, "\":\" after the key"));
}

static bool parse_value(parser *p);

/* The tree's limit on depth bounds the recursion. */
static bool parse_container(parser *p, pm_position at) {
    cursor *in = p->in;
    bool is_object = *in->at++ == '{';
    const char *closer = is_object ? "}" : "]";
    if (!cursor_accepted(in, pm_tree_open(p->tree, is_object ? PM_OBJECT : PM_ARRAY, at))) {
        return false;
    }
    while (skip_space(in)) {
        if (cursor_take(in, closer)) return cursor_accepted(in, pm_tree_close(p->tree));
        if (!*in->at) return cursor_error(in, at, "syntax", "this bracket is never closed");
        if ((is_object && !parse_key(p)) || !parse_value(p) || !skip_space(in)) return false;
        if (*in->at && *in->at != *closer && !cursor_take(in, ",")) {
            return cursor_expected(in, is_object ? "\",\" or \"}\"" : "\",\" or \"]\"");
        }
    }
    return false;
}

static bool parse_value(parser *p) {
    cursor *in = p->in;
    if (!skip_space(in)) return false;
    pm_position at = cursor_position(in);
    if (*in->at == '{' || *in->at == '[') return parse_container(p, at);
    if (at_quote(in)) return scan_string(p, at) && add_text(p, pm_tree_string, at);
    if (cursor_take(in, "true")) return cursor_accepted(in, pm_tree_boolean(p->tree, true, at));
    if (cursor_take(in, "false")) return cursor_accepted(in, pm_tree_boolean(p->tree, false, at));
    if (cursor_take(in, "null")) return cursor_accepted(in, pm_tree_null(p->tree, at));
    return scan_number(p, at) && add_text(p, pm_tree_number, at);
}

static const char *objection(uint32_t code, const char *at) {
    (void)at;
    return code ? NULL : "can stand only as an escape in a string";
}

static bool parse_file(cursor *in, const char *end, pm_source *source, pm_tree *tree) {
    (void)source;
    parser p = {in, tree};
    bool is_read = cursor_check_text(in, end, objection) && parse_value(&p) && skip_space(in) &&
                   (!*in->at || cursor_expected(in, "the end of the file"));
    pm_buffer_release(&p.text);
    return is_read;
}

static void *open_file(pm_context *context, pm_source *source) {
    return whole_open(context, source, parse_file);
}

static pm_status start(pm_registrar *registrar) {
    static const char *const EXTENSIONS[] = {"json5", NULL};
    static const pm_reader JSON5 = {.size = sizeof JSON5,
                                    .name = "json5",
                                    .extensions = EXTENSIONS,
                                    .open = open_file,
                                    .next = whole_next,
                                    .close = whole_close,
                                    .is_left_out_of_folders = true};
    return pm_register_reader(registrar, &JSON5);
}

PM_PLUGIN("json5", PM_VERSION, start);
