/* JavaScript expressions, laid out by Prettier's rules for calls, method chains, arrays and
 * objects. They are immutable and live in an arena. When it fails, the result is a stand-in.
 *
 * Wherever arguments are listed, a NULL is left out. */
#ifndef PM_ZOD_EXPRESSION_H
#define PM_ZOD_EXPRESSION_H

#include <pmconv/kit/typescript.h>

typedef struct expr expr;

/* A name, or other text that is never broken. It is borrowed. */
const expr *js_name(pm_arena *arena, const char *name);
const expr *js_string(pm_arena *arena, pm_text text);
const expr *js_regex(pm_arena *arena, pm_text pattern);
const expr *js_count(pm_arena *arena, uint64_t count);
const expr *js_value(pm_arena *arena, const json_t *value);
/* `parameters` has its parentheses. */
const expr *js_arrow(pm_arena *arena, const char *parameters, const expr *body);

const expr *js_array(pm_arena *arena, const pm_list *items);
const expr *js_property(pm_arena *arena, pm_text name, const expr *value);
/* An object with several properties, or with one that is long, takes a line for each. */
const expr *js_object(pm_arena *arena, const pm_list *properties);

/* Calls a method of `receiver`, or a function when that is NULL. */
const expr *js_apply(pm_arena *arena, const expr *receiver, const char *name,
                     const expr *const *arguments, size_t count);

#define JS_LIST(...)                                                                               \
    (const expr *const[]){__VA_ARGS__}, sizeof((const expr *const[]){__VA_ARGS__}) / sizeof(expr *)
#define JS_METHOD(arena, receiver, name, ...) js_apply(arena, receiver, name, JS_LIST(__VA_ARGS__))
#define JS_CALL(arena, name, ...) JS_METHOD(arena, NULL, name, __VA_ARGS__)

/* `left`, which ends in ":" or "=", and the value. */
const pm_doc *js_assignment(pm_arena *arena, const pm_doc *left, const expr *value);
const pm_doc *js_layout(pm_arena *arena, const expr *of);

#endif
