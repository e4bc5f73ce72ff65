/* The structure of a pattern, by recursive descent: alternatives, groups and quantifiers. */
#include "plugins/common/pattern/parser.h"

enum { LONGEST_SOURCE = 1 << 20 };

term *parser_fail(parser *p, const char *at, const char *cause) {
    if (p->status == PM_OK) {
        p->status = PM_ERROR_INPUT;
        p->error = (pattern_error){cause, utf8_length(p->start, (size_t)(at - p->start))};
    }
    p->at = p->end;
    return NULL;
}

term *parser_pass_limit(parser *p, const char *at, const char *cause) {
    parser_fail(p, at, cause);
    p->status = PM_ERROR_LIMIT;
    return NULL;
}

/* Brings the rewritten text up to a place in the source, and returns its size. */
static size_t copy_until(parser *p, const char *until) {
    if (!p->rewritten || p->status != PM_OK) return 0;
    pm_buffer_append(p->rewritten, p->copied, (size_t)(until - p->copied));
    p->copied = until;
    return p->rewritten->size;
}

void parser_rewrite(parser *p, const char *from, const char *replacement) {
    if (!p->rewritten) return;
    copy_until(p, from);
    pm_buffer_puts(p->rewritten, replacement);
    p->copied = p->at;
}

void parser_allow(parser *p, const char *from, const char *strict, const char *cause) {
    if (p->syntax == PATTERN_STRICT) parser_fail(p, from, cause);
    parser_rewrite(p, from, strict);
}

static void rewrite_literal(parser *p, const char *from, uint32_t code) {
    parser_rewrite(p, from, "");
    if (!p->rewritten) return;
    /* A bare digit could join a back-reference, and a hyphen from an octal escape a range. */
    bool could_join = is_digit((int)code) || (code == '-' && is_digit(from[1]));
    if (code < ' ' || code > '~' || could_join) {
        pm_buffer_printf(p->rewritten, "\\u{%X}", code);
    } else {
        bool is_special = is_one_of((int)code, SYNTAX_CHARACTERS);
        pm_buffer_printf(p->rewritten, "%s%c", is_special ? "\\" : "", (char)code);
    }
}

uint32_t parser_allow_literal(parser *p, const char *from, uint32_t code, const char *cause) {
    if (p->syntax == PATTERN_STRICT) parser_fail(p, from, cause);
    rewrite_literal(p, from, code);
    return code;
}

uint32_t parse_literal(parser *p) {
    const char *from = p->at;
    uint32_t code = utf8_take(&p->at, p->end);
    /* No source file can hold a lone surrogate. */
    if (is_surrogate(code)) rewrite_literal(p, from, code);
    return code;
}

term *parser_term(parser *p, term_kind kind) {
    term *made = pm_arena_alloc(p->arena, 1, sizeof *made);
    if (!made) return parser_fail(p, p->at, "out of memory");
    made->kind = kind;
    return made;
}

uint32_t parse_number(parser *p) {
    uint64_t number = 0;
    while (is_digit(parser_peek(p, 0))) {
        number = number * 10 + (uint64_t)(*p->at++ - '0');
        if (number >= UNBOUNDED) number = UNBOUNDED - 1;
    }
    return (uint32_t)number;
}

static bool parse_braces(parser *p, uint32_t *least, uint32_t *most) {
    const char *from = p->at;
    if (parser_peek(p, 0) != '{' || !is_digit(parser_peek(p, 1))) return false;
    p->at++;
    *least = *most = parse_number(p);
    if (parser_accept(p, ",")) *most = is_digit(parser_peek(p, 0)) ? parse_number(p) : UNBOUNDED;
    if (parser_accept(p, "}")) return true;
    p->at = from;
    return false;
}

bool parse_quantifier(parser *p, uint32_t *least, uint32_t *most) {
    int sign = parser_peek(p, 0);
    if (sign != '*' && sign != '+' && sign != '?') return parse_braces(p, least, most);
    p->at++;
    *least = sign == '+';
    *most = sign == '?' ? 1 : UNBOUNDED;
    return true;
}

static term *parse_choice(parser *p);

static term *open_capture(parser *p, const char *from, bool is_named) {
    term *capture = parser_term(p, TERM_CAPTURE);
    if (!capture) return NULL;
    capture->group = ++p->group_count;
    if (!is_named) return capture;
    pm_text name = parse_group_name(p);
    if (!name.size) return NULL;
    if (pm_map_get(p->groups_by_name, name.bytes, name.size)) {
        return parser_fail(p, from, "two groups have this name");
    }
    pm_map_set(p->groups_by_name, name.bytes, name.size, capture);
    return capture;
}

/* Reads what follows a `(` that captures or looks around. */
static term *open_group(parser *p, const char *from) {
    if (!parser_accept(p, "?")) return open_capture(p, from, false);
    bool has_angle = parser_accept(p, "<");
    int sign = parser_peek(p, 0);
    if (sign == '=' || sign == '!') {
        p->at++;
        term *look = parser_term(p, has_angle ? TERM_BEHIND : TERM_AHEAD);
        if (look) look->negated = sign == '!';
        return look;
    }
    if (has_angle) return open_capture(p, from, true);
    if (sign == 'P') return parser_fail(p, from, "a named group is written (?<name>...)");
    if (is_one_of(sign, "imsx-")) {
        return parser_fail(p, from, "flags can be set only for a group, as in (?i:...)");
    }
    return parser_fail(p, from, "this kind of group does not exist in ECMA-262");
}

static term *parse_group(parser *p) {
    const char *from = p->at++;
    if (p->depth == DEEPEST_GROUP)
        return parser_pass_limit(p, from, "groups are nested over 200 deep");
    unsigned modifiers = p->modifiers;
    term *group = parser_accept(p, "?:") || parse_modifiers(p, from) ? NULL : open_group(p, from);
    p->depth++;
    term *body = parse_choice(p);
    p->depth--;
    p->modifiers = modifiers;
    if (!parser_accept(p, ")")) return parser_fail(p, from, "this group is never closed");
    if (!group) return body;
    group->first = body;
    return group;
}

static term *parse_character(parser *p) {
    const char *from = p->at;
    term *character = parser_term(p, TERM_SET);
    if (!character) return NULL;
    if (parser_accept(p, ".")) {
        charset_add_class(&character->set, p->arena, '.');
        return character;
    }
    uint32_t code = parse_literal(p);
    if (code == '{' || code == '}' || code == ']') {
        parser_allow_literal(p, from, code, "this bracket needs a backslash");
    }
    charset_add(&character->set, p->arena, code, code);
    return character;
}

static term *parse_atom(parser *p) {
    const char *from = p->at;
    uint32_t count = 0;
    if (parse_quantifier(p, &count, &count)) {
        return parser_fail(p, from, "this quantifier has nothing to repeat");
    }
    switch (*p->at) {
    case '(': return parse_group(p);
    case '[': return parse_class(p);
    case '\\': return parse_escape(p);
    case '^': p->at++; return parser_term(p, TERM_START);
    case '$': p->at++; return parser_term(p, TERM_END);
    default: return parse_character(p);
    }
}

/* Unicode mode repeats a look-ahead only inside a group, so this puts one around it. */
static void allow_repeated_look(parser *p, size_t written_at, const char *quantifier) {
    static const char OPENING[] = "(?:";
    if (p->syntax == PATTERN_STRICT) parser_fail(p, quantifier, "a look-ahead cannot be repeated");
    size_t size = copy_until(p, quantifier);
    if (!size) return;
    pm_buffer_printf(p->rewritten, "%s)", OPENING);
    if (p->rewritten->failed) return;
    char *look = p->rewritten->bytes + written_at;
    memmove(look + sizeof OPENING - 1, look, size - written_at);
    memcpy(look, OPENING, sizeof OPENING - 1);
}

static term *parse_term(parser *p) {
    const char *start = p->at;
    size_t written_at = *start == '(' || p->modifiers ? copy_until(p, start) : 0;
    term *atom = parse_atom(p);
    bool is_repeatable = atom && atom->kind != TERM_START && atom->kind != TERM_END &&
                         atom->kind != TERM_BOUNDARY && atom->kind != TERM_BEHIND;
    if (atom && p->modifiers && *start != '(' && p->status == PM_OK) {
        atom = apply_modifiers(p, atom, start, written_at);
    }
    if (!atom || !is_repeatable) return atom;
    const char *from = p->at;
    term repeat = {.kind = TERM_REPEAT, .first = atom};
    if (!parse_quantifier(p, &repeat.least, &repeat.most)) return atom;
    repeat.lazy = parser_accept(p, "?");
    if (repeat.least > repeat.most) return parser_fail(p, from, "these counts are out of order");
    if (atom->kind == TERM_AHEAD) allow_repeated_look(p, written_at, from);
    term *kept = parser_term(p, TERM_REPEAT);
    if (kept) *kept = repeat;
    return kept;
}

static term *parse_sequence(parser *p) {
    term *sequence = parser_term(p, TERM_SEQUENCE);
    if (!sequence) return NULL;
    for (term **last = &sequence->first; p->at < p->end && *p->at != '|' && *p->at != ')';) {
        *last = parse_term(p);
        if (*last) last = &(*last)->next;
    }
    return sequence;
}

static term *parse_choice(parser *p) {
    term *choice = parser_term(p, TERM_CHOICE);
    if (!choice) return NULL;
    term **last = &choice->first;
    do {
        *last = parse_sequence(p);
        if (*last) last = &(*last)->next;
    } while (parser_accept(p, "|"));
    return choice;
}

static void count_groups(parser *p) {
    bool in_class = false;
    for (size_t i = 0; parser_peek(p, i) >= 0; i++) {
        int c = parser_peek(p, i);
        if (c == '\\') i++;
        if (c == '[' || c == ']') in_class = c == '[';
        if (c != '(' || in_class) continue;
        bool is_plain = parser_peek(p, i + 1) != '?';
        bool is_named =
            !is_plain && parser_peek(p, i + 2) == '<' && !is_one_of(parser_peek(p, i + 3), "=!");
        p->group_total += is_plain || is_named;
        p->has_names |= is_named;
    }
}

static void resolve_names(parser *p) {
    for (size_t i = 0; i < p->named_references.count; i++) {
        const named_reference *named = p->named_references.items[i];
        const term *capture = pm_map_get(p->groups_by_name, named->name.bytes, named->name.size);
        if (!capture) parser_fail(p, named->at, "no group has this name");
        named->reference->group = capture ? capture->group : 0;
    }
}

/* The parser comes with its arena, its syntax and its buffer set. */
static pattern_tree parse_pattern(parser *p, pm_text source) {
    p->start = p->at = p->copied = source.size ? source.bytes : "";
    p->end = p->start + source.size;
    if (source.size > LONGEST_SOURCE) parser_pass_limit(p, p->start, "it is longer than 1 MiB");
    count_groups(p);
    if (p->has_names) p->groups_by_name = pm_map_new(p->arena);
    const term *root = parse_choice(p);
    if (p->at < p->end) parser_fail(p, p->at, "this parenthesis closes no group");
    resolve_names(p);
    copy_until(p, p->end);
    if (pm_arena_failed(p->arena) || (p->rewritten && p->rewritten->failed)) {
        p->status = PM_ERROR_MEMORY;
        p->error = (pattern_error){"out of memory", 0};
    }
    return (pattern_tree){root, p->group_count, p->has_references};
}

pm_status pattern_parse(pm_arena *arena, pm_text source, pattern_tree *tree) {
    parser p = {.arena = arena};
    *tree = parse_pattern(&p, source);
    return p.status;
}

pm_status pattern_check(pm_text source, pattern_syntax syntax, pattern_error *error) {
    parser p = {.arena = pm_arena_new(), .syntax = syntax};
    parse_pattern(&p, source);
    pm_arena_free(p.arena);
    if (error) *error = p.error;
    return p.status;
}

pm_status pattern_write_strict(pm_buffer *out, pm_text source) {
    size_t size = out->size;
    parser p = {.arena = pm_arena_new(), .rewritten = out};
    parse_pattern(&p, source);
    pm_arena_free(p.arena);
    if (p.status != PM_OK) pm_buffer_truncate(out, size);
    return p.status;
}

void pattern_write_literal(pm_buffer *out, pm_text text) {
    for (size_t i = 0; i < text.size; i++) {
        if (is_one_of(text.bytes[i], SYNTAX_CHARACTERS)) pm_buffer_puts(out, "\\");
        pm_buffer_append(out, &text.bytes[i], 1);
    }
}
