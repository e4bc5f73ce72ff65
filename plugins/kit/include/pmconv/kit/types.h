/* Reading a plan of types: a graph of forms, joined by uses.
 *
 * A form with a name is declared once and used by that name. Any other is spelled where it is used,
 * and those never nest deeply or in a circle, so a printer may recurse until it meets a name.
 * A function that takes an index returns NULL past the end. */
#ifndef PMCONV_KIT_TYPES_H
#define PMCONV_KIT_TYPES_H

#include <pmconv/kit/language.h>

PM_BEGIN_DECLS

/* Each comment says what the form's uses are. */
typedef enum pm_form_kind {
    PM_FORM_ANY,
    PM_FORM_NEVER,
    PM_FORM_NULL,
    PM_FORM_BOOLEAN,
    PM_FORM_INTEGER, /* 1.0 is one too */
    PM_FORM_NUMBER,
    PM_FORM_STRING,
    PM_FORM_FOREIGN,  /* pm_form_code, from a format or a replacement */
    PM_FORM_ALIAS,    /* what it stands for */
    PM_FORM_NULLABLE, /* what it is when it is not null */
    PM_FORM_LIST,     /* the item */
    PM_FORM_ARRAY,    /* the item, of which there are pm_form_length */
    PM_FORM_TUPLE,    /* each item */
    PM_FORM_MAP,      /* the key, then the value */
    PM_FORM_RECORD,   /* each member; last, a map for the other members if it has one */
    /* A map for each pattern (pm_use_key), then one without if other members are allowed. A member
     * must fit each map whose pattern matches. */
    PM_FORM_SORTED,
    PM_FORM_ENUM,   /* each value (pm_use_value), without a form. A constant has one */
    PM_FORM_UNION,  /* each variant */
    PM_FORM_GUARDED /* the form that holds the value, which must pass the guards too */
} pm_form_kind;

/* How a union finds its variant. A tag's values are strings, which pm_use_value lists. */
typedef enum pm_tagging {
    /* The first that accepts the value. With sum types, those without a form come first, and each
     * stands for one string. */
    PM_FIRST_MATCH,
    PM_ONLY_MATCH,   /* the one that accepts it; several are an error */
    PM_TAG_EXTERNAL, /* "name" for a variant without a form, else {"name": content} */
    PM_TAG_ADJACENT, /* {tag: "name", content: ...} */
    PM_TAG_INTERNAL, /* {tag: "name", ...}, where the variant is a record without the tag */
    PM_TAG_KEPT      /* the same, but the variant reads the whole object, with the tag */
} pm_tagging;

enum {
    PM_FORM_DEFINED = 1 << 0,     /* it is the root or a definition */
    PM_FORM_RECURSIVE = 1 << 1,   /* it lies on a cycle */
    PM_FORM_ENDLESS = 1 << 2,     /* it leads to one, so its values can nest without end */
    PM_FORM_SELF_NAMING = 1 << 3, /* as an alias it would mention itself */
    /* A record that refuses members which it does not list. One that is neither closed nor has a
     * PM_USE_REST passes over them. */
    PM_FORM_CLOSED = 1 << 4,
    PM_FORM_UNSIGNED = 1 << 5,
    PM_FORM_NON_EMPTY = 1 << 6, /* a string */
    PM_FORM_REPLACED = 1 << 7,
    PM_FORM_HELD = 1 << 8 /* it is what a guarded form holds, pm_form_parent */
};

enum {
    PM_USE_OPTIONAL = 1 << 0, /* a member that may be absent */
    /* A map of other members, a view of the items from there on, or a variant without a form that
     * passes over other members. */
    PM_USE_REST = 1 << 1,
    PM_USE_BOXED = 1 << 2,    /* to be held by a pointer, for a cycle or for its size */
    PM_USE_CONSTANT = 1 << 3, /* a required member that has one value, pm_use_value */
    /* In the native style, an optional member is one of these. */
    PM_USE_NULL_IS_ABSENT = 1 << 4, /* its form is then not nullable */
    PM_USE_FILLED = 1 << 5          /* when it is absent, it takes pm_use_default */
};

/* --- The plan */

/* The forms with names, in the order to print them. */
PM_API const pm_form *pm_types_declaration(const pm_types *plan, size_t index);
/* Every form, with or without a name, by pm_form_index. */
PM_API const pm_form *pm_types_form(const pm_types *plan, size_t index);
PM_API size_t pm_types_form_count(const pm_types *plan);

/* --- Forms */

PM_API pm_form_kind pm_form_kind_of(const pm_form *form);
/* True when it has one of those PM_FORM_ flags. */
PM_API bool pm_form_is(const pm_form *form, unsigned flags);
/* A unique identifier, or NULL for a form that is spelled where it is used. */
PM_API const char *pm_form_name(const pm_form *form);
/* The name that release 1.0 gave it, if that was another and is still free; else NULL. */
PM_API const char *pm_form_former_name(const pm_form *form);
/* For side tables. */
PM_API size_t pm_form_index(const pm_form *form);
/* Its index among the declarations. One that is not below the current one lies ahead. */
PM_API size_t pm_form_position(const pm_form *form);
/* What the uses are depends on its kind. */
PM_API size_t pm_form_use_count(const pm_form *form);
PM_API const pm_use *pm_form_use(const pm_form *form, size_t index);
/* The form of a use. NULL also for a use without one. */
PM_API const pm_form *pm_form_part(const pm_form *form, size_t index);
/* What stands behind aliases. */
PM_API const pm_form *pm_form_resolve(const pm_form *form);
/* The form in which it was first met. NULL for the root and the definitions. */
PM_API const pm_form *pm_form_parent(const pm_form *form);
/* What the schema says there, which a guarded form shares with the form that it holds. */
PM_API const pm_shape *pm_form_shape(const pm_form *form);
/* The PM_MASK of the values that it holds. */
PM_API unsigned pm_form_kinds(const pm_form *form);

/* Of an integer or a number. 0 asks for a type that keeps any size. */
PM_API unsigned pm_form_bits(const pm_form *form);
/* Of a PM_FORM_ARRAY. */
PM_API size_t pm_form_length(const pm_form *form);
/* Of a PM_FORM_FOREIGN: the type as the language spells it. */
PM_API const char *pm_form_code(const pm_form *form);
/* Of a PM_FORM_UNION. */
PM_API pm_tagging pm_form_tagging(const pm_form *form);
/* The names of the members that hold a union's tag and content. */
PM_API pm_text pm_form_tag(const pm_form *form);
PM_API pm_text pm_form_content(const pm_form *form);
/* Other forms that a guarded form's value, or its item at pm_use_position, may be read as. */
PM_API const pm_use *pm_form_view(const pm_form *form, size_t index);

/* An annotation ("title", "description", "deprecated") for its declaration, or NULL. A title that
 * only repeats the name is left out, here and for uses. */
PM_API const json_t *pm_form_annotation(const pm_form *form, const char *id);
/* Its `default`, if the schema is known to accept that; else NULL. */
PM_API const json_t *pm_form_default(const pm_form *form);

/* --- Uses */

/* NULL for a value, and for a variant or a constant member that holds nothing. */
PM_API const pm_form *pm_use_form(const pm_use *use);
/* True when it has one of those PM_USE_ flags. */
PM_API bool pm_use_is(const pm_use *use, unsigned flags);
/* An identifier for a member, a variant, a value or a view, unique in its form; else NULL. */
PM_API const char *pm_use_name(const pm_use *use);
/* As pm_form_former_name. */
PM_API const char *pm_use_former_name(const pm_use *use);
/* A member's name in JSON, or a pattern. Else empty, with NULL bytes. */
PM_API pm_text pm_use_key(const pm_use *use);
/* The values that it stands for, or that select it. */
PM_API const json_t *pm_use_value(const pm_use *use, size_t index);
/* Of the item that a view reads, from 1; or 0 for the whole value. */
PM_API size_t pm_use_position(const pm_use *use);
/* With value types: the bytes that it takes, roughly. */
PM_API size_t pm_use_size(const pm_use *use);
/* The schema that was written at this place, or NULL. */
PM_API const pm_shape *pm_use_shape(const pm_use *use);
/* An annotation that belongs at this place, and not at a definition; or NULL. */
PM_API const json_t *pm_use_annotation(const pm_use *use, const char *id);
/* The nearest `default`, if the schema is known to accept that; else NULL. */
PM_API const json_t *pm_use_default(const pm_use *use);

PM_END_DECLS

#endif
