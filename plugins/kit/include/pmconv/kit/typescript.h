/* For targets that write TypeScript: a structural plan with that language's names, the types of its
 * forms, and tokens. A target for a library of validators sets PM_HAS_GUARDS and prints the forms
 * as that library's schemas, with the types written out where they cannot be inferred. */
#ifndef PMCONV_KIT_TYPESCRIPT_H
#define PMCONV_KIT_TYPESCRIPT_H

#include <pmconv/kit/doc.h>
#include <pmconv/kit/structural.h>

PM_BEGIN_DECLS

/* As pm_types_write. Of the features it reads only PM_HAS_GUARDS. `print` writes the declarations,
 * which the kit puts between a heading and the exports of any other names for them. */
PM_API pm_status pm_typescript_write(pm_conversion *conversion, const pm_language *language,
                                     void *data, pm_buffer *out);
/* Claims a camelCase name for a constant. */
PM_API const char *pm_typescript_constant(pm_types *plan, const char *stem, const char *suffix);
/* Appends a statement, after a blank line. */
PM_API void pm_typescript_print(pm_buffer *out, const pm_doc *statement);

/* --- Types. A type accepts every value of its form, and often more. With PM_HAS_GUARDS it says
 * only what a validator's own types can: no patterns, no lengths and no checks. */

typedef struct pm_typescript_hooks {
    size_t size;
    /* The comment above a member or an option, ending in a line break; or NULL. May be NULL. */
    const pm_doc *(*comment)(pm_types *plan, const pm_use *use);
    /* The type of a mapped format. Default: its code. */
    const char *(*mapped)(pm_types *plan, const pm_form_mapping *mapping);
} pm_typescript_hooks;

/* An exported interface or alias for a form with a name. */
PM_API const pm_doc *pm_typescript_declaration(const pm_form *form,
                                               const pm_typescript_hooks *hooks);
/* A unique identifier for each of an enum's values, from `x-enum-varnames` or `x-enumNames`, and
 * NULL for null. NULL unless all the others are strings or numbers with such names. */
PM_API const char *const *pm_typescript_value_names(const pm_form *form);
/* An exported constant that holds those values by their names. */
PM_API const pm_doc *pm_typescript_value_constant(const pm_form *form, const char *name);
/* The length that the type of an array enforces. */
PM_API pm_shape_range pm_typescript_length(const pm_form *array);
/* True when each of the object's patterns has an index signature of its own. */
PM_API bool pm_typescript_spells_patterns(const pm_form *object);
/* True when the object's type lists the names that it allows. */
PM_API bool pm_typescript_spells_names(const pm_form *object);
/* True for a `readOnly` member in the native style. */
PM_API bool pm_typescript_is_readonly(const pm_use *member);
/* True for a member that TypeScript sees on every object. */
PM_API bool pm_typescript_inherits(pm_text name);

/* --- Users' text as tokens. Nothing that it holds can end the token, and characters that are
 * invisible or reorder a line are escaped. */

/* An ASCII identifier or reserved word. */
PM_API bool pm_js_is_word(pm_text text);
/* Appends a string with its quotes. */
PM_API void pm_js_write_string(pm_buffer *out, pm_text text);
/* Appends a property name, in quotes if it needs them. */
PM_API void pm_js_write_key(pm_buffer *out, pm_text name);
/* Appends a regular expression with the `u` flag. */
PM_API void pm_js_write_regex(pm_buffer *out, pm_text pattern);
/* Appends null, a boolean, a number or a string. */
PM_API void pm_js_write_scalar(pm_buffer *out, const json_t *value);
/* Appends one line of a block comment's text. */
PM_API void pm_js_write_comment(pm_buffer *out, pm_text text);

/* The name of a member that every object inherits, such as "constructor". */
PM_API bool pm_js_is_inherited(pm_text name);
/* False when the value is or holds a number that JavaScript rounds, or an integer that it cannot
 * tell from the next. */
PM_API bool pm_js_holds_exactly(const json_t *value);

PM_END_DECLS

#endif
