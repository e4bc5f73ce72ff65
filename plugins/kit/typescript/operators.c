/* Types as Prettier lays them out: unions, intersections and their parentheses. */
#include "plugins/kit/typescript/types.h"

type type_operand(const pm_doc *layout) { return (type){.layout = layout, .level = TYPE_OPERAND}; }

type type_word(pm_arena *arena, const char *word) {
    type made = type_operand(pm_doc_text(arena, word));
    made.word = word;
    return made;
}

static bool is_word(const type *of, const char *word) {
    return of->word && !strcmp(of->word, word);
}

void type_add_option(pm_arena *arena, pm_list *options, type added) {
    if (added.options.count && !added.comment) {
        for (size_t i = 0; i < added.options.count; i++) {
            pm_list_push(options, arena, added.options.items[i]);
        }
        return;
    }
    type *copy = pm_arena_alloc(arena, 1, sizeof *copy);
    if (copy && pm_list_push(options, arena, copy)) *copy = added;
}

const pm_doc *type_in_parentheses(pm_arena *arena, const type *inner, type_level needed) {
    if (inner->level >= needed) return inner->layout;
    const pm_doc *text =
        inner->lines ? PM_DOC(arena, inner->lines, pm_doc_soft_line) : inner->layout;
    return pm_doc_group(arena,
                        PM_DOC(arena, pm_doc_text(arena, "("), text, pm_doc_text(arena, ")")));
}

/* One object and null stay on the object's lines. Other unions take a line for each option. */
static type lay_out_union(pm_arena *arena, pm_list options) {
    type made = {.level = TYPE_UNION, .options = options};
    const type *first = options.items[0];
    const type *second = options.items[1];
    if (options.count == 2 && first->is_object && !first->comment && is_word(second, "null")) {
        made.layout = PM_DOC(arena, first->layout, pm_doc_text(arena, " | null"));
        made.is_object = true;
        return made;
    }
    pm_list lines = {0};
    const pm_doc *bar = pm_doc_text(arena, "| ");
    for (size_t i = 0; i < options.count; i++) {
        const type *option = options.items[i];
        const pm_doc *start = PM_DOC(arena, i ? pm_doc_line : pm_doc_empty,
                                     i && option->comment ? option->comment : pm_doc_empty,
                                     i ? bar : pm_doc_if_broken(arena, "| "));
        const pm_doc *layout = type_in_parentheses(arena, option, TYPE_OPERAND);
        pm_list_push(&lines, arena, PM_DOC(arena, start, pm_doc_indent(arena, layout)));
    }
    const pm_doc *listed = pm_doc_group(arena, pm_doc_join(arena, pm_doc_empty, &lines));
    made.lines =
        pm_doc_indent(arena, PM_DOC(arena, pm_doc_soft_line,
                                    first->comment ? first->comment : pm_doc_empty, listed));
    made.layout = pm_doc_group(arena, made.lines);
    return made;
}

type type_union(pm_arena *arena, const pm_list *options) {
    pm_list kept = {0};
    pm_map *words = options->count > 1 ? pm_map_new(arena) : NULL;
    for (size_t i = 0; i < options->count; i++) {
        const type *option = options->items[i];
        if (is_word(option, "unknown")) return type_word(arena, "unknown");
        if (is_word(option, "never")) continue;
        if (option->word && words) {
            if (pm_map_get(words, option->word, strlen(option->word))) continue;
            pm_map_set(words, option->word, strlen(option->word), option);
        }
        pm_list_push(&kept, arena, option);
    }
    if (kept.count > 1) return lay_out_union(arena, kept);
    type only = kept.count ? *(const type *)kept.items[0] : type_word(arena, "never");
    only.comment = NULL;
    return only;
}

type type_intersect(pm_arena *arena, type left, type right) {
    if (is_word(&left, "unknown")) return right;
    if (is_word(&right, "unknown")) return left;
    const pm_doc *first = type_in_parentheses(arena, &left, TYPE_INTERSECTION);
    const pm_doc *second = type_in_parentheses(arena, &right, TYPE_INTERSECTION);
    const pm_doc *joint = left.is_object || right.is_object
                              ? PM_DOC(arena, pm_doc_text(arena, " "), second)
                              : pm_doc_indent(arena, PM_DOC(arena, pm_doc_line, second));
    const pm_doc *layout =
        pm_doc_group(arena, PM_DOC(arena, first, pm_doc_text(arena, " &"), joint));
    return (type){.layout = layout, .level = TYPE_INTERSECTION};
}
