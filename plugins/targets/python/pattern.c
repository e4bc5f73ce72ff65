/* ECMA-262 patterns for Python's engines, which read `$`, `.`, `\d`, `\w`, `\s` and `\b` otherwise:
 *
 *     ^\d+.$        ^[0-9]+[^\n\r\u2028\u2029]\Z
 *
 * Each pattern goes to the first engine that can run it. Pydantic's own takes linear time, and has
 * no look-around. `re` has no look-behind of varying length and no `\p`. `regex` has everything. */
#include <stdlib.h>

#include "python.h"

typedef enum engine { PYDANTIC, RE, REGEX } engine;

/* Pydantic's engine copies what is repeated, and refuses a pattern that is too large or deep. */
enum { HEAVIEST = 2000, DEEPEST = 40 };
enum { DEEPEST_COMPILED = 100, GREATEST_COUNT = 1000000000 };

typedef struct group {
    struct group *outer;
    pm_text name;
    size_t number;   /* from 1, or 0 if it does not capture */
    size_t captures; /* how many groups had a number when its content began */
    size_t weight;   /* of what stands before it in the outer group */
    bool is_closed, is_repeated, looks_behind, is_referred_to;
} group;

typedef struct translation {
    module *self;
    pm_text source;
    size_t at;
    const char *end_anchor;
    pm_buffer out;
    engine engine;
    pm_list captures;
    group *open, *last; /* the innermost, and the one that closed just now */
    size_t depth, weight, last_weight;
    bool in_class, is_excluding;
    const char *loss;
} translation;

static const char OTHER_REFERENCE[] = "Python reads a back-reference in this pattern otherwise";

#define WORD "0-9A-Z_a-z"
static const char NOT_SPACE[] =
    "\\x00-\\x08\\x0e-\\x1f!-\\x9f\\xa1-\\u167f\\u1681-\\u1fff\\u200b-\\u2027\\u202a-\\u202e"
    "\\u2030-\\u205e\\u2060-\\u2fff\\u3001-\\ufefe\\uff00-\\U0010ffff";
static const char *const CLASSES[128] = {
    ['d'] = "0-9",
    ['D'] = "\\x00-/:-\\U0010ffff",
    ['w'] = WORD,
    ['W'] = "\\x00-/:-@\\[-\\^`{-\\U0010ffff",
    ['s'] = "\\t-\\r \\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff",
    ['S'] = NOT_SPACE};

static void need(translation *t, engine least) {
    t->engine = least > t->engine ? least : t->engine;
}

static void emit(translation *t, engine least, const char *text) {
    need(t, least);
    pm_buffer_puts(&t->out, text);
}

static bool take(translation *t, const char *text) {
    size_t size = strlen(text);
    bool is_there = t->source.size - t->at >= size && !memcmp(t->source.bytes + t->at, text, size);
    t->at += is_there ? size : 0;
    return is_there;
}

/* The text before the closer, which is passed too. */
static pm_text take_until(translation *t, const char *closer) {
    pm_text text = {t->source.bytes + t->at, 0};
    for (; t->at < t->source.size && !take(t, closer); t->at++) text.size++;
    return text;
}

static uint32_t take_hex(translation *t, size_t count) {
    char digits[8] = "";
    for (size_t i = 0; i < count && t->at < t->source.size; i++)
        digits[i] = t->source.bytes[t->at++];
    return (uint32_t)strtoul(digits, NULL, 16);
}

static void emit_character(translation *t, uint32_t c) {
    bool is_surrogate = c >= 0xD800 && c <= 0xDFFF;
    if (is_surrogate) need(t, RE);
    if (is_surrogate && !t->is_excluding)
        t->loss = "this pattern asks for half of a surrogate pair, which Pydantic cannot read";
    if (c >= ' ' && c < 0x7F && c != '"') {
        bool is_special = strchr(t->in_class ? "\\[]^-&~|" : "\\[](){}^$.|*+?", (int)c);
        pm_buffer_printf(&t->out, "%s%c", is_special ? "\\" : "", (int)c);
    } else {
        pm_buffer_printf(&t->out,
                         c > 0xFFFF ? "\\U%08x"
                         : c > 0xFF ? "\\u%04x"
                                    : "\\x%02x",
                         (unsigned)c);
    }
}

/* --- Escapes */

static uint32_t take_unicode_escape(translation *t) {
    if (take(t, "{")) return (uint32_t)strtoul(take_until(t, "}").bytes, NULL, 16);
    uint32_t high = take_hex(t, 4);
    size_t after = t->at;
    uint32_t low = high >> 10 == 0x36 && take(t, "\\u") ? take_hex(t, 4) : 0;
    if (low >> 10 == 0x37) return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
    t->at = after;
    return high;
}

/* A group that has not matched counts as empty. Unlike Python, ECMA-262 also empties the groups in
 * a repeat at each turn, and reads a look-behind backwards. */
static void translate_reference(translation *t, size_t number, pm_text name) {
    for (const group *around = t->open; around; around = around->outer) {
        if (around->looks_behind) t->loss = OTHER_REFERENCE;
    }
    for (size_t i = 0; i < t->captures.count; i++) {
        group *each = t->captures.items[i];
        bool is_named = name.size && each->name.size == name.size &&
                        !memcmp(each->name.bytes, name.bytes, name.size);
        if (!each->is_closed || !(is_named || each->number == number)) continue;
        each->is_referred_to = true;
        need(t, REGEX);
        pm_buffer_printf(&t->out, "(?(%zu)\\g<%zu>)", each->number, each->number);
        return;
    }
    emit(t, RE, "(?:)");
}

/* `regex` takes two short names for those of blocks, and lacks one property. */
static void translate_property(translation *t, char letter) {
    const char *name = take(t, "{IDC}")  ? "ID_Continue"
                       : take(t, "{VS}") ? "Variation_Selector"
                                         : "";
    if (!*name && (take(t, "{CWKCF}") || take(t, "{Changes_When_NFKC_Casefolded}"))) {
        name = "Changes_When_Casefolded";
        t->loss = "Python lacks the property Changes_When_NFKC_Casefolded, so a near one is used";
    }
    pm_text written = !*name && take(t, "{") ? take_until(t, "}") : text_of(name);
    need(t, REGEX);
    pm_buffer_printf(&t->out, "\\%c{%.*s}", letter, (int)written.size, written.bytes);
}

static void translate_escape(translation *t) {
    const char *start = t->source.bytes + t->at;
    uint32_t c = t->at < t->source.size ? pm_code_next_character(t->source, &t->at) : '\\';
    if (c < 128 && CLASSES[c] && t->in_class) {
        emit(t, PYDANTIC, CLASSES[c]);
    } else if (c < 128 && CLASSES[c]) {
        pm_buffer_printf(&t->out, "[%s%s]", c < 'a' ? "^" : "", CLASSES[c | 32]);
    } else if (c == 'b' && !t->in_class) {
        emit(t, RE, "(?:(?<=[" WORD "])(?![" WORD "])|(?<![" WORD "])(?=[" WORD "]))");
    } else if (c == 'B') {
        emit(t, RE, "(?:(?<=[" WORD "])(?=[" WORD "])|(?<![" WORD "])(?![" WORD "]))");
    } else if (c == 'p' || c == 'P') {
        translate_property(t, (char)c);
    } else if (c == 'k' && take(t, "<")) {
        translate_reference(t, 0, take_until(t, ">"));
    } else if (c >= '1' && c <= '9') {
        t->at += strspn(start + 1, "0123456789");
        translate_reference(t, strtoul(start, NULL, 10), (pm_text){0});
    } else if (c && c < 128 && strchr("tnvfr", (int)c)) {
        pm_buffer_printf(&t->out, "\\%c", (int)c);
    } else if (c == 'c' && t->at < t->source.size) {
        emit_character(t, (uint32_t)t->source.bytes[t->at++] & 31);
    } else {
        uint32_t plain = c == '0' ? 0 : c == 'b' ? '\b' : c;
        emit_character(t, c == 'x' ? take_hex(t, 2) : c == 'u' ? take_unicode_escape(t) : plain);
    }
}

/* --- Classes, groups and repeats */

static void translate_member(translation *t) {
    uint32_t c = pm_code_next_character(t->source, &t->at);
    if (c == '\\') translate_escape(t);
    if (c != '\\') emit_character(t, c);
}

static void translate_class(translation *t) {
    bool is_negated = take(t, "^");
    if (take(t, "]")) {
        emit(t, is_negated ? PYDANTIC : RE, is_negated ? "[\\s\\S]" : "(?:(?!))");
        return;
    }
    emit(t, PYDANTIC, is_negated ? "[^" : "[");
    t->in_class = true;
    t->is_excluding = is_negated;
    while (t->at < t->source.size && !take(t, "]")) {
        translate_member(t);
        if (t->source.bytes[t->at] != '-' || t->source.bytes[t->at + 1] == ']') continue;
        emit(t, PYDANTIC, "-");
        if (++t->at < t->source.size) translate_member(t);
    }
    t->in_class = t->is_excluding = false;
    emit(t, PYDANTIC, "]");
}

static void open_group(translation *t) {
    static const char *const openers[] = {"?:", "?=", "?!", "?<=", "?<!", "?i:"};
    static const engine engines[] = {PYDANTIC, RE, RE, REGEX, REGEX, REGEX};
    enum { CAPTURE = sizeof openers / sizeof *openers };
    pm_arena *arena = pm_types_arena(t->self->plan);
    group *made = pm_arena_alloc(arena, 1, sizeof *made);
    if (!made) return;
    size_t kind = 0;
    while (kind < CAPTURE && !take(t, openers[kind])) kind++;
    *made = (group){t->open, .weight = t->weight,
                    .looks_behind = kind < CAPTURE && openers[kind][1] == '<'};
    emit(t, ++t->depth > DEEPEST ? RE : PYDANTIC, "(");
    if (t->depth > DEEPEST_COMPILED)
        t->loss = "groups nest over 100 deep, so Python may raise RecursionError at the import";
    if (kind < CAPTURE) emit(t, engines[kind], openers[kind]);
    if (kind == CAPTURE && take(t, "?<")) made->name = take_until(t, ">");
    if (kind == CAPTURE && pm_list_push(&t->captures, arena, made))
        made->number = t->captures.count;
    made->captures = t->captures.count;
    t->open = made;
    t->weight = 0;
}

static void close_group(translation *t) {
    emit(t, PYDANTIC, ")");
    if (!t->open) return;
    t->last = t->open;
    t->open = t->last->outer;
    t->last->is_closed = true;
    t->last_weight = t->weight;
    t->weight += t->last->weight;
    t->depth--;
}

static void translate_repeat(translation *t, uint32_t sign, const group *repeated) {
    const char *start = t->source.bytes + t->at - 1;
    size_t count = 1;
    if (sign == '{') {
        char *end = NULL;
        count = strtoul(take_until(t, "}").bytes, &end, 10);
        if (*end == ',' && end[1] != '}') count = strtoul(end + 1, NULL, 10);
    }
    if (count > HEAVIEST || (t->weight += count * t->last_weight) > HEAVIEST) need(t, RE);
    if (count > GREATEST_COUNT) {
        t->loss = "a count in this pattern is too great for Python, so any number will do";
        emit(t, RE, "*");
    } else {
        pm_buffer_append(&t->out, start, (size_t)(t->source.bytes + t->at - start));
    }
    if (take(t, "?")) emit(t, PYDANTIC, "?");
    for (size_t i = repeated ? repeated->captures : SIZE_MAX; i < t->captures.count; i++)
        ((group *)t->captures.items[i])->is_repeated |= sign != '?';
}

static void translate_term(translation *t) {
    uint32_t c = pm_code_next_character(t->source, &t->at);
    const group *last = t->last;
    t->last = NULL;
    if (c == '*' || c == '+' || c == '?' || c == '{') {
        translate_repeat(t, c, last);
        return;
    }
    t->weight++;
    t->last_weight = 1;
    switch (c) {
    case '(': open_group(t); break;
    case ')': close_group(t); break;
    case '[': translate_class(t); break;
    case '\\': translate_escape(t); break;
    case '.': emit(t, PYDANTIC, "[^\\n\\r\\u2028\\u2029]"); break;
    case '$': emit(t, PYDANTIC, t->end_anchor); break;
    case '^': emit(t, PYDANTIC, "^"); break;
    case '|': emit(t, PYDANTIC, "|"); break;
    default: emit_character(t, c);
    }
}

static const char *translate(module *self, const pm_guard *pattern, const char *end_anchor,
                             engine *needed) {
    pm_text source = pm_guard_text(pattern);
    /* A NUL after the copy ends each look ahead. */
    source.bytes = pm_arena_copy(pm_types_arena(self->plan), source.bytes, source.size);
    translation t = {self, source, .end_anchor = end_anchor};
    while (source.bytes && t.at < source.size) translate_term(&t);
    for (size_t i = 0; i < t.captures.count; i++) {
        const group *each = t.captures.items[i];
        if (each->is_referred_to && each->is_repeated) t.loss = OTHER_REFERENCE;
    }
    if (t.loss) {
        pm_types_loss(self->plan, pm_guard_shape(pattern), "pattern patternProperties",
                      PM_EFFECT_CHANGED, t.loss);
    }
    *needed = t.engine;
    const char *text = pm_types_keep(self->plan, &t.out);
    return TEXT("r\"%s\"", text);
}

const char *field_pattern(module *self, const pm_guard *pattern) {
    engine needed = PYDANTIC;
    const char *literal = translate(self, pattern, "$", &needed);
    return needed == PYDANTIC ? literal : NULL;
}

const char *compiled_pattern(module *self, const pm_guard *pattern) {
    engine needed = PYDANTIC;
    const char *literal = translate(self, pattern, "\\Z", &needed);
    return TEXT("%s.compile(%s)", needed == REGEX ? "regex" : "re", literal);
}
