/* Each expression holds its doc, except a chain of calls, whose layout depends on all its links
 * and is chosen when the chain is used. */
#include "plugins/targets/zod/expression.h"

#include <inttypes.h>
#include <pmconv/kit/term.h>
#include <string.h>

enum {
    DEEPEST_LITERAL = 24, /* values nested further are parsed from a string */
    SHORT_ARGUMENT = 20,
    SHORT_PROPERTY = 48,
    SHORT_REGEX = 5,
    COMPLEX = 2 /* the nesting from which an argument breaks a long chain */
};

typedef enum expr_kind { NAME, NUMBER, STRING, ARROW, ARRAY, OBJECT, PROPERTY, CALL } expr_kind;

struct expr {
    expr_kind kind;
    const pm_doc *layout;   /* for a call: only its own name and arguments */
    const pm_doc *expanded; /* for an array or object: with a line for each entry */
    const expr *receiver;   /* of a method */
    size_t count;           /* entries; or the calls in the chain so far */
    unsigned nesting;       /* of brackets; a function or a regular expression counts as COMPLEX */
    bool is_rigid;          /* no call in it has arguments worth breaking at */
    bool takes_function;    /* as an argument of the last call */
    bool is_capitalized;
};

static const expr *keep(pm_arena *arena, expr made) {
    static const expr stand_in = {.kind = NAME};
    expr *kept = pm_arena_alloc(arena, 1, sizeof *kept);
    if (!kept) return &stand_in;
    *kept = made;
    return kept;
}

static const pm_doc *own_layout(const expr *of) { return of->layout ? of->layout : pm_doc_empty; }

static void nest(expr *outer, const expr *inner) {
    if (inner->nesting >= outer->nesting) outer->nesting = inner->nesting + 1;
}

/* --- Chains */

/* A function's call, or a capitalised name with its first method, stays on the first line. */
static const pm_doc *chain_layout(pm_arena *arena, const expr *last) {
    const pm_doc **links = pm_arena_alloc(arena, last->count + 1, sizeof *links);
    if (!links) return pm_doc_empty;
    size_t first = last->count + 1;
    bool breaks_early = false;
    const expr *head = last;
    for (const expr *link = last; link; link = link->receiver) {
        links[--first] = own_layout(link);
        breaks_early |= link != last && pm_doc_breaks(links[first]);
        head = link;
    }
    links += first;
    size_t count = last->count + 1 - first;
    size_t leading = head->is_capitalized ? 2 : 1;
    const pm_doc *one_line = pm_doc_concat(arena, links, count);
    if (count <= leading + 1) return pm_doc_group(arena, one_line);

    pm_list rest = {0};
    for (size_t i = leading; i < count; i++) pm_list_push(&rest, arena, links[i]);
    const pm_doc *lines =
        PM_DOC(arena, pm_doc_hard_line, pm_doc_join(arena, pm_doc_hard_line, &rest));
    const pm_doc *expanded = pm_doc_group(
        arena, PM_DOC(arena, pm_doc_concat(arena, links, leading), pm_doc_indent(arena, lines)));
    if (breaks_early || (last->count > 2 && last->nesting > COMPLEX)) return expanded;
    return pm_doc_choice(arena, PM_DOC_LIST(one_line, expanded));
}

const pm_doc *js_layout(pm_arena *arena, const expr *of) {
    return of->receiver ? chain_layout(arena, of) : own_layout(of);
}

static const pm_doc *comma_list(pm_arena *arena, const char *open, const pm_doc *line,
                                const pm_list *entries, const char *close) {
    const pm_doc *inner =
        pm_doc_join(arena, PM_DOC(arena, pm_doc_text(arena, ","), pm_doc_line), entries);
    return pm_doc_bracket(arena, open, line, PM_DOC(arena, inner, pm_doc_if_broken(arena, ",")),
                          close);
}

/* A last argument that is an array or object opens on the line of the call. */
static const pm_doc *argument_layout(pm_arena *arena, const pm_list *arguments) {
    if (!arguments->count) return pm_doc_text(arena, "()");
    pm_list docs = {0};
    bool breaks_early = false;
    bool composes = false;
    for (size_t i = 0; i < arguments->count; i++) {
        composes |= arguments->count > 1 && ((const expr *)arguments->items[i])->takes_function;
        const pm_doc *argument = js_layout(arena, arguments->items[i]);
        breaks_early |= i + 1 < arguments->count && pm_doc_breaks(argument);
        if (!pm_list_push(&docs, arena, argument)) return pm_doc_empty;
    }
    const pm_doc *listed = comma_list(arena, "(", pm_doc_soft_line, &docs, ")");
    if (composes) return pm_doc_broken_group(arena, listed);
    const expr *last = arguments->items[arguments->count - 1];
    const expr *before = arguments->count > 1 ? arguments->items[arguments->count - 2] : NULL;
    if (!last->expanded || breaks_early || (before && before->kind == last->kind)) {
        return pm_doc_group(arena, listed);
    }
    const pm_doc *layouts[] = {NULL, NULL, pm_doc_broken_group(arena, listed)};
    for (size_t i = 0; i < 2; i++) {
        const pm_doc *inner = pm_doc_join(arena, pm_doc_text(arena, ", "), &docs);
        layouts[i] = PM_DOC(arena, pm_doc_text(arena, "("), inner, pm_doc_text(arena, ")"));
        docs.items[docs.count - 1] = (void *)last->expanded;
    }
    return pm_doc_choice(arena, layouts, 3);
}

const expr *js_apply(pm_arena *arena, const expr *receiver, const char *name,
                     const expr *const *arguments, size_t count) {
    expr call = {.kind = CALL, .receiver = receiver, .count = 1, .is_rigid = true};
    if (receiver && receiver->kind == CALL) {
        call.count += receiver->count;
        call.nesting = receiver->nesting;
        call.is_rigid = receiver->is_rigid;
    }
    pm_list given = {0};
    for (size_t i = 0; i < count; i++) {
        if (!arguments[i]) continue;
        pm_list_push(&given, arena, arguments[i]);
        nest(&call, arguments[i]);
        call.takes_function |= arguments[i]->kind == ARROW;
        call.is_rigid &= given.count == 1 && arguments[i]->kind <= STRING &&
                         pm_doc_width(own_layout(arguments[i])) <= SHORT_ARGUMENT;
    }
    call.layout = PM_DOC(arena, pm_doc_text(arena, receiver ? "." : ""), pm_doc_text(arena, name),
                         argument_layout(arena, &given));
    return keep(arena, call);
}

const pm_doc *js_assignment(pm_arena *arena, const pm_doc *left, const expr *value) {
    const pm_doc *right = js_layout(arena, value);
    bool has_short_key = pm_doc_width(left) <= 5;
    bool is_plain_call = value->kind == CALL && value->is_rigid && value->count == 1;
    if (!has_short_key && (value->kind == STRING || is_plain_call)) {
        return PM_DOC(arena, left,
                      pm_doc_group(arena, pm_doc_indent(arena, PM_DOC(arena, pm_doc_line, right))));
    }
    bool stays = has_short_key || value->kind == NUMBER;
    return PM_DOC(arena, left, pm_doc_text(arena, " "),
                  stays ? right : pm_doc_hanging(arena, right));
}

/* --- Arrays and objects */

/* Numbers fill their lines. */
static const pm_doc *filled_list(pm_arena *arena, const pm_list *numbers) {
    pm_list parts = {0};
    const pm_doc *comma = pm_doc_text(arena, ",");
    for (size_t i = 0; i < numbers->count; i++) {
        const pm_doc *after = i + 1 < numbers->count ? comma : pm_doc_empty;
        const pm_doc *number =
            PM_DOC(arena, i ? pm_doc_line : pm_doc_empty, numbers->items[i], after);
        pm_list_push(&parts, arena, pm_doc_group(arena, number));
    }
    pm_list_push(&parts, arena, pm_doc_if_broken(arena, ","));
    return pm_doc_bracket(arena, "[", pm_doc_soft_line, pm_doc_join(arena, pm_doc_empty, &parts),
                          "]");
}

static const expr *container(pm_arena *arena, expr_kind kind, const pm_list *entries) {
    expr made = {.kind = kind, .count = entries->count};
    if (!entries->count) {
        made.layout = pm_doc_text(arena, kind == ARRAY ? "[]" : "{}");
        return keep(arena, made);
    }
    const expr *first = entries->items[0];
    bool is_uniform = entries->count > 1;
    bool is_table = first->kind == ARRAY || first->kind == OBJECT;
    pm_list docs = {0};
    for (size_t i = 0; i < entries->count; i++) {
        const expr *entry = entries->items[i];
        pm_list_push(&docs, arena, js_layout(arena, entry));
        nest(&made, entry);
        is_uniform &= entry->kind == first->kind;
        is_table &= entry->count > 1;
    }
    const pm_doc *listed = kind == OBJECT ? comma_list(arena, "{", pm_doc_line, &docs, "}")
                           : is_uniform && first->kind == NUMBER
                               ? filled_list(arena, &docs)
                               : comma_list(arena, "[", pm_doc_soft_line, &docs, "]");
    bool breaks = kind == OBJECT ? pm_doc_width(listed) > SHORT_PROPERTY : is_uniform && is_table;
    made.expanded = pm_doc_broken_group(arena, listed);
    made.layout = breaks ? made.expanded : pm_doc_group(arena, listed);
    return keep(arena, made);
}

const expr *js_array(pm_arena *arena, const pm_list *items) {
    return container(arena, ARRAY, items);
}

const expr *js_object(pm_arena *arena, const pm_list *properties) {
    return container(arena, OBJECT, properties);
}

const expr *js_property(pm_arena *arena, pm_text name, const expr *value) {
    pm_buffer key = {0};
    /* Written plainly, this one would set the prototype. */
    if (pm_same_text(name, (pm_text){"__proto__", strlen("__proto__")})) {
        pm_buffer_puts(&key, "[\"__proto__\"]");
    } else {
        pm_js_write_key(&key, name);
    }
    pm_buffer_puts(&key, ":");
    const pm_doc *layout = js_assignment(arena, pm_doc_take(arena, &key), value);
    return keep(arena, (expr){.kind = PROPERTY, .layout = layout, .nesting = value->nesting});
}

/* --- Single tokens and values */

const expr *js_name(pm_arena *arena, const char *name) {
    bool is_capitalized = name && *name >= 'A' && *name <= 'Z';
    return keep(arena, (expr){NAME, pm_doc_text(arena, name), .is_capitalized = is_capitalized});
}

const expr *js_string(pm_arena *arena, pm_text text) {
    pm_buffer token = {0};
    pm_js_write_string(&token, text);
    return keep(arena, (expr){.kind = STRING, .layout = pm_doc_take(arena, &token)});
}

const expr *js_regex(pm_arena *arena, pm_text pattern) {
    pm_buffer token = {0};
    pm_js_write_regex(&token, pattern);
    return keep(arena, (expr){NAME, pm_doc_take(arena, &token),
                              .nesting = pattern.size > SHORT_REGEX ? COMPLEX : 0});
}

const expr *js_count(pm_arena *arena, uint64_t count) {
    const pm_doc *digits = pm_doc_text(arena, pm_arena_printf(arena, "%" PRIu64, count));
    return keep(arena, (expr){.kind = NUMBER, .layout = digits});
}

const expr *js_arrow(pm_arena *arena, const char *parameters, const expr *body) {
    const pm_doc *head = PM_DOC(arena, pm_doc_text(arena, parameters), pm_doc_text(arena, " =>"));
    const pm_doc *tail = pm_doc_indent(arena, PM_DOC(arena, pm_doc_line, js_layout(arena, body)));
    return keep(arena,
                (expr){ARROW, pm_doc_group(arena, PM_DOC(arena, head, tail)), .nesting = COMPLEX});
}

static const expr *parsed_value(pm_arena *arena, const json_t *value) {
    pm_buffer json = {0};
    pm_json_write(&json, value, PM_LAYOUT_COMPACT);
    const char *text = pm_doc_keep_text(arena, &json);
    return JS_CALL(arena, "JSON.parse", js_string(arena, (pm_text){text, strlen(text)}));
}

static const expr *nested_value(pm_arena *arena, json_t *value, unsigned depth) {
    if (!json_is_array(value) && !json_is_object(value)) {
        pm_buffer token = {0};
        pm_js_write_scalar(&token, value);
        expr_kind kind = pm_json_is_number(value) ? NUMBER : json_is_string(value) ? STRING : NAME;
        return keep(arena, (expr){.kind = kind, .layout = pm_doc_take(arena, &token)});
    }
    if (depth == DEEPEST_LITERAL) return parsed_value(arena, value);
    pm_list entries = {0};
    for (size_t i = 0; i < json_array_size(value); i++) {
        pm_list_push(&entries, arena, nested_value(arena, json_array_get(value, i), depth + 1));
    }
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        pm_text name = {json_object_iter_key(at), json_object_iter_key_len(at)};
        const expr *member = nested_value(arena, json_object_iter_value(at), depth + 1);
        pm_list_push(&entries, arena, js_property(arena, name, member));
    }
    return container(arena, json_is_array(value) ? ARRAY : OBJECT, &entries);
}

const expr *js_value(pm_arena *arena, const json_t *value) {
    return nested_value(arena, (json_t *)value, 0);
}
