/* Between the files that name forms and print their types. */
#ifndef PM_KIT_TYPESCRIPT_TYPES_H
#define PM_KIT_TYPESCRIPT_TYPES_H

#include <pmconv/kit/typescript.h>

#include "plugins/kit/structural/structure.h"

typedef struct typescript_planner {
    planner planner;
    void (*print)(pm_types *plan, pm_buffer *out); /* the target's own */
    pm_code_scope *foreign_names; /* the language's, and those of helpers and plugins' code */
} typescript_planner;

void typescript_name_forms(pm_types *plan);

typedef struct type_printer {
    pm_types *plan;
    pm_typescript_hooks hooks;
} type_printer;

typedef enum type_level { TYPE_UNION, TYPE_INTERSECTION, TYPE_OPERAND } type_level;

typedef struct type {
    const pm_doc *layout;
    const pm_doc *lines; /* of a union: its layout without the group, for parentheses to share */
    type_level level;
    const char *word; /* when it is a keyword or a name */
    bool is_object;
    pm_list options; /* of a union: its types */
    const pm_doc *comment;
} type;

type type_operand(const pm_doc *layout);
type type_word(pm_arena *arena, const char *word);
/* Its layout, in parentheses if it binds less tightly than is needed. */
const pm_doc *type_in_parentheses(pm_arena *arena, const type *inner, type_level needed);
type type_intersect(pm_arena *arena, type left, type right);
type type_of_use(const type_printer *printer, const pm_form *of);
/* The type of a member or position that may be absent. */
type type_of_optional(const type_printer *printer, type present);
type type_of_object(const type_printer *printer, const pm_form *of);
/* Adds a copy of the type to a list, or of each of its options. */
void type_add_option(pm_arena *arena, pm_list *options, type added);
type type_union(pm_arena *arena, const pm_list *options);
/* Braces around `members`, which are docs. */
type type_braces(pm_arena *arena, const pm_list *members, bool breaks);
/* The key, the `separator` and the type. */
const pm_doc *type_member(pm_arena *arena, pm_text name, const char *separator, type value);

#endif
