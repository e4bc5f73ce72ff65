/* The parts of a pattern that stand for characters: escapes, classes and group names. */
#include "plugins/common/pattern/parser.h"

/* What a class atom or an escape gives when it has added a whole class to the set. */
#define WHOLE_CLASS UINT32_MAX

static const char NOT_AN_ESCAPE[] = "this escape does not exist in Unicode mode";

static int hex_value(int c) {
    if (is_digit(c)) return c - '0';
    return is_one_of(c, "abcdefABCDEF") ? (c | 0x20) - 'a' + 10 : -1;
}

/* These three move on only when they succeed. */
static bool parse_hex(parser *p, size_t digits, uint32_t *code) {
    uint32_t value = 0;
    for (size_t i = 0; i < digits; i++) {
        int digit = hex_value(parser_peek(p, i));
        if (digit < 0 || value > LAST_CODE_POINT / 16) return false;
        value = value * 16 + (uint32_t)digit;
    }
    p->at += digits;
    *code = value;
    return true;
}

static bool parse_braced_hex(parser *p, uint32_t *code) {
    size_t digits = 0;
    while (hex_value(parser_peek(p, 1 + digits)) >= 0) digits++;
    if (!digits || parser_peek(p, 1 + digits) != '}') return false;
    p->at++;
    bool in_range = parse_hex(p, digits, code);
    p->at += in_range ? 1 : -1;
    return in_range;
}

/* After `\u`. Two escapes that form a surrogate pair are one code point. */
static bool parse_unicode(parser *p, uint32_t *code) {
    if (parser_peek(p, 0) == '{') return parse_braced_hex(p, code);
    if (!parse_hex(p, 4, code)) return false;
    const char *after = p->at;
    uint32_t low = 0;
    if (*code >> 10 == 0xD800 >> 10 && parser_accept(p, "\\u") && parse_hex(p, 4, &low) &&
        low >> 10 == 0xDC00 >> 10) {
        *code = 0x10000 + ((*code & 0x3FF) << 10) + (low & 0x3FF);
    } else {
        p->at = after;
    }
    return true;
}

static bool is_octal(int c) { return c >= '0' && c <= '7'; }

static uint32_t parse_octal(parser *p, const char *from, uint32_t code) {
    for (int more = code < 4 ? 2 : 1; more && is_octal(parser_peek(p, 0)); more--) {
        code = code * 8 + (uint32_t)(*p->at++ - '0');
    }
    return parser_allow_literal(p, from, code, "there is no such group");
}

static uint32_t parse_control(parser *p, const char *from, bool in_class) {
    static const char CAUSE[] = "\\c needs a letter after it";
    int c = parser_peek(p, 0);
    if (is_letter(c)) return (uint32_t)*p->at++ % 32;
    if (in_class && (is_digit(c) || c == '_')) {
        p->at++;
        return parser_allow_literal(p, from, (uint32_t)c % 32, CAUSE);
    }
    p->at = from + 1;
    return parser_allow_literal(p, from, '\\', CAUSE);
}

/* Non-Unicode mode would read an unknown property as plain text, which no author means. */
static uint32_t parse_property(parser *p, const char *from, charset *set) {
    const char *name = p->at + 1;
    const char *close = memchr(name, '}', (size_t)(p->end - name));
    if (close && charset_add_property(set, p->arena, (pm_text){name, (size_t)(close - name)},
                                      from[1] == 'P')) {
        p->at = close + 1;
    } else {
        parser_fail(p, from, "ECMA-262 has no such Unicode property");
    }
    return WHOLE_CLASS;
}

/* At a backslash that starts neither a back-reference nor a boundary. */
static uint32_t parse_escaped(parser *p, charset *set, bool in_class) {
    const char *from = p->at++;
    if (p->at == p->end) {
        parser_fail(p, from, "nothing follows this backslash");
        return 0;
    }
    uint32_t code = utf8_take(&p->at, p->end);
    int c = (int)code;
    if (is_one_of(c, SYNTAX_CHARACTERS "/") || (in_class && c == '-')) return code;
    if (is_one_of(c, "dDsSwW")) {
        charset_add_class(set, p->arena,
                          (char)(c == 'W' && (p->modifiers & IGNORE_CASE) ? 'I' : c));
        return WHOLE_CLASS;
    }
    if (is_one_of(c, "pP") && parser_peek(p, 0) == '{') return parse_property(p, from, set);
    static const char CONTROLS[] = "btnvfr"; /* from U+0008 on */
    if (is_one_of(c, CONTROLS)) return '\b' + (uint32_t)(strchr(CONTROLS, c) - CONTROLS);
    if (c == 'c') return parse_control(p, from, in_class);
    if (c == 'x' && parse_hex(p, 2, &code)) return code;
    if (c == 'u' && parse_unicode(p, &code)) return code;
    if (c == '0' && !is_digit(parser_peek(p, 0))) return 0;
    if (is_octal(c)) return parse_octal(p, from, code - '0');
    if (c == 'k' && p->has_names) parser_fail(p, from, "\\k needs a <name> after it");
    return parser_allow_literal(p, from, code, NOT_AN_ESCAPE);
}

pm_text parse_group_name(parser *p) {
    const char *from = p->at;
    const char *close = memchr(from, '>', (size_t)(p->end - from));
    uint32_t *name = close ? pm_arena_alloc(p->arena, (size_t)(close - from), sizeof *name) : NULL;
    size_t length = 0;
    bool good = name && close > from;
    while (good && p->at < close) {
        uint32_t code = utf8_take(&p->at, close);
        if (code == '\\') good = parser_accept(p, "u") && parse_unicode(p, &code);
        int c = (int)code;
        good = good && !is_surrogate(code) &&
               (c >= 0xAA || is_letter(c) || is_one_of(c, "$_") || (length && is_digit(c)));
        name[length++] = code;
    }
    if (good && parser_accept(p, ">")) return (pm_text){(const char *)name, length * sizeof *name};
    parser_fail(p, from, "a group's name must be an identifier between < and >");
    return (pm_text){0};
}

static term *new_reference(parser *p, uint32_t group) {
    term *reference = parser_term(p, TERM_REFERENCE);
    if (reference) reference->group = group;
    p->has_references = true;
    return reference;
}

static term *parse_named_reference(parser *p, const char *from) {
    named_reference *named = pm_arena_alloc(p->arena, 1, sizeof *named);
    term *reference = new_reference(p, 0);
    pm_text name = parse_group_name(p);
    if (!named || !reference || !name.size) return NULL;
    *named = (named_reference){reference, name, from};
    pm_list_push(&p->named_references, p->arena, named);
    return reference;
}

term *parse_escape(parser *p) {
    const char *from = p->at;
    int c = parser_peek(p, 1);
    if (c == 'b' || c == 'B') {
        p->at += 2;
        term *boundary = parser_term(p, TERM_BOUNDARY);
        if (boundary) boundary->negated = c == 'B';
        return boundary;
    }
    if (p->has_names && parser_accept(p, "\\k<")) return parse_named_reference(p, from);
    if (is_digit(c) && c != '0') {
        p->at++;
        uint32_t group = parse_number(p);
        if (group <= p->group_total) return new_reference(p, group);
        p->at = from;
    }
    term *character = parser_term(p, TERM_SET);
    if (!character) return NULL;
    uint32_t code = parse_escaped(p, &character->set, false);
    if (code != WHOLE_CLASS) charset_add(&character->set, p->arena, code, code);
    return character;
}

static uint32_t parse_class_atom(parser *p, charset *set) {
    if (p->at == p->end) return WHOLE_CLASS;
    return *p->at == '\\' ? parse_escaped(p, set, true) : parse_literal(p);
}

static bool at_class_escape(const parser *p) {
    int c = parser_peek(p, 1);
    return parser_peek(p, 0) == '\\' &&
           (is_one_of(c, "dDsSwW") || (is_one_of(c, "pP") && parser_peek(p, 2) == '{'));
}

static void add_atom(parser *p, charset *set, uint32_t code) {
    if (code != WHOLE_CLASS) charset_add(set, p->arena, code, code);
}

/* In `[\w-.]` the hyphen is itself. So is one after it, which must not start a range once the
 * first has its backslash. */
static void parse_false_range(parser *p, charset *set, const char *hyphen, uint32_t first) {
    static const char CAUSE[] = "a range cannot start or end with a class";
    parser_allow(p, hyphen, "\\-", CAUSE);
    add_atom(p, set, first);
    add_atom(p, set, '-');
    const char *second = p->at;
    if (parser_accept(p, "-")) {
        parser_allow(p, second, "\\-", CAUSE);
    } else {
        add_atom(p, set, parse_class_atom(p, set));
    }
    if (parser_peek(p, 0) == '-') parser_allow(p, p->at, "\\", CAUSE);
}

static void parse_class_item(parser *p, charset *set) {
    const char *from = p->at;
    uint32_t first = parse_class_atom(p, set);
    if (parser_peek(p, 0) != '-' || parser_peek(p, 1) == ']' || parser_peek(p, 1) < 0) {
        add_atom(p, set, first);
        return;
    }
    const char *hyphen = p->at++;
    if (first == WHOLE_CLASS || at_class_escape(p)) {
        parse_false_range(p, set, hyphen, first);
        return;
    }
    uint32_t last = parse_class_atom(p, set);
    if (first > last) parser_fail(p, from, "this range is out of order");
    charset_add(set, p->arena, first, last);
}

term *parse_class(parser *p) {
    const char *from = p->at++;
    term *class = parser_term(p, TERM_SET);
    if (!class) return NULL;
    class->set.negated = parser_accept(p, "^");
    while (p->at < p->end && *p->at != ']') parse_class_item(p, &class->set);
    if (!parser_accept(p, "]")) return parser_fail(p, from, "this class is never closed");
    charset_finish(&class->set);
    return class;
}
