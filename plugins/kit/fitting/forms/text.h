/* The consumer's schema as JSON: writing it from forms, measuring it, and making it smaller. */
#ifndef PM_FITTING_TEXT_H
#define PM_FITTING_TEXT_H

#include <pmconv/kit/names.h>

#include "plugins/kit/fitting/forms/form.h"

/* An optional member that could be required, and null when absent. */
typedef struct tradable {
    slot *member;
    uint64_t hash; /* of its schema without annotations; equal ones can share a definition */
    bool is_union; /* so a null adds no union */
} tradable;

typedef struct fit_draft {
    const fit_plan *plan;
    pm_arena *arena;
    json_t *root; /* NULL when it would be too large to write */
    json_t *definitions;
    pm_code_scope *names;
    pm_list tradables;
} fit_draft;

/* --- write.c */

fit_draft fit_write(const fit_plan *plan, pm_arena *arena);

/* --- annotate.c */

/* A free name for a definition. */
const char *fit_definition_name(fit_draft *draft, pm_text wanted);
json_t *fit_reference(fit_draft *draft, const char *name);
/* A new schema with the annotations in front. A reference that may not have them beside it goes
 * into an `anyOf`. */
json_t *fit_annotated(fit_draft *draft, const json_t *schema, const json_t *annotations);
bool fit_is_annotation(const char *keyword);
/* A new schema without its annotations, which go into `annotations` unless that is NULL. */
json_t *fit_bare(fit_draft *draft, const json_t *schema, json_t *annotations);
/* What to say of the slot's value. `is_inline` is false when it is a reference. */
json_t *fit_annotations(fit_draft *draft, const slot *use, bool is_inline);
/* One schema for the values of all in the array: a list of types if that will do, else `anyOf`. */
json_t *fit_either(fit_draft *draft, const json_t *alternatives);

/* --- measure.c */

typedef struct fit_sizes {
    uint64_t of[FIT_SIZE_COUNT];
} fit_sizes;

typedef struct subschema {
    json_t *schema;
    pm_text name; /* of the nearest member or definition */
} subschema;

/* The direct subschemas, without definitions. */
pm_list fit_subschemas(pm_arena *arena, subschema parent);
bool fit_has_type(const json_t *schema, const char *type);
fit_sizes fit_measure(const fit_draft *draft);
/* The first limit that is passed, or FIT_SIZE_COUNT. */
fit_size fit_excess(const fit_draft *draft, const fit_sizes *sizes);
/* A message that names the limit and the largest parts. */
const char *fit_tell_excess(const fit_draft *draft, const fit_sizes *sizes);

/* --- squeeze.c. These keep the meaning. */

/* Moves subschemas that are written more than once into definitions. */
void fit_share(fit_draft *draft);
/* Moves objects that lie too deep into definitions. Returns whether there was one. */
bool fit_lift(fit_draft *draft);
/* Writes the longest enums of strings as patterns, until the limits on them are met. */
void fit_enums_to_patterns(fit_draft *draft);

#endif
