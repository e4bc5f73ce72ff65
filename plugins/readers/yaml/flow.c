/* Flow collections: those in brackets. */
#include "plugins/readers/yaml/parser.h"

static bool at_flow_indicator(const parser *p, char indicator) {
    const char *at = p->in->at;
    return at[0] == indicator && (ends_word(at[1]) || is_flow_indicator(at[1]));
}

static bool at_end_of_entry(const parser *p) { return !*p->in->at || is_one_of(*p->in->at, ",]}"); }

static bool at_collection(const parser *p) { return *p->in->at == '[' || *p->in->at == '{'; }

/* Reads a node's properties, and then holds it unless it is a collection. */
static bool scan_node(parser *p, bool *is_collection) {
    pm_position start = cursor_position(p->in);
    for (skip_separation(p); *p->in->at == '&' || *p->in->at == '!'; skip_separation(p)) {
        if (!scan_properties(p, true)) return false;
    }
    *is_collection = at_collection(p);
    if (*is_collection) return true;
    if (!at_end_of_entry(p)) return scan_leaf(p, TOP_LEVEL, true);
    hold_empty(p, start);
    return true;
}

static bool parse_value(parser *p) {
    bool is_collection = false;
    return scan_node(p, &is_collection) &&
           (is_collection ? parse_flow_collection(p) : place_leaf(p));
}

/* As in JSON, a quoted key needs no space after its colon. */
static bool at_colon(const parser *p) {
    return p->held.style == LEAF_PLAIN ? at_flow_indicator(p, ':') : *p->in->at == ':';
}

/* After a key that has been placed. */
static bool parse_after_key(parser *p) {
    skip_separation(p);
    if (at_colon(p)) return ++p->in->at && parse_value(p);
    hold_empty(p, cursor_position(p->in));
    return place_leaf(p);
}

static bool parse_member(parser *p) {
    if (at_flow_indicator(p, '?')) p->in->at++;
    return parse_value(p) && parse_after_key(p);
}

/* An item may be a mapping of one member, as in [a: b]. */
static bool parse_item(parser *p) {
    document *whole = p->document;
    pm_position start = cursor_position(p->in);
    if (at_flow_indicator(p, '?')) {
        return place_collection(whole, TYPE_MAPPING, start, &p->outer) && parse_member(p) &&
               compose_close(whole);
    }
    bool is_collection = false;
    if (!scan_node(p, &is_collection)) return false;
    node_type type = *p->in->at == '{' ? TYPE_MAPPING : TYPE_SEQUENCE;
    if (is_collection && !parse_flow_collection(p)) return false;
    cursor_skip_blanks(p->in);
    if (is_collection) return *p->in->at != ':' || refuse_collection_as_key(whole, type, start);
    if (p->in->line != start.line || !at_colon(p)) return place_leaf(p);
    return place_collection(whole, TYPE_MAPPING, start, &p->outer) && place_leaf(p) &&
           parse_after_key(p) && compose_close(whole);
}

static bool refuse_unclosed(parser *p, bool is_mapping, pm_position start) {
    return cursor_error(p->in, cursor_position(p->in), "syntax",
                        "expected \",\" or \"%c\" in the %s that starts at line %zu, column %zu",
                        is_mapping ? '}' : ']', is_mapping ? "mapping" : "sequence", start.line,
                        start.column);
}

bool parse_flow_collection(parser *p) {
    cursor *in = p->in;
    pm_position start = cursor_position(in);
    bool is_mapping = *in->at++ == '{';
    char closer = is_mapping ? '}' : ']';
    if (!place_collection(p->document, is_mapping ? TYPE_MAPPING : TYPE_SEQUENCE, start, &p->own)) {
        return false;
    }
    for (skip_separation(p); *in->at != closer; skip_separation(p)) {
        if (*in->at == ',') return cursor_expected(in, is_mapping ? "a key" : "an item");
        if (at_end_of_entry(p)) return refuse_unclosed(p, is_mapping, start);
        if (!(is_mapping ? parse_member(p) : parse_item(p))) return false;
        skip_separation(p);
        if (*in->at == closer) break;
        if (!cursor_take(in, ",")) return refuse_unclosed(p, is_mapping, start);
    }
    in->at++;
    return compose_close(p->document);
}
