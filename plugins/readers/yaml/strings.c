/* Plain and quoted scalars. In both, one line break reads as a space, and of several the first is
 * dropped. */
#include "plugins/readers/yaml/parser.h"

static const char *object_in_quotes(uint32_t code, const char *at) {
    (void)at;
    return code < ' ' && code != '\r' ? "can stand in YAML only as an escape in double quotes"
                                      : NULL;
}

static const char *object_outside_quotes(uint32_t code, const char *at) {
    bool is_printable = code == 0x85 || (code >= 0xA0 && (code | 1) != 0xFFFF);
    if (code < ' ') return object_in_quotes(code, at);
    return is_printable ? NULL : "can stand in YAML only in quotes";
}

bool check_characters(parser *p) {
    cursor trial = *p->in;
    trial.report = NULL;
    p->has_unprintable = !cursor_check_text(&trial, p->end, object_outside_quotes);
    return !p->has_unprintable || cursor_check_text(p->in, p->end, object_in_quotes);
}

bool take_unquoted(parser *p, const char *end) {
    cursor *in = p->in;
    if (p->has_unprintable && !cursor_check_text(in, end, object_outside_quotes)) return false;
    pm_buffer_append(&p->held.text, in->at, (size_t)(end - in->at));
    in->at = end;
    return true;
}

void hold_empty(parser *p, pm_position at) {
    p->held.style = LEAF_PLAIN;
    p->held.at = at;
    pm_buffer_truncate(&p->held.text, 0);
}

bool place_leaf(parser *p) {
    const leaf *held = &p->held;
    if (held->text.failed) return cursor_no_memory(p->in);
    pm_text text = {pm_buffer_text(&held->text), held->text.size};
    if (held->style != LEAF_ALIAS) {
        return place_scalar(p->document, text, held->style == LEAF_PLAIN, held->at, &p->own);
    }
    if (!p->own.at.line) return compose_alias(p->document, text, held->at);
    return cursor_error(p->in, p->own.at, "syntax", "an alias cannot have an anchor or a tag");
}

/* Passes over line breaks and the blanks after them, and returns how many breaks there were. */
static size_t skip_breaks(parser *p) {
    size_t count = 0;
    for (; take_break(p); count++) cursor_skip_blanks(p->in);
    return count;
}

static void fold(pm_buffer *out, size_t breaks) {
    if (breaks == 1) pm_buffer_puts(out, " ");
    for (; breaks > 1; breaks--) pm_buffer_puts(out, "\n");
}

/* The end of the part of a plain scalar that is on this line, without the blanks after it. */
static const char *end_of_plain(const char *at, bool in_flow) {
    for (const char *end = at;; at++) {
        char c = *at;
        if (is_blank(c)) continue;
        if (!c || is_break(c) || (c == '#' && at != end)) return end;
        if (c == ':' && (ends_word(at[1]) || (in_flow && is_flow_indicator(at[1])))) return end;
        if (in_flow && is_flow_indicator(c)) return end;
        end = at + 1;
    }
}

static bool goes_on(const cursor *in, long parent, bool in_flow) {
    return (long)strspn(in->line_start, " ") > parent && *in->at != '#' &&
           end_of_plain(in->at, in_flow) != in->at;
}

static bool scan_plain(parser *p, long parent, bool in_flow) {
    cursor *in = p->in;
    for (;;) {
        const char *end = end_of_plain(in->at, in_flow);
        if (!take_unquoted(p, end)) return false;
        while (is_blank(*end)) end++;
        if (!is_break(*end)) return true;
        in->at = end;
        cursor before = *in;
        size_t breaks = skip_breaks(p);
        if (!goes_on(in, parent, in_flow)) {
            *in = before;
            return true;
        }
        fold(&p->held.text, breaks);
    }
}

static bool scan_escape(parser *p) {
    static const char LETTERS[] = "0abt\tnvfre \"/\\N_LP";
    static const uint32_t CODES[] = {0,    '\a', '\b', '\t', '\t', '\n', '\v', '\f',   '\r',
                                     0x1B, ' ',  '"',  '/',  '\\', 0x85, 0xA0, 0x2028, 0x2029};
    cursor *in = p->in;
    char letter = in->at[1];
    if (is_break(letter)) {
        in->at++;
        for (size_t breaks = skip_breaks(p); breaks > 1; breaks--) {
            pm_buffer_puts(&p->held.text, "\n");
        }
        return true;
    }
    size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    uint32_t code = is_one_of(letter, LETTERS) ? CODES[strchr(LETTERS, letter) - LETTERS] : 0;
    bool is_known = digits ? read_hex(in->at + 2, digits, &code) && code <= LAST_CODE_POINT
                           : is_one_of(letter, LETTERS);
    if (!is_known) {
        return cursor_fail(in, "unknown escape; double the backslash, or use single quotes");
    }
    utf8_append(&p->held.text, code);
    in->at += 2 + digits;
    return true;
}

static bool scan_quoted(parser *p) {
    cursor *in = p->in;
    pm_buffer *out = &p->held.text;
    char quote = *in->at++;
    for (;;) {
        const char *start = in->at;
        in->at += strcspn(start, quote == '"' ? "\"\\\r\n" : "'\r\n");
        const char *end = in->at;
        while (is_break(*in->at) && end > start && is_blank(end[-1])) end--;
        pm_buffer_append(out, start, (size_t)(end - start));
        if (!*in->at) return cursor_error(in, p->held.at, "syntax", "this quote is never closed");
        if (is_break(*in->at)) {
            fold(out, skip_breaks(p));
        } else if (*in->at == '\\') {
            if (!scan_escape(p)) return false;
        } else if (cursor_take(in, "''")) {
            pm_buffer_puts(out, "'");
        } else {
            in->at++;
            return true;
        }
    }
}

bool scan_leaf(parser *p, long parent, bool in_flow) {
    static const char NEEDS_QUOTES[] = "a value that starts with @, ` or % needs quotes";
    hold_empty(p, cursor_position(p->in));
    switch (*p->in->at) {
    case '"':
    case '\'': p->held.style = LEAF_QUOTED; return scan_quoted(p);
    case '*': p->held.style = LEAF_ALIAS; return scan_alias(p);
    case '`':
        if (strncmp(p->in->at, "```", 3)) return cursor_fail(p->in, NEEDS_QUOTES);
        return cursor_fail(
            p->in, "found the fence of a Markdown code block; delete it and the one at the end");
    case '@':
    case '%': return cursor_fail(p->in, NEEDS_QUOTES);
    case '-':
    case '?':
        if (!ends_word(p->in->at[1])) break;
        return cursor_fail(p->in, "a block collection cannot start here; quote a plain - or ?");
    case ',':
    case ']':
    case '}':
    case '|':
    case '>':
    case '#': return cursor_expected(p->in, "a value");
    default: break;
    }
    return scan_plain(p, parent, in_flow);
}
