/* Writes a tree in PCRE2's syntax. Every set is spelled out, so none of PCRE2's own ideas of `.`,
 * `$`, `\s` or a line comes into play.
 *
 * The two agree on what matches, but not always on what a group holds: JavaScript clears groups on
 * each turn of a repeat, drops a turn that matched nothing, and reads a look-behind backwards.
 * Where a back-reference could see that, the pattern is refused. */
#include "plugins/common/pattern/translate.h"

#include <stdlib.h>

enum { MOST_LENGTHS = 256, LONGEST_TRANSLATION = 1 << 24 };

typedef enum group_state { GROUP_AHEAD, GROUP_AGREED, GROUP_DISPUTED } group_state;

/* Where a term stands. */
typedef struct setting {
    bool in_loop;
    bool can_be_skipped; /* on some turn of that loop */
    bool in_look_behind;
    bool in_atomic_group;
    unsigned marked_look_behinds; /* around it */
} setting;

typedef struct translator {
    pm_buffer *out;
    uint8_t *groups; /* a group_state for each; NULL without back-references */
    const char *refusal;
    bool has_stand_ins;
} translator;

/* `(?=(X))\1` is ECMA-262's way to write the atomic group `(?>X)`. Gives X, or NULL. */
static const term *atomic_body(const term *look) {
    if (look->kind != TERM_AHEAD || look->negated || look->first->first->next) return NULL;
    const term *capture = look->first->first->first;
    const term *after = look->next;
    bool is_pair = capture && capture->kind == TERM_CAPTURE && !capture->next && after &&
                   after->kind == TERM_REFERENCE && after->group == capture->group;
    return is_pair ? capture->first : NULL;
}

static bool has_other_references(const term *t, bool in_look_behind) {
    for (; t; t = t->next) {
        if (t->kind == TERM_REFERENCE) return true;
        if (has_other_references(t->first, in_look_behind || t->kind == TERM_BEHIND)) return true;
        if (!in_look_behind && atomic_body(t)) t = t->next;
    }
    return false;
}

static bool can_be_empty(const term *t) {
    switch (t->kind) {
    case TERM_SET: return false;
    case TERM_CAPTURE: return can_be_empty(t->first);
    case TERM_REPEAT: return !t->least || can_be_empty(t->first);
    case TERM_SEQUENCE:
    case TERM_CHOICE:
        for (const term *part = t->first; part; part = part->next) {
            const term *body = atomic_body(part);
            if (can_be_empty(body ? body : part) == (t->kind == TERM_CHOICE))
                return t->kind == TERM_CHOICE;
        }
        return t->kind == TERM_SEQUENCE;
    default: return true;
    }
}

/* How many characters a term can take. */
typedef struct lengths {
    uint64_t least, most;
} lengths;

static uint64_t capped(uint64_t length) { return length < UNBOUNDED ? length : UNBOUNDED; }

static lengths lengths_of(const term *t) {
    lengths all = {t->kind == TERM_CHOICE ? UNBOUNDED : 0, 0};
    if (t->kind == TERM_SET) return (lengths){1, 1};
    if (t->kind == TERM_REFERENCE) return (lengths){0, UNBOUNDED};
    if (t->kind == TERM_AHEAD || t->kind == TERM_BEHIND) return all;
    for (const term *part = t->first; part; part = part->next) {
        lengths one = lengths_of(part);
        if (t->kind != TERM_CHOICE) all = (lengths){all.least + one.least, all.most + one.most};
        if (t->kind == TERM_CHOICE && one.least < all.least) all.least = one.least;
        if (t->kind == TERM_CHOICE && one.most > all.most) all.most = one.most;
    }
    if (t->kind == TERM_REPEAT) all = (lengths){all.least * t->least, all.most * t->most};
    return (lengths){capped(all.least), capped(all.most)};
}

static void write_term(translator *tr, const term *t, setting where);

/* PCRE2 steps back only by a fixed length for each alternative. So one that has several is tried
 * from each in turn, and must end where the look-behind stands: `(?<=ab?)` becomes
 * `(?C1)(?<=(?=ab?(?C2)).{1}|(?=ab?(?C2)).{2})`. */
static void write_look_behind(translator *tr, const term *look, setting where) {
    lengths all = lengths_of(look->first);
    unsigned callout = 2 * where.marked_look_behinds + 1;
    where.in_look_behind = true;
    where.marked_look_behinds += all.least != all.most;
    if (where.marked_look_behinds > DEEPEST_LOOK_BEHIND) {
        tr->refusal = "its look-behinds of several lengths are nested over 16 deep";
        return;
    }
    if (all.least != all.most) pm_buffer_printf(tr->out, "(?C%u)", callout);
    pm_buffer_puts(tr->out, look->negated ? "(?<!" : "(?<=");
    for (const term *alternative = look->first->first; alternative;
         alternative = alternative->next) {
        lengths own = lengths_of(alternative);
        if (own.most == UNBOUNDED) tr->refusal = "a look-behind has no bound on its length";
        if (!tr->refusal && own.most - own.least >= MOST_LENGTHS) {
            tr->refusal = "a look-behind has over 256 different lengths";
        }
        if (own.least == own.most) write_term(tr, alternative, where);
        for (uint64_t i = own.least; own.least != own.most && i <= own.most && !tr->refusal; i++) {
            pm_buffer_puts(tr->out, i > own.least ? "|(?=" : "(?=");
            write_term(tr, alternative, where);
            pm_buffer_printf(tr->out, "(?C%u))(?s:.{%u})", callout + 1, (unsigned)i);
            if (tr->out->size > LONGEST_TRANSLATION) tr->refusal = "its look-behinds are too large";
            if (tr->out->failed) return;
        }
        pm_buffer_puts(tr->out, alternative->next ? "|" : ")");
    }
}

static void write_group(translator *tr, const char *opening, const term *choice, setting where,
                        const char *closing) {
    where.can_be_skipped |= where.in_loop && choice->first->next;
    pm_buffer_puts(tr->out, opening);
    for (const term *alternative = choice->first; alternative; alternative = alternative->next) {
        write_term(tr, alternative, where);
        if (alternative->next) pm_buffer_puts(tr->out, "|");
    }
    pm_buffer_puts(tr->out, closing);
}

static void write_repeat(translator *tr, const term *repeat, setting where) {
    if ((tr->groups || where.in_atomic_group) && repeat->least != repeat->most &&
        can_be_empty(repeat->first)) {
        tr->refusal = "it has both a back-reference and a repeat of what can be empty";
    }
    where.can_be_skipped |= where.in_loop && !repeat->least;
    where.in_loop |= repeat->most > 1;
    if (repeat->first->kind == TERM_AHEAD) pm_buffer_puts(tr->out, "(?:");
    write_term(tr, repeat->first, where);
    if (repeat->first->kind == TERM_AHEAD) pm_buffer_puts(tr->out, ")");
    pm_buffer_printf(tr->out, "{%u,", repeat->least);
    if (repeat->most != UNBOUNDED) pm_buffer_printf(tr->out, "%u", repeat->most);
    pm_buffer_puts(tr->out, repeat->lazy ? "}?" : "}");
}

static void write_sequence(translator *tr, const term *sequence, setting where) {
    setting inside = where;
    inside.in_atomic_group = true;
    for (const term *part = sequence->first; part; part = part->next) {
        const term *body = tr->groups ? NULL : atomic_body(part);
        if (body) {
            write_group(tr, "(?>(?C)(?:", body, inside, ")(?C))");
            part = part->next;
        } else {
            write_term(tr, part, where);
        }
    }
}

static void write_reference(translator *tr, const term *reference, setting where) {
    group_state group = tr->groups ? tr->groups[reference->group] : GROUP_AHEAD;
    if (where.in_look_behind) tr->refusal = "it has a back-reference in a look-behind";
    if (group == GROUP_DISPUTED) {
        tr->refusal = "it refers back to a group in a look-behind, or one that a repeat can skip";
    }
    /* In JavaScript a group that has not closed yet is always unset. */
    if (group == GROUP_AHEAD) {
        pm_buffer_puts(tr->out, "(?:)");
    } else {
        pm_buffer_printf(tr->out, "(?%s:\\k<g%u>(?C))", reference->ignores_case ? "i" : "",
                         reference->group);
    }
}

static void write_term(translator *tr, const term *t, setting where) {
    switch (t->kind) {
    case TERM_SET: translate_set(tr->out, &t->set, tr->has_stand_ins); break;
    case TERM_SEQUENCE: write_sequence(tr, t, where); break;
    case TERM_CHOICE: write_group(tr, "(?:", t, where, ")"); break;
    case TERM_CAPTURE:
        /* What a look-behind holds may be written many times, so groups go by name. */
        if (tr->groups && !where.in_look_behind) pm_buffer_printf(tr->out, "(?<g%u>", t->group);
        write_group(tr, tr->groups && !where.in_look_behind ? "" : "(?:", t->first, where, ")");
        if (!tr->groups) break;
        tr->groups[t->group] =
            where.can_be_skipped || where.in_look_behind ? GROUP_DISPUTED : GROUP_AGREED;
        break;
    case TERM_AHEAD:
        /* PCRE2 does not count what a look-ahead scans as steps, so callouts measure it. */
        write_group(tr, t->negated ? "(?!(?C)(?:" : "(?=(?C)(?:", t->first, where, ")(?C))");
        break;
    case TERM_BEHIND: write_look_behind(tr, t, where); break;
    case TERM_REPEAT: write_repeat(tr, t, where); break;
    case TERM_START: pm_buffer_puts(tr->out, "\\A"); break;
    case TERM_END: pm_buffer_puts(tr->out, "\\z"); break;
    case TERM_BOUNDARY: pm_buffer_puts(tr->out, t->negated ? "\\B" : "\\b"); break;
    case TERM_REFERENCE: write_reference(tr, t, where); break;
    }
}

static bool is_anchored(const term *choice) {
    for (const term *alternative = choice->first; alternative; alternative = alternative->next) {
        if (!alternative->first || alternative->first->kind != TERM_START) return false;
    }
    return true;
}

const char *pattern_translate(pm_buffer *out, const pattern_tree *tree, bool has_stand_ins) {
    translator tr = {.out = out, .has_stand_ins = has_stand_ins};
    if (tree->has_references && has_other_references(tree->root, false)) {
        tr.groups = calloc(tree->group_count + 1, sizeof *tr.groups);
        out->failed |= !tr.groups;
    }
    /* PCRE2 starts its count of steps anew at each position, so the search is written out. */
    if (!is_anchored(tree->root)) pm_buffer_puts(out, "\\A(?s:.)*?");
    write_term(&tr, tree->root, (setting){0});
    free(tr.groups);
    return tr.refusal;
}
