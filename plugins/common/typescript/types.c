/* The types of scalars, literals, arrays, unions and intersections. */
#include "plugins/common/typescript/types.h"

#include "plugins/common/typescript/literal.h"
#include "plugins/common/typescript/template.h"

enum { LONGEST_SPELLED_ARRAY = 6, DEEPEST_LITERAL = 24 };

static type operand(const doc *layout) { return (type){.layout = layout, .level = TYPE_OPERAND}; }

type type_word(pm_arena *arena, const char *word) {
    type made = operand(doc_text(arena, word));
    made.word = word;
    return made;
}

static bool is_word(const type *of, const char *word) {
    return of->word && !strcmp(of->word, word);
}

/* --- Unions and intersections */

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

static const doc *in_parentheses(pm_arena *arena, const type *inner, type_level needed) {
    if (inner->level >= needed) return inner->layout;
    const doc *text = inner->lines ? DOC(arena, inner->lines, doc_soft_line) : inner->layout;
    return doc_group(arena, DOC(arena, doc_text(arena, "("), text, doc_text(arena, ")")));
}

/* One object and null stay on the object's lines. Other unions take a line for each option. */
static type lay_out_union(pm_arena *arena, pm_list options) {
    type made = {.level = TYPE_UNION, .options = options};
    const type *first = options.items[0];
    const type *second = options.items[1];
    if (options.count == 2 && first->is_object && !first->comment && is_word(second, "null")) {
        made.layout = DOC(arena, first->layout, doc_text(arena, " | null"));
        made.is_object = true;
        return made;
    }
    pm_list lines = {0};
    const doc *bar = doc_text(arena, "| ");
    for (size_t i = 0; i < options.count; i++) {
        const type *option = options.items[i];
        const doc *start =
            DOC(arena, i ? doc_line : doc_empty, i && option->comment ? option->comment : doc_empty,
                i ? bar : doc_if_broken(arena, "| "));
        const doc *layout = in_parentheses(arena, option, TYPE_OPERAND);
        pm_list_push(&lines, arena, DOC(arena, start, doc_indent(arena, layout)));
    }
    const doc *listed = doc_group(arena, doc_join(arena, doc_empty, &lines));
    made.lines = doc_indent(
        arena, DOC(arena, doc_soft_line, first->comment ? first->comment : doc_empty, listed));
    made.layout = doc_group(arena, made.lines);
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

/* Zod's optional() lets `undefined` through, which exactOptionalPropertyTypes wants to be told. */
type type_of_optional(const type_printer *printer, type present) {
    if (printer->plan->types_only) return present;
    pm_arena *arena = printer->plan->arena;
    pm_list options = {0};
    type_add_option(arena, &options, present);
    type_add_option(arena, &options, type_word(arena, "undefined"));
    return type_union(arena, &options);
}

static type intersect(pm_arena *arena, type left, type right) {
    if (is_word(&left, "unknown")) return right;
    if (is_word(&right, "unknown")) return left;
    const doc *first = in_parentheses(arena, &left, TYPE_INTERSECTION);
    const doc *second = in_parentheses(arena, &right, TYPE_INTERSECTION);
    const doc *joint = left.is_object || right.is_object
                           ? DOC(arena, doc_text(arena, " "), second)
                           : doc_indent(arena, DOC(arena, doc_line, second));
    const doc *layout = doc_group(arena, DOC(arena, first, doc_text(arena, " &"), joint));
    return (type){.layout = layout, .level = TYPE_INTERSECTION};
}

static type type_of_options(const type_printer *printer, form_uses options) {
    pm_list types = {0};
    for (size_t i = 0; i < options.count; i++) {
        type option = type_of_use(printer, options.at[i].form);
        if (printer->comment && options.at[i].written && !option.options.count) {
            option.comment = printer->comment(printer->plan, &options.at[i]);
        }
        type_add_option(printer->plan->arena, &types, option);
    }
    return type_union(printer->plan->arena, &types);
}

/* --- Arrays and literals */

static type tuple_of(pm_arena *arena, const pm_list *items) {
    if (!items->count) return type_word(arena, "[]");
    const doc *inner = doc_join(arena, DOC(arena, doc_text(arena, ","), doc_line), items);
    inner = DOC(arena, inner, doc_if_broken(arena, ","));
    return operand(doc_group(arena, doc_bracket(arena, "[", doc_soft_line, inner, "]")));
}

static type array_of(pm_arena *arena, const type *item) {
    if (item->word) return type_word(arena, pm_arena_printf(arena, "%s[]", item->word));
    return operand(DOC(arena, in_parentheses(arena, item, TYPE_OPERAND), doc_text(arena, "[]")));
}

pm_shape_range type_array_length(const form *array) {
    pm_shape_range length = array->view->array->length;
    size_t positions = array->parts.count;
    size_t longest = positions > LONGEST_SPELLED_ARRAY ? positions : LONGEST_SPELLED_ARRAY;
    if (length.min > longest) length.min = positions;
    bool is_tuple = positions || length.max - length.min < 2 || length.min > 1;
    if (length.max > longest || !is_tuple) length.max = PM_SHAPE_UNBOUNDED;
    return length;
}

static type type_of_array(const type_printer *printer, const form *of) {
    pm_arena *arena = printer->plan->arena;
    type rest = type_of_use(printer, of->rest.form);
    size_t positions = of->parts.count;
    pm_shape_range length = type_array_length(of);
    /* Zod infers only what its own tuples say. */
    if (!printer->plan->types_only) {
        length.min = length.min < positions ? length.min : positions;
        length.max = positions && form_is_never(of->rest.form) ? positions : PM_SHAPE_UNBOUNDED;
    }
    bool is_open = length.max == PM_SHAPE_UNBOUNDED;
    size_t count = !is_open ? length.max : length.min > positions ? length.min : positions;
    if (is_open && !count) return array_of(arena, &rest);
    pm_list items = {0};
    for (size_t i = 0; i < count; i++) {
        type item = i < positions ? type_of_use(printer, of->parts.at[i].form) : rest;
        const doc *layout = item.layout;
        if (i >= length.min) {
            item = type_of_optional(printer, item);
            layout = DOC(arena, in_parentheses(arena, &item, TYPE_OPERAND), doc_text(arena, "?"));
        }
        pm_list_push(&items, arena, layout);
    }
    const doc *spread = DOC(arena, doc_text(arena, "..."), array_of(arena, &rest).layout);
    if (is_open) pm_list_push(&items, arena, spread);
    return tuple_of(arena, &items);
}

static type type_of_value(pm_arena *arena, json_t *value, unsigned depth) {
    if (!json_is_array(value) && !json_is_object(value)) {
        pm_buffer token = {0};
        js_write_scalar(&token, value);
        return type_word(arena, keep_text(arena, &token));
    }
    if (depth == DEEPEST_LITERAL) return type_word(arena, "unknown");
    pm_list parts = {0};
    for (size_t i = 0; i < json_array_size(value); i++) {
        pm_list_push(&parts, arena,
                     type_of_value(arena, json_array_get(value, i), depth + 1).layout);
    }
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        pm_text name = {json_object_iter_key(at), json_object_iter_key_len(at)};
        type member = type_of_value(arena, json_object_iter_value(at), depth + 1);
        pm_list_push(&parts, arena, type_member(arena, name, ": ", member));
    }
    return json_is_array(value) ? tuple_of(arena, &parts) : type_braces(arena, &parts, false);
}

static type type_of_values(pm_arena *arena, const pm_shape_view *view) {
    pm_list options = {0};
    for (size_t i = 0; i < view->value_count; i++) {
        type_add_option(arena, &options, type_of_value(arena, (json_t *)view->values[i], 0));
    }
    return type_union(arena, &options);
}

/* Zod infers nothing from a pattern, and a format's pattern is no part of what the author wrote. */
static type type_of_string(const module *plan, const form *of) {
    const pm_shape_string *string = of->view->string;
    for (size_t i = 0; plan->types_only && !of->view->format_count && i < string->pattern_count;
         i++) {
        pm_list spellings = pattern_templates(plan->arena, string->patterns[i]);
        pm_list options = {0};
        for (size_t j = 0; j < spellings.count; j++)
            type_add_option(plan->arena, &options, type_word(plan->arena, spellings.items[j]));
        if (options.count) return type_union(plan->arena, &options);
    }
    return type_word(plan->arena, "string");
}

/* --- Whole forms */

/* A plugin's or a mapping's text, which may hold any operator. */
static type foreign_type(pm_arena *arena, const char *code) {
    return (type){.layout = doc_text(arena, code),
                  .level = strpbrk(code, "|&?= ") ? TYPE_UNION : TYPE_OPERAND};
}

static type type_of_mappings(const module *plan, const form *of) {
    type all = type_word(plan->arena, "unknown");
    for (size_t i = 0; i < of->mappings.count; i++) {
        const form_mapping *mapping = of->mappings.items[i];
        if (plan->types_only) {
            all = intersect(plan->arena, all, foreign_type(plan->arena, mapping->code));
        } else {
            all = type_word(plan->arena,
                            pm_arena_printf(plan->arena, "z.infer<typeof %s>", mapping->name));
        }
    }
    return all;
}

static type type_of_keyword(const module *plan, const form *of, const pm_constraint *source) {
    static const char *const words[PM_KIND_COUNT] = {
        "null",   "boolean", "number",    "number",
        "number", "string",  "unknown[]", "Record<string, unknown>"};
    const char *code = pm_code_of_keyword(plan->conversion, source, plan->arena);
    if (!code || !(of->kinds & keyword_kinds(source))) return type_word(plan->arena, "unknown");
    pm_list options = {0};
    type_add_option(plan->arena, &options, foreign_type(plan->arena, code));
    for (unsigned kind = 0; kind < PM_KIND_COUNT; kind++) {
        if (!(of->kinds & ~keyword_kinds(source) & PM_MASK(kind))) continue;
        type_add_option(plan->arena, &options, type_word(plan->arena, words[kind]));
    }
    return type_union(plan->arena, &options);
}

static type primitive_type(const type_printer *printer, const form *of) {
    static const char *const words[] = {[FORM_UNKNOWN] = "unknown",
                                        [FORM_NEVER] = "never",
                                        [FORM_NULL] = "null",
                                        [FORM_BOOLEAN] = "boolean",
                                        [FORM_NUMBER] = "number"};
    if (of->mappings.count) return type_of_mappings(printer->plan, of);
    switch (of->kind) {
    case FORM_STRING: return type_of_string(printer->plan, of);
    case FORM_ARRAY: return type_of_array(printer, of);
    case FORM_OBJECT: return type_of_object(printer, of);
    case FORM_VALUES: return type_of_values(printer->plan->arena, of->view);
    case FORM_UNION: return type_of_options(printer, of->parts);
    default: return type_word(printer->plan->arena, words[of->kind]);
    }
}

static type type_of_form(const type_printer *printer, const form *of) {
    const module *plan = printer->plan;
    type whole = primitive_type(printer, of);
    for (size_t i = 0; plan->types_only && i < of->checks.count; i++) {
        const form_check *check = of->checks.items[i];
        if (check->rule == PM_SHAPE_OTHER) {
            whole = intersect(plan->arena, whole, type_of_keyword(plan, of, check->source));
        } else if (check->branches.count) {
            whole = intersect(plan->arena, whole, type_of_options(printer, check->branches));
        }
    }
    return whole;
}

type type_of_use(const type_printer *printer, const form *of) {
    return of->name ? type_word(printer->plan->arena, of->name) : type_of_form(printer, of);
}

const doc *type_declaration(const type_printer *printer, const form *of) {
    pm_arena *arena = printer->plan->arena;
    type whole = type_of_form(printer, of);
    if (of->kind == FORM_OBJECT && of->parts.count && whole.is_object &&
        whole.level == TYPE_OPERAND) {
        const char *head = pm_arena_printf(arena, "export interface %s ", of->name);
        return DOC(arena, doc_text(arena, head), whole.layout);
    }
    const char *head = pm_arena_printf(arena, "export type %s = ", of->name);
    return DOC(arena, doc_text(arena, head), whole.layout, doc_text(arena, ";"));
}
