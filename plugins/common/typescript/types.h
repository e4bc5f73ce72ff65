/* Forms as TypeScript types. A type accepts every value of its form, and often more. */
#ifndef PM_COMMON_TYPESCRIPT_TYPES_H
#define PM_COMMON_TYPESCRIPT_TYPES_H

#include "plugins/common/typescript/form.h"

typedef struct type_printer {
    module *plan;
    /* The comment above a member or an option, ending in a line break; or NULL. May be NULL. */
    const doc *(*comment)(module *plan, const form_use *use);
} type_printer;

/* An exported interface or alias for a named form. */
const doc *type_declaration(const type_printer *printer, const form *of);

/* The length that the type of an array enforces. */
pm_shape_range type_array_length(const form *array);
/* True when each of the object's patterns has an index signature of its own. */
bool type_spells_patterns(const form *object);
/* True when the object's type lists the names that it allows. */
bool type_spells_names(const form *object);
/* True for a member that TypeScript sees on every object. */
bool type_is_inherited(pm_text name);

/* --- Between the files that print types */

typedef enum type_level { TYPE_UNION, TYPE_INTERSECTION, TYPE_OPERAND } type_level;

typedef struct type {
    const doc *layout;
    const doc *lines; /* of a union: its layout without the group, for parentheses to share */
    type_level level;
    const char *word; /* when it is a keyword or a name */
    bool is_object;
    pm_list options; /* of a union: its types */
    const doc *comment;
} type;

type type_word(pm_arena *arena, const char *word);
type type_of_use(const type_printer *printer, const form *of);
/* The type of a member or position that may be absent. */
type type_of_optional(const type_printer *printer, type present);
type type_of_object(const type_printer *printer, const form *of);
/* Adds a copy of the type to a list, or of each of its options. */
void type_add_option(pm_arena *arena, pm_list *options, type added);
type type_union(pm_arena *arena, const pm_list *options);
/* Braces around `members`, which are docs. */
type type_braces(pm_arena *arena, const pm_list *members, bool breaks);
/* The key, the `separator` and the type. */
const doc *type_member(pm_arena *arena, pm_text name, const char *separator, type value);

#endif
