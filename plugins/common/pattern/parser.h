/* The state that the parser's files share.
 *
 * There is one grammar, that of Unicode mode. Wherever the lenient syntax goes beyond it, the
 * parser calls parser_allow with the strict way to say the same. That one call refuses the text,
 * accepts it or rewrites it, so the three cannot disagree. */
#ifndef PM_PATTERN_PARSER_H
#define PM_PATTERN_PARSER_H

#include <string.h>

#include "plugins/common/pattern/tree.h"

enum { IGNORE_CASE = 1, MULTILINE = 2, DOT_ALL = 4 };

typedef struct parser {
    pm_arena *arena;
    pattern_syntax syntax;
    const char *start;
    const char *at; /* moves to the end on a failure, which stops every loop */
    const char *end;

    pm_status status;
    pattern_error error;

    pm_buffer *rewritten; /* NULL unless the strict form is wanted */
    const char *copied;   /* the source before this is in `rewritten` */

    uint32_t group_total; /* counted beforehand, since `\2` is an octal escape without a group 2 */
    uint32_t group_count;
    bool has_names;
    bool has_references;
    pm_map *groups_by_name;   /* term */
    pm_list named_references; /* named_reference */
    unsigned depth;
    unsigned modifiers;
    unsigned folded_sets;
} parser;

typedef struct named_reference {
    term *reference;
    pm_text name;
    const char *at;
} named_reference;

/* The byte so many ahead, or -1 past the end. */
static inline int parser_peek(const parser *p, size_t ahead) {
    return ahead < (size_t)(p->end - p->at) ? (unsigned char)p->at[ahead] : -1;
}

static inline bool parser_accept(parser *p, const char *text) {
    size_t size = strlen(text);
    if (size > (size_t)(p->end - p->at) || memcmp(p->at, text, size)) return false;
    p->at += size;
    return true;
}

static inline bool is_digit(int c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(int c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
static inline bool is_one_of(int c, const char *set) { return c > 0 && c < 0x80 && strchr(set, c); }

#define SYNTAX_CHARACTERS "^$\\.*+?()[]{}|"

/* Keeps the first failure. Returns NULL. */
term *parser_fail(parser *p, const char *at, const char *cause);
term *parser_pass_limit(parser *p, const char *at, const char *cause);
/* In the strict form, the text from `from` to here becomes `replacement`. */
void parser_rewrite(parser *p, const char *from, const char *replacement);
/* The text from `from` to here is only for the lenient syntax, and means `strict`. */
void parser_allow(parser *p, const char *from, const char *strict, const char *cause);
/* The same for text that means one code point, which it returns. */
uint32_t parser_allow_literal(parser *p, const char *from, uint32_t code, const char *cause);
/* NULL when memory runs out, which is a failure. */
term *parser_term(parser *p, term_kind kind);
/* Decimal digits. A number too large for any subject to reach is clamped. */
uint32_t parse_number(parser *p);

bool parse_quantifier(parser *p, uint32_t *least, uint32_t *most);

/* After the `(` at `from`. Moves on, and sets the modifiers, only where `?ims-ims:` follows. */
bool parse_modifiers(parser *p, const char *from);
/* For an atom that is no group. Its strict form starts at `written_at`. */
term *apply_modifiers(parser *p, term *atom, const char *from, size_t written_at);

/* One character that stands for itself. */
uint32_t parse_literal(parser *p);
/* At a backslash outside a class. */
term *parse_escape(parser *p);
/* At a `[`. */
term *parse_class(parser *p);
/* After a `<`, up to and past the `>`. Equal names give equal bytes. Empty on failure. */
pm_text parse_group_name(parser *p);

/* Makes the buffer hold the source as a JSON string, cut when long. */
const char *pattern_quote(pm_buffer *out, pm_text source);

#endif
