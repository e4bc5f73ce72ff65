/* The types of forms, but for objects. */
#include "plugins/kit/typescript/types.h"

#include "plugins/kit/typescript/template.h"

enum { LONGEST_SPELLED_ARRAY = 6, DEEPEST_LITERAL = 24 };

/* Zod's optional() lets `undefined` through, which exactOptionalPropertyTypes wants to be told. */
type type_of_optional(const type_printer *printer, type present) {
    if (!has_guards(printer->plan)) return present;
    pm_arena *arena = printer->plan->arena;
    pm_list options = {0};
    type_add_option(arena, &options, present);
    type_add_option(arena, &options, type_word(arena, "undefined"));
    return type_union(arena, &options);
}

static type type_of_options(const type_printer *printer, const pm_use *const *options,
                            size_t count) {
    pm_list types = {0};
    for (size_t i = 0; i < count; i++) {
        type option = type_of_use(printer, options[i]->form);
        if (printer->hooks.comment && options[i]->written && !option.options.count) {
            option.comment = printer->hooks.comment(printer->plan, options[i]);
        }
        type_add_option(printer->plan->arena, &types, option);
    }
    return type_union(printer->plan->arena, &types);
}

/* --- Arrays and literals */

static type tuple_of(pm_arena *arena, const pm_list *items) {
    if (!items->count) return type_word(arena, "[]");
    const pm_doc *inner =
        pm_doc_join(arena, PM_DOC(arena, pm_doc_text(arena, ","), pm_doc_line), items);
    inner = PM_DOC(arena, inner, pm_doc_if_broken(arena, ","));
    return type_operand(
        pm_doc_group(arena, pm_doc_bracket(arena, "[", pm_doc_soft_line, inner, "]")));
}

static type array_of(pm_arena *arena, const type *item) {
    if (item->word) return type_word(arena, pm_arena_printf(arena, "%s[]", item->word));
    return type_operand(
        PM_DOC(arena, type_in_parentheses(arena, item, TYPE_OPERAND), pm_doc_text(arena, "[]")));
}

pm_shape_range pm_typescript_length(const pm_form *array) {
    pm_shape_range length = array->view->array->length;
    size_t positions = pm_form_part_count(array);
    size_t longest = positions > LONGEST_SPELLED_ARRAY ? positions : LONGEST_SPELLED_ARRAY;
    if (array->plan->is_native && !positions && length.min != length.max)
        return (pm_shape_range){0, PM_SHAPE_UNBOUNDED};
    if (length.min > longest) length.min = positions;
    bool is_tuple = positions || length.max - length.min < 2 || length.min > 1;
    if (length.max > longest || !is_tuple) length.max = PM_SHAPE_UNBOUNDED;
    return length;
}

static type type_of_array(const type_printer *printer, const pm_form *of) {
    pm_arena *arena = printer->plan->arena;
    type rest = type_of_use(printer, pm_form_in(of, PM_IN_REST));
    size_t positions = pm_form_part_count(of);
    pm_shape_range length = pm_typescript_length(of);
    /* Zod infers only what its own tuples say. */
    if (has_guards(printer->plan)) {
        length.min = length.min < positions ? length.min : positions;
        length.max = positions && pm_form_is(of, PM_FORM_CLOSED) ? positions : PM_SHAPE_UNBOUNDED;
    }
    bool is_open = length.max == PM_SHAPE_UNBOUNDED;
    size_t count = !is_open ? length.max : length.min > positions ? length.min : positions;
    if (is_open && !count) return array_of(arena, &rest);
    pm_list items = {0};
    for (size_t i = 0; i < count; i++) {
        type item = i < positions ? type_of_use(printer, pm_form_part(of, i)) : rest;
        const pm_doc *layout = item.layout;
        if (i >= length.min) {
            item = type_of_optional(printer, item);
            layout = PM_DOC(arena, type_in_parentheses(arena, &item, TYPE_OPERAND),
                            pm_doc_text(arena, "?"));
        }
        pm_list_push(&items, arena, layout);
    }
    const pm_doc *spread = PM_DOC(arena, pm_doc_text(arena, "..."), array_of(arena, &rest).layout);
    if (is_open) pm_list_push(&items, arena, spread);
    return tuple_of(arena, &items);
}

static type type_of_value(pm_arena *arena, json_t *value, unsigned depth) {
    if (!json_is_array(value) && !json_is_object(value)) {
        pm_buffer token = {0};
        pm_js_write_scalar(&token, value);
        return type_word(arena, pm_doc_keep_text(arena, &token));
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

static type type_of_values(const type_printer *printer, const pm_form *of) {
    pm_arena *arena = printer->plan->arena;
    const char *const *names = printer->hooks.comment ? pm_typescript_value_names(of) : NULL;
    pm_list options = {0};
    for (size_t i = 0; i < of->view->value_count; i++) {
        type option = type_of_value(arena, (json_t *)of->view->values[i], 0);
        if (names && names[i]) {
            const char *comment = pm_types_format(printer->plan, "/** %s */", names[i]);
            option.comment = PM_DOC(arena, pm_doc_text(arena, comment), pm_doc_hard_line);
        }
        type_add_option(arena, &options, option);
    }
    return type_union(arena, &options);
}

/* Zod infers nothing from a pattern, and a format's pattern is no part of what the author wrote. */
static type type_of_string(pm_types *plan, const pm_form *of) {
    const pm_shape_string *string = of->view->string;
    bool has_templates = !has_guards(plan) && !plan->is_native && !of->view->format_count;
    for (size_t i = 0; has_templates && i < string->pattern_count; i++) {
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
    return (type){.layout = pm_doc_text(arena, code),
                  .level = strpbrk(code, "|&?= ") ? TYPE_UNION : TYPE_OPERAND};
}

static type type_of_mappings(const type_printer *printer, const pm_form *of) {
    pm_arena *arena = printer->plan->arena;
    type all = type_word(arena, "unknown");
    const pm_form_mapping *mapping = NULL;
    for (size_t i = 0; (mapping = pm_form_mapping_at(of, i)); i++) {
        all = printer->hooks.mapped
                  ? type_word(arena, printer->hooks.mapped(printer->plan, mapping))
                  : type_intersect(arena, all, foreign_type(arena, mapping->code));
    }
    return all;
}

static type type_of_keyword(pm_types *plan, const pm_form *of, const pm_form_check *check) {
    static const char *const words[PM_KIND_COUNT] = {
        "null",   "boolean", "number",    "number",
        "number", "string",  "unknown[]", "Record<string, unknown>"};
    const char *code = pm_code_of_keyword(plan->conversion, check->source, plan->arena);
    if (!code || !(of->kinds & pm_form_check_kinds(check)))
        return type_word(plan->arena, "unknown");
    pm_list options = {0};
    type_add_option(plan->arena, &options, foreign_type(plan->arena, code));
    for (unsigned kind = 0; kind < PM_KIND_COUNT; kind++) {
        if (!(of->kinds & ~pm_form_check_kinds(check) & PM_MASK(kind))) continue;
        type_add_option(plan->arena, &options, type_word(plan->arena, words[kind]));
    }
    return type_union(plan->arena, &options);
}

static type primitive_type(const type_printer *printer, const pm_form *of) {
    static const char *const words[] = {[PM_FORM_ANY] = "unknown",
                                        [PM_FORM_NEVER] = "never",
                                        [PM_FORM_NULL] = "null",
                                        [PM_FORM_BOOLEAN] = "boolean",
                                        [PM_FORM_NUMBER] = "number"};
    const pm_list *parts = &structure_of(of)->sections[PM_IN_PARTS];
    if (pm_form_mapping_at(of, 0)) return type_of_mappings(printer, of);
    switch (of->kind) {
    case PM_FORM_STRING: return type_of_string(printer->plan, of);
    case PM_FORM_LIST: return type_of_array(printer, of);
    case PM_FORM_RECORD: return type_of_object(printer, of);
    case PM_FORM_ENUM: return type_of_values(printer, of);
    case PM_FORM_UNION:
        return type_of_options(printer, (const pm_use *const *)parts->items, parts->count);
    default: return type_word(printer->plan->arena, words[of->kind]);
    }
}

static type type_of_form(const type_printer *printer, const pm_form *of) {
    pm_types *plan = printer->plan;
    type whole = primitive_type(printer, of);
    for (size_t i = 0; !has_guards(plan) && i < structure_of(of)->checks.count; i++) {
        const pm_form_check *check = structure_of(of)->checks.items[i];
        if (check->rule == PM_SHAPE_OTHER) {
            whole = type_intersect(plan->arena, whole, type_of_keyword(plan, of, check));
        } else if (check->branch_count) {
            whole = type_intersect(plan->arena, whole,
                                   type_of_options(printer, check->branches, check->branch_count));
        }
    }
    return whole;
}

type type_of_use(const type_printer *printer, const pm_form *of) {
    return of->name ? type_word(printer->plan->arena, of->name) : type_of_form(printer, of);
}

const pm_doc *pm_typescript_declaration(const pm_form *of, const pm_typescript_hooks *hooks) {
    pm_arena *arena = of->plan->arena;
    type_printer printer = {.plan = of->plan};
    memcpy(&printer.hooks, hooks, hooks->size < sizeof *hooks ? hooks->size : sizeof *hooks);
    type whole = type_of_form(&printer, of);
    if (of->kind == PM_FORM_RECORD && pm_form_part_count(of) && whole.is_object &&
        whole.level == TYPE_OPERAND) {
        const char *head = pm_arena_printf(arena, "export interface %s ", of->name);
        return PM_DOC(arena, pm_doc_text(arena, head), whole.layout);
    }
    const char *head = pm_arena_printf(arena, "export type %s = ", of->name);
    return PM_DOC(arena, pm_doc_text(arena, head), whole.layout, pm_doc_text(arena, ";"));
}
