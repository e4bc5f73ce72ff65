/* Block scalars: literal ones after `|`, and folded ones after `>`. */
#include "plugins/readers/yaml/parser.h"

enum { UNKNOWN = -1 };

typedef struct header {
    bool folds;
    char chomping; /* '+' keeps the final line breaks, '-' drops them, and zero leaves one */
    long indent;
} header;

static bool scan_header(parser *p, long parent, header *out) {
    cursor *in = p->in;
    *out = (header){*in->at++ == '>', .indent = UNKNOWN};
    for (;; in->at++) {
        if (!out->chomping && is_one_of(*in->at, "+-")) {
            out->chomping = *in->at;
        } else if (out->indent == UNKNOWN && is_one_of(*in->at, "123456789")) {
            out->indent = (parent == TOP_LEVEL ? 0 : parent) + *in->at - '0';
        } else {
            break;
        }
    }
    cursor_skip_blanks(in);
    if (*in->at == '#') skip_line(p);
    return take_break(p) || !*in->at ||
           cursor_fail(in, "the text after | or > starts on the next line; else use quotes");
}

/* That of the first line with text, unless an empty line before it has more. */
static long detect_indent(parser *p, long parent) {
    cursor before = *p->in;
    long indent = parent + 1;
    do {
        long spaces = (long)strspn(p->in->at, " ");
        if (spaces > indent) indent = spaces;
        p->in->at += spaces;
    } while (take_break(p));
    *p->in = before;
    return indent;
}

static void put_breaks(pm_buffer *out, size_t count) {
    for (; count; count--) pm_buffer_puts(out, "\n");
}

bool scan_block_scalar(parser *p, long parent) {
    cursor *in = p->in;
    pm_buffer *out = &p->held.text;
    hold_empty(p, cursor_position(in));
    p->held.style = LEAF_QUOTED;
    header style;
    if (!scan_header(p, parent, &style)) return false;
    if (style.indent == UNKNOWN) style.indent = detect_indent(p, parent);

    size_t breaks = 0;
    bool last_folds = false;
    while (*in->at) {
        while (*in->at == ' ' && in->at - in->line_start < style.indent) in->at++;
        bool is_short = in->at - in->line_start < style.indent;
        if (is_short && *in->at == '\t' && !out->size) return refuse_tab(p);
        if (is_short) cursor_skip_blanks(in);
        if (take_break(p)) {
            breaks++;
            continue;
        }
        if (is_short || !*in->at) {
            in->at = in->line_start;
            break;
        }
        /* A line that is indented further keeps the breaks around it. */
        bool folds = style.folds && !is_blank(*in->at);
        if (folds && last_folds && breaks == 1) pm_buffer_puts(out, " ");
        put_breaks(out, breaks - (folds && last_folds));
        last_folds = folds;
        const char *start = in->at;
        if (!take_unquoted(p, start + strcspn(start, "\r\n"))) return false;
        /* A last line of spaces counts as ended, even where the file stops without a break. */
        bool is_spaces = start + strspn(start, " ") == in->at;
        breaks = take_break(p) || is_spaces;
    }
    if (style.chomping != '-') put_breaks(out, style.chomping ? breaks : breaks && out->size);
    return true;
}
