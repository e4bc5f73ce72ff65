/* Writes a tree in PCRE2's syntax. Every set is spelled out, so none of PCRE2's own ideas of `.`,
 * `$`, `\s` or a line comes into play.
 *
 * The two agree on what matches, but not always on what a group holds: JavaScript clears groups on
 * each turn of a repeat, drops a turn that matched nothing, and reads a look-behind backwards.
 * Where a back-reference could see that, the pattern is refused. */
#include "plugins/common/pattern/translate.h"

#include <stdlib.h>

typedef enum group_state { GROUP_AHEAD, GROUP_AGREED, GROUP_DISPUTED } group_state;

/* Where a term stands. */
typedef struct setting {
    bool in_loop;
    bool can_be_skipped; /* on some turn of that loop */
    bool in_look_behind;
} setting;

typedef struct translator {
    pm_buffer *out;
    uint8_t *groups; /* a group_state for each; NULL without back-references */
    const char *refusal;
} translator;

static bool can_be_empty(const term *t) {
    switch (t->kind) {
    case TERM_SET: return false;
    case TERM_CAPTURE: return can_be_empty(t->first);
    case TERM_REPEAT: return !t->least || can_be_empty(t->first);
    case TERM_SEQUENCE:
    case TERM_CHOICE:
        for (const term *part = t->first; part; part = part->next) {
            if (can_be_empty(part) == (t->kind == TERM_CHOICE)) return t->kind == TERM_CHOICE;
        }
        return t->kind == TERM_SEQUENCE;
    default: return true;
    }
}

static void write_set(pm_buffer *out, const charset *set) {
    if (!set->count && !set->properties) {
        pm_buffer_printf(out, "[%s\\x{0}-\\x{10FFFF}]", set->negated ? "" : "^");
        return;
    }
    pm_buffer_puts(out, set->negated ? "[^" : "[");
    for (size_t i = 0; i < set->count; i++) {
        const code_range *range = &set->ranges[i];
        pm_buffer_printf(out, "\\x{%X}", range->first);
        if (range->last != range->first) pm_buffer_printf(out, "-\\x{%X}", range->last);
    }
    for (const property_item *item = set->properties; item; item = item->next) {
        pm_buffer_puts(out, item->spelling);
    }
    pm_buffer_puts(out, "]");
}

static void write_term(translator *tr, const term *t, setting where);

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
    if (tr->groups && repeat->least != repeat->most && can_be_empty(repeat->first)) {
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
        pm_buffer_printf(tr->out, "(?:\\g{%u}(?C))", reference->group);
    }
}

static void write_term(translator *tr, const term *t, setting where) {
    switch (t->kind) {
    case TERM_SET: write_set(tr->out, &t->set); break;
    case TERM_SEQUENCE:
        for (const term *part = t->first; part; part = part->next) write_term(tr, part, where);
        break;
    case TERM_CHOICE: write_group(tr, "(?:", t, where, ")"); break;
    case TERM_CAPTURE:
        write_group(tr, tr->groups ? "(" : "(?:", t->first, where, ")");
        if (!tr->groups) break;
        tr->groups[t->group] =
            where.can_be_skipped || where.in_look_behind ? GROUP_DISPUTED : GROUP_AGREED;
        break;
    case TERM_AHEAD:
        /* PCRE2 does not count what a look-ahead scans as steps, so callouts measure it. */
        write_group(tr, t->negated ? "(?!(?C)(?:" : "(?=(?C)(?:", t->first, where, ")(?C))");
        break;
    case TERM_BEHIND:
        where.in_look_behind = true;
        write_group(tr, t->negated ? "(?<!" : "(?<=", t->first, where, ")");
        break;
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

const char *pattern_translate(pm_buffer *out, const pattern_tree *tree) {
    translator tr = {.out = out};
    if (tree->has_references) {
        tr.groups = calloc(tree->group_count + 1, sizeof *tr.groups);
        out->failed |= !tr.groups;
    }
    /* PCRE2 starts its count of steps anew at each position, so the search is written out. */
    if (!is_anchored(tree->root)) pm_buffer_puts(out, "\\A(?s:.)*?");
    write_term(&tr, tree->root, (setting){0});
    free(tr.groups);
    return tr.refusal;
}
