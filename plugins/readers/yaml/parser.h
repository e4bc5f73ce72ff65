/* YAML's grammar, by recursive descent over the text of one document.
 *
 * What makes YAML hard to parse is that a key looks like a value until its colon turns up. But a
 * key in JSON is a scalar, so it is enough to hold one node back: `scan_leaf` reads it, and what
 * follows decides whether a mapping opens before it. Nodes go straight to compose.c.
 *
 * A few rules are not enforced, since common readers do not, and files rely on that: the
 * indentation inside brackets and quotes, and the space before a comment that follows them. */
#ifndef PM_YAML_PARSER_H
#define PM_YAML_PARSER_H

#include "plugins/readers/yaml/document.h"

/* The indentation of what holds the root. */
enum { TOP_LEVEL = -1 };

/* A scalar or an alias that has been read, and is not placed yet. */
typedef struct leaf {
    enum { LEAF_PLAIN, LEAF_QUOTED, LEAF_ALIAS } style;
    pm_position at;
    pm_buffer text;
} leaf;

typedef struct parser {
    cursor *in;
    document *document;
    const char *start;
    const char *end;
    bool has_unprintable; /* characters that only quotes may hold */
    pm_map *tag_prefixes; /* by handle */

    /* What `skip_separation` has found out about the next token. */
    const char *token;
    bool starts_line;
    bool follows_tab;
    long indent; /* the spaces that start its line */

    properties outer; /* on lines of their own, so they may belong to a block collection */
    properties own;   /* on the line of the node that follows */
    leaf held;
} parser;

static inline bool ends_word(int c) { return !c || is_blank(c) || is_break(c); }
static inline bool is_flow_indicator(int c) {
    return c == ',' || c == '[' || c == ']' || c == '{' || c == '}';
}
/* For `-`, `?` and `:`, which are indicators only before a space. */
static inline bool at_indicator(const parser *p, char indicator) {
    return p->in->at[0] == indicator && ends_word(p->in->at[1]);
}

/* The stream goes on after the document, so at its end the cursor moves to an empty text. */
static inline bool take_break(parser *p) {
    if (!cursor_take_break(p->in)) return false;
    if (p->in->at == p->end) cursor_start_line(p->in, "", p->in->line);
    return true;
}

static inline void skip_line(parser *p) { p->in->at += strcspn(p->in->at, "\r\n"); }

/* block.c */
void skip_separation(parser *p);
bool parse_root(parser *p);
bool refuse_tab(parser *p);

/* flow.c. At a `[` or a `{`, whose properties are `own`. */
bool parse_flow_collection(parser *p);

/* strings.c. A plain scalar goes on over lines that are indented more than `parent`. */
bool scan_leaf(parser *p, long parent, bool in_flow);
/* Refuses a document with characters that YAML allows nowhere. */
bool check_characters(parser *p);
/* Adds the text up to `end`, which is outside quotes, to the held leaf. */
bool take_unquoted(parser *p, const char *end);
/* Holds a scalar that has no text. */
void hold_empty(parser *p, pm_position at);
/* Places the held leaf, with the properties `own`. */
bool place_leaf(parser *p);

/* literal.c. At a `|` or a `>`. */
bool scan_block_scalar(parser *p, long parent);

/* properties.c. Adds to `own` an anchor and a tag, where they stand on this line. */
bool scan_properties(parser *p, bool in_flow);
bool scan_alias(parser *p);
/* Moves `from` into `to`. */
bool join_properties(parser *p, properties *to, properties *from);
/* Reads up to and past the `---`, if there is one. */
bool parse_directives(parser *p);

#endif
