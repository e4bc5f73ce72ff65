/* Patterns written for Python, Go, Java or .NET, restated in ECMA-262.
 *
 * One pass copies the text and replaces each foreign form; whatever is malformed is copied too, for
 * the parser to explain. `(?i)\Aab++` becomes `(?i:^a(?:b+(?!b)))`, and the strict form of
 * that has no modifiers left. */
#include "plugins/common/pattern/foreign.h"

enum { EXTENDED = 8 }; /* after the modifiers of ECMA-262 */

/* The state of one group. */
typedef struct scope {
    unsigned flags;
    unsigned written; /* those that the text has from outside the group */
    bool is_wrapped;  /* a modifier group is open for the difference */
    bool is_behind;
} scope;

typedef struct walker {
    restater r;
    unsigned depth;
    unsigned atomic_groups;
    bool has_numbered_reference;
} walker;

void restate(restater *r, const char *from, const char *meaning) {
    if (!r->first_form.size) r->first_form = (pm_text){from, (size_t)(r->in.at - from)};
    pm_buffer_puts(r->out, meaning);
}

void copy_character(restater *r) {
    const char *from = r->in.at;
    utf8_take(&r->in.at, r->in.end);
    pm_buffer_append(r->out, from, (size_t)(r->in.at - from));
}

static void write_flags(pm_buffer *out, unsigned flags) {
    for (unsigned i = 0; i < 3; i++) pm_buffer_append(out, &"ims"[i], flags >> i & 1);
}

static void unwrap(walker *w, scope *here) {
    if (here->is_wrapped) pm_buffer_puts(w->r.out, ")");
    here->is_wrapped = false;
}

static void wrap(walker *w, scope *here) {
    unsigned changed = (here->flags ^ here->written) & ~(unsigned)EXTENDED;
    if (here->is_wrapped || !changed) return;
    pm_buffer_puts(w->r.out, "(?");
    write_flags(w->r.out, changed & here->flags);
    if (changed & here->written) pm_buffer_puts(w->r.out, "-");
    write_flags(w->r.out, changed & here->written);
    pm_buffer_puts(w->r.out, ":");
    here->is_wrapped = true;
}

/* At `(?flags` before `end`. Those that only choose an engine's mode change nothing here. */
static bool take_flags(parser *in, char end, unsigned *flags) {
    static const char LETTERS[] = "imsx";
    unsigned changed = *flags;
    size_t size = 2;
    if (parser_peek(in, 0) != '(' || parser_peek(in, 1) != '?') return false;
    for (bool removes = false; is_one_of(parser_peek(in, size), "imsxauUdn-"); size++) {
        const char *letter = strchr(LETTERS, in->at[size]);
        unsigned bit = letter ? 1U << (letter - LETTERS) : 0;
        removes |= in->at[size] == '-';
        changed = removes ? changed & ~bit : changed | bit;
    }
    if (size == 2 || parser_peek(in, size) != end) return false;
    in->at += size + 1;
    *flags = changed;
    return true;
}

/* Comments, and white space under the flag x. */
static void skip_ignored(walker *w, const scope *here) {
    parser *in = &w->r.in;
    for (const char *from = in->at;; from = in->at) {
        int c = parser_peek(in, 0);
        const char *end = NULL;
        if (parser_accept(in, "(?#")) {
            end = memchr(in->at, ')', (size_t)(in->end - in->at));
            w->r.is_impossible |= !end;
        } else if (!(here->flags & EXTENDED) || !is_one_of(c, " \t\n\r\f\v#")) {
            return;
        } else {
            end = c == '#' ? memchr(in->at, '\n', (size_t)(in->end - in->at)) : in->at;
        }
        in->at = end ? end + 1 : in->end;
        restate(&w->r, from, "");
    }
}

static void insert(pm_buffer *out, size_t at, const char *text) {
    size_t size = strlen(text);
    pm_buffer_puts(out, text);
    if (out->failed) return;
    memmove(out->bytes + at + size, out->bytes + at, out->size - size - at);
    for (size_t i = 0; i < size; i++) out->bytes[at + i] = text[i];
}

/* A look-ahead is never entered again, so it can capture what a reference then takes. */
static void make_atomic(walker *w, const scope *here, size_t start) {
    const char *opening = pm_arena_printf(w->r.in.arena, "(?:(?=(?<atomic%u>", ++w->atomic_groups);
    insert(w->r.out, start, opening ? opening : "");
    pm_buffer_printf(w->r.out,
                     here->flags & IGNORE_CASE ? "))(?-i:\\k<atomic%u>))" : "))\\k<atomic%u>)",
                     w->atomic_groups);
    w->r.is_impossible |= here->is_behind;
}

/* Copies a group's name up to `end`, between `opening` and `>`. */
static bool restate_name(walker *w, const char *start, char end, const char *opening) {
    parser *in = &w->r.in;
    const char *from = in->at;
    const char *close =
        parser_accept(in, start) ? memchr(in->at, end, (size_t)(in->end - in->at)) : NULL;
    if (!close) {
        in->at = from;
        return false;
    }
    const char *name = in->at;
    in->at = close + 1;
    restate(&w->r, from, opening);
    pm_buffer_append(w->r.out, name, (size_t)(close - name));
    pm_buffer_puts(w->r.out, ">");
    return true;
}

static void restate_choice(walker *w, scope here);

static void restate_group(walker *w, const scope *outer) {
    parser *in = &w->r.in;
    const char *from = in->at;
    size_t start = w->r.out->size;
    scope inner = {outer->flags, outer->flags, .is_behind = outer->is_behind};
    bool is_atomic = parser_accept(in, "(?>");
    if (is_atomic) {
        restate(&w->r, from, "(?:");
    } else if (take_flags(in, ':', &inner.flags)) {
        bool is_standard = from + 2 + strspn(from + 2, "ims-") == in->at - 1;
        if (!is_standard) restate(&w->r, from, "");
        pm_buffer_puts(w->r.out, "(?:");
    } else if (!restate_name(w, "(?P<", '>', "(?<") && !restate_name(w, "(?'", '\'', "(?<")) {
        inner.is_behind |= parser_accept(in, "(?<=") || parser_accept(in, "(?<!");
        if (in->at == from && !parser_accept(in, "(?")) in->at++;
        /* The rest of the opening must not be taken for atoms. */
        if (in->at == from + 2 && parser_peek(in, 0) == '<') {
            while (in->at < in->end && *in->at++ != '>') continue;
        } else if (in->at == from + 2 && in->at < in->end) {
            in->at++;
        }
        pm_buffer_append(w->r.out, from, (size_t)(in->at - from));
    }
    if (++w->depth > DEEPEST_GROUP) {
        w->r.is_impossible = true;
        in->at = in->end;
    }
    restate_choice(w, inner);
    w->depth--;
    if (in->at < in->end) copy_character(&w->r);
    if (is_atomic) make_atomic(w, outer, start);
}

/* `\Q...\E`. Returns where its last character was written, since a quantifier takes only that. */
static size_t restate_quoted(walker *w, const char *from) {
    parser *in = &w->r.in;
    size_t last = w->r.out->size;
    restate(&w->r, from, "");
    while (in->at < in->end && !parser_accept(in, "\\E")) {
        last = w->r.out->size;
        if (is_one_of(*in->at, SYNTAX_CHARACTERS)) pm_buffer_puts(w->r.out, "\\");
        copy_character(&w->r);
    }
    return last;
}

/* True when it matches exactly one character. */
static bool restate_atom(walker *w, const scope *here, size_t *start) {
    parser *in = &w->r.in;
    const char *from = in->at;
    bool is_multiline = here->flags & MULTILINE;
    int second = parser_peek(in, 1);
    if (restate_name(w, "(?P=", ')', "\\k<") || restate_name(w, "\\k'", '\'', "\\k<")) return false;
    if (*from == '(') {
        restate_group(w, here);
    } else if (*from == '[') {
        restate_class(&w->r);
    } else if (*from != '\\') {
        copy_character(&w->r);
    } else if (parser_accept(in, "\\A")) {
        restate(&w->r, from, is_multiline ? "(?-m:^)" : "^");
    } else if (parser_accept(in, "\\Z") || parser_accept(in, "\\z")) {
        restate(&w->r, from, is_multiline ? "(?-m:$)" : "$");
    } else if (parser_accept(in, "\\Q")) {
        *start = restate_quoted(w, from);
    } else {
        w->has_numbered_reference |= is_digit(second) && second != '0';
        restate_escape(&w->r, false);
        /* These go on after their letter. */
        size_t rest = second == 'x' ? 2 : second == 'u' ? 4 : second == 'c';
        bool is_bracketed =
            in->at == from + 2 && is_one_of(second, "uk") && is_one_of(parser_peek(in, 0), "{<");
        if (is_bracketed) {
            while (in->at < in->end && !is_one_of(in->at[-1], "}>")) copy_character(&w->r);
        }
        for (; in->at < from + 2 + rest &&
               (is_letter(parser_peek(in, 0)) || is_digit(parser_peek(in, 0)));) {
            copy_character(&w->r);
        }
        return !is_digit(second) && !is_one_of(second, "kR");
    }
    return *from != '(';
}

/* Copies a quantifier, and gives its upper bound. False when there is none. */
static bool restate_quantifier(walker *w, uint32_t *most) {
    parser *in = &w->r.in;
    const char *from = in->at;
    uint32_t least = 0;
    if (parse_quantifier(in, &least, most)) {
        pm_buffer_append(w->r.out, from, (size_t)(in->at - from));
        return true;
    }
    if (parser_accept(in, "{,") && is_digit(parser_peek(in, 0))) {
        *most = parse_number(in);
        if (parser_accept(in, "}")) {
            restate(&w->r, from, "");
            pm_buffer_printf(w->r.out, "{0,%u}", *most);
            return true;
        }
    }
    in->at = from;
    return false;
}

/* A run of single characters that gives none back is one that is full, or that none follows. */
static void make_possessive(pm_buffer *out, size_t start, size_t atom_size, uint32_t most) {
    pm_buffer atom = {0};
    pm_buffer_append(&atom, pm_buffer_text(out) + start, atom_size);
    insert(out, start, "(?:");
    pm_buffer_puts(out, "(?!");
    pm_buffer_append(out, atom.bytes, atom.size);
    pm_buffer_puts(out, most == UNBOUNDED ? "))" : ")|");
    if (most != UNBOUNDED) {
        pm_buffer_append(out, atom.bytes, atom.size);
        pm_buffer_printf(out, "{%u})", most);
    }
    out->failed |= atom.failed;
    pm_buffer_release(&atom);
}

static void restate_term(walker *w, const scope *here) {
    parser *in = &w->r.in;
    size_t start = w->r.out->size;
    bool is_single = restate_atom(w, here, &start);
    size_t atom_size = w->r.out->size - start;
    skip_ignored(w, here);
    const char *from = in->at;
    uint32_t most = 0;
    if (!restate_quantifier(w, &most)) return;
    if (parser_peek(in, 0) == '?') {
        copy_character(&w->r);
    } else if (parser_accept(in, "+")) {
        restate(&w->r, from, "");
        if (is_single) make_possessive(w->r.out, start, atom_size, most);
        if (!is_single) make_atomic(w, here, start);
    }
}

static void restate_choice(walker *w, scope here) {
    parser *in = &w->r.in;
    for (skip_ignored(w, &here); in->at < in->end && *in->at != ')'; skip_ignored(w, &here)) {
        const char *from = in->at;
        if (take_flags(in, ')', &here.flags)) {
            unwrap(w, &here);
            restate(&w->r, from, "");
        } else if (*in->at == '|') {
            unwrap(w, &here);
            copy_character(&w->r);
        } else {
            wrap(w, &here);
            restate_term(w, &here);
        }
    }
    unwrap(w, &here);
}

pm_status pattern_restate(pm_buffer *out, pm_text source, pm_text *first_form) {
    pm_buffer restated = {0};
    walker w = {
        {.in = {.arena = pm_arena_new(), .at = source.bytes, .end = source.bytes + source.size},
         .out = &restated}};
    restate_choice(&w, (scope){0});
    *first_form = w.r.first_form;
    /* The groups that stand for atomic ones would shift the numbers. */
    bool is_whole = !w.r.is_impossible && w.r.in.at == w.r.in.end &&
                    !(w.atomic_groups && w.has_numbered_reference);
    pm_status status = restated.failed || pm_arena_failed(w.r.in.arena) ? PM_ERROR_MEMORY
                       : is_whole && first_form->size
                           ? pattern_write_strict(out, (pm_text){restated.bytes, restated.size})
                           : PM_ERROR_INPUT;
    pm_arena_free(w.r.in.arena);
    pm_buffer_release(&restated);
    return status;
}
