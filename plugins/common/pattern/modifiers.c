/* ECMAScript 2025's `(?ims-ims:...)`. Few engines know them yet, so they are worked into what they
 * hold, in the tree and in the strict form alike: `(?i:a.)` becomes `(?:[Aa].)`. */
#include "plugins/common/pattern/parser.h"

/* A set takes up to a few thousand look-ups, and one with a property as many matches. */
enum { MOST_SETS_WITHOUT_CASE = 20000, SETS_FOR_A_PROPERTY = 100 };

#define NO_LINE_END "[^\\n\\r\\u2028\\u2029]"
#define WORD "[\\w\\u017F\\u212A]"

bool parse_modifiers(parser *p, const char *from) {
    static const char LETTERS[] = "ims";
    const char *start = p->at;
    unsigned seen = 0;
    unsigned modifiers = p->modifiers;
    if (!parser_accept(p, "?")) return false;
    for (bool removes = false;; p->at++) {
        int c = parser_peek(p, 0);
        unsigned bit = is_one_of(c, LETTERS) ? 1U << (strchr(LETTERS, c) - LETTERS) : 0;
        if (bit ? seen & bit : c != '-' || removes) break;
        removes |= !bit;
        seen |= bit;
        modifiers = removes ? modifiers & ~bit : modifiers | bit;
    }
    if (!seen || !parser_accept(p, ":")) {
        p->at = start;
        return false;
    }
    p->modifiers = modifiers;
    parser_rewrite(p, from, "(?:");
    return true;
}

static void write_code(pm_buffer *out, uint32_t code) {
    if (code >= ' ' && code <= '~') {
        pm_buffer_printf(out, "%s%c", is_one_of((int)code, "\\[]^-") ? "\\" : "", (char)code);
    } else {
        pm_buffer_printf(out, code > 0xFFFF || is_surrogate(code) ? "\\u{%X}" : "\\u%04X", code);
    }
}

static void write_class(pm_buffer *out, const charset *set) {
    pm_buffer_puts(out, set->negated ? "[^" : "[");
    for (const property_item *item = set->properties; item; item = item->next) {
        if (strchr(item->spelling, '&')) pm_buffer_printf(out, "%.2s{LC}", item->spelling);
        if (!strchr(item->spelling, '&')) pm_buffer_puts(out, item->spelling);
    }
    for (size_t i = 0; i < set->count; i++) {
        const code_range *range = &set->ranges[i];
        write_code(out, range->first);
        if (range->last > range->first + 1) pm_buffer_puts(out, "-");
        if (range->last > range->first) write_code(out, range->last);
    }
    pm_buffer_puts(out, "]");
}

/* Takes back what was written for the atom, and writes this in its place. */
static void replace(parser *p, size_t written_at, const char *text) {
    if (!p->rewritten) return;
    pm_buffer_truncate(p->rewritten, written_at);
    pm_buffer_puts(p->rewritten, text);
    p->copied = p->at;
}

static term *stand_in(parser *p, size_t written_at, const char *source) {
    pattern_tree tree;
    replace(p, written_at, source);
    if (pattern_parse(p->arena, (pm_text){source, strlen(source)}, &tree) != PM_OK) {
        return parser_fail(p, p->at, "out of memory");
    }
    return (term *)tree_sequence(&tree);
}

static term *ignore_case(parser *p, term *atom, const char *from, size_t written_at) {
    p->folded_sets += atom->set.properties ? SETS_FOR_A_PROPERTY : 1;
    if (p->folded_sets > MOST_SETS_WITHOUT_CASE) {
        return parser_pass_limit(p, from, "too much of it ignores case");
    }
    bool has_non_word = memmem(from, (size_t)(p->at - from), "\\W", 2);
    if ((charset_ignore_case(&atom->set, p->arena) || has_non_word) && p->rewritten) {
        replace(p, written_at, "");
        write_class(p->rewritten, &atom->set);
    }
    return atom;
}

term *apply_modifiers(parser *p, term *atom, const char *from, size_t written_at) {
    if (*from == '.') return p->modifiers & DOT_ALL ? stand_in(p, written_at, "[\\s\\S]") : atom;
    if (atom->kind == TERM_START || atom->kind == TERM_END) {
        if (!(p->modifiers & MULTILINE)) return atom;
        return stand_in(p, written_at,
                        atom->kind == TERM_START ? "(?<!" NO_LINE_END ")" : "(?!" NO_LINE_END ")");
    }
    if (!(p->modifiers & IGNORE_CASE)) return atom;
    if (atom->kind == TERM_SET) return ignore_case(p, atom, from, written_at);
    if (atom->kind == TERM_BOUNDARY) {
        /* The long s and the Kelvin sign now count as parts of words. */
        return stand_in(p, written_at,
                        atom->negated ? "(?:(?<=" WORD ")(?=" WORD ")|(?<!" WORD ")(?!" WORD "))"
                                      : "(?:(?<=" WORD ")(?!" WORD ")|(?<!" WORD ")(?=" WORD "))");
    }
    /* A back-reference is the one thing that cannot do without its modifier. */
    atom->ignores_case = true;
    replace(p, written_at, "(?i:");
    if (p->rewritten) pm_buffer_printf(p->rewritten, "%.*s)", (int)(p->at - from), from);
    return atom;
}
