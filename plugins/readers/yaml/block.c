/* Block collections, whose structure is their indentation. */
#include "plugins/readers/yaml/parser.h"

/* What may start on the line of the indicator before a node, and what in its parent's column. */
typedef enum standing {
    AFTER_KEY,      /* neither, but for a sequence in the column */
    AFTER_DASH,     /* a collection on the line */
    AFTER_EXPLICIT, /* both */
} standing;

static const char MISPLACED_KEY[] =
    "a key cannot stand here; fix its indentation, or quote a value that holds \": \"";

void skip_separation(parser *p) {
    cursor *in = p->in;
    if (in->at == p->token) return;
    p->starts_line = in->at == in->line_start;
    do {
        while (*in->at == ' ') in->at++;
        if (p->starts_line) p->indent = in->at - in->line_start;
        p->follows_tab = *in->at == '\t';
        cursor_skip_blanks(in);
        if (*in->at == '#') skip_line(p);
    } while (take_break(p) && (p->starts_line = true));
    p->token = in->at;
}

bool refuse_tab(parser *p) {
    const char *tab = strchr(p->in->line_start, '\t');
    return cursor_error(p->in, (pm_position){p->in->line, (size_t)(tab - p->in->line_start) + 1},
                        "syntax", "found a tab; YAML indents with spaces");
}

/* A colon before a no-break space ends no key, which shows only further on. */
static bool refuse_key(parser *p, pm_position at, const char *message) {
    const char *end = *p->in->at ? p->in->at : p->end;
    bool has_odd_space = memmem(p->start, (size_t)(end - p->start), ":\u00A0", strlen(":\u00A0"));
    return cursor_error(
        p->in, at, "syntax", "%s%s", message,
        has_odd_space ? "; a colon before this has a no-break space (U+00A0) after it" : "");
}

static bool parse_node(parser *p, long parent, standing where);

/* Moves to the next entry of a collection in this column. False at its end, and on an error. */
static bool next_entry(parser *p, long column, pm_position start) {
    skip_separation(p);
    if (!*p->in->at) return false;
    if (!p->starts_line) {
        if (at_indicator(p, ':')) return refuse_key(p, cursor_position(p->in), MISPLACED_KEY);
        return cursor_expected(p->in, "the end of the line");
    }
    if (p->follows_tab) return refuse_tab(p);
    if (p->indent <= column) return p->indent == column;
    return cursor_error(p->in, cursor_position(p->in), "syntax",
                        "this line is not indented like the entries that start at line %zu, "
                        "column %ld",
                        start.line, column + 1);
}

static bool is_fine(const parser *p) { return p->in->step == PM_STEP_INSTANCE; }

static bool parse_sequence(parser *p, long column) {
    pm_position start = cursor_position(p->in);
    if (!place_collection(p->document, TYPE_SEQUENCE, start, &p->outer)) return false;
    do {
        p->in->at++;
        if (!parse_node(p, column, AFTER_DASH)) return false;
    } while (next_entry(p, column, start) && at_indicator(p, '-'));
    return is_fine(p) && compose_close(p->document);
}

static bool place_empty(parser *p, pm_position at) {
    hold_empty(p, at);
    return place_leaf(p);
}

/* Whether the held leaf, which started on `line`, is a key. */
static bool is_before_colon(parser *p, size_t line) {
    if (p->in->line != line) return false;
    cursor_skip_blanks(p->in);
    return at_indicator(p, ':');
}

static bool parse_explicit_entry(parser *p, long column, pm_position start) {
    p->in->at++;
    if (!parse_node(p, column, AFTER_EXPLICIT)) return false;
    if (!next_entry(p, column, start) || !at_indicator(p, ':')) {
        return is_fine(p) && place_empty(p, p->held.at);
    }
    p->in->at++;
    return parse_node(p, column, AFTER_EXPLICIT);
}

static bool scan_key(parser *p, long column) {
    if (at_indicator(p, '-')) {
        return cursor_fail(p->in, "an item cannot stand among keys; fix its indentation");
    }
    size_t line = p->in->line;
    if (!scan_properties(p, false)) return false;
    if (*p->in->at == '[' || *p->in->at == '{') return parse_flow_collection(p);
    if (!scan_leaf(p, column, false)) return false;
    return is_before_colon(p, line) ||
           refuse_key(p, p->held.at, "expected a key here, with \": \" after it on its line");
}

/* With `holds_key`, the first key has been read. */
static bool parse_mapping(parser *p, long column, pm_position start, bool holds_key) {
    if (!place_collection(p->document, TYPE_MAPPING, start, &p->outer)) return false;
    do {
        if (!holds_key && at_indicator(p, '?')) {
            if (!parse_explicit_entry(p, column, start)) return false;
            continue;
        }
        if (!(holds_key || scan_key(p, column)) || !place_leaf(p)) return false;
        holds_key = false;
        p->in->at++;
        if (!parse_node(p, column, AFTER_KEY)) return false;
    } while (next_entry(p, column, start));
    return is_fine(p) && compose_close(p->document);
}

/* Whether the next token is still part of a node under `parent`. */
static bool is_inside(const parser *p, long parent, standing where) {
    char first = *p->in->at;
    if (!first) return false;
    if (!p->starts_line || p->indent > parent) return true;
    return p->indent == parent &&
           (first == '|' || first == '>' || (where != AFTER_DASH && at_indicator(p, '-')));
}

static bool may_open_block(parser *p, standing where) {
    if (!p->starts_line && where == AFTER_KEY) {
        return cursor_fail(p->in, *p->in->at == '-' ? "a sequence must start on a line of its own"
                                                    : MISPLACED_KEY);
    }
    return !p->follows_tab || refuse_tab(p);
}

static bool parse_flow_node(parser *p, pm_position start) {
    bool is_mapping = *p->in->at == '{';
    if (!join_properties(p, &p->own, &p->outer) || !parse_flow_collection(p)) return false;
    return !is_before_colon(p, start.line) ||
           refuse_collection_as_key(p->document, is_mapping ? TYPE_MAPPING : TYPE_SEQUENCE, start);
}

static bool parse_node(parser *p, long parent, standing where) {
    cursor *in = p->in;
    pm_position start = cursor_position(in);
    long column = 0;
    do {
        if (!join_properties(p, &p->outer, &p->own)) return false;
        skip_separation(p);
        if (!is_inside(p, parent, where)) {
            return join_properties(p, &p->own, &p->outer) && place_empty(p, start);
        }
        start = cursor_position(in);
        column = (long)start.column - 1;
        if (at_indicator(p, '-')) return may_open_block(p, where) && parse_sequence(p, column);
        if (at_indicator(p, '?')) {
            return may_open_block(p, where) && parse_mapping(p, column, start, false);
        }
        if (!scan_properties(p, false)) return false;
    } while (ends_word(*in->at) || *in->at == '#');

    if (*in->at == '[' || *in->at == '{') return parse_flow_node(p, start);
    bool is_block_scalar = *in->at == '|' || *in->at == '>';
    if (!(is_block_scalar ? scan_block_scalar(p, parent) : scan_leaf(p, parent, false))) {
        return false;
    }
    if (!is_block_scalar && is_before_colon(p, start.line)) {
        return may_open_block(p, where) && parse_mapping(p, column, start, true);
    }
    return join_properties(p, &p->own, &p->outer) && place_leaf(p);
}

bool parse_root(parser *p) {
    if (!parse_node(p, TOP_LEVEL, AFTER_KEY)) return false;
    skip_separation(p);
    if (!*p->in->at) return true;
    if (at_indicator(p, ':')) return refuse_key(p, cursor_position(p->in), MISPLACED_KEY);
    return cursor_expected(p->in, "the end of the document");
}
