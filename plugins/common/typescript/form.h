/* The plan of a module: a graph of forms, each one TypeScript type and one Zod schema.
 *
 * Both targets print the same plan, so the type that is written for a recursive Zod schema always
 * fits it. A form is a shape's primitive phase; its checks are the refinement phase. Forms that are
 * definitions, recursive, deep, or large and shared are declared under a name. The rest are printed
 * where they are used, which bounds both the printers' recursion and the size of the output. */
#ifndef PM_COMMON_TYPESCRIPT_FORM_H
#define PM_COMMON_TYPESCRIPT_FORM_H

#include <pmconv/kit/names.h>
#include <pmconv/kit/source.h>
#include <pmconv/kit/term.h>
#include <pmconv/plugin.h>

#include "plugins/common/typescript/doc.h"

#define KINDS_ARRAY PM_MASK(PM_ARRAY)
#define KINDS_OBJECT PM_MASK(PM_OBJECT)
#define KINDS_STRING PM_MASK(PM_STRING)

typedef struct form form;

typedef enum form_kind {
    FORM_UNKNOWN,
    FORM_NEVER,
    FORM_NULL,
    FORM_BOOLEAN,
    FORM_NUMBER,
    FORM_STRING,
    FORM_ARRAY,
    FORM_OBJECT,
    FORM_VALUES, /* those that the view lists */
    FORM_UNION   /* with one option, another name for it */
} form_kind;

/* A form at one place of use. */
typedef struct form_use {
    form *form;
    const pm_shape *written; /* holds the annotations of this place; may be NULL */
    pm_text name;            /* of a member; a pattern */
    bool required;
} form_use;

typedef struct form_uses {
    form_use *at;
    size_t count;
} form_uses;

/* For types, a check is an intersection with the union of its branches, and says nothing when it
 * has none. For Zod, the branches are those of the refinement. */
typedef struct form_check {
    pm_shape_rule rule;
    const pm_constraint *source; /* may be NULL */
    form_uses branches;
    bool may_overlap; /* a `oneOf` whose branches are not known to be disjoint */
} form_check;

/* What a mapping gives for an asserted format. */
typedef struct form_mapping {
    const pm_format_info *info;
    const char *code;   /* a Zod expression, or a type */
    const char *import; /* a statement, or NULL */
    const char *name;   /* of the constant that holds a Zod expression */
} form_mapping;

struct form {
    form_kind kind;
    const pm_shape *shape;
    const pm_shape_view *view;
    unsigned kinds;       /* the view's, less those that cannot occur here */
    unsigned context;     /* the kinds that can occur here; it may treat others in any way */
    const pm_shape *base; /* for types: the object that it will be intersected with, or NULL */

    form_uses parts; /* options, positions or members */
    form_use rest;   /* the other items or members */
    form_uses patterns;
    form_use names; /* without a form when any name will do */
    /* For Zod only, one for each of the view's. */
    form_uses contains;
    form_uses dependencies;
    form_uses remainders;
    pm_list checks;   /* of form_check */
    pm_list mappings; /* of form_mapping */

    bool by_type;                     /* a union with an option for each JSON type */
    const pm_constraint *exactly_one; /* the `oneOf` of a union whose matches must be counted */
    pm_text tag;                      /* the member that tells a union's objects apart */

    const pm_node *definition; /* or the root */
    const char *name;          /* NULL when it is printed in place */
    size_t position;           /* among the declarations */
    bool recursive;

    /* The Zod target's notes. */
    bool is_annotated; /* its constant states its type */
    size_t lazy_paths; /* the ways that lead from it to an early use */

    /* For ordering and naming. */
    pm_list edges;
    form *parent;
    const form *owner; /* the definition that it first stood in */
    pm_text hint;
    unsigned inferred_depth; /* of the recursive forms down to the annotated ones */
    bool declared;
    bool on_path, on_stack;
    size_t use_count, next_edge, visit, lowest_visit, weight, height, breadth;
};

typedef struct module {
    pm_conversion *conversion;
    pm_arena *arena;
    pm_shape_set *shapes;
    bool types_only; /* the TypeScript target */

    form *root;           /* NULL for a collection */
    const char *alias;    /* the name that was asked for, when the root cannot be declared by it */
    pm_list forms;        /* all, the root and definitions first */
    pm_list declarations; /* the named forms, each after those it uses unless they are recursive */
    pm_list mappings;
    pm_map *known;
    void *data; /* the target's own */
    pm_code_scope *names;
    pm_code_scope *foreign_names; /* the language's, and those of helpers and plugins' code */
    pm_status status;
} module;

typedef struct module_target {
    bool types_only;
    /* Rewrites the model into what the target can print. */
    pm_status (*prepare)(module *plan);
    void (*print)(module *plan, pm_buffer *out);
} module_target;

/* Plans the conversion's schema, calls `print`, and reports any failure. */
pm_status module_write(pm_conversion *conversion, const module_target *target, pm_buffer *out);
/* Appends a statement, after a blank line. */
void module_print(pm_buffer *out, const doc *statement);
/* A new camelCase name for a constant. */
const char *module_constant_name(module *plan, const char *stem, const char *suffix);
/* The kinds of value that a plugin's keyword looks at. */
unsigned keyword_kinds(const pm_constraint *constraint);

/* The form behind other names for it. */
const form *form_resolve(const form *of);
/* An annotation that belongs at this place, and not at the form's own declaration; or NULL. */
const json_t *form_use_annotation(const form_use *use, const char *id);
/* The same for a declaration. */
const json_t *form_annotation(const form *of, const char *id);
/* It accepts every value that can occur where it stands. */
bool form_is_open(const form *of);
/* It accepts no value. */
bool form_is_never(const form *of);
/* It is a list of strings. */
bool form_is_enum(const form *of);
/* An object without named members, whose names and values have one form each. */
bool form_is_record(const form *of);

/* --- The steps of planning */

form *plan_definition(module *plan, const pm_node *node);
void plan_forms(module *plan);
void plan_order(module *plan);
void plan_names(module *plan);

/* Where a shape is used. */
typedef struct form_site {
    pm_text hint; /* for a name, should it need one */
    unsigned context;
    const pm_shape *base;
} form_site;

form_use plan_use(module *plan, form *parent, const pm_shape *of, form_site site);
form_uses plan_uses(module *plan, size_t count);
/* Makes the form a union along one refinement, and returns that; or NULL. */
const pm_shape_refinement *plan_split(module *plan, form *of);
void plan_check(module *plan, form *of, const pm_shape_refinement *refinement);
form_check *plan_add_check(module *plan, form *of, pm_shape_rule rule, const pm_constraint *source);

static inline pm_text text_of(const char *text) { return (pm_text){text, strlen(text)}; }

#endif
