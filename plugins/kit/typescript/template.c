/* A term becomes a few outlines: printable ASCII, with marks for gaps and for the two anchors.
 * Whatever cannot be said becomes a gap, and an assertion nothing, so outlines only accept more. */
#include "plugins/kit/typescript/template.h"

#include <string.h>

#include "plugins/common/pattern/tree.h"

enum { MOST_OUTLINES = 8, LONGEST_OUTLINE = 80, LONGEST_PATTERN = 400 };

#define GAP "\1"
#define START "\2"
#define END "\3"

typedef struct outlines {
    const char **at;
    size_t count;
} outlines;

static void add(outlines *to, const char *outline) {
    for (size_t i = 0; outline && i < to->count; i++) {
        if (!strcmp(to->at[i], outline)) return;
    }
    if (outline && to->at) to->at[to->count++] = outline;
}

static outlines with_room(pm_arena *arena, size_t count) {
    return (outlines){pm_arena_alloc(arena, count, sizeof(char *)), 0};
}

static outlines only(pm_arena *arena, const char *outline) {
    outlines made = with_room(arena, 1);
    add(&made, outline);
    return made;
}

static outlines either(pm_arena *arena, outlines a, outlines b) {
    outlines made = with_room(arena, a.count + b.count);
    for (size_t i = 0; i < a.count + b.count; i++)
        add(&made, i < a.count ? a.at[i] : b.at[i - a.count]);
    return made;
}

static const char *joined(pm_arena *arena, const char *a, const char *b) {
    size_t size = strlen(a);
    if (size + strlen(b) > LONGEST_OUTLINE) b = GAP;
    return pm_arena_printf(arena, "%s%s", a, b + (size && a[size - 1] == *GAP && *b == *GAP));
}

static outlines followed(pm_arena *arena, outlines a, outlines b) {
    if (a.count * b.count > MOST_OUTLINES) b = only(arena, GAP);
    outlines made = with_room(arena, a.count * b.count);
    for (size_t i = 0; i < a.count * b.count; i++)
        add(&made, joined(arena, a.at[i / b.count], b.at[i % b.count]));
    return made;
}

static const char *character_of(pm_arena *arena, const charset *set) {
    bool is_one = set->count == 1 && !set->negated && !set->properties &&
                  set->ranges->first == set->ranges->last;
    uint32_t code = is_one ? set->ranges->first : 0;
    return code >= ' ' && code <= '~' ? pm_arena_printf(arena, "%c", (int)code) : GAP;
}

static bool has_gap(outlines of) {
    for (size_t i = 0; i < of.count; i++) {
        if (strchr(of.at[i], *GAP)) return true;
    }
    return false;
}

static outlines outlines_of(pm_arena *arena, const term *of);

static outlines repeated(pm_arena *arena, const term *repeat) {
    if (!repeat->least && repeat->most > 1) return only(arena, GAP);
    outlines once = outlines_of(arena, repeat->first);
    if (repeat->most > 1) return followed(arena, once, only(arena, GAP));
    if (repeat->least) return once;
    return has_gap(once) ? only(arena, GAP) : either(arena, only(arena, ""), once);
}

static outlines outlines_of(pm_arena *arena, const term *of) {
    outlines made = {0};
    switch (of->kind) {
    case TERM_SET: return only(arena, character_of(arena, &of->set));
    case TERM_START: return only(arena, START);
    case TERM_END: return only(arena, END);
    case TERM_REFERENCE: return only(arena, GAP);
    case TERM_CAPTURE: return outlines_of(arena, of->first);
    case TERM_REPEAT: return repeated(arena, of);
    case TERM_CHOICE:
        for (const term *part = of->first; part && made.count <= MOST_OUTLINES; part = part->next)
            made = either(arena, made, outlines_of(arena, part));
        return made.count > MOST_OUTLINES ? only(arena, GAP) : made;
    case TERM_SEQUENCE:
        made = only(arena, "");
        for (const term *part = of->first; part; part = part->next)
            made = followed(arena, made, outlines_of(arena, part));
        return made;
    default: return only(arena, "");
    }
}

/* NULL when it has no fixed text beside its gaps. */
static const char *spell(pm_arena *arena, const char *outline) {
    size_t size = strlen(outline);
    const char *whole = pm_arena_printf(arena, "%s%s%s", *outline == *START ? "" : GAP, outline,
                                        size && outline[size - 1] == *END ? "" : GAP);
    if (!whole) return NULL;
    bool is_template = strchr(whole, *GAP);
    if (is_template && !whole[strspn(whole, GAP START END)]) return NULL;
    const char *text = "";
    bool after_gap = false;
    for (const char *at = whole; *at && text; at++) {
        if (*at == *START || *at == *END || (*at == *GAP && after_gap)) continue;
        after_gap = *at == *GAP;
        bool is_special = strchr(is_template ? "\\`$" : "\\\"", *at);
        text = after_gap ? pm_arena_printf(arena, "%s${string}", text)
                         : pm_arena_printf(arena, "%s%s%c", text, is_special ? "\\" : "", *at);
    }
    return text ? pm_arena_printf(arena, is_template ? "`%s`" : "\"%s\"", text) : NULL;
}

pm_list pattern_templates(pm_arena *arena, pm_text pattern) {
    pm_list types = {0};
    pattern_tree tree;
    if (pattern.size > LONGEST_PATTERN || pattern_parse(arena, pattern, &tree) != PM_OK)
        return types;
    outlines all = outlines_of(arena, tree.root);
    for (size_t i = 0; i < all.count; i++) {
        const char *type = spell(arena, all.at[i]);
        if (!type || !pm_list_push(&types, arena, type)) return (pm_list){0};
    }
    return types;
}
