/* Other languages' escapes and classes, in ECMA-262's terms. */
#include "plugins/common/pattern/foreign.h"

#include <strings.h>

enum { LONGEST_NAME = 40 };

/* POSIX's classes are ASCII in Go and Java, which also writes them as \p{Alnum}. */
typedef struct named_class {
    const char *name, *members, *others;
} named_class;

#define UP "\\u{10FFFF}"

static const named_class CLASSES[] = {
    {"alnum", "0-9A-Za-z", "\\x00-/:-@\\[-`{-" UP},
    {"alpha", "A-Za-z", "\\x00-@\\[-`{-" UP},
    {"ascii", "\\x00-\\x7F", "\\x80-" UP},
    {"blank", "\\t-\\t -\\x20", "\\x00-\\x08\\n-\\x1F!-" UP},
    {"cntrl", "\\x7F\\x00-\\x1F", " -~\\x80-" UP},
    {"digit", "0-9", "\\x00-/:-" UP},
    {"graph", "!-~", "\\x00- \\x7F-" UP},
    {"lower", "a-z", "\\x00-`{-" UP},
    {"print", " -~", "\\x00-\\x1F\\x7F-" UP},
    {"punct", "!-/:-@\\[-`{-~", "\\x00- 0-9A-Za-z\\x7F-" UP},
    {"space", " \\t-\\r", "\\x00-\\x08\\x0E-\\x1F!-" UP},
    {"upper", "A-Z", "\\x00-@\\[-" UP},
    {"word", "_0-9A-Za-z", "\\x00-/:-@\\[-\\^`{-" UP},
    {"xdigit", "0-9A-Fa-f", "\\x00-/:-@G-`g-" UP},
    {"IsBasicLatin", "\\x00-\\x7F", "\\x80-" UP},
    {"InBasicLatin", "\\x00-\\x7F", "\\x80-" UP},
};

static const named_class *find_class(const char *name, size_t size) {
    for (size_t i = 0; i < sizeof CLASSES / sizeof *CLASSES; i++) {
        if (strlen(CLASSES[i].name) == size && !strncasecmp(CLASSES[i].name, name, size)) {
            return &CLASSES[i];
        }
    }
    return NULL;
}

static void restate_members(restater *r, const char *from, const named_class *set, bool negated,
                            bool in_class) {
    restate(r, from, in_class ? "" : negated ? "[^" : "[");
    pm_buffer_puts(r->out, in_class && negated ? set->others : set->members);
    pm_buffer_puts(r->out, in_class ? "" : "]");
}

static bool is_property(restater *r, const char *prefix, pm_text name) {
    const char *whole = pm_arena_printf(r->in.arena, "%s%.*s", prefix, (int)name.size, name.bytes);
    return whole &&
           charset_add_property(&(charset){0}, r->in.arena, (pm_text){whole, strlen(whole)}, false);
}

/* After `\p` or `\P`: \pL, \p{^L}, \p{Greek}, \p{IsGreek} and \p{Alnum}. False for any other. */
static bool restate_property(restater *r, const char *from, bool in_class) {
    parser *in = &r->in;
    bool negated = from[1] == 'P';
    pm_text name = {in->at, 1};
    if (parser_accept(in, "{")) {
        negated ^= parser_accept(in, "^");
        name = (pm_text){in->at, 0};
        for (; name.size < LONGEST_NAME && parser_peek(in, name.size) != '}'; name.size++) continue;
        if (parser_peek(in, name.size) != '}') return false;
        in->at += name.size;
    } else if (!is_one_of(parser_peek(in, 0), "CLMNPSZ")) {
        return false;
    }
    in->at++;
    if (name.bytes[-1] == '{' && is_property(r, "", name)) {
        pm_buffer_append(r->out, from, (size_t)(in->at - from));
        return true;
    }
    const named_class *set = is_property(r, "", name) ? NULL : find_class(name.bytes, name.size);
    if (set) {
        restate_members(r, from, set, negated, in_class);
        return true;
    }
    if (name.size > 2 && !memcmp(name.bytes, "Is", 2))
        name = (pm_text){name.bytes + 2, name.size - 2};
    const char *prefix = is_property(r, "", name) ? "" : "Script=";
    if (!is_property(r, prefix, name)) return false;
    restate(r, from, negated ? "\\P{" : "\\p{");
    pm_buffer_printf(r->out, "%s%.*s}", prefix, (int)name.size, name.bytes);
    return true;
}

static size_t count_hex(const parser *in, size_t ahead) {
    size_t count = 0;
    while (is_one_of(parser_peek(in, ahead + count), "0123456789abcdefABCDEF")) count++;
    return count;
}

/* After `\x` or `\U`: \x{1F600} and \U0001F600. */
static bool restate_code(restater *r, const char *from) {
    parser *in = &r->in;
    bool has_braces = from[1] == 'x';
    size_t count = count_hex(in, has_braces);
    if (has_braces ? parser_peek(in, 0) != '{' || !count || parser_peek(in, count + 1) != '}'
                   : count < 8) {
        return false;
    }
    const char *digits = in->at + has_braces;
    in->at += has_braces ? count + 2 : 8;
    restate(r, from, "\\u{");
    pm_buffer_printf(r->out, "%.*s}", has_braces ? (int)count : 8, digits);
    return true;
}

static bool restate_letter(restater *r, const char *from, bool in_class) {
    static const named_class BLANKS = {
        "h", "\\t \\xA0\\u1680\\u180E\\u202F\\u205F\\u3000\\u2000-\\u200A", NULL};
    switch (from[1]) {
    case 'a': restate(r, from, "\\x07"); return true;
    case 'e': restate(r, from, "\\x1B"); return true;
    case 'p':
    case 'P': return restate_property(r, from, in_class);
    case 'x':
    case 'U': return restate_code(r, from);
    case 'h':
    case 'H':
        if (in_class && from[1] == 'H') return false;
        restate_members(r, from, &BLANKS, from[1] == 'H', in_class);
        return true;
    case 'R':
        if (!in_class) restate(r, from, "(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])");
        return !in_class;
    default: return false;
    }
}

void restate_escape(restater *r, bool in_class) {
    parser *in = &r->in;
    const char *from = in->at;
    if (is_letter(parser_peek(in, 1))) {
        in->at += 2;
        if (restate_letter(r, from, in_class)) return;
        in->at = from;
    }
    copy_character(r);
    if (in->at < in->end) copy_character(r);
}

static bool restate_posix_class(restater *r) {
    parser *in = &r->in;
    const char *from = in->at;
    if (!parser_accept(in, "[:")) return false;
    bool negated = parser_accept(in, "^");
    const char *name = in->at;
    while (is_letter(parser_peek(in, 0))) in->at++;
    const named_class *set = find_class(name, (size_t)(in->at - name));
    if (set && parser_accept(in, ":]")) {
        restate_members(r, from, set, negated, true);
        /* A hyphen after a class is itself. */
        if (parser_accept(in, "-")) pm_buffer_puts(r->out, "\\-");
        return true;
    }
    in->at = from;
    return false;
}

/* Whether the next bracket from so far ahead is a `]`; if so, the place after it. Else zero. */
static size_t find_closing(const parser *in, size_t ahead) {
    for (int c = 0; (c = parser_peek(in, ahead)) >= 0 && c != '['; ahead += c == '\\' ? 2 : 1) {
        if (c == ']') return ahead + 1;
    }
    return 0;
}

/* Java's [a-z&&[^x]] and .NET's [a-z-[x]]. Moves to the inner class, and gives its look-ahead. */
static const char *take_set_operation(restater *r) {
    parser *in = &r->in;
    const char *from = in->at;
    const char *look = parser_accept(in, "&&[") ? "(?=" : parser_accept(in, "-[") ? "(?!" : NULL;
    size_t after = look && parser_peek(in, 0) != ':' ? find_closing(in, 0) : 0;
    if (after > 1 && parser_peek(in, after) == ']') {
        restate(r, from, "");
        in->at--;
        return look;
    }
    in->at = from;
    return NULL;
}

/* The class so far has been written from `start` on, and becomes (?:(?!inner)outer). */
static void restate_set_operation(restater *r, size_t start, const char *look) {
    pm_buffer outer = {0};
    pm_buffer_append(&outer, pm_buffer_text(r->out) + start, r->out->size - start);
    pm_buffer_truncate(r->out, start);
    pm_buffer_printf(r->out, "(?:%s", look);
    restate_class(r);
    pm_buffer_puts(r->out, ")");
    pm_buffer_append(r->out, outer.bytes, outer.size);
    pm_buffer_puts(r->out, "])");
    parser_accept(&r->in, "]");
    r->out->failed |= outer.failed;
    pm_buffer_release(&outer);
}

void restate_class(restater *r) {
    parser *in = &r->in;
    const char *from = in->at;
    size_t start = r->out->size;
    copy_character(r);
    if (parser_peek(in, 0) == '^') copy_character(r);
    /* Elsewhere a class cannot be empty, so a first `]` is a member. */
    if (parser_peek(in, 0) == ']' && find_closing(in, 1)) {
        in->at++;
        restate(r, from, "\\]");
    }
    for (const char *first = in->at; in->at < in->end && *in->at != ']';) {
        const char *look = in->at > first ? take_set_operation(r) : NULL;
        if (look) {
            restate_set_operation(r, start, look);
            return;
        }
        if (*in->at == '\\') {
            restate_escape(r, true);
        } else if (!restate_posix_class(r)) {
            copy_character(r);
        }
    }
    if (in->at < in->end) copy_character(r);
}
